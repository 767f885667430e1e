// SPDX-License-Identifier: GPL-2.0-only
/* User-Mode Linux cannot hibernate, so this plays the PM core's part for the panel alone. */

#include <linux/device.h>
#include <linux/moduleparam.h>

#include "sim.h"
#include "sim-compat.h"
#include "sim-lines.h"

#define ASLEEP_US	(5 * USEC_PER_SEC)

static int call(int (*callback)(struct device *dev), struct device *dev)
{
	return callback ? callback(dev) : 0;
}

static int is_panel(struct device *dev, void *found)
{
	if (!dev->driver || strcmp(dev->driver->name, "panel-auo"))
		return device_for_each_child(dev, found, is_panel);

	*(struct device **)found = dev;

	return 1;
}

/* It is a platform device, or the child of one. */
static struct device *find_panel(void)
{
	struct device *found = NULL;

	bus_for_each_dev(&platform_bus_type, NULL, &found, is_panel);

	return found;
}

/* The kernel that loads the image powers the panel, and cuts it just before it hands over. */
static int hibernate(const char *text, const struct kernel_param *param)
{
	struct device *dev = find_panel();
	const struct dev_pm_ops *pm;
	int ret;

	if (!dev)
		return -ENODEV;
	pm = dev->driver->pm;

	ret = call(pm->freeze, dev);
	if (ret)
		return ret;

	sim_sleep_us(ASLEEP_US);
	sim_drive_line(LINE_VDD, true);
	sim_sleep_us(ASLEEP_US);
	sim_drive_line(LINE_VDD, false);

	return call(pm->restore_noirq, dev) ?: call(pm->restore_early, dev) ?:
	       call(pm->restore, dev);
}

static const struct kernel_param_ops hibernate_ops = { .set = hibernate };
module_param_cb(hibernate, &hibernate_ops, NULL, 0200);
MODULE_PARM_DESC(hibernate, "freeze the panel's driver, and restore it after another kernel");
