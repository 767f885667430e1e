// SPDX-License-Identifier: GPL-2.0-only
/* Collects the delays and the brightness scale that the user and the board ask for. */

#include <linux/device.h>
#include <linux/moduleparam.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/string.h>

#include "requests.h"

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

static struct auo_delay_request *add_delay(struct auo_requests *requests, const char *name,
					   unsigned int t, s64 ms)
{
	struct auo_delay_request *request = &requests->delays[requests->num_delays++];

	*request = (struct auo_delay_request){ .t = t, .ms = ms };
	strscpy(request->name, name, sizeof(request->name));

	return request;
}

static void read_delays(struct auo_requests *requests, struct device *dev, bool lvds)
{
	bool names_no_model = of_device_is_compatible(dev->of_node, "auo,edp-panel");
	static const u8 settable[] = { 3, 4, 5, 6, 8, 9, 12, 14, 15, 16, 17 };
	char name[sizeof(requests->delays[0].name)];
	unsigned int i, t;
	u32 ms;

	BUILD_BUG_ON(2 * ARRAY_SIZE(settable) + 1 > AUO_MAX_DELAY_REQUESTS);

	for (i = 0; i < ARRAY_SIZE(settable); i++) {
		t = settable[i];

		snprintf(name, sizeof(name), "auo,t%u-ms", t);
		if (!device_property_read_u32(dev, name, &ms))
			add_delay(requests, name, t, ms)->for_any_panel = names_no_model;

		snprintf(name, sizeof(name), "t%u_ms", t);
		if (param_ms[t] != NOT_REQUESTED)
			add_delay(requests, name, t, param_ms[t]);
	}

	if (!lvds && !device_property_read_u32(dev, "hpd-absent-delay-ms", &ms))
		add_delay(requests, "hpd-absent-delay-ms", 3, ms)->is_stopgap = true;
}

static int read_hpd_reliable(struct auo_requests *requests, struct device *dev)
{
	u32 ms = 0;

	device_property_read_u32(dev, "hpd-reliable-delay-ms", &ms);
	if (ms > AUO_MAX_DELAY_MS)
		return dev_err_probe(dev, -EINVAL, "hpd-reliable-delay-ms is over %u\n",
				     AUO_MAX_DELAY_MS);
	requests->hpd_reliable_us = ms * 1000;

	return 0;
}

/* A bad table or default gets a warning and a picture. */
static int read_scale(struct auo_scale *scale, struct device *dev)
{
	int count = max(device_property_count_u32(dev, "brightness-levels"), 0);
	u32 *table = NULL, steps = 0, level;
	const char *fault;

	if (device_property_present(dev, "brightness-levels")) {
		table = devm_kcalloc(dev, count + 1, sizeof(*table), GFP_KERNEL);
		if (!table)
			return -ENOMEM;
		if (count)
			device_property_read_u32_array(dev, "brightness-levels", table, count);
		device_property_read_u32(dev, "num-interpolated-steps", &steps);
	}

	fault = auo_scale_init(scale, table, count, steps);
	if (fault) {
		/* The default is a place in that table, so it goes too. */
		dev_warn(dev, "brightness-levels ignored: %s\n", fault);
		return 0;
	}

	if (device_property_read_u32(dev, "default-brightness-level", &level))
		return 0;
	if (level > scale->max_level)
		dev_warn(dev, "default-brightness-level is %u, but the highest is %u\n", level,
			 scale->max_level);
	else
		scale->default_level = level;

	return 0;
}

/* The ramps and the timing are left to the caller, whose parts have read them already. */
int auo_requests_read(struct auo_requests *requests, struct device *dev, bool lvds)
{
	int ret;

	read_delays(requests, dev, lvds);

	if (!lvds && !device_property_read_bool(dev, "no-hpd")) {
		ret = read_hpd_reliable(requests, dev);
		if (ret)
			return ret;
	}

	return read_scale(&requests->scale, dev);
}
