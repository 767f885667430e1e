/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef REQUEST_H
#define REQUEST_H

#include "data/models.h"
#include "util/notes.h"
#include "vbt/vbt.h"

enum request_figure {
	REQUEST_T3,
	REQUEST_T8,
	REQUEST_T9,
	REQUEST_T12,
	REQUEST_MIN_DUTY,
	REQUEST_PWM_HZ,
	NUM_REQUEST_FIGURES
};

/* The owner's own figures, each in thousandths or NO_FIGURE. */
struct request {
	s64 figures[NUM_REQUEST_FIGURES];
};

int request_parse(const char * const typed[NUM_REQUEST_FIGURES], struct request *request,
		  struct error *error);
bool request_is_empty(const struct request *request);
void request_format(const struct request *request, char *text, size_t size);
int request_raise_delays(const struct request *request, struct auo_model *model,
			 struct error *error);
void request_mention_shorter(const struct request *request, const struct auo_model *model,
			     const struct vbt *vbt, struct notes *notes);

#endif
