// SPDX-License-Identifier: GPL-2.0-only
/* A device tree node for a model, to paste into a board's source. */

#include <stdarg.h>

#include "dt/dts.h"
#include "dt/levels.h"
#include "util/model.h"
#include "util/text.h"

#define LEVELS_A_LINE	8

struct source {
	FILE *stream;
	int depth;
};

static __printf(2, 3) void line(const struct source *source, const char *format, ...)
{
	va_list args;
	int i;

	for (i = 0; i < source->depth; i++)
		fputc('\t', source->stream);
	va_start(args, format);
	vfprintf(source->stream, format, args);
	va_end(args);
	fputc('\n', source->stream);
}

static void open_node(struct source *source, const char *name)
{
	line(source, "%s {", name);
	source->depth++;
}

static void print_levels(const struct source *source, const struct auo_pwm_limits *pwm)
{
	struct levels levels = levels_even(auo_duty_floor_percent(pwm, auo_period_ns(pwm->hz.typ)));
	char row[LEVELS_A_LINE * sizeof(" 65535")];
	size_t len = 0;
	int i;

	line(source, "/* Steps that look even, from the lowest duty that the panel takes. */");
	line(source, "brightness-levels =");
	for (i = 1; i <= LEVELS_COUNT; i++) {
		len += snprintf(row + len, sizeof(row) - len, "%s%u", len ? " " : "",
				levels.table[i - 1]);
		if (i == LEVELS_COUNT || !(i % LEVELS_A_LINE)) {
			line(source, "\t<%s>%c", row, i == LEVELS_COUNT ? ';' : ',');
			len = 0;
		}
	}
	line(source, "num-interpolated-steps = <%d>;", LEVELS_STEPS);
	line(source, "default-brightness-level = <%u>;\n", levels.start);
}

static void print_properties(const struct source *source, const struct auo_model *model)
{
	line(source, "compatible = \"%s\";", model->compatible);
	line(source, "power-supply = <&vdd_lcd>; /* %s V */", text_figure(model->vdd_mv.typ).text);
	line(source, "pwms = <&pwm 0 %u 0>; /* %u Hz */\n", auo_period_ns(model->pwm.hz.typ),
	     model->pwm.hz.typ);
	print_levels(source, &model->pwm);

	line(source, "/* Optional: delete what the board does not switch. */");
	if (model->led_mv.typ)
		line(source, "backlight-supply = <&vled>; /* %s to %s V */",
		     text_figure(model->led_mv.min).text, text_figure(model->led_mv.max).text);
	line(source, "backlight-enable-gpios = <&gpio 2 0>;");
	if (model->touch.controller) {
		line(source, "touch-supply = <&vtsp>; /* %s V */",
		     text_figure(model->touch.supply_mv.typ).text);
		line(source, "touch-enable-gpios = <&gpio 3 0>;");
	}
}

void dts_print(FILE *stream, const struct auo_model *model)
{
	struct source source = { .stream = stream };

	line(&source, "/* AUO %s. Put in your board's labels, PWM channel and pins. */",
	     model->name);
	if (model_is_edp(model)) {
		open_node(&source, "&edp_bridge");
		open_node(&source, "aux-bus");
	} else {
		open_node(&source, "/");
	}

	open_node(&source, "panel");
	print_properties(&source, model);
	fputc('\n', stream);

	open_node(&source, "port");
	open_node(&source, "panel_in: endpoint");
	line(&source, "remote-endpoint = <&%s_out>;", model_is_edp(model) ? "edp" : "lvds");

	while (source.depth--)
		line(&source, "};");
}
