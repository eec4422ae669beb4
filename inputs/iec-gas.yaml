# Газ по МЭК 60534-2-1; исходные данные в единицах США.
# Пропускной способности клапану хватает, но газ выходил бы из него со скоростью звука, и отчет это показывает.
format: 1
method: iec-valve

document:
  designation: АБВГ.000000.016 РР
  product: Клапан регулирующий для углекислого газа
  organization: Наименование организации
  year: 2026

fluid:
  phase: gas
  name: диоксид углерода
  molar_mass: 44,01 lb/lbmol
  heat_capacity_ratio: 1,3
  compressibility: 0,991
  temperature: 320 °F
  viscosity: 0,0212 cP
normal_flow: 141800 ft3/h
base_temperature: 60 °F
inlet_pressure: 84 psig
outlet_pressure: 21,6 psig

valve:
  dn: 2 in
  fl: 0,85
  fd: 0,42
  xt: 0,6
inlet_pipe_diameter: 3 in
outlet_pipe_diameter: 4 in
