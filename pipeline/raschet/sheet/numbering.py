"""Number sections, clauses, formulas, tables, figures and sources in reading order."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from raschet.record.blocks import (
    Block,
    Clause,
    Equation,
    Figure,
    Heading,
    Reference,
    SourceSpan,
    Table,
    spans_of,
)
from raschet.record.record import Section, SectionId

SECTION_TITLES: Mapping[SectionId, str] = {
    "task": "Задача расчета",
    "inputs": "Исходные данные",
    "assumptions": "Условия и допущения",
    "calculation": "Расчет",
    "results": "Результаты расчета",
    "conclusion": "Выводы",
}


def number_sections(
    blocks: Mapping[SectionId, Sequence[Block]], appendices: Sequence[Section] = ()
) -> tuple[Section, ...]:
    filled = [section for section in SECTION_TITLES if blocks.get(section)]
    sections = (
        Section(id=section, number=str(number), title=SECTION_TITLES[section], blocks=tuple(blocks[section]))
        for number, section in enumerate(filled, 1)
    )
    return tuple(
        one.model_copy(update={"blocks": tuple(_number_clauses(one.number, one.blocks))})
        for one in (*sections, *appendices)
    )


def _number_clauses(section: str, blocks: Sequence[Block]) -> Iterator[Block]:
    second = third = 0
    under_heading = False
    for block in blocks:
        under_heading = under_heading or isinstance(block, Heading)
        if isinstance(block, Clause) and under_heading:
            third += 1
            yield block.model_copy(update={"number": f"{section}.{second}.{third}"})
        elif isinstance(block, Clause | Heading):
            second, third = second + 1, 0
            yield block.model_copy(update={"number": f"{section}.{second}"})
        else:
            yield block


def number_targets(sections: Sequence[Section]) -> dict[str, str]:
    """The number of all that a reference can point at. Raises TypeError for a flaw in a method's text."""
    numbers: dict[str, str] = {}
    counts: Counter[str] = Counter()
    referred: set[str] = set()

    def assign(kind: str, key: str, prefix: str = "") -> None:
        if f"{kind}:{key}" in numbers:
            raise TypeError(f"{kind} '{key}' appears twice")
        counts[prefix + kind] += 1
        numbers[f"{kind}:{key}"] = f"{prefix}{counts[prefix + kind]}"

    previous = ""
    for section, block in ((one, block) for one in sections for block in one.blocks):
        referred.update(span.target for span in spans_of(block) if isinstance(span, Reference))
        if isinstance(block, Equation):
            assign("formula", block.formula)
        elif isinstance(block, Table | Figure):
            # A run of figures is referred to by its two ends, and one in an appendix may be in the author's words.
            is_named = f"{block.kind}:{block.id}" in referred or previous == block.kind == "figure"
            if not (is_named or section.is_appendix):
                raise TypeError(f"the text does not refer to {block.kind} '{block.id}' before it appears")
            assign(block.kind, block.id, f"{section.number}." * section.is_appendix)
        previous = block.kind
    for key in cited_sources(sections):
        assign("source", key)
    if dangling := referred - numbers.keys():
        raise TypeError(f"the text refers to {sorted(dangling)}, which never appear")
    return numbers


def cited_sources(sections: Sequence[Section]) -> dict[str, str]:
    """The entries of the list of sources, in the order of first citation."""
    spans = (span for section in sections for block in section.blocks for span in spans_of(block))
    return {span.key: span.entry for span in spans if isinstance(span, SourceSpan)}
