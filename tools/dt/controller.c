// SPDX-License-Identifier: GPL-2.0-only
/*
 * What display drivers take from the tree in place of asking the panel. Most
 * ask, and need nothing here. Each function names the kernel file that it serves.
 */

#include <stdio.h>

#include "dt/conversion.h"
#include "util/model.h"

/* As lvds-codec.c asks of a controller, for an encoder that the tree does describe */
#define ENCODER_BUS_WIDTH	24
/* What exynos5250-snow picks for its 1366x768 panel */
#define PTN3460_1366X768	5
#define LVDS_BITS_PER_CLOCK	7

/*
 * sun4i_tcon.c sends LVDS only to a "panel-lvds". That compatible's own driver
 * gives up on a node with no width-mm before it claims anything, and so ours binds.
 */
static void allwinner_tcon(struct conversion *job)
{
	char list[96];
	int len;

	if (job->source.link != LINK_LVDS) {
		if (!job->hidden_encoder)
			notes_add(&job->warnings,
				  "This controller sends parallel RGB. If the panel is on its LVDS pins, add \"panel-lvds\" to the panel's compatible, as a second string.");
		return;
	}

	len = snprintf(list, sizeof(list), "%s%cpanel-lvds", job->model->compatible, '\0');
	edits_set(&job->edits, job->panel, "compatible", list, len + 1,
		  "the controller sends LVDS only to a panel-lvds");
}

/* imx-ldb.c prefers its channel's format to the panel's, and has 18 bits only as "spwg". */
static void imx_ldb(struct conversion *job)
{
	const struct dtb_node *channel = job->source.output;

	while (channel && channel != job->source.node && !dtb_has(channel, "fsl,data-mapping"))
		channel = channel->parent;

	if (dtb_has(channel, "fsl,data-mapping")) {
		edits_set_string(&job->edits, channel, "fsl,data-mapping", "spwg",
				 "its only order for 18 bits");
		edits_set_u32(&job->edits, channel, "fsl,data-width", 3 * job->model->bpc,
			      "the controller prefers this to the panel's format");
	}

	if (!source_first_port(job->panel))
		notes_add(&job->warnings,
			  "The controller will not find the panel: its driver ignores fsl,panel. Link the two by ports.");

	/* fsl-ldb.c can only divide the video PLL. */
	if (dtb_is_compatible(job->source.node, "fsl,imx8mp-ldb|fsl,imx93-ldb"))
		notes_add(&job->remarks,
			  "The video PLL keeps the tree's rate. If the kernel logs that the LDB clock does not match, make that rate (assigned-clock-rates) a multiple of %u kHz.",
			  LVDS_BITS_PER_CLOCK * job->model->modes[0].clock_khz);
}

/* rockchip_lvds.c reads the panel's node, and sends parallel RGB unless its own says LVDS. */
static void rockchip_lvds(struct conversion *job)
{
	const struct dtb_node *lvds = job->source.node;

	edits_set_string(&job->edits, job->panel, "data-mapping", "jeida-18",
			 "the controller reads it here");
	if (!dtb_has(lvds, "rockchip,output") &&
	    dtb_is_compatible(lvds, "rockchip,rk3288-lvds|rockchip,px30-lvds"))
		notes_add(&job->warnings,
			  "Mainline's driver sends LVDS only if %s has rockchip,output = \"lvds\", and it has no such property.",
			  dtb_path(lvds).text);
}

/* stm/lvds.c has no 18-bit order. The first three pairs of jeida-24 are jeida-18. */
static void stm32_lvds(struct conversion *job)
{
	edits_set_string(&job->edits, job->panel, "data-mapping", "jeida-24",
			 "the controller has no 18-bit order, and this one contains it");
}

/* nxp-ptn3460.c takes the mode from one of the EDIDs in its chip. */
static void ptn3460(struct conversion *job)
{
	u32 chosen = dtb_u32(job->source.node, "edid-emulation");

	if (chosen != PTN3460_1366X768)
		notes_add(&job->warnings,
			  "The bridge takes its mode from its own EDID number %u, not from the panel. Set edid-emulation to one that suits %s; on other boards that is %d.",
			  chosen, job->model->name, PTN3460_1366X768);
}

/* ti-sn65dsi83.c divides the DSI clock, which samsung-dsim.c lets the tree fix. */
static void sn65dsi83(struct conversion *job)
{
	const struct dtb_node *input = dtb_child(source_first_port(job->source.node), "endpoint");
	const struct dtb_node *host = dtb_follow(&job->dtb, input, "remote-endpoint");

	while (host && !dtb_has(host, "samsung,burst-clock-frequency"))
		host = host->parent;
	if (host)
		notes_add(&job->warnings,
			  "The bridge makes the panel's clock from samsung,burst-clock-frequency of %s, which was chosen for the old panel. If the picture is unsteady or missing, delete it.",
			  dtb_path(host).text);
}

/* tegra/rgb.c */
static void tegra_rgb(struct conversion *job)
{
	if (!job->hidden_encoder && !job->same_panel)
		notes_add(&job->warnings,
			  "This output is parallel RGB. It is taken to feed an LVDS encoder that the tree leaves out, as on most Tegra boards; --lvds confirms that.");
}

