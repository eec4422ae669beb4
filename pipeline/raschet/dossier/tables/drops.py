"""A list may give the drop beside the outlet pressure or in its place, where a dossier takes just one of them."""

import re
from contextlib import suppress
from math import isclose

from raschet.dossier.quantities import kinds
from raschet.dossier.quantities.measured import absolute
from raschet.dossier.structure import slot_of
from raschet.dossier.tables.rows import Row
from raschet.dossier.tables.target import Target
from raschet.sheet.units import MPA_GAUGE
from raschet.system.messages import Message, reason

_ROUNDING = 0.03  # of the drop


def settle_drops(row: Row, target: Target) -> None:
    pressure, difference = (slot_of(kind).measures[0] for kind in (kinds.Pressure, kinds.Drop))
    for path in [path for path in row.worded if re.search(r"(?:^|\.)drop$", path) and row.values.get(path)]:
        inlet_path, outlet_path = (f"{path.removesuffix('drop')}{side}_pressure" for side in ("inlet", "outlet"))
        is_field = target.at(path) is not None
        typed_outlet = row.values.get(outlet_path)
        if is_field and not typed_outlet:
            continue
        typed_drop = row.values.pop(path)
        try:
            drop = difference.read(typed_drop).number
        except ValueError as error:
            row.refuse(path, reason(error))
            continue
        with suppress(ValueError):  # validation will say what is wrong with a pressure
            if not typed_outlet:
                row.values[outlet_path] = None  # never the dossier's
            inlet = pressure.read(row.values.get(inlet_path) or target.given(inlet_path))
            if not typed_outlet:
                mark = " (изб)" if inlet.unit == MPA_GAUGE else ""
                row.values[outlet_path] = f"{inlet.number - drop:.10g} МПа{mark}".replace(".", ",")
                row.places[outlet_path] = row.places[path]
            elif not isclose(left := absolute(inlet) - absolute(pressure.read(typed_outlet)), drop, rel_tol=_ROUNDING):
                row.refuse(
                    path, Message("the row's pressures differ by {left:.4g} MPa; mend one of the three", left=left)
                )
