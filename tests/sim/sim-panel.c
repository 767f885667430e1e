// SPDX-License-Identifier: GPL-2.0-only
/* The panel itself: it raises HPD, answers AUX and DDC, trains, and lights up. */

#include <linux/export.h>
#include <linux/hex.h>
#include <linux/i2c.h>
#include <linux/timekeeping.h>

#include <drm/display/drm_dp_helper.h>

#include "sim.h"

#define DDC_EDID	0x50
#define DDC_SEGMENT	0x30
#define AUX_TIMEOUT_US	400
/* Preamble, turnaround and reply at 1 Mb/s */
#define AUX_OVERHEAD_US	100

static u8 edid[512];
static size_t edid_size;
static u8 edid_segment, edid_offset;
static u8 dpcd[0x800];
/* Of this power-up; KTIME_MAX if it is one that never comes up. */
static ktime_t ready_at;

int sim_panel_init(void)
{
	sim.sheet = strcmp(knobs.model, "listed") ? sim_datasheet(knobs.model) :
						    sim_listed_sheet(knobs.listed_ms);
	edid_size = strlen(knobs.edid) / 2;
	if (!sim.sheet || edid_size > sizeof(edid) || hex2bin(edid, knobs.edid, edid_size)) {
		pr_err("auo-sim: bad model or edid parameter\n");
		return -EINVAL;
	}

	/* The worst case for whoever comes first: everything has only just gone off. */
	sim.since[PIN_VDD] = ktime_get_boottime();
	sim.since[PIN_VTSP] = sim.since[PIN_VDD];
	sim.since[PIN_PWM] = SIM_LONG_AGO;
	sim.since[PIN_ENABLE] = SIM_LONG_AGO;
	sim.since[PIN_LIGHT] = SIM_LONG_AGO;

	dpcd[DP_DPCD_REV] = DP_DPCD_REV_12;
	dpcd[DP_MAX_LINK_RATE] = sim.sheet->lanes == 4 ? DP_LINK_BW_5_4 : DP_LINK_BW_2_7;
	dpcd[DP_MAX_LANE_COUNT] = sim.sheet->lanes;
	dpcd[DP_SINK_COUNT] = 1;
	dpcd[DP_EDP_DPCD_REV] = DP_EDP_13;
	if (knobs.aux_backlight) {
		dpcd[DP_EDP_GENERAL_CAP_1] = DP_EDP_TCON_BACKLIGHT_ADJUSTMENT_CAP |
					     DP_EDP_BACKLIGHT_AUX_ENABLE_CAP;
		dpcd[DP_EDP_BACKLIGHT_ADJUSTMENT_CAP] = DP_EDP_BACKLIGHT_BRIGHTNESS_AUX_SET_CAP;
		dpcd[DP_EDP_PWMGEN_BIT_COUNT] = knobs.aux_pwm_bits;
		dpcd[DP_EDP_PWMGEN_BIT_COUNT_CAP_MIN] = 8;
		dpcd[DP_EDP_PWMGEN_BIT_COUNT_CAP_MAX] = 8;
		sim_panel_preset(PIN_PWM, true);
	}

	return 0;
}

static bool is_lit(void)
{
	return sim.high[PIN_VLED] && sim.high[PIN_PWM] && sim.high[PIN_ENABLE];
}

/* A pin that was high before the kernel started; for ever, if it is @tied. */
void sim_panel_preset(enum sim_pin pin, bool tied)
{
	guard(mutex)(&sim.lock);

	sim.high[pin] = true;
	sim.since[pin] = SIM_LONG_AGO;
	if (tied)
		sim.tied |= BIT(pin);

	if (pin == PIN_VDD && !sim.sheet->lvds) {
		sim.high[PIN_HPD] = true;
		sim.since[PIN_HPD] = SIM_LONG_AGO;
	}
	sim.had_video = sim.high[PIN_VIDEO];
	sim.high[PIN_LIGHT] = is_lit();
}
EXPORT_SYMBOL_GPL(sim_panel_preset);

/* HPD needs no timer: whoever looks first records it, at the time that it rose. */
void sim_panel_catch_up(void)
{
	lockdep_assert_held(&sim.lock);

	if (sim.high[PIN_VDD] && !sim.sheet->lvds && ktime_get_boottime() >= ready_at)
		sim_edge(PIN_HPD, true, ready_at);
}

static void set_pin(enum sim_pin pin, bool high)
{
	ktime_t now = ktime_get_boottime();

	sim_panel_catch_up();
	if (sim.high[pin] == high || sim.tied & BIT(pin))
		return;

	sim_edge(pin, high, now);
	sim_edge(PIN_LIGHT, is_lit(), now);

	if (pin == PIN_VDD && !high) {
		sim_edge(PIN_HPD, false, now);
		knobs.edid_stuck -= !!knobs.edid_stuck;
	} else if (pin == PIN_VDD && knobs.dead_power_ups) {
		knobs.dead_power_ups--;
		ready_at = KTIME_MAX;
	} else if (pin == PIN_VDD) {
		ready_at = ktime_add_us(now, knobs.hpd_us);
	}
}

void sim_panel_pin(enum sim_pin pin, bool high)
{
	guard(mutex)(&sim.lock);
	set_pin(pin, high);
}
EXPORT_SYMBOL_GPL(sim_panel_pin);

