// SPDX-License-Identifier: GPL-2.0-only
/* The built-in panels, as sysfs shows them under any graphics driver. */

#include <stdio.h>
#include <stdlib.h>

#include <linux/string.h>

#include "machine/connector.h"
#include "machine/tree.h"

#define DRI	TREE_DEBUGFS "/dri"

static const char * const link_names[] = {
	[CONNECTOR_EDP] = "eDP",
	[CONNECTOR_LVDS] = "LVDS",
	[CONNECTOR_DSI] = "DSI",
};

/* What each driver calls its device in /sys/class/backlight. */
static const struct {
	const char *driver;
	const char *pattern;
} backlight_names[] = {
	{ "i915", "intel_backlight" },
	{ "xe", "intel_backlight" },
	{ "amdgpu", "amdgpu_bl*" },
	{ "nouveau", "nv_backlight*" },
};

/* The PCI address of the sysfs @card. A copy may have lost the link or the uevent file. */
bool connector_card_slot(char *slot, size_t size, const char *card)
{
	char device[CONNECTOR_PATH_SIZE];

	snprintf(device, sizeof(device), "%s/device", card);

	return tree_uevent(slot, size, device, "PCI_SLOT_NAME") ||
	       tree_link(slot, size, card, "device");
}

/*
 * debugfs names a card's directory after its PCI address, and cardN's number
 * is only a link to that. A copy of the tree often loses the link.
 */
static void find_debugfs(struct connector *connector)
{
	char *path = connector->debugfs, slot[32], card[32];
	unsigned int domain, bus, unit, function;

	snprintf(card, sizeof(card), "sys/class/drm/card%u", connector->card);

	/* With no address on record, only one card may have a connector of this name. */
	if (!connector_card_slot(slot, sizeof(slot), card) &&
	    (tree_find_one(path, CONNECTOR_PATH_SIZE, DRI "/*:*/%s", connector->name) ||
	     (connector_is_intel(connector) &&
	      tree_find_one(path, CONNECTOR_PATH_SIZE, DRI "/*:*/i915_vbt"))))
		strscpy(slot, path + strlen(DRI "/"), sizeof(slot));

	if (!tree_has(DRI "/%u/*", connector->card) &&
	    sscanf(slot, "%8x:%2x:%2x.%1x", &domain, &bus, &unit, &function) == 4) {
		snprintf(path, CONNECTOR_PATH_SIZE, DRI "/%04x:%02x:%02x.%x", domain, bus, unit,
			 function);
		if (tree_has("%s/*", path))
			return;
	}

	snprintf(path, CONNECTOR_PATH_SIZE, DRI "/%u", connector->card);
}

/* The device is a child of its connector. A copy may have only the class, which hides whose. */
static void find_backlight(struct connector *connector)
{
	char *path = connector->backlight;
	size_t i;

	if (!tree_find_one(path, CONNECTOR_PATH_SIZE, "%s/*/max_brightness", connector->sysfs))
		tree_find_one(path, CONNECTOR_PATH_SIZE,
			      BACKLIGHT_CLASS "/card%u-%s-backlight/max_brightness",
			      connector->card, connector->name);

	for (i = 0; i < ARRAY_SIZE(backlight_names); i++)
		if (!path[0] && !connector->shares_card &&
		    !strcmp(connector->driver, backlight_names[i].driver))
			tree_find_one(path, CONNECTOR_PATH_SIZE,
				      BACKLIGHT_CLASS "/%s/max_brightness",
				      backlight_names[i].pattern);

	if (path[0])
		*strrchr(path, '/') = '\0';
}

static bool describe(const char *path, struct connector *connector)
{
	char device[64], id[16];

	*connector = (struct connector){};
	if (sscanf(kbasename(path), "card%4u-%31[A-Za-z0-9-]", &connector->card,
		   connector->name) != 2)
		return false;

	snprintf(connector->sysfs, sizeof(connector->sysfs), "sys/class/drm/card%u-%s",
		 connector->card, connector->name);
	if (strcmp(connector->sysfs, path))
		return false;

	while (connector->link < CONNECTOR_DSI &&
	       !strstarts(connector->name, connector_link_name(connector)))
		connector->link++;

	snprintf(device, sizeof(device), "sys/class/drm/card%u/device", connector->card);
	tree_driver(connector->driver, sizeof(connector->driver), device);
	if (tree_uevent(id, sizeof(id), device, "PCI_ID") && strchr(id, ':'))
		connector->pci_device = strtoul(strchr(id, ':') + 1, NULL, 16);
	find_debugfs(connector);

	return true;
}

enum presence {
	PANEL_ABSENT,
	PANEL_POSSIBLE,
	PANEL_PRESENT,
};

static enum presence find_presence(const struct connector *connector)
{
	struct error error;
	struct blob edid;
	char status[16];

	tree_line(status, sizeof(status), "%s/status", connector->sysfs);
	tree_read(&edid, &error, "%s/edid", connector->sysfs);
	free(edid.data);

	/* DSI has no EDID of its own, so one shows that a bridge leads to a laptop's panel. */
	if (!strcmp(status, "disconnected") || (connector->link == CONNECTOR_DSI && !edid.size))
		return PANEL_ABSENT;

	return edid.size || !strcmp(status, "connected") ? PANEL_PRESENT : PANEL_POSSIBLE;
}

static unsigned int collect(struct connector connectors[MAX_CONNECTORS], enum presence wanted)
{
	unsigned int count = 0;
	glob_t found;
	size_t i;

	tree_list(CONNECTOR_PATTERN, &found);
	for (i = 0; i < found.gl_pathc && count < MAX_CONNECTORS; i++)
		count += describe(found.gl_pathv[i], &connectors[count]) &&
			 find_presence(&connectors[count]) == wanted;
	globfree(&found);

	return count;
}

/*
 * A second GPU often has an eDP connector with nothing on it, whose status is
 * "disconnected" or "unknown". So "unknown" counts only if nothing is better.
 */
unsigned int connectors_find(struct connector connectors[MAX_CONNECTORS])
{
	unsigned int count, i, j;

	count = collect(connectors, PANEL_PRESENT) ?: collect(connectors, PANEL_POSSIBLE);
	for (i = 0; i < count; i++) {
		for (j = 0; j < count; j++)
			if (i != j && connectors[i].card == connectors[j].card)
				connectors[i].shares_card = true;
		find_backlight(&connectors[i]);
	}

	return count;
}

int connector_identify(const struct connector *connector, struct identity *identity,
		       struct error *error)
{
	struct blob blob;
	int ret;

	if (tree_read(&blob, error, "%s/edid", connector->sysfs))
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

const char *connector_link_name(const struct connector *connector)
{
	return link_names[connector->link];
}

/* False if the links differ, so that a bridge must lie between the connector and the panel. */
bool connector_fits(const struct connector *connector, const struct auo_model *model)
{
	return connector->link == (model->link->type == AUO_LINK_EDP ? CONNECTOR_EDP :
								       CONNECTOR_LVDS);
}

/*
 * The graphics driver left dimming to the firmware or to another driver. A
 * tree with no backlight class at all was saved without it, and proves nothing.
 */
bool connector_is_dimmed_elsewhere(const struct connector *connector)
{
	return !connector->backlight[0] && !connector->shares_card && tree_has(BACKLIGHT_CLASS);
}
