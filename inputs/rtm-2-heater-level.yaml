# РТМ 108.711.02-79, приложение 13, пример 2: выбор клапана для вскипающего конденсата.
# Типоразмеры DN 80 и DN 150 в каталоге условные.
format: 1
method: rtm-valve

document:
  designation: АБВГ.000000.006 РР
  product: Клапан регулятора уровня в ПНД
  organization: Наименование организации
  year: 2026

task: verify
medium: water
service: heater-level
nominal_pressure: 2,5 МПа
pipe_diameter: 100 мм
valve:
  type: rotary-double-flow
  discharge_coefficient: 0,62

duty:
  type: points
  points:
    - flow: 70000 кг/ч
      inlet_pressure: 0,6 МПа
      outlet_pressure: 0,26 МПа
      temperature: 159 °C

catalogue:
  - name: Клапан поворотный DN 80
    dn: 80 мм
    area: 30 см²
  - name: Клапан поворотный DN 100
    dn: 100 мм
    area: 50 см²
  - name: Клапан поворотный DN 150
    dn: 150 мм
    area: 100 см²

# Значения, напечатанные в примере. Его Kv на 1 % ниже, чем дает формула (4).
reference:
  - source: РТМ 108.711.02–79, приложение 13, пример 2
    result: kv_max
    value: 149,5 м³/ч
    tolerance: 2 %
  - result: area_max
    value: 47,8 см²
    tolerance: 2 %
