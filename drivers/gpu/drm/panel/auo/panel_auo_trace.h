/* SPDX-License-Identifier: GPL-2.0-only */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM panel_auo

#if !defined(PANEL_AUO_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define PANEL_AUO_TRACE_H

#include <linux/device.h>
#include <linux/tracepoint.h>

/* Another consumer may have switched a supply earlier, so an edge carries its own time. */
TRACE_EVENT(panel_auo_edge,
	    TP_PROTO(struct device *dev, const char *signal, bool high, s64 boottime_ns),
	    TP_ARGS(dev, signal, high, boottime_ns),
	    TP_STRUCT__entry(__array(char, device, 48)
			     __array(char, signal, 16)
			     __field(bool, high)
			     __field(s64, boottime_ns)),
	    TP_fast_assign(strscpy(__entry->device, dev_name(dev), sizeof(__entry->device));
			   strscpy(__entry->signal, signal, sizeof(__entry->signal));
			   __entry->high = high;
			   __entry->boottime_ns = boottime_ns;),
	    TP_printk("%s %s=%d boottime_ns=%lld", __entry->device, __entry->signal,
		      __entry->high, __entry->boottime_ns));

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH .
/* Underscores, since checkpatch would read dashes here as minus signs. */
#undef TRACE_INCLUDE_FILE
#define TRACE_INCLUDE_FILE panel_auo_trace
#include <trace/define_trace.h>
