/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef CONNECTOR_H
#define CONNECTOR_H

#include "edid/edid.h"

#define MAX_CONNECTORS	8

/**
 * struct connector - a DRM connector with a built-in panel on it
 * @card: The N of cardN, which also names its directory in debugfs.
 * @name: Such as "eDP-1".
 * @driver: The graphics driver; empty if that cannot be told.
 * @shares_card: The card has another built-in panel.
 */
struct connector {
	unsigned int card;
	char name[32];
	char driver[32];
	bool shares_card;
};

unsigned int connectors_find(struct connector connectors[MAX_CONNECTORS]);
int connector_identify(const struct connector *connector, struct identity *identity,
		       struct error *error);
bool connector_is_intel(const struct connector *connector);

#endif
