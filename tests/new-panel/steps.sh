# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Add a made-up panel to a copy of the tree, as Documentation/adding-a-panel.rst
# says to, and light it. Its delays and its mode are unlike any real panel's here.

panel=B999XYZ01.0
edid=$TOP/tests/new-panel/$panel.hex

# The modules' build folder is named after the tree, so a fixed path keeps it for next time.
lock_cache new-panel
tree=$CACHE/new-panel
rm -rf "$tree"
"$TOP/scripts/copy-tree.sh" "$tree"
cd "$tree" || exit

is_unknown() {
	refuses 'unknown panel' make -s demo PANEL=$panel
}

add_the_panel() {
	"$TOP/scripts/copy-tree.sh" "$WORK/before"

	cat >>drivers/gpu/drm/panel/auo/data/datasheets.h <<-END

		AUO_PANEL("auo,${panel,,}",
		  .name = "$panel",
		  .link = &edp,
		  .lanes = 2,
		  .bpc = 6,
		  .width_mm = 309,
		  .height_mm = 173,
		  .modes = {
		    { 107800, { 1600, 48, 32, 1840, false }, { 900, 3, 6, 926, false } },
		  },
		  .num_modes = 1,
		  .clock_khz = { .typ = 107800 },
		  .hblank = { 100, 240, 400 },
		  .vblank = { 10, 26, 100 },
		  .vdd_mv = { 3000, 3300, 3600 },
		  .led_mv = { 5000, 12000, 21000 },
		  .t = {
		    EDP_COMMON_LIMITS,
		    [12] = { .min_us = MS(330) },
		    [15] = { .min_us = MS(20) },
		    [16] = { .min_us = MS(15) },
		  },
		  .pwm = { .hz = { 200, 1000, 10000 }, .min_duty_percent = 8 },
		  .edid = { { "$panel" }, .product_codes = { 0x9999 } })
	END
	sed -i "s/^\( *- auo,\)b140han01\.2$/&\n\1${panel,,}/" \
		Documentation/devicetree/bindings/display/panel/auo,edp-panel.yaml
	sed -i "/sim_datasheet datasheets\[\] = {/a \
		{ \"$panel\", false, 2, EDP_TABLE(330000, 20000, 15000), { 200, 10000 }, 8, 8, \
		{ { 100, 240, 400 }, { 10, 26, 100 } } }," tests/sim/sim-datasheets.c
	cp "$edid" tests/edid

	same "$(diff -rq -x __pycache__ -x build "$WORK/before" . | wc -l)" 4
}

the_demo_lights_it() {
	make -s demo PANEL=$panel KERNEL="${KERNEL:-6.12}" >"$WORK/demo"
	has "$WORK/demo" "$panel panel, by EDID"
	has "$WORK/demo" '1600x900'
	has "$WORK/demo" '^T12 +330\.000 +- +330\.[0-9]+ .* ok '
	has "$WORK/demo" '^T16 +15\.000 +- +15\.[0-9]+ .* ok '
	has "$WORK/demo" '^duty +8\.000 +100\.000 +8\.0[0-9]+ .* ok '
	has build/$panel.svg 'T16 15\.[0-9]'
}

# passes_with_it PYTEST_ARGUMENT...
passes_with_it() {
	JOBS=1 tests/run "$@" -rA >"$WORK/results" || fail "$(tail -n 100 "$WORK/results")"
	has "$WORK/results" "^PASSED .*$panel"
}

the_tool_knows_it() {
	local tool

	tool=$(PYTHONPATH=tests python3 -c 'import helpers; print(helpers.build_tool())')
	"$tool" identify "$edid" >"$WORK/said"
	has "$WORK/said" "$panel"
	"$tool" show $panel >"$WORK/said"
	has "$WORK/said" 'T12 .*330'
	"$tool" show --dts $panel >"$WORK/said"
	has "$WORK/said" "compatible = \"auo,${panel,,}\""
}
