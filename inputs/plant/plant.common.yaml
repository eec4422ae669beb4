# Общее для всех расчетов станции. Сам этот файл не рассчитывается.
format: 1

document:
  organization: Наименование организации
  year: 2026
  signers:
    developed: {name: Разработчик}

values:
  deaerator_pressure: 0,5 МПа (изб)
  makeup_pressure: 1,2 МПа (изб)
  seat: 158 мм
