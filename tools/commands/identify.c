// SPDX-License-Identifier: GPL-2.0-only
/* auo-panel identify */

#include <stdlib.h>

#include "commands/commands.h"
#include "machine/connector.h"
#include "machine/tree.h"
#include "util/json.h"
#include "util/text.h"

static void json_display(const struct auo_edid_match *match)
{
	json_string("vendor", match->vendor);
	json_integer("product_code", match->product_code);
	json_string("name", match->name);
	if (!match->listed)
		return;

	json_begin_object("catalogue");
	json_string("name", match->listed->name);
	json_string("matched_by", match->listed_by_name ? "code and name" : "code");
	json_string("source", auo_catalogue_source);
	json_end_object();
}

static void json_identity(const char *file, const struct identity *identity)
{
	const struct auo_edid_match *match = &identity->match;
	unsigned int i;

	json_begin_object(NULL);
	json_string("file", file);
	json_string("model", match->model ? match->model->name : NULL);
	json_string("reason", identity->reason);
	json_display(match);

	if (identity->num_others) {
		json_begin_array("others");
		for (i = 0; i < identity->num_others; i++) {
			json_begin_object(NULL);
			json_display(&identity->others[i]);
			json_end_object();
		}
		json_end_array();
	}
	json_end_object();
}

static void print_identity(const char *file, const struct identity *identity)
{
	const struct auo_model *model = identity->match.model;
	unsigned int i;

	text_put(stdout, file);
	printf(": %s (", model ? model->name : "unknown");
	text_put(stdout, identity->reason);

	/* Without one of our models, any of the displays may be the panel. */
	for (i = 0; !model && i < identity->num_others; i++) {
		fputs("; also ", stdout);
		text_put(stdout, edid_label(&identity->others[i]).text);
	}
	puts(")");
}

static enum status report(const struct arguments *args, const char *file,
			  const struct identity *identity)
{
	if (args->json)
		json_identity(file, identity);
	else
		print_identity(file, identity);

	return identity->match.model ? STATUS_FINE : STATUS_NOT_FINE;
}

static enum status identify_file(const struct arguments *args, const char *file)
{
	struct identity identity;
	struct error error;
	struct blob blob;
	int ret;

	if (file_read(file, &blob, &error))
		return refuse(args, file, error.text);

	ret = edid_identify(&blob, &identity, &error);
	free(blob.data);

	return ret ? refuse(args, file, error.text) : report(args, file, &identity);
}

static enum status identify_connector(const struct arguments *args,
				      const struct connector *connector)
{
	struct identity identity;
	struct error error;
	char file[80];

	snprintf(file, sizeof(file), "/sys/class/drm/card%u-%s/edid", connector->card,
		 connector->name);
	if (connector_identify(connector, &identity, &error))
		return refuse(args, file, error.text);

	return report(args, file, &identity);
}

static enum status identify_built_in(const struct arguments *args)
{
	struct connector connectors[MAX_CONNECTORS];
	enum status status = STATUS_FINE;
	unsigned int count, i;
	struct error error;

	if (tree_enter(args->root, &error))
		return refuse(args, args->root, error.text);

	count = connectors_find(connectors);
	if (!count)
		return refuse(args, "/sys/class/drm",
			      "no built-in panel (eDP or LVDS); name a file, or - for standard input");

	for (i = 0; i < count; i++)
		status = max(status, identify_connector(args, &connectors[i]));

	return status;
}

enum status cmd_identify(const struct arguments *args)
{
	enum status status = STATUS_FINE;
	int i;

	if (args->json)
		json_begin_array(NULL);

	if (!args->num_operands)
		status = identify_built_in(args);
	for (i = 0; i < args->num_operands; i++)
		status = max(status, identify_file(args, args->operands[i]));

	if (args->json)
		json_end_array();

	return status;
}
