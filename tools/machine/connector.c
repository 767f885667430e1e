// SPDX-License-Identifier: GPL-2.0-only
/* The built-in panels, as sysfs shows them under any graphics driver. */

#include <stdio.h>
#include <stdlib.h>

#include <linux/string.h>

#include "machine/connector.h"
#include "machine/tree.h"

static bool describe(const char *path, struct connector *connector)
{
	char status[16], device[64];

	/* A second GPU often has an eDP connector with nothing on it. */
	tree_line(status, sizeof(status), "%s/status", path);
	if (!strcmp(status, "disconnected") ||
	    sscanf(basename(path), "card%4u-%31s", &connector->card, connector->name) != 2)
		return false;

	snprintf(device, sizeof(device), "sys/class/drm/card%u/device", connector->card);
	tree_driver(connector->driver, sizeof(connector->driver), device);

	return true;
}

unsigned int connectors_find(struct connector connectors[MAX_CONNECTORS])
{
	unsigned int count = 0;
	glob_t found;
	size_t i, j;

	tree_list("sys/class/drm/card*-{eDP,LVDS}-*", &found);
	for (i = 0; i < found.gl_pathc && count < MAX_CONNECTORS; i++)
		count += describe(found.gl_pathv[i], &connectors[count]);
	globfree(&found);

	for (i = 0; i < count; i++) {
		connectors[i].shares_card = false;
		for (j = 0; j < count; j++)
			if (i != j && connectors[i].card == connectors[j].card)
				connectors[i].shares_card = true;
	}

	return count;
}

int connector_identify(const struct connector *connector, struct identity *identity,
		       struct error *error)
{
	struct blob blob;
	int ret;

	if (tree_read(&blob, error, "sys/class/drm/card%u-%s/edid", connector->card,
		      connector->name))
		return -1;

	ret = blob.size ? edid_identify(&blob, identity, error) :
			  fail(error, "the kernel has no EDID for this connector");
	free(blob.data);

	return ret;
}

bool connector_is_intel(const struct connector *connector)
{
	return !strcmp(connector->driver, "i915") || !strcmp(connector->driver, "xe");
}
