# SPDX-License-Identifier: GPL-2.0-only
"""Boots the simulated laptop once for each job."""

import dataclasses
import os
import re
import shlex
import signal
import subprocess
import sys
import tempfile
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from build import SIM, Build
from helpers import JOBS, KERNEL, SHARED, TOP, once, shell
from panels import LVDS_PANELS

SPLAT = re.compile(r"BUG:|WARNING:|KASAN:|Kernel panic|Oops|"
                   r"possible (circular|recursive) locking")
# The last line of a job: from init, or from the board as it shuts down.
LAST_LINE = re.compile(r"RESULT (ok|failed)|firmware found the panel (\w+)")
WANTS_LEAKS = "this job needs kmemleak"
# To its caller too, who must not take silence for "no leaks".
NO_LEAKS = f"leaks() {{ echo {WANTS_LEAKS}; echo {WANTS_LEAKS} >&2; }}\n"


@dataclasses.dataclass
class Run:
    console: str
    problems: list
    violations: list

    def check(self):
        """Fail the test if the job had a problem, and show the console."""
        __tracebackhide__ = True
        print(self.console, file=sys.stderr)
        assert not self.problems, "\n".join(self.problems[:10])
        return self

    @property
    def output(self):
        """What the job printed, without the kernel's lines."""
        return [line for line in self.console.splitlines()
                if not re.match(r"\[ *\d+\.\d+\]|ALLOW |RESULT ", line)]


class Laptop(Build):
    def boot(self, panel, script, flags=(), timeout=300, dtb=None,
             dts=SIM / "laptop.dts"):
        """Run a shell script on a board with that panel and those flags.

        The flags shape the tree in dts, unless dtb names a compiled one.
        """
        with tempfile.TemporaryDirectory() as folder:
            if not dtb:
                dtb = f"{folder}/dtb"
                self._write_device_tree(dtb, dts, panel, flags)
            job = Path(folder, "job")
            # fw_devlink would hold our probe back, and hide its own deferrals.
            # slab_debug turns off sheaves, whose stale pointers hide leaks.
            command = [
                "env", f"LD_PRELOAD={self.work}/host-xstate.so",
                self.kernel / "linux", "mem=256M", "time-travel=inf-cpu",
                f"dtb={dtb}", f"uml_dir={folder}", "root=/dev/root",
                "rootfstype=hostfs", "ro", f"init={SIM}/init", "console=tty",
                "con=null", "con0=null,fd:1", "no_console_suspend",
                "kunit.enable=1", "kunit.autorun=1", "slab_debug=F",
                "fw_devlink=" + ("off" if "NO_DEVLINK" in flags else "on"),
                f"JOB={job}"]

            # kmemleak is a third of a boot's cost, and reports only if asked.
            # So a job starts without it, and starts over if it does ask.
            if "leaks" not in script:
                job.write_text(self._preamble(panel) + NO_LEAKS + script)
                console = capture(command + ["kmemleak=off"], timeout)
                if WANTS_LEAKS not in console:
                    return judge(console)
            job.write_text(self._preamble(panel) + script)
            return judge(capture(command, timeout))

    def _preamble(self, panel):
        variables = {
            "PATH": f"{self.work}:/usr/sbin:/usr/bin:/sbin:/bin",
            "MODPROBE_OPTIONS": f"-d {self.root} -C /dev/null",
            "PANEL": panel,
            "LINK": "lvds" if panel in LVDS_PANELS else "edp",
            "EDIDS": TOP / "tests/edid",
            "SHARED": SHARED,
        }
        return "".join(f"export {name}={shlex.quote(str(value))}\n"
                       for name, value in variables.items()) + \
            f". {shlex.quote(str(SIM))}/guest.sh\n"

    @staticmethod
    def _write_device_tree(path, dts, panel, flags):
        defines = {"COMPATIBLE": f'"auo,{panel.lower()}"'}
        if panel in LVDS_PANELS:
            defines["LVDS"] = "1"
        for flag in flags:
            name, _, value = flag.partition("=")
            defines[name] = f'"{value}"' if name == "COMPATIBLE" else value
        source = shell("cpp", "-P", "-nostdinc", "-undef", "-x",
                       "assembler-with-cpp", f"-I{SIM}", dts,
                       *(f"-D{k}={v}" for k, v in defines.items()))
        subprocess.run(["dtc", "-q", "-o", path], input=source, text=True,
                       check=True)


@once
def built_laptop():
    return Laptop(KERNEL).build()


def capture(command, timeout):
    """The console up to the job's last line. The timeout only ends a hang."""
    lines = []
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          errors="replace", start_new_session=True) as kernel:
        def kill():
            try:
                os.killpg(kernel.pid, signal.SIGKILL)
            except ProcessLookupError:
                pass

        watchdog = threading.Timer(timeout, kill)
        watchdog.start()
        try:
            for line in kernel.stdout:
                lines.append(line.rstrip())
                if LAST_LINE.search(line):
                    break
        finally:
            watchdog.cancel()
            kill()
    return "\n".join(line for line in lines if line)


def judge(console):
    lines = console.splitlines()
    started = next((number for number, line in enumerate(lines)
                    if "as init process" in line), 0)
    allowed = " ".join(re.findall(r"^ALLOW (.*)", console, re.M)).split()
    violations = re.findall(r"VIOLATION (\w+): (.*)", console)

    problems = [f"{rule}: {text}" for rule, text in violations
                if rule not in allowed]
    problems += [line for line in lines
                 if SPLAT.search(line) or line.startswith(("FAILED", "kms:"))]
    last = LAST_LINE.search(console)
    if not last:
        problems.append("the machine hung or died")
    elif last[1] != "ok" and last[2] != "off":
        problems.append(last[0])
    return Run("\n".join(lines[started + 1:] or lines), problems,
               sorted({rule for rule, _ in violations}))


def in_parallel(function, items):
    """Like map(), with a machine on each core."""
    with ThreadPoolExecutor(JOBS) as pool:
        yield from pool.map(function, items)
