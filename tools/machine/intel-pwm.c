// SPDX-License-Identifier: GPL-2.0-only
/*
 * From Intel's PWM period register to a frequency, as the *_hz_to_pwm()
 * functions of intel_backlight.c have it in Linux 6.12 and 7.3.
 *
 * Every clock that the evidence does not rule out gives a reading. So a tree
 * with fewer files has more readings, and never a wrong one.
 */

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "machine/gpu-files.h"
#include "machine/intel-chipset.h"
#include "machine/intel-pwm.h"
#include "machine/keys.h"
#include "machine/tree.h"
#include "util/text.h"

/* i915's numbers for the chipset (PCH) in 7.3. 6.12 has one for both kinds of Lynx Point. */
enum { NO_PCH, IBEX_PEAK, COUGAR_POINT, LYNX_POINT_H, LYNX_POINT_LP, SUNRISE_POINT, CANNON_POINT };

/* What tells apart chips of one display version. */
#define GMCH		0x1
#define DDI		0x2
#define OVERLAY		0x4
#define LOW_POWER	0x8

/* Clocks whose rate is read from debugfs. */
#define RAW_CLOCK	(-1)
#define CORE_CLOCK	(-2)

#define ANY		INT_MAX
#define NARROW_PERIOD	0xffff
#define LOW_POWER_RAW_KHZ	24000

/* Without a PCH, the raw clock is a quarter of the front-side bus, which is faster than this. */
#define PCH_ONLY_RAW_KHZ	38400

/* In its "combination mode", display version 4 multiplies max_brightness by this. */
#define COMBINATION_FACTOR	255

/* The VBT's frequency is taken to be a reading's if they are this close. */
#define AGREE_PERCENT	2

struct span {
	int first, last;
};

static const struct pwm_clock {
	struct span version;
	struct span pch;
	unsigned int has, lacks;
	int khz;
	/* Where there are two, a register bit chooses; see intel-chipset.c. */
	int dividers[2];
} clocks[] = {
	/* GM965 */
	{ { 4, 4 }, { NO_PCH, NO_PCH }, OVERLAY, 0, CORE_CLOCK, { 128 } },
	/* GM45 */
	{ { 4, 4 }, { NO_PCH, NO_PCH }, 0, OVERLAY, RAW_CLOCK, { 128 } },
	/* Ironlake to Ivy Bridge */
	{ { 5, 7 }, { IBEX_PEAK, COUGAR_POINT }, 0, GMCH | DDI, RAW_CLOCK, { 128 } },
	/* Valleyview and Cherryview, where a hidden bit chooses the raw clock or a slow one */
	{ { 7, 8 }, { NO_PCH, NO_PCH }, GMCH, 0, RAW_CLOCK, { 128 } },
	{ { 7, 7 }, { NO_PCH, NO_PCH }, GMCH, 0, 25000, { 16 } },
	{ { 8, 8 }, { NO_PCH, NO_PCH }, GMCH, 0, 19200, { 16 } },
	/* Haswell and Broadwell */
	{ { 7, 8 }, { LYNX_POINT_H, LYNX_POINT_H }, DDI, LOW_POWER, 135000, { 128, 16 } },
	{ { 7, 8 }, { LYNX_POINT_LP, LYNX_POINT_LP }, DDI | LOW_POWER, 0, 24000, { 128, 16 } },
	/* Skylake and Kaby Lake */
	{ { 9, 9 }, { SUNRISE_POINT, SUNRISE_POINT }, 0, 0, 24000, { 16, 128 } },
	/* Broxton and Gemini Lake */
	{ { 9, 10 }, { NO_PCH, NO_PCH }, 0, 0, 19200, { 1 } },
	/* Coffee Lake and later */
	{ { 9, ANY }, { CANNON_POINT, ANY }, 0, 0, RAW_CLOCK, { 1 } },
};

/* What is known of the chip. A trait that is in neither mask is unknown, and so is a rate of 0. */
struct chip {
	struct span version;
	struct span pch;
	unsigned int has, lacks;
	s64 raw_khz;
	s64 core_khz;
};

