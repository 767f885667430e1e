// SPDX-License-Identifier: GPL-2.0-only
/* auo-panel save */

#include "commands/commands.h"

enum status cmd_save(const struct arguments *args)
{
	return refuse(args, NULL, "save is not written yet");
}
