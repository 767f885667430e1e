// SPDX-License-Identifier: GPL-2.0-only
/* Binding on the DP AUX and platform buses, and what the board and the user ask for. */

#define pr_fmt(fmt) "panel-auo: " fmt

#include <linux/debugfs.h>
#include <linux/dmi.h>
#include <linux/kmemleak.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/pm_runtime.h>
#include <linux/property.h>
#include <linux/reboot.h>
#include <linux/slab.h>

#include <drm/display/drm_dp_aux_bus.h>

#include "compat.h"
#include "panel.h"

/* Long enough for the modeset that follows an EDID read, as in panel-edp. */
#define AUTOSUSPEND_MS	1000
#define NOT_REQUESTED	(-1)

static int param_ms[AUO_T_SLOTS] = { [0 ... AUO_T_SLOTS - 1] = NOT_REQUESTED };

module_param_named(t3_ms, param_ms[3], int, 0444);
MODULE_PARM_DESC(t3_ms, "eDP: how long HPD may take after VDD is up");
module_param_named(t8_ms, param_ms[8], int, 0444);
MODULE_PARM_DESC(t8_ms, "eDP: valid video to backlight on");
module_param_named(t9_ms, param_ms[9], int, 0444);
MODULE_PARM_DESC(t9_ms, "eDP: backlight off to end of video");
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

/*
 * When the off time of the last panel to be closed ends. Remove does not wait for
 * it, or a display driver that defers would pay for it there and again in probe.
 */
static atomic64_t off_until;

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
		add_delay(requests, "hpd-absent-delay-ms", 3, ms)->is_fallback = true;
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

/* This switches nothing, so a probe that defers leaves the boot loader's picture alone. */
static int get_resources(struct auo_panel *auo, struct drm_dp_aux *aux, bool lvds)
{
	struct auo_requests *requests = &auo->requests;
	struct device *dev = auo->dev;
	int ret;

	auo_timing_init(&auo->timing, dev);

	ret = auo_edid_get(&auo->edid, dev, aux ? &aux->ddc : NULL) ?:
	      auo_modes_get(&auo->modes, dev, &requests->timing) ?:
	      auo_power_get(&auo->power, &auo->timing, aux, lvds) ?:
	      auo_backlight_get(&auo->backlight, &auo->timing) ?:
	      read_scale(&requests->scale, dev);
	if (!ret && !lvds && !device_property_read_bool(dev, "no-hpd"))
		ret = read_hpd_reliable(requests, dev);
	if (ret)
		return ret;

	read_delays(requests, dev, lvds);
	requests->vdd_ramp_us = auo->power.vdd.ramp_us;
	requests->led_ramp_us = auo->backlight.supply.ramp_us;
	auo->evidence.expected = dmi_model();
	auo->evidence.has_edid_bus = auo->edid.bus;

	return auo_display_init(&auo->display, dev, aux ? aux->dev : NULL);
}

static void release_owner(struct device *owner)
{
	kfree(owner);
}

static void put_owner(void *owner)
{
	put_device(owner);
}

/*
 * Bridges and touch drivers keep their pointer to a panel, and DRM neither tells
 * them that it has gone nor tells us who they are. DRM also ties the memory of the
 * panel's bridge to &drm_panel.dev. So that is not our device, whose memory goes
 * when we unbind, but an unregistered one with the same name and node.
 */
static struct device *create_owner(struct device *dev)
{
	struct device *owner = kzalloc(sizeof(*owner), GFP_KERNEL);

	if (!owner)
		return NULL;

	device_initialize(owner);
	device_set_node(owner, dev_fwnode(dev));
	owner->release = release_owner;
	if (devm_add_action_or_reset(dev, put_owner, owner) ||
	    dev_set_name(owner, "%s", dev_name(dev)))
		return NULL;

	return owner;
}

static void close_panel(struct auo_panel *auo)
{
	ktime_t until = auo_panel_close(auo);

	if (ktime_after(until, atomic64_read(&off_until)))
		atomic64_set(&off_until, until);
}

static void serve_off_time(void)
{
	auo_sleep_until(atomic64_read(&off_until));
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
	struct device *owner;
	int ret;

	if (lvds && aux)
		return dev_err_probe(dev, -EINVAL, "%s is LVDS, and cannot sit on an aux-bus\n",
				     declared->name);

	owner = create_owner(dev);
	if (!owner)
		return -ENOMEM;

	auo = devm_drm_panel_alloc(owner, struct auo_panel, base, &auo_panel_funcs,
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

	serve_off_time();
	pm_runtime_set_autosuspend_delay(dev, AUTOSUSPEND_MS);
	pm_runtime_use_autosuspend(dev);
	pm_runtime_enable(dev);

	pm_runtime_get_sync(dev);
	ret = auo_panel_open(auo);
	pm_runtime_mark_last_busy(dev);
	pm_runtime_put_autosuspend(dev);
	if (ret) {
		if (auo->state != AUO_OFF)
			close_panel(auo);
		stop_runtime_pm(dev);
		return ret;
	}

	/* From here on others may hold the panel, so its few KiB are never freed. */
	kmemleak_not_leak(get_device(owner));

	auo_debugfs_add(auo);
	drm_panel_add(&auo->base);

	return 0;
}

static void auo_shutdown(struct device *dev)
{
	close_panel(dev_get_drvdata(dev));
	serve_off_time();
}

static void auo_remove(struct device *dev)
{
	struct auo_panel *auo = dev_get_drvdata(dev);

	drm_panel_remove(&auo->base);
	debugfs_remove_recursive(auo->debugfs);
	close_panel(auo);

	/* The module may be unloaded next, so whoever holds the panel must not reach our code. */
	WRITE_ONCE(auo->base.funcs, &auo->no_funcs);
	stop_runtime_pm(dev);
}

static const struct dev_pm_ops auo_pm_ops = {
	RUNTIME_PM_OPS(auo_panel_idle, NULL, NULL)
	SYSTEM_SLEEP_PM_OPS(auo_panel_suspend, auo_panel_resume)
	/* Early, because a display driver that is our ancestor restores before us. */
	.restore_early = pm_sleep_ptr(auo_panel_restore),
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

/* The firmware powers the panel at once, and an unbound device gets no shutdown call. */
static int before_reboot(struct notifier_block *notifier, unsigned long event, void *unused)
{
	serve_off_time();

	return NOTIFY_DONE;
}

static struct notifier_block reboot_notifier = { .notifier_call = before_reboot };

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
		pr_info("this laptop may carry a %s, but its GPU driver sequences the panel itself; touching nothing (see auo-panel check, and auo-panel apply for i915)\n",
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

	register_reboot_notifier(&reboot_notifier);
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
	serve_off_time();
	unregister_reboot_notifier(&reboot_notifier);
	auo_debugfs_exit();
}
module_exit(auo_exit);

MODULE_DESCRIPTION("AUO laptop panels and other eDP panels, sequenced to their limits");
MODULE_LICENSE("GPL");
