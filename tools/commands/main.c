// SPDX-License-Identifier: GPL-2.0-only
/* auo-panel: the command line. */

#include <errno.h>
#include <getopt.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "commands/commands.h"
#include "data/catalogue.h"
#include "util/file.h"
#include "util/text.h"

enum {
	OPTION_HELP = 'h',
	OPTION_VERSION = 'V',
	OPTION_JSON = UCHAR_MAX + 1,
	OPTION_ALL,
	OPTION_DTS,
	OPTION_ROOT,
	OPTION_MODEL,
	OPTION_LVDS,
	OPTION_DRY_RUN,
	OPTION_UNDO,
	/* One for each of enum request_figure */
	OPTION_FIGURE,
};

/* A long option's bit in a set of them */
#define OPTION(name)	(1U << (OPTION_##name - OPTION_JSON))
#define EVERY_FIGURE	(OPTION(FIGURE) * ((1U << NUM_REQUEST_FIGURES) - 1))

static const struct option options[] = {
	{ "help", no_argument, NULL, OPTION_HELP },
	{ "version", no_argument, NULL, OPTION_VERSION },
	{ "json", no_argument, NULL, OPTION_JSON },
	{ "all", no_argument, NULL, OPTION_ALL },
	{ "dts", no_argument, NULL, OPTION_DTS },
	{ "root", required_argument, NULL, OPTION_ROOT },
	{ "model", required_argument, NULL, OPTION_MODEL },
	{ "lvds", no_argument, NULL, OPTION_LVDS },
	{ "dry-run", no_argument, NULL, OPTION_DRY_RUN },
	{ "undo", no_argument, NULL, OPTION_UNDO },
	{ "t3", required_argument, NULL, OPTION_FIGURE + REQUEST_T3 },
	{ "t8", required_argument, NULL, OPTION_FIGURE + REQUEST_T8 },
	{ "t9", required_argument, NULL, OPTION_FIGURE + REQUEST_T9 },
	{ "t12", required_argument, NULL, OPTION_FIGURE + REQUEST_T12 },
	{ "min-duty", required_argument, NULL, OPTION_FIGURE + REQUEST_MIN_DUTY },
	{ "pwm-hz", required_argument, NULL, OPTION_FIGURE + REQUEST_PWM_HZ },
	{ }
};

static const struct command {
	const char *name;
	const char *synopsis;
	const char *summary;
	enum status (*run)(const struct arguments *args);
	int min_operands, max_operands;
	/* How many of the operands, from the first, are files to read. */
	int max_inputs;
	/* Sets of options. Every command takes --json. */
	unsigned int takes, needs;
} commands[] = {
	{
		"identify", "[FILE... | --root DIR]",
		"Name the panel in each EDID (- is standard input), or the built-in one.",
		cmd_identify, 0, INT_MAX, .max_inputs = INT_MAX, .takes = OPTION(ROOT),
	}, {
		"show", "[--dts] MODEL",
		"Print a panel's limits and their sources, or a device tree node to paste.",
		cmd_show, 1, 1, .takes = OPTION(DTS),
	}, {
		"check", "[--all] [--root DIR]",
		"Compare this machine's settings with the limits. Run it as root.",
		cmd_check, 0, 0, .takes = OPTION(ALL) | OPTION(ROOT),
	}, {
		"apply", "[--dry-run] [--undo | FIGURE...]",
		"Make an Intel laptop keep to the limits from its next boot. Run it as root.",
		cmd_apply, 0, 0,
		.takes = OPTION(DRY_RUN) | OPTION(UNDO) | EVERY_FIGURE | OPTION(ROOT),
	}, {
		"vbt", "--model MODEL IN OUT",
		"Write a copy of an Intel video BIOS table that keeps to the limits.",
		cmd_vbt, 2, 2, .max_inputs = 1, .takes = OPTION(MODEL), .needs = OPTION(MODEL),
	}, {
		"save", "[--root DIR] OUT",
		"Save what check reads into a new folder, for a bug report.",
		cmd_save, 1, 1, .takes = OPTION(ROOT),
	}, {
		"convert", "[--model MODEL] [--lvds] IN.dtb OUT.dtb",
		"Write a copy of a board's device tree that uses panel-auo.",
		cmd_convert, 2, 2, .max_inputs = 1, .takes = OPTION(MODEL) | OPTION(LVDS),
	},
};

static enum status print_help(void)
{
	size_t i;

	puts("Usage: auo-panel [--json] COMMAND ...\n");
	for (i = 0; i < ARRAY_SIZE(commands); i++)
		printf("  auo-panel %s %s\n      %s\n", commands[i].name, commands[i].synopsis,
		       commands[i].summary);

