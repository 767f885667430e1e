# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Shared by every script: where things are, and how to get what is missing.

TOP=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
CACHE=${PANEL_AUO_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/panel-auo}
JOBS=${JOBS:-$(nproc)}
export TOP CACHE JOBS
DEBIAN_KEYRING=/usr/share/keyrings/debian-archive-keyring.gpg

# What the simulated laptop is built and run with. Every group of tests may count on these.
# shellcheck disable=SC2034 # for the scripts that source this
BASIC_PACKAGES=(
	python3 gcc libc6-dev make flex bison bc kmod mount rsync xz-utils
	device-tree-compiler libfdt-dev libdrm-dev libdrm-tests
)

# Kbuild takes these from the environment, and a calling make exports them.
unset MAKEFLAGS MFLAGS MAKELEVEL

say() {
	printf '%s\n' "$*" >&2
}

die() {
	say "error: $*"
	exit 2
}

as_root() {
	if [ "$(id -u)" = 0 ]; then
		"$@"
	else
		sudo "$@"
	fi
}

missing_packages() {
	local package states

	states=$(dpkg-query -Wf ' ${Package}=${db:Status-Status} ' "$@" 2>/dev/null) || true
	for package; do
		[[ $states == *" $package=installed "* ]] || echo "$package"
	done
}

# Once for a script and all that it starts.
update_apt() {
	[ -z "${PANEL_AUO_APT_UPDATED:-}" ] || return 0
	(
		lock_cache apt
		# An unrelated source that is down should not stop us; install has the last word.
		as_root apt-get -qq update >&2 || true
	)
	export PANEL_AUO_APT_UPDATED=1
}

# Install those of the named Debian packages that are missing.
need_packages() {
	local missing

	if ! command -v apt-get >/dev/null; then
		say "No apt here; assuming the equivalents of: $*"
		return
	fi
	mapfile -t missing < <(missing_packages "$@")
	[ ${#missing[@]} -gt 0 ] || return 0

	say "Installing with apt: ${missing[*]}"
	update_apt
	(
		# Groups of tests run side by side, and apt does not wait for all of its locks.
		lock_cache apt
		as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=600 \
			install -y --no-install-recommends "${missing[@]}" >/dev/null
	) || die "apt could not install ${missing[*]}"
}

# Hold a lock on a cache entry until this shell exits.
lock_cache() {
	local fd

	mkdir -p "$CACHE/locks"
	exec {fd}>"$CACHE/locks/$1"
	flock "$fd"
}

# debian_apt SUITE ARCH apt-get|apt-cache ARGS...
#
# Run apt against any Debian suite and architecture, on the mirror this machine
# already uses. Its lists stay in the cache, so the system's apt is untouched.
debian_apt() {
	local suite=$1 arch=$2 tool=$3 state mirror
	shift 3
	state=$CACHE/apt/$suite-$arch
	local options=(
		-o "Dir::Etc::SourceList=$state/sources.list" -o Dir::Etc::SourceParts=/dev/null
		-o "Dir::State=$state" -o "Dir::State::status=$state/status"
		-o "Dir::Cache=$state/cache" -o "APT::Architecture=$arch"
		-o "APT::Architectures=$arch" -o "APT::Sandbox::User=$(id -un)"
	)

	(
		lock_cache "apt-$suite-$arch"
		[ -z "$(find "$state/updated" -mmin -720 2>/dev/null)" ] || exit 0
		mirror=$(debian_mirror "$suite") || exit
		mkdir -p "$state/lists/partial" "$state/cache/archives/partial"
		touch "$state/status"
		echo "deb [signed-by=$DEBIAN_KEYRING] $mirror $suite main" >"$state/sources.list"
		apt-get -qq "${options[@]}" --error-on=any update >&2 ||
			die "cannot read Debian $suite"
		touch "$state/updated"
	) || exit
	"$tool" "${options[@]}" "$@"
}

# newest_linux SUITE ARCH REGEX: of the linux- packages with such a name, the last by version
newest_linux() {
	debian_apt "$1" "$2" apt-cache pkgnames linux- | grep -xE "$3" | sort -V | tail -n 1
}

# debian_mirror SUITE: where this machine's apt gets such a suite from
debian_mirror() {
	local label=Debian mirror
	# shellcheck disable=SC2016 # apt expands it
	local list=(apt-get indextargets --format '$(REPO_URI)')

	[[ $1 != *-security ]] || label=Debian-Security
	# A new system has no package lists yet.
	[ -n "$("${list[@]}" "Label: $label")" ] || update_apt
	mirror=$("${list[@]}" "Label: $label" | sed -n 1p)
	[ -n "$mirror" ] ||
		die "apt knows no $label mirror. For a kernel's source, name a tree with KSRC="
	echo "$mirror"
}
