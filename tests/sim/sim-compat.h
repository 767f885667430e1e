/* SPDX-License-Identifier: GPL-2.0-only */
/* How the kernels that the simulated laptop runs on differ, from 6.12 on. */
#ifndef SIM_COMPAT_H
#define SIM_COMPAT_H

#include <linux/version.h>

#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_bridge.h>

#define SIM_KERNEL_BEFORE(major, minor)	(LINUX_VERSION_CODE < KERNEL_VERSION(major, minor, 0))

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

#if SIM_KERNEL_BEFORE(6, 16)
#define SIM_DEFINE_ATTACH(name, attach)							\
	static int name(struct drm_bridge *bridge, enum drm_bridge_attach_flags flags)	\
	{										\
		return attach(bridge, bridge->encoder, flags);				\
	}
#else
#define SIM_DEFINE_ATTACH(name, attach)						\
	static int name(struct drm_bridge *bridge, struct drm_encoder *encoder,	\
			enum drm_bridge_attach_flags flags)			\
	{									\
		return attach(bridge, encoder, flags);				\
	}
#endif

#ifndef devm_drm_bridge_alloc
#define devm_drm_bridge_alloc(dev, type, member, funcs) \
	(devm_kzalloc(dev, sizeof(type), GFP_KERNEL) ?: ERR_PTR(-ENOMEM))
#endif

/* gpio_chip.set could not fail, and so takes no injected fault. */
#if SIM_KERNEL_BEFORE(6, 17)
#define SIM_DEFINE_GPIO_SET(name, fallible, infallible)				\
	static void name(struct gpio_chip *chip, unsigned int line, int value)	\
	{									\
		infallible(line, value);					\
	}
#else
#define SIM_DEFINE_GPIO_SET(name, fallible, infallible)				\
	static int name(struct gpio_chip *chip, unsigned int line, int value)	\
	{									\
		return fallible(chip, line, value);				\
	}
#endif

#endif
