// SPDX-License-Identifier: GPL-2.0-only
/* What the commands share. */

#include "commands/commands.h"
#include "util/json.h"
#include "util/text.h"

enum status refuse(const struct arguments *args, const char *subject, const char *cause)
{
	complain("%s%s%s", subject ?: "", subject ? ": " : "", cause);

	if (args->json) {
		json_begin_object(NULL);
		json_string("file", subject);
		json_string("error", cause);
		json_end_object();
	}

	return STATUS_BAD_INPUT;
}
