// SPDX-License-Identifier: GPL-2.0-only
/* Which node is the panel, and whether its link suits the model. */

#include "dt/conversion.h"
#include "util/model.h"
#include "util/text.h"

#define SEE_ATTACHED_PANEL \
	"for a panel that you attached, see ATTACHED PANELS in auo-panel-convert(1)"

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

static bool looks_like_panel(const struct dtb_node *node)
{
	if (!node->parent || !dtb_has(node, "compatible"))
		return false;
	if (dtb_is_named(node->parent, "aux-bus") || is_panel_edp(node) || is_ours(node) ||
	    dtb_is_compatible(node, "panel-lvds") || node->named_by)
		return true;

	/* Connectors, bridges and controllers have ports too. */
	return source_first_port(node) &&
	       (strstr(node->name, "panel") || dtb_has(node, "backlight"));
}

/* A bridge has an input port and then an output. A panel's second port is a second channel. */
static bool is_bridge(const struct dtb_node *node)
{
	const struct dtb_node *port = source_first_port(node);

	while (port && (port = port->sibling))
		if (dtb_is_named(port, "port") && !source_is_dual_lvds_port(port))
			return true;

	return false;
}

/* Whatever an LVDS output ends at is a panel, unless it is a connector or has registers. */
static bool ends_lvds_link(const struct dtb *dtb, const struct dtb_node *node)
{
	struct source source;

	if (!source_first_port(node) || !dtb_has(node, "compatible") || dtb_has(node, "reg") ||
	    dtb_is_compatible(node, "*-connector") || is_bridge(node))
		return false;

	source = source_of(dtb, node);
	if (source.link != LINK_LVDS || !source.output || looks_like_panel(source.node))
		return false;

	/* Links have no direction, so this may be what feeds the encoder. */
	return !is_bridge(source.node) || source.output->parent != source_first_port(source.node);
}

static enum link link_of(const struct conversion *job, const struct dtb_node *panel)
{
	enum link link;

	if (dtb_is_named(panel->parent, "aux-bus") || is_panel_edp(panel))
		return LINK_EDP;
	if (dtb_is_compatible(panel, "panel-lvds"))
		return LINK_LVDS;
	if (named_model(panel))
		return model_is_edp(named_model(panel)) ? LINK_EDP : LINK_LVDS;
	if (is_ours(panel))
		return LINK_EDP;

	/* Commands over DSI, SPI or I2C are for a driver of its own. */
	if (dtb_has(panel, "reg"))
		return LINK_OTHER;

	link = source_of(&job->dtb, panel).link;

	return link == LINK_OTHER && job->hidden_encoder ? LINK_LVDS : link;
}

static bool is_in_use(const struct dtb *dtb, const struct dtb_node *panel)
{
	const struct dtb_node *output = source_of(dtb, panel).output;

	return panel->enabled && (!output || output->enabled);
}

/* Higher is more likely to be the panel meant. Each test outweighs all those after it. */
static int rank(const struct conversion *job, const struct dtb_node *node)
{
	enum link link = link_of(job, node);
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

static int refuse_other_link(const struct conversion *job, struct error *error)
{
	bool may_be_lvds = is_in_use(&job->dtb, job->panel) && !dtb_has(job->panel, "reg");

	return fail(error, "wrong link: %s is on neither eDP nor LVDS; %s",
		    dtb_path(job->panel).text, may_be_lvds ?
		    "if it is behind an LVDS encoder that the tree leaves out, add --lvds" :
		    SEE_ATTACHED_PANEL);
}

int convert_find_panel(struct conversion *job, struct error *error)
{
	const struct dtb_node *node, *second = NULL;
	int best = 0, second_best = 0, score;

	source_index(&job->dtb);
	for (node = job->dtb.nodes; node < dtb_end(&job->dtb); node++) {
		score = looks_like_panel(node) || ends_lvds_link(&job->dtb, node) ?
			rank(job, node) : 0;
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
			    "has no eDP or LVDS panel; if an overlay adds one, apply it with fdtoverlay instead of at boot; %s",
			    SEE_ATTACHED_PANEL);
	if (link_of(job, job->panel) == LINK_OTHER)
		return refuse_other_link(job, error);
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
	job->source = source_of(&job->dtb, job->panel);

	return 0;
}

bool convert_has_edid_bus(const struct conversion *job)
{
	return dtb_is_named(job->panel->parent, "aux-bus") || dtb_has(job->panel, "ddc-i2c-bus");
}

static void check_bandwidth(struct conversion *job)
{
	const struct auo_model *model = job->model;
	const struct source *source = &job->source;
	/* Each byte takes ten bits on the wire. */
	u64 needed_mbps = (u64)model->modes[0].clock_khz * 3 * model->bpc * 10 / 8 / 1000;
	u64 lane_mbps = needed_mbps / model->lanes;

	if (source->lanes && source->lanes < model->lanes)
		notes_add(&job->warnings,
			  "Too few lanes: the board has %u, and %s needs %u. Expect no picture.",
			  source->lanes, model->name, model->lanes);
	else if (source->lane_mbps && source->lane_mbps < lane_mbps)
		notes_add(&job->warnings,
			  "Too slow a link: the board's lanes carry %s Gb/s, and %s needs %s. Expect no picture.",
			  text_figure(source->lane_mbps).text, model->name,
			  text_figure(lane_mbps).text);
}

static int check_edp(struct conversion *job, struct error *error)
{
	const struct dtb_node *panel = job->panel;

	if (job->model) {
		check_bandwidth(job);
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

	if (job->model->lanes == 1 && job->source.two_channels)
		return fail(error, "wrong link: %s is on two LVDS channels, and %s has one",
			    dtb_path(job->panel).text, job->model->name);

	/* The first three pairs of jeida-24 are jeida-18. */
	if (job->source.follows_format || (mapping && dtb_matches(mapping, "jeida-18|jeida-24")))
		return 0;

	if (mapping)
		notes_add(&job->warnings,
			  "The old panel took %s, and %s takes jeida-18. Colours will be wrong if the board's encoder cannot switch.",
			  mapping, job->model->name);
	else if (!job->same_panel)
		notes_add(&job->warnings,
			  "The tree does not give the encoder's bit order, and %s takes jeida-18. Colours will be wrong if the encoder is wired for vesa-24.",
			  job->model->name);

	return 0;
}

int convert_check_link(struct conversion *job, struct error *error)
{
	bool edp = link_of(job, job->panel) == LINK_EDP;

	if (edp && job->hidden_encoder)
		return fail(error, "wrong link: %s is on eDP, so --lvds does not apply",
			    dtb_path(job->panel).text);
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
