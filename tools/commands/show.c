// SPDX-License-Identifier: GPL-2.0-only
/* auo-panel show */

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "commands/commands.h"
#include "commands/show.h"
#include "dt/dts.h"

/* A model whose datasheet we have comes before the catalogue, as it does in the driver. */
static int find_sheet(const char *name, struct sheet *sheet, struct error *error)
{
	const struct auo_model *model = model_find(name, error);
	struct error no_model = *error;

	if (model) {
		*sheet = (struct sheet){ .model = *model };
		return 0;
	}

	if (catalogue_find(name, &sheet->entry, error))
		return -1;
	if (!sheet->entry)
		return fail(error, "%s, and the catalogue's, by name or as in BOE:0x0715",
			    no_model.text);

	auo_catalogue_model(sheet->entry, &sheet->model);
	sheet->model.compatible = "auo,edp-panel";

	return 0;
}

static enum status show_json_with_dts(const struct arguments *args, const struct sheet *sheet)
{
	char *dts = NULL;
	FILE *stream;
	size_t size;

	stream = open_memstream(&dts, &size);
	if (!stream)
		return refuse(args, NULL, strerror(errno));

	dts_print(stream, &sheet->model);
	fclose(stream);
	show_json(sheet, dts);
	free(dts);

	return STATUS_FINE;
}

enum status cmd_show(const struct arguments *args)
{
	struct error error = {};
	struct sheet sheet;

	if (find_sheet(args->operands[0], &sheet, &error))
		return refuse(args, NULL, error.text);
	if (args->dts && sheet.entry)
		return refuse(args, NULL,
			      "the catalogue has no supplies or PWM limits to put in a node; auo-panel convert keeps the board's own, under auo,edp-panel");

	if (args->json && args->dts)
		return show_json_with_dts(args, &sheet);

	if (args->json)
		show_json(&sheet, NULL);
	else if (args->dts)
		dts_print(stdout, &sheet.model);
	else
		show_text(&sheet);

	return STATUS_FINE;
}
