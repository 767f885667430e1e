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
 * enable, and stops it between disable and unprepare. display.h has the exceptions.
 *
 * LVDS has no HPD and no T13-T17. It calls T8, T9, T10, T11 and T12 by the names
 * T5, T6, T3, T7 and T4, and its video has to start within T2 of VDD.
 *
 * Runtime PM only keeps the panel in standby after an EDID read. Modesets switch
 * VDD themselves: T10 is a maximum, and must not depend on who else holds a reference.
 */

#include <linux/pm_runtime.h>
#include <linux/timekeeping.h>

#include "panel.h"

/* Allowed for video that starts after the display driver's last call. anx6345 takes up to 40. */
#define LATE_VIDEO_START_MS	100
/* Allowed for video that stops after unprepare. It is half of the LVDS panel's T3. */
#define LATE_VIDEO_STOP_MS	25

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

/* T8. Some of the catalogue's panels count the same wait from HPD or from VDD. */
static ktime_t picture_time(const struct auo_panel *auo)
{
	const u32 *delay_us = auo->profile->delay_us;
	const ktime_t *since = auo->timing.since;
	ktime_t vdd_up = ktime_add_us(since[AUO_VDD], delay_us[AUO_DELAY_VDD_RISE]);

	return max3(ktime_add_us(since[AUO_VIDEO], delay_us[AUO_DELAY_VIDEO_TO_BACKLIGHT]),
		    ktime_add_us(since[AUO_HPD], delay_us[AUO_DELAY_HPD_TO_BACKLIGHT]),
		    ktime_add_us(vdd_up, delay_us[AUO_DELAY_POWER_TO_BACKLIGHT]));
}

/* Make our own backlight match the brightness, if we know that there is a picture to light. */
static int update_backlight(struct auo_panel *auo)
{
	struct auo_backlight *backlight = &auo->backlight;

	if (!auo_backlight_is_ours(backlight) || !has_video(auo) ||
	    (has_boot_picture(auo) && auo->found == AUO_FOUND_UNSURE))
		return 0;

	if (!backlight->level) {
		auo_backlight_off(backlight, auo->profile);
		return 0;
	}
	if (auo->timing.high[AUO_BACKLIGHT])
		return auo_pwm_set(&backlight->pwm, backlight->level);

	return auo_backlight_on(backlight, auo->profile, picture_time(auo));
}

