# SPDX-License-Identifier: GPL-2.0-only
"""The forms in which people hold an EDID: each a function from its bytes."""

import base64
import email.message
import html
import json
import plistlib
import quopri
import textwrap
import urllib.parse

from edids import lines, monitor, xorg, xrandr
from helpers import output


def rows(edid, row, width=16, byte="{:02x}", separator=" "):
    """`row` may use the offset, the row's number, the bytes and their text."""
    def one(at):
        part = edid[at:at + width]
        return row.format(
            at=at, number=at // width, end=at + width - 1,
            data=separator.join(map(byte.format, part)),
            text="".join(chr(b) if 32 <= b < 127 else "." for b in part))
    return "".join(one(at) + "\n" for at in range(0, len(edid), width))


def fold(text, width, end="\n"):
    return "".join(line[at:at + width] + end for line in text.splitlines()
                   for at in range(0, len(line), width))


def b64(edid):
    return base64.b64encode(edid).decode()


def registry(edid):
    data = lines(edid, "  ", ",", ",\\\r\n").strip(" ,\\\r\n")
    return ("Windows Registry Editor Version 5.00\r\n\r\n"
            f'[HKEY_LOCAL_MACHINE\\SYSTEM]\r\n"EDID"=hex:{data}\r\n')


def old_edid_decode(edid):
    fields = {"header": 8, "serial number": 10, "version": 2,
              "basic params": 5, "chroma info": 10, "established": 3,
              "standard": 16, **{f"descriptor {n}": 18 for n in range(1, 5)},
              "extensions": 1, "checksum": 1}
    text = "Extracted contents:\n"
    for label, size in fields.items():
        text += f"{label + ':':17}{edid[:size].hex(' ')}\n"
        edid = edid[size:]
    return text + "\n" + lines(edid, "", " ")


def intel_hex(edid):
    records = (bytes([16, 0, at, 0]) + edid[at:at + 16]
               for at in range(0, len(edid), 16))
    return "".join(f":{record.hex()}{-sum(record) % 256:02x}\n".upper()
                   for record in records) + ":00000001FF\n"


def inf(edid):
    return "".join(
        f'HKR,EDID_OVERRIDE,"{at // 128}",0x01,'
        + rows(edid[at:at + 128], "{data}", 128, "0x{:02X}", ",")
        for at in range(0, len(edid), 128))


def annotated(edid):
    fields = {"header": 8, "<- maker": 2, "(product 31EB)": 2, "and so on": 42,
              **{f"descriptor {n}": 18 for n in range(1, 5)}, "checksum": 2}
    text = ""
    for remark, size in fields.items():
        text += f"{edid[:size].hex(' ')}  {remark}\n"
        edid = edid[size:]
    return text + lines(edid, "", " ")


def mail(text):
    message = email.message.EmailMessage()
    message.set_content("The screen stays dark.")
    message.add_attachment(text, cte="base64", filename="log")
    message.set_boundary("part")
    return message.as_string()


def table(row, *layout, head=""):
    return lambda edid: head + rows(edid, row, *layout)


def program(command):
    return lambda edid: output("sh", "-c", command, stdin=edid)


def encoded(form, encoding="utf-8"):
    def write(edid):
        content = form(edid)
        return content.encode(encoding) if isinstance(content, str) \
            else content
    return write


COLUMNS = " ".join(f"{column:02X}" for column in range(16))

HEX = {
    "one line of hex": bytes.hex,
    "upper case with colons": lambda edid: edid.hex(":").upper(),
    "one digit a line": lambda edid: "\n".join(edid.hex()),
    "ragged lines": lambda edid: edid.hex("\n", -7),
    "hex without leading zeros": table("{data}", 16, "{:x}"),
    "hex with comments": table("{data} # feed", head="# panel\n"),
    "hex with unmarked remarks": annotated,
    "CRLF": lambda edid: lines(edid, end="\r\n"),
    "bare CR": lambda edid: lines(edid, end="\r"),
    "no-break spaces": lambda edid: lines(edid, "", "\xa0"),
    "colour codes": lambda edid: lines(edid, "\33[1;32m", "\33[0m \33[31m",
                                       "\33[m\n"),
    "a byte-order mark": encoded(lines, "utf-8-sig"),
    "UTF-16 with a mark": encoded(xrandr, "utf-16"),
    "big-endian UTF-16": encoded(lines, "utf-16-be"),
    "a registry export": encoded(registry, "utf-16"),
    "reg query": lambda edid: f"  EDID  REG_BINARY  {edid.hex().upper()}\n",
    "ioreg": lambda edid: f'| |   "IODisplayEDID" = <{edid.hex()}>\n',
    "defaults read": lambda edid: f"EDID = <{edid.hex(' ', -4)}>;\n",
    "autorandr": lambda edid: f"eDP-1 {edid.hex()}\n",
    "BitConverter": lambda edid: edid.hex("-").upper(),
    "Intel HEX": intel_hex,
}

