extends: ../plant.common.yaml
method: flow-path

document:
  designation: АБВГ.000000.203 РР
  product: Клапан запорный

nominal_diameter: 200
elements:
  - {type: confuser, inlet_diameter: 200 мм, outlet_diameter: $seat, angle: 30°}
  - {type: straight, diameter: $seat, length: 160 мм}
  - {type: diffuser, inlet_diameter: $seat, outlet_diameter: 200 мм, angle: 20°}
