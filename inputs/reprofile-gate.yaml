# Новое окно шибера для равнопроцентной расходной характеристики. Данные условные.
format: 1
method: reprofile

document:
  designation: АБВГ.000000.021 РР
  product: Клапан шиберный
  organization: Наименование организации
  year: 2026

measured:
  - travel: 0 мм
    flow: 0 м³/ч
  - travel: 20 мм
    flow: 41 м³/ч
  - travel: 40 мм
    flow: 83 м³/ч
  - travel: 60 мм
    flow: 114 м³/ч
  - travel: 80 мм
    flow: 135 м³/ч
  - travel: 100 мм
    flow: 146 м³/ч

required:
  type: equal-percentage
  min_share: 0,1

target:
  type: gate
  profile:
    - travel: 0 мм
      width: 0 мм
    - travel: 3 мм
      width: 14 мм
    - travel: 10 мм
      width: 20 мм
    - travel: 90 мм
      width: 20 мм
    - travel: 97 мм
      width: 14 мм
    - travel: 100 мм
      width: 0 мм
