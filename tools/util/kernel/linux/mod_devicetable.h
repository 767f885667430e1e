/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SHIM_LINUX_MOD_DEVICETABLE_H
#define SHIM_LINUX_MOD_DEVICETABLE_H

enum dmi_field {
	DMI_SYS_VENDOR,
	DMI_PRODUCT_NAME,
};

struct dmi_strmatch {
	enum dmi_field slot;
	const char *substr;
};

struct dmi_system_id {
	struct dmi_strmatch matches[4];
	void *driver_data;
};

#define DMI_MATCH(field, text)	{ .slot = field, .substr = text }

#endif
