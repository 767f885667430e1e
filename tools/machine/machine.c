// SPDX-License-Identifier: GPL-2.0-only
/* Finds a machine's built-in panels, which model each is, and what drives it. */

#include <stdio.h>

#include <linux/string.h>

#include "machine/machine.h"
#include "machine/tree.h"

/* One panel may be found by several routes. NULL if there is no room for another. */
static struct audit *panel_at(struct machine *machine, const char *device)
{
	struct audit *audit;

	for (audit = machine->panels; audit < machine->panels + machine->num_panels; audit++)
		if (!strcmp(audit->device, device))
			return audit;
	if (machine->num_panels == MAX_PANELS)
		return NULL;

	machine->num_panels++;
	strscpy(audit->device, device, sizeof(audit->device));

	return audit;
}

static void name_by_dmi(const struct machine *machine, struct audit *audit)
{
	audit->incomplete = true;
	audit->is_presumed = true;
	audit->model = *machine->expected;
	auo_raise_to_standard(&audit->model);
	strscpy(audit->identified_by, "DMI alone: this laptop usually has it",
		sizeof(audit->identified_by));
	notes_add(&audit->notes, "No EDID confirms the model, and most laptops come with several.");
}

static void name_by_compatible(struct audit *audit)
{
	const struct auo_model *model = NULL;
	char compatible[64];
	int i;

	for (i = 0; i < 2 && !model; i++) {
		tree_line(compatible, sizeof(compatible),
			  "sys/bus/%s/devices/%s/of_node/compatible",
			  i ? "platform" : "dp-aux", audit->device);
		model = auo_model_by_compatible(compatible);
	}

	if (model) {
		audit->model = *model;
		strscpy(audit->identified_by, "device tree", sizeof(audit->identified_by));
	}
}

/* A readable EDID has the last word, then the device tree, then DMI. @connector may be NULL. */
static void name_panel(const struct machine *machine, const struct connector *connector,
		       struct audit *audit)
{
	struct error error = { "no built-in connector" };
	struct identity identity;

	if (connector && !connector_identify(connector, &identity, &error)) {
		snprintf(audit->identified_by, sizeof(audit->identified_by), "EDID (%s)",
			 identity.reason);
		if (identity.match.model)
			audit->model = *identity.match.model;
		else if (identity.match.listed)
			auo_catalogue_model(identity.match.listed, &audit->model);

		if (!identity.match.model && machine->expected)
			notes_add(&audit->notes,
				  "This laptop often has a %s, but its EDID says otherwise.",
				  machine->expected->name);
		return;
	}

	snprintf(audit->identified_by, sizeof(audit->identified_by), "none (%.240s)", error.text);
	name_by_compatible(audit);
	if (!audit->model.name && machine->expected)
		name_by_dmi(machine, audit);
}

static void name_figures(struct audit *audit)
{
	if (audit->model.origin == AUO_FROM_CATALOGUE)
		snprintf(audit->figures, sizeof(audit->figures), "catalogue (%s)",
			 auo_catalogue_source);
	else
		strscpy(audit->figures, "datasheet", sizeof(audit->figures));
}

static void audit_other_driver(struct audit *audit, const struct connector *connector)
{
	if (connector && connector_is_intel(connector))
		audit_intel(audit, connector);
	else if (connector && !strcmp(audit->driver, "amdgpu"))
		audit_amdgpu(audit, connector);
	else if (connector && !strcmp(audit->driver, "nouveau"))
		audit_nouveau(audit, connector);
	else if (audit->driver[0])
		notes_add(&audit->notes,
			  "Cannot see what timing %s uses: only panel-auo, i915 and xe show theirs. No limit was checked.",
			  audit->driver);
	else
		notes_add(&audit->notes,
			  "Cannot see any timing, as no driver is bound to the panel. If panel-auo should be, load it and read the kernel's log.");
}

static void explain_unknown(struct audit *audit, const struct connector *connector)
{
	notes_add(&audit->notes, "%s, so there are no limits to check.",
		  audit->device[0] ?
		  "This is neither a panel in auo-panel --help nor one in the catalogue" :
		  "No built-in eDP or LVDS panel was found");

	audit->takes_own_figures = connector && connector_is_intel(connector) &&
				   connector->link == CONNECTOR_EDP;
	if (audit->takes_own_figures)
		notes_add(&audit->notes,
			  "auo-panel apply can make %s keep figures of your own: --t3, --t8, --t9, --t12, --min-duty and --pwm-hz. See auo-panel-apply(1).",
			  connector->driver);
}

