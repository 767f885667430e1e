// SPDX-License-Identifier: GPL-2.0-only
/* AUO laptop panels: binding on the DP AUX and platform buses. */

#define pr_fmt(fmt) "panel-auo: " fmt

#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/pm_runtime.h>
#include <linux/property.h>

#include <drm/display/drm_dp_aux_bus.h>

#include "panel-auo.h"
#include "panel-auo-compat.h"

/* Long enough for the modeset that follows an EDID read, as in panel-edp. */
#define AUTOSUSPEND_MS	1000

#define AUO_PANEL(name, ...)	{ .compatible = name },

static const struct of_device_id auo_of_match[] = {
#include "panel-auo-datasheets.h"
	{ .compatible = "auo,edp-panel" },
	{ }
};
MODULE_DEVICE_TABLE(of, auo_of_match);

/* Switches nothing, so that a probe that defers leaves a boot picture alone. */
static int get_resources(struct auo_panel *auo)
{
	int ret;

	ret = auo_identify_init(auo);
	if (ret)
		return ret;

	ret = auo_modes_init(auo);
	if (ret)
		return ret;

	ret = auo_power_get(auo);
	if (ret)
		return ret;

	ret = auo_light_get(auo);
	if (ret)
		return ret;

	auo_delays_resolve(auo, false);
	ret = auo_check_supplies(auo);

	/* DMI's guess is no ground for a dark screen. */
	return auo->declared ? ret : 0;
}

/* With no light to go by, a powered panel may be showing something. */
static int take_over(struct auo_panel *auo)
{
	bool powered = auo_is_high(auo, AUO_VDD);
	bool lit = powered && auo_light_is_on(auo);
	bool cannot_tell = powered && !auo->pwm.device && !auo->base.backlight;
	int ret;

	auo_edge_inherit(auo, AUO_VIDEO, lit || cannot_tell, AUO_LONG_AGO);

	ret = auo_power_adopt(auo, lit);
	if (!ret)
		ret = auo_light_adopt(auo, lit);
	if (ret)
		return ret;

	/* LVDS must not sit powered without video; eDP will want its EDID read. */
	if (auo_is_lvds(auo))
		auo_panel_idle(auo);

	return 0;
}

static void stop_runtime_pm(struct device *dev)
{
	pm_runtime_dont_use_autosuspend(dev);
	pm_runtime_disable(dev);
}

static int auo_probe(struct device *dev, struct drm_dp_aux *aux)
{
	const struct auo_model *declared =
		auo_model_by_compatible(of_match_node(auo_of_match, dev->of_node)->compatible);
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
	auo->declared = declared;
	auo->aux = aux;
	auo->ddc = aux ? &aux->ddc : NULL;
	mutex_init(&auo->lock);
	dev_set_drvdata(dev, auo);

	ret = get_resources(auo);
	if (ret)
		return ret;

	pm_runtime_set_autosuspend_delay(dev, AUTOSUSPEND_MS);
	pm_runtime_use_autosuspend(dev);
	pm_runtime_enable(dev);
	pm_runtime_get_sync(dev);

	ret = take_over(auo);
	if (!ret) {
		/* Now, because some bridges (mtk_dp) keep AUX powered only while we probe. */
		auo_panel_read_edid(auo);
		if (!auo->edid_blocks) {
			auo_identify_commit(auo);
			auo_light_update(auo);
		}
		ret = auo_light_register(auo);
	}

	pm_runtime_mark_last_busy(dev);
	pm_runtime_put_autosuspend(dev);
	if (ret) {
		auo_panel_close(auo);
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

/* Nothing resumes: whoever next needs the panel powers it. */
static const struct dev_pm_ops auo_pm_ops = {
	RUNTIME_PM_OPS(auo_runtime_suspend, NULL, NULL)
	SYSTEM_SLEEP_PM_OPS(auo_suspend, NULL)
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
	const struct auo_model *expected = auo_dmi_model();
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

MODULE_DESCRIPTION("AUO B140HAN01.2, B156HAT01.0, B156XTK01.0, B156XW01 V1 and B156ZAN03.1 panels");
MODULE_LICENSE("GPL");
