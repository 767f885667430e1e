# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/auo,edp-panel.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: AUO laptop panels with datasheet power sequences

maintainers:
  - Panelauo maintainers <maintainers@users.noreply.panelauo.example>

description: |
  Four eDP panels and one LVDS panel. An eDP panel is a child of its bridge's
  aux-bus, or stands alone as the LVDS panel does.

  The datasheets fix the order and spacing of the LED supply, the dimming signal
  and the backlight enable line, so the panel node may own all three. A board
  can point to a separate backlight node instead.

  T numbers are those of the datasheets, and differ between eDP and LVDS. Each
  delay property replaces the datasheet's figure, and cannot be less than it.

properties:
  compatible:
    enum:
      - auo,b140han01.2
      - auo,b156hat01.0
      - auo,b156xtk01.0
      - auo,b156xw01-v1
      - auo,b156zan03.1
      # Any eDP panel, told apart by its EDID
      - auo,edp-panel

  power-supply:
    description: VDD, the 3.3 V logic supply.

  enable-gpios:
    description: A switch between power-supply and the panel.

  pwms:
    description: The backlight's dimming input.
    maxItems: 1

  backlight-supply:
    description: The supply of the LED driver or lamp inverter.

  backlight-enable-gpios:
    description: The enable input of the LED driver or lamp inverter.
    maxItems: 1

  touch-supply:
    description: VTSP, the touch sensor's 5 V supply.

  touch-enable-gpios:
    description: TP_EN, the touch sensor's enable input.
    maxItems: 1

  hpd-reliable-delay-ms:
    description: For how long after power-up HPD may glitch, and is ignored.
    maximum: 10000

  hpd-absent-delay-ms:
    description: Another name for auo,t3-ms.
    maximum: 10000

  auo,t3-ms:
    description: eDP, the longest that HPD may take once VDD is up.
    maximum: 10000

  auo,t8-ms:
    description: eDP, from valid video to light on.
    maximum: 10000

  auo,t9-ms:
    description: eDP, from light off to the end of video.
    maximum: 10000

  auo,t12-ms:
    description: eDP, the time that VDD stays off.
    maximum: 10000

  auo,t14-ms:
    description: eDP, from LED supply up to the start of PWM.
    maximum: 10000

  auo,t15-ms:
    description: eDP, from the start of PWM to enable high.
    maximum: 10000

  auo,t16-ms:
    description: eDP, from enable low to the end of PWM.
    maximum: 10000

  auo,t17-ms:
    description: eDP, from the end of PWM to LED supply off.
    maximum: 10000

  auo,t4-ms:
    description: LVDS, the time that VDD stays off.
    maximum: 10000

  auo,t5-ms:
    description: LVDS, from the start of data to lamp on.
    maximum: 10000

  auo,t6-ms:
    description: LVDS, from lamp off to the end of data.
    maximum: 10000

  backlight: true
  ddc-i2c-bus: true
  hpd-gpios: true
  no-hpd: true
  panel-timing: true
  port: true
  rotation: true

required:
  - compatible
  - power-supply

dependencies:
  backlight-supply: [ pwms ]
  backlight-enable-gpios: [ pwms ]

allOf:
  - $ref: panel-common.yaml#

  - if:
      required:
        - pwms
    then:
      properties:
        backlight: false

  - if:
      properties:
        compatible:
          contains:
            const: auo,b156xw01-v1
    then:
      properties:
        hpd-gpios: false
        no-hpd: false
        hpd-reliable-delay-ms: false
        hpd-absent-delay-ms: false
        auo,t3-ms: false
        auo,t8-ms: false
        auo,t9-ms: false
        auo,t12-ms: false
        auo,t14-ms: false
        auo,t15-ms: false
        auo,t16-ms: false
        auo,t17-ms: false
    else:
      properties:
        auo,t4-ms: false
        auo,t5-ms: false
        auo,t6-ms: false

  - if:
      not:
        properties:
          compatible:
            contains:
              enum:
                - auo,b156hat01.0
                - auo,b156xtk01.0
                - auo,edp-panel
    then:
      properties:
        touch-supply: false
        touch-enable-gpios: false

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    aux-bus {
        panel {
            compatible = "auo,b140han01.2";
            power-supply = <&vdd_lcd>;
            pwms = <&pwm 0 1000000 0>;
            backlight-supply = <&vled>;
            backlight-enable-gpios = <&gpio 2 GPIO_ACTIVE_HIGH>;

            port {
                panel_in: endpoint {
                    remote-endpoint = <&edp_out>;
                };
            };
        };
    };
...
