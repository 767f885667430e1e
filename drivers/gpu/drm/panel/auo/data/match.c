// SPDX-License-Identifier: GPL-2.0-only
/*
 * From an EDID or a laptop's DMI strings to a model. Pure functions, which the
 * auo-panel tool compiles too.
 *
 * AUO reuses product codes across unrelated panels, so a code alone never
 * identifies one.
 */

#include <linux/kernel.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/string.h>

#include "match.h"

#define EDID_VENDOR		8
#define EDID_PRODUCT_CODE	10
#define EDID_DESCRIPTORS	54
#define EDID_NUM_DESCRIPTORS	4
#define EDID_DESCRIPTOR_SIZE	18
#define EDID_TAG_NAME		0xfc
#define EDID_TAG_TEXT		0xfe

/* Dell's text: five characters of part number, a revision byte, then the name. */
#define DELL_REVISION		5
#define DELL_NAME		6

bool auo_edid_checksum_ok(const u8 *block)
{
	unsigned int i;
	u8 sum = 0;

	for (i = 0; i < AUO_EDID_BLOCK_SIZE; i++)
		sum += block[i];

	return !sum;
}

static bool is_printable(u8 c)
{
	return c >= ' ' && c <= '~';
}

static const u8 *descriptor_text(const u8 *descriptor)
{
	if (descriptor[0] || descriptor[1] || descriptor[2])
		return NULL;
	if (descriptor[3] != EDID_TAG_NAME && descriptor[3] != EDID_TAG_TEXT)
		return NULL;

	return descriptor + 5;
}

/* The revision byte may be anything, even the newline that ends a plain text. */
static bool is_dell_form(const u8 *text)
{
	unsigned int i;

	for (i = 0; i <= DELL_NAME; i++)
		if (i != DELL_REVISION && !is_printable(text[i]))
			return false;

	return !is_printable(text[DELL_REVISION]) && text[DELL_NAME] != ' ';
}

/* Drop the terminator and padding, and disarm whatever a terminal might obey. */
static void copy_text(char *out, const u8 *text, size_t size)
{
	size_t len;

	for (len = 0; len < size && text[len] && text[len] != '\n'; len++)
		out[len] = is_printable(text[len]) ? text[len] : '?';
	while (len && out[len - 1] == ' ')
		len--;
	out[len] = '\0';
}

static bool has_name(const struct auo_model *model, const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(model->edid.names); i++)
		if (model->edid.names[i] && !strcmp(model->edid.names[i], name))
			return true;

	return false;
}

static bool has_code(const struct auo_model *model, const struct auo_edid_match *match)
{
	unsigned int i;

	if (strcmp(match->vendor, "AUO") || !match->product_code)
		return false;

	for (i = 0; i < ARRAY_SIZE(model->edid.product_codes); i++)
		if (model->edid.product_codes[i] == match->product_code)
			return true;

	return false;
}

static bool axis_is(const struct auo_axis *axis, unsigned int active, unsigned int blank,
		    unsigned int front_porch, unsigned int sync)
{
	return axis->active == active && axis->total == active + blank &&
	       axis->front_porch == front_porch && axis->sync == sync;
}

/* Polarities are left out: laptop makers flip them on one and the same panel. */
static bool has_timing(const struct auo_model *model, const u8 *d)
{
	const struct auo_mode *mode = &model->modes[0];

	return mode->clock_khz == (d[0] | d[1] << 8) * 10U &&
	       axis_is(&mode->h, d[2] | (d[4] & 0xf0) << 4, d[3] | (d[4] & 0x0f) << 8,
		       d[8] | (d[11] & 0xc0) << 2, d[9] | (d[11] & 0x30) << 4) &&
	       axis_is(&mode->v, d[5] | (d[7] & 0xf0) << 4, d[6] | (d[7] & 0x0f) << 8,
		       d[10] >> 4 | (d[11] & 0x0c) << 2, (d[10] & 0x0f) | (d[11] & 0x03) << 4);
}

