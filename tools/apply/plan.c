// SPDX-License-Identifier: GPL-2.0-only
/* From the running machine and the owner's request to what apply installs. It writes nothing. */

#include <errno.h>
#include <stdlib.h>

#include <linux/string.h>

#include "apply/dimming.h"
#include "apply/plan.h"
#include "machine/intel-vbt.h"
#include "machine/loading.h"
#include "machine/machine.h"
#include "machine/tree.h"
#include "util/model.h"
#include "util/text.h"

/* Prefers Intel's connector, since a second GPU may list the panel too. */
static int find_panel(struct plan *plan, struct error *obstacle)
{
	struct connector connectors[MAX_CONNECTORS];
	static struct machine machine;
	unsigned int count, i;
	char device[64];

	count = connectors_find(connectors);
	if (!count)
		return fail(obstacle, "No graphics driver shows a built-in eDP or LVDS panel");

	plan->connector = connectors[0];
	for (i = 1; i < count; i++)
		if (!connector_is_intel(&plan->connector))
			plan->connector = connectors[i];

	machine_examine(&machine);
	snprintf(device, sizeof(device), "card%u-%s", plan->connector.card, plan->connector.name);
	for (i = 0; i < machine.num_panels; i++)
		if (!plan->audit || !strcmp(machine.panels[i].device, device))
			plan->audit = &machine.panels[i];

	return 0;
}

static unsigned int count_cards(const char *driver)
{
	unsigned int count = 0;
	char other[32];
	glob_t cards;
	size_t i;

	tree_list("sys/class/drm/card{[0-9],[0-9][0-9]}/device", &cards);
	for (i = 0; i < cards.gl_pathc; i++)
		count += tree_driver(other, sizeof(other), cards.gl_pathv[i]) &&
			 !strcmp(other, driver);
	globfree(&cards);

	return count;
}

static int check_hardware(const struct plan *plan, struct error *obstacle)
{
	const struct connector *connector = &plan->connector;
	const struct auo_model *model = &plan->audit->model;
	const char *driver = connector->driver;

	if (!strcmp(driver, "amdgpu") || !strcmp(driver, "nouveau"))
		return fail(obstacle,
			    "%s drives this panel. It takes its delays and dimming from the firmware, and loads no corrected table. auo-panel check says what it shows",
			    driver);
	if (!connector_is_intel(connector))
		return fail(obstacle,
			    "%s drives this panel, and apply is for i915 and xe. For a board with a device tree, see auo-panel convert",
			    driver[0] ? driver : "An unknown driver");
	if (connector->link == CONNECTOR_LVDS)
		return fail(obstacle,
			    "For LVDS, %s takes every delay from the firmware's registers, so a corrected VBT cannot change them. auo-panel vbt writes one that only raises the brightness floor, to try by hand",
			    driver);
	if (connector->link != CONNECTOR_EDP || (model->name && !model_is_edp(model)))
		return fail(obstacle,
			    "The panel is not straight on an eDP connector, so the VBT's eDP delays do not reach it");
	if (connector->shares_card)
		return fail(obstacle,
			    "With two built-in panels, it is not known which entry of the VBT is whose");
	if (count_cards(driver) > 1)
		return fail(obstacle,
			    "%s drives two graphics chips here, and would give this one's VBT to both",
			    driver);

	return 0;
}

static int check_loading(struct plan *plan, struct error *obstacle)
{
	const char *driver = plan->connector.driver;

	/* Only a loaded module has this file. */
	if (!tree_has("sys/module/%s/initstate", driver))
		return fail(obstacle,
			    "%s is built into this kernel, so modprobe never loads it, and nothing can test at boot that a table belongs to this machine. auo-panel vbt writes one to load by hand",
			    driver);
	if (!applied_take_identity(&plan->applied))
		return fail(obstacle,
			    "There is no /sys/class/dmi/id/modalias to tie the table to this machine, and on another it would leave the screen dark");

	strscpy(plan->applied.driver, driver, sizeof(plan->applied.driver));

	return loading_find_rival(driver, obstacle);
}

