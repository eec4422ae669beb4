"""What a method's results are called."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from raschet.record.record import Record, as_tuple


@dataclass(frozen=True)
class Title:
    """In Russian a number goes by what the report calls it. `russian` is for the rest, and for namesakes."""

    english: str
    russian: str = ""
    labels: Mapping[str, str] = field(default_factory=dict)  # of a result that is a word

    def russian_in(self, record: Record, key: str) -> str:
        ids = as_tuple(record.result_values.get(key, ()))
        return self.russian or (record.values[ids[0]].meaning if ids else key)
