// SPDX-License-Identifier: GPL-2.0-only
/* libFuzzer target: any file gets an answer or a cause, and hex means what its bytes mean. */

#include <assert.h>
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "edid/edid.h"
#include "fuzz.h"

static void try_as_file(const u8 *data, size_t size)
{
	struct blob blob = fuzz_blob(data, size);
	struct identity identity;
	struct error error = {};
	const char *c;

	if (edid_identify(&blob, &identity, &error)) {
		assert(error.text[0]);
	} else {
		assert(auo_edid_is_valid(&identity.match));
		for (c = identity.reason; *c; c++)
			assert(isprint((u8)*c));
	}
	free(blob.data);
}

/* Mutation rarely keeps a checksum, so make the input a valid block. */
static void try_as_block(const u8 *data)
{
	u8 edid[AUO_EDID_BLOCK_SIZE], text[3 * AUO_EDID_BLOCK_SIZE + 1] = "", sum = 0;
	u8 spacing = data[AUO_EDID_BLOCK_SIZE - 1];
	struct blob blob = { .data = text };
	struct auo_edid_match direct;
	struct identity identity;
	struct error error;
	size_t headers = 0, i;

	memcpy(edid, data, sizeof(edid));
	memcpy(edid, EDID_HEADER, EDID_HEADER_SIZE);
	for (i = 0; i < sizeof(edid); i++) {
		if (i == sizeof(edid) - 1)
			edid[i] = -sum;
		sum += edid[i];

		text[blob.size++] = "0123456789abcdef"[edid[i] >> 4];
		text[blob.size++] = "0123456789ABCDEF"[edid[i] & 15];
		if ((i + 1) % (spacing / 2 + 1) == 0)
			text[blob.size++] = spacing % 2 ? '\n' : ' ';
	}

	for (i = 0; i + EDID_HEADER_SIZE <= sizeof(edid); i++)
		headers += !memcmp(edid + i, EDID_HEADER, EDID_HEADER_SIZE);
	if (headers > READING_MAX_HEADERS)
		return;

	auo_match_edid(edid, sizeof(edid), &direct);
	if (edid_identify(&blob, &identity, &error))
		abort();
	assert(identity.match.model == direct.model);
	assert(identity.match.verdict == direct.verdict);
	assert(identity.match.product_code == direct.product_code);
}

int fuzz_one(const u8 *data, size_t size)
{
	try_as_file(data, size);
	if (size >= AUO_EDID_BLOCK_SIZE)
		try_as_block(data);

	return 0;
}
