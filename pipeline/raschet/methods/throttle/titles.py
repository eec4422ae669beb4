"""What its results and choices are called."""

from raschet.hydraulics.characteristics import NAMES
from raschet.methods.common.labels import PHASE_NAMES, kinds_of
from raschet.methods.common.throttle_resistance import AUTHORS
from raschet.methods.throttle.model import Throttle
from raschet.methods.titles import Title

LABELS = (
    kinds_of(Throttle, "element")
    | PHASE_NAMES
    | NAMES
    | {
        "channel": "сечение канала",
        "passage": "проходное сечение",
    }
)
_CORRELATIONS = {key: f"по {author}" for key, author in AUTHORS.items()} | {
    "wuest": "по Вюсту",
    "idelchik": "по Идельчику",
    "known": "по заданному значению",
}
TITLES = {
    "correlation": Title("correlations", "расчетные зависимости", _CORRELATIONS),
    "correlation_zeta": Title("resistance, by correlation", "коэффициент сопротивления по каждой зависимости"),
    "correlation_kv": Title("capacity, by correlation", "пропускная способность по каждой зависимости"),
    "zeta": Title("resistance at the channel"),
    "kv": Title("capacity"),
    "spread": Title("spread of the correlations"),
    "tolerance": Title("relative tolerance", "относительная погрешность оценки"),
    "kv_rounded": Title("capacity, rounded"),
    "kv_tolerance": Title("absolute tolerance"),
    "discharge_coefficient": Title("discharge coefficient at the channel"),
    "passage_zeta": Title("resistance at the passage"),
    "passage_discharge_coefficient": Title("discharge coefficient at the passage"),
    "equivalent_length": Title("length of pipe with the same resistance"),
    "reynolds": Title("Reynolds number in the passage"),
    "drop": Title("drop across the element"),
    "stage_drop": Title("drop across each stage"),
    "ge": Title("geometric factor"),
    "required_ge": Title("required geometric factor"),
    "ge_mismatch": Title("departure of the capacity from the required one"),
    "pressure_ratio": Title("pressure ratio"),
    "choking_ratio": Title("pressure ratio at the greatest flow", "отношение давлений при наибольшем расходе"),
    "critical_ratio": Title("critical ratio of a converging nozzle"),
    "laval_ratio": Title("critical ratio of a Laval nozzle"),
    "mass_flow": Title("mass flow"),
    "choked_flow": Title("choked flow of an ideal nozzle of the same throat", "критический расход идеального сопла"),
    "flow_mismatch": Title("departure of the flow from the required one"),
    "bore": Title("bore that was found"),
    "choked": Title("the flow is choked", "критический режим течения"),
    "elliptic_share": Title("share of the critical flow, by the ellipse"),
    "elliptic_flow": Title("mass flow, by the ellipse", "массовый расход по эллиптической зависимости"),
    "gate_opening": Title("openings of the gate", "степень открытия задвижки"),
    "gate_zeta": Title("resistance, by opening", "коэффициент сопротивления задвижки при каждом открытии"),
    "gate_kv": Title("capacity, by opening", "пропускная способность задвижки при каждом открытии"),
    "curve_travel": Title("relative travel, along the characteristic"),
    "curve_share": Title("share of the capacity, along the characteristic"),
    "curve_kv": Title("capacity, along the characteristic", "пропускная способность в точках характеристики"),
    "curve_zeta": Title("resistance, along the characteristic", "коэффициент сопротивления в точках характеристики"),
}
