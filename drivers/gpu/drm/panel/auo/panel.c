// SPDX-License-Identifier: GPL-2.0-only
/*
 * The power sequence, and the state machine that is drawn in panel.h.
 *
 *           prepare               enable           disable          unprepare
 *              ____________________________________________________________        __
 * VDD     ____/                                                            \______/
 *           |T1|  T3  |                                         |   T10   |T11|T12|
 *                      ____________________________________________________
 * HPD     ____________/                                                    \_________
 *                     | T4-T6 |__________________________________
 * video   ____________________/                                  \___________________
 *                             |        T8        |     |   T9    |
 *                                ____________________________________
 * LED supply ___________________/                                    \_______________
 *                             |T13| T14 |                    |  T17  |
 *                                        ____________________
 * PWM     ______________________________/                    \_______________________
 *                                       |  T15   |     | T16 |
 *                                                 _____
 * enable  _______________________________________/     \_____________________________
 *
 * The bridge trains the link (T4-T6) and starts the video between prepare and
 * enable, and stops it between disable and unprepare.
 *
 * LVDS has no HPD and no T13-T17. It calls T8, T9, T10, T11 and T12 by the names
 * T5, T6, T3, T7 and T4, and its video has to start within T2 of VDD.
 *
 * Runtime PM only keeps the panel in standby after an EDID read. Modesets switch
 * VDD themselves: T10 is a maximum, and must not depend on who else holds a reference.
 */

#include <linux/backlight.h>
#include <linux/pm_runtime.h>
#include <linux/timekeeping.h>

#include "board-light.h"
#include "log.h"
#include "panel.h"

static bool is_prepared(const struct auo_panel *auo)
{
	return auo->state == AUO_HANDOVER || auo->state == AUO_PREPARED ||
	       auo->state == AUO_ENABLED || auo->state == AUO_DISABLED;
}

static bool has_boot_picture(const struct auo_panel *auo)
{
	return auo->state == AUO_BOOT_PICTURE || auo->state == AUO_HANDOVER;
}

static bool has_video(const struct auo_panel *auo)
{
	return has_boot_picture(auo) || auo->state == AUO_ENABLED;
}

/* Return once @delay has passed since the last edge of @signal. */
static void wait_after(struct auo_panel *auo, enum auo_signal signal, enum auo_delay delay)
{
	auo_clock_wait(&auo->clock, signal, auo->profile->delay_us[delay]);
}

/* The same for a rail, whose limits count from the end of its @ramp. */
static void wait_after_ramp(struct auo_panel *auo, enum auo_signal signal, enum auo_delay ramp,
			    enum auo_delay delay)
{
	const u32 *delay_us = auo->profile->delay_us;

	auo_clock_wait(&auo->clock, signal, delay_us[ramp] + delay_us[delay]);
}

/* The on sequence, up to where the bridge takes over. */
static int power_on(struct auo_panel *auo)
{
	int ret;

	/* T11 + T12, even if the last power-up only read the EDID */
	auo_power_wait_off_time(&auo->power, auo->profile);

	ret = auo_power_on(&auo->power, auo->profile);
	if (ret)
		return ret;

	/* T1 + T3, or less if HPD comes sooner */
	return auo_power_wait_ready(&auo->power, auo->profile);
}

/* T8. Some of the catalogue's panels count the same wait from VDD or from HPD. */
static void wait_for_picture(struct auo_panel *auo)
{
	wait_after(auo, AUO_VIDEO, AUO_DELAY_VIDEO_TO_BACKLIGHT);
	wait_after(auo, AUO_HPD, AUO_DELAY_HPD_TO_BACKLIGHT);
	wait_after_ramp(auo, AUO_VDD, AUO_DELAY_VDD_RISE, AUO_DELAY_POWER_TO_BACKLIGHT);
}

/* The rest of the on sequence. T13-T15 run inside T8. */
static int light_on(struct auo_panel *auo)
{
	struct auo_light *light = &auo->light;
	int ret;

	ret = auo_rail_on(&light->supply);
	if (ret)
		return ret;

	/* T13 + T14 */
	wait_after_ramp(auo, AUO_LED_SUPPLY, AUO_DELAY_LED_RISE, AUO_DELAY_LED_TO_PWM);

	/* T8 comes here if no low enable line holds the light back. */
	if (!light->enable.gpio || light->enable.level != AUO_LEVEL_LOW)
		wait_for_picture(auo);

	ret = auo_light_start_pwm(light);
	if (ret || !light->enable.gpio || light->enable.level == AUO_LEVEL_HIGH)
		return ret;

	/* T15, and T8 */
	wait_after(auo, AUO_PWM, AUO_DELAY_PWM_TO_ENABLE);
	wait_for_picture(auo);

	return auo_light_raise_enable(light);
}

