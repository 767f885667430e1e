# SPDX-License-Identifier: GPL-2.0-only
"""
A simulated Intel laptop, for Debian's stock kernel and its unmodified i915.

QEMU runs the guest, and this process answers for the GPU and the panel.
Start at machine.py.
"""
