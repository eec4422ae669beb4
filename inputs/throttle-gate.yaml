# Шиберная задвижка на воздухе: сопротивление по открытию и расход.
format: 1
method: throttle

document:
  designation: АБВГ.000000.019 РР
  product: Задвижка шиберная
  organization: Наименование организации
  year: 2026

element:
  type: gate
  diameter: 80 мм
  opening: 0,4
  entry_zeta: 0,06

fluid:
  phase: gas
  molar_mass: 28,96 кг/кмоль
  heat_capacity_ratio: 1,4
  temperature: 20 °C
  inlet_pressure: 0,6 МПа
  outlet_pressure: 0,48 МПа
