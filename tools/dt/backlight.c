// SPDX-License-Identifier: GPL-2.0-only
/* Moving a pwm-backlight node's properties to the panel. */

#include <errno.h>
#include <stdio.h>

#include "dt/conversion.h"
#include "dt/levels.h"
#include "util/model.h"

#define MOVED_HERE	"from the backlight"
#define MOVED_AWAY	"moved to the panel"

/* The backlight's properties, as the panel names them. */
static const char *const backlight_properties[] = {
	"pwms", "backlight-supply", "backlight-enable-gpios",
	"brightness-levels", "num-interpolated-steps", "default-brightness-level",
};

static void move(struct conversion *job, struct dtb_property property, const char *name)
{
	if (!property.value)
		return;

	edits_set(&job->edits, job->panel, name, property.value, property.size, MOVED_HERE);
	edits_remove(&job->edits, job->backlight, property.name, MOVED_AWAY);
}

/* Which cell of pwms is the period, with the phandle as cell 0; or 0 if none is. */
static int period_cell(const struct dtb_node *provider)
{
	u32 cells = dtb_u32(provider, "#pwm-cells");

	/* The EC has a fixed scale of 65535, and refuses any other period. */
	if (dtb_is_compatible(provider, "google,cros-ec-pwm*"))
		return 0;

	/* Those with one channel leave its number out. Elsewhere a lone cell is the channel. */
	if (cells < 3 && dtb_is_compatible(provider, "ti,sn65dsi86|marvell,pxa*-pwm"))
		return !!cells;

	return cells > 1 ? 2 : 0;
}

/* Put the period in range, and give it in @period_ns. If it is unknown, that is the shortest. */
static int set_period(struct conversion *job, const struct dtb_node *owner, u32 *period_ns,
		      struct error *error)
{
	const struct dtb_node *provider = dtb_follow(&job->dtb, owner, "pwms");
	const struct auo_pwm_limits *limits = &job->limits->pwm;
	struct dtb_property pwms = dtb_get(owner, "pwms");
	int cell = period_cell(provider);
	fdt32_t *cells;
	char why[96];

	if (!dtb_has(provider, "#pwm-cells") ||
	    (u32)dtb_num_cells(pwms) <= dtb_u32(provider, "#pwm-cells"))
		return fail(error, "damaged: pwms of %s does not name a PWM", dtb_path(owner).text);
	if (!provider->enabled)
		notes_add(&job->warnings,
			  "The backlight's PWM, %s, is disabled in this tree. The panel stays dark unless the boot loader or an overlay enables it.",
			  dtb_path(provider).text);

	if (!cell) {
		if (job->model)
			notes_add(&job->remarks,
				  "The tree does not set this PWM's frequency, so it is unchecked. %s takes %u to %u Hz.",
				  job->model->name, limits->hz.min, limits->hz.max);
		*period_ns = 1;
		return 0;
	}

	*period_ns = dtb_cell(pwms, cell);
	if (auo_period_in_range(limits, *period_ns))
		return 0;

	snprintf(why, sizeof(why), "%u Hz; a period of %u ns is out of range", limits->hz.typ,
		 *period_ns);
	*period_ns = auo_period_ns(limits->hz.typ);

	cells = malloc(pwms.size);
	if (!cells)
		return fail(error, "%s", strerror(errno));
	memcpy(cells, pwms.value, pwms.size);
	cells[cell] = cpu_to_fdt32(*period_ns);
	edits_set(&job->edits, job->panel, "pwms", cells, pwms.size, why);
	free(cells);

	return 0;
}

/* Fewer than two levels, or none above 0, cannot dim anything. */
static bool has_table(const struct dtb_node *node)
{
	struct dtb_property table = dtb_get(node, "brightness-levels");
	int count = dtb_num_cells(table), i;

	for (i = 0; i < count && count > 1; i++)
		if (dtb_cell(table, i))
			return true;

	return false;
}