LOGS = {
    "xrandr --verbose": xrandr,
    "xrandr with monitors": lambda edid: xrandr(monitor(), edid, monitor()),
    "an Xorg log": xorg,
    "an Xorg log in the journal": lambda edid: xorg(
        edid, "Mar 03 09:15:00 laptop gdm-x-session[9]: "),
    "an Xorg log in syslog": lambda edid: xorg(
        edid, "Apr 27 08:08:05 host gdm[1775]: ").replace("\t", "#011"),
    "the kernel's log": table("[    2.4001{number:02}] \t[00] GOOD {data}"),
    "the kernel's log among other messages": table(
        "[ 9.1] \t[00] BAD  {data}\n[ 9.2] usb 1-{number}: new device"),
    "a build server's page": table(
        '  <div><span id="dmesg{at}" class="dmesg">&lt;4&gt; [24.0113] \t[00] '
        "BAD  {data}</span></div>"),
    "print_hex_dump": table("[ 3.14] edid: {at:08x}: {data}  {text}"),
    "ddcutil": table("      +{at:04x}   {data}   {text}",
                     head="   +0   +4   +8   +c   0   4   8   c\n"),
    "i2cdump": table("{at:02x}: {data}    {text}",
                     head=f"    {COLUMNS}    0123456789abcdef\n"),
    "a bus analyser's log": table("i2c-1: Data read: {data}\ni2c-1: ACK", 1),
    "a session with i2cget": table("$ i2cget -y 1 0x50 {at}\n0x{data}", 1),
    "an old edid-decode": old_edid_decode,
}

TABLES = {
    "a Markdown table": table("|{at:02X}|{data}|", 16, "{:02X}", "|"),
    "an HTML table": table("<tr><th>{at:02X}</th>{data}</tr>", 16,
                           "<td>{:02X}</td>", ""),
    "rows with one-digit numbers": table("{number:<2X} | {data}",
                                         head=f"     {COLUMNS}\n"),
    "rows of ten": table("{at:03} | {data}", 10, "{:02X}", "  "),
    "rows with a range": table("({at:02X}H-{end:02X}H) {data}", 8),
    "Format-Hex": table("{at:016X} {data} {text}", 16, "{:02X}"),
    "a spreadsheet": table("{at};{data}", 8, '"{:02X}"', ";"),
    "a datasheet's table": lambda edid: rows(
        edid, "{at:02X}\tField\t{data}\t", 1, "{0:02X}\t{0:08b}\t{0}").replace(
            "B\tField", "B\thex, LSB first"),
}

