"""Build a whole valve list, with its summary."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from raschet.batch.plan import Plan, plan_batch
from raschet.batch.rows import Outcome, build_valves
from raschet.batch.summary import summary_workbook
from raschet.dossier.errors import Problem, write_failure
from raschet.methods import method_named
from raschet.system.messages import Message, as_message
from raschet.system.storage import write_together
from raschet.system.workers import Progress, silently


@dataclass(frozen=True)
class BuiltList:
    rows: Sequence[Outcome]  # in the list's order
    remarks: Sequence[Problem]  # each once
    summary: Path | None  # None where it could not be written


def build_list(
    dossier: Path, table: Path, output: Path, formats: Collection[str], *, sheet: str | None = None, jobs: int = 1,
    progress: Progress = silently,
) -> BuiltList:  # fmt: skip
    """Raises DossierError for a fault of the dossier or the table as a whole."""
    plan = plan_batch(dossier, table, sheet)
    rows = progress(build_valves(plan.valves, output, formats, jobs), len(plan.valves))
    rows.sort(key=lambda outcome: outcome.valve.row.place.line or 0)
    remarks = list(dict.fromkeys(_remarks(plan, rows)))
    for designation, count in Counter(valve.designation for valve in plan.valves).items():
        if designation and count > 1:
            remarks.append(
                Problem(
                    str(table),
                    None,
                    "",
                    Message(
                        "warning: {count} rows have the designation '{designation}'",
                        count=count,
                        designation=designation,
                    ),
                )
            )
    summary = output / f"{table.stem}-summary.xlsx"
    try:
        write_together({summary: summary_workbook(rows, method_named(plan.method).headline)})
    except OSError as error:
        return BuiltList(rows, [*remarks, Problem("", None, "", write_failure(error))], None)
    return BuiltList(rows, remarks, summary)


def _remarks(plan: Plan, outcomes: Sequence[Outcome]) -> Iterator[Problem]:
    """A remark that every row has, and none of their cells explains, belongs to the dossier."""
    remarks = [[*outcome.errors, *outcome.warnings] for outcome in outcomes]
    shared = set.intersection(*({_unplaced(problem) for problem in row if not problem.column} for row in remarks))
    for outcome, row in zip(outcomes, remarks, strict=True):
        for problem in (*row, *outcome.failed_checks):
            is_common = len(outcomes) > 1 and problem.field and _unplaced(problem) in shared
            is_placed_at_row = problem.file == outcome.valve.row.place.file
            yield (
                plan.common.problem(problem.field, as_message(problem.message))
                if is_common and is_placed_at_row
                else problem
            )


def _unplaced(problem: Problem) -> Problem:
    return replace(problem, line=None)
