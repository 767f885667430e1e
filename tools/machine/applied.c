// SPDX-License-Identifier: GPL-2.0-only
/* Reads and writes the settings that auo-panel apply stores. */

#include <stdlib.h>

#include <linux/string.h>

#include "machine/applied.h"
#include "machine/keys.h"
#include "machine/tree.h"
#include "util/text.h"

#define DMI_FOLDER	"sys/class/dmi/id/"

#define FNV_BASIS	0xcbf29ce484222325ULL
#define FNV_PRIME	0x100000001b3ULL

#define OPTION_CHARACTERS	"abcdefghijklmnopqrstuvwxyz0123456789-. "

/* Linux 6.1 to 6.12 end the modalias before this field, and the settings must fit every kernel. */
#define FIRST_LATER_FIELD	":pfa"

int applied_read(struct applied *applied, struct error *error)
{
	const char *text;
	struct blob file;
	bool is_known;

	*applied = (struct applied){};
	if (tree_read_text(&file, error, APPLIED_SETTINGS))
		return -1;

	text = tree_text(&file);
	is_known = keys_has(text, "format", APPLIED_FORMAT);
	keys_text(text, "driver", applied->driver, sizeof(applied->driver));
	keys_text(text, "machine", applied->machine, sizeof(applied->machine));
	keys_text(text, "uuid", applied->uuid, sizeof(applied->uuid));
	keys_text(text, "table", applied->table, sizeof(applied->table));
	applied->pwm_hz = keys_figure(text, "pwm_hz") / MILLI;
	keys_text(text, "options", applied->options, sizeof(applied->options));
	free(file.data);

	/* check prints them in a command to paste, and a saved tree may be anyone's. */
	if (applied->options[strspn(applied->options, OPTION_CHARACTERS)])
		applied->options[0] = '\0';

	if (!is_known || (!applied->table[0] && !applied->pwm_hz) ||
	    (strcmp(applied->driver, "i915") && strcmp(applied->driver, "xe")))
		return fail(error, "/" APPLIED_SETTINGS ": damaged, or from a later release");

	return 0;
}

void applied_format(const struct applied *applied, char text[APPLIED_TEXT_SIZE])
{
	snprintf(text, APPLIED_TEXT_SIZE,
		 "# Written by auo-panel apply. To change it, run that again.\n"
		 "format=" APPLIED_FORMAT "\ndriver=%s\nmachine=%s\nuuid=%s\ntable=%s\npwm_hz=%s\n"
		 "options=%s\n",
		 applied->driver, applied->machine, applied->uuid, applied->table,
		 applied->pwm_hz ? text_figure(applied->pwm_hz * MILLI).text : "",
		 applied->options);
}

/* applied_read() takes pasted text, but the script at boot takes only what apply wrote. */
bool applied_was_edited(const struct applied *applied)
{
	char text[APPLIED_TEXT_SIZE];
	struct error ignored;
	struct blob file;
	bool differs;

	applied_format(applied, text);
	tree_read(&file, &ignored, APPLIED_SETTINGS);
	differs = strcmp(tree_text(&file), text);
	free(file.data);

	return differs;
}

/* Sets @applied->machine and @applied->uuid to this machine's. False if DMI says nothing. */
bool applied_take_identity(struct applied *applied)
{
	char *later;

	tree_line(applied->machine, sizeof(applied->machine), DMI_FOLDER "modalias");
	tree_line(applied->uuid, sizeof(applied->uuid), DMI_FOLDER "product_uuid");
	later = strstr(applied->machine, FIRST_LATER_FIELD);
	if (later)
		later[1] = '\0';

	return strstarts(applied->machine, "dmi:") && applied->machine[strlen("dmi:")];
}

/* After its contents, by their FNV-1a hash. */
void applied_name_table(const struct blob *table, char name[APPLIED_TABLE_NAME_SIZE])
{
	u64 hash = FNV_BASIS;
	size_t i;

	for (i = 0; i < table->size; i++)
		hash = (hash ^ table->data[i]) * FNV_PRIME;
	snprintf(name, APPLIED_TABLE_NAME_SIZE, APPLIED_TABLE_PREFIX "%016llx.vbt", hash);
}

/* Whether the file @name is as apply wrote it. A saved tree has a stand-in only for such a file. */
bool applied_table_is_whole(const char *name)
{
	char true_name[APPLIED_TABLE_NAME_SIZE];
	struct error ignored;
	struct blob file;

	if (!strstarts(name, APPLIED_TABLE_PREFIX) ||
	    tree_read(&file, &ignored, FIRMWARE_FOLDER "%s", name))
		return false;

	applied_name_table(&file, true_name);
	free(file.data);

	return !strcmp(name, true_name) || tree_has(TREE_SAVED_BY);
}