/* These set their pins by the panel's bus format, and know none of the LVDS ones. */
static void parallel_output(struct conversion *job)
{
	if (!job->hidden_encoder || (job->same_panel && dtb_has(job->panel, "bus-width")))
		return;

	edits_set_u32(&job->edits, job->panel, "bus-width",
		      dtb_u32(job->source.output, "bus-width") == 18 ? 18 : ENCODER_BUS_WIDTH,
		      "the lines from the controller to the encoder");
	notes_add(&job->remarks,
		  "If colours are wrong, check the panel's bus-width, 18 or 24, against the encoder's wiring.");
}

/* analogix_dp_core.c prefers the tree's depth to the panel's, and exynos_dp.c its timings. */
static void exynos_dp(struct conversion *job)
{
	const struct dtb_node *dp = job->source.node, *timings = dtb_child(dp, "display-timings");

	if (timings)
		edits_remove_node(&job->edits, timings, "newer kernels prefer it to the panel");
	if (job->model && dtb_has(dp, "samsung,color-depth"))
		edits_set_u32(&job->edits, dp, "samsung,color-depth", (job->model->bpc - 6) / 2,
			      "the panel's: 0 is 6 bits, and 1 is 8");
}

/* The first match counts. */
static const struct {
	const char *compatible;
	enum link link;
	void (*adapt)(struct conversion *job);
} controllers[] = {
	{ ALLWINNER_TCON, LINK_LVDS, allwinner_tcon },
	{ "fsl,*-ldb", LINK_LVDS, imx_ldb },
	{ ROCKCHIP_LVDS, LINK_LVDS, rockchip_lvds },
	{ "st,stm32mp*-lvds", LINK_LVDS, stm32_lvds },
	{ "nxp,ptn3460", LINK_LVDS, ptn3460 },
	{ "ti,sn65dsi8[34]", LINK_LVDS, sn65dsi83 },
	{ "nvidia,tegra*-dc", LINK_LVDS, tegra_rgb },
	{ "fsl,*-lcdif|fsl,imx-parallel-display|atmel,hlcdc-display-controller|brcm,bcm2835-dpi",
	  LINK_LVDS, parallel_output },
	{ "ingenic,*-lcd|renesas,*-lcdc|ste,mcde", LINK_LVDS, parallel_output },
	{ "samsung,exynos5-dp", LINK_EDP, exynos_dp },
};

/* Rockchip's own kernels call panel_simple_loader_protect() on whichever panel is there. */
static void check_vendor_kernel(struct conversion *job)
{
	const struct dtb_node *routes = dtb_child(dtb_child(job->dtb.nodes, "display-subsystem"),
						  "route");

	if (dtb_is_compatible(job->source.node, "rockchip,*") &&
	    (routes || dtb_is_compatible(job->panel, "simple-panel")))
		notes_add(&job->warnings,
			  "This looks like a tree for Rockchip's vendor kernel, which treats any panel as panel-simple's when it takes over the boot logo, and may crash. Use a mainline kernel, or disable this output's node under /display-subsystem/route.");
}

/* Mistakes that are easily made in a node written by hand, and that leave no display at all. */
static void check_placement(struct conversion *job)
{
	const struct dtb_node *own = dtb_child(source_first_port(job->panel), "endpoint");
	const struct source *source = &job->source;

	if (own && source->output &&
	    dtb_follow(&job->dtb, source->output, "remote-endpoint") != own)
		notes_add(&job->warnings,
			  "The controller will not find the panel: %s must be an endpoint whose remote-endpoint is the panel's.",
			  dtb_path(source->output).text);

	if (!dtb_is_named(job->panel->parent, "aux-bus")) {
		if (dtb_is_compatible(source->node, "qcom,*-dp|qcom,*-edp|mediatek,*-edp-tx"))
			notes_add(&job->warnings,
				  "This controller looks for its panel only at %s/aux-bus/panel.",
				  dtb_path(source->node).text);
	} else if (job->same_panel &&
		   dtb_is_compatible(source->node, "rockchip,*|samsung,exynos5-dp")) {
		notes_add(&job->warnings,
			  "Linux 6.12's driver for this controller ignores its aux-bus. For such a kernel, put the panel's node at the root, which later ones take too.");
	}
}

int convert_controller(struct conversion *job, struct error *error)
{
	enum link link = model_is_edp(job->limits) ? LINK_EDP : LINK_LVDS;
	const struct source *source = &job->source;
	size_t i;

	/* tidss_kms.c fails on a parallel output that leads straight to an LVDS panel. */
	if (job->hidden_encoder && source->link != LINK_LVDS &&
	    dtb_is_compatible(source->node, TI_DSS))
		return fail(error,
			    "wrong link: the driver of %s takes no LVDS panel on a parallel output; describe the encoder with an \"lvds-encoder\" node",
			    dtb_path(source->node).text);

	check_placement(job);
	check_vendor_kernel(job);

	for (i = 0; i < ARRAY_SIZE(controllers); i++) {
		if (controllers[i].link == link &&
		    dtb_is_compatible(source->node, controllers[i].compatible)) {
			controllers[i].adapt(job);
			break;
		}
	}

	for (i = 0; i < job->edits.count; i++)
		if (dtb_check_node(job->edits.list[i].node, error))
			return -1;

	return 0;
}
