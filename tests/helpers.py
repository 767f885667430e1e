# SPDX-License-Identifier: GPL-2.0-only
"""What every group of tests, and the simulated laptop, may use."""

import contextlib
import fcntl
import functools
import hashlib
import inspect
import os
import pickle
import re
import subprocess
from pathlib import Path

TOP = Path(__file__).resolve().parent.parent
JOBS = int(os.environ.get("JOBS") or len(os.sched_getaffinity(0)))
KERNEL = os.environ.get("KERNEL") or "6.12"
CACHE = Path(os.environ.get("PANEL_AUO_CACHE") or Path(
    os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "panel-auo"))
CHECKOUT = str(TOP).strip("/").replace("/", "-")

# Each test runs in a directory of its own.
for name in "PANEL_AUO_SHARED", "PANEL_AUO_CACHE", "KSRC":
    if os.environ.get(name):
        os.environ[name] = os.path.abspath(os.environ[name])
CACHE = CACHE.absolute()
SHARED = os.environ.get("PANEL_AUO_SHARED", "")

# A make that we start must not take these from the one that started us.
for name in "MAKEFLAGS", "MFLAGS", "MAKELEVEL":
    os.environ.pop(name, None)


def shell(*command, **options):
    """Run a set-up step, which says for itself what went wrong."""
    return subprocess.run([str(word) for word in command], text=True,
                          stdout=subprocess.PIPE, check=True,
                          **options).stdout.strip()


def output(*command, stdin=b""):
    """The bytes that a program prints. It has to succeed."""
    done = subprocess.run(command, input=stdin, capture_output=True)
    assert not done.returncode, \
        f"{command} failed:\n{done.stderr.decode(errors='replace')}"
    return done.stdout


@functools.cache
def need_packages(*packages):
    shell("bash", "-c", '. "$0"; need_packages "$@"', TOP / "scripts/lib.sh",
          *packages)


@contextlib.contextmanager
def locked(name):
    """The same locks as lock_cache in scripts/lib.sh."""
    with open(put(CACHE / "locks" / name, "")) as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def digest(value):
    return hashlib.sha256(repr(value).encode()).hexdigest()[:12]


def run_folder(name):
    """A folder that all workers share, until the end of this test run."""
    folder = Path(os.environ["PANEL_AUO_RUN"], name)
    folder.mkdir(exist_ok=True)
    return folder


def once(function):
    """Like functools.cache, but shared by all the workers of a test run."""
    @functools.cache
    @functools.wraps(function)
    def shared_result(*arguments):
        if "PANEL_AUO_RUN" not in os.environ:
            return function(*arguments)
        call = TOP, function.__module__, function.__name__, arguments
        path = run_folder("once") / digest(call)
        with open(path, "ab") as result:
            fcntl.flock(result, fcntl.LOCK_EX)
            if not path.stat().st_size:
                result.write(pickle.dumps(function(*arguments)))
        return pickle.loads(path.read_bytes())
    return shared_result


@once
def build_tool(target="auo-panel", *variables):
    """The path of a target of tools/Makefile, built with such as CFLAGS=."""
    flavour = f"{CHECKOUT}-{digest(variables)}"
    folder = CACHE / "tool" / flavour
    with locked(f"tool-{flavour}"):
        shell("make", "-s", f"-j{JOBS}", "-C", TOP / "tools", f"O={folder}",
              *variables, folder / target)
    return folder / target


def put(path, content):
    path = Path(path)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def same(got, wanted):
    __tracebackhide__ = True
    assert got == wanted, f"got {got!r}, not {wanted!r}"


def has(text, pattern):
    """Any run of white space matches a space, since advice is wrapped."""
    __tracebackhide__ = True
    assert re.search(pattern, " ".join(text.split())), \
        f"no {pattern!r} in:\n{text}"


def refusal(*command, **options):
    """All that a program prints. It has to fail."""
    done = subprocess.run(command, text=True, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, **options)
    assert done.returncode, f"{command} did not fail:\n{done.stdout}"
    return done.stdout


def has_line(text, pattern):
    __tracebackhide__ = True
    assert re.search(pattern, text, re.M), f"no {pattern!r} in:\n{text}"


def remark(text):
    """A measured figure, to be shown even though the test passes."""
    print(f"# {text}")


# The rest imports pytest late, since make demo runs without it.

def shared(folder):
    """A folder of real files that the project may not carry."""
    import pytest
    if not SHARED:
        pytest.skip("PANEL_AUO_SHARED is not set")
    return Path(SHARED, folder)


def cases(table):
    """Parametrize a test's first arguments from {label: value or tuple}."""
    import pytest
    rows = [row if isinstance(row, tuple) else (row,)
            for row in table.values()]

    def parametrize(test):
        names = list(inspect.signature(test).parameters)[:len(rows[0])]
        return pytest.mark.parametrize(
            names, rows, ids=list(map(str, table)))(test)
    return parametrize


def each(*values):
    """Parametrize a test's first argument."""
    return cases({value: value for value in values})
