// SPDX-License-Identifier: GPL-2.0-only
/* T3: finding out when an eDP panel that has just been powered is ready. */

#include <linux/delay.h>
#include <linux/iopoll.h>
#include <linux/property.h>
#include <linux/timekeeping.h>

#include "compat.h"
#include "hpd.h"

#define POLL_US			250
#define DEBOUNCE_US		1000
/* Both ways of waiting take a timeout of 0 to mean no timeout. */
#define MIN_TIMEOUT_US		1000

int auo_hpd_get(struct auo_hpd *hpd, struct device *dev, struct auo_clock *clock,
		struct drm_dp_aux *aux)
{
	*hpd = (struct auo_hpd){ .dev = dev, .clock = clock, .aux = aux };

	if (device_property_read_bool(dev, "no-hpd"))
		return 0;

	hpd->gpio = devm_gpiod_get_optional(dev, "hpd", GPIOD_IN);
	if (IS_ERR(hpd->gpio))
		return dev_err_probe(dev, PTR_ERR(hpd->gpio), "cannot get hpd-gpios\n");
	hpd->readable = hpd->gpio || (aux && aux->wait_hpd_asserted);

	return 0;
}

static int wait_until_high(struct auo_hpd *hpd, ktime_t deadline)
{
	unsigned long timeout_us = max_t(s64, auo_us_until(deadline), MIN_TIMEOUT_US);
	int level, ret;

	if (!hpd->gpio)
		return hpd->aux->wait_hpd_asserted(hpd->aux, timeout_us);

	ret = readx_poll_timeout(gpiod_get_value_cansleep, hpd->gpio, level, level, POLL_US,
				 timeout_us);

	return level < 0 ? level : ret;
}

/*
 * HPD can glitch as VDD rises, and some bridges report it high without looking
 * (anx7625 with an interrupt, analogix_dp with force-hpd). A panel that is
 * really ready answers on AUX. If there is no AUX, check that the line stays high.
 */
static bool is_confirmed(struct auo_hpd *hpd)
{
	u8 revision;

	if (AUO_HAS_AUX_BUS && hpd->aux)
		return drm_dp_dpcd_read(hpd->aux, DP_DPCD_REV, &revision, 1) == 1;

	usleep_range(DEBOUNCE_US, DEBOUNCE_US + 20);

	return gpiod_get_value_cansleep(hpd->gpio) > 0;
}

/*
 * Once T3's maximum has passed, a high HPD is believed without confirmation.
 * That also serves bridges whose AUX does not work until they are enabled.
 */
static int wait_until_confirmed(struct auo_hpd *hpd, ktime_t t3, ktime_t give_up)
{
	int ret;

	for (;;) {
		ret = wait_until_high(hpd, t3);
		if (ret == -ETIMEDOUT && auo_us_until(give_up) > 0)
			ret = wait_until_high(hpd, give_up);
		if (ret)
			return ret;

		if (auo_us_until(t3) <= 0) {
			/* T3 is unknown, because some bridges (ti-sn65dsi86) only sleep. */
			auo_meter_abandon(hpd->clock->meter, AUO_DELAY_HPD);
			return 0;
		}
		if (is_confirmed(hpd))
			return 0;

		usleep_range(POLL_US, 2 * POLL_US);
	}
}

/* Return: 0 when the panel is ready, -ETIMEDOUT if a power cycle may help, or another error. */
int auo_hpd_wait(struct auo_hpd *hpd, const struct auo_profile *profile)
{
	u32 t3_us = profile->delay_us[AUO_DELAY_VDD_RISE] + profile->delay_us[AUO_DELAY_HPD];
	ktime_t t3 = auo_clock_deadline(hpd->clock, AUO_VDD, t3_us);
	ktime_t give_up;
	int ret;

	if (!hpd->readable) {
		auo_sleep_until(t3);
		auo_clock_assume(hpd->clock, AUO_HPD, true, t3);
		return 0;
	}

	/*
	 * The timeout counts from now and not from VDD. If the rail never fell, T3
	 * is long past, but the bridge may still need time to wake up and look.
	 */
	give_up = ktime_add_us(ktime_get_boottime(), profile->hpd_timeout_us);
	auo_clock_wait(hpd->clock, AUO_VDD, profile->hpd_reliable_us);

	ret = wait_until_confirmed(hpd, t3, give_up);
	if (!ret)
		auo_clock_mark(hpd->clock, AUO_HPD, true);
	else if (ret == -ETIMEDOUT)
		auo_meter_miss(hpd->clock->meter, AUO_DELAY_HPD);
	else
		dev_err(hpd->dev, "cannot read HPD: %pe\n", ERR_PTR(ret));

	return ret;
}
