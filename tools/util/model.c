// SPDX-License-Identifier: GPL-2.0-only
/* Questions that the commands ask of the driver's descriptors and catalogue. */

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "util/model.h"

/* Labels, shops and shells differ on case, and on the dot or the space. */
static bool is_spelling_of(const char *typed, const char *name)
{
	do {
		typed += strspn(typed, " .,:-_");
		name += strspn(name, " .,:-_");
		if (tolower((u8)*typed++) != tolower((u8)*name))
			return false;
	} while (*name++);

	return true;
}

const struct auo_model *model_find(const char *name, struct error *error)
{
	const struct auo_catalogue_entry *entry;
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

	catalogue_find(name, &entry, error);
	if (entry)
		fail(error, "%.40s is in the catalogue, but this needs a datasheet's model: %s",
		     name, known);
	else
		fail(error, "no model \"%.40s\"; the models are %s", name, known);

	return NULL;
}

struct catalogue_code catalogue_code(const struct auo_catalogue_entry *entry)
{
	struct catalogue_code code;

	snprintf(code.text, sizeof(code.text), "%s:0x%04X", entry->vendor, entry->product_code);

	return code;
}

/* Windows and EDID collections leave out the 0x. */
static bool is_code_of(const char *typed, const struct auo_catalogue_entry *entry)
{
	struct catalogue_code bare;

	snprintf(bare.text, sizeof(bare.text), "%s%04X", entry->vendor, entry->product_code);

	return is_spelling_of(typed, catalogue_code(entry).text) ||
	       is_spelling_of(typed, bare.text);
}

static bool is_name_of(const char *typed, const struct auo_catalogue_entry *entry)
{
	return entry->name[0] && is_spelling_of(typed, entry->name);
}

static bool have_same_figures(const struct auo_catalogue_entry *a,
			      const struct auo_catalogue_entry *b)
{
	return a->delays == b->delays && a->mode == b->mode;
}

/**
 * catalogue_find() - look up a panel by its name or its code
 * @name: As the user typed it.
 * @found: Set to the entry, or to NULL if there is none.
 * @error: Lists the codes to choose from.
 *
 * Return: 0, or -1 if panels with different figures share the name.
 */
int catalogue_find(const char *name, const struct auo_catalogue_entry **found, struct error *error)
{
	const struct auo_catalogue_entry *entry;
	bool is_ambiguous = false;
	char codes[160];
	size_t len = 0;

	*found = NULL;
	for (entry = auo_catalogue; entry < auo_catalogue + auo_catalogue_size; entry++) {
		/* The driver takes the first entry with a code, too. */
		if (is_code_of(name, entry)) {
			*found = entry;
			return 0;
		}
		if (!is_name_of(name, entry))
			continue;

		*found = *found ?: entry;
		is_ambiguous |= !have_same_figures(*found, entry);
		if (len < sizeof(codes))
			len += snprintf(codes + len, sizeof(codes) - len, "%s%s", len ? ", " : "",
					catalogue_code(entry).text);
	}
	if (is_ambiguous)
		return fail(error, "the delays of %s depend on its EDID's code; give one of %s",
			    (*found)->name, codes);

	return 0;
}

/* Steps through the entries with @entry's name and figures, @entry included. Start with NULL. */
const struct auo_catalogue_entry *catalogue_next_twin(const struct auo_catalogue_entry *entry,
						      const struct auo_catalogue_entry *last)
{
	const struct auo_catalogue_entry *next = last ? last + 1 : auo_catalogue;

	for (; next < auo_catalogue + auo_catalogue_size; next++)
		if (next == entry ||
		    (is_name_of(entry->name, next) && have_same_figures(entry, next)))
			return next;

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

/* The duty floor at a frequency; 0 if the datasheet has none. The highest has the strictest. */
u32 model_floor_percent(const struct auo_model *model, u32 hz)
{
	return hz < model->pwm.slow_below_hz ? model->pwm.slow_min_duty_percent :
					       model->pwm.min_duty_percent;
}
