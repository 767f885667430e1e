// SPDX-License-Identifier: GPL-2.0-only
/* The least display controller that an ordinary KMS client can use: one pipe into a bridge. */

#include <linux/component.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_bridge_connector.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_modeset_helper.h>
#include <drm/drm_modeset_helper_vtables.h>

#include "sim-compat.h"

static bool careless;
module_param(careless, bool, 0644);
MODULE_PARM_DESC(careless, "leave the display on at shutdown, as some drivers do");

static bool fbdev;
module_param(fbdev, bool, 0444);
MODULE_PARM_DESC(fbdev, "add a frame buffer device, which asks for the modes at once");

struct sim_display {
	struct drm_device drm;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
};

static void plane_update(struct drm_plane *plane, struct drm_atomic_commit *commit)
{
	/* Nobody looks at the pixels. */
}

static const struct drm_plane_helper_funcs plane_helpers = { .atomic_update = plane_update };
static const struct drm_crtc_helper_funcs crtc_helpers;
static const struct drm_encoder_funcs encoder_funcs = { .destroy = drm_encoder_cleanup };

static const struct drm_plane_funcs plane_funcs = {
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
	.reset = drm_atomic_helper_plane_reset,
	.atomic_duplicate_state = drm_atomic_helper_plane_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_plane_destroy_state,
};

static const struct drm_crtc_funcs crtc_funcs = {
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.destroy = drm_crtc_cleanup,
	.reset = drm_atomic_helper_crtc_reset,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
};

