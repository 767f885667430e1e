// SPDX-License-Identifier: GPL-2.0-only
/* Which node is the panel, and whether its link suits the model. */

#include "dt/conversion.h"
#include "util/model.h"

enum link {
	NOT_A_PANEL,
	LINK_OTHER,
	LINK_EDP,
	LINK_LVDS,
};

/* All that panel-edp binds to. New panels use the first. */
static const char *const edp_panels[] = {
	"edp-panel", "auo,b101ean01", "auo,b116xa01", "auo,b133htn01", "auo,b133xtn01",
	"boe,nv101wxmn51", "boe,nv110wtm-n61", "boe,nv133fhm-n61", "boe,nv133fhm-n62",
	"boe,nv140fhmn49", "friendlyarm,hd702e", "innolux,n116bca-ea1", "innolux,n116bge",
	"innolux,n125hce-gn1", "innolux,p120zdg-bf1", "kingdisplay,kd116n21-30nv-a010",
	"lg,lp079qx1-sp0v", "lg,lp097qx1-spa1", "lg,lp120up1", "lg,lp129qe", "neweast,wjfh116008a",
	"samsung,lsn122dl01-c01", "samsung,ltn140at29-301", "sharp,ld-d5116z01b",
	"sharp,lq123p1jx31",
};

/* What a panel of any other compatible may be wired to. */
static const struct source {
	const char *compatible;
	enum link link;
	/* Only where the chip has fewer than four. */
	u32 lanes;
} sources[] = {
	{ "parade,ps8640|analogix,anx6345|analogix,anx7625|toshiba,tc358767", LINK_EDP, 2 },
	{ "*-edp|*-edp-tx|*-dp|ti,sn65dsi86", LINK_EDP },
	{ "lvds-decoder", LINK_OTHER },
	{ "*lvds*|*-ldb|ti,sn65dsi8[34]|toshiba,tc35877[45]|toshiba,tc35876[45]", LINK_LVDS },
	{ "nxp,ptn3460|parade,ps862[25]", LINK_LVDS },
};

static const struct dtb_node *first_port(const struct dtb_node *node)
{
	return dtb_child(dtb_child(node, "ports") ?: node, "port");
}

/* The endpoint at the far end of the panel's cable. */
static const struct dtb_node *source_endpoint(const struct dtb *dtb, const struct dtb_node *panel)
{
	return dtb_follow(dtb, dtb_child(first_port(panel), "endpoint"), "remote-endpoint");
}

static const struct dtb_node *source_node(const struct dtb *dtb, const struct dtb_node *panel)
{
	const struct dtb_node *node = source_endpoint(dtb, panel);

	if (dtb_is_named(panel->parent, "aux-bus"))
		return panel->parent->parent;

	while (node && !dtb_has(node, "compatible"))
		node = node->parent;

	return node;
}

static struct source source_of(const struct dtb *dtb, const struct dtb_node *panel)
{
	const struct dtb_node *node = source_node(dtb, panel);
	size_t i;

	for (i = 0; i < ARRAY_SIZE(sources); i++)
		if (dtb_is_compatible(node, sources[i].compatible))
			return sources[i];

	return (struct source){ .link = LINK_OTHER };
}

static const struct auo_model *named_model(const struct dtb_node *node)
{
	return auo_model_by_compatible(dtb_string(node, "compatible", 0) ?: "");
}

static bool is_ours(const struct dtb_node *node)
{
	return named_model(node) || dtb_is_compatible(node, ANY_EDP_COMPATIBLE);
}

static bool is_panel_edp(const struct dtb_node *node)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(edp_panels); i++)
		if (dtb_is_compatible(node, edp_panels[i]))
			return true;

	return false;
}

static enum link link_of(const struct dtb *dtb, const struct dtb_node *node)
{
	if (!node->parent || !dtb_has(node, "compatible"))
		return NOT_A_PANEL;
	if (dtb_is_named(node->parent, "aux-bus") || is_panel_edp(node))
		return LINK_EDP;
	if (dtb_is_compatible(node, "panel-lvds"))
		return LINK_LVDS;
	if (is_ours(node))
		return !named_model(node) || model_is_edp(named_model(node)) ? LINK_EDP : LINK_LVDS;

	/* Connectors and further bridges end a link too. Nothing but the name tells them apart. */
	if (!first_port(node) || (!strstr(node->name, "panel") && !dtb_has(node, "backlight")))
		return NOT_A_PANEL;

	/* Commands over DSI, SPI or I2C are for a driver of its own. */
	return dtb_has(node, "reg") ? LINK_OTHER : source_of(dtb, node).link;
}

static bool is_in_use(const struct dtb *dtb, const struct dtb_node *panel)
{
	const struct dtb_node *endpoint = source_endpoint(dtb, panel);

	return panel->enabled && (!endpoint || endpoint->enabled);
}