/* The off sequence starts here. It works from any state, and goes on past a step that fails. */
static void light_off(struct auo_panel *auo)
{
	struct auo_light *light = &auo->light;

	auo_light_lower_enable(light);

	if (light->pwm.running) {
		/* T16 */
		wait_after(auo, AUO_LIGHT_ENABLE, AUO_DELAY_ENABLE_TO_PWM_END);
		auo_light_stop_pwm(light);
	}
	auo_clock_mark(&auo->clock, AUO_LIGHT, false);

	if (light->supply.held) {
		/* T17 */
		wait_after(auo, AUO_PWM, AUO_DELAY_PWM_TO_LED_OFF);
		auo_rail_off(&light->supply);
	}

	auo_light_rest(light);
}

/* Returns when the bridge may stop the video. T16 and T17 run inside T9. */
static void end_video(struct auo_panel *auo)
{
	/* The DRM core only switches off a backlight that it has switched on. */
	if (has_boot_picture(auo))
		backlight_disable(auo->base.backlight);
	light_off(auo);

	/* T9 */
	wait_after(auo, AUO_LIGHT, AUO_DELAY_BACKLIGHT_TO_VIDEO_END);
	auo_clock_mark(&auo->clock, AUO_VIDEO, false);
}

/* The rest of the off sequence, and whatever the bridge has left out of it. */
static void power_off(struct auo_panel *auo)
{
	u32 t10_us = auo->profile->delay_us[AUO_DELAY_VIDEO_END_TO_OFF];

	if (auo->state == AUO_CLOSED)
		return;

	if (has_video(auo))
		end_video(auo);

	/* T10's minimum counts from now, because we do not see when the bridge stops the video. */
	if (has_video(auo) || auo->state == AUO_DISABLED)
		auo_sleep_until(ktime_add_us(ktime_get_boottime(), t10_us));

	auo_power_off(&auo->power);
	auo->state = AUO_OFF;
}

/* Return: 0 with the panel ready for AUX and video, or an error with it off. */
static int make_ready(struct auo_panel *auo)
{
	unsigned int tries = 0;
	int ret;

	if (auo->state == AUO_CLOSED)
		return -ENODEV;
	if (is_prepared(auo))
		return 0;

	/* Some panels do not always come up, and need a power cycle. */
	do {
		ret = power_on(auo);
		if (ret)
			power_off(auo);
	} while (++tries < auo->profile->power_up_tries && ret == -ETIMEDOUT);

	if (ret == -ETIMEDOUT)
		dev_err(auo->dev, "no HPD within T3 on any of %u power-ups; is it wired?\n", tries);
	else if (!ret && tries > 1)
		dev_warn(auo->dev, "HPD came only on power-up %u\n", tries);

	if (!ret && auo->state == AUO_OFF)
		auo->state = AUO_STANDBY;

	return ret;
}

/* Switch the light on in sequence, or off for a brightness of 0. There has to be video. */
static int switch_light(struct auo_panel *auo)
{
	int ret;

	/* The DRM core switches any other backlight on as soon as enable returns. */
	if (!auo_light_exists(&auo->light)) {
		wait_for_picture(auo);
		auo_clock_mark(&auo->clock, AUO_LIGHT, true);
		return 0;
	}

	ret = auo->light.level ? light_on(auo) : 0;
	if (ret || !auo->light.level)
		light_off(auo);
	else
		auo_clock_mark(&auo->clock, AUO_LIGHT, true);

	return ret;
}

/* Make the light match the brightness, if we know that there is a picture to light. */
static int update_light(struct auo_panel *auo)
{
	if (!auo_light_exists(&auo->light) || !has_video(auo) ||
	    (has_boot_picture(auo) && auo->found == AUO_FOUND_UNSURE))
		return 0;

	if (auo->light.level && auo_clock_is_high(&auo->clock, AUO_LIGHT))
		return auo_pwm_set(&auo->light.pwm, auo->light.level);

	return switch_light(auo);
}

