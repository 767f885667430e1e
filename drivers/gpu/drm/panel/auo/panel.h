/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The whole panel, which only bind, panel and debugfs see. Every other part
 * takes its own struct and a const profile. A part calls only those below it:
 *
 *	bind			probe, remove, shutdown and power management
 *	panel			the state machine and the two sequences
 *	power, light		VDD with hpd and touch; LED supply, PWM and enable
 *	rail, line, pwm		one supply; one GPIO; one PWM
 *	clock, meter		deadlines from edges; measured against required
 *	profile			evidence and requests in; delays, modes and limits out
 *	models, catalogue	data
 */
#ifndef PANEL_AUO_PANEL_H
#define PANEL_AUO_PANEL_H

#include <linux/mutex.h>

#include <drm/drm_panel.h>

#include "backlight.h"
#include "display.h"
#include "light.h"
#include "modes.h"
#include "power.h"

/*
 *        probe finds:   no VDD        VDD only           a picture
 *                         |              |                   |
 *                         v   EDID read  v                   v
 *      .---------------> OFF <------> STANDBY          BOOT_PICTURE
 *      |                  |    idle      |                   |
 *      |                  '--- prepare --'                prepare
 *      |                          |                          |
 *      |                          v                          v
 *      +<-- unprepare ------- PREPARED                   HANDOVER
 *      |                          |                          |
 *      |                        enable                    enable
 *      |                          v                          |
 *      |                       ENABLED <---------------------'
 *      |                        |   ^
 *      |                  disable   enable
 *      |                        v   |
 *      '<-- unprepare ------- DISABLED
 *
 * Unprepare leads to OFF from any state, and so does suspend unless the panel is
 * prepared. With "auo,bridge-restarts-video", prepare leads from BOOT_PICTURE to
 * PREPARED. Remove and shutdown lead from any state to CLOSED, which is final.
 */
enum auo_state {
	/* We do not hold VDD. */
	AUO_OFF,
	/* VDD is on for an EDID read, and stays on briefly in case a modeset follows. */
	AUO_STANDBY,
	/* The boot loader's picture is, or may be, on the screen. */
	AUO_BOOT_PICTURE,
	/* The same, and the bridge has prepared the panel. */
	AUO_HANDOVER,
	/* The panel is ready for link training and video. */
	AUO_PREPARED,
	/* The bridge sends video, and the light follows the brightness. */
	AUO_ENABLED,
	/* The video has ended, so VDD has to go off within T10. */
	AUO_DISABLED,
	/* The driver is leaving, and never powers the panel again. */
	AUO_CLOSED,
};

/**
 * struct auo_panel - one panel
 * @base: What bridges see.
 * @dev: The AUX endpoint or platform device.
 * @lock: Serialises modesets, brightness writes and EDID reads. It is taken inside
 *	@backlight's locks, and never held around a runtime PM call.
 * @state: See above.
 * @found: What the boot loader left. It matters until the first enable.
 * @bridge_restarts_video: The bridge does not carry on the boot loader's video.
 * @evidence: What is known about which panel it is.
 * @requests: What the board and the user ask for.
 * @presumed: The profile for the time before the EDID has been read.
 * @identified: The profile for afterwards.
 * @profile: Whichever of the two is in force.
 * @clock: When each signal last changed.
 * @meter: How the sequence measured up.
 * @power: VDD, HPD and touch.
 * @light: The backlight's inputs, if the board gives them to us.
 * @backlight: User space's handle on @light.
 * @edid: The EDID.
 * @modes: The board's timing and orientation.
 * @display: Our order with the display driver.
 * @debugfs: This panel's directory.
 */
struct auo_panel {
	struct drm_panel base;
	struct device *dev;
	struct mutex lock; /* see above */
	enum auo_state state;
	enum auo_found found;
	bool bridge_restarts_video;

	struct auo_evidence evidence;
	struct auo_requests requests;
	struct auo_profile presumed;
	struct auo_profile identified;
	const struct auo_profile *profile;

	struct auo_clock clock;
	struct auo_meter meter;
	struct auo_power power;
	struct auo_light light;
	struct auo_backlight backlight;
	struct auo_edid edid;
	struct auo_modes modes;
	struct auo_display display;
	struct dentry *debugfs;
};

extern const struct drm_panel_funcs auo_panel_funcs;

/* Each of these takes the lock itself. */
int auo_panel_open(struct auo_panel *auo);
void auo_panel_idle(struct auo_panel *auo);
void auo_panel_suspend(struct auo_panel *auo);
void auo_panel_resume(struct auo_panel *auo);
void auo_panel_restore(struct auo_panel *auo);
void auo_panel_close(struct auo_panel *auo);

#endif
