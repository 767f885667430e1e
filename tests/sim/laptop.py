# SPDX-License-Identifier: GPL-2.0-only
"""Builds the simulated laptop, and boots it once for each job."""

import dataclasses
import os
import re
import shlex
import shutil
import signal
import subprocess
import tempfile
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

SIM = Path(__file__).resolve().parent
TOP = SIM.parent.parent
PANELS = ["B156HAT01.0", "B140HAN01.2", "B156XTK01.0", "B156ZAN03.1",
          "B156XW01-V1"]
LVDS = "B156XW01-V1"
JOBS = int(os.environ.get("JOBS") or os.cpu_count())

SPLAT = re.compile(r"BUG:|WARNING:|KASAN:|Kernel panic|Oops|"
                   r"possible (circular|recursive) locking")
# The last line of a job: from init, or from the board as it shuts down.
LAST_LINE = re.compile(r"RESULT (ok|failed)|firmware found the panel (\w+)")


def shell(*command):
    """Run a set-up step, which says for itself what went wrong."""
    done = subprocess.run([str(word) for word in command], text=True,
                          stdout=subprocess.PIPE)
    if done.returncode:
        raise SystemExit(done.returncode)
    return done.stdout.strip()


def need_packages(*packages):
    shell("bash", "-c", '. "$0"; need_packages "$@"', TOP / "scripts/lib.sh",
          *packages)


@dataclasses.dataclass
class Run:
    console: str
    problems: list
    violations: list

    @property
    def output(self):
        """What the job printed, without the kernel's lines."""
        return [line for line in self.console.splitlines()
                if not re.match(r"\[ *\d+\.\d+\]|ALLOW |RESULT ", line)]


class Laptop:
    def __init__(self, kernel, variant="sim"):
        need_packages("device-tree-compiler", "libdrm-dev", "libdrm-tests",
                      "kmod")
        self.kernel = Path(shell(TOP / "scripts/uml-kernel.sh", kernel))
        checkout = str(TOP).strip("/").replace("/", "-")
        self.work = self.kernel / "out-of-tree" / checkout / variant
        self.source = self.work / "source"

    def build_modules(self, *make_arguments):
        shell(TOP / "scripts/uml-modules.sh", self.kernel, self.source,
              *make_arguments)

    def rebuild_modules(self):
        """After an edit to the copy in self.source."""
        shell("env", "-u", "MAKEFLAGS", "make", "-s", f"-j{JOBS}", "-C",
              self.kernel, "ARCH=um", f"M={self.source}", "PANEL_AUO_TESTS=m",
              "modules")
        self.install_modules()

    def build(self):
        self.build_modules()
        shell("cc", "-O2", "-Wall", "-Werror", "-static",
              "-I/usr/include/libdrm", "-o", self.work / "kms",
              SIM / "kms.c", SIM / "kms-random.c")
        shell("env", "-u", "MAKEFLAGS", "make", "-s", "-C", TOP / "tools",
              f"O={self.work}")
        self.install_modules()
        return self

    def install_modules(self):
        """Put them beside the kernel's own, for a real modprobe to find."""
        stock = next((self.kernel / "root/lib/modules").iterdir())
        modules = self.work / "lib/modules" / stock.name
        shutil.rmtree(modules, ignore_errors=True)
        shutil.copytree(stock, modules, symlinks=True)
        for module in self.source.rglob("*.ko"):
            shutil.copy(module, modules / "kernel")
        shell("/sbin/depmod", "-b", self.work, stock.name)

    def boot(self, panel, script, flags=(), timeout=300):
        """Run a shell script on a board with that panel and those flags."""
        with tempfile.TemporaryDirectory() as folder:
            self._write_device_tree(f"{folder}/dtb", panel, flags)
            Path(folder, "job").write_text(self._preamble(panel) + script)
            # fw_devlink would hold our probe back, and hide its own deferrals.
            # slab_debug turns off sheaves, whose stale pointers hide leaks.
            return judge(capture([
                self.kernel / "linux", "mem=512M", "time-travel=inf-cpu",
                f"dtb={folder}/dtb", f"uml_dir={folder}", "root=/dev/root",
                "rootfstype=hostfs", "ro", f"init={SIM}/init", "console=tty",
                "con=null", "con0=null,fd:1", "no_console_suspend",
                "kunit.enable=1", "kunit.autorun=1", "slab_debug=F",
                "fw_devlink=" + ("off" if "NO_DEVLINK" in flags else "on"),
                f"JOB={folder}/job"], timeout))

    def _preamble(self, panel):
        variables = {
            "PATH": f"{self.work}:/usr/sbin:/usr/bin:/sbin:/bin",
            "MODPROBE_OPTIONS": f"-d {self.work} -C /dev/null",
            "PANEL": panel,
            "EDIDS": TOP / "tests/edid",
            "SHARED": shared_folder(),
        }
        return "".join(f"export {name}={shlex.quote(str(value))}\n"
                       for name, value in variables.items()) + \
            f". {shlex.quote(str(SIM))}/guest.sh\n"

    @staticmethod
    def _write_device_tree(path, panel, flags):
        defines = {"COMPATIBLE": f'"auo,{panel.lower()}"'}
        if panel == LVDS:
            defines["LVDS"] = "1"
        for flag in flags:
            name, _, value = flag.partition("=")
            defines[name] = f'"{value}"' if name == "COMPATIBLE" else value
        source = shell("cpp", "-P", "-nostdinc", "-undef", "-x",
                       "assembler-with-cpp", SIM / "laptop.dts",
                       *(f"-D{k}={v}" for k, v in defines.items()))
        subprocess.run(["dtc", "-q", "-o", path], input=source, text=True,
                       check=True)


def shared_folder():
    folder = os.environ.get("PANEL_AUO_SHARED")
    return os.path.abspath(folder) if folder else ""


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


def report(name, run, verbose=False):
    """Print a job's verdict as TAP does, and its console if it failed."""
    print(f"{'not ok' if run.problems else 'ok'} {name}")
    if run.problems or verbose:
        for line in run.console.splitlines()[-200:] + run.problems[:10]:
            print(f"# {line}")
    return not run.problems
