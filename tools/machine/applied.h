/* SPDX-License-Identifier: GPL-2.0-only */
/* What auo-panel apply stores. Later releases must read the format in apply.rst. */
#ifndef APPLIED_H
#define APPLIED_H

#include "machine/gpu-files.h"
#include "util/file.h"

#define APPLIED_FORMAT		"1"

/* modprobe takes the first install line for a module, so any other package's comes before ours. */
#define APPLIED_RULE		"etc/modprobe.d/zz-auo-panel.conf"
#define APPLIED_FOLDER		"etc/auo-panel"
#define APPLIED_SCRIPT		APPLIED_FOLDER "/prepare"
#define APPLIED_SETTINGS	APPLIED_FOLDER "/applied"
#define FIRMWARE_FOLDER		"lib/firmware/"
#define APPLIED_TABLE_PREFIX	"auo-panel/"
#define APPLIED_TABLES		FIRMWARE_FOLDER "auo-panel"

#define APPLIED_TABLE_NAME_SIZE	40
#define APPLIED_OPTIONS_SIZE	128

#define APPLIED_OFF_WORD	"auo-panel.off"
#define APPLY_COMMAND		"sudo auo-panel apply"

/**
 * struct applied - the settings that the script reads at each boot
 * @driver: "i915" or "xe".
 * @machine: DMI's modalias, which names the model and the firmware's version.
 * @uuid: DMI's, which tells apart machines of one model; empty if it has none.
 * @table: The corrected VBT, as vbt_firmware takes it; empty if none is needed.
 * @pwm_hz: What to ask of panel-auo-intel, or 0.
 * @options: The owner's figures, to type again after a firmware update.
 */
struct applied {
	char driver[8];
	char machine[2048];
	char uuid[40];
	char table[APPLIED_TABLE_NAME_SIZE];
	u32 pwm_hz;
	char options[APPLIED_OPTIONS_SIZE];
};

#define APPLIED_TEXT_SIZE	(sizeof(struct applied) + 256)

int applied_read(struct applied *applied, struct error *error);
void applied_format(const struct applied *applied, char text[APPLIED_TEXT_SIZE]);
bool applied_was_edited(const struct applied *applied);
bool applied_take_identity(struct applied *applied);
void applied_name_table(const struct blob *table, char name[APPLIED_TABLE_NAME_SIZE]);
bool applied_table_is_whole(const char *name);

#endif