static const struct drm_mode_config_funcs mode_config_funcs = {
	.fb_create = drm_gem_fb_create,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

DEFINE_DRM_GEM_FOPS(display_fops);

static const struct drm_driver display_drm_driver = {
	.driver_features = DRIVER_MODESET | DRIVER_ATOMIC | DRIVER_GEM,
	.name = "auo-sim",
	.desc = "Simulated display controller",
	.fops = &display_fops,
	DRM_GEM_SHMEM_DRIVER_OPS,
	SIM_FBDEV_DRIVER_OPS
};

static int create_pipe(struct sim_display *display)
{
	static const u32 formats[] = { DRM_FORMAT_XRGB8888 };
	struct drm_device *drm = &display->drm;
	int ret;

	ret = drmm_mode_config_init(drm);
	if (ret)
		return ret;
	drm->mode_config.max_width = 4096;
	drm->mode_config.max_height = 4096;
	drm->mode_config.funcs = &mode_config_funcs;

	ret = drm_universal_plane_init(drm, &display->plane, 1, &plane_funcs, formats,
				       ARRAY_SIZE(formats), NULL, DRM_PLANE_TYPE_PRIMARY, NULL);
	if (ret)
		return ret;
	drm_plane_helper_add(&display->plane, &plane_helpers);

	ret = drm_crtc_init_with_planes(drm, &display->crtc, &display->plane, NULL, &crtc_funcs,
					NULL);
	if (ret)
		return ret;
	drm_crtc_helper_add(&display->crtc, &crtc_helpers);

	display->encoder.possible_crtcs = 1;
	return drm_encoder_init(drm, &display->encoder, &encoder_funcs, DRM_MODE_ENCODER_NONE,
				NULL);
}

static void detach_bridges(struct drm_device *drm, void *encoder)
{
	drm_encoder_cleanup(encoder);
}

static int attach_bridges(struct sim_display *display)
{
	struct drm_bridge *bridge;
	struct drm_connector *connector;
	bool has_own_connector;
	int ret;

	bridge = drmm_of_get_bridge(&display->drm, display->drm.dev->of_node, 0, 0);
	if (IS_ERR(bridge))
		return PTR_ERR(bridge);

	ret = drm_bridge_attach(&display->encoder, bridge, NULL, DRM_BRIDGE_ATTACH_NO_CONNECTOR);
	has_own_connector = ret == -EINVAL;
	if (has_own_connector)
		ret = drm_bridge_attach(&display->encoder, bridge, NULL, 0);
	if (ret)
		return ret;

	/* Left to the mode config's clean-up, it would come after the panel's bridge is freed. */
	ret = drmm_add_action_or_reset(&display->drm, detach_bridges, &display->encoder);
	if (ret || has_own_connector)
		return ret;

	connector = drm_bridge_connector_init(&display->drm, &display->encoder);

	return IS_ERR(connector) ? PTR_ERR(connector) :
				   drm_connector_attach_encoder(connector, &display->encoder);
}

static int display_start(struct device *dev)
{
	struct sim_display *display;
	int ret;

	display = devm_drm_dev_alloc(dev, &display_drm_driver, struct sim_display, drm);
	if (IS_ERR(display))
		return PTR_ERR(display);
	dev_set_drvdata(dev, &display->drm);

	ret = create_pipe(display) ?: attach_bridges(display);
	if (ret)
		return ret;
	drm_mode_config_reset(&display->drm);

	ret = drm_dev_register(&display->drm, 0);
	if (!ret && fbdev)
		sim_fbdev_setup(&display->drm);

	return ret;
}

static void display_stop(struct device *dev)
{
	struct drm_device *drm = dev_get_drvdata(dev);

	drm_dev_unregister(drm);
	drm_atomic_helper_shutdown(drm);
}

/* Its address names the resources that display_start() takes. */
static char bound;

static int display_bind(struct device *dev)
{
	int ret = component_bind_all(dev, NULL);

	if (ret)
		return ret;

	return devres_open_group(dev, &bound, GFP_KERNEL) ? display_start(dev) : -ENOMEM;
}

static void display_unbind(struct device *dev)
{
	display_stop(dev);
	/* The DRM device goes first, because the panel's device owns its bridge's memory. */
	devres_release_group(dev, &bound);
	component_unbind_all(dev, NULL);
}

static const struct component_master_ops master_ops = {
	.bind = display_bind,
	.unbind = display_unbind,
};

static int is_component(struct device *dev, void *unused)
{
	return device_property_read_bool(dev, "test,component");
}

static bool has_component(struct platform_device *pdev)
{
	return device_property_read_bool(&pdev->dev, "test,has-component");
}

static int display_probe(struct platform_device *pdev)
{
	struct component_match *match = NULL;

	if (device_property_read_bool(&pdev->dev, "test,built-in"))
		pdev->dev.driver->owner = NULL;
	if (!has_component(pdev))
		return display_start(&pdev->dev);

	component_match_add(&pdev->dev, &match, is_component, NULL);

	return component_master_add_with_match(&pdev->dev, &master_ops, match);
}

static void display_remove(struct platform_device *pdev)
{
	if (has_component(pdev))
		component_master_del(&pdev->dev, &master_ops);
	else
		display_stop(&pdev->dev);
}

static void display_shutdown(struct platform_device *pdev)
{
	if (!careless)
		drm_atomic_helper_shutdown(platform_get_drvdata(pdev));
}

static int display_suspend(struct device *dev)
{
	return drm_mode_config_helper_suspend(dev_get_drvdata(dev));
}

static int display_resume(struct device *dev)
{
	return drm_mode_config_helper_resume(dev_get_drvdata(dev));
}

static DEFINE_SIMPLE_DEV_PM_OPS(display_pm_ops, display_suspend, display_resume);

static const struct of_device_id display_of_match[] = { { .compatible = "test,display" }, { } };

static struct platform_driver display_driver = {
	.driver = {
		.name = "sim-display",
		.of_match_table = display_of_match,
		.pm = pm_sleep_ptr(&display_pm_ops),
	},
	.probe = display_probe,
	.remove = display_remove,
	.shutdown = display_shutdown,
};
module_platform_driver(display_driver);

MODULE_DESCRIPTION("Simulated display controller for testing panel-auo");
MODULE_LICENSE("GPL");
