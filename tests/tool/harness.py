# SPDX-License-Identifier: GPL-2.0-only
"""Runs the tool, built under ASan and UBSan, and builds its fuzzers."""

import functools
import json
import os
import shutil
import subprocess
from pathlib import Path

from helpers import (TOP, build_tool, has, locked, need_packages, put, same,
                     shell)

SANITIZE = "-fsanitize=address,undefined -fno-sanitize-recover=all"
# Not one of the tool's own exit codes.
SANITIZER_FOUND = 70


def sanitized():
    """Unless PANEL_AUO_TOOL names another build, as the musl test does."""
    if "PANEL_AUO_TOOL" in os.environ:
        return Path(os.environ["PANEL_AUO_TOOL"])
    return build_tool("auo-panel", f"CFLAGS=-Og -g -Werror {SANITIZE}")


def fuzzer(parser, fault=None):
    """A fault is (a file under tools/, text in it, what to put instead)."""
    need_packages("clang", "libclang-rt-dev")
    flags = "CC=clang", f"CFLAGS=-O1 -g -Werror {SANITIZE} -fsanitize=fuzzer"
    program = build_tool(f"fuzz-{parser}", *flags)
    if not fault:
        return program

    # The copies keep their times, so only the file with the fault is compiled.
    copy = Path("copy").resolve()
    for folder in "tools", "tests/tool", "drivers":
        shutil.copytree(TOP / folder, copy / folder,
                        ignore=shutil.ignore_patterns(".obj", "__pycache__"))
    shutil.copy2(TOP / "VERSION", copy)
    with locked(f"tool-{program.parent.name}"):
        shutil.copytree(program.parent / ".obj", copy / ".obj")
    file, check, instead = fault
    source = copy / "tools" / file
    assert check in source.read_text()
    put(source, source.read_text().replace(check, instead))
    shell("make", "-s", "-C", copy / "tools", f"O={copy}", *flags,
          copy / program.name)
    return copy / program.name


@functools.cache
def launcher(cpu_seconds):
    """A runaway ends by the work it did, however busy the machine is."""
    # An older ASan cannot start under the widest address randomisation.
    fixed = ["setarch", "-R"]
    if subprocess.call([*fixed, "true"], stderr=subprocess.DEVNULL):
        fixed = []
    return ["prlimit", f"--cpu={cpu_seconds}", *fixed]


def environment():
    options = f"exitcode={SANITIZER_FOUND}"
    return {**os.environ, "ASAN_OPTIONS": options, "UBSAN_OPTIONS": options}


def in_shell(script):
    """Run a command line, in which `auo-panel` is the tool."""
    return subprocess.run(
        [*launcher(20), "bash", "-c", script], stdin=subprocess.DEVNULL,
        capture_output=True, text=True,
        env={**environment(),
             "PATH": f"{sanitized().parent}:{os.environ['PATH']}"})


def tool(*arguments, status=0, stdin=b"", stdout=subprocess.PIPE):
    """Run auo-panel, and insist on its exit status and on valid UTF-8."""
    done = subprocess.run(
        [*launcher(20), sanitized(), *arguments], input=stdin,
        stdout=stdout, stderr=subprocess.PIPE, env=environment())
    done.stdout = (done.stdout or b"").decode()
    done.stderr = done.stderr.decode()
    assert done.returncode == status, \
        f"exit {done.returncode}, not {status}:\n{done.stdout}{done.stderr}"
    same(bool(done.stderr), status == 2)
    return done


def tool_json(*arguments, **options):
    return json.loads(tool("--json", *arguments, **options).stdout)


def refuses(cause, *arguments, **options):
    done = tool(*arguments, status=2, **options)
    has(done.stderr, cause)
    same(done.stdout, "")
    same(done.stderr.count("\n"), 1)


def is_inert(text):
    """Nothing in it that a terminal would obey."""
    assert text.replace("\n", "").isprintable(), f"raw controls in {text!r}"
