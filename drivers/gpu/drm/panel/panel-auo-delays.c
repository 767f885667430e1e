// SPDX-License-Identifier: GPL-2.0-only
/* The waits in force: the datasheet's, or longer where the user asks for it. */

#include <linux/device.h>
#include <linux/moduleparam.h>
#include <linux/property.h>

#include "panel-auo.h"

/* A modeset sleeps through these, so a slip of the keyboard must not hang it. */
#define MAX_DELAY_MS	10000
#define NOT_REQUESTED	(-1)

static int param_ms[AUO_T_SLOTS] = { [0 ... AUO_T_SLOTS - 1] = NOT_REQUESTED };

module_param_named(t3_ms, param_ms[3], int, 0444);
MODULE_PARM_DESC(t3_ms, "eDP: how long HPD may take after VDD is up");
module_param_named(t8_ms, param_ms[8], int, 0444);
MODULE_PARM_DESC(t8_ms, "eDP: valid video to light on");
module_param_named(t9_ms, param_ms[9], int, 0444);
MODULE_PARM_DESC(t9_ms, "eDP: light off to end of video");
module_param_named(t12_ms, param_ms[12], int, 0444);
MODULE_PARM_DESC(t12_ms, "eDP: VDD off time");
module_param_named(t14_ms, param_ms[14], int, 0444);
MODULE_PARM_DESC(t14_ms, "eDP: LED supply up to PWM start");
module_param_named(t15_ms, param_ms[15], int, 0444);
MODULE_PARM_DESC(t15_ms, "eDP: PWM start to enable high");
module_param_named(t16_ms, param_ms[16], int, 0444);
MODULE_PARM_DESC(t16_ms, "eDP: enable low to PWM stop");
module_param_named(t17_ms, param_ms[17], int, 0444);
MODULE_PARM_DESC(t17_ms, "eDP: PWM stop to LED supply off");
module_param_named(t4_ms, param_ms[4], int, 0444);
MODULE_PARM_DESC(t4_ms, "LVDS: VDD off time");
module_param_named(t5_ms, param_ms[5], int, 0444);
MODULE_PARM_DESC(t5_ms, "LVDS: start of data to lamp on");
module_param_named(t6_ms, param_ms[6], int, 0444);
MODULE_PARM_DESC(t6_ms, "LVDS: lamp off to end of data");

static void request(struct auo_panel *auo, enum auo_delay delay, const char *name, s64 ms,
		    bool report)
{
	u32 least_ms = DIV_ROUND_UP(auo_delay_us(&auo->model, delay), 1000);

	if (ms >= least_ms && ms <= MAX_DELAY_MS)
		auo->delay_us[delay] = max_t(u32, auo->delay_us[delay], ms * 1000);
	else if (report)
		dev_err(auo->dev, "%s=%lld refused: T%u of this panel (%s) takes %u ms at least, %u at most\n",
			name, ms, auo_delay_t(auo->model.link, delay), auo->model.name, least_ms,
			MAX_DELAY_MS);
}

static void request_by_property(struct auo_panel *auo, enum auo_delay delay, const char *name,
				bool report)
{
	u32 ms;

	if (!device_property_read_u32(auo->dev, name, &ms))
		request(auo, delay, name, ms, report);
}

/**
 * auo_delays_resolve() - work out every wait for the model in force
 * @auo: The panel.
 * @report: Log refused requests; false while the model is only a first guess.
 *
 * Of the datasheet, the device tree and a module parameter, the longest wins.
 */
void auo_delays_resolve(struct auo_panel *auo, bool report)
{
	const struct auo_link *link = auo->model.link;
	unsigned int delay, t;
	char name[24];

	for (delay = 0; delay < AUO_NUM_DELAYS; delay++) {
		auo->delay_us[delay] = auo_delay_us(&auo->model, delay);

		t = auo_delay_t(link, delay);
		if (!t || t > link->last_t || delay == AUO_DELAY_VIDEO_END_TO_OFF ||
		    link->params[t].met_by == AUO_MET_BY_BOARD)
			continue;

		snprintf(name, sizeof(name), "auo,t%u-ms", t);
		request_by_property(auo, delay, name, report);

		snprintf(name, sizeof(name), "t%u_ms", t);
		if (param_ms[t] != NOT_REQUESTED)
			request(auo, delay, name, param_ms[t], report);
	}

	/* Boards that come from panel-edp have T3 under this name. */
	if (!auo_is_lvds(auo))
		request_by_property(auo, AUO_DELAY_HPD, "hpd-absent-delay-ms", report);

	if (auo->vdd.ramp_us)
		auo->delay_us[AUO_DELAY_VDD_RISE] = auo->vdd.ramp_us;
	if (auo->led.ramp_us)
		auo->delay_us[AUO_DELAY_LED_RISE] = auo->led.ramp_us;
}
