# РТМ 108.711.02-79, приложение 13, пример 3: клапан в линии с постоянным перепадом.
format: 1
method: rtm-valve

document:
  designation: АБВГ.000000.007 РР
  product: Клапан впрыска
  organization: Наименование организации
  year: 2026

task: design
medium: water
service: injection
pipe_diameter: 50 мм
valve:
  type: gate
  dn: 50 мм

duty:
  type: line
  flow: 12000 кг/ч
  start_pressure: 29,65 МПа
  end_pressure: 26,1 МПа
  rise: 19 м
  temperature: 265 °C
  density: 805 кг/м³
  saturation_pressure: 5,1 МПа
  line:
    diameter: 45 мм
    length: 50 м
    friction_factor: 0,03
    resistances:
      - name: Все местные сопротивления линии
        zeta: 6
  nozzle:
    area: 2,88 см²
    discharge_coefficient: 0,8

characteristic:
  plant: injection

# Значения, напечатанные в примере.
reference:
  - source: РТМ 108.711.02–79, приложение 13, пример 3
    result: valve_drop
    value: 2,43 МПа
    tolerance: 2 %
  - result: kv_max
    value: 5,4 м³/ч
    tolerance: 2 %
  - result: area_max
    value: 1,15 см²
    tolerance: 2 %
  - result: modulus
    value: 0,63
    tolerance: 2 %
