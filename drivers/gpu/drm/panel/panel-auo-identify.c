// SPDX-License-Identifier: GPL-2.0-only
/* Reading the EDID, and putting the right model's limits in force. */

#include <linux/delay.h>
#include <linux/dmi.h>
#include <linux/i2c.h>
#include <linux/of.h>
#include <linux/property.h>

#include <drm/drm_edid.h>

#include "panel-auo.h"

#define DDC_SEGMENT		0x30
#define EDID_NUM_EXTENSIONS	126
#define EDID_CHECKSUM		127
#define EDID_RETRY_US		20000

const struct auo_model *auo_dmi_model(void)
{
	return auo_match_dmi(dmi_get_system_info(DMI_SYS_VENDOR),
			     dmi_get_system_info(DMI_PRODUCT_NAME));
}

static void choose_model(struct auo_panel *auo)
{
	auo->chosen = auo_choose_model(&auo->edid_match, auo->declared, auo_dmi_model(),
				       &auo->source);
	auo->model = *auo->chosen;

	/* Panels get replaced. The compatible is proof only where no EDID could be. */
	if (auo->source == AUO_SOURCE_DMI || (auo->source == AUO_SOURCE_COMPATIBLE && auo->ddc))
		auo_raise_to_standard(&auo->model);
}

static void put_adapter(void *adapter)
{
	i2c_put_adapter(adapter);
}

/* Find the EDID's bus, and make the first guess at the model. */
int auo_identify_init(struct auo_panel *auo)
{
	struct device_node *np = of_parse_phandle(auo->dev->of_node, "ddc-i2c-bus", 0);
	int ret;

	if (np) {
		auo->ddc = of_get_i2c_adapter_by_node(np);
		of_node_put(np);
		if (!auo->ddc)
			return dev_err_probe(auo->dev, -EPROBE_DEFER, "cannot get ddc-i2c-bus\n");

		ret = devm_add_action_or_reset(auo->dev, put_adapter, auo->ddc);
		if (ret)
			return ret;
	}

	choose_model(auo);

	return 0;
}

int auo_check_supplies(struct auo_panel *auo)
{
	const struct auo_model *model = &auo->model;
	int vdd, led, touch;

	vdd = auo_rail_check(auo, &auo->vdd, &model->vdd_mv,
			     auo_delay_t(model->link, AUO_DELAY_VDD_RISE));
	led = auo_rail_check(auo, &auo->led, &model->led_mv,
			     auo_delay_t(model->link, AUO_DELAY_LED_RISE));
	touch = auo_rail_check(auo, &auo->touch, &model->touch.supply_mv, 0);

	return vdd ?: led ?: touch;
}

/* DRM's readers want a connector, which comes too late to set the first off time. */
static int read_block(struct auo_panel *auo, unsigned int block)
{
	u8 segment = block / 2, offset = block % 2 * AUO_EDID_BLOCK_SIZE;
	struct i2c_msg msgs[] = {
		{ .addr = DDC_SEGMENT, .len = 1, .buf = &segment },
		{ .addr = DDC_ADDR, .len = 1, .buf = &offset },
		{ .addr = DDC_ADDR, .flags = I2C_M_RD, .len = AUO_EDID_BLOCK_SIZE,
		  .buf = auo->edid[block] },
	};
	/* A panel with a small EDID does not answer on the segment address. */
	int first = !segment, count = ARRAY_SIZE(msgs) - first;
	int ret = i2c_transfer(auo->ddc, msgs + first, count);

	if (ret != count)
		return ret < 0 ? ret : -EIO;

	return 0;
}

/* A good base block is worth having without the extensions that it promises. */
static void read_extensions(struct auo_panel *auo)
{
	u8 *base = auo->edid[0];
	unsigned int promised = base[EDID_NUM_EXTENSIONS], got = 0;

	while (got < min(promised, AUO_MAX_EDID_BLOCKS - 1U) && !read_block(auo, got + 1) &&
	       auo_edid_checksum_ok(auo->edid[got + 1]))
		got++;

	base[EDID_NUM_EXTENSIONS] = got;
	base[EDID_CHECKSUM] += promised - got;
	auo->edid_blocks = 1 + got;
}

bool auo_wants_edid(const struct auo_panel *auo)
{
	return auo->ddc && !auo->edid_blocks;
}

/* The caller has powered whatever the EDID needs. */
void auo_identify(struct auo_panel *auo, unsigned int tries)
{
	int ret;

	for (;;) {
		ret = read_block(auo, 0);
		auo_match_edid(auo->edid[0], ret ? 0 : AUO_EDID_BLOCK_SIZE, &auo->edid_match);
		if (auo_edid_is_valid(&auo->edid_match) || !--tries)
			break;
		usleep_range(EDID_RETRY_US, EDID_RETRY_US + 1000);
	}

	if (auo_edid_is_valid(&auo->edid_match)) {
		read_extensions(auo);
		choose_model(auo);
		/* Probe has checked the declared model's, and could still refuse. */
		if (auo->chosen != auo->declared && auo_is_known(auo))
			auo_check_supplies(auo);
		auo_identify_commit(auo);
	} else if (!auo->edid_failure_logged) {
		auo->edid_failure_logged = true;
		if (ret)
			dev_warn(auo->dev, "cannot read the EDID: %pe\n", ERR_PTR(ret));
		else
			dev_warn(auo->dev, "corrupt EDID: %s\n",
				 auo_edid_reason(auo->edid_match.verdict));
	}
}

static void log_identity(struct auo_panel *auo)
{
	const struct auo_edid_match *edid = &auo->edid_match;

	if (auo->source != AUO_SOURCE_EDID)
		dev_info(auo->dev, "%s panel, by %s\n", auo->model.name, auo_source_name(auo));
	else if (edid->model && edid->model != auo->chosen)
		dev_warn(auo->dev, "the EDID is a %s's, but this node is wired for %s: using cautious delays (%s is its compatible)\n",
			 edid->model->name, auo->model.link->name, edid->model->compatible);
	else if (auo->declared && auo->declared != auo->chosen)
		dev_warn(auo->dev, "declared as %s, but the EDID is %s %#06x \"%s\": driving it as %s\n",
			 auo->declared->name, edid->vendor, edid->product_code, edid->name,
			 auo->model.name);
	else if (!auo_is_known(auo))
		dev_info(auo->dev, "unknown panel %s %#06x \"%s\": using its EDID's modes and cautious delays\n",
			 edid->vendor, edid->product_code, edid->name);
	else
		dev_info(auo->dev, "%s panel, by EDID (%s)\n", auo->model.name,
			 auo_edid_reason(edid->verdict));
}

const char *auo_source_name(const struct auo_panel *auo)
{
	static const char * const names[] = {
		[AUO_SOURCE_NONE] = "lack of an EDID",
		[AUO_SOURCE_DMI] = "DMI",
		[AUO_SOURCE_COMPATIBLE] = "compatible",
		[AUO_SOURCE_EDID] = "EDID",
	};

	return names[auo->source];
}

/* Say which model it is, and bring everything that depends on that into line. */
void auo_identify_commit(struct auo_panel *auo)
{
	log_identity(auo);
	auo_delays_resolve(auo, true);
	auo_modes_check_override(auo);
	auo_board_light_check(auo);
	if (auo->pwm.device)
		auo_pwm_configure(auo, true);
}
