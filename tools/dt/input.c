// SPDX-License-Identifier: GPL-2.0-only
/* A tree that is not a plain .dtb is refused, with the command that makes it one. */

#include <fcntl.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "dt/dtb.h"
#include "dt/input.h"

#define PACKER(program, magic)	{ program, magic, sizeof(magic) - 1 }

static const struct {
	const char *program;
	const char *magic;
	size_t size;
} packers[] = {
	PACKER("gzip", "\x1f\x8b"),
	PACKER("xz", "\3757zXZ"),
	PACKER("lzma", "\x5d\0\0"),
	PACKER("zstd", "\x28\xb5\x2f\xfd"),
	PACKER("bzip2", "BZh"),
	PACKER("lz4", "\x04\x22\x4d\x18"),
	PACKER("lz4", "\x02\x21\x4c\x18"),
};

struct word {
	char text[100];
};

/* @path as a shell takes it, or IN where it cannot be shown whole and safely. */
static struct word shell_word(const char *path)
{
	struct word word = { "IN" };
	const char *quote = dtb_matches(path, "*[!A-Za-z0-9_./+,=@-]*") ? "'" : "";

	if (path[0] != '-' && strlen(path) + sizeof("''") <= sizeof(word.text) &&
	    !dtb_matches(path, "*[! -~]*|*['\\\\]*"))
		snprintf(word.text, sizeof(word.text), "%s%s%s", quote, path, quote);

	return word;
}

/* A name that is free, so that following our advice overwrites nothing, such as the input. */
static struct word new_file(void)
{
	struct word name = { "board.dtb" };
	struct stat status;
	int number = 1;

	while (!lstat(name.text, &status))
		snprintf(name.text, sizeof(name.text), "board-%d.dtb", ++number);

	return name;
}

static bool is_tree_image(const struct dtb_node *image)
{
	return !strcmp(dtb_string(image, "type", 0) ?: "", "flat_dt");
}

static int refuse_fit(const struct dtb_node *root, const char *path, struct error *error)
{
	const struct dtb_node *configurations = dtb_child(root, "configurations"), *image;
	const char *usual = dtb_string(configurations, "default", 0) ?: "";
	const char *wanted = dtb_string(dtb_child(configurations, usual), "fdt", 0) ?: "";
	int position = 0, chosen = 0, trees = 0;

	for (image = dtb_child(root, "images")->child; image; image = image->sibling, position++)
		if (is_tree_image(image) && (!trees++ || !strcmp(image->name, wanted)))
			chosen = position;

	if (!trees)
		return fail(error, "is a FIT image with no device tree in it");

	return fail(error,
		    "is a FIT image%s get its tree with: dumpimage -T flat_dt -p %d -o %s %s",
		    trees > 1 ? " with several trees, which dumpimage -l numbers for -p;" : ";",
		    chosen, new_file().text, shell_word(path).text);
}

/* A FIT image is a tree too, and its kernel may be inside that tree or after it. */
static int check_fit(const struct blob *blob, const char *path, struct error *error)
{
	struct blob head = *blob;
	struct error ignored;
	struct dtb dtb;
	int ret = 0;

	if (blob->size < sizeof(struct fdt_header))
		return 0;

	if (head.size > fdt_totalsize(blob->data))
		head.size = fdt_totalsize(blob->data);
	if (!dtb_open(&dtb, &head, &ignored) && dtb_child(dtb.nodes, "images") &&
	    !dtb_has(dtb.nodes, "compatible"))
		ret = refuse_fit(dtb.nodes, path, error);
	dtb_close(&dtb);

	return ret;
}

/* @error is left alone unless @blob is compressed, or a FIT image. */
int input_check_wrapping(const struct blob *blob, const char *path, struct error *error)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(packers); i++)
		if (blob->size >= packers[i].size &&
		    !memcmp(blob->data, packers[i].magic, packers[i].size))
			return fail(error, "is compressed; unpack it with: %s -dc <%s >%s",
				    packers[i].program, shell_word(path).text, new_file().text);

	return check_fit(blob, path, error);
}

static int refuse_folder(int fd, const char *path, struct error *error)
{
	if (faccessat(fd, "compatible", F_OK, 0))
		return fail(error, "is a folder; name the board's .dtb file");

	return fail(error, "is a tree as a folder; pack it with: dtc -I fs -O dtb -o %s %s",
		    new_file().text, shell_word(path).text);
}

/* Give @error a better cause than "Is a directory" or "too large", if there is one. */
static void explain_unread(int fd, const char *path, struct error *error)
{
	struct stat status;
	struct blob whole;

	if (fstat(fd, &status))
		return;
	if (S_ISDIR(status.st_mode))
		refuse_folder(fd, path, error);
	if (S_ISFIFO(status.st_mode))
		fail(error,
		     "too large for a tree, at over %d MiB; name a file, to be told what it is",
		     FILE_MAX_MIB);
	if (!S_ISREG(status.st_mode))
		return;

	whole.size = status.st_size;
	whole.data = mmap(NULL, whole.size, PROT_READ, MAP_PRIVATE, fd, 0);
	if (whole.data == MAP_FAILED)
		return;
	input_check_wrapping(&whole, path, error);
	munmap(whole.data, whole.size);
}

/* As file_read(). */
int input_read_tree(const char *path, struct blob *blob, struct error *error)
{
	int fd;

	if (!file_read(path, blob, error)) {
		if (!input_check_wrapping(blob, path, error))
			return 0;
		free(blob->data);
		return -1;
	}

	fd = strcmp(path, "-") ? open(path, O_RDONLY | O_NOCTTY | O_NONBLOCK) : dup(STDIN_FILENO);
	if (fd >= 0) {
		explain_unread(fd, path, error);
		close(fd);
	}

	return -1;
}
