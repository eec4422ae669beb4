"""Water and steam through a control valve, by РТМ 108.711.02-79: the limits of the regimes, and the capacity."""

from raschet.hydraulics.capacity import KV
from raschet.hydraulics.sources import RTM
from raschet.sheet.expression import Expression, Symbol, constant, root
from raschet.sheet.formula import Formula
from raschet.sheet.units import CELSIUS, CM2, KG_H, KG_M3, M3_KG, MPA

FLOW = Symbol("flow", "G", "массовый расход", KG_H)
INLET = Symbol("inlet", "P_1", "абсолютное давление перед клапаном", MPA)
OUTLET = Symbol("outlet", "P_2", "абсолютное давление за клапаном", MPA)
DROP = Symbol("drop", "ΔP_РО", "перепад давления на клапане", MPA)
DESIGN_DROP = Symbol("design_drop", "ΔP_р", "расчетный перепад давления", MPA)
TEMPERATURE = Symbol("temperature", "t_1", "температура среды перед клапаном", CELSIUS)
DENSITY = Symbol("density", "ρ", "плотность среды", KG_M3)
SATURATION = Symbol("saturation", "P_нас", "давление насыщения при температуре воды", MPA)
VOLUME = Symbol("volume", "v_1", "удельный объем пара перед клапаном", M3_KG)
EXPONENT = Symbol("exponent", "k", "показатель адиабаты пара")
KC = Symbol("kc", "K_c", "коэффициент начала кавитации")
KM = Symbol("km", "K_m", "коэффициент критического расхода")
AREA = Symbol("area", "ω", "площадь регулируемого проходного сечения", CM2)
DISCHARGE = Symbol("discharge", "μ", "коэффициент расхода")

ONSET = Symbol("onset", "ΔP_кав", "перепад давления начала кавитации", MPA)
CHOKE = Symbol("choke", "ΔP_кав.max", "эффективный критический перепад давления", MPA)
CRITICAL = Symbol("critical", "ΔP_кр", "критический перепад давления", MPA)
EXPANSION = Symbol("expansion", "Y", "коэффициент расширения пара")
_ratio = Symbol(
    "pressure_ratio", "r", "отношение давления в сжатом сечении к давлению насыщения при критическом расходе"
)

HUNDREDTH = constant("1e-2")
AREA_CONSTANT = constant("5.04")
THERMODYNAMIC_CRITICAL = constant("22.115")  # MPa, as the РТМ has it


def choking_ratio(saturation: Expression, critical: Expression) -> Expression:
    return 0.96 - 0.28 * root(saturation / critical)


CAVITATION_ONSET = Formula("cavitation-onset", ONSET, KC * (INLET - SATURATION), RTM.formula(6))
PRESSURE_RATIO = Formula("pressure-ratio", _ratio, choking_ratio(SATURATION, THERMODYNAMIC_CRITICAL), RTM.formula(8))
CHOKING_DROP = Formula("choking-drop", CHOKE, KM * (INLET - _ratio * SATURATION), RTM.formula(7))
WATER_KV = Formula("water-kv", KV, HUNDREDTH * (FLOW / root(DENSITY * DESIGN_DROP)), RTM.formula(4, 9))

CRITICAL_DROP = Formula("critical-drop", CRITICAL, 0.6 * EXPONENT * KM * INLET, RTM.formula(21))
STEAM_EXPANSION = Formula("steam-expansion", EXPANSION, 1 - DESIGN_DROP / (3 * CRITICAL), RTM.formula(23))
STEAM_KV = Formula("steam-kv", KV, HUNDREDTH * (FLOW / EXPANSION) * root(VOLUME / DESIGN_DROP), RTM.formula(22))

KV_FROM_AREA = Formula("kv-from-area", KV, AREA_CONSTANT * DISCHARGE * AREA, RTM.appendix(2, 1))
AREA_FROM_KV = Formula("area-from-kv", AREA, KV / (AREA_CONSTANT * DISCHARGE), RTM.formula(15))
