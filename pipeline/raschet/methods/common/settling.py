"""What a row of a valve list leaves unsaid: the kind of its steam, and the valve that its Kvs belongs to."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from raschet.dossier.choices import STEAM, chosen, stems
from raschet.dossier.quantities import kinds
from raschet.dossier.quantities.measured import absolute
from raschet.dossier.structure import slot_of
from raschet.dossier.tables.rows import Row
from raschet.dossier.yaml.tree import value_at
from raschet.hydraulics import steam_tables
from raschet.system.messages import Message

_ROUNDING = 2  # °C, by which a list may put saturated steam below its true temperature


def says_just_steam(row: Row, path: str) -> bool:
    return path in row.worded and bool(STEAM.fullmatch(stems(row.values.get(path) or "")))


def is_saturated(row: Row, path: str, states: Sequence[tuple[Any, dict[str, Any]]]) -> bool:
    """Each state is a pressure and the group that may hold a `temperature`. Saturated steam loses it."""
    if not states or not all(_is_saturated(pressure, group.get("temperature")) for pressure, group in states):
        return False
    temperatures = [group.pop("temperature", None) for _, group in states]
    if not any(temperatures):
        row.warn(path, Message("steam without a temperature is taken as saturated"))
    return True


def _is_saturated(pressure: Any, temperature: Any) -> bool:
    if temperature is None:
        return True
    with suppress(ValueError):  # validation or the calculation will say what is wrong
        inlet = absolute(slot_of(kinds.Pressure).measures[0].read(pressure))
        superheat = slot_of(kinds.Temperature).measures[0].read(
            temperature
        ).number - steam_tables.saturation_temperature(inlet)
        return -_ROUNDING <= superheat <= 0.5
    return False


def name_own_valve(data: dict[str, Any], row: Row, common: Mapping[str, Any]) -> None:
    """A row with a Kvs is a catalogue of one valve."""
    entry = value_at(data, "catalogue.0")
    if "catalogue" not in row.replaced or not isinstance(entry, dict):
        return
    if "valve.dn" in row.worded and "dn" not in entry:
        entry["dn"], row.places["catalogue.0.dn"] = data["valve"].pop("dn", None), row.places["valve.dn"]
    entry.setdefault("name", str(value_at(data, "document.product") or "Клапан")[:150])


def require_own_properties(row: Row, common: Mapping[str, Any], group: str, properties: Sequence[str]) -> None:
    """Another substance's name must not stand over the dossier's density."""
    name, other = row.values.get(path := f"{group}.name"), value_at(common, f"{group}.name")
    kept = [one for one in properties if value_at(common, f"{group}.{one}") and f"{group}.{one}" not in row.values]
    if not (name and kept and path in row.worded) or _is_same_substance(name, str(other or "")):
        return
    message = Message(
        "'{name}' would take the dossier's {fields}; add those columns", name=name, fields=", ".join(kept)
    )
    (row.refuse if other else row.warn)(path, message)


def require_own_gas(data: dict[str, Any], row: Row, common: Mapping[str, Any]) -> None:
    require_own_properties(row, common, "gas", ("normal_density",))


def _is_same_substance(name: str, other: str) -> bool:
    is_water = [chosen(one.partition(" при ")[0], ["water"], {}) == "water" for one in (name, other)]
    return all(is_water) or set(stems(name).split()) <= set(stems(other).split())
