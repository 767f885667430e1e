// SPDX-License-Identifier: GPL-2.0-only
/*
 * Intel's chipset, and how fast its PWM counts.
 *
 * Before Cannon Point, a bit that the firmware sets makes the PWM eight times
 * quicker or slower. No file shows it, so we read its register through sysfs,
 * as root may unless the kernel is locked down. Nothing is written.
 */

#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "machine/intel-chipset.h"
#include "machine/tree.h"
#include "util/text.h"

#define GPU_FOLDER	"sys/class/drm/card%u/device"
/* In a saved tree, this file stands for the register. */
#define SAVED_CLOCK	"saved-pwm-clock-hz"

/* What a device gives when it is asleep */
#define NO_ANSWER	0xffffffff

static u32 pci_number(const char *device, const char *name)
{
	char text[16];

	tree_line(text, sizeof(text), "%s/%s", device, name);

	return strtoul(text, NULL, 16);
}

/* As panel-auo-intel finds it, by Intel's ISA bridge. */
const struct chipset *intel_chipset_find(const struct connector *connector)
{
	const struct chipset *chipset = NULL;
	glob_t devices;
	size_t i;

	tree_list("sys/bus/pci/devices/*", &devices);
	for (i = 0; !chipset && i < devices.gl_pathc; i++)
		if (pci_number(devices.gl_pathv[i], "class") >> 8 == 0x0601 &&
		    pci_number(devices.gl_pathv[i], "vendor") == 0x8086)
			chipset = chipset_find(pci_number(devices.gl_pathv[i], "device"),
					       connector->pci_device);
	globfree(&devices);

	return chipset;
}

static u32 read_register(const char *gpu, u32 offset)
{
	size_t size = offset + sizeof(u32);
	void *registers = MAP_FAILED;
	char path[PATH_MAX];
	struct stat status;
	u32 value;
	int fd;

	snprintf(path, sizeof(path), "%s/resource0", gpu);
	fd = tree_leads_outside(path) ? -1 : open(path, O_RDONLY | O_NOCTTY | O_NONBLOCK);
	if (fd < 0)
		return NO_ANSWER;

	if (!fstat(fd, &status) && status.st_size >= (off_t)size)
		registers = mmap(NULL, size, PROT_READ, MAP_SHARED, fd, 0);
	close(fd);
	if (registers == MAP_FAILED)
		return NO_ANSWER;

	value = __atomic_load_n((u32 *)(registers + offset), __ATOMIC_RELAXED);
	munmap(registers, size);

	return value;
}

/* Return: 0 if it cannot be read, or on Cannon Point and later, where debugfs shows it. */
u32 intel_chipset_clock_hz(const struct connector *connector)
{
	const struct chipset *chipset;
	char gpu[64], power[16];
	u32 value;

	if (strcmp(connector->driver, "i915"))
		return 0;

	snprintf(gpu, sizeof(gpu), GPU_FOLDER, connector->card);
	if (tree_has("%s/" SAVED_CLOCK, gpu))
		return tree_figure(gpu, SAVED_CLOCK) / MILLI;

	chipset = intel_chipset_find(connector);
	tree_line(power, sizeof(power), "%s/power/runtime_status", gpu);
	if (!chipset || chipset->family == CHIPSET_CANNON_POINT || strstr(power, "suspend"))
		return 0;

	value = read_register(gpu, chipset_clock_register(chipset));

	return value == NO_ANSWER ? 0 : chipset_clock_hz(chipset, value);
}

void intel_chipset_save(struct snapshot *snapshot, const struct connector *connector)
{
	u32 clock_hz = intel_chipset_clock_hz(connector);
	char path[PATH_MAX], text[16];

	snprintf(path, sizeof(path), GPU_FOLDER "/" SAVED_CLOCK, connector->card);
	if (clock_hz)
		snapshot_add(snapshot, path, text, sprintf(text, "%u\n", clock_hz));
}
