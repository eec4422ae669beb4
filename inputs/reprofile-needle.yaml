# Новый профиль плунжера по измеренной расходной характеристике. Данные условные.
# Отчет: raschet build <этот файл>
format: 1
method: reprofile

document:
  designation: АБВГ.000000.020 РР
  product: Клапан игольчатый
  organization: Наименование организации
  year: 2026

measured:                         # от закрытого клапана до полного хода
  - travel: 0 мм
    flow: 0 т/ч
  - travel: 5 мм
    flow: 6,2 т/ч
  - travel: 10 мм
    flow: 11,3 т/ч
  - travel: 15 мм
    flow: 15,1 т/ч
  - travel: 20 мм
    flow: 17,8 т/ч
  - travel: 25 мм
    flow: 19,7 т/ч
  - travel: 30 мм
    flow: 21 т/ч
  - travel: 35 мм
    flow: 21,9 т/ч
  - travel: 40 мм
    flow: 22,5 т/ч

required:
  type: linear                    # linear, equal-percentage (с min_share) или table (с points)

target:
  type: needle                    # needle, gate, area или linkage (с full_angle)
  seat_diameter: 30 мм
  profile:                        # радиус в плоскости седла; для gate – width, для area – area
    - travel: 0 мм
      radius: 15 мм
    - travel: 20 мм
      radius: 11,5 мм
    - travel: 40 мм
      radius: 7 мм

steps: 10
