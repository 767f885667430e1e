/* SPDX-License-Identifier: GPL-2.0-only */
/* pwm-tegra also asks its SoC for a clock rate and a reset. Here both always succeed. */
#ifndef TEGRA_SOC_H
#define TEGRA_SOC_H

#include <linux/pm_opp.h>
#include <linux/reset.h>
#include <soc/tegra/common.h>

#define devm_tegra_core_dev_init_opp_table_common(...)	0
#define dev_pm_opp_set_rate(...)			0
#define devm_reset_control_get_exclusive(...)		NULL

#endif
