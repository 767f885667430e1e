// SPDX-License-Identifier: GPL-2.0-only
/* Tells the user which panel it is, where its figures come from, and what was refused. */

#include <linux/device.h>

#include "panel.h"

const char *auo_source_name(enum auo_source source)
{
	static const char * const names[] = {
		[AUO_SOURCE_NONE] = "lack of an EDID",
		[AUO_SOURCE_DMI] = "DMI",
		[AUO_SOURCE_COMPATIBLE] = "compatible",
		[AUO_SOURCE_EDID] = "EDID",
	};

	return names[source];
}

static void log_identity(struct device *dev, const struct auo_profile *profile,
			 const struct auo_evidence *evidence)
{
	const struct auo_model *model = &profile->model, *declared = evidence->declared;
	const struct auo_edid_match *edid = &evidence->edid;
	const char *figures = "conservative delays";
	char listed[96];

	if (model->origin == AUO_FROM_DATASHEET)
		figures = "its datasheet's figures";
	if (model->origin == AUO_FROM_CATALOGUE) {
		snprintf(listed, sizeof(listed), "delays from %s, and standard eDP's for the rest",
			 auo_catalogue_source);
		figures = listed;
	}

	if (profile->source != AUO_SOURCE_EDID)
		dev_info(dev, "%s panel, by %s: using %s\n", model->name,
			 auo_source_name(profile->source), figures);
	else if (edid->model && !auo_has_datasheet(profile))
		dev_warn(dev, "the EDID is a %s's, but this node is wired for %s: using %s (%s is its compatible)\n",
			 edid->model->name, model->link->name, figures, edid->model->compatible);
	else if (declared && declared != edid->model)
		dev_warn(dev, "declared as %s, but the EDID is %s %#06x \"%s\": driving it as %s, using %s\n",
			 declared->name, edid->vendor, edid->product_code, edid->name, model->name,
			 figures);
	else if (model->origin == AUO_FROM_DEFAULTS)
		dev_info(dev, "unknown panel %s %#06x \"%s\": using its EDID's modes and %s\n",
			 edid->vendor, edid->product_code, edid->name, figures);
	else if (model->origin == AUO_FROM_CATALOGUE)
		dev_info(dev, "%s %#06x %s panel, by EDID (%s): using %s\n", edid->vendor,
			 edid->product_code, model->name, profile->reason, figures);
	else
		dev_info(dev, "%s panel, by EDID (%s): using %s\n", model->name, profile->reason,
			 figures);
}

static void log_refused_delays(struct device *dev, const struct auo_profile *profile,
			       const struct auo_requests *requests)
{
	const struct auo_delay_request *request;
	unsigned int i;

	for (i = 0; i < requests->num_delays; i++) {
		request = &requests->delays[i];
		if (profile->refused & BIT(i))
			dev_err(dev, "%s=%lld refused: T%u of this panel (%s) takes %u ms at least, %u at most\n",
				request->name, request->ms, request->t, profile->model.name,
				auo_profile_least_ms(profile, request->t), AUO_MAX_DELAY_MS);
	}
}

void auo_log_profile(struct device *dev, const struct auo_profile *profile,
		     const struct auo_evidence *evidence, const struct auo_requests *requests)
{
	log_identity(dev, profile, evidence);
	log_refused_delays(dev, profile, requests);

	if (profile->timing_fault)
		dev_err(dev, "panel-timing ignored: its %s is outside %s's limits\n",
			profile->timing_fault, profile->model.name);
}
