# SPDX-License-Identifier: GPL-2.0-only
"""The panels under test: each has an EDID file, and a row in the checker."""

import re

from build import SIM
from helpers import TOP

PANELS = sorted(path.stem for path in (TOP / "tests/edid").glob("*.hex"))
LVDS_PANELS = re.findall(r'"([^"]+)", true,',
                         (SIM / "sim-datasheets.c").read_text())
EDP_PANELS = [panel for panel in PANELS if panel not in LVDS_PANELS]

# The one to use where any eDP panel would do
USUAL = "B140HAN01.2"
