# SPDX-License-Identifier: GPL-2.0-only
"""A compiled device tree, read with libfdt."""

import functools
import re
import struct

import libfdt

QUIET = libfdt.QUIET_NOTFOUND
NODE_NAME = re.compile(r"[\w,.+-]+(@[\w,.+-]*)?", re.A)
PROPERTY_NAME = re.compile(r"[\w,.+?#-]+", re.A)


class Unusable(Exception):
    """The tree cannot be replayed. The message says why."""


class Node:
    def __init__(self, tree, offset):
        self.tree = tree
        self.offset = offset
        try:
            self.name = tree.fdt.get_name(offset)
            self.properties = dict(self._read_properties())
        except SystemError:
            # pylibfdt's answer to a name that is not UTF-8
            raise Unusable("damaged: a property's name is not text") from None

    def _read_properties(self):
        fdt = self.tree.fdt
        at = fdt.first_property_offset(self.offset, QUIET)
        while at >= 0:
            found = fdt.get_property_by_offset(at)
            yield found.name, bytes(found)
            at = fdt.next_property_offset(at, QUIET)

    def check_names(self):
        """Here and below it, as they are to be written out as source."""
        if not (NODE_NAME.fullmatch(self.name) and
                all(map(PROPERTY_NAME.fullmatch, self.properties))):
            raise Unusable(f"damaged: {self.path!a} holds an invalid name")
        for child in self.children:
            child.check_names()

    def __contains__(self, name):
        return name in self.properties

    @functools.cached_property
    def parent(self):
        return self.tree.node(self.tree.fdt.parent_offset(self.offset, QUIET))

    @property
    def children(self):
        at = self.tree.fdt.first_subnode(self.offset, QUIET)
        while at >= 0:
            yield self.tree.node(at)
            at = self.tree.fdt.next_subnode(at, QUIET)

    @property
    def lineage(self):
        """This node, its parent, and so on up to the root."""
        parent = self.parent
        return [self] + (parent.lineage if parent else [])

    @property
    def path(self):
        return "/".join(node.name for node in reversed(self.lineage)) or "/"

    @property
    def enabled(self):
        return all(node.strings("status") in ([], ["okay"], ["ok"])
                   for node in self.lineage)

    @property
    def compatible(self):
        return (self.strings("compatible") or [self.name])[0]

    def child(self, name):
        """The first of that name, at any address."""
        return next((node for node in self.children
                     if node.name.partition("@")[0] == name), None)

    def strings(self, name):
        text = self.properties.get(name, b"").decode(errors="replace")
        return text.split("\0")[:-1]

    def cells(self, name):
        value = self.properties.get(name, b"")
        return struct.unpack_from(f">{len(value) // 4}I", value)

    def number(self, name):
        return (self.cells(name) or [0])[0]

    def is_a(self, pattern):
        return any(re.fullmatch(pattern, compatible)
                   for compatible in self.strings("compatible"))

    def follow(self, name):
        """The node that a property points at; None if it is absent."""
        if name not in self:
            return None
        node = self.tree.by_phandle(self.number(name))
        if not node:
            raise Unusable(f"{name} of {self.path} points at no node")
        return node

    def provider(self, name):
        """As follow(), for a node that must have a driver."""
        node = self.follow(name)
        if node and not node.enabled:
            raise Unusable(f"{name} of {self.path} points at {node.path}, "
                           "which is disabled")
        return node

    def specifier(self, name, kind):
        """Of a property such as pwms: the provider, and the cells for it."""
        provider = self.provider(name)
        count = provider.number(f"#{kind}-cells")
        cells = self.cells(name)[1:1 + count]
        if not count or len(cells) < count:
            raise Unusable(f"{name} of {self.path} names no {kind.upper()}")
        return provider, cells


class Tree:
    def __init__(self, path):
        self.file = path
        self.fdt = libfdt.FdtRo(path.read_bytes())
        self._nodes = {}

    def node(self, offset):
        if offset >= 0 and offset not in self._nodes:
            self._nodes[offset] = Node(self, offset)
        return self._nodes.get(offset)

    def at(self, path):
        return self.node(self.fdt.path_offset(path, QUIET))

    def by_phandle(self, phandle):
        return self.node(self.fdt.node_offset_by_phandle(
            phandle, QUIET + (libfdt.BADPHANDLE,)))

    def find(self, compatibles):
        """The nodes with any of those compatibles, in the tree's order."""
        blob = self.fdt.as_bytearray()
        offsets = set()
        for compatible in compatibles:
            if compatible.encode() not in blob:
                continue
            at = -1
            while (at := libfdt.fdt_node_offset_by_compatible(
                    blob, at, compatible)) >= 0:
                offsets.add(at)
        return [self.node(at) for at in sorted(offsets)]
