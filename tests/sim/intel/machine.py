# SPDX-License-Identifier: GPL-2.0-only
"""Boots the laptop, runs steps of shell in it, and says what the panel saw."""

import base64
import io
import re
import selectors
import socket
import stat
import subprocess
import tarfile
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from helpers import put

from . import system
from .chips import CHIPS
from .clock import Clock
from .firmware import Firmware
from .gpu import Gpu
from .panel import Panel
from .pci import IsaBridge

# Only against a hang: nothing that is measured depends on the host's speed.
WATCHDOG_SECONDS = 1200
MEMORY_MB = 384
# The signals of the file "init"
RESTART, END_OF_STEP = 0xf8, 0xfc

COMMAND_LINE = (
    "console=ttyS0 loglevel=5 nokaslr mitigations=off cryptomgr.notests "
    "init_on_alloc=0 no_console_suspend hibernate=nocompress "
    "tsc=reliable no_timer_check "
    # The HPET is the simulator's.
    "hpet=disable initcall_blacklist=hpet_init "
    # Drawing text would be slow, so the steps switch the screen themselves.
    "fbcon=map:1 "
    f"memmap=8K${Firmware.OPREGION_AT:#x}")


@dataclass
class Step:
    """What one step printed, what the panel read during it, and its end."""
    readings: list
    lit: bool
    hz: float
    duty: float
    registers: dict
    written: set
    output: str = ""
    status: int = 0

    def values(self, name):
        return [each.value for each in self.readings if each.name == name]

    def least(self, name):
        return min(self.values(name))

    @property
    def broken(self):
        """The names of the limits that were not kept."""
        return {each.name for each in self.readings
                if not each.least <= each.value <= each.most}


class Laptop:
    def __init__(self, chip="kabylake", kernel="6.12", panel="B140HAN01.2",
                 edid=None, slow_link=False, **firmware):
        self.chip = CHIPS[chip]
        self.system = system.build(kernel)
        self.panel = Panel(panel, edid, slow_link)
        self.firmware = Firmware(self.chip, self.panel, **firmware)
        self.product, self.firmware_version = "Simulated laptop", "1.0"
        self.uuid = "11111111-1111-4111-8111-111111111111"
        # On top of the system's own files. None removes one.
        self.disk = {}
        self.console = ""

    def keep(self, step):
        """Take into later boots the files that a step of new_files printed."""
        archive = io.BytesIO(base64.b64decode(step.output))
        with tarfile.open(fileobj=archive) as tar:
            for entry in tar:
                self.disk[entry.name] = \
                    stat.S_IFREG | entry.mode, tar.extractfile(entry).read()

    def boot(self, steps, command_line=""):
        """From {name: shell} to {name: Step}. The file "init" has helpers."""
        files = self.system.files | self.disk | {
            f"steps/{number:02}": (system.FILE, text.encode())
            for number, text in enumerate(steps.values())}
        if any("sleep_on_disk" in text for text in steps.values()):
            files["resumes"] = system.FILE, b""

        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            put(folder / "initramfs", system.initramfs(
                {path: file for path, file in files.items() if file}))
            put(folder / "report", "")
            put(folder / "opregion", self.firmware.opregion())
            with open(folder / "swap", "wb") as swap:
                swap.truncate(MEMORY_MB << 20)
            results = self.run(folder, command_line)
            report = (folder / "report").read_text(errors="replace")

        parts = re.split(r"@@ (\d+)\n", report)
        assert len(parts) // 2 == len(results) == len(steps) and \
            not re.search("WARNING:|BUG:|Oops", self.console), \
            f"the guest failed:\n{report}\n{self.console}"
        for step, output, status in zip(results, parts[::2], parts[1::2]):
            step.output, step.status = output, int(status)
        return dict(zip(steps, results))

    def run(self, folder, command_line):
        results = []

        def end_of_step():
            gpu.now()
            panel = self.panel
            results.append(Step(panel.readings, panel.lit, panel.hz,
                                panel.duty, dict(gpu.registers), gpu.written))
            panel.readings, gpu.written = [], set()

        def restart():
            self.panel.readings = []
            gpu.reset()

        def watch_monitor():
            data = monitor.recv(4096)
            if b'"SUSPEND"' in data:
                gpu.waking = True
                monitor.sendall(b'{"execute": "system_wakeup"}')
            return data

        def watch_console():
            data = qemu.stdout.read1()
            self.console += data.decode(errors="replace").replace("\r", "")
            return data and not re.search(r"---\[ end ", self.console)

        clock = Clock()
        gpu = Gpu(self.chip, self.panel, clock, self.firmware)
        bridge = IsaBridge(self.chip.chipset_id,
                           {END_OF_STEP: end_of_step, RESTART: restart})
        monitor, monitor_end = socket.socketpair()
        monitor.sendall(b'{"execute": "qmp_capabilities"}')
        ends = gpu.qemu_end, bridge.qemu_end, clock.qemu_end, monitor_end
        fds = [end.fileno() for end in ends]
        self.console = ""

        with subprocess.Popen(
                self.qemu_command(command_line, *fds), cwd=folder,
                pass_fds=fds, stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as qemu:
            for end in ends:
                end.close()
            try:
                serve({gpu.socket: gpu.serve, bridge.socket: bridge.serve,
                       monitor: watch_monitor, qemu.stdout: watch_console})
            finally:
                qemu.kill()
            self.console += qemu.stdout.read().decode(errors="replace")
        return results

    def qemu_command(self, command_line, gpu, bridge, qtest, monitor):
        def escaped(text):
            return text.replace(",", ",,")

        return [
            "qemu-system-x86_64", "-nodefaults", "-display", "none",
            "-machine", "q35,memory-backend=ram,sata=off,smm=off",
            "-object", f"memory-backend-memfd,id=ram,size={MEMORY_MB}M",
            "-accel", "tcg", "-icount", "shift=0,sleep=off",
            "-global", "hpet.msi=on",
            "-chardev", f"socket,id=qtest,fd={qtest}",
            "-object", "qtest,id=clock,chardev=qtest,log=none",
            "-chardev", f"socket,id=monitor,fd={monitor}",
            "-mon", "monitor,mode=control",
            "-device", f"x-pci-proxy-dev,id=gpu,addr=2,fd={gpu}",
            # Ahead of QEMU's own ISA bridge, since i915 takes the first.
            "-device", f"x-pci-proxy-dev,id=chipset,addr=3,fd={bridge}",
            "-device", "loader,file=opregion,force-raw=on,"
                       f"addr={Firmware.OPREGION_AT}",
            "-drive", "file=swap,format=raw,if=virtio,cache=unsafe",
            "-smbios", f"type=0,version={escaped(self.firmware_version)}",
            "-smbios", f"type=1,product={escaped(self.product)}",
            "-uuid", self.uuid,
            "-serial", "stdio", "-serial", "file:report",
            "-kernel", self.system.kernel, "-initrd", "initramfs",
            "-append", f"{COMMAND_LINE} {command_line}",
        ]


def serve(handlers):
    """Call each file's handler when it is readable, until one says to stop."""
    with selectors.DefaultSelector() as selector:
        for file, handler in handlers.items():
            selector.register(file, selectors.EVENT_READ, handler)
        deadline = time.monotonic() + WATCHDOG_SECONDS
        while time.monotonic() < deadline:
            if not all(key.data() for key, _ in selector.select(10)):
                break
