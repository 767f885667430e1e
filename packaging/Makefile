# SPDX-License-Identifier: GPL-2.0-only
#
# The files that every way of installing puts in place.
#
# make [DESTDIR=] [SYSTEM=] install-source | [un]install-hooks | [un]install-convert
# make DESTDIR= SYSTEM= package-module | package-tool

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
OS_RELEASE ?= /etc/os-release
# debian, arch, fedora, alpine or unknown. A derivative names its parent in ID_LIKE.
SYSTEM ?= $(firstword $(filter debian arch fedora alpine,$(subst ubuntu,debian, \
	$(shell . $(OS_RELEASE) 2>/dev/null && echo $$ID $$ID_LIKE))) unknown)

source := $(DESTDIR)/usr/src/panel-auo-$(shell cat ../VERSION)
driver := drivers/gpu/drm/panel
# The name runs it after DKMS has built the module, and before the boot loaders' zz-* hooks.
kernel_hook := /etc/kernel/postinst.d/dkms-auo-panel
removal_hook := /etc/kernel/postrm.d/dkms-auo-panel
# Leave auo-panel.default as released: if it changes, dpkg stops to ask everyone who has edited it.
settings := $(DESTDIR)/etc/default/auo-panel
docs := $(DESTDIR)$(PREFIX)/share/doc/auo-panel

# These get a hook even if they are not installed, so that swapping one keeps the module.
generators.debian := initramfs-tools dracut
generators.arch := mkinitcpio dracut
generators.fedora := dracut
initramfs = AUO_PANEL_ROOT="$(DESTDIR)" GENERATORS="$(generators.$(SYSTEM))" ./initramfs

# What makes each system run the kernel hook: its file in triggers/, its mode, and where it goes.
trigger.debian := apt 644 /etc/apt/apt.conf.d/80auo-panel
trigger.arch = pacman 644 $(or $(PACMAN_HOOKS),/etc/pacman.d/hooks)/80-auo-panel.hook
trigger.fedora = kernel-install 755 $(or $(KERNEL_INSTALL),/etc/kernel/install.d)/60-auo-panel.install
trigger.alpine := kernel-hooks 755 /etc/kernel-hooks.d/80-auo-panel.hook
trigger = $(trigger.$(SYSTEM))
installed_trigger = $(word 3,$(trigger))

caveat.alpine := A kernel upgrade converts the device tree only if kernel-hooks is installed. Otherwise
caveat.unknown := On this system a kernel upgrade may not convert the device tree. If not,

help:
	@sed -n 's/^# make/usage: make/p' Makefile

install-source:
	install -D -m 644 -t "$(source)" ../dkms.conf ../Kbuild
	cd .. && find $(driver) -name Makefile -o -name '*.sh' -o -name '*.[ch]' ! -name '*.mod.c' \
		! -name '*.gen.h' | \
		while read -r file; do install -D -m 644 "$$file" "$(abspath $(source))/$$file" || exit; done
	install -D -m 755 -t "$(source)/packaging" initramfs

# A dark panel would hide the disk-unlock prompt.
install-hooks:
	$(initramfs) add panel-auo panel-auo

uninstall-hooks:
	$(initramfs) remove panel-auo

# What goes with auo-panel convert. The hook is told where the tool is, since apt
# leaves /usr/local/bin out of PATH.
install-convert:
	for hook in $(kernel_hook) $(if $(filter debian unknown,$(SYSTEM)),$(removal_hook)); do \
		sed '/^set -u$$/a PATH="$$PATH:$(BINDIR)"' kernel-hook | \
			install -D -m 755 /dev/stdin "$(DESTDIR)$$hook" || exit; \
	done
	$(if $(trigger),install -D -m $(word 2,$(trigger)) triggers/$(word 1,$(trigger)) \
		"$(DESTDIR)$(installed_trigger)")
	[ -e "$(settings)" ] || install -D -m 644 auo-panel.default "$(settings)"
	install -D -m 644 -t "$(docs)/examples" ../Documentation/examples/boot/*
	$(if $(caveat.$(SYSTEM)),@echo "auo-panel: $(caveat.$(SYSTEM)) run $(kernel_hook) after each." >&2)

# Settings that the owner has changed are theirs.
uninstall-convert:
	rm -rf $(patsubst %,"$(DESTDIR)%",$(kernel_hook) $(removal_hook) $(installed_trigger)) "$(docs)"
	! cmp -s auo-panel.default "$(settings)" || rm "$(settings)"
	rmdir "$(DESTDIR)$(PREFIX)/share/doc" "$(DESTDIR)/etc/kernel/postrm.d" 2>/dev/null || true

# The contents of the two packages, in any format. A package's hooks go under /usr.
package-module: export INITRAMFS_TOOLS = /usr/share/initramfs-tools
package-module: export INITCPIO = /usr/lib/initcpio
package-module: install-source install-hooks

package-tool:
	$(MAKE) -C ../tools install PREFIX=/usr
	$(MAKE) install-convert PREFIX=/usr PACMAN_HOOKS=/usr/share/libalpm/hooks \
		KERNEL_INSTALL=/usr/lib/kernel/install.d

.PHONY: help install-source install-hooks uninstall-hooks install-convert uninstall-convert \
	package-module package-tool
