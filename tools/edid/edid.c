// SPDX-License-Identifier: GPL-2.0-only
/* From a file that holds any number of EDIDs, in binary or as text, to one answer. */

#include <stdarg.h>
#include <stdio.h>

#include <linux/string.h>

#include "edid/edid.h"
#include "edid/search.h"

struct edid_label edid_label(const struct auo_edid_match *match)
{
	struct edid_label label;

	snprintf(label.text, sizeof(label.text),
		 match->name[0] ? "%s 0x%04X, \"%s\"" : "%s 0x%04X%s", match->vendor,
		 match->product_code, match->name);

	return label;
}

static __printf(2, 3) void add_to_reason(struct identity *identity, const char *format, ...)
{
	size_t len = strlen(identity->reason);
	va_list args;

	va_start(args, format);
	vsnprintf(identity->reason + len, sizeof(identity->reason) - len, format, args);
	va_end(args);
}

static void explain_catalogue(const struct auo_edid_match *match, struct identity *identity)
{
	if (!match->listed)
		return;

	add_to_reason(identity, "; the driver has its delays, as ");
	if (match->listed->name[0])
		add_to_reason(identity, "%s", match->listed->name);
	else
		add_to_reason(identity, "%s:0x%04X", match->vendor, match->product_code);
}

static void explain_others(const struct displays *displays, const struct display *chosen,
			   struct identity *identity)
{
	const char *over = displays->left_some_out ? "over " : "";
	const struct display *other;
	bool has_damage = false;

	for (other = displays->list; other < displays->list + displays->count; other++) {
		has_damage |= other->kind == DISPLAY_DAMAGED;
		if (other != chosen && other->good_blocks)
			identity->others[identity->num_others++] = other->match;
	}

	if (identity->num_others)
		add_to_reason(identity, chosen->kind == DISPLAY_UNKNOWN ?
			      "; first of %s%u EDIDs, all unknown" : "; among %s%u EDIDs", over,
			      identity->num_others + 1);
	if (has_damage)
		add_to_reason(identity, "; another display's EDID is damaged");
}

static void explain(const struct displays *displays, const struct display *chosen,
		    struct identity *identity)
{
	*identity = (struct identity){ .match = chosen->match };

	add_to_reason(identity, "%s: %s", auo_edid_reason(chosen->match.verdict),
		      edid_label(&chosen->match).text);
	explain_catalogue(&chosen->match, identity);
	explain_others(displays, chosen, identity);
	if (chosen->fault.text[0])
		add_to_reason(identity, "; %s", chosen->fault.text);
	if (chosen->is_repeated)
		add_to_reason(identity, "; base block repeated");
}

/* Return: the program that made an archive, in which nothing can be found, or NULL. */
static const char *packer_of(const struct blob *blob)
{
	static const struct {
		const char *magic;
		const char *name;
	} packers[] = {
		{ "\x1f\x8b", "gzip" }, { "\3757zXZ", "xz" }, { "\x28\xb5\x2f\xfd", "zstd" },
		{ "BZh", "bzip2" }, { "PK\3\4", "zip" },
	};
	size_t i;

	for (i = 0; i < ARRAY_SIZE(packers); i++)
		if (strstarts((const char *)blob->data, packers[i].magic))
			return packers[i].name;

	return NULL;
}

/*
 * Logs list the monitors too, so a panel that the driver knows wins. Failing
 * that, damage outranks "unknown": the damaged EDID may be the panel's.
 */
int edid_identify(struct blob *blob, struct identity *identity, struct error *error)
{
	const struct display *chosen, *other;
	struct displays displays = {};
	const char *packer;

	if (!blob->size)
		return fail(error, "the file is empty");

	packer = packer_of(blob);
	if (edid_search(blob, &displays, error))
		return -1;
	if (!displays.count && packer)
		return fail(error, "compressed with %s; unpack it first", packer);
	if (!displays.count)
		return fail(error,
			    "no EDID header (00 ff ff ff ff ff ff 00), in binary or as numbers, base64 or escapes");

	chosen = displays.list;
	for (other = displays.list; other < displays.list + displays.count; other++) {
		if (other->kind > chosen->kind)
			chosen = other;
		if (other->match.model && other->match.model != chosen->match.model)
			return fail(error, "holds the EDIDs of both %s and %s; give one a file",
				    chosen->match.model->name, other->match.model->name);
	}
	if (!chosen->good_blocks)
		return fail(error, "%s", chosen->fault.text);

	explain(&displays, chosen, identity);

	return 0;
}
