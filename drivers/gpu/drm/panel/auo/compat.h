/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Every difference between the kernels that we support, from 6.1 on. The rest
 * of the driver is written for the newest. The AUO_HAVE_ macros are a kernel's
 * answers to compat-probes.c; the versions below are mainline's.
 */
#ifndef PANEL_AUO_COMPAT_H
#define PANEL_AUO_COMPAT_H

#include <linux/gpio/consumer.h>
#include <linux/pwm.h>

#include <drm/display/drm_dp_helper.h>
#include <drm/drm_edid.h>
#include <drm/drm_of.h>
#include <drm/drm_panel.h>

#include <compat-probes.gen.h>

/* The bus's symbol lost its old name in 6.10. x86 kernels have neither. */
#define AUO_HAS_AUX_BUS \
	((IS_REACHABLE(CONFIG_DRM_DISPLAY_DP_AUX_BUS) || IS_REACHABLE(CONFIG_DRM_DP_AUX_BUS)) && \
	 IS_REACHABLE(CONFIG_DRM_DISPLAY_HELPER) && IS_ENABLED(CONFIG_DRM_DISPLAY_DP_HELPER))

/* New in 6.16, and in some stable kernels. */
#ifndef devm_drm_panel_alloc
static inline void *auo_panel_alloc(struct device *dev, size_t size, size_t offset,
				    const struct drm_panel_funcs *funcs, int connector_type)
{
	void *container = devm_kzalloc(dev, size, GFP_KERNEL);

	if (!container)
		return ERR_PTR(-ENOMEM);
	drm_panel_init(container + offset, dev, funcs, connector_type);

	return container;
}

#define devm_drm_panel_alloc(dev, type, member, funcs, connector_type) \
	auo_panel_alloc(dev, sizeof(type), offsetof(type, member), funcs, connector_type)
#endif

/* Renamed in 7.3. */
#if !AUO_HAVE_DRM_OF_PANEL_ORIENTATION
#define drm_of_get_panel_orientation	of_drm_get_panel_orientation
#endif

/* Renamed in 6.8, and in 6.6.33. */
#if !AUO_HAVE_PWM_APPLY_MIGHT_SLEEP
#define pwm_apply_might_sleep	pwm_apply_state
#endif

/* Before 6.11, a platform driver's remove() returns a status. */
#if !AUO_HAVE_PLATFORM_REMOVE_VOID
#define AUO_DEFINE_PLATFORM_REMOVE(remove)				\
	static int remove##_int(struct platform_device *pdev)		\
	{								\
		remove(pdev);						\
		return 0;						\
	}
#define AUO_PLATFORM_REMOVE(remove)	remove##_int
#else
#define AUO_DEFINE_PLATFORM_REMOVE(...)
#define AUO_PLATFORM_REMOVE(remove)	remove
#endif

/* Before 6.17, most GPIO drivers' set() cannot report an error. */
static inline int auo_gpiod_set(struct gpio_desc *line, bool high)
{
#if !AUO_HAVE_GPIO_SET_STATUS
	/* Only the first reports errors; ti-sn65dsi86 obeys only the second. */
	int ret = gpiod_direction_output(line, high);

	if (!ret)
		gpiod_set_value_cansleep(line, high);

	return ret;
#else
	return gpiod_set_value_cansleep(line, high);
#endif
}

/* What the hardware is doing, where pwm_get_state() echoes the last request. */
static inline int auo_pwm_read(struct pwm_device *pwm, struct pwm_state *state)
{
	*state = (struct pwm_state){ };

#if AUO_HAVE_PWM_GET_STATE_HW
	return pwm_get_state_hw(pwm, state);
#else
	/* Before 6.13, the only way is to call the provider ourselves. */
	if (!pwm->chip->ops->get_state)
		return -EOPNOTSUPP;

#if AUO_HAVE_PWM_GET_STATE_STATUS
	return pwm->chip->ops->get_state(pwm->chip, pwm, state);
#else
	pwm->chip->ops->get_state(pwm->chip, pwm, state);

	return 0;
#endif
#endif
}

/*
 * Lets AUX transfers to an unpowered panel fail at once, instead of timing out.
 * drm_dp_dpcd_set_powered() takes the channel's lock, so a regulator's notifier
 * cannot call it: a bridge may switch that regulator in the middle of a transfer.
 */
static inline void auo_aux_set_powered(struct drm_dp_aux *aux, bool powered)
{
#if AUO_HAVE_AUX_POWERED_DOWN
	if (aux)
		WRITE_ONCE(aux->powered_down, !powered);
#endif
}

/* Return: the number of modes added. */
static inline int auo_connector_set_edid(struct drm_connector *connector,
					 const struct drm_edid *edid, bool add_modes)
{
#if !AUO_HAVE_EDID_ADD_MODES
	struct edid *raw = (struct edid *)drm_edid_raw(edid);

	drm_connector_update_edid_property(connector, raw);

	return add_modes && raw ? drm_add_edid_modes(connector, raw) : 0;
#else
	drm_edid_connector_update(connector, edid);

	return add_modes ? drm_edid_connector_add_modes(connector) : 0;
#endif
}

#endif
