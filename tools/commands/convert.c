// SPDX-License-Identifier: GPL-2.0-only
/* auo-panel convert */

#include "commands/commands.h"

enum status cmd_convert(const struct arguments *args)
{
	return refuse(args, NULL, "convert is not written yet");
}
