// SPDX-License-Identifier: GPL-2.0-only
/*
 * Under kunit.py there is no device tree, and no user space to load modules with
 * parameters. This sets up the laptop that tests/sim/kunit.py otherwise boots.
 */

#include <linux/device/driver.h>
#include <linux/hex.h>
#include <linux/init.h>
#include <linux/of.h>

#include "sim.h"
#include "under-test.h"

extern u8 __dtbo_timing_laptop_begin[], __dtbo_timing_laptop_end[];

static int __init choose_panel(void)
{
	static char edid[2 * AUO_EDID_BLOCK_SIZE + 1];

	bin2hex(edid, edid_of(HAN), AUO_EDID_BLOCK_SIZE);
	knobs.edid = edid;
	knobs.model = "B140HAN01.2";
	knobs.hpd_us = 210000;

	return 0;
}

/* Before the simulator reads its knobs */
subsys_initcall(choose_panel);

static int __init add_devices(void)
{
	int id, ret;

	ret = of_overlay_fdt_apply(__dtbo_timing_laptop_begin,
				   __dtbo_timing_laptop_end - __dtbo_timing_laptop_begin,
				   &id, NULL);
	wait_for_device_probe();

	return ret;
}
late_initcall(add_devices);
