// SPDX-License-Identifier: GPL-2.0-only
/*
 * Seeded random use and abuse of the display. The simulated panel judges the
 * limits; this also checks that a clean modeset works after whatever came before.
 */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "kms.h"

#define MAX_BRIGHTNESS	1023
#define PANEL_NODE	"/sys/bus/*/drivers/panel-auo/*/of_node"
#define FOLLOWER_DRIVER	"/sys/bus/platform/drivers/sim-follower/"
#define ARRAY_SIZE(a)	(sizeof(a) / sizeof(*(a)))

static unsigned int step, seed_in_use;

static unsigned int below(unsigned int bound)
{
	return random() % bound;
}

static void knob(const char *name, unsigned int value)
{
	char path[128];

	snprintf(path, sizeof(path), "/sys/module/auo_sim/parameters/%s", name);
	write_number(path, value);
}

static void expect(const char *name, long long value)
{
	if (sim_state(name) != value)
		fail("seed %u, operation %u: %s is not %lld", seed_in_use, step, name, value);
}

static void clear_faults(void)
{
	knob("fault_count", 0);
	knob("dead_power_ups", 0);
}

static void modeset(void)
{
	set_active(below(2), below(2));
}

static void brightness(void)
{
	static const unsigned int corners[] = { 0, 0, 1, 2, MAX_BRIGHTNESS };

	/* An injected fault may refuse it. */
	set_brightness(below(2) ? corners[below(ARRAY_SIZE(corners))] : below(MAX_BRIGHTNESS));
}

static void read_edid(void)
{
	probe(false);
}

/* Spread over the delays, the off time and the autosuspend. */
static void idle(void)
{
	static const unsigned int longest_us[] = { 2000, 60000, 600000, 1500000 };

	usleep(below(longest_us[below(ARRAY_SIZE(longest_us))]));
}

static void inject_fault(void)
{
	knob("fault_kinds", 1 + below(15));
	knob("fault_skip", below(8));
	knob("fault_count", 1 + below(4));
}

static bool panel_has(const char *property)
{
	char node[256], path[320];

	first_match(PANEL_NODE, node, sizeof(node));
	snprintf(path, sizeof(path), "%s/%s", node, property);

	return !access(path, F_OK);
}

static void upset_hpd(void)
{
	knob("hpd_us", 10000 + below(200000));
	knob("hpd_glitch_us", below(2) * below(900));
	/* With no HPD, no driver could tell. */
	if (!panel_has("no-hpd"))
		knob("dead_power_ups", below(3) ? 0 : below(5));
}

/* The driver keeps an EDID once it has one, so it takes a new probe to read again. */
static void rebind(void)
{
	char path[256], control[256];
	char *name;

	set_active(below(2), false);
	clear_faults();
	close_card();
	knob("edid_failures", below(2) * below(40));

	first_match(PANEL_NODE, path, sizeof(path));
	*strrchr(path, '/') = '\0';
	name = strrchr(path, '/') + 1;

	/* DRM does not move a follower to the new panel. On a board with none, both fail. */
	write_text(FOLLOWER_DRIVER "unbind", "sim-follower");
	snprintf(control, sizeof(control), "%.*sunbind", (int)(name - path), path);
	write_text(control, name);
	expect("vdd", 0);
	snprintf(control, sizeof(control), "%.*sbind", (int)(name - path), path);
	write_text(control, name);
	write_text(FOLLOWER_DRIVER "bind", "sim-follower");

	/* The display driver follows from a workqueue. */
	usleep(100000);
	probe(false);
}

static void check_recovery(void)
{
	set_active(true, false);
	/* DRM skips unprepare after a failed prepare, and an EDID read may since hold VDD. */
	if (!sim_state("video")) {
		set_active(false, false);
		set_active(true, false);
	}
	set_active(false, false);
	expect("vdd", 0);
	expect("vled", 0);

	clear_faults();
	set_brightness(1 + below(MAX_BRIGHTNESS));
	set_active(true, false);
	expect("light", 1);
	expect("violations", 0);
}

void random_operations(unsigned int seed, unsigned int count)
{
	static const struct {
		unsigned int per_mille;
		void (*run)(void);
	} operations[] = {
		{ 340, modeset }, { 220, brightness }, { 100, read_edid }, { 200, idle },
		{ 80, inject_fault }, { 35, upset_hpd }, { 5, rebind }, { 20, check_recovery },
	};
	unsigned int draw, i;

	seed_in_use = seed;
	srandom(seed);
	probe(false);

	for (step = 0; step < count; step++) {
		draw = below(1000);
		for (i = 0; draw >= operations[i].per_mille; i++)
			draw -= operations[i].per_mille;
		operations[i].run();
	}

	check_recovery();
	set_active(false, false);
}
