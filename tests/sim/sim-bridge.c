// SPDX-License-Identifier: GPL-2.0-only
/* A plain eDP or LVDS transmitter, which adds no delay of its own unless told to. */

#include <linux/component.h>
#include <linux/export.h>
#include <linux/of.h>
#include <linux/property.h>

#include <drm/display/drm_dp_aux_bus.h>
#include <drm/display/drm_dp_helper.h>
#include <drm/drm_connector.h>
#include <drm/drm_of.h>
#include <drm/drm_panel.h>

#include "sim.h"
#include "sim-compat.h"

struct sim_bridge {
	struct drm_bridge bridge;
	struct drm_dp_aux aux;
	struct device_node *node;
	/* Only if the bridge calls the panel itself */
	struct drm_panel *panel;
};

/* Video that the boot loader left running is carried on, unless a knob says otherwise. */
void sim_link_start(void)
{
	if (knobs.restarts_video)
		sim_panel_pin(PIN_VIDEO, false);
	if (sim.high[PIN_VIDEO])
		return;

	if (knobs.start_delay_us)
		sim_sleep_us(knobs.start_delay_us);
	if (sim.sheet->lvds ? sim.high[PIN_VDD] : !sim_panel_train())
		sim_panel_pin(PIN_VIDEO, true);
}
EXPORT_SYMBOL_GPL(sim_link_start);

void sim_link_stop(void)
{
	sim_panel_pin(PIN_VIDEO, false);
	if (knobs.stop_delay_us)
		sim_sleep_us(knobs.stop_delay_us);
}
EXPORT_SYMBOL_GPL(sim_link_stop);

static struct sim_bridge *to_chip(struct drm_bridge *bridge)
{
	return container_of(bridge, struct sim_bridge, bridge);
}

/* Copies the order of a display driver that is too big to run, one letter for each step. */
static void run_steps(struct sim_bridge *chip, const char *steps)
{
	u8 revision;

	for (; *steps; steps++) {
		switch (*steps) {
		case 'p':
			drm_panel_prepare(chip->panel);
			break;
		case 'e':
			drm_panel_enable(chip->panel);
			break;
		case 'd':
			drm_panel_disable(chip->panel);
			break;
		case 'u':
			drm_panel_unprepare(chip->panel);
			break;
		case 'r':
			/* Read the DPCD, and give up without it. */
			if (drm_dp_dpcd_read(&chip->aux, DP_DPCD_REV, &revision, 1) != 1)
				return;
			break;
		case 'v':
			/* Start the video. LVDS does so whether or not the panel has power. */
			sim_link_start();
			if (sim.sheet->lvds)
				sim_panel_pin(PIN_VIDEO, true);
			break;
		case 's':
			sim_link_stop();
			break;
		case 'w':
			/* Wait a frame. */
			sim_sleep_us(16000);
			break;
		}
	}
}

static void bridge_enable(struct drm_bridge *bridge, struct sim_bridge_commit *commit)
{
	if (to_chip(bridge)->panel)
		run_steps(to_chip(bridge), knobs.on_order);
	else
		sim_link_start();
}

static void bridge_disable(struct drm_bridge *bridge, struct sim_bridge_commit *commit)
{
	if (to_chip(bridge)->panel)
		run_steps(to_chip(bridge), knobs.off_order);
	else
		sim_link_stop();
}

static int bridge_get_modes(struct drm_bridge *bridge, struct drm_connector *connector)
{
	return drm_panel_get_modes(to_chip(bridge)->panel, connector);
}

int sim_bridge_attach(struct drm_bridge *bridge, struct drm_encoder *encoder,
		      enum drm_bridge_attach_flags flags)
{
	struct sim_bridge *chip = to_chip(bridge);
	struct drm_bridge *next;

	if (*knobs.on_order) {
		bridge->ops = DRM_BRIDGE_OP_MODES;
		bridge->type = sim.sheet->lvds ? DRM_MODE_CONNECTOR_LVDS : DRM_MODE_CONNECTOR_eDP;
		return drm_of_find_panel_or_bridge(chip->node, 1, 0, &chip->panel, NULL);
	}

