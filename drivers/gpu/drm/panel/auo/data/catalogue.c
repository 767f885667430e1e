// SPDX-License-Identifier: GPL-2.0-only
/* From a catalogue entry to a model. Pure functions, which the auo-panel tool compiles too. */

#include <linux/kernel.h>

#include "catalogue.h"
#include "catalogue-data.h"

const unsigned int auo_catalogue_size = ARRAY_SIZE(auo_catalogue);

/* The entry's own figures, without the standard ones that fill its gaps. */
const struct auo_catalogue_delays *auo_catalogue_given(const struct auo_catalogue_entry *entry)
{
	return &catalogue_delays[entry->delays];
}

/* Return: the mode to use because the EDID's is wrong, or NULL. */
const struct auo_mode *auo_catalogue_mode(const struct auo_catalogue_entry *entry)
{
	return entry->mode ? &catalogue_modes[entry->mode - 1] : NULL;
}

static void use_if_given(u32 *limit_us, u16 ms)
{
	if (ms)
		*limit_us = ms * 1000;
}

/* Standard eDP's figures apply wherever the entry is silent. */
void auo_catalogue_model(const struct auo_catalogue_entry *entry, struct auo_model *model)
{
	const struct auo_catalogue_delays *given = auo_catalogue_given(entry);

	*model = auo_standard_edp;
	model->name = entry->name[0] ? entry->name : "unnamed";
	model->origin = AUO_FROM_CATALOGUE;
	/* The catalogue has no PWM limits, so this is as for an unknown panel. */
	model->pwm = auo_unknown_edp.pwm;

	use_if_given(&model->hpd_reliable_us, given->hpd_reliable);
	use_if_given(&model->t[3].max_us, given->t3);
	use_if_given(&model->t[AUO_T_POWER_TO_BACKLIGHT].min_us, given->power_to_light);
	use_if_given(&model->t[AUO_T_HPD_TO_BACKLIGHT].min_us, given->hpd_to_light);
	use_if_given(&model->t[8].min_us, given->t8);
	use_if_given(&model->t[9].min_us, given->t9);
	use_if_given(&model->t[10].min_us, given->t10);
	use_if_given(&model->t[12].min_us, given->t12);
}
