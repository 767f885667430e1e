# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/auo,edp-panel.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: AUO laptop panels with datasheet power sequences

maintainers:
  - Panelauo maintainers <maintainers@users.noreply.panelauo.example>

description: |
  eDP and LVDS panels. An eDP panel is a child of its bridge's aux-bus, or
  stands alone as an LVDS panel does.

  The datasheets fix the order and spacing of the LED supply, the dimming signal
  and the backlight enable line, so the panel node may own all three. A board
  can point to a separate backlight node instead.

  T numbers are those of the datasheets, and differ between eDP and LVDS. Each
  delay property replaces the datasheet's figure, and cannot be less than it.

properties:
  compatible:
    # Each model is listed once. The conditions below refer to these lists.
    oneOf:
      - description: eDP
        enum: &edp
          - auo,b140han01.2
          - auo,b156zan03.1
      - description: eDP, with a touch sensor
        enum: &touch
          - auo,b156hat01.0
          - auo,b156xtk01.0
          # Any eDP panel, told apart by its EDID
          - auo,edp-panel
      - description: LVDS
        enum: &lvds
          - auo,b156xw01-v1
      - description:
          LVDS from an Allwinner TCON, which goes by the second string. The
          node has no width-mm, so the generic driver does not bind to it.
        items:
          - enum: *lvds
          - const: panel-lvds

  power-supply:
    description: VDD, the 3.3 V logic supply. Leave it out if it is always on.

  enable-gpios:
    description: A switch between power-supply and the panel.

  pwms:
    description:
      The backlight's dimming input. Beside it, backlight may only point at a
      disabled node, which is how an overlay sets a board's backlight aside.
    maxItems: 1

  backlight-supply:
    description: The supply of the LED driver or lamp inverter.

  backlight-enable-gpios:
    description: The enable input of the LED driver or lamp inverter.
    maxItems: 1

  brightness-levels:
    description:
      The duty at each brightness, as a share of the largest value here. It is
      raised to the panel's floor where it is lower, and brightness 0 is off.
      The values descend if the board inverts the signal. Without a table,
      brightness 1 to 1023 runs in a straight line from the floor to 100%.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 2
    maxItems: 65536

  num-interpolated-steps:
    description:
      Into how many equal steps each span between two values of
      brightness-levels is divided.
    $ref: /schemas/types.yaml#/definitions/uint32

  default-brightness-level:
    description:
      The brightness to start with, counted after interpolation. Anything above
      the highest stands for the highest.
    $ref: /schemas/types.yaml#/definitions/uint32

  auo,bridge-restarts-video:
    description:
      The bridge stops the boot loader's video and starts its own at the first
      modeset. A backlight that was left on is off until video is valid again.
    type: boolean

  data-mapping:
    description:
      The LVDS bit order, jeida-18 by default. The first three pairs of jeida-24
      are the same, for a controller that has no 18-bit order.
    enum:
      - jeida-18
      - jeida-24

  bus-width:
    description:
      The number of parallel data lines into an LVDS encoder that has no node.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [ 18, 24 ]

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
    description: eDP, from valid video to backlight on.
    maximum: 10000

  auo,t9-ms:
    description: eDP, from backlight off to the end of video.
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
  ports: true
  rotation: true

# Not by panel-lvds, which other panels are compatible with too.
select:
  properties:
    compatible:
      contains:
        anyOf:
          - enum: *edp
          - enum: *touch
          - enum: *lvds
  required:
    - compatible

required:
  - compatible

dependencies:
  backlight-supply: [ pwms ]
  backlight-enable-gpios: [ pwms ]
  brightness-levels: [ pwms ]
  default-brightness-level: [ pwms ]
  num-interpolated-steps: [ brightness-levels ]

allOf:
  - $ref: panel-common.yaml#

  - if:
      properties:
        compatible:
          contains:
            enum: *lvds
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
        bus-width: false
        data-mapping: false
        auo,t4-ms: false
        auo,t5-ms: false
        auo,t6-ms: false

  - if:
      not:
        properties:
          compatible:
            contains:
              enum: *touch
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
            brightness-levels = <5 12 24 42 67 100>;
            num-interpolated-steps = <20>;
            default-brightness-level = <31>;

            port {
                panel_in: endpoint {
                    remote-endpoint = <&edp_out>;
                };
            };
        };
    };
...
