# РТМ 108.711.02-79, приложение 13, пример 6: клапан держит давление, пока вода переходит в пар.
format: 1
method: rtm-valve

document:
  designation: АБВГ.000000.010 РР
  product: Клапан дроссельный Др-1
  organization: Наименование организации
  year: 2026

description: >
  Клапан стоит перед встроенным сепаратором прямоточного котла и при растопке поддерживает
  перед собой сверхкритическое давление.

task: design
medium: water-steam
flow_margin: 1
pipe_diameter: 150 мм
valve:
  type: gate
  dn: 150 мм
  km: 0,74
holds: inlet-pressure

duty:
  type: points
  points:
    - flow: 270 т/ч
      inlet_pressure: 25 МПа
      outlet_pressure: 1,5 МПа
      temperature: 210 °C
    - flow: 270 т/ч
      inlet_pressure: 25 МПа
      outlet_pressure: 2 МПа
      temperature: 240 °C
    - flow: 270 т/ч
      inlet_pressure: 25 МПа
      outlet_pressure: 2,4 МПа
      temperature: 260 °C
    - flow: 270 т/ч
      inlet_pressure: 25 МПа
      outlet_pressure: 2,7 МПа
      temperature: 280 °C
    - flow: 270 т/ч
      inlet_pressure: 25 МПа
      outlet_pressure: 3 МПа
      temperature: 300 °C
    - flow: 270 т/ч
      inlet_pressure: 25 МПа
      outlet_pressure: 3,5 МПа
      temperature: 320 °C
    - flow: 270 т/ч
      inlet_pressure: 25 МПа
      outlet_pressure: 3,8 МПа
      temperature: 340 °C
    - flow: 270 т/ч
      inlet_pressure: 25 МПа
      outlet_pressure: 4,2 МПа
      temperature: 360 °C
    - flow: 270 т/ч
      inlet_pressure: 25 МПа
      outlet_pressure: 4,5 МПа
      temperature: 380 °C
    - flow: 270 т/ч
      inlet_pressure: 25 МПа
      outlet_pressure: 6 МПа
      temperature: 400 °C
    - flow: 540 т/ч
      inlet_pressure: 26 МПа
      outlet_pressure: 8 МПа
      temperature: 420 °C
    - flow: 540 т/ч
      inlet_pressure: 26 МПа
      outlet_pressure: 10 МПа
      temperature: 430 °C
    - flow: 540 т/ч
      inlet_pressure: 26 МПа
      outlet_pressure: 13 МПа
      temperature: 440 °C
    - flow: 540 т/ч
      inlet_pressure: 26 МПа
      outlet_pressure: 23 МПа
      temperature: 450 °C

# Значения, напечатанные в примере. Его Kv на 1 % ниже, чем дает формула (4).
reference:
  - source: РТМ 108.711.02–79, приложение 13, пример 6
    result: kv_max
    value: 307 м³/ч
    tolerance: 2 %
  - result: area_max
    value: 64,1 см²
    tolerance: 2 %
  - result: point_kv.0
    value: 21,8 м³/ч
    tolerance: 2 %
