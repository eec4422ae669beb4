# РТМ 108.711.02-79, приложение 13, пример 1: клапан поддерживает расход при разных перепадах.
format: 1
method: rtm-valve

document:
  designation: АБВГ.000000.005 РР
  product: Клапан на линии вывода теплоносителя
  organization: Наименование организации
  year: 2026

description: >
  Клапан поддерживает постоянный расход теплоносителя при пуске и останове энергоблока,
  когда давление перед ним меняется в широких пределах.

task: design
medium: water
service: other
pipe_diameter: 100 мм
valve:
  type: cage-b
  inlet_velocity: 5 м/с
holds: flow
cross_check: iec

duty:
  type: points
  points:
    - name: Наименьший перепад
      flow: 60000 кг/ч
      inlet_pressure: 0,6 МПа
      drop: 0,2 МПа
      temperature: 55 °C
      density: 988 кг/м³
      saturation_pressure: 0,0157 МПа
    - name: Наибольший перепад
      flow: 60000 кг/ч
      inlet_pressure: 12,5 МПа
      drop: 8,8 МПа
      temperature: 55 °C
      density: 988 кг/м³
      saturation_pressure: 0,0157 МПа

# Значения, напечатанные в примере. Его Kv на 1 % ниже, чем дает формула (4).
reference:
  - source: РТМ 108.711.02–79, приложение 13, пример 1
    result: inlet_diameter
    value: 68,7 мм
    tolerance: 1 %
  - result: reducer_factor
    value: 0,981
    tolerance: 1 %
  - result: kv_max
    value: 47,2 м³/ч
    tolerance: 2 %
  - result: kv_min
    value: 7 м³/ч
    tolerance: 2 %
