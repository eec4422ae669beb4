# РТМ 108.711.02-79, приложение 13, пример 5: клапан создает перекос между двумя трактами.
format: 1
method: rtm-valve

document:
  designation: АБВГ.000000.009 РР
  product: Клапан питательный прямоточного котла
  organization: Наименование организации
  year: 2026

task: design
medium: water
flow_margin: 1
pipe_diameter: 250 мм
valve:
  type: gate
  dn: 250 мм

duty:
  type: two-paths
  flow: 1000 т/ч
  end_pressure: 24 МПа
  temperature: 265 °C
  density: 806,4 кг/м³
  saturation_pressure: 5,1 МПа
  first_path_drop: 6,9 МПа
  second_path_drop: 6,4 МПа
  open_valve_drop: 0,5 МПа
  travel_range: 0,35
  skews:
    - -15 т/ч
    - -5 т/ч
    - 0 т/ч
    - 5 т/ч
    - 15 т/ч
    - 25 т/ч
    - 35 т/ч
    - 50 т/ч

characteristic:
  type: linear

# Значения, напечатанные в примере. Перекос и три последних Kv в нем ошибочны, и отчет это показывает.
reference:
  - source: РТМ 108.711.02–79, приложение 13, пример 5
    result: natural_skew
    value: -16,8 т/ч
    tolerance: 2 %
  - result: kv_max
    value: 249 м³/ч
    tolerance: 2 %
  - result: point_kv
    value:
      - 233,6 м³/ч
      - 190,8 м³/ч
      - 174,3 м³/ч
      - 162,4 м³/ч
      - 144,4 м³/ч
      - 112,1 м³/ч
      - 95,2 м³/ч
      - 77,5 м³/ч
    tolerance: 2 %
