"""Copies of the program, changed as later releases will be, judge the stored reports."""

import json
import shutil
import subprocess
import sys

import pytest

from tests.support.dossiers import ROOT
from tests.support.stored import CA, HONEST, RELEASED, SIGNED
from tests.support.sweeps import IS_THOROUGH

CHANGES = {
    "comment": [("version.py", 'VERSION = "', '# a comment\nVERSION = "')],
    "libraries": [("version.py", "found[1].strip()", 'found[1].strip() + ".1"')],
    "wording": [
        ("templates/report.html", "Содержание", "Оглавление"),
        ("report/eskd/style.py", "Список использованных источников", "Библиография"),
        ("templates/blocks.html", "Рисунок", "Рис."),
    ],
    "forms": [
        ("report/eskd/forms.py", "has_version=document.forms == 2023", "has_version=True"),
        ("report/eskd/forms.py", "else (2, 60, ", "else (2, 59, "),
    ],
    "style": [
        ("templates/report.css", "12pt/1.35", "13pt/1.5"),
        ("report/figures/canvas.py", "0.5 * PT_PER_MM", "0.7 * PT_PER_MM"),
    ],
    "formulas": [
        ("report/typeset/formulas.py", "in _merged(box.marks)", "in box.marks[::-1]"),
        ("report/typeset/notation.py", '"tan": "tg"', '"tan": "tan"'),
    ],
}  # fmt: skip
TAMPERED = {
    "tolerance-swapped": ("altered", "(350 ± 3500)"),
    "plus-made-minus": ("altered", "0,00675 − 0,05408"),
    "white-patch": ("altered", "cannot be seen"),
    "link-border": ("altered", "laid over it"),
    "conclusion-reworded": ("calculates-differently", "не обеспечена"),
}
SCRIPT = """
import json, sys, raschet
from raschet.cli import main
trust, signed, *reports = sys.argv[1:]
found = {file: raschet.verify(file, trust=[trust] * ("signed" in file)) for file in (signed, *reports)}
main(["archive", "add", "archive", signed, "--trust", trust], standalone_mode=False)
told = {file: [one.status, one.pages_compared, *one.alterations, *one.differences] for file, one in found.items()}
print(json.dumps(told))
"""


def judged_by(folder, changes, *reports):
    package = shutil.copytree(ROOT / "pipeline/raschet", folder / "raschet")
    shutil.copytree(ROOT / "templates", package / "templates")
    for file, old, new in changes:
        text = (package / file).read_text("utf-8")
        assert old in text, f"{file} has changed; simulate another change of that kind"
        (package / file).write_text(text.replace(old, new), "utf-8")
    done = subprocess.run(
        [sys.executable, "-c", SCRIPT, CA, SIGNED, *reports], cwd=folder, capture_output=True, text=True
    )
    assert "signed electronically" in done.stdout, done.stderr
    return json.loads(done.stdout.splitlines()[-1])


@pytest.mark.parametrize("kinds", [list(CHANGES), *[[kind] for kind in CHANGES] * IS_THOROUGH], ids="+".join)
def test_honest_reports_stay_unaltered_and_tampered_ones_are_found(tmp_path, kinds):
    honest = [*HONEST, RELEASED / "signed/long-term.pdf"] if IS_THOROUGH and len(kinds) > 1 else []
    tampered = {str(RELEASED / "tampered" / f"{name}.pdf"): expected for name, expected in TAMPERED.items()}
    found = judged_by(tmp_path, [change for kind in kinds for change in CHANGES[kind]], *honest, *tampered)
    for file in (SIGNED, *honest):
        status, compared, *findings = found[str(file)]
        is_signed = "signed" in str(file)  # then a conclusion in other words is only a note
        assert (status, bool(findings)) == (("intact", False) if is_signed else ("calculates-differently", True)), file
        assert compared == "text" or "wording" not in kinds
    for file, (status, words) in tampered.items():
        assert (found[file][0], words in " ".join(found[file][2:])) == (status, True), found[file]
