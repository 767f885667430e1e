// SPDX-License-Identifier: GPL-2.0-only
/* The panel_auo_edge tracepoint. */

#include "trace.h"

#define CREATE_TRACE_POINTS
#include "panel_auo_trace.h"

void auo_trace_edge(struct device *dev, enum auo_signal signal, struct auo_edge edge)
{
	static const char * const names[AUO_NUM_SIGNALS] = {
		[AUO_VDD] = "vdd",
		[AUO_HPD] = "hpd",
		[AUO_VIDEO] = "video",
		[AUO_LED_SUPPLY] = "led_supply",
		[AUO_PWM] = "pwm",
		[AUO_LIGHT_ENABLE] = "light_enable",
		[AUO_LIGHT] = "light",
		[AUO_TOUCH_SUPPLY] = "touch_supply",
		[AUO_TOUCH_ENABLE] = "touch_enable",
	};

	trace_panel_auo_edge(dev, names[signal], edge.high, ktime_to_ns(edge.at));
}
