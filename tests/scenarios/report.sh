# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# What the driver says about its own timing.

# timing_row NAME: min, max, last, worst and verdict
timing_row() {
	timing | awk -v name="$1" '$1 == name { print $2, $3, $4, $5, $6 }'
}

#: HAN,lvds
debugfs_agrees_with_the_panel() {
	start
	shows "^model: $(echo "$PANEL" | tr - ' ')\$" timing
	shows '^identified by: EDID' timing
	shows '^T1 .* unseen ' timing
	shows ' pending ' timing
	kms on off on off

	if is_lvds; then rules='T2 T3 T4 T5 T6'; else rules='T8 T10 T12 T14 T15 T16 T17'; fi
	for rule in $rules; do
		# The driver counts a PWM's edge from the end of its period, here 1 ms.
		case $rule in T15 | T16 | T17) slack=1.2 ;; *) slack=0.2 ;; esac
		timing_row "$rule" | {
			read -r _ _ last worst verdict
			same "$rule's verdict" "$verdict" ok
			for value in "$last" "$worst"; do
				between "$rule" "$value" "$(least "$rule") - $slack" "$(most "$rule") + $slack"
			done
		}
	done
	same 'rows still pending' "$(timing | grep -c pending || true)" 0
}

#: HAN NO_HPD NO_VLED
debugfs_claims_nothing_about_pins_that_it_cannot_see() {
	start
	kms on off on
	for rule in T3 T7 T14 T17; do
		shows ' - - unseen$' timing_row $rule
	done
}

#: HAN
a_late_unprepare_is_logged_once() {
	allow T10
	start stop_delay_us=600000
	kms on off on off
	logged 1 'T10 .* over the maximum of 500000: the bridge called late'
	shows '^- 500.000 600.* MISSED$' timing_row T10
}

#: lvds
late_lvds_data_is_logged_once() {
	allow T2
	start start_delay_us=70000
	kms on off on
	logged 1 'T2 .* over the maximum of 50000: the bridge called late'
}

#: HAN
tracepoints_mark_each_edge() {
	start
	kms sleep 3000
	mount -t tracefs tracefs /sys/kernel/tracing
	echo 1 >/sys/kernel/tracing/events/panel_auo/enable
	kms on off
	same edges "$(grep -o '[a-z_]*=[01] ' /sys/kernel/tracing/trace | xargs)" \
		"vdd=1 hpd=1 video=1 led_supply=1 pwm=1 light_enable=1 light=1 $(
		)light_enable=0 light=0 pwm=0 led_supply=0 video=0 vdd=0 hpd=0"
}

#: HAN
auo_panel_check_reads_the_real_debugfs() {
	start
	kms on off on
	shows 'B140HAN01.2' auo-panel check
	allow T10
	knob stop_delay_us=600000
	kms off
	status=0
	auo-panel check >/dev/report || status=$?
	same 'the exit status' $status 1
	shows 'T10 .*MISSED' cat /dev/report
}
