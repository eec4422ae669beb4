# Учебный пример: остальные виды участков, свой чертеж, требование к Kv и лист с изменением.
# Размеры и коэффициент сопротивления сетки условные.
format: 1
method: flow-path

document:
  designation: АБВГ.000000.014 РР
  product: Узел дроссельный угловой DN 100
  organization: Наименование организации
  city: Москва
  year: 2026
  litera: О
  inventory_number: 000014
  first_use: АБВГ.000000.014
  signers:
    developed: {name: Фамилия, date: 02.11.2026}
    checked: {name: Фамилия, date: 03.11.2026}
    norm_control: {name: Фамилия, date: 05.11.2026}
    approved: {name: Фамилия, position: Главный конструктор, date: 06.11.2026}
  drawings:
    - file: throttle-unit.svg
      caption: Схема установки узла
  revisions:
    - number: 1
      notice: АБВГ.1-2026
      date: 01.12.2026
      reason: Диаметр отверстия диафрагмы увеличен с 55 до 60 мм

condition: при чистой защитной сетке
nominal_diameter: 100 мм
friction_factor: 0,025
required_kv: 85 м³/ч

elements:
  - type: given
    name: Защитная сетка
    zeta: 1,2
    diameter: 100 мм
    source: Паспорт защитной сетки АБВГ.000000.015 ПС
  - type: straight
    name: Входной патрубок
    diameter: 100 мм
    length: 400 мм
  - type: orifice
    diameter: 100 мм
    bore: 60 мм
  - type: straight
    name: Камера
    diameter: 100 мм
    length: 250 мм
  - type: sudden-contraction
    inlet_diameter: 100 мм
    outlet_diameter: 80 мм
  - type: bend
    diameter: 80 мм
    radius: 120 мм
    angle: 80°
  - type: sudden-expansion
    inlet_diameter: 80 мм
    outlet_diameter: 100 мм
  - type: straight
    name: Выходной патрубок
    diameter: 100 мм
    length: 80 мм
