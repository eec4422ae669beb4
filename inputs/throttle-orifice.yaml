# Сопротивление дроссельного элемента по опубликованным зависимостям.
# Отчет: raschet build <этот файл>
format: 1
method: throttle

document:
  designation: АБВГ.000000.018 РР
  product: Шайба дроссельная
  organization: Наименование организации
  year: 2026

# diameter – диаметр канала; остальные поля зависят от типа:
#   orifice           bore (без него подбирается по total_drop), slot_factor (для формулы Химицкого)
#   single-seat       passage_area, gap, hydraulic_diameter
#   venturi           passage_area, length, hydraulic_diameter
#   regulator-plug    то же и shape_factor
#   gate              opening, entry_zeta
#   perforated-cage   cage_diameter, hole_diameter, holes, pitch
#   known             zeta, discharge_coefficient или kv; passage_area
element:
  type: orifice
  diameter: 100 мм
  bore: 40 мм
friction_factor: 0,027            # необязательно: дает длину трубы с тем же сопротивлением

fluid:                            # необязательно; phase: liquid, gas или steam
  phase: liquid
  flow: 50 т/ч
  density: 998 кг/м³
  kinematic_viscosity: 1e-6 м²/с
  total_drop: 0,25 МПа            # перепад, который элемент делит со ступенями
  stages:
    - name: Первая решетка
      zeta: 1,5
      area: 15 см²
    - name: Вторая решетка
      zeta: 1,5
      area: 20 см²