static int set_level(struct auo_backlight *backlight, unsigned int level)
{
	struct auo_panel *auo = container_of(backlight, struct auo_panel, backlight);
	int ret;

	mutex_lock(&auo->lock);
	auo->light.level = level;
	ret = update_light(auo);
	mutex_unlock(&auo->lock);

	return ret;
}

/* Compute a profile from the evidence so far, and put it in force. */
static void use_profile(struct auo_panel *auo, struct auo_profile *profile)
{
	auo_profile_compute(profile, &auo->evidence, &auo->requests);
	auo->profile = profile;
	auo->meter.profile = profile;
	auo_light_use_profile(&auo->light, profile);
}

static int check_supplies(struct auo_panel *auo)
{
	int power = auo_power_check(&auo->power, auo->profile);
	int light = auo_light_check(&auo->light, auo->profile);

	return power ?: light;
}

static void announce_profile(struct auo_panel *auo)
{
	auo_log_profile(auo->dev, auo->profile, &auo->evidence, &auo->requests);
	if (auo_light_exists(&auo->light))
		auo_pwm_check(&auo->light.pwm);
	else
		auo_board_light_check(auo->dev, auo->profile);
}

/* Read what we lack of the EDID. Return: true if that has put a new profile in force. */
static bool identify(struct auo_panel *auo, unsigned int tries)
{
	if (!auo_edid_is_incomplete(&auo->edid))
		return false;

	auo_edid_read(&auo->edid, tries);
	if (!auo_edid_has_base(&auo->edid) || auo->profile == &auo->identified)
		return false;

	auo->evidence.edid = auo->edid.match;
	use_profile(auo, &auo->identified);

	/* Probe has already checked the declared model's supplies. */
	if (auo_has_datasheet(auo->profile) && auo->evidence.edid.model != auo->evidence.declared)
		check_supplies(auo);
	announce_profile(auo);

	return true;
}

/* The caller holds a runtime PM reference, which ends the standby when it is dropped. */
static void power_and_identify(struct auo_panel *auo)
{
	/* Once the video has ended, a slow read could hold up unprepare past T10. */
	if (auo->state == AUO_DISABLED || auo->state == AUO_CLOSED)
		return;

	/* The LVDS panel's EDID has its own supply, and its VDD is for video only. */
	if (!auo_is_lvds(auo->profile)) {
		if (auo_edid_is_needed(&auo->edid) && make_ready(auo))
			return;
		if (auo->state == AUO_OFF)
			return;
	}

	if (identify(auo, AUO_EDID_TRIES))
		update_light(auo);
}

static struct auo_panel *to_auo(struct drm_panel *panel)
{
	return container_of(panel, struct auo_panel, base);
}

static int auo_prepare(struct drm_panel *panel)
{
	struct auo_panel *auo = to_auo(panel);
	bool was_prepared;
	int ret;

	pm_runtime_get_sync(auo->dev);
	mutex_lock(&auo->lock);

	/* Otherwise the light would stay on through link training. */
	if (auo->state == AUO_BOOT_PICTURE && auo->bridge_restarts_video) {
		end_video(auo);
		auo->state = AUO_STANDBY;
	}

	was_prepared = is_prepared(auo);
	ret = make_ready(auo);
	if (!ret && !was_prepared) {
		auo_touch_enable(&auo->power.touch, auo->profile);
		auo->state = has_boot_picture(auo) ? AUO_HANDOVER : AUO_PREPARED;
	}

	mutex_unlock(&auo->lock);
	if (ret || was_prepared)
		pm_runtime_put(auo->dev);

	return ret;
}

static void start_video(struct auo_panel *auo, ktime_t at)
{
	/* T8 applies unless we know that the boot loader's picture is still lit. */
	bool stays_lit = auo_clock_is_high(&auo->clock, AUO_LIGHT) &&
			 (auo->state == AUO_ENABLED || auo->found == AUO_FOUND_LIT);

	if (!stays_lit) {
		auo_clock_assume(&auo->clock, AUO_VIDEO, false, at);
		auo_clock_mark_at(&auo->clock, AUO_VIDEO, true, at);
	}
	auo->state = AUO_ENABLED;

	/* Some bridges have no working AUX before now. The read runs inside T8. */
	identify(auo, 1);
	auo_edid_log_failure(&auo->edid);

	/* A fault is only logged, because the core would skip disable after an error. */
	if (stays_lit)
		update_light(auo);
	else
		switch_light(auo);
}

