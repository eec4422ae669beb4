# Регулирующий клапан в начале газовой линии.
# Отчет: raschet build <этот файл>
format: 1
method: gas-valve

document:
  designation: АБВГ.000000.013 РР
  product: Клапан регулирующий газовый
  organization: Наименование организации
  year: 2026

gas:
  name: сухой природный газ
  normal_density: 0,6795 кг/м³
  base_temperature: 20 °C         # при ней и 101,325 кПа заданы плотность и расходы
  viscosity: 1,07e-5 Па·с
  # compressibility: 0,93
max_normal_flow: 630 м³/ч
min_normal_flow: 200 м³/ч         # необязательно
temperature: 10 °C
network_drop: 0,5 кгс/см²         # на клапане и линии вместе
end_pressure: 0 кПа (изб)

line:
  diameter: 100 мм
  length: 7 м
  roughness: 0,5 мм               # или friction_factor
  resistances:                    # для рисунка каждому можно дать position: 2 м
    - name: Вход
      zeta: 0,5
    - name: Сужающее устройство
      zeta: 0,4
    - name: Поворот 45°
      zeta: 0,35
    - name: Конфузор горелки 30°
      zeta: 0,24

kv_margin: 1,2
# rangeability: 50                # Kvs клапана к наименьшему регулируемому Kv; по умолчанию 25
catalogue:                        # типоразмеры условные; без каталога Kvs берется из ряда R5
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
