// SPDX-License-Identifier: GPL-2.0-only
/* auo-panel check */

#include "commands/commands.h"
#include "machine/applied-state.h"
#include "machine/machine.h"
#include "machine/module.h"
#include "machine/tree.h"
#include "util/json.h"
#include "util/text.h"

static void print_applied(const struct applied_state *applied)
{
	static const char * const words[] = {
		[APPLIED_IN_FORCE] = "in force",
		[APPLIED_NOT_IN_FORCE] = "NOT in force",
		[APPLIED_UNSEEN] = "unseen",
	};

	if (applied->verdict == APPLIED_NOTHING)
		return;

	text_field("applied", words[applied->verdict]);
	if (applied->options[0])
		text_field("your figures", applied->options);
	notes_print(applied->verdict == APPLIED_UNSEEN ? "To see what apply installed" :
		    "Why what apply installed is not in force", &applied->notes);
}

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
	print_applied(applied);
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

	if (applied->verdict != APPLIED_NOTHING) {
		json_begin_object("applied");
		json_bool("in_force", applied->verdict == APPLIED_IN_FORCE);
		json_string("options", applied->options);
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

/* An unknown panel's only limits are the figures that its owner gave to apply. */
static bool is_fine(const struct audit *audit, const struct applied_state *applied)
{
	if (audit_result(audit) == RESULT_UNKNOWN_PANEL)
		return audit->takes_own_figures && applied->verdict == APPLIED_IN_FORCE &&
		       applied->options[0];

	return audit_result(audit) == RESULT_OK;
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
	ok = applied.verdict == APPLIED_NOTHING || applied.verdict == APPLIED_IN_FORCE;
	for (i = 0; i < machine.num_panels; i++)
		ok &= is_fine(&machine.panels[i], &applied);

	if (args->json)
		json_check(&machine, &module, &applied, ok);
	else
		print_check(&machine, &module, &applied, args->all);

	return ok ? STATUS_FINE : STATUS_NOT_FINE;
}