	next = drmm_of_get_bridge(encoder->dev, chip->node, 1, 0);

	return IS_ERR(next) ? PTR_ERR(next) : drm_bridge_attach(encoder, next, bridge, flags);
}

static enum drm_mode_status bridge_mode_valid(struct drm_bridge *bridge,
					      const struct drm_display_info *info,
					      const struct drm_display_mode *mode)
{
	sim.bpc = info->bpc;
	sim.bus_format = info->num_bus_formats ? info->bus_formats[0] : 0;

	return MODE_OK;
}

static const struct drm_bridge_funcs bridge_funcs = {
	.attach = sim_compat_attach,
	.get_modes = bridge_get_modes,
	.mode_valid = bridge_mode_valid,
	.atomic_enable = bridge_enable,
	.atomic_disable = bridge_disable,
	.atomic_create_state = drm_atomic_helper_bridge_create_state,
	.atomic_duplicate_state = drm_atomic_helper_bridge_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_bridge_destroy_state,
};

static ssize_t aux_transfer(struct drm_dp_aux *aux, struct drm_dp_aux_msg *msg)
{
	if (sim_fault(FAULT_AUX, false) || (knobs.aux_needs_video && !sim.high[PIN_VIDEO]))
		return -EIO;

	return sim_panel_aux(msg);
}

static int aux_wait_hpd(struct drm_dp_aux *aux, unsigned long wait_us)
{
	if (sim_fault(FAULT_AUX, false))
		return -EIO;

	sim.hpd_waits++;
	if (knobs.bridge_wake_us)
		sim_sleep_us(knobs.bridge_wake_us);

	return knobs.hpd_unchecked ? 0 : sim_panel_wait_hpd(wait_us);
}

static int component_bind(struct device *dev, struct device *display, void *data)
{
	return 0;
}

/* A bridge inside the display controller deletes its panel here, as msm's does. */
static void component_unbind(struct device *dev, struct device *display, void *data)
{
	struct sim_bridge *chip = dev_get_drvdata(dev);

	if (device_is_compatible(dev, "test,own-bridge"))
		of_dp_aux_depopulate_bus(&chip->aux);
}

static const struct component_ops component_ops = {
	.bind = component_bind,
	.unbind = component_unbind,
};

/* This runs inside the panel's probe, and brings the display up there, as ps8640's does. */
static int join_display(struct drm_dp_aux *aux)
{
	return component_add(aux->dev, &component_ops);
}

static int bridge_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_bridge *chip;
	int ret;

	chip = devm_drm_bridge_alloc(dev, struct sim_bridge, bridge, &bridge_funcs);
	if (IS_ERR(chip))
		return PTR_ERR(chip);

	chip->node = dev->of_node;
	chip->bridge.funcs = &bridge_funcs;
	chip->bridge.of_node = dev->of_node;
	ret = devm_drm_bridge_add(dev, &chip->bridge);
	if (ret)
		return ret;

	chip->aux.name = "sim-aux";
	chip->aux.dev = dev;
	chip->aux.transfer = aux_transfer;
	if (!device_property_read_bool(dev, "test,hpd-unwired"))
		chip->aux.wait_hpd_asserted = aux_wait_hpd;
	drm_dp_aux_init(&chip->aux);

	platform_set_drvdata(pdev, chip);
	if (device_property_read_bool(dev, "test,built-in"))
		dev->driver->owner = NULL;

	if (device_property_read_bool(dev, "test,component"))
		return of_dp_aux_populate_bus(&chip->aux, join_display);

	ret = devm_of_dp_aux_populate_bus(&chip->aux, NULL);
	if (!ret && knobs.deferrals) {
		/* It counts only if the panel's probe had all that it needs, and so ran. */
		knobs.deferrals -= sim.high[PIN_VDD];
		return -EPROBE_DEFER;
	}

	return ret == -ENODEV ? 0 : ret;
}

SIM_DRIVER(sim_bridge_driver, "sim-bridge", "test,bridge", .probe = bridge_probe);
SIM_DRIVER(sim_own_bridge_driver, "auo-sim-dp", "test,own-bridge", .probe = bridge_probe);
