# Вязкая жидкость по МЭК 60534-2-1.
format: 1
method: iec-valve

document:
  designation: АБВГ.000000.017 РР
  product: Клапан регулирующий для мазута
  organization: Наименование организации
  year: 2026

fluid:
  phase: liquid
  name: мазут
  density: 950 кг/м³
  vapour_pressure: 1 кПа
  critical_pressure: 1500 кПа
  kinematic_viscosity: 400 сСт
flow: 12 т/ч
inlet_pressure: 0,8 МПа (изб)
outlet_pressure: 0,6 МПа (изб)

valve:
  dn: 50 мм
  fl: 0,9
  fd: 0,46
  rated_kv: 25 м³/ч
