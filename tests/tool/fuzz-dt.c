// SPDX-License-Identifier: GPL-2.0-only
/* libFuzzer target: a tree is refused with a cause, or converted once and for all. */

#include <assert.h>

#include "dt/conversion.h"
#include "fuzz.h"

/* No edit may stray from the panel, its timing, its backlight and its VDD. */
static void check_edits(const struct conversion *job)
{
	const struct dtb_node *vdd = dtb_follow(&job->dtb, job->panel, "power-supply"), *node;
	size_t i;

	for (i = 0; i < job->edits.count; i++) {
		node = job->edits.list[i].node;
		assert(node == job->panel || node->parent == job->panel ||
		       node == job->backlight || node == vdd);
	}
}

static void try_model(const struct blob *blob, const struct auo_model *model)
{
	struct conversion first, second;
	struct error error = {};

	if (conversion_run(&first, blob, model, &error)) {
		assert(error.text[0]);
	} else {
		check_edits(&first);
		if (conversion_run(&second, &first.result, model, &error))
			abort();
		assert(!second.edits.count);
		conversion_free(&second);
	}
	conversion_free(&first);
}

int fuzz_one(const u8 *data, size_t size)
{
	struct blob blob = fuzz_blob(data, size);

	try_model(&blob, NULL);
	try_model(&blob, auo_model_by_compatible("auo,b140han01.2"));
	try_model(&blob, auo_model_by_compatible("auo,b156xw01-v1"));
	assert(!memcmp(blob.data, data, size));
	free(blob.data);

	return 0;
}
