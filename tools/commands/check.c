// SPDX-License-Identifier: GPL-2.0-only
/* auo-panel check */

#include "commands/commands.h"
#include "machine/applied-state.h"
#include "machine/machine.h"
#include "machine/module.h"
#include "machine/tree.h"
#include "util/json.h"
#include "util/text.h"

static void print_check(const struct machine *machine, const struct module_report *module,
			const struct applied_state *applied, bool all)
{
	char name[sizeof(machine->vendor) + sizeof(machine->product)];
	unsigned int i;

	for (i = 0; i < machine->num_panels; i++) {
		audit_print(&machine->panels[i], all);
		putchar('\n');
	}

	snprintf(name, sizeof(name), "%s %s", machine->vendor, machine->product);
	if (machine->vendor[0] || machine->product[0])
		text_field("machine", name);
	text_field("panel-auo.ko", module->words);
	if (applied->is_installed)
		text_field("applied", applied->is_in_force ? "in force" : "NOT in force");
	notes_print("Why what apply installed is not in force", &applied->notes);
	notes_print("To get the module loaded (i915 and xe do not use it)", &module->notes);
}

static void json_check(const struct machine *machine, const struct module_report *module,
		       const struct applied_state *applied, bool ok)
{
	unsigned int i;

	json_begin_object(NULL);
	json_string("vendor", machine->vendor);
	json_string("product", machine->product);

	json_begin_object("module");
	json_string("state", module->key);
	notes_json("notes", &module->notes);
	json_end_object();

	if (applied->is_installed) {
		json_begin_object("applied");
		json_bool("in_force", applied->is_in_force);
		notes_json("notes", &applied->notes);
		json_end_object();
	} else {
		json_string("applied", NULL);
	}

	json_begin_array("panels");
	for (i = 0; i < machine->num_panels; i++)
		audit_json(&machine->panels[i]);
	json_end_array();

	json_bool("ok", ok);
	json_end_object();
}

enum status cmd_check(const struct arguments *args)
{
	static struct machine machine;
	struct applied_state applied;
	struct module_report module;
	struct error error;
	unsigned int i;
	bool ok;

	if (tree_enter(args->root, &error))
		return refuse(args, args->root, error.text);

	machine_examine(&machine);
	module_examine(&module);
	applied_examine(&applied);
	ok = !applied.is_installed || applied.is_in_force;
	for (i = 0; i < machine.num_panels; i++)
		ok &= audit_result(&machine.panels[i]) == RESULT_OK;

	if (args->json)
		json_check(&machine, &module, &applied, ok);
	else
		print_check(&machine, &module, &applied, args->all);

	return ok ? STATUS_FINE : STATUS_NOT_FINE;
}