static void match_text(const u8 *text, struct auo_edid_match *match)
{
	unsigned int start = is_dell_form(text) ? DELL_NAME : 0;
	const struct auo_model *model;
	char name[sizeof(match->name)];

	copy_text(name, text + start, AUO_EDID_TEXT_SIZE - start);

	for (model = auo_models; model < auo_models + auo_num_models; model++) {
		if (!start && has_name(model, name))
			match->verdict = AUO_EDID_FULL_NAME;
		else if (start && has_code(model, match) && model->edid.dell_name &&
			 !strcmp(model->edid.dell_name, name))
			match->verdict = AUO_EDID_DELL_NAME;
		else
			continue;

		match->model = model;
		strscpy(match->name, name, sizeof(match->name));
	}

	if (!match->model) {
		match->verdict = AUO_EDID_OTHER_NAME;
		strscpy(match->name, name, sizeof(match->name));
	}
}

static void match_timing(const u8 *preferred, struct auo_edid_match *match)
{
	const struct auo_model *model;

	for (model = auo_models; model < auo_models + auo_num_models; model++) {
		if (!has_code(model, match))
			continue;

		match->verdict = AUO_EDID_OTHER_TIMING;
		if (has_timing(model, preferred)) {
			match->verdict = AUO_EDID_CODE_AND_TIMING;
			match->model = model;
			return;
		}
	}
}

static bool names_entry(const u8 *edid, const struct auo_catalogue_entry *entry)
{
	char name[AUO_EDID_TEXT_SIZE + 1];
	const u8 *text;
	unsigned int i;

	for (i = 0; i < EDID_NUM_DESCRIPTORS; i++) {
		text = descriptor_text(edid + EDID_DESCRIPTORS + i * EDID_DESCRIPTOR_SIZE);
		if (!text)
			continue;
		copy_text(name, text, AUO_EDID_TEXT_SIZE);
		if (name[0] && !strcmp(name, entry->name))
			return true;
	}

	return false;
}

/* As panel-edp does: the entry with this code and name, or else the first with this code. */
static void match_catalogue(const u8 *edid, struct auo_edid_match *match)
{
	const struct auo_catalogue_entry *entry;

	for (entry = auo_catalogue; entry < auo_catalogue + auo_catalogue_size; entry++) {
		if (entry->product_code != match->product_code ||
		    strcmp(entry->vendor, match->vendor))
			continue;

		if (names_entry(edid, entry)) {
			match->listed = entry;
			match->listed_by_name = true;
			return;
		}
		match->listed = match->listed ?: entry;
	}
}

/**
 * auo_match_edid() - tell which panel an EDID belongs to
 * @edid: Untrusted bytes; only the base block is read.
 * @size: How many there are.
 * @match: The result.
 *
 * A full model name decides, under any maker's code. Dell's short name counts
 * together with the product code. With no text at all, the product code counts
 * together with the preferred timing. Any other panel is looked up in the
 * catalogue.
 */
void auo_match_edid(const u8 *edid, size_t size, struct auo_edid_match *match)
{
	static const u8 header[] = { 0, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0 };
	unsigned int vendor, i;
	const u8 *text;

	memset(match, 0, sizeof(*match));

	if (size < AUO_EDID_BLOCK_SIZE)
		match->verdict = AUO_EDID_TRUNCATED;
	else if (memcmp(edid, header, sizeof(header)))
		match->verdict = AUO_EDID_BAD_HEADER;
	else if (!auo_edid_checksum_ok(edid))
		match->verdict = AUO_EDID_BAD_CHECKSUM;
	else
		match->verdict = AUO_EDID_OTHER_CODE;
	if (!auo_edid_is_valid(match))
		return;

	vendor = edid[EDID_VENDOR] << 8 | edid[EDID_VENDOR + 1];
	for (i = 0; i < 3; i++)
		match->vendor[i] = '@' + (vendor >> (10 - 5 * i) & 0x1f);
	match->product_code = edid[EDID_PRODUCT_CODE] | edid[EDID_PRODUCT_CODE + 1] << 8;

	for (i = 0; i < EDID_NUM_DESCRIPTORS && match->verdict != AUO_EDID_FULL_NAME; i++) {
		text = descriptor_text(edid + EDID_DESCRIPTORS + i * EDID_DESCRIPTOR_SIZE);
		if (text)
			match_text(text, match);
	}

	if (match->verdict == AUO_EDID_OTHER_CODE)
		match_timing(edid + EDID_DESCRIPTORS, match);
	if (!match->model)
		match_catalogue(edid, match);
}

