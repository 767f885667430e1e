// SPDX-License-Identifier: GPL-2.0-only
/* AUO laptop panels: binding on the DP AUX and platform buses. */

#define pr_fmt(fmt) "panel-auo: " fmt

#include <linux/dmi.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/pm_runtime.h>
#include <linux/property.h>

#include <drm/display/drm_dp_aux_bus.h>

#include "board-light.h"
#include "compat.h"
#include "debugfs.h"
#include "requests.h"

/* Long enough for the modeset that follows an EDID read, as in panel-edp. */
#define AUTOSUSPEND_MS	1000

#define AUO_PANEL(name, ...)	{ .compatible = name },

static const struct of_device_id auo_of_match[] = {
#include "data/datasheets.h"
	{ .compatible = "auo,edp-panel" },
	{ }
};
MODULE_DEVICE_TABLE(of, auo_of_match);

static const struct auo_model *declared_model(struct device *dev)
{
	const struct of_device_id *id = of_match_node(auo_of_match, dev->of_node);

	return id ? auo_model_by_compatible(id->compatible) : NULL;
}

static const struct auo_model *dmi_model(void)
{
	return auo_match_dmi(dmi_get_system_info(DMI_SYS_VENDOR),
			     dmi_get_system_info(DMI_PRODUCT_NAME));
}

static int get_light(struct auo_panel *auo)
{
	auo->light.clock = &auo->clock;

	if (!device_property_present(auo->dev, "pwms"))
		return auo_board_light_get(&auo->base);
	if (auo_board_light_is_named(auo->dev))
		return dev_err_probe(auo->dev, -EINVAL,
				     "give either pwms or backlight, not both\n");

	return auo_light_get(&auo->light, auo->dev, &auo->clock);
}

/* This switches nothing, so a probe that defers leaves the boot loader's picture alone. */
static int get_resources(struct auo_panel *auo, struct drm_dp_aux *aux, bool lvds)
{
	struct device *dev = auo->dev;
	int ret;

	auo->meter.dev = dev;
	auo_clock_init(&auo->clock, dev, &auo->meter);

	ret = auo_edid_get(&auo->edid, dev, aux ? &aux->ddc : NULL) ?:
	      auo_modes_get(&auo->modes, dev, &auo->requests.timing) ?:
	      auo_power_get(&auo->power, dev, &auo->clock, aux, lvds) ?:
	      get_light(auo) ?:
	      auo_requests_read(&auo->requests, dev, lvds);
	if (ret)
		return ret;

	auo->requests.vdd_ramp_us = auo_rail_ramp_us(&auo->power.vdd);
	auo->requests.led_ramp_us = auo_rail_ramp_us(&auo->light.supply);
	auo->evidence.expected = dmi_model();
	auo->evidence.has_edid_bus = auo->edid.bus;
	auo->bridge_restarts_video = device_property_read_bool(dev, "auo,bridge-restarts-video");

	return auo_display_init(&auo->display, dev, aux ? aux->dev : NULL);
}

static void stop_runtime_pm(struct device *dev)
{
	pm_runtime_dont_use_autosuspend(dev);
	pm_runtime_disable(dev);
}

static int auo_probe(struct device *dev, struct drm_dp_aux *aux)
{
	const struct auo_model *declared = declared_model(dev);
	bool lvds = declared && declared->link->type == AUO_LINK_LVDS;
	struct auo_panel *auo;
	int ret;

	if (lvds && aux)
		return dev_err_probe(dev, -EINVAL, "%s is LVDS, and cannot sit on an aux-bus\n",
				     declared->name);

	auo = devm_drm_panel_alloc(dev, struct auo_panel, base, &auo_panel_funcs,
				   lvds ? DRM_MODE_CONNECTOR_LVDS : DRM_MODE_CONNECTOR_eDP);
	if (IS_ERR(auo))
		return PTR_ERR(auo);

	auo->dev = dev;
	auo->evidence.declared = declared;
	mutex_init(&auo->lock);
	dev_set_drvdata(dev, auo);

	ret = get_resources(auo, aux, lvds);
	if (ret)
		return ret;

	pm_runtime_set_autosuspend_delay(dev, AUTOSUSPEND_MS);
	pm_runtime_use_autosuspend(dev);
	pm_runtime_enable(dev);

	pm_runtime_get_sync(dev);
	ret = auo_panel_open(auo);
	pm_runtime_mark_last_busy(dev);
	pm_runtime_put_autosuspend(dev);
	if (ret) {
		stop_runtime_pm(dev);
		return ret;
	}

	auo_debugfs_add(auo);
	drm_panel_add(&auo->base);

	return 0;
}

