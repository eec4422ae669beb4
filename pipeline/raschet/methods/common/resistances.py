"""The local resistances of a pipe, as a dossier lists them."""

from collections.abc import Sequence

from raschet.dossier.fields import Model
from raschet.hydraulics.friction import LOCAL_LOSSES, LOCAL_SUM, LOCAL_ZETA
from raschet.methods.common.fields import ItemName, Zeta
from raschet.methods.common.input_tables import tabulate_inputs
from raschet.sheet.ledger import Value
from raschet.sheet.series import Words
from raschet.sheet.text import introduce
from raschet.sheet.writer import Sheet


class Resistance(Model):
    name: ItemName
    zeta: Zeta


def sum_resistances(sheet: Sheet, resistances: Sequence[Resistance], path: str) -> tuple[Value, list[Value]]:
    """The sum and its terms. `path` is the list's in the dossier."""
    zetas = []
    for number, resistance in enumerate(resistances, 1):
        with sheet.scope(f"resistance#{number}"):
            zetas.append(sheet.given(LOCAL_ZETA, resistance.zeta))
    if not zetas:
        sheet.assume("no-local-losses", "Местные сопротивления трубопровода не заданы и не учитываются.")
        return sheet.adopted(LOCAL_LOSSES, 0), []
    names = Words("Наименование", [resistance.name for resistance in resistances], 4, flush_left=True)
    tabulate_inputs(sheet, path, "Местные сопротивления", "Местные сопротивления трубопровода перечислены", names)
    sheet.clause(introduce(LOCAL_LOSSES), " составляет")
    return sheet.work(LOCAL_SUM, zeta=zetas), zetas
