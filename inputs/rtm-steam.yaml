# Регулирующий клапан для воды или пара по РТМ 108.711.02-79.
# Отчет: raschet build <этот файл>
# Давление абсолютное, если оно не помечено: 3,9 МПа (изб), 40 ати, 39 barg.
format: 1
method: rtm-valve

document:
  designation: АБВГ.000000.011 РР
  product: Клапан регулирующий паровой
  organization: Наименование организации
  year: 2026

task: verify                      # verify – выбор из каталога; design – новый клапан, без catalogue
medium: steam                     # water, saturated-water, steam, saturated-steam, water-steam
# service: feed                   # запас по расходу воды: feed, injection, heater-level, other
# flow_margin: 1,2                # или запас числом; для пара он по умолчанию 1,2
nominal_pressure: 10 МПа          # необязательно
pressure_ratings:                 # значения условные; без таблицы температура не учитывается
  - temperature: 200 °C
    pressure: 10 МПа
  - temperature: 425 °C
    pressure: 5 МПа
# limits:                         # свои пределы вместо принятых программой
#   outlet_mach: 0,4
pipe_diameter: 150 мм
outlet_pipe_diameter: 200 мм      # если отличается от pipe_diameter
# cross_check: iec                # добавляет расчет по МЭК 60534-2-1

valve:
  # gate, angle-needle, through-needle-a, through-needle-b, rotary-single-flow, rotary-double-flow,
  # cage-a, cage-b, single-seat, double-seat, ball, butterfly
  type: single-seat
  # km: 0,77                      # данные изготовителя вместо средних для типа; так же kc
  # discharge_coefficient: 0,8    # нужен для расчета площади проходного сечения
  characteristic:                 # какую характеристику клапан имеет
    type: equal-percentage        # linear, equal-percentage, butterfly, table
    start: 0,04

duty:
  type: points                    # есть еще line, а для воды – pump и two-paths
  points:
    - name: Номинальная нагрузка
      flow: 20 т/ч
      inlet_pressure: 3,9 МПа (изб)
      outlet_pressure: 2,7 МПа (изб)   # или drop
      temperature: 400 °C
    - name: Частичная нагрузка
      flow: 10 т/ч
      inlet_pressure: 4 МПа (изб)
      outlet_pressure: 2,3 МПа (изб)
      temperature: 395 °C
    - name: Наименьшая нагрузка
      flow: 2 т/ч
      inlet_pressure: 4,05 МПа (изб)
      outlet_pressure: 1,3 МПа (изб)
      temperature: 380 °C

# holds: inlet-pressure           # если клапан сам поддерживает flow, inlet-pressure или outlet-pressure
characteristic:                   # какая характеристика требуется; необязательно
  type: equal-percentage          # linear, equal-percentage, from-gain

# Каталог можно дать и файлом: catalogue: каталог.xlsx
catalogue:                        # типоразмеры условные; вместо kvs можно задать area; более широкий выход – outlet_dn
  - name: Клапан 80-63
    dn: 80 мм
    kvs: 63 м³/ч
  - name: Клапан 100-80
    dn: 100 мм
    kvs: 80 м³/ч
  - name: Клапан 125-125
    dn: 125 мм
    kvs: 125 м³/ч
