extends: water.common.yaml

document:
  designation: АБВГ.000000.201 РР
  product: Клапан подпитки деаэратора

flow: 50 м³/ч
inlet_pressure: $makeup_pressure
outlet_pressure: $deaerator_pressure
valve:
  dn: 50
  rated_kv: 25 м³/ч
