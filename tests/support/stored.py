"""Reports that released versions made. They are never regenerated."""

import io

import pypdf

from tests.support.dossiers import ROOT

FIXTURES = ROOT / "tests" / "fixtures"
HONEST = sorted([*FIXTURES.glob("format-1/*.pdf"), *FIXTURES.glob("*/honest/*.pdf")])
RELEASED = FIXTURES / "f27ceed"
SMALL, SIGNED, CA = RELEASED / "honest/small.pdf", RELEASED / "signed/four-roles.pdf", RELEASED / "signed/ca.pem"


def attachments(content):
    return {name: files[0] for name, files in pypdf.PdfReader(io.BytesIO(content)).attachments.items()}
