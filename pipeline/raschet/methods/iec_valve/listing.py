"""Valve lists of `iec-valve`."""

from collections.abc import Mapping
from typing import Any

from raschet.dossier.choices import chosen
from raschet.dossier.tables.rows import Row
from raschet.dossier.yaml.tree import value_at
from raschet.methods.common.settling import is_saturated, require_own_properties, says_just_steam
from raschet.methods.listing import Listing
from raschet.system.messages import Message

_NAME = "fluid.name"
_NOT_STEAM = Message("is not steam, which the dossier is for; give such rows a dossier of their own")
_STEAMS = {"steam": "", "saturated-steam": "сухой насыщенный водяной пар"}


def _settle_fluid(data: dict[str, Any], row: Row, common: Mapping[str, Any]) -> None:
    kind = chosen(row.values.get(_NAME) or "", _STEAMS, _STEAMS)
    if _NAME not in row.worded or kind not in _STEAMS:
        require_own_properties(row, common, "fluid", ("density", "vapour_pressure", "molar_mass"))
        if _NAME in row.worded and chosen(str(value_at(data, "fluid.phase")), ["steam"], {}) == "steam":
            row.refuse(_NAME, _NOT_STEAM)
        return
    fluid = data["fluid"]
    if chosen(str(value_at(common, "fluid.phase")), ["steam"], {}) != "steam":
        fluid = data["fluid"] = {name: text for name, text in fluid.items() if f"fluid.{name}" in row.values}
    elif kind != "steam" and "fluid.temperature" not in row.values:
        fluid.pop("temperature", None)
    fluid["phase"] = "steam"
    del fluid["name"]
    if says_just_steam(row, _NAME) or (kind != "steam" and "temperature" in fluid):
        is_saturated(row, _NAME, [(data.get("inlet_pressure"), fluid)])
    elif kind == "steam" and "temperature" not in fluid:
        row.refuse("fluid.temperature", Message("is required; add it"))


LISTING = Listing(
    blank=(
        "Среда", "Расход, м³/ч", "Давление на входе, МПа (изб)", "Давление на выходе, МПа (изб)", "Температура, °C",
        "Плотность, кг/м³", "Давление насыщенных паров, кПа (абс)", "DN трубопровода", "DN клапана", "Kvy, м³/ч",
        "Ру, МПа",
    ),
    meanings={"medium": _NAME, "kvs": "valve.rated_kv", "pipe_diameter": "inlet_pipe_diameter"},
    settlings=(_settle_fluid,),
)  # fmt: skip
