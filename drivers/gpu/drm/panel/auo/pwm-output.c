// SPDX-License-Identifier: GPL-2.0-only
/* One channel of a PWM provider, and what the PWM API does not tell about it. */

#include <linux/of.h>
#include <linux/timekeeping.h>

#include "clock.h"
#include "compat.h"
#include "line.h"
#include "pwm-output.h"

/* Most hardware takes a setting when its period ends. pwm-imx27 queues this many. */
#define MAX_QUEUED_SETTINGS	4
/* Where the frequency is unknown, take the lowest that the datasheets allow: 200 Hz. */
#define UNTIMED_PERIOD_NS	(5 * NSEC_PER_MSEC)

/* A ChromeOS EC takes a duty out of 65535, at a frequency that its firmware chose. */
static const char * const untimed_providers[] = {
	"google,cros-ec-pwm",
	"google,cros-ec-pwm-type",
	NULL
};

/* While enabled, the SN65DSI86 loses its registers in a suspend, and the others abort it. */
static const char * const providers_that_sleep_disabled[] = {
	"fsl,imx7ulp-pwm",
	"loongson,ls7a-pwm",
	"st,stm32-pwm",
	"st,stm32-pwm-lp",
	"st,stm32mp25-pwm",
	"ti,sn65dsi86",
	NULL
};

static bool is_one_of(const struct device_node *provider, const char * const *compatibles)
{
	for (; *compatibles; compatibles++)
		if (of_device_is_compatible(provider, *compatibles))
			return true;

	return false;
}

bool auo_pwm_provider_is_untimed(const struct device_node *provider)
{
	return is_one_of(provider, untimed_providers);
}

int auo_pwm_output_get(struct auo_pwm_output *output, struct device *dev)
{
	struct pwm_device *device = devm_pwm_get(dev, NULL);
	struct device_node *provider;
	struct pwm_state state;

	if (IS_ERR(device))
		return dev_err_probe(dev, PTR_ERR(device), "cannot get pwms\n");

	output->dev = dev;
	output->device = device;
	output->blind = auo_pwm_read(device, &state) == -EOPNOTSUPP;
	output->found_period_ns = state.period;

	provider = of_parse_phandle(dev->of_node, "pwms", 0);
	if (provider) {
		output->untimed = auo_pwm_provider_is_untimed(provider);
		output->sleeps_disabled = is_one_of(provider, providers_that_sleep_disabled);
	}
	of_node_put(provider);

	return 0;
}

/* Return: whether the provider will not take that setting, as opposed to a fault. */
bool auo_pwm_is_refusal(int error)
{
	return error == -EINVAL || error == -ERANGE || error == -EBUSY;
}

/* Return: how long the present period can hold up a new setting. */
u64 auo_pwm_output_latch_ns(const struct auo_pwm_output *output)
{
	if (output->untimed)
		return UNTIMED_PERIOD_NS;

	return min_t(u64, output->device->state.period, NSEC_PER_SEC);
}

/* Faults are retried, because stopping midway could leave the duty under the floor. */
int auo_pwm_output_apply(struct auo_pwm_output *output, const struct pwm_state *state)
{
	u64 latch_ns = auo_pwm_output_latch_ns(output);
	struct pwm_state old;
	int tries, ret;
	ktime_t now;

	pwm_get_state(output->device, &old);
	for (tries = AUO_OFF_TRIES; tries; tries--) {
		ret = pwm_apply_might_sleep(output->device, state);
		if (!ret || auo_pwm_is_refusal(ret))
			break;
		dev_err(output->dev, "cannot set the PWM to %llu of %llu ns: %pe\n",
			state->duty_cycle, state->period, ERR_PTR(ret));
	}

	if (ret || (old.enabled == state->enabled && old.polarity == state->polarity &&
		    old.period == state->period && old.duty_cycle == state->duty_cycle))
		return ret;

	now = ktime_get_boottime();
	latch_ns = max(latch_ns, auo_pwm_output_latch_ns(output));
	output->settles_at = min(ktime_add_ns(max(output->settles_at, now), latch_ns),
				 ktime_add_ns(now, MAX_QUEUED_SETTINGS * latch_ns));

	return 0;
}

/* Return once the pin shows the last request. */
void auo_pwm_output_wait(const struct auo_pwm_output *output)
{
	auo_sleep_until(output->settles_at);
}
