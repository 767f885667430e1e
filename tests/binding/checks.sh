# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The binding, the example overlays and the converted board, under dt-schema.

kernel=$("$TOP/scripts/kernel-source.sh" 6.12)
bindings=Documentation/devicetree/bindings
binding=$WORK/schemas/display/panel/auo,edp-panel.yaml
examples=$TOP/Documentation/examples
driver=$TOP/drivers/gpu/drm/panel/auo

# Ours, and only those of the kernel's that apply: all of them take minutes.
mkdir "$WORK/schemas"
(cd "$kernel/$bindings" && cp --parents -t "$WORK/schemas" display/dp-aux-bus.yaml \
	display/panel/{panel-common,panel-timing,display-timings}.yaml \
	regulator/{regulator,fixed-regulator}.yaml)
cp "$TOP/$bindings/display/panel/auo,edp-panel.yaml" "$binding"

# dt-schema's tools complain, but exit with 0.
silent() {
	"$@" >"$WORK/said" 2>&1 || echo "$1 failed" >>"$WORK/said"
	lacks "$WORK/said" .
}

# compile SOURCE BLOB [DTC_OPTION...]
compile() {
	cpp -nostdinc -undef -x assembler-with-cpp -D__DTS__ -I "$kernel/include" \
		-I "$kernel/arch/arm64/boot/dts" -I "$TOP/tests/binding" "$1" -o "$WORK/expanded.dts"
	silent dtc -@ "${@:3}" -o "$2" "$WORK/expanded.dts"
}

# validate BLOB [OPTION...]
validate() {
	silent dt-validate -s "$WORK/schema.json" "${@:2}" "$1"
}

# Silence means little unless the binding was applied to some node.
validate_panel() {
	dt-validate -s "$WORK/schema.json" --show-matched "${@:2}" "$1" >"$WORK/matched" 2>&1
	has "$WORK/matched" 'schemas/display/panel/auo,edp-panel.yaml'
	validate "$@"
}

binding_is_valid() {
	silent dt-doc-validate -u "$WORK/schemas" "$binding"
}

own_example_is_valid() {
	dt-extract-example "$binding" >"$WORK/example.dts"
	compile "$WORK/example.dts" "$WORK/example.dtb" -q
	validate_panel "$WORK/example.dtb"
}

# from_binding PYTHON_EXPRESSION
from_binding() {
	/usr/bin/python3 -c "import sys, yaml
properties = yaml.safe_load(sys.stdin)['properties']
print(*$1, sep='\n')" <"$binding" | sort
}

driver_compatibles() {
	sed -n 's/.*\({ \.compatible = \|^AUO_PANEL(\)"\([^"]*\)".*/\2/p' "$driver"/{bind.c,data/datasheets.h} | sort
}

compatibles_agree() {
	diff <(driver_compatibles) \
		<(from_binding "sum((kind.get('enum', []) for kind in properties['compatible']['oneOf']), [])")
}

delays_agree() {
	diff <(sed -n 's/^module_param_named(\(t[0-9]*\)_ms,.*/auo,\1-ms/p' "$driver"/*.c | sort) \
		<(from_binding "[name for name in properties if name.startswith('auo,t')]")
}

overlay_is_valid() {
	compile "$TOP/tests/binding/base.dts" "$WORK/base.dtb" -Wno-graph_endpoint
	# dtc cannot follow a graph out of an overlay.
	compile "$examples/${1#auo,}.dtso" "$WORK/overlay.dtbo" -Wno-graph_port -Wno-graph_endpoint
	silent fdtoverlay -i "$WORK/base.dtb" -o "$WORK/board.dtb" "$WORK/overlay.dtbo"
	dtc -q -O dts -o "$WORK/board.dts" "$WORK/board.dtb"
	has "$WORK/board.dts" "compatible = \"$1\""
	validate_panel "$WORK/board.dtb"
}

# judge MODEL PROPERTIES COMPLAINT
judge() {
	cat >"$WORK/node.dts" <<-END
		#include "base.dts"
		/ { panel: panel { compatible = "auo,$1"; power-supply = <&supply>; }; };
		&panel { $2 };
	END
	compile "$WORK/node.dts" "$WORK/node.dtb" -q
	if [ -n "$3" ]; then
		refuses "$3" validate "$WORK/node.dtb"
	else
		validate "$WORK/node.dtb"
	fi
}

# cells BLOB LABEL PROPERTY, with the label of the first cell's node in its place
cells() {
	local phandle rest label

	read -r phandle rest < <(fdtget "$1" "$(fdtget "$1" /__symbols__ "$2")" "$3")
	label=$(dtc -q -O dts "$1" | awk -v want="$(printf 'phandle = <0x%02x>;' "$phandle")" \
		'/\{$/ { node = $1 } index($0, want) { print node }')
	echo "${label:?} $rest"
}

# keeps_wiring OLD NEW
keeps_wiring() {
	local was now pair

	validate_panel "$2" --limit auo,edp-panel.yaml
	same "$(fdtget "$1" /backlight compatible)" pwm-backlight
	for pair in pwms:pwms enable-gpios:backlight-enable-gpios pinctrl-0:pinctrl-0; do
		was=$(cells "$1" backlight "${pair%:*}")
		now=$(cells "$2" panel "${pair#*:}")
		same "$now" "$was"
	done
}

compile_aspire() {
	compile "$kernel/arch/arm64/boot/dts/qcom/sc7180-acer-aspire1.dts" "$WORK/old.dtb" -q
}

board_is_converted() {
	compile_aspire
	compile "$examples/sc7180-acer-aspire1-auo.dts" "$WORK/new.dtb" -q
	keeps_wiring "$WORK/old.dtb" "$WORK/new.dtb"
	refuses FDT_ERR_NOTFOUND fdtget "$WORK/new.dtb" /backlight compatible
}

overlay_converts_board() {
	compile_aspire
	compile "$examples/sc7180-acer-aspire1-overlay.dtso" "$WORK/overlay.dtbo"
	silent fdtoverlay -i "$WORK/old.dtb" -o "$WORK/new.dtb" "$WORK/overlay.dtbo"
	keeps_wiring "$WORK/old.dtb" "$WORK/new.dtb"
	same "$(fdtget "$WORK/new.dtb" /backlight status)" disabled
}

silent dt-mk-schema -j -o "$WORK/schema.json" "$WORK/schemas"