/* Returns when the bridge may stop the video. T16 and T17 run inside T9. */
static void end_video(struct auo_panel *auo)
{
	auo_backlight_off(&auo->backlight, auo->profile);

	/* T9. If the video has stopped already, waiting would only break T10 too. */
	if (auo->display.video_order != AUO_VIDEO_LAST)
		auo_timing_wait(&auo->timing, AUO_BACKLIGHT,
				auo->profile->delay_us[AUO_DELAY_BACKLIGHT_TO_VIDEO_END]);
	auo_timing_edge(&auo->timing, AUO_VIDEO, false);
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

/*
 * Return: 0 with the panel ready for AUX and video, or an error with it off.
 * A @quick attempt is one power-up, which gives up at T3.
 */
static int power_on(struct auo_panel *auo, bool quick)
{
	const struct auo_profile *profile = auo->profile;
	unsigned int tries = 0;
	int ret;

	if (auo->state == AUO_CLOSED)
		return -ENODEV;
	if (is_prepared(auo))
		return 0;

	/* Some panels do not always come up, and need a power cycle. */
	do {
		ret = auo_power_on(&auo->power, profile, quick ? 0 : profile->hpd_timeout_us);
		if (ret)
			power_off(auo);
	} while (++tries < profile->power_up_tries && ret == -ETIMEDOUT && !quick);

	if (ret == -ETIMEDOUT && !quick)
		dev_err(auo->dev, "no HPD on any of %u power-ups; is it wired?\n", tries);
	else if (!ret && tries > 1)
		dev_warn(auo->dev, "HPD came only on power-up %u\n", tries);

	if (ret)
		auo->unanswered = true;
	else if (auo->state == AUO_OFF)
		auo->state = AUO_STANDBY;

	return ret;
}

/* Compute a profile from the evidence so far, and put it in force. */
static void use_profile(struct auo_panel *auo, struct auo_profile *profile)
{
	auo_profile_compute(profile, &auo->evidence, &auo->requests);
	auo->profile = profile;
	auo->timing.profile = profile;
	if (auo_backlight_is_ours(&auo->backlight))
		auo_pwm_use_profile(&auo->backlight.pwm, profile);
}

/* Log where the supplies do not suit the panel. Return: -ERANGE if one would harm it. */
static int check_supplies(struct auo_panel *auo)
{
	const struct auo_model *model = &auo->profile->model;
	int vdd = auo_power_check(&auo->power, auo->profile);
	int led = auo_supply_check(&auo->backlight.supply, model, &model->led_mv, model->led_mv.max,
				   auo_delay_t(model->link, AUO_DELAY_LED_RISE));

	return vdd ?: led;
}

static void announce_profile(struct auo_panel *auo)
{
	auo_log_profile(auo->dev, auo->profile, &auo->evidence, &auo->requests);
	auo_backlight_check(&auo->backlight, auo->profile);
}

/* Read what we lack of the EDID. Return: true if that has put a new profile in force. */
static bool identify(struct auo_panel *auo, unsigned int tries)
{
	if (!auo_edid_is_incomplete(&auo->edid))
		return false;

	auo_edid_read(&auo->edid, tries);
	if (!auo_edid_has_base(&auo->edid) || auo->profile == &auo->identified)
		return false;

	auo->unanswered = false;
	auo->evidence.edid = auo->edid.match;
	use_profile(auo, &auo->identified);

	/* Probe has already checked the declared model's supplies. */
	if (auo_has_datasheet(auo->profile) && auo->evidence.edid.model != auo->evidence.declared)
		check_supplies(auo);
	announce_profile(auo);

	return true;
}

/*
 * The caller holds a runtime PM reference, which ends the standby when it is dropped.
 * Connector probes block user space, so a panel that may be absent gets only a quick look.
 */
static void power_and_identify(struct auo_panel *auo)
{
	u32 off_us = auo_profile_off_time_us(auo->profile);
	bool quick = auo->unanswered;

	/* Once the video has ended, a slow read could hold up unprepare past T10. */
	if (auo->state == AUO_DISABLED || auo->state == AUO_CLOSED)
		return;

	/* The LVDS panel's EDID has its own supply, and its VDD is for video only. */
	if (!auo_is_lvds(auo->profile)) {
		if (quick && auo_us_until(auo_supply_off_until(&auo->power.vdd, off_us)) > 0)
			return;
		if (auo_edid_is_needed(&auo->edid) && power_on(auo, quick))
			return;
		if (auo->state == AUO_OFF)
			return;
	}

	if (identify(auo, quick ? 1 : AUO_EDID_TRIES))
		update_backlight(auo);
}

/* The rest of the on sequence. A fault is only logged, or the core would skip disable. */
static void show_picture(struct auo_panel *auo)
{
	/* Some bridges have no working AUX before now. The read runs inside T8. */
	identify(auo, 1);
	auo_edid_log_failure(&auo->edid);
	auo_modes_log_lost_rotation(&auo->modes);

	if (auo_backlight_is_ours(&auo->backlight))
		update_backlight(auo);
	else
		auo_backlight_on(&auo->backlight, auo->profile, picture_time(auo));
}

/* The video has started by @at, or if it is @late, will start once our caller has returned. */
static void start_video(struct auo_panel *auo, ktime_t at, bool late)
{
	struct auo_timing *timing = &auo->timing;
	bool stays_lit = timing->high[AUO_BACKLIGHT] &&
			 (auo->state == AUO_ENABLED || auo->found == AUO_FOUND_LIT);

	/* Our calls mark the video's edges only in the usual order. */
	__assign_bit(AUO_VIDEO, &timing->visible,
		     !late && auo->display.video_order == AUO_VIDEO_BETWEEN);

	/* T8 applies unless we know that the boot loader's picture is still lit. */
	if (!stays_lit) {
		if (timing->high[AUO_BACKLIGHT])
			auo_timing_assume(timing, AUO_BACKLIGHT, false, at);
		auo_timing_assume(timing, AUO_VIDEO, false, at);
		auo_timing_edge_at(timing, AUO_VIDEO, true,
				   ktime_add_ms(at, late ? LATE_VIDEO_START_MS : 0));
	}
	auo->state = AUO_ENABLED;

	cancel_delayed_work(&auo->late_work);
	if (late)
		schedule_delayed_work(&auo->late_work, 0);
	else
		show_picture(auo);
}

static void take_late_step(struct work_struct *work)
{
	struct auo_panel *auo = container_of(work, struct auo_panel, late_work.work);

	mutex_lock(&auo->lock);
	if (auo->state == AUO_ENABLED)
		show_picture(auo);
	else if (auo->state == AUO_STANDBY)
		power_off(auo);
	mutex_unlock(&auo->lock);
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

	/* Otherwise the backlight would stay on through link training. */
	if (auo->state == AUO_BOOT_PICTURE && auo->display.restarts_video) {
		end_video(auo);
		auo->state = AUO_STANDBY;
	}

	was_prepared = is_prepared(auo);
	ret = power_on(auo, false);
	if (!ret && !was_prepared) {
		auo_touch_on(&auo->power, auo->profile);
		auo->state = has_boot_picture(auo) ? AUO_HANDOVER : AUO_PREPARED;
		if (auo->enabled)
			start_video(auo, ktime_get_boottime(), true);
	}

	mutex_unlock(&auo->lock);
	if (ret || was_prepared)
		pm_runtime_put(auo->dev);

	return ret;
}

/* If the panel is not prepared, the rest happens in a later prepare. */
static int auo_enable(struct drm_panel *panel)
{
	ktime_t video_at = ktime_get_boottime();
	struct auo_panel *auo = to_auo(panel);

	/* Undo bl_power and an fbdev blank. This calls set_brightness(), which takes the lock. */
	if (READ_ONCE(auo->state) != AUO_CLOSED)
		backlight_enable(auo->backlight.device);

	mutex_lock(&auo->lock);
	auo->enabled = true;
	if (is_prepared(auo))
		start_video(auo, video_at, auo->display.video_order == AUO_VIDEO_LAST);
	mutex_unlock(&auo->lock);

	return 0;
}

static int auo_disable(struct drm_panel *panel)
{
	struct auo_panel *auo = to_auo(panel);

	mutex_lock(&auo->lock);
	auo->enabled = false;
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
	bool was_prepared, lingers;

	mutex_lock(&auo->lock);
	was_prepared = is_prepared(auo);

	/* Keep VDD until the video has stopped. A prepare in that time needs no off time. */
	lingers = auo->state == AUO_DISABLED && auo->display.video_order == AUO_VIDEO_FIRST;
	/* But if we have been suspended first, the work might not run until the resume. */
	lingers &= !auo->backlight.suspended;
	if (lingers) {
		auo->state = AUO_STANDBY;
		schedule_delayed_work(&auo->late_work, msecs_to_jiffies(LATE_VIDEO_STOP_MS));
	} else {
		power_off(auo);
	}
	mutex_unlock(&auo->lock);

	if (lingers) {
		pm_runtime_mark_last_busy(auo->dev);
		pm_runtime_put_autosuspend(auo->dev);
	} else if (was_prepared) {
		pm_runtime_put_sync_suspend(auo->dev);
	}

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
		auo->unanswered |= !auo_edid_has_base(&auo->edid);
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
	struct auo_modes *modes = &to_auo(panel)->modes;

	modes->orientation_settled = true;

	return modes->orientation;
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

static int set_brightness(struct backlight_device *device)
{
	struct auo_panel *auo = bl_get_data(device);
	int ret;

	mutex_lock(&auo->lock);
	auo->backlight.level = backlight_get_brightness(device);
	ret = update_backlight(auo);
	mutex_unlock(&auo->lock);

	return ret;
}

static const struct backlight_ops auo_backlight_ops = {
	.options = BL_CORE_SUSPENDRESUME,
	.update_status = set_brightness,
};

/* Keep the boot loader's picture as it is, and switch off in order whatever else is on. */
static int take_over(struct auo_panel *auo)
{
	bool powered = auo_supply_may_be_up(&auo->power.vdd), lit;
	int ret;

	auo->found = auo_backlight_inspect(&auo->backlight, auo->profile, powered);
	/* VDD's own enable line may be one that cannot be read. */
	if (auo->found == AUO_FOUND_LIT && !auo->timing.high[AUO_VDD])
		auo->found = AUO_FOUND_UNSURE;
	lit = auo->found == AUO_FOUND_LIT;

	ret = auo_power_adopt(&auo->power, auo->profile, lit) ?:
	      auo_supply_adopt(&auo->backlight.supply, lit);

	if (auo->found != AUO_FOUND_DARK) {
		auo_timing_assume(&auo->timing, AUO_VIDEO, true, AUO_LONG_AGO);
		auo_timing_assume(&auo->timing, AUO_BACKLIGHT, true, AUO_LONG_AGO);
		auo->state = AUO_BOOT_PICTURE;
		return ret;
	}

	auo_backlight_off(&auo->backlight, auo->profile);

	/* eDP stays powered for its EDID read. LVDS must not be powered without video. */
	if (powered && !auo_is_lvds(auo->profile))
		auo->state = AUO_STANDBY;
	else
		power_off(auo);

	return ret;
}

/*
 * Some panels give no EDID once the boot loader has used them, until a power cycle.
 * But if AUX is silent too, the bridge may be at fault: then keep a picture that
 * our own modes can carry on.
 */
static bool needs_power_cycle(struct auo_panel *auo)
{
	bool has_modes = auo->profile->model.num_modes || auo->profile->use_board_timing;

	if (auo->state == AUO_OFF || auo_edid_has_base(&auo->edid))
		return false;
	if (!auo->edid.failure)
		return auo->edid.blank;

	return !has_boot_picture(auo) || !has_modes || auo_aux_answers(&auo->power);
}

/* Read the EDID now, because some bridges (mtk_dp) keep AUX powered only while we probe. */
static void first_identify(struct auo_panel *auo)
{
	/* Without a switch, VDD cannot be cycled. */
	bool left_on = auo->state != AUO_OFF && !auo_is_lvds(auo->profile) &&
		       (auo->power.vdd.switcher || auo->power.vdd.gate.desc);

	power_and_identify(auo);

	if (left_on && needs_power_cycle(auo)) {
		dev_warn(auo->dev, "the panel was left on and gives no EDID; power-cycling it\n");
		power_off(auo);
		power_and_identify(auo);
	}

	if (auo->profile == &auo->presumed) {
		auo_edid_log_failure(&auo->edid);
		announce_profile(auo);
		update_backlight(auo);
	}
}

/*
 * Start to drive a panel whose parts have their resources. The caller holds a
 * runtime PM reference. After an error, the panel is untouched if its state is
 * AUO_OFF, and otherwise needs auo_panel_close().
 */
int auo_panel_open(struct auo_panel *auo)
{
	int ret;

	INIT_DELAYED_WORK(&auo->late_work, take_late_step);
	__assign_bit(AUO_VIDEO, &auo->timing.visible,
		     auo->display.video_order == AUO_VIDEO_BETWEEN);
	use_profile(auo, &auo->presumed);

	/* Refuse a supply only if the compatible names the model; DMI may be wrong. */
	if (check_supplies(auo) && auo->evidence.declared)
		return -ERANGE;

	mutex_lock(&auo->lock);
	ret = take_over(auo);
	if (!ret)
		first_identify(auo);
	mutex_unlock(&auo->lock);
	if (ret)
		return ret;

	if (auo_backlight_is_ours(&auo->backlight))
		return auo_backlight_register(&auo->backlight, &auo->profile->scale,
					      &auo_backlight_ops, auo);
	if (!auo->backlight.external && auo->state != AUO_OFF)
		auo_backlight_try_aux(&auo->backlight, auo->power.aux);

	return 0;
}

/* Leave the panel off for good. Return: when its off time ends. */
ktime_t auo_panel_close(struct auo_panel *auo)
{
	ktime_t off_until;

	if (READ_ONCE(auo->state) == AUO_ENABLED)
		auo_display_stop_video(&auo->display);

	/* Go through the DRM core, which also tells panel followers. */
	if (READ_ONCE(auo->state) == AUO_ENABLED) {
		dev_warn(auo->dev, "the display driver left the panel on; cutting power under its video\n");
		drm_panel_disable(&auo->base);
	}
	if (is_prepared(auo))
		drm_panel_unprepare(&auo->base);

	mutex_lock(&auo->lock);
	backlight_disable(auo->backlight.external);
	power_off(auo);
	auo->state = AUO_CLOSED;
	off_until = auo_supply_off_until(&auo->power.vdd, auo_profile_off_time_us(auo->profile));
	mutex_unlock(&auo->lock);

	cancel_delayed_work_sync(&auo->late_work);

	return off_until;
}

/* No modeset has followed the EDID read. */
int auo_panel_idle(struct device *dev)
{
	struct auo_panel *auo = dev_get_drvdata(dev);

	mutex_lock(&auo->lock);
	if (auo->state == AUO_STANDBY)
		power_off(auo);
	mutex_unlock(&auo->lock);

	return 0;
}

/* A prepared panel is left to the display driver, which has to stop its video first. */
int auo_panel_suspend(struct device *dev)
{
	struct auo_panel *auo = dev_get_drvdata(dev);

	mutex_lock(&auo->lock);
	auo->backlight.suspended = true;
	if (!is_prepared(auo))
		power_off(auo);
	auo_backlight_rest(&auo->backlight);
	mutex_unlock(&auo->lock);

	return 0;
}

/* Whoever next needs the panel powers it. */
int auo_panel_resume(struct device *dev)
{
	struct auo_panel *auo = dev_get_drvdata(dev);

	mutex_lock(&auo->lock);
	auo->backlight.suspended = false;
	auo_backlight_rest(&auo->backlight);
	mutex_unlock(&auo->lock);

	return 0;
}

/* The kernel that loaded the hibernation image may have just switched the panel off. */
int auo_panel_restore(struct device *dev)
{
	struct auo_panel *auo = dev_get_drvdata(dev);

	mutex_lock(&auo->lock);
	auo_supply_forget(&auo->power.vdd);
	auo_supply_forget(&auo->power.touch_supply);
	mutex_unlock(&auo->lock);

	return 0;
}