static void write_even_table(struct conversion *job, u32 period_ns)
{
	u32 floor_percent = auo_duty_floor_percent(&job->limits->pwm, period_ns);
	u32 linear_start = dtb_u32(job->panel, "default-brightness-level");
	struct levels levels = levels_even(floor_percent);
	const char *why = "the duty that pwm-backlight starts with";
	double floor = floor_percent / 100.0;
	fdt32_t cells[LEVELS_COUNT];
	int i;

	/* With no table, pwm-backlight ignores a default. Our driver takes it on its own scale. */
	if (linear_start && !job->backlight) {
		levels.start = levels_nearest(&levels, floor + (1 - floor) * (linear_start - 1) /
							       (AUO_MAX_BRIGHTNESS - 1));
		why = "the same duty, in the new table";
	}

	for (i = 0; i < LEVELS_COUNT; i++)
		cells[i] = cpu_to_fdt32(levels.table[i]);
	edits_set(&job->edits, job->panel, "brightness-levels", cells, sizeof(cells),
		  "steps that look even, as the board has no table");
	edits_set_u32(&job->edits, job->panel, "num-interpolated-steps", LEVELS_STEPS,
		      "for brightness 0-1023");
	edits_set_u32(&job->edits, job->panel, "default-brightness-level", levels.start, why);
}

/* A named model has its datasheet's delays. With none, the board's panel may need the board's. */
static void carry_delay(struct conversion *job, const char *from, enum auo_delay delay)
{
	u32 ms = min(dtb_u32(job->backlight, from), LONGEST_DELAY_MS);
	char name[16];

	snprintf(name, sizeof(name), "auo,t%u-ms", auo_delay_t(job->limits->link, delay));
	if (job->model || ms * 1000 <= auo_delay_us(job->limits, delay) ||
	    (job->same_panel && ms <= dtb_u32(job->panel, name))) {
		edits_remove(&job->edits, job->backlight, from, "the driver's own delay applies");
		return;
	}

	edits_set_u32(&job->edits, job->panel, name, ms, MOVED_HERE);
	edits_remove(&job->edits, job->backlight, from, MOVED_AWAY);
}

/* Two drivers cannot hold one GPIO. The panel keeps it, or it would get data with VDD off. */
static bool is_panels_line(const struct conversion *job, struct dtb_property line)
{
	return dtb_is_same_line(line, dtb_get_gpios(job->panel, "enable-gpios"));
}

static void drop_line(struct conversion *job, struct dtb_property line)
{
	edits_remove(&job->edits, job->backlight, line.name, "the panel's enable line too");
	notes_add(&job->warnings,
		  "The panel and its backlight have the same enable line. It stays the panel's, so the backlight is enabled together with VDD, out of the datasheet's order.");
}

/* Not deleted: aliases, symbols and the boot loader's overlays may still name it. */
static void retire_backlight(struct conversion *job)
{
	edits_remove(&job->edits, job->panel, "backlight", "the panel drives the backlight");
	edits_set_string(&job->edits, job->backlight, "status", "disabled",
			 "the panel drives the backlight");
}

static void take_over(struct conversion *job)
{
	const struct dtb_node *backlight = job->backlight;
	struct dtb_property enable = dtb_get_gpios(backlight, "enable-gpios");
	size_t i;

	for (i = 0; i < ARRAY_SIZE(backlight_properties); i++)
		edits_remove(&job->edits, job->panel, backlight_properties[i], "replaced");

	move(job, dtb_get(backlight, "pwms"), "pwms");
	edits_remove(&job->edits, backlight, "pwm-names", "the panel has one PWM");
	move(job, dtb_get(backlight, "power-supply"), "backlight-supply");
	if (is_panels_line(job, enable))
		drop_line(job, enable);
	else
		move(job, enable, "backlight-enable-gpios");
	convert_pinctrl(job);
	carry_delay(job, "post-pwm-on-delay-ms", AUO_DELAY_PWM_TO_ENABLE);
	carry_delay(job, "pwm-off-delay-ms", AUO_DELAY_ENABLE_TO_PWM_END);

	/* They move unchanged, since the driver reads them as pwm-backlight does. */
	if (has_table(backlight)) {
		move(job, dtb_get(backlight, "brightness-levels"), "brightness-levels");
		move(job, dtb_get(backlight, "num-interpolated-steps"), "num-interpolated-steps");
		move(job, dtb_get(backlight, "default-brightness-level"),
		     "default-brightness-level");
	}

	retire_backlight(job);
}

