extends: water.common.yaml

document:
  designation: АБВГ.000000.202 РР
  product: Клапан основного конденсата

flow: 200 м³/ч
inlet_pressure: 1,6 МПа (изб)
outlet_pressure: $deaerator_pressure
valve:
  dn: 100
  rated_kv: 100 м³/ч
