"""The `batch` command."""

import sys
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

import click

from raschet import api
from raschet.cli.options import existing_file, format_option, jobs_option, output_option, strict_option
from raschet.cli.terminal import BAD_INPUT, CHECK_FAILED, bad_input_exits, print_error, progress
from raschet.dossier.errors import Problem
from raschet.methods import method_named
from raschet.system.storage import write_together

if TYPE_CHECKING:
    from raschet.batch.plan import Plan
    from raschet.batch.rows import Outcome


@click.command()
@click.argument("dossier", type=existing_file)
@click.argument("table", type=existing_file)
@output_option
@format_option
@jobs_option
@click.option("--sheet", metavar="NAME", help="The workbook's sheet, where several hold a list.")
@strict_option
def batch(
    dossier: Path, table: Path, output: Path, formats: Sequence[api.Format], jobs: int, sheet: str | None, strict: bool
) -> None:
    """Write a dossier, a record and a report for each row of a valve list, and a summary.

    TABLE is an .xlsx or CSV file. Each column is a field of DOSSIER, such as 'duty.flow, t/h'.
    """
    from raschet.batch.plan import plan_batch
    from raschet.batch.rows import build_valves
    from raschet.batch.summary import summary_workbook

    with bad_input_exits():
        plan = plan_batch(dossier, table, sheet)
        outcomes = progress(build_valves(plan.valves, output, formats, jobs), len(plan.valves), "valve")
        outcomes.sort(key=lambda outcome: outcome.valve.row.place.line or 0)
        _report(plan, outcomes)
        for designation, count in Counter(valve.designation for valve in plan.valves).items():
            if designation and count > 1:
                print_error(f"{table}: warning: {count} rows have the designation '{designation}'")
        summary = output / f"{table.stem}-summary.xlsx"
        write_together({summary: summary_workbook(outcomes, method_named(plan.method).headline)})
    click.echo(summary)
    bad = sum(bool(outcome.errors) for outcome in outcomes)
    print_error(f"{len(outcomes) - bad} of {len(outcomes)} rows built")
    if bad or (strict and any(outcome.failed_checks for outcome in outcomes)):
        sys.exit(BAD_INPUT if bad else CHECK_FAILED)


def _report(plan: "Plan", outcomes: Sequence["Outcome"]) -> None:
    """A remark that every row has, and none of their cells explains, belongs to the dossier and is made once."""
    remarks = [[*outcome.errors, *outcome.warnings] for outcome in outcomes]
    shared = set.intersection(*({_unplaced(problem) for problem in row if not problem.column} for row in remarks))
    said: set[Problem] = set()
    for outcome, row in zip(outcomes, remarks, strict=True):
        for file in outcome.files:
            click.echo(file)
        for problem in (*row, *outcome.failed_checks):
            is_common = len(outcomes) > 1 and problem.field and _unplaced(problem) in shared
            if is_common and problem.file == outcome.valve.row.place.file:
                problem = plan.common.problem(problem.field, problem.message)
            if problem not in said:
                print_error(problem)
                said.add(problem)


def _unplaced(problem: Problem) -> Problem:
    return replace(problem, line=None)
