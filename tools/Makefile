# SPDX-License-Identifier: GPL-2.0-only
#
# make [O=DIR] [all | sparse | install | uninstall | clean]

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
MANDIR ?= $(PREFIX)/share/man
CFLAGS ?= -O2 -g
O ?= .

driver := ../drivers/gpu/drm/panel/auo
shared := $(addprefix $(driver)/data/,models catalogue match limits)
sources := $(sort $(wildcard */*.c)) $(shared:=.c)
pages := $(wildcard *.1)

# objects_of SOURCE...
obj := $(O)/.obj
objects_of = $(patsubst %.c,$(obj)/%.o,$(1:$(driver)/%=%))

# Apart from CFLAGS and CPPFLAGS, which belong to whoever builds. As in the
# kernel, the descriptors may leave fields zero, of which Clang would warn.
own_flags := -std=gnu11 -Wall -Wextra -Wno-missing-field-initializers -D_GNU_SOURCE \
	-I. -Iutil/kernel -iquote $(driver) -DVERSION='"$(shell cat ../VERSION)"'
own_libs := -lfdt -lm

all: $(O)/auo-panel

$(O)/auo-panel: $(call objects_of,$(sources))

# The tests' libFuzzer targets, each with its parser.
fuzzers := $(addprefix $(O)/fuzz-,edid vbt dt)
$(fuzzers): $(O)/%: $(obj)/%.o $(call objects_of,util/error.c $(shared:=.c))
$(O)/fuzz-edid: $(call objects_of,$(wildcard edid/*.c) util/pasted.c)
$(O)/fuzz-vbt: $(call objects_of,$(filter-out %-advice.c,$(wildcard vbt/*.c)) util/model.c)
$(O)/fuzz-dt: $(call objects_of,$(wildcard dt/*.c) util/file.c util/model.c util/notes.c \
	util/json.c util/text.c)

$(O)/auo-panel $(fuzzers):
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(own_libs) $(LDLIBS)

vpath data/%.c $(driver)
vpath fuzz-%.c ../tests/tool

$(obj)/%.o: %.c ../VERSION Makefile
	@mkdir -p $(@D)
	$(CC) $(own_flags) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

# The compiler does not list the files that the assembler embeds.
$(obj)/apply/scripts.o: apply/prepare.sh ../packaging/initramfs

-include $(wildcard $(obj)/*.d $(obj)/*/*.d)

# sparse ignores -iquote.
sparse:
	sparse -Wsparse-error $(own_flags) -idirafter $(driver) $(sources)

install: all
	install -D -m 755 $(O)/auo-panel "$(DESTDIR)$(BINDIR)/auo-panel"
	install -D -m 644 -t "$(DESTDIR)$(MANDIR)/man1" $(pages)

uninstall:
	rm -f "$(DESTDIR)$(BINDIR)/auo-panel" $(pages:%="$(DESTDIR)$(MANDIR)/man1/%")

clean:
	rm -rf $(O)/auo-panel $(obj)

.PHONY: all sparse install uninstall clean
