"""The books and standards that formulas cite."""

from raschet.sheet.formula import Source

IDELCHIK_1975 = Source(
    "idelchik-1975",
    "Идельчик\u00a0И.\u00a0Е. Справочник по гидравлическим сопротивлениям. – М.: Машиностроение, 1975. – 559\u00a0с.",
)
IDELCHIK_3RD = Source("idelchik-3rd", "Idelchik\u00a0I.\u00a0E. Handbook of Hydraulic Resistance. – 3rd ed. – 1994.")
GOST_24856 = Source("gost-24856", "ГОСТ\u00a024856–2014. Арматура трубопроводная. Термины и определения.")
GOST_34437 = Source(
    "gost-34437",
    "ГОСТ\u00a034437–2018. Арматура трубопроводная. Методика экспериментального определения "
    "гидравлических и кавитационных характеристик.",
)
GOST_28338 = Source(
    "gost-28338", "ГОСТ\u00a028338–89. Соединения трубопроводов и арматура. Номинальные диаметры. Ряды."
)
RTM = Source(
    "rtm-108.711.02",
    "РТМ\u00a0108.711.02–79. Арматура энергетическая. Методы определения пропускной способности "
    "регулирующих органов и выбор оптимальной расходной характеристики.",
)
IF97 = Source(
    "iapws-if97",
    "IAPWS R7-97(2012). Revised Release on the IAPWS Industrial Formulation 1997 for the Thermodynamic "
    "Properties of Water and Steam.",
)
RESISTANCE_REVIEW = Source(
    "resistance-review",
    "О методах расчета гидравлического сопротивления регулирующих органов при транспортировании "
    "однокомпонентных сред / А.\u00a0Б.\u00a0Капранова, А.\u00a0Е.\u00a0Лебедев, А.\u00a0М.\u00a0Мельцер и\u00a0др.",
)
ALTSHUL = Source("altshul", "Альтшуль\u00a0А.\u00a0Д. Гидравлические сопротивления. – М.: Недра, 1970. – 216\u00a0с.")
GLINKOV = Source(
    "glinkov",
    "Проектирование систем контроля и автоматического регулирования металлургических процессов / "
    "Г.\u00a0М.\u00a0Глинков, В.\u00a0А.\u00a0Маковский, М.\u00a0Р.\u00a0Шапировский и\u00a0др. – "
    "М.: Металлургия, 1986. – 352\u00a0с.",
)
IEC = Source(
    "iec-60534-2-1",
    "IEC\u00a060534-2-1:2011. Industrial-process control valves. Part 2-1: Flow capacity. Sizing equations for "
    "fluid flow under installed conditions.",
)
CRANE = Source(
    "crane-410", "Flow of Fluids Through Valves, Fittings and Pipe. Technical Paper No.\u00a0410. – Crane Co."
)


def standard_named(designation: str) -> Source | None:
    def plain(text: str) -> str:
        return "".join(text.split()).replace("–", "-")

    standards = (GOST_24856, GOST_34437, GOST_28338, RTM, IEC)
    return next((one for one in standards if plain(one.entry.partition(". ")[0]) == plain(designation)), None)