/* The whole part of a line's number, which a unit may follow. */
static bool read_number(const char *file, const char *key, s64 *number)
{
	char text[32];
	s64 figure;

	keys_text(file, key, text, sizeof(text));
	text[strcspn(text, " ")] = '\0';
	figure = keys_parse_figure(text);
	if (figure != NO_FIGURE)
		*number = min(figure / MILLI, ANY - 1LL);

	return figure != NO_FIGURE;
}

static void set_trait(struct chip *chip, unsigned int trait, bool has)
{
	*(has ? &chip->has : &chip->lacks) |= trait;
}

static void read_trait(struct chip *chip, const char *file, const char *key, unsigned int trait)
{
	if (keys_has(file, key, "yes") || keys_has(file, key, "no"))
		set_trait(chip, trait, keys_has(file, key, "yes"));
}

static void read_pch(struct chip *chip, const char *file)
{
	s64 pch;

	if (read_number(file, "PCH type", &pch)) {
		chip->pch = (struct span){ pch, pch };
	} else if (read_number(file, "pch", &pch)) {
		/* The kernels just after 6.12 have this line with either numbering. */
		bool may_be_new = tree_kernel_is_before("7") && !tree_kernel_is_before("6.13");

		chip->pch.first = pch + (pch > LYNX_POINT_H && !may_be_new);
		chip->pch.last = pch + (pch >= LYNX_POINT_H);
	}
}

static void read_caps(struct chip *chip, const char *file)
{
	s64 version;

	if (read_number(file, "display version", &version))
		chip->version = (struct span){ version, version };
	read_pch(chip, file);
	read_trait(chip, file, "has_gmch", GMCH);
	read_trait(chip, file, "has_ddi", DDI);
	read_trait(chip, file, "has_overlay", OVERLAY);
	if (keys_has(file, "platform", "GM45"))
		set_trait(chip, OVERLAY, false);
	read_number(file, "rawclk rate", &chip->raw_khz);
	read_number(file, "Current CD clock frequency", &chip->core_khz);
}

/* Linux 6.12 names the PCH in another file than the raw clock, and a copy may lack that one. */
static void narrow_pch(struct chip *chip, unsigned int pci_device)
{
	bool is_skylake_or_kaby_lake = pci_device >> 8 == 0x19 || pci_device >> 8 == 0x59;

	if (chip->pch.last != ANY)
		return;

	if (is_skylake_or_kaby_lake)
		chip->pch = (struct span){ SUNRISE_POINT, SUNRISE_POINT };
	else if (chip->raw_khz && chip->raw_khz <= PCH_ONLY_RAW_KHZ)
		chip->pch.first = IBEX_PEAK;
}

/* i915 pairs Lynx Point LP, whose raw clock is slower, with the low-power Haswell and Broadwell. */
static void find_low_power(struct chip *chip, unsigned int pci_device)
{
	unsigned int family = pci_device >> 8, kind = pci_device & 0xf;

	if (chip->pch.first == chip->pch.last)
		return;

	if (pci_device)
		set_trait(chip, LOW_POWER, family == 0x0a ||
			  (family == 0x16 && (kind == 0x6 || kind == 0xb || kind == 0xe)));
	else if (chip->raw_khz)
		set_trait(chip, LOW_POWER, chip->raw_khz == LOW_POWER_RAW_KHZ);
}

/* The lines have moved between these files from one kernel to the next, so all are searched. */
static struct chip read_chip(const struct connector *connector)
{
	struct chip chip = { .version = { 0, ANY }, .pch = { NO_PCH, ANY } };
	static const char * const files[] = { INTEL_CAPS_FILES };
	struct error error;
	struct blob blob;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(files); i++) {
		tree_read_text(&blob, &error, "%s/%s", connector->debugfs, files[i]);
		read_caps(&chip, tree_text(&blob));
		free(blob.data);
	}
	narrow_pch(&chip, connector->pci_device);
	find_low_power(&chip, connector->pci_device);

	return chip;
}

static bool overlap(struct span a, struct span b)
{
	return a.first <= b.last && b.first <= a.last;
}

static bool may_have(const struct chip *chip, const struct pwm_clock *clock)
{
	return overlap(chip->version, clock->version) && overlap(chip->pch, clock->pch) &&
	       !(chip->has & clock->lacks) && !(chip->lacks & clock->has);
}

/*
 * Rounds to whole hertz: a firmware that aims at the limit of 200 Hz gets the
 * nearest period, which may be 199.9. Return: false if the readings are of no use.
 */
