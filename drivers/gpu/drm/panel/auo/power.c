// SPDX-License-Identifier: GPL-2.0-only
/*
 * VDD, HPD and the touch sensor's power.
 *
 * The datasheets give no order for the sensor's supply (VTSP) and enable line
 * (TP_EN). No input may be high while VDD is off, so both come on after VDD and
 * go off before it. A fault in either is logged, and costs touch but not the picture.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/iopoll.h>
#include <linux/property.h>
#include <linux/timekeeping.h>

#include "compat.h"
#include "power.h"

#define HPD_POLL_US		250
#define HPD_DEBOUNCE_US		1000
/* Both ways of waiting for HPD take a timeout of 0 to mean no timeout. */
#define HPD_MIN_TIMEOUT_US	1000

static void refuse_touch(struct auo_power *power)
{
	dev_err(power->timing->dev, "leaving the touch sensor off\n");
	power->touch_refused = true;
}

static int get_touch(struct auo_power *power)
{
	struct auo_timing *timing = power->timing;
	int ret;

	ret = auo_supply_get(&power->touch_supply, timing, AUO_TOUCH_SUPPLY, "touch") ?:
	      auo_gpio_get(&power->touch_enable, timing->dev, "touch-enable");
	auo_timing_assume(timing, AUO_TOUCH_ENABLE, power->touch_enable.level == AUO_LEVEL_HIGH,
			  AUO_LONG_AGO);

	/* Wait for the sensor's providers only as long as the driver core waits for any. */
	if (ret == -EPROBE_DEFER && driver_deferred_probe_check_state(timing->dev) == ret)
		return ret;
	if (ret)
		refuse_touch(power);

	return 0;
}

int auo_power_get(struct auo_power *power, struct auo_timing *timing, struct drm_dp_aux *aux,
		  bool lvds)
{
	struct device *dev = timing->dev;
	int ret;

	power->timing = timing;
	power->aux = aux;
	power->vdd.aux = aux;

	ret = auo_gpio_get(&power->vdd.gate, dev, "enable") ?:
	      auo_supply_get(&power->vdd, timing, AUO_VDD, "power");
	if (ret)
		return ret;

	if (!lvds && !device_property_read_bool(dev, "no-hpd")) {
		power->hpd = devm_gpiod_get_optional(dev, "hpd", GPIOD_IN);
		if (IS_ERR(power->hpd))
			return dev_err_probe(dev, PTR_ERR(power->hpd), "cannot get hpd-gpios\n");
		if (power->hpd || (aux && aux->wait_hpd_asserted))
			timing->visible |= BIT(AUO_HPD);
	}

	return get_touch(power);
}

/* Log where the supplies do not suit the panel. Return: -ERANGE if VDD would harm it. */
int auo_power_check(struct auo_power *power, const struct auo_profile *profile)
{
	const struct auo_model *model = &profile->model;
	const struct auo_range *touch_mv = &model->touch.supply_mv;

	if (auo_supply_check(&power->touch_supply, model, touch_mv, touch_mv->max, 0))
		refuse_touch(power);

	return auo_supply_check(&power->vdd, model, &model->vdd_mv, auo_vdd_harmful_above_mv(model),
				auo_delay_t(model->link, AUO_DELAY_VDD_RISE));
}

/* Take over the supplies as the boot loader left them. A panel that is @lit is surely ready. */
int auo_power_adopt(struct auo_power *power, const struct auo_profile *profile, bool lit)
{
	auo_supply_adopt(&power->touch_supply, lit);
	if (lit && !auo_is_lvds(profile))
		auo_timing_assume(power->timing, AUO_HPD, true, AUO_LONG_AGO);

	return auo_supply_adopt(&power->vdd, lit);
}

bool auo_aux_answers(const struct auo_power *power)
{
	u8 revision;

	return AUO_HAS_AUX_BUS && power->aux &&
	       drm_dp_dpcd_read(power->aux, DP_DPCD_REV, &revision, 1) == 1;
}

static int wait_hpd_high(struct auo_power *power, ktime_t deadline)
{
	unsigned long timeout_us = max_t(s64, auo_us_until(deadline), HPD_MIN_TIMEOUT_US);
	int level, ret;

	if (!power->hpd)
		return power->aux->wait_hpd_asserted(power->aux, timeout_us);

	ret = readx_poll_timeout(gpiod_get_value_cansleep, power->hpd, level, level, HPD_POLL_US,
				 timeout_us);

	return level < 0 ? level : ret;
}

/*
 * HPD can glitch as VDD rises, and some bridges report it high without looking
 * (anx7625 with an interrupt, analogix_dp with force-hpd). A panel that is
 * really ready answers on AUX. If there is no AUX, check that the line stays high.
 */
static bool hpd_is_confirmed(struct auo_power *power)
{
	if (AUO_HAS_AUX_BUS && power->aux)
		return auo_aux_answers(power);

	usleep_range(HPD_DEBOUNCE_US, HPD_DEBOUNCE_US + 20);

	return gpiod_get_value_cansleep(power->hpd) > 0;
}

/*
 * The first wait ends at @t3, because ti-sn65dsi86 only sleeps for as long as it
 * is told to. From then on a high HPD needs no confirming, which also serves
 * bridges whose AUX does not work until they are enabled.
 */
