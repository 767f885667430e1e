// SPDX-License-Identifier: GPL-2.0-only
/*
 * An ordinary KMS client that runs its arguments as commands, so that a script
 * can time them closely. The display stays as it is when the client exits.
 *
 *   modes              probe the connector and list its modes
 *   subpixel           probe it and print its subpixel order, where 1 is RGB
 *   on, off            a blocking modeset
 *   on-async, off-async
 *   timed-on           "on", and print the microseconds until the light came
 *   brightness N, sleep MS, reboot, power-off
 *   random SEED COUNT  see kms-random.c
 */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/reboot.h>
#include <time.h>
#include <unistd.h>

#include <drm.h>
#include <drm_mode.h>

#include "kms.h"

#define MAX_ITEMS	32
#define POINTER(p)	((uintptr_t)(p))

/* Linux 6.8's way to let go of a framebuffer and leave it on show. */
struct close_fb {
	__u32 fb_id, pad;
};

#define IOCTL_CLOSE_FB	DRM_IOWR(0xd0, struct close_fb)

static int card = -1;
static __u32 crtc, connector, active_property, framebuffer;

void fail(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	fputs("kms: ", stderr);
	vfprintf(stderr, format, args);
	fputc('\n', stderr);
	va_end(args);
	exit(1);
}

static void call(unsigned long request, void *argument, const char *what)
{
	if (ioctl(card, request, argument))
		fail("%s: %s", what, strerror(errno));
}

void first_match(const char *pattern, char *path, size_t size)
{
	glob_t found;

	if (glob(pattern, 0, NULL, &found))
		fail("nothing matches %s", pattern);
	snprintf(path, size, "%s", found.gl_pathv[0]);
	globfree(&found);
}

int write_text(const char *path, const char *text)
{
	int fd = open(path, O_WRONLY);
	int ret;

	if (fd < 0)
		fail("%s: %s", path, strerror(errno));
	ret = write(fd, text, strlen(text)) < 0 ? -errno : 0;
	close(fd);

	return ret;
}

int write_number(const char *path, unsigned int value)
{
	char text[16];

	snprintf(text, sizeof(text), "%u", value);

	return write_text(path, text);
}

long long sim_state(const char *name)
{
	int fd = open("/sys/kernel/debug/auo-sim/state", O_RDONLY);
	char text[4096] = "\n", key[64];
	const char *at;

	if (fd < 0 || read(fd, text + 1, sizeof(text) - 2) < 0)
		fail("cannot read the simulator's state");
	close(fd);

	snprintf(key, sizeof(key), "\n%s=", name);
	at = strstr(text, key);
	if (!at)
		fail("the simulator has no %s", name);

	return atoll(at + strlen(key));
}

static __u32 find_crtc_property(const char *name)
{
	__u32 ids[MAX_ITEMS], i;
	__u64 values[MAX_ITEMS];
	struct drm_mode_obj_get_properties list = {
		.props_ptr = POINTER(ids),
		.prop_values_ptr = POINTER(values),
		.count_props = MAX_ITEMS,
		.obj_id = crtc,
		.obj_type = DRM_MODE_OBJECT_CRTC,
	};

	call(DRM_IOCTL_MODE_OBJ_GETPROPERTIES, &list, "list properties");
	for (i = 0; i < list.count_props; i++) {
		struct drm_mode_get_property property = { .prop_id = ids[i] };

		call(DRM_IOCTL_MODE_GETPROPERTY, &property, "get a property");
		if (!strcmp(property.name, name))
			return ids[i];
	}
	fail("the CRTC has no %s", name);
}

static void open_card(void)
{
	struct drm_set_client_cap atomic = { DRM_CLIENT_CAP_ATOMIC, 1 };
	struct drm_mode_card_res resources = {
		.crtc_id_ptr = POINTER(&crtc),
		.connector_id_ptr = POINTER(&connector),
		.count_crtcs = 1,
		.count_connectors = 1,
	};
	char path[64];

	if (card >= 0)
		return;

	first_match("/dev/dri/card*", path, sizeof(path));
	card = open(path, O_RDWR);
	if (card < 0)
		fail("%s: %s", path, strerror(errno));
	call(DRM_IOCTL_SET_CLIENT_CAP, &atomic, "enable atomic");
	call(DRM_IOCTL_MODE_GETRESOURCES, &resources, "get resources");
	active_property = find_crtc_property("ACTIVE");
}

void close_card(void)
{
	struct close_fb request = { .fb_id = framebuffer };

	if (framebuffer)
		call(IOCTL_CLOSE_FB, &request, "close the framebuffer");
	if (card >= 0)
		close(card);
	framebuffer = 0;
	card = -1;
}

/* Asking for no modes makes the kernel probe; asking again fetches them. */
static __u32 get_modes(struct drm_mode_modeinfo *modes)
{
	struct drm_mode_get_connector request;

	open_card();
	request = (struct drm_mode_get_connector){ .connector_id = connector };
	call(DRM_IOCTL_MODE_GETCONNECTOR, &request, "probe");

	request = (struct drm_mode_get_connector){
		.connector_id = connector,
		.modes_ptr = POINTER(modes),
		.count_modes = MAX_ITEMS,
	};
	call(DRM_IOCTL_MODE_GETCONNECTOR, &request, "get modes");

	return request.count_modes;
}

