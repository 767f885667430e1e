// SPDX-License-Identifier: GPL-2.0-only
/*
 * analogix_dp is a library, which a SoC's display driver binds to its encoder. This
 * does so for the simulated display, through a bridge that does nothing else.
 */

#include <linux/module.h>
#include <linux/pm_runtime.h>

#include <drm/bridge/analogix_dp.h>
#include <drm/display/drm_dp_aux_bus.h>
#include <drm/display/drm_dp_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_of.h>

#include "sim-compat.h"
#include "sim.h"

/* Later, the library leaves the connector to the display driver. */
#define MAKES_CONNECTOR	SIM_KERNEL_BEFORE(7, 2)

struct glue {
	struct drm_bridge bridge;
	struct device *dev;
	struct analogix_dp_plat_data data;
	struct analogix_dp_device *dp;
};

/* Not at detach, where the encoder has yet to detach the library's own bridge. */
static void release_resources(struct drm_device *drm, void *data)
{
	struct glue *glue = data;

	devres_release_group(glue->dev, glue);
}

static int glue_bind(struct drm_bridge *bridge, struct drm_encoder *encoder,
		     enum drm_bridge_attach_flags flags)
{
	struct glue *glue = container_of(bridge, struct glue, bridge);
	struct drm_device *drm = encoder->dev;
	struct device *display = drm->dev;
	int ret;

	if (MAKES_CONNECTOR && flags & DRM_BRIDGE_ATTACH_NO_CONNECTOR)
		return -EINVAL;

	/* The library expects a component's resources, which go when it is unbound. */
	if (!devres_open_group(glue->dev, glue, GFP_KERNEL))
		return -ENOMEM;
	glue->data.encoder = encoder;

	/* In 6.12 it allocates its bridge on drm->dev, which would free it before the encoder. */
	drm->dev = glue->dev;
	ret = drmm_add_action_or_reset(drm, release_resources, glue) ?:
	      analogix_dp_bind(glue->dp, drm);
	drm->dev = display;

	return ret;
}

#if SIM_KERNEL_BEFORE(6, 16)
static int glue_attach(struct drm_bridge *bridge, enum drm_bridge_attach_flags flags)
{
	return glue_bind(bridge, bridge->encoder, flags);
}
#else
#define glue_attach	glue_bind
#endif

static void glue_detach(struct drm_bridge *bridge)
{
	struct glue *glue = container_of(bridge, struct glue, bridge);

	analogix_dp_unbind(glue->dp);
}

static const struct drm_bridge_funcs glue_funcs = {
	.attach = glue_attach,
	.detach = glue_detach,
	.atomic_create_state = drm_atomic_helper_bridge_create_state,
	.atomic_duplicate_state = drm_atomic_helper_bridge_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_bridge_destroy_state,
};

static int take_panel(struct device *dev)
{
	struct glue *glue = dev_get_drvdata(dev);

	return drm_of_find_panel_or_bridge(dev->of_node, 1, 0, &glue->data.panel, NULL) ?:
	       devm_drm_bridge_add(dev, &glue->bridge);
}

#if SIM_KERNEL_BEFORE(6, 16)
#define populate_aux_bus(...)	(-ENODEV)
#else
static int done_probing(struct drm_dp_aux *aux)
{
	return take_panel(aux->dev);
}

#define populate_aux_bus(dp)	devm_of_dp_aux_populate_bus(analogix_dp_get_aux(dp), done_probing)
#endif

static int glue_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct glue *glue;
	int ret;

	glue = devm_drm_bridge_alloc(dev, struct glue, bridge, &glue_funcs);
	if (IS_ERR(glue))
		return PTR_ERR(glue);

	glue->dev = dev;
	glue->bridge.funcs = &glue_funcs;
	glue->bridge.of_node = dev->of_node;
	glue->bridge.type = DRM_MODE_CONNECTOR_eDP;
	glue->data.dev_type = RK3399_EDP;
	dev_set_drvdata(dev, glue);

	glue->dp = analogix_dp_probe(dev, &glue->data);
	if (IS_ERR(glue->dp))
		return PTR_ERR(glue->dp);

	ret = populate_aux_bus(glue->dp);

	return ret == -ENODEV ? take_panel(dev) : ret;
}

static int glue_suspend(struct device *dev)
{
	return analogix_dp_suspend(((struct glue *)dev_get_drvdata(dev))->dp);
}

static int glue_resume(struct device *dev)
{
	return analogix_dp_resume(((struct glue *)dev_get_drvdata(dev))->dp);
}

static DEFINE_RUNTIME_DEV_PM_OPS(glue_pm_ops, glue_suspend, glue_resume, NULL);

static SIM_DRIVER(glue_driver, "sim-analogix", "test,analogix-dp", .probe = glue_probe,
		  .driver.pm = &glue_pm_ops);
module_platform_driver(glue_driver);

MODULE_DESCRIPTION("Binds analogix_dp to the simulated display, for testing panel-auo");
MODULE_LICENSE("GPL");