void sim_panel_pwm(u64 period_ns, u64 active_ns)
{
	guard(mutex)(&sim.lock);

	if (period_ns == sim.period_ns && active_ns == sim.active_ns)
		return;

	sim_judge_pwm(ktime_get_boottime());
	sim.period_ns = period_ns;
	sim.active_ns = active_ns;
	sim.pwm_since = ktime_get_boottime();
	set_pin(PIN_PWM, active_ns);
}
EXPORT_SYMBOL_GPL(sim_panel_pwm);

static bool is_ready(void)
{
	guard(mutex)(&sim.lock);
	sim_panel_catch_up();

	return sim.high[PIN_HPD];
}

/* The wire, which may also carry a pulse as VDD rises. */
bool sim_panel_hpd(void)
{
	if (is_ready())
		return true;

	return sim.high[PIN_VDD] &&
	       ktime_us_delta(ktime_get_boottime(), sim.since[PIN_VDD]) < knobs.hpd_glitch_us;
}
EXPORT_SYMBOL_GPL(sim_panel_hpd);

/* As a bridge with an HPD interrupt would. */
int sim_panel_wait_hpd(unsigned long timeout_us)
{
	s64 us = timeout_us;

	if (sim_panel_hpd())
		return 0;

	if (sim.high[PIN_VDD])
		us = clamp_t(s64, ktime_us_delta(ready_at, ktime_get_boottime()) + 1, 1, us);
	sim_sleep_us(us);

	return sim_panel_hpd() ? 0 : -ETIMEDOUT;
}

/* Reading on past the EEPROM's contents gives blank bytes. */
static u8 edid_byte(size_t at)
{
	if (knobs.edid_stuck)
		return knobs.edid_stuck_as;
	if (at >= edid_size)
		return 0xff;
	if (at == knobs.edid_bad_block * 128 + 20 && knobs.edid_bad_reads) {
		knobs.edid_bad_reads--;
		return edid[at] ^ 1;
	}

	return edid[at];
}

int sim_panel_ddc(struct i2c_msg *msg)
{
	size_t i, at;

	if (!edid_size || (msg->addr != DDC_EDID && msg->addr != DDC_SEGMENT))
		return -ENXIO;
	if (knobs.edid_stuck && knobs.edid_stuck_as > U8_MAX)
		return -ENXIO;
	if (!msg->len)
		return 0;

	if (msg->addr == DDC_SEGMENT) {
		edid_segment = msg->buf[0];
	} else if (msg->flags & I2C_M_RD) {
		for (i = 0; i < msg->len; i++) {
			at = edid_segment * 256 + edid_offset++;
			msg->buf[i] = edid_byte(at);
		}
		if (edid_offset % 128 == 0)
			edid_segment = 0;
	} else {
		if (knobs.edid_slow_us)
			sim_sleep_us(knobs.edid_slow_us);
		if (knobs.edid_failures) {
			knobs.edid_failures--;
			return -ENXIO;
		}
		edid_offset = msg->buf[0];
	}

	return 0;
}

static ssize_t access_dpcd(struct drm_dp_aux_msg *msg)
{
	if (msg->address + msg->size > sizeof(dpcd)) {
		msg->reply = DP_AUX_NATIVE_REPLY_NACK;
		return 0;
	}

	if (msg->request == DP_AUX_NATIVE_READ) {
		memcpy(msg->buffer, dpcd + msg->address, msg->size);
		return msg->size;
	}

	memcpy(dpcd + msg->address, msg->buffer, msg->size);
	if (knobs.aux_backlight && msg->address == DP_EDP_DISPLAY_CONTROL_REGISTER)
		sim_panel_pin(PIN_ENABLE, dpcd[msg->address] & DP_EDP_BACKLIGHT_ENABLE);

	return msg->size;
}

ssize_t sim_panel_aux(struct drm_dp_aux_msg *msg)
{
	struct i2c_msg i2c = {
		.addr = msg->address,
		.flags = msg->request & DP_AUX_I2C_READ ? I2C_M_RD : 0,
		.len = msg->size,
		.buf = msg->buffer,
	};

	sim.aux_transfers++;
	if (!is_ready()) {
		sim_sleep_us(AUX_TIMEOUT_US);
		return -ETIMEDOUT;
	}
	sim_sleep_us(AUX_OVERHEAD_US + 8 * msg->size);

	msg->reply = DP_AUX_NATIVE_REPLY_ACK;
	if (msg->request & DP_AUX_NATIVE_WRITE)
		return access_dpcd(msg);
	if (!sim_panel_ddc(&i2c))
		return msg->size;

	msg->reply = DP_AUX_I2C_REPLY_NACK;
	return 0;
}
EXPORT_SYMBOL_GPL(sim_panel_aux);

/* Trying an unpowered panel is not the panel driver's fault; trying too early is. */
int sim_panel_train(void)
{
	if (!sim.high[PIN_VDD])
		return -ENODEV;

	sim_panel_pin(PIN_TRAINING, true);
	sim_sleep_us(knobs.training_us);
	sim_panel_pin(PIN_TRAINING, false);

	return is_ready() ? 0 : -EIO;
}
EXPORT_SYMBOL_GPL(sim_panel_train);
