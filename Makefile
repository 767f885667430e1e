# SPDX-License-Identifier: GPL-2.0-only
#
# The commands for people. The kernel's build system reads Kbuild instead.

KDIR ?= /lib/modules/$(shell uname -r)/build

# The simulated laptop: which panel, and which kernel (6.12, newest, or KSRC=DIR)
PANEL ?= B140HAN01.2
KERNEL ?= 6.12
export KERNEL KSRC
# make demo only, in place of that laptop: a compiled device tree, or an Intel chip such as kabylake
BOARD =
INTEL =

# A board keeps its own panel, unless the user names one.
BOARD_PANEL = $(if $(filter file,$(origin PANEL)),,--model '$(PANEL)')

TEST = WITHOUT='$(WITHOUT)' tests/run
PICK = $(if $(K),-k '$(K)')

.PHONY: modules tools install uninstall deb pkg rpm demo test quick bench boards mutate soak lint \
	docs matrix catalogue clean help laptop

modules: ## build panel-auo.ko for the kernel in KDIR
	$(MAKE) -C '$(KDIR)' M='$(CURDIR)' modules

tools: ## build tools/auo-panel, which needs libfdt
	@scripts/prepare-tool.sh
	$(MAKE) -C tools

install: ## install the module with DKMS, and the tool
	@scripts/install.sh install

uninstall: ## undo install
	@scripts/install.sh uninstall

deb: ## build the Debian packages into build/
	@scripts/deb.sh

pkg: ## build the Arch Linux packages into build/
	@scripts/package.sh arch

rpm: ## build the RPM packages into build/
	@scripts/package.sh rpm

demo: ## show PANEL's timing on a simulated laptop, on BOARD=FILE.dtb, or on INTEL=kabylake
ifdef INTEL
	$(if $(BOARD),$(error give either BOARD= or INTEL=))
	@bash -c '. scripts/lib.sh && need_packages "$${BASIC_PACKAGES[@]}"'
	@PYTHONPATH=tests:tests/sim python3 -m intel.demo '$(INTEL)' '$(PANEL)'
else ifdef BOARD
	@tests/boards/demo '$(BOARD)' $(BOARD_PANEL)
else
	@PYTHONPATH=tests python3 tests/sim/demo.py '$(PANEL)'
endif

# The demos are Python, so they cannot install Python themselves.
demo: $(if $(INTEL),,laptop)
laptop:
	@scripts/prepare-laptop.sh '$(KERNEL)'

test: ## run every test; ONLY='scenarios kunit' picks groups, WITHOUT= drops them, K= picks by name
	@$(TEST) $(ONLY) $(PICK)

# Merely listing the boards would download a kernel.
quick: ## the tests to run after each change, in under two minutes
	@WITHOUT='boards $(WITHOUT)' tests/run $(ONLY) $(PICK) -m quick

bench: ## time to light, beside panel-edp
	@echo 'Simulated, in virtual time. No real panel is involved.'
	@$(TEST) bench $(PICK) -n0 --capture=no

boards: ## convert mainline's boards, and light each one in simulation
	@$(TEST) boards $(PICK) -m 'not manual'

mutate: ## shorten each delay by 1 ms, and show that a test fails
	@$(TEST) mutate $(PICK)

soak: ## the random tests at ten times the size; SEED= repeats a run
	@RANDOM_COUNT=100000 SEED=$(or $(SEED),$$(shuf -i 1-2147483647 -n 1)) $(TEST) random $(PICK)

lint: ## checkpatch, sparse, W=1, shellcheck, flake8 and mypy
	@$(TEST) lint $(PICK)

docs: ## build the manual into build/html
	@scripts/docs.sh

matrix: ## build and test on every supported kernel and architecture
	@tests/matrix/run

catalogue: ## take the catalogue anew from the newest kernel's panel-edp, or from KSRC
	@scripts/update-catalogue.sh

clean: ## remove what was built in this tree
	rm -rf build Module.symvers modules.order
	find . -name .git -prune -o -type f \( -name '*.o' -o -name '*.ko' -o -name '*.mod' \
		-o -name '*.mod.c' -o -name '.*.cmd' -o -name '*.gen.h' \) -exec rm {} +
	$(MAKE) -C tools clean

help: ## list these commands
	@sed -n 's/^\([a-z]*\): ## /\1\t/p' Makefile | expand -t 12