static const struct dtb_node *other_user(const struct conversion *job,
					 const struct dtb_node *backlight)
{
	const struct dtb_node *node;

	for (node = job->dtb.nodes; node < dtb_end(&job->dtb); node++)
		if (node != job->panel && node->enabled &&
		    dtb_u32(node, "backlight") == backlight->phandle)
			return node;

	return NULL;
}

/* A gpio-backlight that is no more than the panel's own enable line */
static bool is_redundant(const struct conversion *job, const struct dtb_node *backlight)
{
	return dtb_is_compatible(backlight, "gpio-backlight") && !other_user(job, backlight) &&
	       !dtb_has(job->panel, "pwms") &&
	       is_panels_line(job, dtb_get_gpios(backlight, "gpios"));
}

static int drop_backlight(struct conversion *job, const struct dtb_node *backlight,
			  struct error *error)
{
	if (dtb_check_node(backlight, error))
		return -1;

	job->backlight = backlight;
	drop_line(job, dtb_get_gpios(backlight, "gpios"));
	convert_pinctrl(job);
	retire_backlight(job);

	return 0;
}

/* Say why the board's own backlight has to stay, if it does. */
static bool must_stay(struct conversion *job, const struct dtb_node *backlight)
{
	const struct dtb_node *other = other_user(job, backlight);

	if (!dtb_is_compatible(backlight, "pwm-backlight"))
		notes_add(&job->remarks,
			  "The backlight (%s) has no PWM to take over, and keeps its driver. The panel switches it on and off in time.",
			  dtb_string(backlight, "compatible", 0) ?: backlight->name);
	else if (other)
		notes_add(&job->warnings,
			  "The backlight is left as it is, because %s uses it too. Its frequency, lowest duty and order of switching are unchecked.",
			  dtb_path(other).text);
	else
		return false;

	return true;
}

int convert_backlight(struct conversion *job, struct error *error)
{
	const struct dtb_node *backlight = dtb_follow(&job->dtb, job->panel, "backlight");
	const struct dtb_node *owner = job->panel;
	u32 period_ns = 0;

	if (backlight == job->panel || (!backlight && dtb_has(job->panel, "backlight")))
		return fail(error, "damaged: backlight of %s does not name a backlight",
			    dtb_path(job->panel).text);

	if (backlight && backlight->enabled) {
		if (is_redundant(job, backlight))
			return drop_backlight(job, backlight, error);
		if (must_stay(job, backlight))
			return !dtb_has(job->panel, "pwms") ? 0 :
			       fail(error, "%s has both pwms and a backlight; remove one",
				    dtb_path(job->panel).text);
		if (dtb_check_node(backlight, error))
			return -1;
		job->backlight = backlight;
		owner = backlight;
		take_over(job);
	} else if (!dtb_has(job->panel, "pwms")) {
		if (backlight)
			notes_add(&job->warnings,
				  "The backlight is disabled in this tree, and is left as it is. The panel stays dark unless the boot loader or an overlay enables it.");
		else if (job->model)
			notes_add(&job->warnings,
				  "The tree gives the panel no PWM and no backlight, so nothing dims %s or times its backlight. If the board has a PWM for it, add pwms to the panel.",
				  job->model->name);
		return 0;
	}

	if (set_period(job, owner, &period_ns, error))
		return -1;
	if (!has_table(owner))
		write_even_table(job, period_ns);

	return 0;
}
