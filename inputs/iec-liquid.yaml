# Пропускная способность клапана по МЭК 60534-2-1.
# Отчет: raschet build <этот файл>
# Годятся и единицы США: psia, psig, gpm, in, °F, lb/h, lb/ft3, ft3/h, cP.
format: 1
method: iec-valve

document:
  designation: АБВГ.000000.015 РР
  product: Клапан регулирующий
  organization: Наименование организации
  year: 2026

fluid:
  phase: liquid                   # liquid, gas или steam
  name: вода при 90 °C
  density: 965,4 кг/м³
  vapour_pressure: 70,1 кПа
  critical_pressure: 22120 кПа
  kinematic_viscosity: 3,26e-7 м²/с   # или viscosity; без них течение считается турбулентным
  # Для газа: molar_mass, heat_capacity_ratio, temperature, compressibility.
  # Для пара: temperature; без нее пар насыщенный.
flow: 360 м³/ч                    # для газа можно normal_flow и base_temperature
inlet_pressure: 680 кПа
outlet_pressure: 220 кПа

valve:
  dn: 150 мм
  fl: 0,9
  fd: 0,46
  # xt: 0,7                       # для газа и пара
  rated_kv: 250 м³/ч              # если задана, выводы содержат заключение о ней
inlet_pipe_diameter: 200 мм
outlet_pipe_diameter: 200 мм
# nominal_pressure: 1,6 МПа       # если задано, сравнивается с давлением перед клапаном
