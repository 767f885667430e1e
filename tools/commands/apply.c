// SPDX-License-Identifier: GPL-2.0-only
/* auo-panel apply */

#include <stdlib.h>
#include <unistd.h>

#include "apply/install.h"
#include "apply/plan.h"
#include "commands/changes.h"
#include "commands/commands.h"
#include "machine/tree.h"
#include "util/json.h"
#include "util/text.h"

enum outcome { OUTCOME_INSTALLED, OUTCOME_REMOVED, OUTCOME_UNCHANGED, OUTCOME_CANNOT_HELP };

static const struct {
	const char *key;
	const char *words;
	const char *dry_words;
} outcomes[] = {
	[OUTCOME_INSTALLED] = {
		"installed", "installed; it takes effect at the next boot",
		"dry run; this is what apply would install",
	},
	[OUTCOME_REMOVED] = {
		"removed", "removed what apply had installed; reboot for the firmware's settings",
		"dry run; this would remove what apply has installed",
	},
	[OUTCOME_UNCHANGED] = { "unchanged", "nothing to change", "nothing to change" },
	[OUTCOME_CANNOT_HELP] = {
		"cannot help", "cannot help here, so nothing was installed",
		"cannot help here",
	},
};

/* The parts after @outcome are for a plan, which --undo does not make. */
struct report {
	enum outcome outcome;
	struct plan plan;
	struct notes costs;
	struct notes next;
};

static void state_costs(const struct plan *plan, struct notes *costs)
{
	notes_add(costs, "This has run only in simulation, and never on a real laptop.");
	notes_add(costs, "The kernel will be tainted, by %s.",
		  plan->table.size ? "the driver's vbt_firmware parameter" :
				     "the out-of-tree module " PWM_MODULE);
	if (vbt_fix_changes(&plan->fix, VBT_MIN_BRIGHTNESS))
		notes_add(costs,
			  "The dimmest setting will be brighter. --min-duty keep leaves it as it is.");
	if (vbt_fix_changes(&plan->fix, VBT_BACKLIGHT_ON))
		notes_add(costs,
			  "The backlight will come on later. The driver starts T8 before link training, so the setting allows %u ms for that.",
			  VBT_TRAINING_MS);
}

static void state_next_steps(struct notes *next)
{
	notes_add(next, "After a reboot, see that it is in force:");
	notes_command(next, "sudo auo-panel check");
	notes_add(next,
		  "If the screen misbehaves, press e in the boot menu and add this word to the kernel's command line. It turns everything off for that boot:");
	notes_command(next, APPLIED_OFF_WORD);
	notes_add(next, "After a firmware update it turns itself off, until you run it again.");
	notes_add(next, "To remove it:");
	notes_command(next, APPLY_COMMAND " --undo");
}

static void print_report(const struct report *report, bool dry_run)
{
	const struct plan *plan = &report->plan;
	char text[sizeof(struct readings_text) + 40];

	text_field("result", dry_run ? outcomes[report->outcome].dry_words :
				       outcomes[report->outcome].words);
	if (plan->audit) {
		text_field("panel", plan->audit->model.name ?: "unknown");
		text_field("driven by", plan->connector.driver);
	}
	if (plan->applied.pwm_hz) {
		snprintf(text, sizeof(text), "was %s Hz, now %u Hz",
			 readings_text(&plan->hz_before).text, plan->applied.pwm_hz);
		text_field("PWM frequency", text);
	}
	changes_print(&plan->fix);
	notes_print(report->outcome == OUTCOME_CANNOT_HELP ? "Why" : "Notes", &plan->notes);
	notes_print("What it costs", &report->costs);
	notes_print("What next", &report->next);
}

static void json_report(const struct report *report, bool dry_run)
{
	const struct plan *plan = &report->plan;

	json_begin_object(NULL);
	json_string("result", outcomes[report->outcome].key);
	json_bool("dry_run", dry_run);
	json_string("model", plan->audit ? plan->audit->model.name : NULL);
	json_string("driver", plan->connector.driver);
	json_string("table", plan->applied.table);
	json_figure("pwm_hz", figure_if_given(plan->applied.pwm_hz * MILLI));
	json_string("off_word", APPLIED_OFF_WORD);
	changes_json(&plan->fix);
	notes_json("notes", &plan->notes);
	notes_json("costs", &report->costs);
	notes_json("next", &report->next);
	json_end_object();
}

static int need_root(const struct arguments *args, struct error *error)
{
	return args->root || !geteuid() ? 0 : fail(error, "run this as root");
}

/* Removing the tool runs this on any machine, so it looks at nothing but apply's files. */
static int undo(const struct arguments *args, struct report *report, struct error *error)
{
	report->outcome = install_is_present() ? OUTCOME_REMOVED : OUTCOME_UNCHANGED;
	if (report->outcome == OUTCOME_UNCHANGED || args->dry_run)
		return 0;

	return need_root(args, error) ?: install_undo(error);
}

static int plan_and_install(const struct arguments *args, const struct request *request,
			    struct report *report, struct error *error)
{
	struct plan *plan = &report->plan;

	if (need_root(args, error) || plan_make(request, plan, error))
		return -1;

	if (plan->obstacle.text[0]) {
		report->outcome = OUTCOME_CANNOT_HELP;
		notes_add(&plan->notes, "%s.", plan->obstacle.text);
		if (install_is_present()) {
			notes_add(&report->next, "An earlier apply stays as it is. To remove it:");
			notes_command(&report->next, APPLY_COMMAND " --undo");
		}
		return 0;
	}

	/* A second apply replaces the first, even with nothing. */
	if (!plan->table.size && !plan->applied.pwm_hz) {
		notes_add(&plan->notes, "Nothing in the firmware's own VBT has to change.");
		return undo(args, report, error);
	}

	report->outcome = OUTCOME_INSTALLED;
	state_costs(plan, &report->costs);
	state_next_steps(&report->next);

	return args->dry_run ? 0 : install_apply(&plan->applied, &plan->table, error);
}

enum status cmd_apply(const struct arguments *args)
{
	static struct report report;
	struct request request;
	struct error error;
	int ret;

	if (request_parse(args->figures, &request, &error))
		return refuse(args, NULL, error.text);
	if (args->undo && !request_is_empty(&request))
		return refuse(args, NULL, "--undo takes no figures");
	if (tree_enter(args->root, &error))
		return refuse(args, args->root, error.text);

	ret = args->undo ? undo(args, &report, &error) :
			   plan_and_install(args, &request, &report, &error);
	free(report.plan.table.data);
	if (ret)
		return refuse(args, NULL, error.text);

	if (args->json)
		json_report(&report, args->dry_run);
	else
		print_report(&report, args->dry_run);

	return report.outcome == OUTCOME_CANNOT_HELP ? STATUS_NOT_FINE : STATUS_FINE;
}
