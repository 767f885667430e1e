/* SPDX-License-Identifier: GPL-2.0-only */
/* How the kernels that the simulated laptop runs on differ, from 6.12 on. */
#ifndef SIM_COMPAT_H
#define SIM_COMPAT_H

#include <linux/gpio/driver.h>
#include <linux/version.h>

#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_bridge.h>
#include <drm/drm_fbdev_shmem.h>

#define SIM_KERNEL_BEFORE(major, minor) \
	(KERNEL_VERSION(LINUX_VERSION_MAJOR, LINUX_VERSION_PATCHLEVEL, 0) < \
	 KERNEL_VERSION(major, minor, 0))

#if SIM_KERNEL_BEFORE(7, 2)
#define drm_atomic_commit	drm_atomic_state
#endif

#if SIM_KERNEL_BEFORE(7, 3)
#define atomic_create_state			atomic_reset
#define drm_atomic_helper_bridge_create_state	drm_atomic_helper_bridge_reset
#endif

/* What a bridge's atomic callbacks are handed */
#if SIM_KERNEL_BEFORE(6, 15)
#define sim_bridge_commit	drm_bridge_state
#else
#define sim_bridge_commit	drm_atomic_commit
#endif

int sim_bridge_attach(struct drm_bridge *bridge, struct drm_encoder *encoder,
		      enum drm_bridge_attach_flags flags);

#if SIM_KERNEL_BEFORE(6, 16)
static inline int sim_compat_attach(struct drm_bridge *bridge, enum drm_bridge_attach_flags flags)
{
	return sim_bridge_attach(bridge, bridge->encoder, flags);
}
#else
#define sim_compat_attach	sim_bridge_attach
#endif

#ifndef devm_drm_bridge_alloc
#define devm_drm_bridge_alloc(dev, type, ...) \
	(devm_kzalloc(dev, sizeof(type), GFP_KERNEL) ?: ERR_PTR(-ENOMEM))
#endif

#if SIM_KERNEL_BEFORE(6, 13)
#define SIM_FBDEV_DRIVER_OPS
#define sim_fbdev_setup(drm)	drm_fbdev_shmem_setup(drm, 32)
#else
#if SIM_KERNEL_BEFORE(6, 14)
#include <drm/drm_client_setup.h>
#else
#include <drm/clients/drm_client_setup.h>
#endif
#define SIM_FBDEV_DRIVER_OPS	DRM_FBDEV_SHMEM_DRIVER_OPS
#define sim_fbdev_setup(drm)	drm_client_setup(drm, NULL)
#endif

void sim_drive_line(unsigned int line, bool high);
int sim_gpio_output(struct gpio_chip *chip, unsigned int line, int value);

/* gpio_chip.set could not fail, and so takes no injected fault. */
#if SIM_KERNEL_BEFORE(6, 17)
static inline void sim_compat_gpio_set(struct gpio_chip *chip, unsigned int line, int value)
{
	sim_drive_line(line, value);
}
#else
#define sim_compat_gpio_set	sim_gpio_output
#endif

#endif
