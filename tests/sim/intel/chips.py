# SPDX-License-Identifier: GPL-2.0-only
"""The GPUs and chipsets that can be simulated."""

from collections import namedtuple

# "pwm_clocks" are in Hz, with the bit (register, mask) clear and set.
Chip = namedtuple("Chip", "gpu_id chipset_id generation pwm_bit pwm_clocks "
                          "wide_pwm vbt_version")

CHIPS = {
    "haswell": Chip(0x0a16, 0x9c43, 7, (0xc2004, 1 << 5),
                    (24e6 / 128, 24e6 / 16), False, 179),
    "haswell-h": Chip(0x0416, 0x8c4f, 7, (0xc2004, 1 << 5),
                      (135e6 / 128, 135e6 / 16), False, 179),
    "kabylake": Chip(0x5916, 0x9d4e, 9, (0xc2000, 1 << 0),
                     (24e6 / 16, 24e6 / 128), False, 209),
    "coffeelake": Chip(0x3e9b, 0xa30d, 9, (0xc2014, 1 << 8),
                       (19.2e6, 24e6), True, 221),
}
