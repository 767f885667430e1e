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
headers := $(wildcard */*.h util/kernel/linux/*.h) $(wildcard $(driver)/data/*.h)

# Apart from CFLAGS and CPPFLAGS, which belong to whoever builds. As in the
# kernel, the descriptors may leave fields zero, of which Clang would warn.
own_flags := -std=gnu11 -Wall -Wextra -Wno-missing-field-initializers -D_GNU_SOURCE \
	-I. -Iutil/kernel -iquote $(driver) -DVERSION='"$(shell cat ../VERSION)"'
own_libs := -lfdt -lm

all: $(O)/auo-panel

$(O)/auo-panel: $(sources) $(headers) ../VERSION Makefile
	$(CC) $(own_flags) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $(sources) $(own_libs) $(LDLIBS)

# The tests' libFuzzer targets, each with its parser.
$(O)/fuzz-edid: $(wildcard edid/*.c)
$(O)/fuzz-vbt: $(filter-out %-advice.c,$(wildcard vbt/*.c)) util/model.c
$(O)/fuzz-dt: $(wildcard dt/*.c) util/model.c util/notes.c util/json.c util/text.c
$(O)/fuzz-%: ../tests/tool/fuzz-%.c util/error.c $(shared:=.c) $(headers)
	$(CC) $(own_flags) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.c,$^) $(own_libs)

sparse:
	sparse -Wsparse-error $(own_flags) $(sources)

install: all
	install -D -m 755 $(O)/auo-panel "$(DESTDIR)$(BINDIR)/auo-panel"
	install -D -m 644 -t "$(DESTDIR)$(MANDIR)/man1" $(pages)

uninstall:
	rm -f "$(DESTDIR)$(BINDIR)/auo-panel" $(pages:%="$(DESTDIR)$(MANDIR)/man1/%")

clean:
	rm -f $(O)/auo-panel

.PHONY: all sparse install uninstall clean
