/* SPDX-License-Identifier: GPL-2.0-only */
/* Simulated bridge chips, for the kernel's own drivers to program. */
#ifndef SIM_BRIDGES_H
#define SIM_BRIDGES_H

#include <linux/of.h>

/* A register is named by its offset in memory, or by its I2C address << 8 | its number. */
#define SIM_NUM_REGISTERS	0x8000

struct sim_bridge_chip {
	u32 (*read)(unsigned int reg);
	/* Called once the value is in sim_registers[]. */
	void (*written)(unsigned int reg, u32 value);
};

/* sim-buses.c */
extern u32 sim_registers[SIM_NUM_REGISTERS];
bool sim_chip_is_awake(void);

/* sim-chips.c */
extern const struct of_device_id sim_bridge_chips[];

/* sim-link.c */
void sim_link_init(void);
int sim_link_aux(u8 request, u32 address, u8 *data, size_t size);
void sim_link_train(void);
void sim_link_drop(void);
void sim_link_video(bool on);
void sim_link_video_by_firmware(bool on);
void sim_link_lvds(unsigned int data_pairs);

#endif
