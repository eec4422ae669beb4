"""Results that are claimed elsewhere, to be compared with the calculation."""

from typing import Annotated

from pydantic import BeforeValidator, Field, WithJsonSchema

from raschet.dossier.fields import CLEANED, Model, Phrase

MAX_CLAIMS = 200

_Typed = Annotated[str, Field(max_length=100), CLEANED]  # its unit is known only once the result is
_ONE_OR_MANY = {"anyOf": [{"type": ["number", "string"]}, {"type": "array", "items": {"type": ["number", "string"]}}]}


class Claim(Model):
    source: Phrase | None = Field(None, title="Источник", description="That of the claim before if left out.")
    result: _Typed = Field(
        title="Результат", description="A key of the results, such as 'kv_max', or an item, 'point_kv.0'."
    )
    value: Annotated[
        tuple[_Typed, ...],
        Field(min_length=1, max_length=500),
        BeforeValidator(lambda typed: [typed] if isinstance(typed, str) else typed),
        WithJsonSchema(_ONE_OR_MANY),
    ] = Field(title="Значение по источнику", description="A list for a whole series.")
    tolerance: _Typed = Field(title="Допуск", description="In per cent of the result, or in the result's unit.")
