// SPDX-License-Identifier: GPL-2.0-only
/* The changes to a VBT, as vbt and apply both report them. */

#include "commands/changes.h"
#include "util/json.h"
#include "util/text.h"

static const struct {
	const char *name;
	const char *unit;
	const char *meaning;
} fields[VBT_NUM_FIELDS] = {
	[VBT_POWER_UP] = { "T1+T3", "ms", "power up delay" },
	[VBT_BACKLIGHT_ON] = { "T8", "ms", "backlight on delay" },
	[VBT_BACKLIGHT_OFF] = { "T9", "ms", "backlight off delay" },
	[VBT_POWER_DOWN] = { "T10", "ms", "power down delay" },
	[VBT_POWER_CYCLE] = { "T11+T12", "ms", "power cycle delay" },
	[VBT_PWM_HZ] = { "PWM", "Hz", "PWM frequency" },
	[VBT_MIN_BRIGHTNESS] = { "duty", "%", "brightness floor" },
};

void changes_print(const struct vbt_fix *fix)
{
	const struct vbt_change *change;

	if (!fix->num_changes)
		return;

	printf("\n%-5s  %-7s %8s %8s  %-4s  %s\n", "entry", "name", "was", "now", "unit", "what");
	for (change = fix->changes; change < fix->changes + fix->num_changes; change++)
		printf("%-5u  %-7s %8s %8s  %-4s  %s\n", change->entry, fields[change->field].name,
		       text_figure(vbt_figure(change->field, change->before)).text,
		       text_figure(vbt_figure(change->field, change->after)).text,
		       fields[change->field].unit, fields[change->field].meaning);
}

void changes_json(const struct vbt_fix *fix)
{
	const struct vbt_change *change;

	json_begin_array("changes");
	for (change = fix->changes; change < fix->changes + fix->num_changes; change++) {
		json_begin_object(NULL);
		json_integer("entry", change->entry);
		json_string("name", fields[change->field].name);
		json_figure("was", vbt_figure(change->field, change->before));
		json_figure("now", vbt_figure(change->field, change->after));
		json_string("unit", fields[change->field].unit);
		json_end_object();
	}
	json_end_array();
}