void probe(bool print)
{
	struct drm_mode_modeinfo modes[MAX_ITEMS], *m;
	__u32 count = get_modes(modes);

	for (m = modes; print && m < modes + count; m++)
		printf("%s@%u %u %u,%u,%u %u,%u,%u %chsync %cvsync%s\n", m->name, m->vrefresh,
		       m->clock, m->hsync_start, m->hsync_end, m->htotal, m->vsync_start,
		       m->vsync_end, m->vtotal, m->flags & DRM_MODE_FLAG_PHSYNC ? '+' : '-',
		       m->flags & DRM_MODE_FLAG_PVSYNC ? '+' : '-',
		       m->type & DRM_MODE_TYPE_PREFERRED ? " preferred" : "");
}

static void print_subpixel_order(void)
{
	struct drm_mode_get_connector request = { };

	open_card();
	request.connector_id = connector;
	call(DRM_IOCTL_MODE_GETCONNECTOR, &request, "probe");
	printf("%u\n", request.subpixel);
}

static void set_first_mode(void)
{
	struct drm_mode_modeinfo modes[MAX_ITEMS];
	struct drm_mode_create_dumb buffer = { .bpp = 32 };
	struct drm_mode_fb_cmd fb = { .bpp = 32, .depth = 24 };
	struct drm_mode_crtc request = {
		.set_connectors_ptr = POINTER(&connector),
		.count_connectors = 1,
		.crtc_id = crtc,
		.mode_valid = 1,
	};

	if (!get_modes(modes))
		fail("the connector has no modes");

	buffer.width = modes[0].hdisplay;
	buffer.height = modes[0].vdisplay;
	call(DRM_IOCTL_MODE_CREATE_DUMB, &buffer, "create a buffer");

	fb.width = buffer.width;
	fb.height = buffer.height;
	fb.pitch = buffer.pitch;
	fb.handle = buffer.handle;
	call(DRM_IOCTL_MODE_ADDFB, &fb, "add a framebuffer");
	framebuffer = fb.fb_id;

	request.fb_id = framebuffer;
	request.mode = modes[0];
	call(DRM_IOCTL_MODE_SETCRTC, &request, "set a mode");
}

void set_active(bool on, bool async)
{
	struct drm_mode_crtc current = { };
	__u64 value = on;
	__u32 one = 1;
	struct drm_mode_atomic commit = {
		.flags = DRM_MODE_ATOMIC_ALLOW_MODESET | DRM_MODE_ATOMIC_NONBLOCK,
		.count_objs = 1,
		.objs_ptr = POINTER(&crtc),
		.count_props_ptr = POINTER(&one),
		.props_ptr = POINTER(&active_property),
		.prop_values_ptr = POINTER(&value),
	};

	open_card();
	current.crtc_id = crtc;
	call(DRM_IOCTL_MODE_GETCRTC, &current, "get the CRTC");
	if (on && !current.mode_valid) {
		set_first_mode();
		return;
	}

	/* The kernel turns down a second asynchronous commit; then wait in line. */
	if (async && !ioctl(card, DRM_IOCTL_MODE_ATOMIC, &commit))
		return;
	commit.flags = DRM_MODE_ATOMIC_ALLOW_MODESET;
	call(DRM_IOCTL_MODE_ATOMIC, &commit, "commit");
}

int set_brightness(unsigned int level)
{
	char path[256];

	first_match("/sys/class/backlight/*/brightness", path, sizeof(path));

	return write_number(path, level);
}

static void timed_on(void)
{
	struct timespec now;

	open_card();
	clock_gettime(CLOCK_BOOTTIME, &now);
	set_active(true, false);
	if (!sim_state("light"))
		fail("the light did not come on");
	printf("%lld\n",
	       (sim_state("light_since_ns") - now.tv_sec * 1000000000LL - now.tv_nsec) / 1000);
}

static unsigned int next_number(char ***arg)
{
	if (!*++*arg)
		fail("a number is missing");

	return strtoul(**arg, NULL, 0);
}

int main(int argc, char **argv)
{
	unsigned int seed;
	char **arg;

	for (arg = argv + 1; *arg; arg++) {
		if (!strcmp(*arg, "modes")) {
			probe(true);
		} else if (!strcmp(*arg, "subpixel")) {
			print_subpixel_order();
		} else if (!strcmp(*arg, "on") || !strcmp(*arg, "on-async")) {
			set_active(true, strchr(*arg, '-'));
		} else if (!strcmp(*arg, "off") || !strcmp(*arg, "off-async")) {
			set_active(false, strchr(*arg, '-'));
		} else if (!strcmp(*arg, "timed-on")) {
			timed_on();
		} else if (!strcmp(*arg, "brightness")) {
			if (set_brightness(next_number(&arg)))
				fail("the brightness was refused");
		} else if (!strcmp(*arg, "sleep")) {
			usleep(next_number(&arg) * 1000);
		} else if (!strcmp(*arg, "reboot")) {
			reboot(RB_AUTOBOOT);
		} else if (!strcmp(*arg, "power-off")) {
			reboot(RB_POWER_OFF);
		} else if (!strcmp(*arg, "random")) {
			seed = next_number(&arg);
			random_operations(seed, next_number(&arg));
		} else {
			fail("unknown command %s", *arg);
		}
	}
	close_card();

	return 0;
}