SOURCE = {
    "a C array with offsets": table("\t{data}, /* {at:02x} */", 8,
                                    "0x{:02X}", ", ", head="u8 e[128] = {\n"),
    "a C array with a comment a byte": table("{data}, // byte {at}", 1,
                                             "0x{:02x}"),
    "an ACPI buffer": table("/* {at:04X} */  {data},  // {text}", 8,
                            "0x{:02X}", ", "),
    "Java with casts": table("{data},", 4, "(byte) 0x{:02x}", ", "),
    "an assembler's bytes": table("\tdb {data}", 8, "0{:02X}h", ","),
    "a device tree": lambda edid: f"edid = [{edid.hex(' ')}];\n",
    "a decompiled device tree": lambda edid: output(
        "dtc", "-q", "-O", "dts", "-I", "dtb", stdin=output(
            "dtc", "-q", stdin=b"/dts-v1/; / { edid = [%s]; };"
            % edid.hex().encode())),
    "Verilog": table("rom[{at}] = {data};", 1, "8'h{:02X}"),
    "VHDL": table("{data},", 8, 'x"{:02X}"', ", "),
    "Rust": table("{data},", 8, "{}u8", ", "),
    "D-Bus bytes": table("{data}", 256, "dbus.Byte({})", ", "),
    "a JSON object of bytes": lambda edid: json.dumps(dict(enumerate(edid))),
    "a monitor's INF": lambda edid: fold(inf(edid[:128]), 105)
    + lines(edid[128:], "", ",0x"),
    "a decimal list": lambda edid: str(list(edid)),
    "indented JSON": lambda edid: json.dumps({"edid": list(edid)}, indent=2),
    "PowerShell's number a line": encoded(table("{data}\r", 1, "{}"),
                                          "utf-16"),
    "signed bytes": lambda edid: str([(b ^ 128) - 128 for b in edid]),
    "Python's bytes": repr,
    "a C string": table('\t"{data}"', 16, "\\x{:02x}", ""),
    "octal escapes": table("{data}", 256, "\\{:o}", ""),
    "a JSON string": lambda edid: json.dumps(edid.decode("latin-1")),
    "a URL": lambda edid: "?edid=" + urllib.parse.quote(edid),
}

BASE64 = {
    "base64": base64.encodebytes,
    "base64 for URLs": base64.urlsafe_b64encode,
    "a property list": lambda edid: plistlib.dumps({"a": {"EDID": edid}}),
    "base64 in PHP's JSON": lambda edid: json.dumps(b64(edid)).replace(
        "/", "\\/"),
    "base64 one byte into a file": lambda edid: b64(b"a" + edid),
    "base64 two bytes into a file": lambda edid: b64(b"ab" + edid),
}

PROGRAMS = {command: program(command) for command in (
    "xxd", "xxd -p", "xxd -i", "xxd -e", "xxd -a -u -g1 -c8", "xxd -d",
    "xxd -b", "hexdump", "hexdump -C", "hexdump -x", "hexdump -d", "od",
    "od -b", "od -x", "od -tx1", "od -tu1", "od -Ax -tx1z", "od -An -v -tx1",
    "(printf 12345; cat) | hexdump -C", "edid-decode")}

FORMS = {name: encoded(form) for name, form in {
    "binary": bytes,
    "binary inside another file": lambda edid: b"\x80\0\0\0" + edid + b"\n",
    **HEX, **LOGS, **TABLES, **SOURCE, **BASE64, **PROGRAMS}.items()}

USUAL = ("one line of hex", "xrandr --verbose", "an Xorg log", "edid-decode",
         "the kernel's log", "ddcutil", "xxd", "xxd -i", "hexdump -C",
         "a Markdown table", "a C array with offsets", "a decimal list",
         "a property list")

# What happens to a text on its way to a bug report.
JOURNEYS = {
    "a reply": lambda text: textwrap.indent(text, "> > "),
    "a patch": lambda text: textwrap.indent(text, "+"),
    "a comment": lambda text: textwrap.indent(text, " * "),
    "a forum's code tags": lambda text: f"Mine: [code]{text}[/code] Thanks",
    "a code fence": lambda text: f"Output:\n```text\n{text}\n```\nAny idea?",
    "a JSON export": lambda text: json.dumps({"id": 100, "body": text}),
    "a web page": lambda text: "<p>" + html.escape(text).replace(
        "\n", "<br>").replace("  ", " &nbsp;") + "</p>",
    "quoted-printable mail": lambda text: quopri.encodestring(
        text.encode()).decode(),
    "a mail's attachment": mail,
    "double spacing": lambda text: text.replace("\n", "\n\n"),
    "one paragraph": lambda text: " ".join(text.split()),
    "a terminal of 40 columns": lambda text: fold(text, 40),
    "word wrap at 40 columns": lambda text: "\n".join(
        textwrap.fill(line, 40, break_long_words=False)
        for line in text.splitlines()),
    "cat -n": lambda text: "".join(
        f"{number:6}\t{line}\n"
        for number, line in enumerate(text.splitlines(), 1)),
    "grep -rn": lambda text: "".join(
        f"logs/a.txt-{number}-{line}\n"
        for number, line in enumerate(text.splitlines(), 95)),
    "a logger": lambda text: textwrap.indent(
        text, "2025-01-02T03:04:05.678Z app[12]: "),
}
