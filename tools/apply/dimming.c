// SPDX-License-Identifier: GPL-2.0-only
/*
 * The PWM frequency and the brightness floor that apply asks for.
 *
 * i915 rounds the floor to a step of the period, and panel-auo-intel may fail
 * to load at any boot. So the floor must hold for the firmware's period, and
 * for the new one under each clock that the chipset may be using.
 */

#include <stdlib.h>
#include <string.h>

#include "apply/dimming.h"
#include "machine/intel.h"
#include "machine/intel-chipset.h"
#include "machine/intel-pwm.h"
#include "machine/module.h"
#include "machine/tree.h"
#include "util/model.h"
#include "util/text.h"

/* The firmware's, and a new one under each of two clocks */
#define MAX_PERIODS	3

/**
 * struct periods - the PWM periods that may be in force after a boot
 * @ticks: Each of them, or 0 for one that is unknown.
 * @count: How many of @ticks are filled.
 * @highest_hz: The frequency of the quickest.
 * @fewest_steps: The shortest new period, if it makes dimming coarse; or 0.
 */
struct periods {
	s64 ticks[MAX_PERIODS];
	unsigned int count;
	u32 highest_hz;
	u32 fewest_steps;
};

static bool module_is_installed(void)
{
	struct error error;
	bool is_installed;
	struct blob list;
	char release[80];

	tree_line(release, sizeof(release), TREE_RELEASE);
	tree_read(&list, &error, "lib/modules/%s/modules.dep", release);
	is_installed = strstr(tree_text(&list), PWM_MODULE ".ko");
	free(list.data);

	return is_installed;
}

static void add_firmware_period(const struct plan *plan, u32 table_hz, struct periods *periods)
{
	struct firmware_pwm firmware = intel_pwm_of_firmware(&plan->connector, table_hz);

	periods->ticks[periods->count++] = firmware.period;
	/* Where the frequency is not known, the strictest floor applies. */
	periods->highest_hz = firmware.highest_hz ?: plan->model.pwm.hz.max;
}

static bool gives_frequency(const struct plan *plan, u32 clock_hz)
{
	s64 period = intel_pwm_period(&plan->connector);
	unsigned int i;

	for (i = 0; i < plan->hz_before.count; i++)
		if (llabs(clock_hz * MILLI / period - plan->hz_before.values[i]) <= MILLI)
			return true;

	return false;
}

static int add_new_periods(const struct plan *plan, const struct chipset *chipset, u32 hz,
			   struct periods *periods, struct error *error)
{
	const u32 *clocks = chipset->clock_hz;
	bool is_known = gives_frequency(plan, clocks[0]) || gives_frequency(plan, clocks[1]);
	u32 period;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(chipset->clock_hz); i++) {
		if (is_known && !gives_frequency(plan, clocks[i]))
			continue;

		period = chipset_pwm_period(chipset, clocks[i], hz);
		if (!period)
			return fail(error,
				    "--pwm-hz %u: this chipset counts at %u Hz, so it can hold %u to %u Hz",
				    hz, clocks[i], (clocks[i] - 1) / chipset->max_period + 1,
				    clocks[i] / CHIPSET_MIN_PERIOD);

		periods->ticks[periods->count++] = period;
		periods->highest_hz = max(periods->highest_hz, DIV_ROUND_UP(clocks[i], period));
		if (period < VBT_FULL_BRIGHTNESS)
			periods->fewest_steps = min(periods->fewest_steps ?: period, period);
	}

	return 0;
}

static int plan_frequency(struct plan *plan, u32 hz, struct periods *periods, struct error *error)
{
	const struct auo_range *range = &plan->model.pwm.hz;
	const struct chipset *chipset = intel_chipset_find(&plan->connector);

	if (range->max && (hz < range->min || hz > range->max))
		return fail(error, "--pwm-hz %u: the %s takes %u to %u Hz", hz, plan->model.name,
			    range->min, range->max);
	if (!chipset || strcmp(plan->connector.driver, "i915"))
		return fail(error,
			    "--pwm-hz is only for i915 on Lynx Point, Wildcat Point, Sunrise Point and Cannon Point chipsets (most laptops from Haswell to Comet Lake)");
	if (!module_is_installed())
		return fail(error,
			    "--pwm-hz needs the module %s; first run sudo make install, or install panel-auo-dkms",
			    PWM_MODULE);
	if (add_new_periods(plan, chipset, hz, periods, error))
		return -1;

	plan->applied.pwm_hz = hz;
	if (periods->fewest_steps)
		notes_add(&plan->notes, "At %u Hz, the brightness may have only %u steps.", hz,
			  periods->fewest_steps);
	if (!range->max)
		notes_add(&plan->notes,
			  "No range of frequencies is known for this panel, so look it up in its datasheet.");
	module_mention_signature(&plan->notes);

	return 0;
}

