// SPDX-License-Identifier: GPL-2.0-only
/*
 * The link from a chip to the panel. Video reaches the panel only over a link
 * that has been trained since VDD last rose, at a rate and width that the panel has.
 */

#include <linux/moduleparam.h>
#include <linux/workqueue.h>

#include <drm/display/drm_dp_helper.h>

#include "sim-bridges.h"
#include "sim.h"

#define FIRMWARE_POLL_MS	10

static u8 rate, lanes;
static bool trained, sends_pattern, sends_video;
static unsigned int trained_on_power_up;

static bool is_up(void)
{
	return trained && !sends_pattern && sim.high[PIN_VDD] &&
	       trained_on_power_up == sim.rises[PIN_VDD];
}

static void update_video(void)
{
	sim_panel_pin(PIN_VIDEO, sends_video && (sim.sheet->lvds || is_up()));
}

/* The most that a PS8640 or an ANX7625 is taken to offer */
static void choose_link(void)
{
	rate = DP_LINK_BW_2_7;
	lanes = min(sim.sheet->lanes, 2);
}

void sim_link_init(void)
{
	if (!sim.high[PIN_VIDEO])
		return;

	choose_link();
	trained = true;
	sends_video = true;
}

void sim_link_drop(void)
{
	trained = false;
	update_video();
}

void sim_link_train(void)
{
	sim_link_drop();
	trained_on_power_up = sim.rises[PIN_VDD];
	trained = !sim_panel_train() && rate && lanes && lanes <= sim.sheet->lanes;
	update_video();
}

void sim_link_video(bool on)
{
	sends_video = on;
	update_video();
}

static void run_firmware(struct work_struct *work);
static DECLARE_DELAYED_WORK(firmware_work, run_firmware);

static void run_firmware(struct work_struct *work)
{
	if (!sends_video || is_up())
		return;

	if (sim_chip_is_awake() && sim_panel_hpd()) {
		choose_link();
		sim_link_train();
	}
	if (!is_up())
		schedule_delayed_work(&firmware_work, msecs_to_jiffies(FIRMWARE_POLL_MS));
}

/* For a chip whose own firmware waits for HPD and trains the link. */
void sim_link_video_by_firmware(bool on)
{
	sim_link_video(on);
	run_firmware(NULL);
}

void sim_link_lvds(unsigned int data_pairs)
{
	lanes = data_pairs;
	sim_link_video(true);
}

static void follow_training(u32 address, u8 value)
{
	bool was_sending = sends_pattern;

	if (address == DP_LINK_BW_SET) {
		rate = value;
	} else if (address == DP_LANE_COUNT_SET) {
		lanes = value & DP_LANE_COUNT_MASK;
	} else if (address == DP_TRAINING_PATTERN_SET) {
		sends_pattern = value & DP_TRAINING_PATTERN_MASK;
		if (sends_pattern && !was_sending)
			sim_link_train();
		update_video();
	}
}

static u8 with_link_status(u32 address, u8 value)
{
	if (address == DP_LANE0_1_STATUS || address == DP_LANE2_3_STATUS)
		return trained ? DP_CHANNEL_EQ_BITS << 4 | DP_CHANNEL_EQ_BITS : 0;
	if (address == DP_LANE_ALIGN_STATUS_UPDATED)
		return trained ? DP_INTERLANE_ALIGN_DONE : 0;

	return value;
}

/* Return: 0, -ETIMEDOUT if nothing answers, or -EIO if the panel refuses. */
int sim_link_aux(u8 request, u32 address, u8 *data, size_t size)
{
	struct drm_dp_aux_msg msg = {
		.request = request, .address = address, .buffer = data, .size = size,
	};
	size_t i;

	if (!sim_chip_is_awake() || sim_panel_aux(&msg) < 0)
		return -ETIMEDOUT;
	if (msg.reply)
		return -EIO;

	for (i = 0; i < size; i++) {
		if (request == DP_AUX_NATIVE_WRITE)
			follow_training(address + i, data[i]);
		else if (request == DP_AUX_NATIVE_READ)
			data[i] = with_link_status(address + i, data[i]);
	}

	return 0;
}

static int link_get(char *text, const struct kernel_param *param)
{
	if (sim.sheet->lvds && sends_video)
		return sysfs_emit(text, "%u data pairs\n", lanes);
	if (!is_up())
		return sysfs_emit(text, "down\n");

	return sysfs_emit(text, "%u lanes of %u Mb/s\n", lanes, rate * 270);
}

static const struct kernel_param_ops link_ops = { .get = link_get };
module_param_cb(link, &link_ops, NULL, 0444);
MODULE_PARM_DESC(link, "what the panel receives");