	puts("\n  --json         Print JSON.");
	puts("  --all          List the limits that check cannot see, too.");
	puts("  --lvds         The panel is behind an LVDS encoder that the tree leaves out.");
	puts("  --root DIR     Read a saved tree in place of this machine.");
	puts("  -h, --help     Print this text.");
	puts("  -V, --version  Print the version.\n");

	puts("A FIGURE of your own: --t3 MS, --t8 MS, --t9 MS, --t12 MS, --pwm-hz HZ,");
	puts("or --min-duty PERCENT; --min-duty keep leaves the firmware's.\n");

	fputs("Models:", stdout);
	for (i = 0; i < auo_num_models; i++)
		printf("%s %s", i ? "," : "", auo_models[i].name);
	printf("\nshow also takes the %u panels of the catalogue, by name or by EDID code.\n",
	       auo_catalogue_size);
	printf("An EDID may be binary, or anywhere in a text, in a file of up to %d MiB.\n",
	       FILE_MAX_MIB);
	puts("Exit status: 0 fine; 1 unknown panel, or a limit missed or left unchecked;");
	puts("2 bad input. See auo-panel(1).");

	return STATUS_FINE;
}

/* As after ">> IN". Even an error message must then stay out of that stream. */
static bool prints_into_input(const struct command *command, const struct arguments *args)
{
	int i;

	for (i = 0; i < min(args->num_operands, command->max_inputs); i++) {
		if (file_is_written_by(args->operands[i], STDERR_FILENO))
			return true;
		if (file_is_written_by(args->operands[i], STDOUT_FILENO)) {
			complain("%s: is standard output too; redirect that to another file",
				 args->operands[i]);
			return true;
		}
	}

	return false;
}

static enum status run_command(const char *name, const struct arguments *args, unsigned int given)
{
	const struct command *command = commands;

	while (strcmp(command->name, name)) {
		if (++command == commands + ARRAY_SIZE(commands)) {
			complain("no command \"%s\"; see auo-panel --help", name);
			return STATUS_BAD_INPUT;
		}
	}

	if (prints_into_input(command, args))
		return STATUS_BAD_INPUT;

	if (args->num_operands < command->min_operands ||
	    args->num_operands > command->max_operands ||
	    (given & ~(command->takes | OPTION(JSON))) || (command->needs & ~given) ||
	    (args->root && args->num_operands > command->min_operands)) {
		complain("usage: auo-panel %s %s", name, command->synopsis);
		return STATUS_BAD_INPUT;
	}

	return command->run(args);
}

static enum status run(int argc, char **argv)
{
	struct arguments args = {};
	unsigned int given = 0;
	int option;

	/* The ":" silences getopt, which would echo an argument unescaped. */
	while ((option = getopt_long(argc, argv, ":hV", options, NULL)) != -1) {
		if (option >= OPTION_JSON)
			given |= OPTION(JSON) << (option - OPTION_JSON);

		switch (option) {
		case OPTION_HELP:
			return print_help();
		case OPTION_VERSION:
			puts("auo-panel " VERSION);
			return STATUS_FINE;
		case OPTION_JSON:
			args.json = true;
			break;
		case OPTION_ALL:
			args.all = true;
			break;
		case OPTION_DTS:
			args.dts = true;
			break;
		case OPTION_ROOT:
			args.root = optarg;
			break;
		case OPTION_MODEL:
			args.model = optarg;
			break;
		case OPTION_LVDS:
			args.lvds = true;
			break;
		case OPTION_DRY_RUN:
			args.dry_run = true;
			break;
		case OPTION_UNDO:
			args.undo = true;
			break;
		case OPTION_FIGURE ... OPTION_FIGURE + NUM_REQUEST_FIGURES - 1:
			args.figures[option - OPTION_FIGURE] = optarg;
			break;
		case ':':
			complain("%s needs a value", argv[optind - 1]);
			return STATUS_BAD_INPUT;
		default:
			if (optopt && optopt <= UCHAR_MAX)
				complain("no option -%c; see auo-panel --help", optopt);
			else
				complain("no option %s; see auo-panel --help", argv[optind - 1]);
			return STATUS_BAD_INPUT;
		}
	}

	if (optind >= argc) {
		complain("no command given; see auo-panel --help");
		return STATUS_BAD_INPUT;
	}
	args.operands = argv + optind + 1;
	args.num_operands = argc - optind - 1;

	return run_command(argv[optind], &args, given);
}

int main(int argc, char **argv)
{
	enum status status = run(argc, argv);

	if (fflush(stdout) || ferror(stdout)) {
		complain("standard output: %s", strerror(errno));
		return STATUS_BAD_INPUT;
	}

	return status;
}
