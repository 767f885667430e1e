// SPDX-License-Identifier: GPL-2.0-only
/* Firmware copies a serial number into other fields, so each is masked wherever it is found. */

#include <stdio.h>
#include <strings.h>

#include <linux/string.h>

#include "machine/serials.h"
#include "machine/tree.h"

#define DMI_SERIALS	"sys/class/dmi/id/{*_serial,*_asset_tag,product_uuid}"
#define MASK		'X'

/* Anything shorter would match figures that check needs, and identifies nobody. */
#define SHORTEST_TEXT	6
#define SMALLEST_NUMBER	0x1000000

static void add(struct serials *serials, const void *bytes, size_t size, bool is_text)
{
	struct serial *serial = &serials->list[serials->count];

	/* A run of one value is a placeholder, such as 0x01010101. */
	if (serials->count == MAX_SERIALS || !memcmp(bytes, (const u8 *)bytes + 1, size - 1))
		return;

	serial->size = min(size, sizeof(serial->bytes));
	serial->is_text = is_text;
	memcpy(serial->bytes, bytes, serial->size);
	serials->count++;
}

static bool is_model_name(const char *text)
{
	unsigned int i;

	for (i = 0; i < auo_num_models; i++)
		if (strcasestr(auo_models[i].name, text))
			return true;
	for (i = 0; i < auo_catalogue_size; i++)
		if (strcasestr(auo_catalogue[i].name, text))
			return true;

	return false;
}

/* Makers also fill these fields with the model's name, which the report needs. */
void serials_add_text(struct serials *serials, const char *text)
{
	if (strlen(text) >= SHORTEST_TEXT && !is_model_name(text))
		add(serials, text, strlen(text), true);
}

/* An EDID's four bytes, and the ways in which programs print them. */
void serials_add_number(struct serials *serials, const u8 *little_endian)
{
	const u8 *bytes = little_endian;
	u32 number = bytes[0] | bytes[1] << 8 | bytes[2] << 16 | (u32)bytes[3] << 24;
	char text[16];

	if (number < SMALLEST_NUMBER)
		return;

	add(serials, bytes, sizeof(number), false);
	snprintf(text, sizeof(text), "%u", number);
	serials_add_text(serials, text);
	snprintf(text, sizeof(text), "%x", number);
	serials_add_text(serials, text);
}

void serials_add_dmi(struct serials *serials)
{
	char line[sizeof(serials->list[0].bytes)];
	glob_t found;
	size_t i;

	tree_list(DMI_SERIALS, &found);
	for (i = 0; i < found.gl_pathc; i++) {
		tree_line(line, sizeof(line), "%s", found.gl_pathv[i]);
		serials_add_text(serials, line);
	}
	globfree(&found);
}

static bool starts_with(const u8 *data, const struct serial *serial)
{
	if (serial->is_text)
		return !strncasecmp((const char *)data, (const char *)serial->bytes, serial->size);

	return !memcmp(data, serial->bytes, serial->size);
}

/* One serial may contain another, so a byte is masked only after all were tried on it. */
void serials_mask(const struct serials *serials, u8 *data, size_t size)
{
	const struct serial *serial;
	size_t at, masked_to = 0;

	for (at = 0; at < size; at++) {
		for (serial = serials->list; serial < serials->list + serials->count; serial++)
			if (serial->size <= size - at && starts_with(data + at, serial))
				masked_to = max(masked_to, at + serial->size);
		if (at < masked_to)
			data[at] = MASK;
	}
}

/* What to add to a checksum byte so that @data sums to zero. */
u8 serials_checksum(const u8 *data, size_t size)
{
	u8 sum = 0;

	while (size--)
		sum -= *data++;

	return sum;
}
