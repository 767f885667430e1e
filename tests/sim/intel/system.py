# SPDX-License-Identifier: GPL-2.0-only
"""The guest's software: Debian's kernel and modprobe, and what we ship."""

import lzma
import re
import shutil
import stat
import tempfile
from collections import namedtuple
from pathlib import Path, PurePosixPath

from helpers import CACHE, TOP, build_tool, need_packages, once, shell

MODULE_SOURCE = TOP / "drivers/gpu/drm/panel/auo-intel"
PROGRAM, FILE = stat.S_IFREG | 0o755, stat.S_IFREG | 0o644
LINK, FOLDER = stat.S_IFLNK | 0o777, stat.S_IFDIR | 0o755

# "files" is {path: (mode, content)}. Our module is at the path "module".
System = namedtuple("System", "kernel files module")


def script(name, *arguments):
    return shell(TOP / "scripts" / name, *arguments)


def build_module(series):
    """With the compiler of the kernel's own release of Debian."""
    headers = script("debian-kernel.sh", series, "amd64", "headers")
    root = script("debian-root.sh",
                  "trixie" if series == "newest" else "bookworm")
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(MODULE_SOURCE, folder, dirs_exist_ok=True)
        script("in-root.sh", f"{headers}:{root}", folder, "make", "-s", "-C",
               f"/lib/modules/{Path(headers).name}/build", "M=/mnt",
               "CONFIG_DRM_PANEL_AUO_INTEL=m", "modules")
        return Path(folder, "panel-auo-intel.ko").read_bytes()


def modules(image, ours):
    """Unpacked, since that is slow in the guest, and with their index."""
    release = image.name
    needed = shell("/sbin/modprobe", "-C", "/dev/null", "-d", image, "-S",
                   release, "--show-depends", "-a", "i915", "virtio_blk")
    with tempfile.TemporaryDirectory() as top:
        folder = Path(top, "lib/modules", release)
        for path in map(Path, set(re.findall(r"insmod (\S+)", needed))):
            (folder / "kernel").mkdir(parents=True, exist_ok=True)
            (folder / "kernel" / path.stem).write_bytes(
                lzma.decompress(path.read_bytes()))
        (folder / "panel-auo-intel.ko").write_bytes(ours)
        for name in "order", "builtin", "builtin.modinfo":
            shutil.copy(image / f"lib/modules/{release}/modules.{name}",
                        folder)
        shell("/sbin/depmod", "-b", top, release)
        return {f"usr/{path.relative_to(top)}": (FILE, path.read_bytes())
                for path in folder.rglob("*") if path.is_file()}


def with_libraries(programs):
    files = {path: (PROGRAM, Path(source).read_bytes())
             for path, source in programs.items()}
    for path in re.findall(r"(/\S+) \(", shell("ldd", *programs.values())):
        files[re.sub("^(/usr)?/", "usr/", path)] = \
            PROGRAM, Path(path).read_bytes()
    return files


@once
def build(series):
    need_packages("qemu-system-x86", "kmod")
    image = Path(script("debian-kernel.sh", series, "amd64", "image"))
    with tempfile.TemporaryDirectory() as folder:
        shell("bash", "-c", '. "$0/scripts/lib.sh"; . "$0/tests/qemu/lib.sh";'
              'add_busybox amd64 "$1"', TOP, folder)
    files = {
        **{name: (LINK, f"usr/{name}".encode())
           for name in ("bin", "sbin", "lib", "lib64")},
        **{name: (FOLDER, b"")
           for name in ("dev", "etc", "proc", "run", "sys", "tmp", "var")},
        **modules(image, build_module(series)),
        **with_libraries({"usr/sbin/modprobe": "/sbin/modprobe",
                          "usr/bin/sh": "/bin/sh",
                          "usr/bin/auo-panel": build_tool()}),
        "usr/bin/busybox":
            (PROGRAM, (CACHE / "busybox/amd64/bin/busybox").read_bytes()),
        "init": (PROGRAM, Path(__file__).with_name("init").read_bytes()),
    }
    return System(image / f"boot/vmlinuz-{image.name}", files,
                  f"usr/lib/modules/{image.name}/panel-auo-intel.ko")


def initramfs(files):
    """A cpio archive in the "newc" format, which needs no files on disk."""
    folders = {str(parent): (FOLDER, b"") for path in files
               for parent in PurePosixPath(path).parents[:-1]}
    archive = bytearray()
    for path, (mode, content) in [*sorted((folders | files).items()),
                                  ("TRAILER!!!", (0, b""))]:
        name = path.encode() + b"\0"
        fields = 0, mode, 0, 0, 1, 0, len(content), 0, 0, 0, 0, len(name), 0
        for part in b"070701" + b"%08x" * 13 % fields + name, content:
            archive += part + bytes(-len(part) % 4)
    return archive
