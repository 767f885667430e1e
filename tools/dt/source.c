// SPDX-License-Identifier: GPL-2.0-only
/* What feeds a panel, found and read as the kernel's display drivers do. */

#include "dt/source.h"

#define MBPS_PER_BW_CODE	270
#define TC358775_SECOND_PORT	2

/* The first match counts. Lanes and rates are given only where the chip limits them. */
static const struct {
	const char *compatible;
	struct source source;
} chips[] = {
	{ "analogix,anx6345|toshiba,tc358767",
	  { .link = LINK_EDP, .lanes = 2, .lane_mbps = 2700 } },
	{ "parade,ps8640|analogix,anx7625", { .link = LINK_EDP, .lanes = 2 } },
	{ "rockchip,rk3288-dp|rockchip,rk3399-edp", { .link = LINK_EDP, .lane_mbps = 2700 } },
	{ "*-edp|*-edp-tx|*-dp|ti,sn65dsi86|nvidia,tegra*-sor", { .link = LINK_EDP } },
	{ "lvds-decoder", { .link = LINK_OTHER } },
	{ "lvds-encoder|thine,thc63lvdm83d|toshiba,tc35876[45]", { .link = LINK_LVDS } },
	{ "nxp,ptn3460|parade,ps862[25]|waveshare,dsi2lvds", { .link = LINK_LVDS } },
	{ "*lvds*|*-ldb|ti,sn65dsi8[34]|toshiba,tc35877[45]|lontium,lt9211",
	  { .link = LINK_LVDS, .follows_format = true } },
	/* The pins are parallel RGB, but the kernel calls them LVDS, as most boards encode them. */
	{ "nvidia,tegra*-dc", { .link = LINK_LVDS } },
};

const struct dtb_node *source_first_port(const struct dtb_node *node)
{
	return dtb_child(dtb_child(node, "ports") ?: node, "port");
}

bool source_is_dual_lvds_port(const struct dtb_node *port)
{
	return dtb_has(port, "dual-lvds-odd-pixels") || dtb_has(port, "dual-lvds-even-pixels");
}

static const struct dtb_node *remote_endpoint(const struct dtb *dtb, const struct dtb_node *port)
{
	return dtb_follow(dtb, dtb_child(port, "endpoint"), "remote-endpoint");
}

/* Older bindings have no graph. Touch screens have a "panel" too, and are not its source. */
void source_index(struct dtb *dtb)
{
	const struct dtb_node *node, *panel;

	for (node = dtb->nodes; node < dtb_end(dtb); node++) {
		panel = dtb_follow(dtb, node, "nvidia,panel") ?:
			dtb_follow(dtb, node, "fsl,panel") ?: dtb_follow(dtb, node, "sti,panel");
		if (dtb_is_compatible(node, "samsung,exynos5-dp"))
			panel = dtb_follow(dtb, node, "panel");
		if (panel && (!panel->named_by || node->enabled))
			dtb->nodes[panel - dtb->nodes].named_by = node;
	}
}

static bool has_lvds_pins(const struct dtb *dtb, const struct dtb_node *tcon)
{
	struct dtb_property groups = dtb_get(tcon, "pinctrl-0");
	const struct dtb_node *group;
	int i;

	for (i = 0; i < dtb_num_cells(groups); i++) {
		group = dtb_by_phandle(dtb, dtb_cell(groups, i));
		if (dtb_matches(dtb_string(group, "function", 0) ?: "", "lvds*"))
			return true;
	}

	return false;
}

/* For controllers that have both LVDS and parallel outputs. */
static bool uses_lvds_output(const struct dtb *dtb, const struct source *source,
			     const struct dtb_node *panel)
{
	const struct dtb_node *node;

	if (dtb_is_compatible(source->node, ALLWINNER_TCON))
		return dtb_is_compatible(panel, "panel-lvds") || has_lvds_pins(dtb, source->node);
	if (dtb_is_compatible(source->node, "ti,am65x-dss|qcom,mdp4"))
		return source->output && !dtb_u32(source->output->parent, "reg");

	for (node = source->output; node && node != source->node; node = node->parent)
		if (dtb_is_named(node, "oldi"))
			return dtb_is_compatible(source->node, TI_DSS);

	return false;
}

static bool has_two_channels(const struct dtb *dtb, const struct source *source,
			     const struct dtb_node *panel)
{
	const char *output = dtb_string(source->node, "rockchip,output", 0) ?: "";
	const struct dtb_node *port, *remote;

	/* The second is what Rockchip's own kernels read. */
	if (dtb_has(source->node, "fsl,dual-channel") || dtb_has(source->node, "dual-channel") ||
	    !strcmp(output, "duallvds"))
		return true;

	for (port = source_first_port(panel); port; port = port->sibling)
		if (source_is_dual_lvds_port(port))
			return true;

	/* This one ignores those marks, and splits the pixels whenever both outputs are wired. */
	if (!dtb_is_compatible(source->node, "toshiba,tc35877[45]"))
		return false;
	for (port = source_first_port(source->node); port; port = port->sibling) {
		remote = remote_endpoint(dtb, port);
		if (dtb_u32(port, "reg") == TC358775_SECOND_PORT && remote && remote->enabled)
			return true;
	}

	return false;
}

static void read_edp_limits(struct source *source)
{
	struct dtb_property rates = dtb_get(source->output, "link-frequencies");
	int cells = dtb_num_cells(rates);
	u64 hz = cells < 2 ? 0 : (u64)dtb_cell(rates, cells - 2) << 32 | dtb_cell(rates, cells - 1);

	source->lanes = (u32)dtb_num_cells(dtb_get(source->output, "data-lanes")) ?:
			(u32)dtb_num_cells(dtb_get(source->node, "data-lanes")) ?:
			dtb_u32(source->node, "samsung,lane-count") ?: source->lanes;
	source->lane_mbps = hz / 1000000 ?: dtb_u32(source->node, "max-linkrate-mhz") ?:
			    dtb_u32(source->node, "samsung,link-rate") * MBPS_PER_BW_CODE ?:
			    source->lane_mbps;
}

struct source source_of(const struct dtb *dtb, const struct dtb_node *panel)
{
	const struct dtb_node *port = source_first_port(panel);
	const struct dtb_node *output = remote_endpoint(dtb, port) ?: panel->named_by;
	const struct dtb_node *node = output;
	struct source source = {};
	size_t i;

	while (node && !dtb_has(node, "compatible"))
		node = node->parent;
	if (dtb_is_named(panel->parent, "aux-bus"))
		node = panel->parent->parent;

	for (i = ARRAY_SIZE(chips); i--;)
		if (dtb_is_compatible(node, chips[i].compatible))
			source = chips[i].source;
	source.node = node;
	source.output = output;

	if (uses_lvds_output(dtb, &source, panel)) {
		source.link = LINK_LVDS;
		source.follows_format = true;
	} else if (!strcmp(dtb_string(node, "rockchip,output", 0) ?: "", "rgb")) {
		source.link = LINK_OTHER;
		source.follows_format = false;
	}
	source.two_channels = has_two_channels(dtb, &source, panel);
	read_edp_limits(&source);

	return source;
}
