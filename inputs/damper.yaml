# Поворотная заслонка на природном газе по данным исходного расчета.
format: 1
method: damper

document:
  designation: АБВГ.000000.022 РР
  product: Заслонка поворотная регулирующая
  organization: Наименование организации
  year: 2026

gas:
  name: природный газ
  normal_density: 0,68 кг/м³
  base_temperature: 20 °C         # при ней и 101,325 кПа заданы плотность и расход
max_normal_flow: 400 м³/ч
flow_margin: 1,15
temperature: 20 °C
pipe_diameter: 100 мм
start_pressure: 20 кПа (изб)
end_pressure: 0 кПа (изб)
damper_share: 30 %                # доля перепада на заслонке при наибольшем расходе
design_angle: 65°
steps: 7                          # число точек характеристики
# Сопоставление с результатами из другого источника, здесь – из исходного расчета.
# reference:
#   - source: Пример расчета поворотной заслонки
#     result: effective_area
#     value: 9,01 см²
#     tolerance: 0,5 %
#   - result: diameter
#     value: 44 мм
#     tolerance: 0,5 мм