static bool add_readings(struct readings *hz, const struct chip *chip,
			 const struct pwm_clock *clock, s64 period)
{
	s64 khz = clock->khz == RAW_CLOCK ? chip->raw_khz :
		  clock->khz == CORE_CLOCK ? chip->core_khz : clock->khz;
	size_t i;

	/* The chips that divide their clock have a register of 16 bits. */
	if (clock->dividers[0] > 1 && period > NARROW_PERIOD)
		return true;

	for (i = 0; i < ARRAY_SIZE(clock->dividers) && clock->dividers[i]; i++) {
		s64 ticks = period * clock->dividers[i];

		if (!khz || hz->count == MAX_READINGS)
			return false;
		readings_add(hz, (khz * 1000 + ticks / 2) / ticks * MILLI);
	}

	return true;
}

static struct readings read_period(const struct connector *connector, s64 period)
{
	struct chip chip = read_chip(connector);
	const struct pwm_clock *clock;
	struct readings hz = {};

	for (clock = clocks; clock < clocks + ARRAY_SIZE(clocks); clock++) {
		bool may_combine = clock->version.last == 4 && !(period % COMBINATION_FACTOR);

		if (!may_have(&chip, clock))
			continue;
		if (!add_readings(&hz, &chip, clock, period) ||
		    (may_combine && !add_readings(&hz, &chip, clock, period / COMBINATION_FACTOR)))
			return (struct readings){};
	}

	return hz;
}

/* While the chip's own pin dims the backlight, max_brightness is the period. 0 if not known. */
s64 intel_pwm_period(const struct connector *connector)
{
	if (!connector->backlight[0])
		return 0;

	return tree_figure(connector->backlight, "max_brightness") / MILLI;
}

struct pwm_module intel_pwm_module(const struct connector *connector)
{
	s64 period = intel_pwm_period(connector);

	if (!period || tree_figure(PWM_MODULE_PARAMETERS, "period") != period * MILLI)
		return (struct pwm_module){};

	return (struct pwm_module){
		.hz = tree_figure(PWM_MODULE_PARAMETERS, "pwm_hz") / MILLI,
		.clock_hz = tree_figure(PWM_MODULE_PARAMETERS, "clock_hz") / MILLI,
		.old_period = tree_figure(PWM_MODULE_PARAMETERS, "old_period") / MILLI,
	};
}

/* Return: every frequency that the period may stand for, or none if too little is known. */
struct readings intel_pwm_readings(const struct connector *connector)
{
	s64 period = intel_pwm_period(connector);
	s64 clock_hz;

	if (!period)
		return (struct readings){};

	clock_hz = intel_pwm_module(connector).clock_hz;
	if (!clock_hz && period <= NARROW_PERIOD)
		clock_hz = intel_chipset_clock_hz(connector);
	if (!clock_hz)
		return read_period(connector, period);

	return (struct readings){ { (clock_hz + period / 2) / period * MILLI }, 1 };
}

/* The firmware makes the period from its own table's frequency, so that picks the reading. */
struct readings intel_pwm_settle(const struct readings *hz, u32 firmware_hz)
{
	struct readings agreeing = {};
	s64 asked = firmware_hz * MILLI;
	unsigned int i;

	for (i = 0; i < hz->count && asked; i++)
		if (llabs(hz->values[i] - asked) * 100 <= asked * AGREE_PERCENT)
			readings_add(&agreeing, hz->values[i]);

	return agreeing.count ? agreeing : *hz;
}

/* @table_hz is the frequency in the firmware's own table, or 0. */
struct firmware_pwm intel_pwm_of_firmware(const struct connector *connector, u32 table_hz)
{
	struct pwm_module module = intel_pwm_module(connector);
	struct readings all, hz;

	if (module.hz)
		return (struct firmware_pwm){
			.period = module.old_period,
			.highest_hz = module.old_period ? module.clock_hz / module.old_period : 0,
		};

	all = intel_pwm_readings(connector);
	hz = intel_pwm_settle(&all, table_hz);

	return (struct firmware_pwm){
		.period = intel_pwm_period(connector),
		.highest_hz = hz.count ? hz.values[hz.count - 1] / MILLI : 0,
	};
}
