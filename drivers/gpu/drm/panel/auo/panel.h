/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The whole panel, which only bind, sequence, log and debugfs see. Every other
 * part takes its own struct and a const profile. A part calls only those below it:
 *
 *	bind			probe, remove, power management; properties and parameters
 *	sequence		the state machine
 *	power, backlight	VDD, HPD and touch; LED supply, PWM and enable
 *	display, edid		order with the display driver; the EDID and the modes
 *	regulator, pwm		one supply or GPIO; one PWM
 *	timing			deadlines, and measured against required
 *	profile			evidence and requests in; delays, modes and scale out
 *	data/			datasheets, catalogue, matching and limits
 */
#ifndef PANEL_AUO_PANEL_H
#define PANEL_AUO_PANEL_H

#include <linux/mutex.h>
#include <linux/workqueue.h>

#include <drm/drm_panel.h>

#include "backlight.h"
#include "display.h"
#include "edid.h"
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
 * prepared. If enable comes first, prepare goes straight on to ENABLED. If the
 * display driver restarts the video, prepare leads from BOOT_PICTURE to PREPARED.
 * Remove and shutdown lead from any state to CLOSED, which is final.
 */
enum auo_state {
	/* We do not hold VDD. */
	AUO_OFF,
	/* VDD is on for a short while: after an EDID read, or until late video has stopped. */
	AUO_STANDBY,
	/* The boot loader's picture is, or may be, on the screen. */
	AUO_BOOT_PICTURE,
	/* The same, and the bridge has prepared the panel. */
	AUO_HANDOVER,
	/* The panel is ready for link training and video. */
	AUO_PREPARED,
	/* The bridge sends video, and the backlight follows the brightness. */
	AUO_ENABLED,
	/* The video has ended, so VDD has to go off within T10. */
	AUO_DISABLED,
	/* The driver is leaving, and never powers the panel again. */
	AUO_CLOSED,
};

/**
 * struct auo_panel - one panel
 * @base: What bridges see.
 * @no_funcs: All NULL, for bridges that still hold @base when the driver has gone.
 * @dev: The AUX endpoint or platform device.
 * @lock: Serialises modesets, brightness writes and EDID reads. It is taken inside our
 *	own backlight device's locks, and never held around a runtime PM call.
 * @state: See above.
 * @enabled: Enable has come since the last disable, whatever the state.
 * @unanswered: The panel has failed to come up or to give an EDID, and may be absent.
 * @found: What the boot loader left. It matters until the first enable.
 * @late_work: Takes the step that has to follow a display driver's last call.
 * @evidence: What is known about which panel it is.
 * @requests: What the board and the user ask for.
 * @presumed: The profile for the time before the EDID has been read.
 * @identified: The profile for afterwards.
 * @profile: Whichever of the two is in force.
 * @timing: When each signal last changed, and how the sequence measured up.
 * @power: VDD, HPD and touch.
 * @backlight: Its inputs, or the device that drives them.
 * @edid: The EDID.
 * @modes: The board's timing and orientation.
 * @display: Our order with the display driver.
 * @debugfs: This panel's directory.
 */
struct auo_panel {
	struct drm_panel base;
	struct drm_panel_funcs no_funcs;
	struct device *dev;
	struct mutex lock; /* see above */
	enum auo_state state;
	bool enabled;
	bool unanswered;
	enum auo_found found;
	struct delayed_work late_work;

	struct auo_evidence evidence;
	struct auo_requests requests;
	struct auo_profile presumed;
	struct auo_profile identified;
	const struct auo_profile *profile;

	struct auo_timing timing;
	struct auo_power power;
	struct auo_backlight backlight;
	struct auo_edid edid;
	struct auo_modes modes;
	struct auo_display display;
	struct dentry *debugfs;
};

/* sequence.c: each of these takes the lock itself. */
extern const struct drm_panel_funcs auo_panel_funcs;
int auo_panel_open(struct auo_panel *auo);
ktime_t auo_panel_close(struct auo_panel *auo);
int auo_panel_idle(struct device *dev);
int auo_panel_suspend(struct device *dev);
int auo_panel_resume(struct device *dev);
int auo_panel_restore(struct device *dev);

/* log.c */
const char *auo_source_name(enum auo_source source);
void auo_log_profile(struct device *dev, const struct auo_profile *profile,
		     const struct auo_evidence *evidence, const struct auo_requests *requests);

/* debugfs.c */
void auo_debugfs_init(void);
void auo_debugfs_exit(void);
void auo_debugfs_add(struct auo_panel *auo);

#endif
