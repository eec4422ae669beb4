"""How the deviation of a valve's gain is measured, and whether it is limited: clause 5.2.2."""

from dataclasses import dataclass

from raschet.hydraulics.sources import RTM
from raschet.methods.common.fitness.capacity import KVS
from raschet.methods.rtm_valve.characteristics.curve import Curve, FlowCurve
from raschet.methods.rtm_valve.characteristics.laws import LEAST_SHARE, SHARE
from raschet.methods.rtm_valve.characteristics.slopes import DEVIATION, REQUIRED_GAIN, VALVE_GAIN, GainRule
from raschet.methods.rtm_valve.duties.duty import Duty
from raschet.methods.rtm_valve.duties.single_path import MODULUS
from raschet.methods.rtm_valve.model.control import Characteristic
from raschet.methods.rtm_valve.sizing.capacity import KV_MAX, Size
from raschet.sheet.expression import root
from raschet.sheet.formula import Formula
from raschet.sheet.ledger import Value
from raschet.sheet.writer import Sheet

_TOLERANCE = DEVIATION.but(key="gain_tolerance", name="ΔK_доп", meaning="допустимое отклонение коэффициента усиления")
_used = SHARE.but(key="used_share", name="q_РО max", meaning="используемая доля пропускной способности", mark="′")
_own_modulus = MODULUS.but(key="valve_modulus", name="n_РО", meaning="модуль системы с полностью открытым клапаном")
_top = SHARE.but(key="top_share", name="q_РО max", meaning="максимальный расход в долях расхода через открытый клапан")
_bottom = SHARE.but(
    key="bottom_share", name="q_РО min", meaning="минимальный расход в долях расхода через открытый клапан"
)

_USED = Formula("used-share", _used, KV_MAX / KVS, RTM.formula(42))
_OWN_MODULUS = Formula("valve-modulus", _own_modulus, MODULUS / _used)
_TOP = Formula("top-share", _top, 1 / root(1 + (1 / _used**2 - 1) / (1 + _own_modulus**2)), RTM.appendix(10, 15))
_BOTTOM = Formula("bottom-share", _bottom, _top * LEAST_SHARE, RTM.formula(43))

_SOURCE = RTM.clause("5.2.2.5")
_PLAIN = Formula("gain-offset", DEVIATION, VALVE_GAIN - REQUIRED_GAIN)
# On the scale of the open valve's flow a linear characteristic keeps its gain, and an equal-percentage one does not.
_RESCALED = {
    "linear": Formula("gain-offset", DEVIATION, _top * VALVE_GAIN - REQUIRED_GAIN, _SOURCE),
    "equal-percentage": Formula("gain-offset", DEVIATION, _top * (VALVE_GAIN - REQUIRED_GAIN), _SOURCE),
}


@dataclass(frozen=True)
class GainLimit:
    rule: GainRule
    tolerance: Value | None  # None where the deviation is only reported


def find_gain_limit(
    sheet: Sheet, wanted: Characteristic | None, curve: Curve, duty: Duty, size: Size
) -> GainLimit | None:
    """None where there is no flow characteristic, and so no gain in flow."""
    if not (wanted and isinstance(curve, FlowCurve)):
        return None
    chokes = any(node.passage and node.passage.chokes for node in curve.working_nodes)
    if not (curve.modulus and duty.has_constant_system_drop and curve.shape in _RESCALED and not chokes):
        is_limited = "gain_tolerance" in wanted.model_fields_set
        return GainLimit(GainRule(_PLAIN, {}), sheet.given(_TOLERANCE, wanted.gain_tolerance) if is_limited else None)
    sheet.clause(
        "Вода течет при постоянном перепаде давления в системе и без критического расхода, поэтому ограничивается "
        "также отклонение коэффициента усиления ", RTM.clause("5.2.2"), ". При этом расход выражается в долях "
        "расхода через полностью открытый клапан.",
    )  # fmt: skip
    used = sheet.step(_USED, kv_max=size.kv_max, kvs=size.rated)
    modulus = sheet.step(_OWN_MODULUS, modulus=curve.modulus, used_share=used)
    top = sheet.step(_TOP, used_share=used, valve_modulus=modulus)
    if curve.start and curve.start.share:
        sheet.step(_BOTTOM, top_share=top, min_flow_share=curve.start.share)
    rule = GainRule(_RESCALED[curve.shape], {"top_share": top})
    return GainLimit(rule, sheet.given(_TOLERANCE, wanted.gain_tolerance))
