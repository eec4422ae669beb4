# Ручной расчет газового клапана с его собственными промежуточными данными: λ = 0,176 и перепад 5000 Па.
# Исправленный расчет – в gas-valve.yaml.
format: 1
method: gas-valve

document:
  designation: АБВГ.000000.023 РР
  product: Клапан регулирующий газовый
  organization: Наименование организации
  year: 2026

gas:
  name: сухой природный газ
  normal_density: 0,6795 кг/м³
  base_temperature: 20 °C
  viscosity: 1,07e-5 Па·с
  compressibility: 0,93

max_normal_flow: 630 м³/ч
min_normal_flow: 200 м³/ч
temperature: 10 °C
network_drop: 5 кПа
end_pressure: 0 кПа (изб)

line:
  diameter: 100 мм
  length: 7 м
  friction_factor: 0,176
  density: 0,6795 кг/м³
  resistances:
    - name: Вход
      zeta: 0,5
    - name: Сужающее устройство
      zeta: 0,4
    - name: Поворот 45°
      zeta: 0,35
    - name: Конфузор горелки 30°
      zeta: 0,24

kv_margin: 1,2
catalogue:
  - name: Клапан двухседельный 25-10
    dn: 25 мм
    kvs: 10 м³/ч
  - name: Клапан двухседельный 40-25
    dn: 40 мм
    kvs: 25 м³/ч
  - name: Клапан двухседельный 50-40
    dn: 50 мм
    kvs: 40 м³/ч
  - name: Клапан двухседельный 80-100
    dn: 80 мм
    kvs: 100 м³/ч
  - name: Клапан двухседельный 100-160
    dn: 100 мм
    kvs: 160 м³/ч

# Значения, напечатанные в ручном расчете. До перепада на клапане он повторяется, а его Kv занижен втрое.
reference:
  - source: Ручной расчет регулирующего органа для природного газа
    result: velocity
    value: 22,29 м/с
    tolerance: 1 %
  - result: line_drop
    value: 2330,5 Па
    tolerance: 1 %
  - result: valve_drop
    value: 2670 Па
    tolerance: 1 %
  - result: kv_max
    value: 30,2 м³/ч
    tolerance: 2 %
  - result: kv_required
    value: 36 м³/ч
    tolerance: 2 %
