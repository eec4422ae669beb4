"""What is wrong with a user's input, and where."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from itertools import pairwise


@dataclass(frozen=True)
class Problem:
    """One fault. `field` is a path such as 'elements.2.length'; list positions count from 0."""

    file: str
    line: int | None
    field: str
    message: str
    column: str = ""  # where the file is a table and `line` is its row

    def __str__(self) -> str:
        place = self.file if self.line is None else f"{self.file}:{self.line}"
        column = f"column {self.column}" if self.column else ""
        return ": ".join(part for part in (place, column, self.field, self.message) if part)


class DossierError(ValueError):
    """Bad input. `problems` holds every fault found, file by file in the order of their lines."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        found = list(problems)
        files = list(dict.fromkeys(problem.file for problem in found))
        self.problems = tuple(sorted(found, key=lambda problem: (files.index(problem.file), problem.line or 0)))
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def refusal(file: object, message: str) -> DossierError:
    """For a fault of a file as a whole."""
    return DossierError([Problem(str(file), None, "", message)])


class FieldErrors(ValueError):
    """Raised by a validator to blame fields below the one that it checks."""

    def __init__(self, messages: dict[str, str]) -> None:
        super().__init__(messages)
        self.messages = messages  # by relative path


def require_both_or_neither(model: object, first: str, second: str) -> None:
    for absent, present in ((first, second), (second, first)):
        if getattr(model, absent) is None and getattr(model, present) is not None:
            raise FieldErrors({absent: f"is required along with {present}; give both or neither"})


def unless_rising(path: str, numbers: Sequence[float]) -> dict[str, str]:
    """A fault for each row that is not above the one before; `path` has {} for its position."""
    return {
        path.format(index): f"must be above {before:g}, the value in the row before"
        for index, (before, after) in enumerate(pairwise(numbers), 1)
        if after <= before
    }


def suggestion(word: str, choices: Iterable[str], most: int = 100) -> str:
    by_lower = {choice.lower(): choice for choice in choices}
    if close := get_close_matches(word.lower(), by_lower, n=1):
        return f"did you mean '{by_lower[close[0]]}'?"
    return f"choose from: {', '.join([*by_lower.values()][:most])}" + ", …" * (len(by_lower) > most)


def os_reason(error: OSError) -> str:
    return (error.strerror or str(error)).lower()


def write_failure(error: OSError) -> str:
    return f"{error.filename}: cannot be written: {os_reason(error)}" if error.filename else str(error)
