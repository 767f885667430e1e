# SPDX-License-Identifier: GPL-2.0-only
#
# The files that every way of installing puts in place.
#
# make [DESTDIR=] install-source | install-hooks | uninstall-hooks | install-convert | uninstall-convert

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
# A package uses /usr/share/initramfs-tools.
INITRAMFS_TOOLS ?= /etc/initramfs-tools

source := $(DESTDIR)/usr/src/panel-auo-$(shell cat ../VERSION)
driver := drivers/gpu/drm/panel
hook := $(DESTDIR)$(INITRAMFS_TOOLS)/hooks/panel-auo
dracut := $(DESTDIR)/usr/lib/dracut/modules.d/50panel-auo
# The name runs it after DKMS has built the module, and before the boot loaders' zz-* hooks.
kernel_hooks := $(patsubst %,"$(DESTDIR)/etc/kernel/%.d/dkms-auo-panel",postinst postrm)
settings := $(DESTDIR)/etc/default/auo-panel
docs := $(DESTDIR)$(PREFIX)/share/doc/auo-panel

help:
	@sed -n 's/^# make/usage: make/p' Makefile

install-source:
	install -D -m 644 -t "$(source)" ../dkms.conf ../Kbuild
	cd .. && find $(driver) -name Makefile -o -name '*.[ch]' ! -name '*.mod.c' | \
		while read -r file; do install -D -m 644 "$$file" "$(abspath $(source))/$$file" || exit; done
	install -D -m 755 -t "$(source)/packaging" refresh-initramfs

# Both, so that the module stays in the initramfs if the generator is swapped.
install-hooks:
	install -D -m 755 initramfs-tools-hook "$(hook)"
	install -D -m 755 dracut-module-setup.sh "$(dracut)/module-setup.sh"

# An installed generator owns its directory, empty or not.
uninstall-hooks:
	rm -rf "$(hook)" "$(dracut)"
	[ -e "$(DESTDIR)$(INITRAMFS_TOOLS)/initramfs.conf" ] || \
		rmdir "$(DESTDIR)$(INITRAMFS_TOOLS)/hooks" "$(DESTDIR)$(INITRAMFS_TOOLS)" 2>/dev/null || true
	rmdir "$(DESTDIR)/usr/lib/dracut/modules.d" "$(DESTDIR)/usr/lib/dracut" 2>/dev/null || true

# What goes with auo-panel convert. The hook is told where the tool is, since apt
# leaves /usr/local/bin out of PATH.
install-convert:
	for hook in $(kernel_hooks); do \
		sed '/^set -u$$/a PATH="$$PATH:$(BINDIR)"' kernel-hook | \
			install -D -m 755 /dev/stdin "$$hook" || exit; \
	done
	[ -e "$(settings)" ] || install -D -m 644 auo-panel.default "$(settings)"
	install -D -m 644 -t "$(docs)/examples" ../Documentation/examples/boot/*

# Settings that the owner has changed are theirs.
uninstall-convert:
	rm -rf $(kernel_hooks) "$(docs)"
	! cmp -s auo-panel.default "$(settings)" || rm "$(settings)"
	rmdir "$(DESTDIR)$(PREFIX)/share/doc" "$(DESTDIR)/etc/kernel/postrm.d" 2>/dev/null || true

.PHONY: help install-source install-hooks uninstall-hooks install-convert uninstall-convert
