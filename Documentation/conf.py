# SPDX-License-Identifier: GPL-2.0-only
"""Sphinx's settings for the manual."""

from pathlib import Path

project: str = "panel-auo"
release: str = (Path(__file__).parent.parent / "VERSION").read_text().strip()
highlight_language: str = "none"
html_theme: str = "nature"
html_show_copyright: bool = False
