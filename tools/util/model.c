// SPDX-License-Identifier: GPL-2.0-only
/* Questions that the commands ask of the driver's descriptors. */

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "util/model.h"

/* Labels, shops and shells differ on case, and on the dot or the space. */
static bool is_spelling_of(const char *typed, const char *name)
{
	do {
		typed += strspn(typed, " .,-_");
		name += strspn(name, " .,-_");
		if (tolower((u8)*typed++) != tolower((u8)*name))
			return false;
	} while (*name++);

	return true;
}

const struct auo_model *model_find(const char *name, struct error *error)
{
	const struct auo_model *model;
	char known[128];
	size_t len = 0;

	for (model = auo_models; model < auo_models + auo_num_models; model++) {
		if (is_spelling_of(name, model->name) || is_spelling_of(name, model->compatible))
			return model;
		if (len < sizeof(known))
			len += snprintf(known + len, sizeof(known) - len, "%s%s", len ? ", " : "",
					model->name);
	}
	fail(error, "no model \"%.40s\"; the models are %s", name, known);

	return NULL;
}

bool model_is_edp(const struct auo_model *model)
{
	return model->link->type == AUO_LINK_EDP;
}

u32 model_power_up_us(const struct auo_model *model)
{
	return auo_delay_us(model, AUO_DELAY_VDD_RISE) + auo_delay_us(model, AUO_DELAY_HPD);
}

u32 model_off_time_us(const struct auo_model *model)
{
	return auo_delay_us(model, AUO_DELAY_VDD_FALL) + auo_delay_us(model, AUO_DELAY_OFF_TIME);
}

/* The duty floor that holds at every allowed frequency; 0 if the datasheet has none. */
u32 model_strictest_floor_percent(const struct auo_model *model)
{
	if (!model->pwm.min_duty_percent)
		return 0;

	return auo_duty_floor_percent(&model->pwm, auo_period_ns(model->pwm.hz.max));
}
