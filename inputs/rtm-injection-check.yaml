# Выбор серийного клапана для линии впрыска: его характеристика и материалы проверяются.
# Каталог условный.
format: 1
method: rtm-valve

document:
  designation: АБВГ.000000.012 РР
  product: Клапан впрыска серийный
  organization: Наименование организации
  year: 2026

task: verify
medium: water
service: injection
pipe_diameter: 50 мм
valve:
  type: single-seat
  characteristic:
    type: linear

duty:
  type: line
  flow: 12000 кг/ч
  min_flow: 2400 кг/ч
  start_pressure: 29,65 МПа
  end_pressure: 26,1 МПа
  rise: 19 м
  temperature: 265 °C
  line:
    diameter: 45 мм
    length: 50 м
    friction_factor: 0,03
    resistances:
      - name: Задвижка и обратный клапан
        zeta: 3,5
      - name: Отводы
        zeta: 2,5
  nozzle:
    area: 2,88 см²
    discharge_coefficient: 0,8

characteristic:
  plant: injection

catalogue:
  - name: Клапан односедельный 20-4
    dn: 20 мм
    kvs: 4 м³/ч
  - name: Клапан односедельный 20-5,5
    dn: 20 мм
    kvs: 5,5 м³/ч
  - name: Клапан односедельный 32-6,3
    dn: 32 мм
    kvs: 6,3 м³/ч
  - name: Клапан односедельный 40-10
    dn: 40 мм
    kvs: 10 м³/ч

materials:
  - part: Корпус
    name: Сталь 12Х18Н10Т
  - part: Седло
    name: Наплавка ЦН-6
  - part: Плунжер
    name: Наплавка ЦН-12
