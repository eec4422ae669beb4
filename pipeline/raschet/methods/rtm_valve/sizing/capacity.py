"""The maximum capacity: that of the fully open valve at the point which needs most."""

from dataclasses import dataclass

from raschet.hydraulics.capacity import KV
from raschet.hydraulics.reducers import ESTIMATE
from raschet.hydraulics.throttling import DROP
from raschet.methods.common.fittings import Fittings, Pipes, enter_fittings, has_fittings
from raschet.methods.rtm_valve.duties.duty import Duty, Point
from raschet.methods.rtm_valve.model.valves import CatalogueEntry
from raschet.methods.rtm_valve.sizing import fittings as fit
from raschet.methods.rtm_valve.sizing.coefficients import Coefficients
from raschet.methods.rtm_valve.sizing.regimes import Passage, pass_bare
from raschet.sheet.expression import Symbol
from raschet.sheet.ledger import CalculationError, Value
from raschet.sheet.text import capitalized, equals
from raschet.sheet.writer import Sheet
from raschet.system.messages import Message

KV_MAX = KV.but(key="kv_max", name="K_v max", meaning="требуемая максимальная пропускная способность")
PRELIMINARY = ESTIMATE.but(key="kv_preliminary", mark="′")
_SIZING_DROP = DROP.but(key="valve_drop", meaning="перепад давления на клапане в определяющей рабочей точке")


@dataclass(frozen=True)
class Need:
    """What a valve of one bore must pass."""

    point: Point
    passage: Passage
    fittings: Fittings | None


@dataclass(frozen=True)
class Size:
    need: Need
    kv_max: Value
    rated: Value  # the capacity of the valve itself when fully open
    bore: Value | None  # None where no valve of the catalogue holds
    entry: CatalogueEntry | None = None
    entry_path: str = ""


class Sizer:
    """Works the sizing points at full opening. Each is printed once, when it turns out to matter."""

    def __init__(self, duty: Duty, coefficients: Coefficients, pipes: Pipes, bare_result: Symbol) -> None:
        self.pipes = pipes
        self._coefficients, self._bare_result = coefficients, bare_result
        self._points = duty.sizing_points
        self._tried = [self._pass(Sheet.trial(), point) for point in self._points]
        self._printed: dict[str, Passage] = {}

    def without_fittings(self, sheet: Sheet) -> Need:
        point, _ = max(zip(self._points, self._tried, strict=True), key=lambda pair: pair[1].kv.number)
        return Need(point, self._bare(sheet, point), None)

    def governing(self, bore: Value) -> Point | None:
        """The point that needs most of a valve with reducers, or None if some point cannot pass them."""
        fittings = enter_fittings(Sheet.trial(), bore, self.pipes)
        assert fittings
        if not all(fit.can_pass(bare, fittings) for bare in self._tried):
            return None
        needed = [fit.pass_fitted(Sheet.trial(), bare, fittings, KV).kv.number for bare in self._tried]
        return self._points[needed.index(max(needed))]

    def with_fittings(self, sheet: Sheet, bore: Value, point: Point) -> Need:
        bare = self._bare(sheet, point)
        sheet.clause("Влияние переходных патрубков при ", equals(bore), is_title=True)
        with sheet.scope(f"dn[{bore.number:.12g}]"):
            fittings = enter_fittings(sheet, bore, self.pipes)
            assert fittings
            return Need(point, fit.pass_fitted(sheet, bare, fittings, KV_MAX), fittings)

    def has_printed(self, point: Point) -> bool:
        return point.key in self._printed

    def _bare(self, sheet: Sheet, point: Point) -> Passage:
        if not self.has_printed(point):
            if len(self._points) > 1:
                sheet.clause("Наибольшей пропускной способности требует ", point.label, ": ", point.state.summary, ".")
            else:
                sheet.clause(capitalized(point.label), ": ", point.state.summary, ".")
            if self._coefficients.rows:
                sheet.paragraph("Коэффициенты клапана берутся при его полном открытии.")
            with sheet.scope("sizing"), point.scope(sheet):
                self._printed[point.key] = self._pass(sheet, point)
        return self._printed[point.key]

    def _pass(self, sheet: Sheet, point: Point) -> Passage:
        return pass_bare(sheet, point.state, self._coefficients, self._coefficients.full_opening, self._bare_result)


def size_new_valve(sheet: Sheet, duty: Duty, coefficients: Coefficients, pipes: Pipes, bore: Value) -> Size:
    sheet.heading("Максимальная пропускная способность")
    if has_fittings(bore, pipes):
        sizer = Sizer(duty, coefficients, pipes, PRELIMINARY)
        point = sizer.governing(bore)
        if not point:
            raise CalculationError(
                Message(
                    "DN {bore:g} is too small for its reducers: at this flow they alone would take the whole drop; "
                    "take a larger dn",
                    bore=bore.number,
                )
                + (Message(", or a lower inlet_velocity") if bore.origin.kind == "table" else ""),
                "valve.dn",
            )
        need = sizer.with_fittings(sheet, bore, point)
    else:
        need = Sizer(duty, coefficients, pipes, KV_MAX).without_fittings(sheet)
        sheet.paragraph("Условные проходы клапана и трубопровода равны, и поправка на переходные патрубки не нужна.")
    kv_max = accept(sheet, need, pipes)
    sheet.result("dn", bore)
    return Size(need, kv_max, kv_max, bore)


def accept(sheet: Sheet, need: Need, pipes: Pipes) -> Value:
    """Check and publish the need of the bore that is finally taken. Returns the maximum capacity."""
    passage = need.passage
    if need.fittings:
        fit.check_fittings(sheet, passage, need.fittings, pipes)
    kv_max = sheet.alias(KV_MAX, passage.kv)
    sheet.result("valve_drop", sheet.alias(_SIZING_DROP, passage.state.drop))
    sheet.result("kv_preliminary", passage.bare.kv if passage.bare else kv_max)
    sheet.result("reducer_factor", passage.reducer_factor or 1.0)
    sheet.result("kv_max", kv_max)
    return kv_max
