// SPDX-License-Identifier: GPL-2.0-only
/* Whether panel-auo.ko is loaded, and if not, why. */

#include <stdlib.h>
#include <string.h>

#include "machine/module.h"
#include "machine/tree.h"

#define DKMS_KEY	"var/lib/dkms/mok.pub"
#define UBUNTU_KEY	"var/lib/shim-signed/mok/MOK.der"
#define ENROLLED_KEYS	"sys/firmware/efi/mok-variables/MokListRT"
#define SECURE_BOOT	"sys/firmware/efi/efivars/SecureBoot-8be4df61-93ca-11d2-aa0d-00e098032b8c"
#define SIG_ENFORCE	"sys/module/module/parameters/sig_enforce"
#define LOCKDOWN	"sys/kernel/security/lockdown"
#define LOADED_MODULE	"sys/module/panel_auo"
#define MODULE_FILES	"{,usr/}lib/modules/%s/{*,*/*,kernel/drivers/gpu/drm/panel}/panel-auo.ko*"
#define DKMS_FOLDERS	"{var/lib/dkms/panel-auo,usr/src/panel-auo-*}"

/* efivarfs puts a variable's attributes before its value. */
#define EFI_VALUE	4

static const struct {
	const char *key;
	const char *words;
} states[] = {
	[MODULE_LOADED] = { "loaded", "loaded" },
	[MODULE_ABSENT] = { "not installed", "not installed" },
	[MODULE_NOT_BUILT] = { "not built", "DKMS has not built it for this kernel" },
	[MODULE_REFUSED] = { "refused", "not loaded; most likely its signature is refused" },
	[MODULE_IDLE] = { "not loaded", "installed, and not loaded" },
};

static bool secure_boot_is_on(void)
{
	struct error error;
	struct blob blob;
	bool is_on;

	is_on = !tree_read(&blob, &error, SECURE_BOOT) && blob.size > EFI_VALUE &&
		blob.data[EFI_VALUE];
	free(blob.data);

	return is_on;
}

/* Not every kernel locks down under Secure Boot, so its own word comes first. */
static bool signatures_are_required(void)
{
	char line[64];

	if (tree_line(line, sizeof(line), SIG_ENFORCE) && line[0] == 'Y')
		return true;
	if (tree_line(line, sizeof(line), LOCKDOWN))
		return !strstr(line, "[none]");

	return secure_boot_is_on();
}

/* Ubuntu's DKMS signs with a key of its own. */
static const char *dkms_key(void)
{
	return tree_has(UBUNTU_KEY) ? UBUNTU_KEY : DKMS_KEY;
}

/* The list holds each certificate as it is. */
static bool dkms_key_is_enrolled(void)
{
	struct blob key, list = {};
	struct error error;
	bool enrolled;

	enrolled = !tree_read(&key, &error, "%s", dkms_key()) && key.size &&
		   !tree_read(&list, &error, ENROLLED_KEYS) &&
		   memmem(list.data, list.size, key.data, key.size);
	free(key.data);
	free(list.data);

	return enrolled;
}

static enum module_state find_state(void)
{
	char release[80];

	if (tree_has(LOADED_MODULE))
		return MODULE_LOADED;

	tree_line(release, sizeof(release), TREE_RELEASE);
	if (tree_has(MODULE_FILES, release[0] ? release : "*"))
		return signatures_are_required() && !dkms_key_is_enrolled() ? MODULE_REFUSED :
									      MODULE_IDLE;

	return tree_has(DKMS_FOLDERS) ? MODULE_NOT_BUILT : MODULE_ABSENT;
}

/* Adds a note if the kernel would refuse a module that DKMS has built. */
void module_mention_signature(struct notes *notes)
{
	if (!signatures_are_required() || dkms_key_is_enrolled())
		return;

	notes_add(notes,
		  "%s, so only modules signed with a trusted key load, and DKMS's key is not seen among those. Enrol it, reboot, and confirm on the firmware's screen:",
		  secure_boot_is_on() ? "Secure Boot is on" :
					"The kernel enforces signatures");
	notes_command(notes, "sudo mokutil --import /%s", dkms_key());
}

void module_examine(struct module_report *report)
{
	struct notes *notes = &report->notes;

	*report = (struct module_report){ .state = find_state() };
	report->key = states[report->state].key;
	report->words = states[report->state].words;

	if (report->state == MODULE_NOT_BUILT) {
		notes_add(notes,
			  "Install the running kernel's headers, then build the module. A failed build leaves make.log under /var/lib/dkms/panel-auo.");
		notes_command(notes, "sudo dkms autoinstall");
	} else if (report->state == MODULE_REFUSED) {
		module_mention_signature(notes);
	}
}

/* A certificate has a serial number and the machine's name, so the keys get stand-ins too. */
void module_save(struct snapshot *snapshot)
{
	snapshot_copy(snapshot, "{" SIG_ENFORCE "," LOCKDOWN "," SECURE_BOOT "}");
	snapshot_stand_in(snapshot, "", MODULE_FILES, "*");
	snapshot_stand_in(snapshot, "/present", DKMS_FOLDERS);
	snapshot_stand_in(snapshot, "/present", LOADED_MODULE);
	snapshot_stand_in(snapshot, "", "%s", dkms_key());
	if (dkms_key_is_enrolled())
		snapshot_stand_in(snapshot, "", ENROLLED_KEYS);
}