static void auo_shutdown(struct device *dev)
{
	auo_panel_close(dev_get_drvdata(dev));
}

static void auo_remove(struct device *dev)
{
	struct auo_panel *auo = dev_get_drvdata(dev);

	drm_panel_remove(&auo->base);
	auo_debugfs_remove(auo);
	auo_panel_close(auo);
	stop_runtime_pm(dev);
}

static int auo_runtime_suspend(struct device *dev)
{
	auo_panel_idle(dev_get_drvdata(dev));

	return 0;
}

static int auo_suspend(struct device *dev)
{
	auo_panel_suspend(dev_get_drvdata(dev));

	return 0;
}

static int auo_resume(struct device *dev)
{
	auo_panel_resume(dev_get_drvdata(dev));

	return 0;
}

/* This has to be early, because a display driver that is our ancestor restores before us. */
static int auo_restore_early(struct device *dev)
{
	auo_panel_restore(dev_get_drvdata(dev));

	return 0;
}

static const struct dev_pm_ops auo_pm_ops = {
	RUNTIME_PM_OPS(auo_runtime_suspend, NULL, NULL)
	SYSTEM_SLEEP_PM_OPS(auo_suspend, auo_resume)
	.restore_early = pm_sleep_ptr(auo_restore_early),
};

static int auo_platform_probe(struct platform_device *pdev)
{
	return auo_probe(&pdev->dev, NULL);
}

static void auo_platform_remove(struct platform_device *pdev)
{
	auo_remove(&pdev->dev);
}

static void auo_platform_shutdown(struct platform_device *pdev)
{
	auo_shutdown(&pdev->dev);
}

AUO_DEFINE_PLATFORM_REMOVE(auo_platform_remove)

static struct platform_driver auo_platform_driver = {
	.driver = {
		.name = "panel-auo",
		.of_match_table = auo_of_match,
		.pm = pm_ptr(&auo_pm_ops),
	},
	.probe = auo_platform_probe,
	.remove = AUO_PLATFORM_REMOVE(auo_platform_remove),
	.shutdown = auo_platform_shutdown,
};

static int auo_aux_probe(struct dp_aux_ep_device *ep)
{
	return auo_probe(&ep->dev, ep->aux);
}

static void auo_aux_remove(struct dp_aux_ep_device *ep)
{
	auo_remove(&ep->dev);
}

static void auo_aux_shutdown(struct dp_aux_ep_device *ep)
{
	auo_shutdown(&ep->dev);
}

static struct dp_aux_ep_driver auo_aux_driver = {
	.driver = {
		.name = "panel-auo",
		.of_match_table = auo_of_match,
		.pm = pm_ptr(&auo_pm_ops),
	},
	.probe = auo_aux_probe,
	.remove = auo_aux_remove,
	.shutdown = auo_aux_shutdown,
};

/* udev loads us on these laptops; tell their owners why nothing else happens. */
static void __init explain_laptop(void)
{
	const struct auo_model *expected = dmi_model();
	struct device_node *np;
	struct device *dev;

	if (!expected)
		return;

	np = of_find_matching_node(NULL, auo_of_match);
	dev = platform_find_device_by_driver(NULL, &auo_platform_driver.driver);
	if (!np && !dev)
		pr_info("this laptop may carry a %s, but its GPU driver sequences the panel itself; touching nothing (see auo-panel check)\n",
			expected->name);
	of_node_put(np);
	put_device(dev);
}

static int __init auo_init(void)
{
	int ret;

	auo_debugfs_init();

	ret = platform_driver_register(&auo_platform_driver);
	if (ret)
		goto remove_debugfs;

	if (AUO_HAS_AUX_BUS) {
		ret = dp_aux_dp_driver_register(&auo_aux_driver);
		if (ret)
			goto unregister_platform;
	}

	explain_laptop();

	return 0;

unregister_platform:
	platform_driver_unregister(&auo_platform_driver);
remove_debugfs:
	auo_debugfs_exit();
	return ret;
}
module_init(auo_init);

static void __exit auo_exit(void)
{
	if (AUO_HAS_AUX_BUS)
		dp_aux_dp_driver_unregister(&auo_aux_driver);
	platform_driver_unregister(&auo_platform_driver);
	auo_debugfs_exit();
}
module_exit(auo_exit);

MODULE_DESCRIPTION("AUO laptop panels and other eDP panels, sequenced to their limits");
MODULE_LICENSE("GPL");