static int auo_enable(struct drm_panel *panel)
{
	ktime_t video_at = ktime_get_boottime();
	struct auo_panel *auo = to_auo(panel);
	bool prepared;

	/* This calls set_level(), so it has to come before we take the lock. */
	if (READ_ONCE(auo->state) != AUO_CLOSED)
		auo_backlight_unblank(&auo->backlight);

	mutex_lock(&auo->lock);
	prepared = is_prepared(auo);
	if (prepared)
		start_video(auo, video_at);
	mutex_unlock(&auo->lock);

	/* Bridges go on after a failed prepare. The error keeps a board's backlight off. */
	return prepared ? 0 : -ENODEV;
}

static int auo_disable(struct drm_panel *panel)
{
	struct auo_panel *auo = to_auo(panel);

	mutex_lock(&auo->lock);
	if (has_video(auo)) {
		end_video(auo);
		auo->state = is_prepared(auo) ? AUO_DISABLED : AUO_STANDBY;
	}
	mutex_unlock(&auo->lock);

	return 0;
}

/* This never fails, because the core would then go on counting the panel as prepared. */
static int auo_unprepare(struct drm_panel *panel)
{
	struct auo_panel *auo = to_auo(panel);
	bool was_prepared;

	mutex_lock(&auo->lock);
	was_prepared = is_prepared(auo);
	power_off(auo);
	mutex_unlock(&auo->lock);

	if (was_prepared)
		pm_runtime_put_sync_suspend(auo->dev);

	return 0;
}

static int auo_get_modes(struct drm_panel *panel, struct drm_connector *connector)
{
	struct auo_panel *auo = to_auo(panel);
	bool reads = auo_edid_is_incomplete(&auo->edid);
	int count;

	if (READ_ONCE(auo->state) != AUO_CLOSED)
		auo_display_meet(&auo->display, connector->dev);

	if (reads)
		pm_runtime_get_sync(auo->dev);
	mutex_lock(&auo->lock);

	if (reads) {
		power_and_identify(auo);
		auo_edid_log_failure(&auo->edid);
	}
	count = auo_modes_add(&auo->modes, auo->profile, &auo->edid, connector);

	mutex_unlock(&auo->lock);
	if (reads) {
		pm_runtime_mark_last_busy(auo->dev);
		pm_runtime_put_autosuspend(auo->dev);
	}

	return count;
}

static int auo_get_timings(struct drm_panel *panel, unsigned int num_timings,
			   struct display_timing *timings)
{
	struct auo_panel *auo = to_auo(panel);
	int count;

	mutex_lock(&auo->lock);
	count = auo_has_datasheet(auo->profile);
	if (count && num_timings && timings)
		auo_modes_timing(&auo->profile->model, timings);
	mutex_unlock(&auo->lock);

	return count;
}

static enum drm_panel_orientation auo_get_orientation(struct drm_panel *panel)
{
	return to_auo(panel)->modes.orientation;
}

const struct drm_panel_funcs auo_panel_funcs = {
	.prepare = auo_prepare,
	.enable = auo_enable,
	.disable = auo_disable,
	.unprepare = auo_unprepare,
	.get_modes = auo_get_modes,
	.get_timings = auo_get_timings,
	.get_orientation = auo_get_orientation,
};

static enum auo_found inspect(struct auo_panel *auo, bool powered)
{
	enum auo_found found;

	if (auo_light_exists(&auo->light))
		found = auo_light_inspect(&auo->light, auo->profile, powered);
	else if (!powered)
		found = AUO_FOUND_DARK;
	else if (!auo->base.backlight)
		/* There is no backlight to inspect, so a powered panel may show a picture. */
		found = AUO_FOUND_UNSURE;
	else
		found = backlight_get_brightness(auo->base.backlight) ? AUO_FOUND_LIT :
									AUO_FOUND_DARK;

	/* VDD's own enable line may be one that cannot be read. */
	if (found == AUO_FOUND_LIT && !auo_clock_is_high(&auo->clock, AUO_VDD))
		return AUO_FOUND_UNSURE;

	return found;
}

