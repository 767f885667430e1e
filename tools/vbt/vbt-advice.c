// SPDX-License-Identifier: GPL-2.0-only
/* What to tell someone who is about to boot with a changed VBT. */

#include <ctype.h>
#include <string.h>

#include "util/model.h"
#include "util/text.h"
#include "vbt/vbt-advice.h"

#define FIRMWARE_NAME	"auo-panel.vbt"
#define FIRMWARE_PATH	"/lib/firmware/" FIRMWARE_NAME
#define LONGEST_PATH	160

static void state_limits(const struct auo_model *model, const struct vbt_fix *fix,
			 struct notes *notes)
{
	if (fix->long_power_down_us)
		notes_add(notes,
			  "T10 is still missed: it is %s ms, and may be at most %s. Delays are never shortened, since i915 would keep the firmware's longer one.",
			  text_figure(fix->long_power_down_us).text,
			  text_figure(auo_t_limit(model, EDP_T_VIDEO_END_TO_OFF).max_us).text);
	if (fix->lacks_pwm)
		notes_add(notes,
			  "Where the table describes no PWM backlight, i915 ignores its frequency and floor, so they were left alone.");
	if (fix->dims_otherwise)
		notes_add(notes,
			  "The table dims over AUX or DSI, or by another chip, so its frequency and floor may have no effect.");

	if (model_is_edp(model)) {
		notes_add(notes,
			  "i915 takes the longer of each delay and the one that the firmware left in the registers. It starts T8 before link training, so the setting allows %u ms for that.",
			  VBT_TRAINING_MS);
		notes_add(notes,
			  "T14 and T17: i915 does not switch the LED supply. T15 follows its backlight on delay, and T16 its off delay.");
	} else {
		notes_add(notes,
			  "The power sequence: for LVDS, i915 takes every delay from the firmware's registers.");
	}
	notes_add(notes,
		  "The PWM frequency, once the firmware has set one. i915 uses the table's only if it finds the register empty. auo-panel apply --pwm-hz can change it.");
	if (model->pwm.slow_below_hz)
		notes_add(notes,
			  "This panel's floor is lower under %u Hz, so it was chosen for the machine's frequency if the table came straight from debugfs, and otherwise for the table's. auo-panel check shows the one in force.",
			  model->pwm.slow_below_hz);
	notes_add(notes, "Anything that the firmware does before i915 loads.");
}

/* A command to paste must not hold what a shell would act on. */
static bool is_plain_path(const char *path)
{
	if (path[0] == '-' || strlen(path) > LONGEST_PATH)
		return false;

	while (isalnum((u8)*path) || (*path && strchr("/._+-", *path)))
		path++;

	return !*path;
}

static void explain_trial(const char *out, struct notes *notes)
{
	notes_add(notes,
		  "This is untried on hardware, and the parameter taints the kernel. Nothing has been installed; for eDP, auo-panel apply does all this, and makes it last.");
	notes_add(notes, "Copy the new table to where the kernel looks for firmware:");
	notes_command(notes, "sudo cp %s " FIRMWARE_PATH, is_plain_path(out) ? out : "OUT");
	notes_add(notes,
		  "If i915 loads from the initramfs, add the file to that too; auo-panel(1) shows how.");
	notes_add(notes,
		  "Reboot, press e in the boot menu, and add this to the linux line (under xe, write xe for i915):");
	notes_command(notes, "i915.vbt_firmware=" FIRMWARE_NAME);
	notes_add(notes, "See whether it took effect:");
	notes_command(notes, "sudo auo-panel check");
}

void vbt_advise(const struct auo_model *model, const struct vbt_fix *fix, const char *out,
		struct vbt_advice *advice)
{
	*advice = (struct vbt_advice){};
	state_limits(model, fix, &advice->limits);
	if (!fix->num_changes)
		return;

	explain_trial(out, &advice->to_try);
	notes_add(&advice->to_undo,
		  "Reboot: the boot menu forgets the edit, and the firmware's own table was never touched. Then remove the copy:");
	notes_command(&advice->to_undo, "sudo rm " FIRMWARE_PATH);
}