static void audit_panel(const struct machine *machine, const struct connector *connector,
			struct audit *audit)
{
	bool is_ours = !strcmp(audit->driver, OUR_DRIVER);

	if (is_ours && audit_panel_auo(audit))
		return;

	name_panel(machine, connector, audit);
	if (!audit->model.name) {
		explain_unknown(audit, connector);
		return;
	}

	name_figures(audit);
	audit_list_sequence(audit);
	audit_list_dimming(audit);
	if (!is_ours)
		audit_other_driver(audit, connector);
}

static void add_bound_devices(struct machine *machine, const char *pattern)
{
	struct audit *audit;
	glob_t found;
	size_t i;

	tree_list(pattern, &found);
	for (i = 0; i < found.gl_pathc; i++) {
		*strrchr(found.gl_pathv[i], '/') = '\0';
		/* A driver's directory links to its module as well as to its devices. */
		if (!strcmp(kbasename(found.gl_pathv[i]), "module"))
			continue;

		audit = panel_at(machine, kbasename(found.gl_pathv[i]));
		if (audit)
			strscpy(audit->driver, OUR_DRIVER, sizeof(audit->driver));
	}
	globfree(&found);
}

/* A device tree panel that names one of our compatibles, whatever drives it. */
bool machine_device_is_ours(const char *device)
{
	char compatible[64];

	tree_line(compatible, sizeof(compatible), "%s/of_node/compatible", device);

	return auo_model_by_compatible(compatible) || !strcmp(compatible, "auo,edp-panel");
}

static void add_described_devices(struct machine *machine)
{
	struct audit *audit;
	glob_t found;
	size_t i;

	tree_list(MACHINE_DEVICES, &found);
	for (i = 0; i < found.gl_pathc; i++) {
		if (!machine_device_is_ours(found.gl_pathv[i]))
			continue;

		audit = panel_at(machine, kbasename(found.gl_pathv[i]));
		if (audit && !audit->driver[0])
			tree_driver(audit->driver, sizeof(audit->driver), found.gl_pathv[i]);
	}
	globfree(&found);
}

static void add_connector(struct machine *machine, const struct connector *connector)
{
	struct audit *audit;
	char device[64];

	snprintf(device, sizeof(device), "card%u-%s", connector->card, connector->name);
	audit = panel_at(machine, device);
	if (audit) {
		strscpy(audit->driver, connector->driver, sizeof(audit->driver));
		audit_panel(machine, connector, audit);
	}
}

void machine_examine(struct machine *machine)
{
	struct connector connectors[MAX_CONNECTORS];
	unsigned int num_connectors, num_devices, i;
	bool is_paired;

	memset(machine, 0, sizeof(*machine));
	tree_line(machine->vendor, sizeof(machine->vendor), MACHINE_VENDOR);
	tree_line(machine->product, sizeof(machine->product), MACHINE_PRODUCT);
	machine->expected = auo_match_dmi(machine->vendor, machine->product);

	add_bound_devices(machine, MACHINE_TIMING_FILES);
	add_bound_devices(machine, MACHINE_BOUND_DEVICES);
	add_described_devices(machine);
	num_devices = machine->num_panels;
	num_connectors = connectors_find(connectors);

	/* sysfs does not link a panel device to its connector, but one of each must be a pair. */
	is_paired = num_devices == 1 && num_connectors == 1 && !connector_is_intel(connectors);
	for (i = 0; i < num_devices; i++)
		audit_panel(machine, is_paired ? connectors : NULL, &machine->panels[i]);

	/* With as many devices as connectors, the rest are those same panels again. */
	for (i = 0; i < num_connectors; i++)
		if (connector_is_intel(&connectors[i]) || num_connectors > num_devices)
			add_connector(machine, &connectors[i]);

	if (!machine->num_panels)
		audit_panel(machine, NULL, panel_at(machine, ""));
}
