// SPDX-License-Identifier: GPL-2.0-only
/* libFuzzer target: a tree is refused with a cause, or converted once and for all. */

#include <assert.h>

#include "dt/conversion.h"
#include "dt/input.h"
#include "fuzz.h"

static bool is_within(const struct dtb_node *node, const struct dtb_node *ancestor)
{
	while (node && node != ancestor)
		node = node->parent;

	return node;
}

/* No edit may stray from the panel, its timing, its source, its backlight and its VDD. */
static void check_edits(const struct conversion *job)
{
	const struct dtb_node *vdd = dtb_follow(&job->dtb, job->panel, "power-supply"), *node;
	size_t i;

	for (i = 0; i < job->edits.count; i++) {
		node = job->edits.list[i].node;
		assert(node == job->panel || node->parent == job->panel ||
		       is_within(node, job->source.node) || node == job->backlight || node == vdd);
	}
}

static void try_model(const struct blob *blob, const struct auo_model *model, bool lvds)
{
	struct conversion first, second;
	struct error error = {};

	if (conversion_run(&first, blob, model, lvds, &error)) {
		assert(error.text[0]);
	} else {
		check_edits(&first);
		if (conversion_run(&second, &first.result, model, lvds, &error))
			abort();
		assert(!second.edits.count);
		conversion_free(&second);
	}
	conversion_free(&first);
}

int fuzz_one(const u8 *data, size_t size)
{
	struct blob blob = fuzz_blob(data, size);
	struct error error;

	input_check_wrapping(&blob, "in.dtb", &error);
	try_model(&blob, NULL, false);
	try_model(&blob, auo_model_by_compatible("auo,b140han01.2"), false);
	try_model(&blob, auo_model_by_compatible("auo,b156xw01-v1"), size % 8);
	assert(!memcmp(blob.data, data, size));
	free(blob.data);

	return 0;
}
