# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Inside a throwaway system: which kernel source is taken where apt has no 6.12.
# Its apt knows only a folder of stand-in packages.

# shellcheck source=tests/first-run/system.sh
. "$TOP/tests/first-run/system.sh"

repository=/srv/repository
cache=/home/user/.cache/panel-auo

# offer VERSION...
offer() {
	local version name tree=$WORK/package

	rm -rf $repository $cache
	mkdir -p $repository
	echo "deb [trusted=yes] file:$repository ./" >/etc/apt/sources.list
	for version; do
		name=linux-source-$version
		rm -rf "$tree"
		mkdir -p "$tree"/{DEBIAN,usr/src} "$WORK/$name"
		echo "$version" >"$WORK/$name/Makefile"
		tar -C "$WORK" -czf "$tree/usr/src/$name.tar.gz" "$name"
		printf '%s\n' "Package: $name" 'Version: 1' 'Architecture: all' \
			'Maintainer: none' 'Description: stand-in' >"$tree/DEBIAN/control"
		dpkg-deb --build "$tree" "$repository/$name.deb"
		cat "$tree/DEBIAN/control" - >>$repository/Packages <<-END
			Filename: ./$name.deb
			Size: $(stat -c %s "$repository/$name.deb")
			SHA256: $(sha256sum <"$repository/$name.deb" | cut -d' ' -f1)

		END
	done
}

# takes WANTED OFFERED...
takes() {
	offer "${@:2}"
	same "$(cat "$(as_user scripts/kernel-source.sh)/Makefile")" "$1"
}

too_old() {
	offer 5.10 6.1 6.8.0
	refuses 'no linux-source of 6.12 or later.*KSRC=' as_user make demo
}

own_tree() {
	offer 6.1
	install -D -m 644 /dev/null /srv/linux/arch/um/Kconfig
	same "$(as_user KSRC=/srv/linux scripts/kernel-source.sh)" /srv/linux
	refuses 'KSRC=/srv.* not a' as_user make demo KSRC=/srv
}
