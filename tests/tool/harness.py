# SPDX-License-Identifier: GPL-2.0-only
"""Builds the tool, runs it, and prints a line for each test."""

import functools
import json
import os
import re
import subprocess
import tempfile
import traceback
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
SANITIZE = "-fsanitize=address,undefined -fno-sanitize-recover=all"
# Not one of the tool's own exit codes.
SANITIZER_FOUND = 70

scratch = tempfile.TemporaryDirectory(prefix="auo-panel-")
WORK = Path(scratch.name)
TOOL = WORK / "auo-panel"
tests = []


class Skip(Exception):
    pass


def test(name, cases=None):
    """Register a function once, or once for each label: arguments pair."""
    def register(function):
        suite = function.__module__.removeprefix("test_")
        for label, args in (cases or {"": ()}).items():
            args = args if isinstance(args, tuple) else (args,)
            tests.append((f"tool: {suite}: {name.format(label)}",
                          functools.partial(function, *args)))
        return function
    return register


def each(*labels):
    return {label: label for label in labels}


def same(got, wanted):
    assert got == wanted, f"got {got!r}, not {wanted!r}"


def has(text, pattern):
    """Any run of white space matches a space, since advice is wrapped."""
    assert re.search(pattern, " ".join(text.split())), \
        f"no {pattern!r} in:\n{text}"


def shared(folder):
    if not os.environ.get("PANEL_AUO_SHARED"):
        raise Skip("PANEL_AUO_SHARED is not set")
    return Path(os.environ["PANEL_AUO_SHARED"], folder)


def put(path, content):
    path = Path(path)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def output(*command, stdin=b""):
    """What a helper program prints. It has to succeed."""
    done = subprocess.run(command, input=stdin, capture_output=True)
    assert not done.returncode, \
        f"{command} failed:\n{done.stderr.decode(errors='replace')}"
    return done.stdout


def need_packages(*packages):
    if subprocess.call(["bash", "-c", '. "$0"; need_packages "$@"',
                        TOP / "scripts/lib.sh", *packages]):
        raise SystemExit(2)


def make(*arguments, top=TOP, into=WORK):
    output("env", "-u", "MAKEFLAGS", "make", "-s", "-C", top / "tools",
           f"O={into}", *arguments)


@functools.cache
def launcher(cpu_seconds):
    """A runaway ends by the work it did, however busy the machine is."""
    # An older ASan cannot start under the widest address randomisation.
    fixed = ["setarch", "-R"]
    if subprocess.call([*fixed, "true"], stderr=subprocess.DEVNULL):
        fixed = []
    return ["prlimit", f"--cpu={cpu_seconds}", *fixed]


def in_shell(script):
    """Run a command line, in which `auo-panel` is the tool."""
    options = f"exitcode={SANITIZER_FOUND}"
    return subprocess.run(
        [*launcher(20), "bash", "-c", script], stdin=subprocess.DEVNULL,
        capture_output=True, text=True,
        env={**os.environ, "ASAN_OPTIONS": options, "UBSAN_OPTIONS": options,
             "PATH": f"{WORK}:{os.environ['PATH']}"})


def tool(*arguments, status=0, stdin=b"", stdout=subprocess.PIPE):
    """Run auo-panel, and insist on its exit status and on valid UTF-8."""
    options = f"exitcode={SANITIZER_FOUND}"
    done = subprocess.run(
        [*launcher(20), TOOL, *arguments], input=stdin, stdout=stdout,
        stderr=subprocess.PIPE,
        env={**os.environ, "ASAN_OPTIONS": options, "UBSAN_OPTIONS": options})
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


def run_one(name, function):
    """In a directory of its own. What it returns is shown as a remark."""
    os.chdir(tempfile.mkdtemp(dir=WORK))
    try:
        remark = function()
    except Skip as why:
        print(f"ok {name} # SKIP {why}", flush=True)
    except Exception:
        print(f"not ok {name}")
        for line in traceback.format_exc().splitlines()[-60:]:
            print(f"#   {line}", flush=True)
        return False
    else:
        print(f"ok {name}" + (f"\n# {remark}" if remark else ""), flush=True)
    return True


def run_all(pattern):
    if not __debug__:
        raise SystemExit("the tests use assert, so unset PYTHONOPTIMIZE")
    chosen = [entry for entry in tests if re.search(pattern, entry[0])]
    if not chosen:
        raise SystemExit(f"no test matches '{pattern}'")
    if os.environ.get("PANEL_AUO_SHARED"):
        os.environ["PANEL_AUO_SHARED"] = str(shared(".").resolve())

    if not run_one("tool: builds with no warning",
                   lambda: make(f"CFLAGS=-Og -g -Werror {SANITIZE}")):
        return 1
    return int(not all([run_one(*entry) for entry in chosen]))