static void mention_frequency(struct plan *plan)
{
	const struct auo_range *range = &plan->model.pwm.hz;
	const struct readings *hz = &plan->hz_before;

	if (intel_pwm_module(&plan->connector).hz)
		notes_add(&plan->notes,
			  "Without --pwm-hz, the PWM goes back to the firmware's frequency.");
	else if (range->max && hz->count == 1 &&
		 (hz->values[0] < range->min * MILLI || hz->values[0] > range->max * MILLI))
		notes_add(&plan->notes,
			  "The PWM stays at %s Hz, and the panel takes %u to %u. Only --pwm-hz can change it.",
			  readings_text(hz).text, range->min, range->max);
}

static u32 floor_level(s64 percent, const struct periods *periods)
{
	u32 level = vbt_floor_level(percent, 0);
	unsigned int i;

	for (i = 0; i < periods->count; i++)
		level = max(level, vbt_floor_level(percent, periods->ticks[i]));

	return level;
}

static int plan_floor(struct plan *plan, s64 asked, const struct vbt *vbt,
		      const struct periods *periods, struct error *error)
{
	s64 limit = model_floor_percent(&plan->model, periods->highest_hz) * MILLI;
	u32 level = floor_level(asked == NO_FIGURE ? limit : asked, periods);
	u32 firmware = vbt_lowest(vbt, VBT_MIN_BRIGHTNESS);

	if (level > VBT_HIGHEST_FLOOR)
		return fail(error, "--min-duty %s is more than i915 can hold at this frequency",
			    text_figure(asked).text);

	if (max(level, firmware) < floor_level(limit, periods))
		notes_add(&plan->notes,
			  "Warning: as you asked, the lowest duty is %s%%, under the datasheet's %s%%. The backlight may flicker or go out when fully dimmed.",
			  text_figure(vbt_figure(VBT_MIN_BRIGHTNESS, max(level, firmware))).text,
			  text_figure(limit).text);
	else if (asked > 0 && level < firmware)
		notes_add(&plan->notes,
			  "--min-duty %s changes nothing: the firmware's floor is %s%%, and it is never lowered.",
			  text_figure(asked).text,
			  text_figure(vbt_figure(VBT_MIN_BRIGHTNESS, firmware)).text);

	return level;
}

static int leave_dimming(const struct request *request, struct plan *plan, const char *doubt,
			 struct error *error)
{
	bool wants_hz = request->figures[REQUEST_PWM_HZ] != NO_FIGURE;

	if (wants_hz || request->figures[REQUEST_MIN_DUTY] > 0)
		return fail(error,
			    "%s may have no effect: by %s, the backlight is dimmed over AUX or by another chip, and not by the GPU's PWM",
			    wants_hz ? "--pwm-hz" : "--min-duty", doubt);

	plan->model.pwm = (struct auo_pwm_limits){};
	notes_add(&plan->notes,
		  "Dimming is left alone. By %s, the backlight may be dimmed over AUX or by another chip, where the VBT's floor has no effect.",
		  doubt);

	return 0;
}

/* @vbt is still the firmware's. Return: the least floor for the table, in 255ths, or -1. */
int dimming_plan(const struct request *request, struct plan *plan, const struct vbt *vbt,
		 struct error *error)
{
	const char *doubt = intel_pin_doubt(plan->audit, &plan->connector, vbt);
	struct readings hz = intel_pwm_readings(&plan->connector);
	s64 asked_hz = request->figures[REQUEST_PWM_HZ];
	struct periods periods = {};

	if (!doubt && connector_is_dimmed_elsewhere(&plan->connector))
		doubt = "the lack of intel_backlight";
	if (doubt)
		return leave_dimming(request, plan, doubt, error);

	plan->hz_before = intel_pwm_settle(&hz, vbt_pwm_hz(vbt));
	add_firmware_period(plan, vbt_pwm_hz(vbt), &periods);
	if (asked_hz == NO_FIGURE)
		mention_frequency(plan);
	else if (plan_frequency(plan, asked_hz / MILLI, &periods, error))
		return -1;

	return plan_floor(plan, request->figures[REQUEST_MIN_DUTY], vbt, &periods, error);
}
