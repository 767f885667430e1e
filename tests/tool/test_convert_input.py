# SPDX-License-Identifier: GPL-2.0-only
"""auo-panel convert: a tree that is not a plain .dtb."""

import struct
from pathlib import Path

import dtbs
from dtbs import build
from harness import in_shell, refuses, tool
from helpers import cases, each, has, need_packages, output, put, same, shell
from test_convert import convert

FIT = """/dts-v1/;
/ {
    description = "test";
    images {
        kernel { data = /incbin/("kernel"); type = "kernel"; arch = "arm64";
                 os = "linux"; compression = "none";
                 load = <0>; entry = <0>; };
        other { data = [00]; type = "flat_dt"; compression = "none"; };
        ours { data = /incbin/("tree"); type = "flat_dt";
               compression = "none"; };
    };
    configurations { default = "c"; c { kernel = "kernel"; fdt = "ours"; }; };
};
"""


def follow_advice(path):
    """Run the command that the refusal ends with."""
    said = tool("convert", path, "out.dtb", status=2).stderr
    before = set(Path().iterdir())
    shell("sh", "-c", said.split(" with: ")[1])
    written, = set(Path().iterdir()) - before
    return written.read_bytes()


@cases({
    "gzip": ("gzip", "gzip"),
    "xz": ("xz", "xz-utils"),
    "lzma": ("lzma", "xz-utils"),
    "zstd": ("zstd", "zstd"),
    "bzip2": ("bzip2", "bzip2"),
    "lz4": ("lz4", "lz4"),
    "the kernel's lz4": ("lz4 -l", "lz4"),
})
def test_compressed(packer, package):
    need_packages(package)
    packed = output(*packer.split(), "-c", stdin=build())
    same(follow_advice(put("my board; $x", packed)), build())


def test_advice_overwrites_nothing():
    packed = output("gzip", "-c", stdin=build())
    put("board-2.dtb", "the user's")
    same(follow_advice(put("board.dtb", packed)), build())
    same(Path("board.dtb").read_bytes(), packed)
    same(Path("board-2.dtb").read_text(), "the user's")


def test_folder():
    tree = dtbs.read(build('/ { compatible = "test,board"; };'))
    for path, node in tree.items():
        Path(f"base{path}").mkdir(parents=True, exist_ok=True)
        for name, value in node.items():
            put(f"base{path}/{name}", value)
    Path("device-tree").symlink_to("base")
    same(dtbs.read(follow_advice("device-tree")), tree)


def test_folder_of_other_things():
    refuses("is a folder; name the board's .dtb", "convert", ".", "out.dtb")


@cases({
    "small": (100, ()),
    "with a kernel": (5 << 20, ()),
    "with external data": (100, ("-E",)),
    "with an external kernel": (5 << 20, ("-E",)),
})
def test_fit_image(kernel_size, options):
    need_packages("u-boot-tools")
    put("kernel", b"k" * kernel_size)
    put("tree", build())
    shell("mkimage", *options, "-f", put("image.its", FIT), "image.itb")
    same(follow_advice("image.itb"), build())


def test_fit_image_with_no_tree():
    blob = build("", "/dts-v1/; / { images { kernel { }; }; };")
    refuses("FIT image with no device tree", "convert", put("in", blob), "out")


def test_large_file_with_a_false_header():
    blob = struct.pack(">II", 0xd00dfeed, 1 << 30) + bytes(5 << 20)
    refuses("too large", "convert", put("in", blob), "out")


@each("it's", "\x1b[2J", "x" * 200)
def test_a_name_that_cannot_be_quoted_is_left_out(name):
    refuses("gzip -dc <IN >", "convert", put(name, b"\x1f\x8b"), "out")


def test_large_input_from_a_pipe():
    done = in_shell("head -c 5M /dev/zero | auo-panel convert - out")
    has(done.stderr, "too large for a tree.* name a file")


@cases({
    "an initramfs": "chosen { linux,initrd-start = <1>; };",
    "EFI": "chosen { linux,uefi-system-table = <0 1>; };",
    "U-Boot": 'chosen { u-boot,version = "2024.01"; };',
    "barebox": 'chosen { barebox-version = "2024.01"; };',
    "a random seed": "chosen { kaslr-seed = <0 0>; };",
    "a Chromebook": "firmware { coreboot { }; };",
})
def test_running_system(mark):
    has(convert(build(f"/ {{ {mark} }};")).warnings, "from a running system")


def test_a_command_line_alone_is_no_running_system():
    same(convert(build('/ { chosen { bootargs = "quiet"; }; };')).warnings, "")