static void mention_doubts(struct plan *plan)
{
	char modprobe[16];

	if (!strcmp(plan->connector.driver, "xe"))
		notes_add(&plan->notes,
			  "xe has i915's display code and the same parameter. That is read from its source, and has not been run even in simulation.");
	if (plan->audit->is_presumed)
		notes_add(&plan->notes,
			  "No EDID names the panel, so these are the limits of the one that this laptop usually has.");
	if (loading_is_turned_off())
		notes_add(&plan->notes,
			  "Nothing changes while the kernel's command line has %s.",
			  APPLIED_OFF_WORD);
	if (loading_has_own_table())
		notes_add(&plan->notes,
			  "Nothing changes while the kernel's command line names a vbt_firmware of its own.");
	if (tree_link(modprobe, sizeof(modprobe), "sbin", "modprobe") &&
	    !strcmp(modprobe, "busybox"))
		notes_add(&plan->notes,
			  "BusyBox's modprobe ignores the rule that apply writes. Install kmod.");
}

/* The corrected table, and then the firmware's for the next apply. i915 reads only the first. */
static int pack_table(struct plan *plan, const struct blob *firmware, struct vbt *vbt,
		      struct error *error)
{
	struct blob *table = &plan->table;

	*table = (struct blob){ calloc(2 * firmware->size + 1, 1), 2 * firmware->size };
	if (!table->data)
		return fail(error, "%s", strerror(errno));

	memcpy(table->data, firmware->data, firmware->size);
	memcpy(table->data + firmware->size, firmware->data, firmware->size);

	return vbt_parse(table, true, vbt, error);
}

/*
 * If the driver was given this name and the file is now damaged or gone, it may
 * have failed to load it. A spare byte then changes the name, so that check does
 * not take the new file for the one in force.
 */
static void name_table(struct plan *plan)
{
	char *name = plan->applied.table;

	applied_name_table(&plan->table, name);
	if (intel_vbt_was_given(&plan->connector, name) && !applied_table_is_whole(name)) {
		plan->table.size++;
		applied_name_table(&plan->table, name);
	}
}

static int read_table(struct plan *plan, struct vbt *vbt, struct error *error)
{
	struct blob firmware;
	struct error cause;
	int ret;

	if (!tree_has("%s/" INTEL_VBT, plan->connector.debugfs))
		return fail(error, "no /%s/" INTEL_VBT "; is debugfs mounted on /" TREE_DEBUGFS "?",
			    plan->connector.debugfs);

	ret = intel_vbt_of_firmware(&plan->connector, &firmware, &cause) ?:
	      pack_table(plan, &firmware, vbt, &cause);
	free(firmware.data);
	if (ret)
		fail(&plan->obstacle, "Cannot use the firmware's VBT: %.220s", cause.text);

	return 0;
}

static int choose_limits(const struct request *request, struct plan *plan, struct error *error)
{
	plan->model = plan->audit->model;
	if (!plan->model.name) {
		plan->model = (struct auo_model){ .link = auo_standard_edp.link };
		if (request_is_empty(request))
			fail(&plan->obstacle,
			     "This panel is neither one of auo-panel's nor in the catalogue. Give its figures with --t3, --t8, --t9, --t12, --min-duty or --pwm-hz");
	}

	return request_raise_delays(request, &plan->model, error);
}

/*
 * Return: -1 for a request that is refused. Otherwise 0, even with an obstacle.
 * Either way, free @plan->table.data.
 */
int plan_make(const struct request *request, struct plan *plan, struct error *error)
{
	struct error *obstacle = &plan->obstacle;
	struct vbt vbt = {};
	int floor;

	*plan = (struct plan){};
	if (find_panel(plan, obstacle) || check_hardware(plan, obstacle) ||
	    check_loading(plan, obstacle))
		return 0;
	if (choose_limits(request, plan, error) || read_table(plan, &vbt, error))
		return -1;
	if (obstacle->text[0])
		return 0;

	floor = dimming_plan(request, plan, &vbt, error);
	if (floor < 0)
		return -1;

	request_mention_shorter(request, &plan->model, &vbt, &plan->notes);
	vbt_fix(&vbt, &plan->model, floor, &plan->fix);
	if (plan->fix.long_power_down_us)
		notes_add(&plan->notes,
			  "T10 stays too long, at %s ms: a VBT cannot shorten a delay.",
			  text_figure(plan->fix.long_power_down_us).text);
	mention_doubts(plan);
	request_format(request, plan->applied.options, sizeof(plan->applied.options));

	if (plan->fix.num_changes)
		name_table(plan);
	else
		plan->table.size = 0;

	return 0;
}
