/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SOURCE_H
#define SOURCE_H

#include "dt/dtb.h"

#define ALLWINNER_TCON	"allwinner,*-tcon*"
#define ROCKCHIP_LVDS	"rockchip,*-lvds"
#define TI_DSS		"ti,am6*-dss|ti,j721e-dss|ti,k2g-dss"

enum link {
	LINK_OTHER,
	LINK_EDP,
	LINK_LVDS,
};

/**
 * struct source - the controller or bridge at the far end of a panel's cable
 * @node: The device, or NULL if the tree links the panel to none.
 * @output: Its endpoint, or the node that names the panel by phandle. May be NULL.
 * @link: What it sends, going by the device alone.
 * @lanes: On eDP, or 0 if unknown.
 * @lane_mbps: The fastest that an eDP lane runs, or 0 if unknown.
 * @two_channels: It splits the pixels between two LVDS channels.
 * @follows_format: Its LVDS bit order is set by software.
 */
struct source {
	const struct dtb_node *node;
	const struct dtb_node *output;
	enum link link;
	u32 lanes;
	u32 lane_mbps;
	bool two_channels;
	bool follows_format;
};

void source_index(struct dtb *dtb);
struct source source_of(const struct dtb *dtb, const struct dtb_node *panel);
const struct dtb_node *source_first_port(const struct dtb_node *node);
bool source_is_dual_lvds_port(const struct dtb_node *port);

#endif
