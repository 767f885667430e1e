# SPDX-License-Identifier: GPL-2.0-only
#
# make rpm builds this, from an archive of the checkout.

%global debug_package %{nil}

Name:           panel-auo
Version:        1.2.0
Release:        1%{?dist}
Summary:        DRM panel driver for five AUO laptop panels
License:        GPL-2.0-only
Source0:        %{name}-%{version}.tar.gz
BuildRequires:  gcc
BuildRequires:  libfdt-devel
BuildRequires:  make

%description
The panel-auo kernel module, and the auo-panel tool.

%package dkms
Summary:        DRM panel driver for five AUO laptop panels (DKMS)
BuildArch:      noarch
Requires:       dkms
Requires(preun): dkms
Suggests:       auo-panel

%description dkms
The panel-auo kernel module switches a laptop panel's supplies and backlight
within its datasheet's limits, on boards that have a device tree. On x86, DKMS
also builds panel-auo-intel, for "auo-panel apply --pwm-hz".

%package -n auo-panel
Summary:        Identify and check AUO laptop panels, and convert device trees
Recommends:     dtc
Suggests:       panel-auo-dkms

%description -n auo-panel
The auo-panel command identifies a panel, checks a running machine against its
limits, and converts a board's device tree to use the panel-auo kernel module.
On an Intel laptop it makes i915 keep the limits. It works without the module.

%prep
%setup -q

%build
%set_build_flags
%make_build -C tools

%install
make -C packaging package-module package-tool SYSTEM=fedora DESTDIR=%{buildroot}

# Not in post, which an upgrade runs before the old package removes its modules.
%posttrans dkms
dkms add %{name}/%{version} || :
for headers in /lib/modules/*/build; do
	[ -e "$headers/Makefile" ] || continue
	release=$(basename "${headers%/build}")
	# With status 77, dkms.conf has said why it skips this kernel.
	dkms install %{name}/%{version} -k "$release" || [ $? = 77 ] ||
		echo "panel-auo: the module did not build for Linux $release" >&2
done

%preun dkms
dkms remove %{name}/%{version} --all || :

%preun -n auo-panel
if [ "$1" = 0 ]; then
	auo-panel apply --undo || echo "auo-panel: could not undo apply; see auo-panel-apply(1)" >&2
fi

%files dkms
%license LICENSE
/usr/src/%{name}-%{version}
/usr/lib/dracut/modules.d/50panel-auo

%files -n auo-panel
%license LICENSE
/usr/bin/auo-panel
/usr/lib/kernel/install.d/60-auo-panel.install
/etc/kernel/postinst.d/dkms-auo-panel
%config(noreplace) /etc/default/auo-panel
%doc /usr/share/doc/auo-panel
/usr/share/man/man1/auo-panel*.1*