const char *auo_edid_reason(enum auo_edid_verdict verdict)
{
	static const char * const reasons[] = {
		[AUO_EDID_TRUNCATED] = "shorter than one 128-byte block",
		[AUO_EDID_BAD_HEADER] = "no EDID header",
		[AUO_EDID_BAD_CHECKSUM] = "bad checksum",
		[AUO_EDID_OTHER_CODE] = "no model name, and another product code",
		[AUO_EDID_OTHER_NAME] = "names another panel",
		[AUO_EDID_OTHER_TIMING] = "no model name, and not the datasheet's timing",
		[AUO_EDID_FULL_NAME] = "full model name",
		[AUO_EDID_DELL_NAME] = "Dell's short name and the product code",
		[AUO_EDID_CODE_AND_TIMING] = "product code and preferred timing",
	};

	return reasons[verdict];
}

#define AUO_LAPTOP(vendor, product, compatible) {		\
	.matches = {						\
		DMI_MATCH(DMI_SYS_VENDOR, vendor),		\
		DMI_MATCH(DMI_PRODUCT_NAME, product),		\
	},							\
	.driver_data = compatible,				\
}

/*
 * The panel to expect; most of these also shipped with other makers' panels.
 * From the probes at linux-hardware.org.
 */
static const struct dmi_system_id auo_laptops[] = {
	AUO_LAPTOP("Acer", "ConceptD CN715-71", "auo,b156zan03.1"),
	AUO_LAPTOP("Dell Inc.", "Inspiron 5566", "auo,b156xtk01.0"),
	AUO_LAPTOP("Dell Inc.", "Inspiron 7547", "auo,b156hat01.0"),
	AUO_LAPTOP("Dell Inc.", "Vostro A860", "auo,b156xw01-v1"),
	AUO_LAPTOP("GIGABYTE", "AERO 15-X9", "auo,b156zan03.1"),
	AUO_LAPTOP("Hewlett-Packard", "HP ZBook 14", "auo,b140han01.2"),
	{ }
};
MODULE_DEVICE_TABLE(dmi, auo_laptops);

static bool equals_unpadded(const char *padded, const char *wanted)
{
	size_t len = strlen(wanted);

	padded += strspn(padded, " ");

	return !strncmp(padded, wanted, len) && !padded[len + strspn(padded + len, " ")];
}

/*
 * dmi_first_match() will not do: its substring match takes a "ZBook 14 G2"
 * for a "ZBook 14", and its exact match trips over padding.
 */
const struct auo_model *auo_match_dmi(const char *sys_vendor, const char *product_name)
{
	const struct dmi_system_id *laptop;

	if (!sys_vendor || !product_name)
		return NULL;

	for (laptop = auo_laptops; laptop->driver_data; laptop++)
		if (equals_unpadded(sys_vendor, laptop->matches[0].substr) &&
		    equals_unpadded(product_name, laptop->matches[1].substr))
			return auo_model_by_compatible(laptop->driver_data);

	return NULL;
}

/**
 * auo_choose_model() - weigh the evidence on which panel is fitted
 * @edid: What the panel itself says. If valid, it has the last word.
 * @declared: What the compatible says, or NULL for "any eDP panel".
 * @expected: What DMI says, or NULL.
 * @source: Set to the evidence that decided.
 *
 * Return: a model or a stand-in, always on the link that the board has wired.
 */
const struct auo_model *auo_choose_model(const struct auo_edid_match *edid,
					 const struct auo_model *declared,
					 const struct auo_model *expected, enum auo_source *source)
{
	enum auo_link_type link = declared ? declared->link->type : AUO_LINK_EDP;

	if (auo_edid_is_valid(edid)) {
		*source = AUO_SOURCE_EDID;
		if (edid->model && edid->model->link->type == link)
			return edid->model;
		return link == AUO_LINK_EDP ? &auo_unknown_edp : &auo_unknown_lvds;
	}
	if (declared) {
		*source = AUO_SOURCE_COMPATIBLE;
		return declared;
	}
	if (expected && expected->link->type == link) {
		*source = AUO_SOURCE_DMI;
		return expected;
	}

	*source = AUO_SOURCE_NONE;
	return &auo_unidentified_edp;
}
