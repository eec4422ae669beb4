# Общее для водяных клапанов блока 1.
extends: ../plant.common.yaml
method: iec-valve

fluid:
  phase: liquid
  name: вода при 40 °C
  density: 992 кг/м³
  vapour_pressure: 7,4 кПа
  critical_pressure: 22,064 МПа
valve:
  fl: 0,9
