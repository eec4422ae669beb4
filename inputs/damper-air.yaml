# Диаметр и рабочая характеристика поворотной заслонки.
# Отчет: raschet build <этот файл>
format: 1
method: damper

document:
  designation: АБВГ.000000.030 РР
  product: Заслонка поворотная воздушная
  organization: Наименование организации
  year: 2026

gas:
  name: воздух
  normal_density: 1,205 кг/м³
  heat_capacity_ratio: 1,4        # для скорости звука
  base_temperature: 20 °C         # при ней и 101,325 кПа заданы плотность и расход
max_normal_flow: 1500 м³/ч
flow_margin: 1,15
temperature: 20 °C
pipe_diameter: 200 мм
start_pressure: 6 кПа (изб)
end_pressure: 0 кПа (изб)
damper_share: 30 %                # доля перепада на заслонке при наибольшем расходе
design_angle: 65°
steps: 7                          # число точек характеристики
# linearity_tolerance: 10 %
# curve:                          # без нее заслонка считается однолопастной
#   - angle: 20°
#     area_ratio: 0,03            # эффективное сечение к площади условного прохода
