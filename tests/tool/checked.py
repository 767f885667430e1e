# SPDX-License-Identifier: GPL-2.0-only
"""What auo-panel check makes of the tree in the current directory."""

import tempfile

from harness import in_shell, tool, tool_json
from helpers import same


def verdicts(machine):
    """All but the words, which may quote why a file could not be read."""
    return machine["module"], (machine["applied"] or {}).get("in_force"), [
        (panel["model"], panel["driver"], panel["result"], panel["limits"])
        for panel in machine["panels"]]


class Panel:
    """The one panel of the tree, which has to come out with this result.

    So has a saved copy, which shows that save takes all that check reads.
    """

    def __init__(self, result):
        status = int(result != "ok")
        self.text = tool("check", "--root", ".", status=status).stdout
        self.machine = tool_json("check", "--root", ".", status=status)
        self.json, = self.machine["panels"]
        same((self.json["result"], self.machine["ok"]), (result, not status))

        copy = tempfile.mkdtemp(dir="..") + "/copy"
        saved = in_shell(f"auo-panel save --root . {copy}")
        assert saved.returncode in (0, 1), saved.stderr
        same(verdicts(tool_json("check", "--root", copy, status=status)),
             verdicts(self.machine))

    def rows(self, verdict):
        return {row["name"]: row["value"] for row in self.json["limits"]
                if row["verdict"] == verdict}

    def row(self, name):
        row, = (row for row in self.json["limits"] if row["name"] == name)
        return row["verdict"], *row["readings"]

    def commands(self):
        return [note["command"] for note in self.json["notes"]
                if note["command"]]
