"""Whether a report is what its own dossier gives."""

import tempfile
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

from raschet.building import running
from raschet.building.attachments import extract, lacking, read_attachments
from raschet.building.stamps import digest
from raschet.dossier.errors import DossierError, refusal
from raschet.dossier.files import DOSSIER_NAME, MAX_DOSSIER_MEGABYTES, RECORD_NAME, read_or_refuse
from raschet.dossier.quantities.measured import CV_PER_KV, M3_H_PER_GPM
from raschet.dossier.sharing.source import Source
from raschet.dossier.yaml.tree import parse
from raschet.record.reading import read_record
from raschet.record.record import Check, Input, NewerFormat, Record, pictures_of
from raschet.sheet.closing import this_program
from raschet.sheet.units import with_unit
from raschet.system.messages import Message, Worded, reason, verbatim
from raschet.verification.consistency import contradictions, is_same, meaning_of
from raschet.verification.pages import PageCheck, PagesCompared

_MOST_NAMED = 10
_PAGE_NOTES = {
    "pictures": Message("pages compared with the record, as text and as pictures"),
    "text": Message("pages compared with the record as text only: each character, its place and its ink"),
    "nothing": Message("pages not compared"),
}


class Caution(Message):
    """A note that whoever files the report should see too."""

    def __new__(cls, note: Message) -> Self:
        return super().__new__(cls, "{note}", note=note)


@dataclass(frozen=True)
class ContentCheck:
    record: Record | None
    alterations: tuple[str, ...]
    differences: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    pages_compared: PagesCompared = "nothing"


def check_content(path: Path, content: bytes, signed_fields: Collection[str], *, is_vouched_for: bool) -> ContentCheck:
    """`is_vouched_for` by a valid signature, whose signer answers for the wording.

    Raises DossierError for a file that is no report, and OSError where Pango is missing.
    """
    attachments = read_attachments(path, content)
    absent = [name for name in (RECORD_NAME, DOSSIER_NAME) if name not in attachments]
    if len(absent) == 2:
        raise lacking(path, RECORD_NAME)
    if absent:
        return ContentCheck(None, (Message("its attachment {name} is gone", name=absent[0]),))
    try:
        stored = read_record(attachments[RECORD_NAME])
    except NewerFormat as error:
        raise refusal(path, reason(error)) from None
    except ValueError as error:
        return ContentCheck(None, (reason(error),))
    is_same_program = stored.program == this_program()
    alterations = [*_file_alterations(stored, attachments), *contradictions(stored)]
    made_by = (
        Message("this version")
        if is_same_program
        else Message("another build, of version {version}", version=stored.program.version)
    )
    notes = [Message("made by {made_by}", made_by=made_by)]
    try:
        fresh = _recalculated(path, attachments)
    except DossierError as error:
        differences = _refusals(error)
    else:
        notes[0] += "; " + Message("{count} recorded numbers compared", count=len(stored.values))
        alterations += _input_alterations(stored, fresh)
        excused = _retired(stored, fresh) if is_vouched_for and not is_same_program else []
        differences = list(_differences(stored, fresh, excused))
        if excused:
            notes.append(Message("steps that this version no longer takes: {steps}", steps=_first_names(excused)))
        if is_same_program:
            differences = differences or list(_other_differences(stored.model_dump(), fresh.model_dump(), "record"))
        else:
            from raschet.verification.wording import rewordings

            reworded = rewordings(stored, fresh)
            if differences:  # then the same words with other numbers are no news
                differences += reworded.conclusion
            else:
                (notes if is_vouched_for else differences).extend(map(Caution, reworded.conclusion + reworded.numbers))
                notes += reworded.others
            notes += _novelties(stored, fresh)
    if is_same_program or alterations:  # then nothing else can explain them
        alterations, differences = alterations + differences, []
    pages = _check_pages(content, stored, attachments, signed_fields, is_same_program)
    notes[1:1] = [_PAGE_NOTES[pages.compared], *pages.notes]
    return ContentCheck(stored, (*alterations, *pages.findings), tuple(differences), tuple(notes), pages.compared)


def recalculation_differences(path: Path, attachments: dict[str, bytes], stored: Record) -> list[Message]:
    """The results and verdicts that this version would change."""
    try:
        fresh = _recalculated(path, attachments)
    except DossierError as error:
        return _refusals(error)
    return list(_differences(stored, fresh, _retired(stored, fresh), with_steps=False))


def _refusals(error: DossierError) -> list[Message]:
    return [
        Message("its dossier is refused: {field}: {message}", field=problem.field, message=problem.message)
        for problem in error.problems
    ]


def _recalculated(path: Path, attachments: dict[str, bytes]) -> Record:
    with tempfile.TemporaryDirectory() as folder:
        dossier = extract(path.with_name("report.pdf"), attachments, Path(folder))[0]
        own = parse(str(dossier), content := read_or_refuse(dossier, MAX_DOSSIER_MEGABYTES))
        if "extends" in own.lines:
            raise DossierError([own.problem("extends", Message("a report's dossier must stand alone"))])
        return running.calculate(running.load_from(Source(dossier, content, own, own)))


def _file_alterations(record: Record, attachments: dict[str, bytes]) -> Iterator[Message]:
    expected = {picture.file: picture.sha256 for picture in pictures_of(record)} | {**record.files}
    for name, sha256 in expected.items():
        if name not in attachments or digest(attachments[name]) != sha256:
            yield (
                Message("its attachment {name} is not the one in the record", name=name)
                if name in attachments
                else Message("its attachment {name} is gone", name=name)
            )
    yield from (
        Message("{name!r} was attached", name=name)
        for name in attachments
        if name not in (*expected, RECORD_NAME, DOSSIER_NAME)
    )


