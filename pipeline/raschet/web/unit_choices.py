"""The units that the form offers for a bare number. Any other that a dossier accepts may be typed."""

from raschet.dossier.quantities.measured import MassOrVolumeFlow, Measured, PressureLevel

_PRESSURES = ("МПа", "кПа", "бар", "кгс/см²")
_USUAL = {
    "mm": ("мм", "м"),
    "m": ("м", "мм"),
    "cm2": ("см²", "мм²", "м²"),
    "MPa": (*_PRESSURES, "мм вод. ст."),
    "degC": ("°C", "К"),
    "Pa*s": ("Па·с", "сП"),
    "m2/s": ("м²/с", "сСт"),
}


def offered_units(measure: Measured) -> tuple[str, ...]:
    if isinstance(measure, PressureLevel):
        return tuple(f"{unit} ({mark})" for mark in ("абс", "изб") for unit in _PRESSURES)
    if isinstance(measure, MassOrVolumeFlow):
        return "т/ч", "кг/ч", "кг/с", "м³/ч"
    if measure.is_normal and measure.unit.key == "m3/h":
        return ("нм³/ч",)
    return _USUAL.get(measure.unit.key, (measure.unit.label,) if measure.unit.label else ())
