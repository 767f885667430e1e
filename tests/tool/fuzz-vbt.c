// SPDX-License-Identifier: GPL-2.0-only
/* libFuzzer target: a table is refused with a cause, or corrected as promised. */

#include <assert.h>

#include "fuzz.h"
#include "util/model.h"
#include "vbt/vbt-find.h"
#include "vbt/vbt-fix.h"

static void check_bytes(const u8 *before, const struct blob *after, const struct vbt *vbt,
			const struct vbt_fix *fix)
{
	size_t changed = 0, i;
	u8 sum = 0;

	for (i = 0; i < after->size; i++) {
		changed += before[i] != after->data[i];
		sum += i < vbt->size ? after->data[i] : 0;
	}
	assert(!sum);
	assert(changed <= sizeof(u16) * fix->num_changes + fix->new_checksum);
}

static void try_model(const u8 *data, size_t size, const struct auo_model *model)
{
	struct blob blob = fuzz_blob(data, size);
	const struct vbt_change *change;
	struct error error = {};
	struct vbt_fix fix;
	struct vbt vbt;

	if (vbt_parse(&blob, model_is_edp(model), &vbt, &error)) {
		assert(error.text[0]);
		free(blob.data);
		return;
	}

	vbt_fix(&vbt, model, vbt_floor_by_table(&vbt, model), &fix);
	check_bytes(data, &blob, &vbt, &fix);
	for (change = fix.changes; change < fix.changes + fix.num_changes; change++) {
		assert(change->field == VBT_PWM_HZ || change->after > change->before);
		assert(vbt_get(&vbt, change->entry, change->field) == change->after);
	}

	/* The result is a table too, and one that needs nothing more. */
	if (vbt_parse(&blob, model_is_edp(model), &vbt, &error))
		abort();
	vbt_fix(&vbt, model, vbt_floor_by_table(&vbt, model), &fix);
	assert(!fix.num_changes && !fix.new_checksum);
	free(blob.data);
}

int fuzz_one(const u8 *data, size_t size)
{
	struct blob file = fuzz_blob(data, size);
	struct error error = {};
	struct vbt_place place;

	if (vbt_find(&file, &place, &error)) {
		assert(error.text[0]);
	} else {
		assert(place.offset + place.table.size <= size);
		data += place.offset;
		try_model(data, place.table.size, auo_model_by_compatible("auo,b140han01.2"));
		try_model(data, place.table.size, auo_model_by_compatible("auo,b156xw01-v1"));
	}
	free(file.data);

	return 0;
}
