"""The order in which a real valve is judged: its travel, its slope, and the standard characteristics."""

from collections.abc import Sequence

from raschet.hydraulics.capacity import KV
from raschet.hydraulics.throttling import AREA
from raschet.methods.rtm_valve.characteristics import judging
from raschet.methods.rtm_valve.characteristics.curve import Curve
from raschet.methods.rtm_valve.characteristics.gain_rule import find_gain_limit
from raschet.methods.rtm_valve.characteristics.slopes import Basis, Comparer, sample_curve
from raschet.methods.rtm_valve.discharge import Discharge
from raschet.methods.rtm_valve.duties.duty import Duty
from raschet.methods.rtm_valve.inherent import Characteristic
from raschet.methods.rtm_valve.model import RtmValve
from raschet.methods.rtm_valve.sizing.capacity import Size
from raschet.methods.rtm_valve.sizing.regimes import Passage
from raschet.sheet.ledger import CalculationError, Value
from raschet.sheet.writer import Sheet
from raschet.system.messages import Message


def basis_of(own: Characteristic | None, size: Size, discharge: Discharge | None, full_area: Value | None) -> Basis:
    if not (own and own.is_of_area):
        return Basis(KV, size.rated, float)
    if not (discharge and full_area):
        message = Message("is required to judge a characteristic of area; add it, or give discharge_curve")
        raise CalculationError(message, "valve.discharge_coefficient")

    def area_at(kv: float) -> float:
        trial = Sheet.trial()
        return discharge.opening_for(trial, trial.solved(KV, kv), full_area).area.number

    return Basis(AREA, full_area, area_at)


def judge_valve(
    sheet: Sheet,
    valve: RtmValve,
    duty: Duty,
    size: Size,
    passages: Sequence[Passage],
    curve: Curve | None,
    own: Characteristic | None,
    basis: Basis,
) -> list[Comparer]:
    """Returns the valve's own characteristic as compared or, if it has none, the standard ones."""
    sheet.heading("Проверка характеристики клапана")
    if own:
        needed = [node.kv.number for node in curve.working_nodes] if curve else [one.kv.number for one in passages]
        judging.find_working_travel(sheet, own, basis, min(needed), max(needed))
    if not curve:
        return []
    judging.state_method(sheet, has_start=bool(curve.start))
    limit = find_gain_limit(sheet, valve.characteristic, curve, duty, size)
    samples = sample_curve(curve)
    comparer = Comparer(own, basis, samples, limit.rule if limit else None) if own else None
    if comparer and comparer.slopes:
        judging.judge_slopes(sheet, comparer, limit)
    standards = judging.compare_standards(sheet, Basis(KV, size.rated, float), samples, limit, own)
    return [comparer] if comparer else standards
