# SPDX-License-Identifier: GPL-2.0-only
"""The command line, the man page and installation."""

import re
from pathlib import Path

from edids import MODELS
from harness import is_inert, refuses, sanitized, tool, tool_json
from helpers import TOP, build_tool, cases, has, output, same

MAN_PAGES = sorted((TOP / "tools").glob("*.1"))


def test_builds():
    """The tool builds with no warning."""
    assert sanitized().exists()


def test_version():
    """--version is the project's."""
    same(tool("--version").stdout,
         f"auo-panel {(TOP / 'VERSION').read_text()}")


def test_help_text():
    """--help names every command and model."""
    text = tool("--help").stdout
    for word in *"identify show check apply vbt save convert".split(), *MODELS:
        has(text, word)
    same(tool("check", "-h").stdout, text)


@cases({
    "no command": ("no command given", ""),
    "an unknown command": ('no command "mend"', "mend"),
    "an unknown option": ("no option --fast", "check --fast"),
    "an unknown letter": ("no option -x", "-x"),
    "an option without its value": ("--root needs a value", "check --root"),
    "another command's option": ("usage: auo-panel check", "check --dts"),
    "show without a model": ("usage: auo-panel show", "show"),
    "vbt without a model": ("usage: auo-panel vbt", "vbt in out"),
    "vbt for a panel of the catalogue": (
        "in the catalogue, but this needs a datasheet's model: .*B156HAT01.0",
        "vbt --model N116BCA-EA1 in out"),
    "both files and a tree": ("usage:", "identify --root . file"),
    "half a model's name": ("the models are .*B156HAT01.0", "show B156HAT"),
})
def test_bad_usage(cause, arguments):
    """Refuses ..."""
    refuses(cause, *arguments.split())


def test_echo():
    """A bad argument is echoed as text."""
    for arguments in ["\33[2J"], ["--\33[2J"], ["show", "\33[2J"]:
        said = tool(*arguments, status=2).stderr
        has(said, r"\\x1b\[2J")
        is_inert(said)


def test_json_error():
    """Bad input is reported in JSON too."""
    has(tool_json("show", "B1", status=2)["error"], 'no model "B1"')


def test_full_disk():
    """A full disk is an error."""
    with open("/dev/full", "wb") as full:
        refuses("standard output: No space", "--help", stdout=full)


def formatted(page):
    text = output("sh", "-c", 'LC_ALL=C.UTF-8 man --warnings -l "$0" 2>said',
                  page).decode()
    same(Path("said").read_text(), "")
    return text


def test_man_pages():
    """The man pages have no warning, and the first agrees with --help."""
    pages = {page.stem: formatted(page) for page in MAN_PAGES}
    first = pages.pop("auo-panel")
    text = tool("--help").stdout
    for words in re.findall(r"--[\w-]+|auo-panel [a-z]+ .*|\d+ MiB", text):
        has(first, re.escape(words))
    for name in pages:
        has(first, re.escape(f"{name}(1)"))


def test_install():
    """make install and uninstall."""
    make = ("make", "-s", "-C", TOP / "tools", f"O={build_tool().parent}",
            f"DESTDIR={Path.cwd()}", "PREFIX=/usr")
    output(*make, "install")
    has(output("usr/bin/auo-panel", "--version").decode(), "^auo-panel ")
    for page in MAN_PAGES:
        same(Path("usr/share/man/man1", page.name).read_bytes(),
             page.read_bytes())
    output(*make, "uninstall")
    same([path for path in Path().rglob("*") if path.is_file()], [])
