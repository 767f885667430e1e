// SPDX-License-Identifier: GPL-2.0-only
/* User-Mode Linux cannot hibernate, so this plays the PM core's part for the panel alone. */

#include <linux/device.h>
#include <linux/moduleparam.h>
#include <linux/of.h>

#include <drm/drm_panel.h>

#include "sim.h"
#include "sim-compat.h"
#include "sim-lines.h"

#define ASLEEP_US	(5 * USEC_PER_SEC)

static int call(int (*callback)(struct device *dev), struct device *dev)
{
	return callback ? callback(dev) : 0;
}

/* The kernel that loads the image powers the panel, and cuts it just before it hands over. */
static int hibernate(const char *text, const struct kernel_param *param)
{
	struct device_node *node = of_find_node_by_name(NULL, "panel");
	struct drm_panel *panel = of_drm_find_panel(node);
	const struct dev_pm_ops *pm;
	struct device *dev;
	int ret;

	of_node_put(node);
	if (IS_ERR(panel))
		return PTR_ERR(panel);

	/* The node's device, which &drm_panel.dev need not be */
	dev = dev_fwnode(panel->dev)->dev;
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
