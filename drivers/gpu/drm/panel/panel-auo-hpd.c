// SPDX-License-Identifier: GPL-2.0-only
/* T3: finding out when an eDP panel that has just been powered is ready. */

#include <linux/delay.h>
#include <linux/iopoll.h>
#include <linux/property.h>
#include <linux/timekeeping.h>

#include "panel-auo.h"
#include "panel-auo-compat.h"

#define POLL_US			250
#define DEBOUNCE_US		1000
/* Both kinds of wait take a timeout of 0 to mean for ever. */
#define MIN_TIMEOUT_US		1000
/* As long as panel-edp waits for a panel that it does not know. */
#define STRANGER_TIMEOUT_US	2000000
#define MAX_RELIABLE_MS		10000

int auo_hpd_get(struct auo_panel *auo)
{
	u32 ms = 0;

	auo->no_hpd = auo_is_lvds(auo) || device_property_read_bool(auo->dev, "no-hpd");
	if (auo->no_hpd)
		return 0;

	device_property_read_u32(auo->dev, "hpd-reliable-delay-ms", &ms);
	if (ms > MAX_RELIABLE_MS)
		return dev_err_probe(auo->dev, -EINVAL, "hpd-reliable-delay-ms is over %u\n",
				     MAX_RELIABLE_MS);
	auo->hpd_reliable_us = ms * 1000;

	auo->hpd_gpio = devm_gpiod_get_optional(auo->dev, "hpd", GPIOD_IN);
	if (IS_ERR(auo->hpd_gpio))
		return dev_err_probe(auo->dev, PTR_ERR(auo->hpd_gpio), "cannot get hpd-gpios\n");

	return 0;
}

bool auo_hpd_is_readable(const struct auo_panel *auo)
{
	return !auo->no_hpd && (auo->hpd_gpio || (auo->aux && auo->aux->wait_hpd_asserted));
}

static int wait_until_high(struct auo_panel *auo, ktime_t deadline)
{
	unsigned long timeout_us = max_t(s64, auo_us_until(deadline), MIN_TIMEOUT_US);
	int level, ret;

	if (!auo->hpd_gpio)
		return auo->aux->wait_hpd_asserted(auo->aux, timeout_us);

	ret = readx_poll_timeout(gpiod_get_value_cansleep, auo->hpd_gpio, level, level, POLL_US,
				 timeout_us);

	return level < 0 ? level : ret;
}

/*
 * HPD can glitch as VDD rises, and some bridges report it high without looking
 * (anx7625 with an interrupt, analogix_dp with force-hpd). A panel that is
 * really ready answers on AUX; with no AUX, see at least that the line stays up.
 */
static bool is_confirmed(struct auo_panel *auo)
{
	u8 revision;

	if (AUO_HAS_AUX_BUS && auo->aux)
		return drm_dp_dpcd_read(auo->aux, DP_DPCD_REV, &revision, 1) == 1;

	usleep_range(DEBOUNCE_US, DEBOUNCE_US + 20);

	return gpiod_get_value_cansleep(auo->hpd_gpio) > 0;
}

/*
 * From T3's maximum on, a high HPD needs no second opinion. That also serves
 * bridges whose AUX does not work until they are enabled themselves.
 */
static int wait_until_confirmed(struct auo_panel *auo, ktime_t t3, ktime_t give_up)
{
	int ret;

	for (;;) {
		ret = wait_until_high(auo, t3);
		if (ret == -ETIMEDOUT && auo_us_until(give_up) > 0)
			ret = wait_until_high(auo, give_up);
		if (ret)
			return ret;

		if (auo_us_until(t3) <= 0) {
			/* Perhaps it only slept, as ti-sn65dsi86 does: measure nothing. */
			auo_measures_abandon(auo);
			return 0;
		}
		if (is_confirmed(auo))
			return 0;

		usleep_range(POLL_US, 2 * POLL_US);
	}
}

/* Return: 0 when the panel is ready, -ETIMEDOUT if a power cycle may help. */
int auo_hpd_wait(struct auo_panel *auo)
{
	u32 t3_us = auo->delay_us[AUO_DELAY_VDD_RISE] + auo->delay_us[AUO_DELAY_HPD];
	ktime_t t3 = auo_deadline(auo, AUO_VDD, t3_us);
	ktime_t give_up;
	int ret;

	if (!auo_hpd_is_readable(auo)) {
		auo_sleep_until(t3);
		return 0;
	}

	/*
	 * Count patience from now: on a rail that never fell, T3 is long past but
	 * the bridge may need time to wake up and look.
	 */
	give_up = ktime_add_us(ktime_get_boottime(),
			       auo_is_known(auo) ? t3_us : max(t3_us, (u32)STRANGER_TIMEOUT_US));
	auo_wait(auo, AUO_VDD, auo->hpd_reliable_us);

	ret = wait_until_confirmed(auo, t3, give_up);
	if (!ret)
		auo_edge(auo, AUO_HPD, true);
	else if (ret == -ETIMEDOUT)
		auo->measures[auo_delay_t(auo->model.link, AUO_DELAY_HPD)].missed = true;
	else
		dev_err(auo->dev, "cannot read HPD: %pe\n", ERR_PTR(ret));

	return ret;
}