def _input_alterations(stored: Record, fresh: Record) -> Iterator[Message]:
    """Defaults are the program's, and may differ between versions."""
    for path in {**stored.inputs, **fresh.inputs}:
        was, now = (
            one if one and not one.is_default else None for one in (stored.inputs.get(path), fresh.inputs.get(path))
        )
        if (was and meaning_of(was)) != (now and meaning_of(now)) and not _was_cv_read_as_flow(stored, was, now):
            held, given = (with_unit(_text(one.value), one.unit) if one else Message("not given") for one in (was, now))
            yield Message(
                "the input {path} is {held} in the record, but {given} in the dossier",
                path=path,
                held=held,
                given=given,
            )
    if stored.document != fresh.document:
        yield Message("the record's title block is not the dossier's")


def _was_cv_read_as_flow(stored: Record, was: Input | None, now: Input | None) -> bool:
    """The first release, which gave no verdict, read a capacity in gpm as a flow. Its numbers then differ honestly."""
    if stored.verdict or not (was and now and isinstance(was.value, float) and isinstance(now.value, float)):
        return False
    return was.unit == now.unit == "m3/h" and is_same(was.value, now.value * CV_PER_KV * M3_H_PER_GPM)


def _retired(stored: Record, fresh: Record) -> list[str]:
    """Passed checks and intermediate values that this version lacks, or holds in another unit. No result is one."""
    made = {check.id for check in fresh.checks}
    checks = [check.id for check in stored.checks if check.passed and check.id not in made]
    units = {name: value.unit for name, value in fresh.values.items()}
    return [*checks, *(name for name, value in stored.values.items() if units.get(name) != value.unit)]


def _differences(
    stored: Record, fresh: Record, excused: Collection[str], *, with_steps: bool = True
) -> Iterator[Message]:
    """Results and verdicts first. What only the new version records is no difference, unless it is a failed check."""
    yield from (
        Message("check {id}: only this version makes it, and it fails: {summary}", id=check.id, summary=check.summary)
        for check in _new_checks(stored, fresh)
        if not check.passed
    )
    recalculated = _numbers(fresh, with_steps)
    for name, was in _numbers(stored, with_steps, excused).items():
        if not is_same(was, now := recalculated.get(name)):
            yield Message("{name}: recorded {was}, recalculated {now}", name=name, was=_text(was), now=_text(now))


def _new_checks(stored: Record, fresh: Record) -> list[Check]:
    known = {check.id for check in stored.checks}
    return [check for check in fresh.checks if check.id not in known]


def _novelties(stored: Record, fresh: Record) -> Iterator[Message]:
    for check in _new_checks(stored, fresh):
        if check.passed:
            yield Message(
                "check {id}: only this version makes it, and it passes: {summary}", id=check.id, summary=check.summary
            )
    if new := [name for name in fresh.results if name not in stored.results]:
        yield Message("results that only this version has: {new}", new=_first_names(new))
    if new := [name for name in fresh.values if name not in stored.values]:
        yield Message("values that only this version has: {new}", new=_first_names(new))


def _first_names(names: list[str]) -> str:
    return ", ".join(names[:_MOST_NAMED]) + ", …" * (len(names) > _MOST_NAMED)


def _numbers(record: Record, with_steps: bool, excused: Collection[str] = ()) -> dict[str, Any]:
    checks = (check for check in record.checks if check.id not in excused)
    numbers: dict[str, Any] = {Message("check {name}", name=check.id): check.passed for check in checks}
    numbers |= {Message("the verdict"): record.verdict} if record.verdict else {}
    for key, result in record.results.items():
        items = result.value if isinstance(result.value, tuple) else None
        named = {key: result.value} if items is None else {f"{key}.{at}": item for at, item in enumerate(items)}
        numbers |= {Message("result {name}", name=name): item for name, item in named.items()}
    steps = record.values.items() if with_steps else ()
    return numbers | {name: value.value for name, value in steps if name not in excused}


def _other_differences(stored: Any, fresh: Any, path: str) -> Iterator[Message]:
    """In the text, the tables and the figures' data."""
    if isinstance(stored, dict) and isinstance(fresh, dict):
        for key in stored | fresh:
            yield from _other_differences(stored.get(key), fresh.get(key), f"{path}.{key}")
    elif isinstance(stored, tuple) and isinstance(fresh, tuple) and len(stored) == len(fresh):
        for index, pair in enumerate(zip(stored, fresh, strict=True)):
            yield from _other_differences(*pair, f"{path}.{index}")
    elif not is_same(stored, fresh):
        yield Message(
            "{path}: recorded {stored}, recalculated {fresh}", path=path, stored=_text(stored), fresh=_text(fresh)
        )


def _text(item: object) -> Message:
    if isinstance(item, bool):
        return Worded(repr(item), "да" if item else "нет")
    if isinstance(item, float):
        return Message("{number:.12g}", number=item)
    return Message("nothing") if item is None else verbatim(repr(item)[:100])


def _check_pages(
    content: bytes, record: Record, files: dict[str, bytes], signed_fields: Collection[str], is_same_program: bool
) -> PageCheck:
    from raschet.building.rendering import PangoMissing, reprint
    from raschet.verification.pages.check import check_pages

    # A record or a page that was tampered with can raise anything.
    try:
        fresh = reprint(record, {picture.file: files[picture.file] for picture in pictures_of(record)})
    except (PangoMissing, MemoryError):
        raise
    except Exception:
        fresh = None
    try:
        return check_pages(content, fresh, record, files, signed_fields, is_same_program=is_same_program)
    except MemoryError:
        raise
    except Exception as error:
        return PageCheck(
            [
                Message(
                    "its pages cannot be compared with its record ({name}: {error})",
                    name=type(error).__name__,
                    error=error,
                )
            ],
            "nothing",
        )
