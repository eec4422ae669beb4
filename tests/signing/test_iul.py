import hashlib
import subprocess

import pytest

from raschet.signing.iul import CHECKSUMS
from tests.support.office import needs
from tests.support.pages import ink_outside, page_texts, squeezed

ONE = ("checked",)


@pytest.mark.parametrize(
    ("name", "message", "known"),
    [
        ("crc32", b"123456789", "cbf43926"),
        ("md5", b"abc", "900150983cd24fb0d6963f7d28e17f72"),
        ("gost", b"0123456789" * 6 + b"012", "9d151eefd8590b89daa6ba6cb74af9275dd051026bb149a452fd84e5e57b5500"),
    ],
)
def test_the_standards_own_examples(name, message, known):
    assert CHECKSUMS[name][1](message) == known


@needs("openssl", "engine", "gost")
@pytest.mark.parametrize("size", [0, 64, 4096, 5001])
def test_gost_agrees_with_openssl(size):
    content = (b"\xff" * 200 + bytes(range(256)) * 20)[:size]
    done = subprocess.run(["openssl", "dgst", "-engine", "gost", "-md_gost12_256"], input=content, capture_output=True)
    assert CHECKSUMS["gost"][1](content) == done.stdout.split()[-1].decode()


def test_the_sheet(office, run, tmp_path):
    first, second = office.report(tmp_path, 0, "<i>.pdf"), office.report(tmp_path, 0, "б.pdf", ONE, change=1, zeta=3)
    for _ in range(2):
        assert run("iul", first, second, "--checksum", "md5", "--checksum", "SHA256").exit_code == 0
    sheet = (tmp_path / "<i>-УЛ.pdf").read_bytes()
    text = squeezed(" ".join(page_texts(sheet)))
    for pdf in (first, second):
        for words in (pdf.name, str(pdf.stat().st_size), hashlib.sha256(pdf.read_bytes()).hexdigest().upper()):
            assert words in text
    assert ("АБВГ.001РР-УЛ" in text, text.count("Проверил"), text.count("Утвердил")) == (True, 2, 1)
    assert (
        ink_outside(
            sheet,
            lambda _: [
                (0, 0, 20.6, 297),
                (0, 0, 210, 5.6),
                (204.4, 0, 210, 297),
                (0, 276, 210, 297),
                (24, 14, 201, 268),
            ],
        )
        == {}
    )
    assert "already exists" in run("iul", first, "-o", second).stderr