static int wait_hpd_confirmed(struct auo_power *power, ktime_t t3, ktime_t give_up)
{
	bool was_starting = auo_us_until(t3) > 0;
	int ret;

	for (;;) {
		ret = wait_hpd_high(power, t3);
		if (ret || auo_us_until(t3) <= 0)
			break;
		if (hpd_is_confirmed(power))
			return 0;
		usleep_range(HPD_POLL_US, 2 * HPD_POLL_US);
	}

	if (ret == -ETIMEDOUT && auo_us_until(give_up) > 0) {
		ret = wait_hpd_high(power, give_up);
		if (!ret && was_starting && !power->hpd_was_late) {
			dev_warn(power->timing->dev,
				 "HPD came later than T3; does VDD rise more slowly than declared?\n");
			power->hpd_was_late = true;
		}
	}

	/* This late, we cannot tell the panel's time from the bridge's. */
	auo_timing_measure(power->timing, AUO_DELAY_HPD)->running = false;

	return ret;
}

static int wait_hpd(struct auo_power *power, const struct auo_profile *profile, u32 timeout_us)
{
	struct auo_timing *timing = power->timing;
	ktime_t t3 = ktime_add_us(timing->since[AUO_VDD], profile->delay_us[AUO_DELAY_VDD_RISE] +
							  profile->delay_us[AUO_DELAY_HPD]);
	/* This starts at the request, because a bridge may have to wake up before it looks. */
	ktime_t give_up = ktime_add_us(ktime_get_boottime(), timeout_us);
	int ret;

	if (!(timing->visible & BIT(AUO_HPD))) {
		auo_sleep_until(t3);
		auo_timing_assume(timing, AUO_HPD, true, t3);
		return 0;
	}

	/*
	 * The panel is ready, but bridges rely on being asked: mtk_dp reads the link's
	 * capabilities here, and anx7625 wakes up. A failure is no reason to cut VDD.
	 */
	if (timing->high[AUO_HPD]) {
		if (!power->hpd)
			wait_hpd_confirmed(power, AUO_LONG_AGO, give_up);
		return 0;
	}

	auo_timing_wait(timing, AUO_VDD, profile->hpd_reliable_us);
	ret = wait_hpd_confirmed(power, t3, give_up);
	if (!ret)
		auo_timing_edge(timing, AUO_HPD, true);
	else if (ret == -ETIMEDOUT)
		auo_timing_measure(timing, AUO_DELAY_HPD)->missed = true;
	else
		dev_err(timing->dev, "cannot read HPD: %pe\n", ERR_PTR(ret));

	return ret;
}

/* The datasheets give VTSP no ramp times, so it is allowed the same as VDD. */
static int touch_supply_on(struct auo_power *power, const struct auo_profile *profile)
{
	if (power->touch_refused)
		return -ERANGE;

	return auo_supply_on(&power->touch_supply, profile->delay_us[AUO_DELAY_VDD_FALL] +
						   profile->model.touch.min_off_us);
}

/* Return: 0 once the panel takes AUX and video. After -ETIMEDOUT a power cycle may help. */
int auo_power_on(struct auo_power *power, const struct auo_profile *profile, u32 hpd_timeout_us)
{
	int ret;

	/* T11 + T12, even if the last power-up only read the EDID */
	ret = auo_supply_on(&power->vdd, auo_profile_off_time_us(profile));
	if (ret)
		return ret;

	/* Start the sensor's supply now, so that it rises while we wait for the panel. */
	touch_supply_on(power, profile);

	/* T1 + T3, or less if HPD comes sooner */
	if (!auo_is_lvds(profile))
		return wait_hpd(power, profile, hpd_timeout_us);

	/* T1 */
	auo_timing_wait(power->timing, AUO_VDD, profile->delay_us[AUO_DELAY_VDD_RISE]);

	return 0;
}

/* Returns with the sensor usable, because panel followers such as i2c-hid run next. */
void auo_touch_on(struct auo_power *power, const struct auo_profile *profile)
{
	u32 ramp_us = power->touch_supply.ramp_us ?:
		      auo_delay_us(&profile->model, AUO_DELAY_VDD_RISE);

	if (touch_supply_on(power, profile))
		return;

	auo_timing_wait(power->timing, AUO_TOUCH_SUPPLY, ramp_us);
	if (power->touch_enable.desc && !auo_gpio_set(&power->touch_enable, true))
		auo_timing_edge(power->timing, AUO_TOUCH_ENABLE, true);
}

void auo_power_off(struct auo_power *power)
{
	struct auo_timing *timing = power->timing;

	if (!auo_gpio_set(&power->touch_enable, false))
		auo_timing_edge(timing, AUO_TOUCH_ENABLE, false);
	if (power->touch_supply.held)
		auo_supply_off(&power->touch_supply);

	auo_supply_off(&power->vdd);

	if (timing->visible & BIT(AUO_HPD))
		auo_timing_edge(timing, AUO_HPD, false);
	else
		auo_timing_assume(timing, AUO_HPD, false, AUO_LONG_AGO);

	/* Another consumer keeps VDD up, so T10 is no longer ours to meet. */
	if (timing->high[AUO_VDD])
		auo_timing_measure(timing, AUO_DELAY_VIDEO_END_TO_OFF)->running = false;
}
