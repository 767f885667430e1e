// SPDX-License-Identifier: GPL-2.0-only
/* A device tree node for a model, to paste into a board's source. */

#include <stdarg.h>

#include "dt/dts.h"
#include "dt/levels.h"
#include "util/model.h"
#include "util/text.h"

#define LEVELS_A_LINE	8
#define AT_ROOT		"/ { auo_panel: panel { }; };"

struct listing {
	FILE *stream;
	int depth;
};

static __printf(2, 3) void line(const struct listing *out, const char *format, ...)
{
	va_list args;
	int i;

	for (i = 0; i < out->depth; i++)
		fputc('\t', out->stream);
	va_start(args, format);
	vfprintf(out->stream, format, args);
	va_end(args);
	fputc('\n', out->stream);
}

static void open_node(struct listing *out, const char *name)
{
	line(out, "%s {", name);
	out->depth++;
}

static void print_levels(const struct listing *out, const struct auo_pwm_limits *pwm)
{
	struct levels levels = levels_even(auo_duty_floor_percent(pwm, auo_period_ns(pwm->hz.typ)));
	char row[LEVELS_A_LINE * sizeof(" 65535")];
	size_t len = 0;
	int i;

	line(out, "/* Steps that look even, from the lowest duty that the panel takes. */");
	line(out, "brightness-levels =");
	for (i = 1; i <= LEVELS_COUNT; i++) {
		len += snprintf(row + len, sizeof(row) - len, "%s%u", len ? " " : "",
				levels.table[i - 1]);
		if (i == LEVELS_COUNT || !(i % LEVELS_A_LINE)) {
			line(out, "\t<%s>%c", row, i == LEVELS_COUNT ? ';' : ',');
			len = 0;
		}
	}
	line(out, "num-interpolated-steps = <%d>;", LEVELS_STEPS);
	line(out, "default-brightness-level = <%u>;\n", levels.start);
}

static void print_properties(const struct listing *out, const struct auo_model *model)
{
	line(out, "compatible = \"%s\";", model->compatible);
	if (!model_is_edp(model))
		line(out, "data-mapping = \"jeida-18\";");
	line(out, "power-supply = <&vdd_lcd>; /* %s V */", text_figure(model->vdd_mv.typ).text);
	line(out, "pwms = <&pwm 0 %u 0>; /* %u Hz */\n", auo_period_ns(model->pwm.hz.typ),
	     model->pwm.hz.typ);
	print_levels(out, &model->pwm);

	line(out, "/* Optional: delete what the board does not switch. */");
	if (model->led_mv.typ)
		line(out, "backlight-supply = <&vled>; /* %s to %s V */",
		     text_figure(model->led_mv.min).text, text_figure(model->led_mv.max).text);
	line(out, "backlight-enable-gpios = <&gpio 2 0>;");
	if (model->touch.controller) {
		line(out, "touch-supply = <&vtsp>; /* %s V */",
		     text_figure(model->touch.supply_mv.typ).text);
		line(out, "touch-enable-gpios = <&gpio 3 0>;");
	}
}

void dts_print(FILE *stream, const struct auo_model *model)
{
	struct listing out = { .stream = stream };

	line(&out, "/* AUO %s. Put in your board's labels, PWM channel and pins. */",
	     model->name);
	if (model_is_edp(model)) {
		line(&out, "/* On Rockchip and Exynos, make the next line: " AT_ROOT " */");
		line(&out, "&edp_bridge { aux-bus { auo_panel: panel { }; }; };\n");
	} else {
		line(&out, AT_ROOT "\n");
	}

	open_node(&out, "&auo_panel");
	print_properties(&out, model);
	fputc('\n', stream);

	line(&out, "/* The controller's endpoint must name panel_in in return. */");
	open_node(&out, "port");
	open_node(&out, "panel_in: endpoint");
	/* Not edp_out or lvds_out: Rockchip's trees give those labels to ports. */
	line(&out, "remote-endpoint = <&controller_out>;");

	while (out.depth--)
		line(&out, "};");
}
