# SPDX-License-Identifier: GPL-2.0-only
#
# The commands for people. The kernel's build system reads Kbuild instead.

KDIR ?= /lib/modules/$(shell uname -r)/build

# The simulated laptop: which panel, and which kernel (6.12, newest, or KSRC=DIR)
PANEL ?= B140HAN01.2
KERNEL ?= 6.12
export KSRC

SIM = tests/sim/run --kernel '$(KERNEL)'

.PHONY: modules tools demo test bench mutate soak lint docs matrix deb install uninstall clean help

modules: ## build panel-auo.ko for the kernel in KDIR
	$(MAKE) -C '$(KDIR)' M='$(CURDIR)' modules

tools: ## build tools/auo-panel
	$(MAKE) -C tools

install: ## install the module with DKMS, and the tool
	@scripts/install.sh install

uninstall: ## undo install
	@scripts/install.sh uninstall

deb: ## build the Debian packages into build/
	@scripts/deb.sh

demo: ## light PANEL on the simulated laptop, and show its timing
	@$(SIM) demo '$(PANEL)'

test: ## run every test; ONLY='scenarios kunit' picks groups, and WITHOUT= drops them
	@KERNEL='$(KERNEL)' WITHOUT='$(WITHOUT)' tests/run $(ONLY)

bench: ## time to light, beside panel-edp
	@$(SIM) bench

mutate: ## shorten each delay by 1 ms, and show that a test fails
	@$(SIM) mutate

soak: ## the random tests at ten times the size; SEED= repeats a run
	@$(SIM) soak $(SEED)

lint: ## checkpatch, sparse, W=1, shellcheck, flake8 and mypy
	@tests/lint

docs: ## build the manual into build/html
	@scripts/docs.sh

matrix: ## build and test on every supported kernel and architecture
	@tests/matrix/run

clean: ## remove what was built in this tree
	rm -rf build Module.symvers modules.order
	find . -name .git -prune -o -type f \( -name '*.o' -o -name '*.ko' -o -name '*.mod' \
		-o -name '*.mod.c' -o -name '.*.cmd' -o -name '*.gen.h' \) -exec rm {} +
	$(MAKE) -C tools clean

help: ## list these commands
	@sed -n 's/^\([a-z]*\): ## /\1\t/p' Makefile | expand -t 12