/* Higher is more likely to be the panel meant. Each test outweighs all those after it. */
static int rank(const struct conversion *job, const struct dtb_node *node, enum link link)
{
	enum link wanted = job->model && !model_is_edp(job->model) ? LINK_LVDS : LINK_EDP;
	const bool tests[] = {
		is_in_use(&job->dtb, node),
		link != LINK_OTHER,
		link == wanted || (!job->model && is_ours(node)),
		is_ours(node),
		dtb_has(node, "backlight"),
	};
	int score = 1;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(tests); i++)
		score = 2 * score + tests[i];

	return score;
}

int convert_find_panel(struct conversion *job, struct error *error)
{
	const struct dtb_node *node, *second = NULL;
	int best = 0, second_best = 0, score;
	enum link link;

	for (node = job->dtb.nodes; node < dtb_end(&job->dtb); node++) {
		link = link_of(&job->dtb, node);
		score = link == NOT_A_PANEL ? 0 : rank(job, node, link);
		if (score > best) {
			second = job->panel;
			second_best = best;
			job->panel = node;
			best = score;
		} else if (score > second_best) {
			second = node;
			second_best = score;
		}
	}

	if (!job->panel)
		return fail(error,
			    "has no eDP or LVDS panel; if an overlay adds one, apply it first with fdtoverlay");
	if (link_of(&job->dtb, job->panel) == LINK_OTHER)
		return fail(error, "wrong link: %s is on neither eDP nor LVDS",
			    dtb_path(job->panel).text);
	if (best == second_best)
		return fail(error,
			    "has two panels, %s and %s; to choose one, see auo-panel-convert(1)",
			    dtb_path(job->panel).text, dtb_path(second).text);

	if (!is_in_use(&job->dtb, job->panel))
		notes_add(&job->warnings,
			  "The panel, or the output that feeds it, is disabled in this tree. It stays dark unless the boot loader or an overlay enables it.");
	else if (second && is_in_use(&job->dtb, second))
		notes_add(&job->remarks, "The board's other panel, %s, is left as it is.",
			  dtb_path(second).text);

	/* Converting again must not forget a model that was named the first time. */
	job->model = job->model ?: named_model(job->panel);

	return 0;
}

/* 0 if the tree does not say. */
static u32 edp_lanes(const struct dtb *dtb, const struct dtb_node *panel)
{
	const struct dtb_node *source = source_node(dtb, panel);
	u32 wired = dtb_num_cells(dtb_get(source_endpoint(dtb, panel), "data-lanes")) ?:
		    dtb_num_cells(dtb_get(source, "data-lanes"));

	return wired ?: dtb_u32(source, "samsung,lane-count") ?: source_of(dtb, panel).lanes;
}

bool convert_has_edid_bus(const struct conversion *job)
{
	return dtb_is_named(job->panel->parent, "aux-bus") || dtb_has(job->panel, "ddc-i2c-bus");
}

static int check_edp(struct conversion *job, struct error *error)
{
	const struct dtb_node *panel = job->panel;
	u32 lanes = edp_lanes(&job->dtb, panel);

	if (job->model) {
		if (lanes && lanes < job->model->lanes)
			notes_add(&job->warnings,
				  "Too few lanes: the board has %u, and %s needs %u. Expect no picture.",
				  lanes, job->model->name, job->model->lanes);
		return 0;
	}

	if (!convert_has_edid_bus(job))
		return fail(error, "%s has no bus to read its EDID on; name the panel with --model",
			    dtb_path(panel).text);

	/* Its enable line means something else, and it needs an order of its own. */
	if (dtb_is_compatible(panel, "samsung,atna*"))
		return fail(error,
			    "its panel, %s, is an OLED that needs its own driver; if you have fitted another, name it with --model",
			    dtb_string(panel, "compatible", 0) ?: "");

	return 0;
}

static int check_lvds(struct conversion *job, struct error *error)
{
	const char *mapping = dtb_string(job->panel, "data-mapping", 0);
	const struct dtb_node *port = first_port(job->panel);

	if (job->model->lanes == 1 &&
	    (dtb_has(port, "dual-lvds-odd-pixels") || dtb_has(port, "dual-lvds-even-pixels")))
		return fail(error, "wrong link: %s is on two LVDS channels, and %s has one",
			    dtb_path(job->panel).text, job->model->name);

	/* The first three pairs of jeida-24 are jeida-18. */
	if (mapping && !dtb_matches(mapping, "jeida-18|jeida-24"))
		notes_add(&job->warnings,
			  "The old panel took %s, and %s takes jeida-18. Colours will be wrong if the board's encoder cannot switch.",
			  mapping, job->model->name);

	return 0;
}

int convert_check_link(struct conversion *job, struct error *error)
{
	bool edp = link_of(&job->dtb, job->panel) == LINK_EDP;

	if (!edp && !job->model)
		return fail(error,
			    "%s is on LVDS, where no EDID names the panel; name it with --model",
			    dtb_path(job->panel).text);
	if (edp != model_is_edp(job->limits))
		return fail(error, "wrong link: %s is on %s, and %s is an %s panel",
			    dtb_path(job->panel).text, edp ? "eDP" : "LVDS", job->model->name,
			    job->model->link->name);

	return edp ? check_edp(job, error) : check_lvds(job, error);
}
