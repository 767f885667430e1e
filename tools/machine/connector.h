/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef CONNECTOR_H
#define CONNECTOR_H

#include "edid/edid.h"

#define MAX_CONNECTORS		8
#define CONNECTOR_PATH_SIZE	128

#define CONNECTOR_PATTERN	"sys/class/drm/card*-{eDP,LVDS,DSI}-*"
#define BACKLIGHT_CLASS		"sys/class/backlight"

enum connector_link {
	CONNECTOR_EDP,
	CONNECTOR_LVDS,
	CONNECTOR_DSI,
};

/**
 * struct connector - a DRM connector with a built-in panel on it
 * @card: The N of cardN.
 * @name: Such as "eDP-1".
 * @link: What leaves the graphics chip. A bridge may give the panel another link.
 * @driver: The graphics driver; empty if that cannot be told.
 * @pci_device: The graphics chip's PCI device ID, or 0.
 * @shares_card: The card has another built-in panel.
 * @sysfs: The connector's directory.
 * @debugfs: The card's directory, which need not exist.
 * @backlight: The directory of the graphics driver's backlight device; empty if it has none.
 */
struct connector {
	unsigned int card;
	char name[32];
	enum connector_link link;
	char driver[32];
	unsigned int pci_device;
	bool shares_card;
	char sysfs[CONNECTOR_PATH_SIZE];
	char debugfs[CONNECTOR_PATH_SIZE];
	char backlight[CONNECTOR_PATH_SIZE];
};

unsigned int connectors_find(struct connector connectors[MAX_CONNECTORS]);
int connector_identify(const struct connector *connector, struct identity *identity,
		       struct error *error);
bool connector_card_slot(char *slot, size_t size, const char *card);
bool connector_is_intel(const struct connector *connector);
const char *connector_link_name(const struct connector *connector);
bool connector_fits(const struct connector *connector, const struct auo_model *model);
bool connector_is_dimmed_elsewhere(const struct connector *connector);

#endif
