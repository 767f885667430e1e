/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SIM_CHIP_H
#define SIM_CHIP_H

#include <linux/mod_devicetable.h>
#include <linux/types.h>

#define SIM_NUM_REGISTERS	64

/* In cycles of the chip's clock. With a period of 0 it has stopped, and @high is its level. */
struct sim_wave {
	u64 period, high;
};

/**
 * struct sim_chip - what a PWM block's registers mean
 * @wave: What the registers ask for.
 * @write: Optional; takes the place of storing the value.
 * @period_ends: Optional. Returns true if the next end of a period matters too.
 */
struct sim_chip {
	struct sim_wave (*wave)(void);
	void (*write)(unsigned int offset, u32 value);
	bool (*period_ends)(void);
};

extern u32 sim_registers[SIM_NUM_REGISTERS];
extern const struct of_device_id sim_chips[];

#endif