/* Keep the boot loader's picture as it is, and switch off in order whatever else is on. */
static int take_over(struct auo_panel *auo)
{
	bool powered = auo_rail_may_be_up(&auo->power.vdd), lit;
	int ret;

	auo->found = inspect(auo, powered);
	lit = auo->found == AUO_FOUND_LIT;

	ret = auo_power_adopt(&auo->power, auo->profile, lit) ?:
	      auo_rail_adopt(&auo->light.supply, lit);

	if (auo->found != AUO_FOUND_DARK) {
		auo_clock_assume(&auo->clock, AUO_VIDEO, true, AUO_LONG_AGO);
		auo_clock_assume(&auo->clock, AUO_LIGHT, true, AUO_LONG_AGO);
		auo->state = AUO_BOOT_PICTURE;
		return ret;
	}

	backlight_disable(auo->base.backlight);
	light_off(auo);

	/* eDP stays powered for its EDID read. LVDS must not be powered without video. */
	if (powered && !auo_is_lvds(auo->profile))
		auo->state = AUO_STANDBY;
	else
		power_off(auo);

	return ret;
}

/* Read the EDID now, because some bridges (mtk_dp) keep AUX powered only while we probe. */
static void first_identify(struct auo_panel *auo)
{
	bool left_on = auo->state != AUO_OFF && !auo_is_lvds(auo->profile);

	power_and_identify(auo);

	/* Some panels stop answering once the boot loader has used them, until a power cycle. */
	if (left_on && auo->edid.all_ones) {
		dev_warn(auo->dev, "the EDID reads as all ones; power-cycling the panel\n");
		power_off(auo);
		power_and_identify(auo);
	}

	if (auo->profile == &auo->presumed) {
		auo_edid_log_failure(&auo->edid);
		announce_profile(auo);
		update_light(auo);
	}
}

/*
 * Start to drive a panel whose parts have their resources. The caller holds a
 * runtime PM reference. After an error the panel needs no auo_panel_close().
 */
int auo_panel_open(struct auo_panel *auo)
{
	int ret;

	use_profile(auo, &auo->presumed);

	/* Refuse a supply only if the compatible names the model; DMI may be wrong. */
	if (check_supplies(auo) && auo->evidence.declared)
		return -ERANGE;

	mutex_lock(&auo->lock);
	ret = take_over(auo);
	if (!ret)
		first_identify(auo);
	mutex_unlock(&auo->lock);

	auo->backlight.set_level = set_level;
	if (!ret && auo_light_exists(&auo->light))
		ret = auo_backlight_register(&auo->backlight, auo->dev, &auo->profile->scale,
					     auo->light.level);
	else if (!ret && !auo->base.backlight && auo->state != AUO_OFF)
		auo_board_light_try_aux(&auo->base, auo->power.aux);

	if (ret)
		auo_panel_close(auo);

	return ret;
}

/* No modeset has followed the EDID read. */
void auo_panel_idle(struct auo_panel *auo)
{
	mutex_lock(&auo->lock);
	if (auo->state == AUO_STANDBY)
		power_off(auo);
	mutex_unlock(&auo->lock);
}

/* A prepared panel is left to the display driver, which has to stop its video first. */
void auo_panel_suspend(struct auo_panel *auo)
{
	mutex_lock(&auo->lock);
	auo->light.suspended = true;
	if (!is_prepared(auo))
		power_off(auo);
	auo_light_rest(&auo->light);
	mutex_unlock(&auo->lock);
}

/* Whoever next needs the panel powers it. */
void auo_panel_resume(struct auo_panel *auo)
{
	mutex_lock(&auo->lock);
	auo->light.suspended = false;
	auo_light_rest(&auo->light);
	mutex_unlock(&auo->lock);
}

/* The kernel that loaded the hibernation image may have just switched the panel off. */
void auo_panel_restore(struct auo_panel *auo)
{
	mutex_lock(&auo->lock);
	auo_power_forget(&auo->power);
	mutex_unlock(&auo->lock);
}

/* Leave the panel off for good, with its off time served for whoever comes next. */
void auo_panel_close(struct auo_panel *auo)
{
	if (READ_ONCE(auo->state) == AUO_ENABLED)
		auo_display_stop_video(&auo->display);

	/* Go through the DRM core, which also tells panel followers and a board's backlight. */
	if (READ_ONCE(auo->state) == AUO_ENABLED) {
		dev_warn(auo->dev, "the display driver left the panel on; cutting power under its video\n");
		drm_panel_disable(&auo->base);
	}
	if (is_prepared(auo))
		drm_panel_unprepare(&auo->base);

	mutex_lock(&auo->lock);
	backlight_disable(auo->base.backlight);
	power_off(auo);
	auo->state = AUO_CLOSED;
	auo_rail_wait_off(&auo->power.vdd, auo_profile_off_time_us(auo->profile));
	mutex_unlock(&auo->lock);
}
