/* SPDX-License-Identifier: GPL-2.0-only */
/* The signals whose edges the power sequence is made of. */
#ifndef PANEL_AUO_SIGNAL_H
#define PANEL_AUO_SIGNAL_H

#include <linux/ktime.h>

enum auo_signal {
	AUO_VDD,
	AUO_HPD,
	AUO_VIDEO,
	AUO_LED_SUPPLY,
	AUO_PWM,
	AUO_LIGHT_ENABLE,
	/* Not a wire: it is high while the backlight shines. */
	AUO_LIGHT,
	AUO_TOUCH_SUPPLY,
	AUO_TOUCH_ENABLE,
	AUO_NUM_SIGNALS
};

/* A signal's level, and the boot-time clock when it took that level. */
struct auo_edge {
	bool high;
	ktime_t at;
};

#endif
