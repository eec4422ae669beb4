# РТМ 108.711.02-79, приложение 13, пример 4: клапан за насосом.
format: 1
method: rtm-valve

document:
  designation: АБВГ.000000.008 РР
  product: Клапан питательный барабанного котла
  organization: Наименование организации
  year: 2026

task: design
medium: water
flow_margin: 1                    # задан сразу максимальный расход
pipe_diameter: 250 мм
valve:
  type: gate
  dn: 250 мм

duty:
  type: pump
  flow: 500 т/ч
  min_flow: 25 т/ч
  end_pressure: 13 МПа
  temperature: 230 °C
  density: 827 кг/м³
  saturation_pressure: 2,8 МПа
  pump_curve:
    - flow: 25 т/ч
      pressure: 21,8 МПа
    - flow: 50 т/ч
      pressure: 21,8 МПа
    - flow: 100 т/ч
      pressure: 21,8 МПа
    - flow: 150 т/ч
      pressure: 21,7 МПа
    - flow: 200 т/ч
      pressure: 21,6 МПа
    - flow: 250 т/ч
      pressure: 21,5 МПа
    - flow: 300 т/ч
      pressure: 21,1 МПа
    - flow: 350 т/ч
      pressure: 20,8 МПа
    - flow: 400 т/ч
      pressure: 20,5 МПа
    - flow: 450 т/ч
      pressure: 19,9 МПа
    - flow: 500 т/ч
      pressure: 19,25 МПа
  losses_before:
    - name: Питательная линия
      drop: 0,3 МПа
    - name: ПВД
      drop: 1,05 МПа
  losses_after:
    - name: Экономайзер
      drop: 0,8 МПа
    - name: Пароперегреватель
      drop: 2,2 МПа
    - name: Паропровод
      drop: 1 МПа

characteristic:
  plant: water-level

# Значения, напечатанные в примере. Его Kv на 1 % ниже, чем дает формула (4).
reference:
  - source: РТМ 108.711.02–79, приложение 13, пример 4
    result: kv_max
    value: 181,3 м³/ч
    tolerance: 2 %
  - result: modulus
    value: 2,44
    tolerance: 2 %
