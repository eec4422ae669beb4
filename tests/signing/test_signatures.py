"""`sign` and `verify`."""

import base64
import datetime
import logging
import subprocess

import pypdfium2
import pytest
from click.testing import CliRunner
from PIL import ImageChops
from pyhanko.pdf_utils import generic
from pyhanko.sign import fields

import raschet
from raschet.cli import main
from tests.support.authority import PASSWORD, Authority, days
from tests.support.dossiers import write
from tests.support.office import (
    NAMES,
    ROLES,
    gost_signature,
    judged,
    needs,
    paint,
    sign,
    signed_elsewhere,
    small_dossier,
    updated,
)
from tests.support.pages import MM

ONE = ("checked",)


def test_four_signatures_in_order(office, run, tmp_path):
    pdf = office.report(tmp_path)
    found = raschet.verify(pdf, trust=[office.authority.file])
    assert found.status == "intact"
    assert [(one.role, one.signer, one.intact, one.trusted) for one in found.signatures] == [
        (role, name, True, True) for role, name in NAMES.items()
    ]
    assert all(abs(one.time - days(0)) < datetime.timedelta(hours=1) for one in found.signatures)
    assert b"/ETSI.CAdES.detached" in pdf.read_bytes()

    half = run("verify", office.report(tmp_path, 2))
    assert half.exit_code == 0
    for words in ("Проверяющий", "intact, trust not checked", "approved      not signed", "trust was not checked"):
        assert words in half.stdout


def test_each_stamp_fills_its_own_cell_and_nothing_else(office, tmp_path):
    def second_sheet(signatures):
        pdf = pypdfium2.PdfDocument(office.report(tmp_path, signatures).read_bytes())
        pdf.init_forms()
        return pdf[1].render(8 / MM, grayscale=True).to_pil()

    for count, top in enumerate((267, 272, 282, 287)):
        box = ImageChops.difference(second_sheet(count), second_sheet(count + 1)).getbbox()
        left, upper, right, lower = (edge / 8 for edge in box)
        assert 59.9 < left < 64 < 71 < right < 75.1
        assert top - 0.1 < upper < lower - 2.5 < top + 2.6


@needs("pdfsig", "-v")
def test_poppler_accepts_them(office, tmp_path):
    output = subprocess.run(["pdfsig", "-nocert", office.report(tmp_path)], capture_output=True, text=True).stdout
    assert output.count("Signature is Valid") == 4


@pytest.mark.parametrize(
    ("signatures", "roles", "role", "key", "message"),
    [
        (0, ROLES, "checked", {}, "as 'developed' first"),
        (2, ROLES, "developed", {}, "already signed"),
        (0, ONE, "developed", {}, "has no place for 'developed'"),
        (0, ONE, "checked", {"valid": (-30, -1)}, "expired on"),
        (0, ONE, "checked", {"valid": (1, 30)}, "not valid until"),
        (0, ONE, "checked", {"use": "key_agreement"}, "not for signing"),
    ],
)
def test_a_refusal_leaves_the_file(office, tmp_path, signatures, roles, role, key, message):
    before = (pdf := office.report(tmp_path, signatures, roles=roles)).read_bytes()
    result = sign(pdf, role, office.authority.key_file("Проверяющий", **key))
    assert (result.exit_code, message in result.stderr) == (2, True), result.output
    assert (pdf.read_bytes(), list(tmp_path.iterdir())) == (before, [pdf])


def test_the_password_is_asked_for_and_shown_nowhere(office, tmp_path, caplog):
    before = (pdf := office.report(tmp_path, 0, roles=ONE)).read_bytes()
    caplog.set_level(logging.INFO)
    wrong = sign(pdf, "checked", office.keys["checked"], password="не то слово")
    assert (wrong.exit_code, "password is wrong" in wrong.stderr, pdf.read_bytes()) == (2, True, before)
    arguments = ["sign", str(pdf), "--role", "checked", "--key", str(office.keys["approved"])]
    right = CliRunner().invoke(main, arguments, input=f"{PASSWORD}\n")
    assert (right.exit_code, "the title block names 'Проверяющий'" in right.stderr) == (0, True)
    assert "слово" not in wrong.output + right.output + caplog.text


def swap_attachment(writer):
    reference = writer.root["/Names"]["/EmbeddedFiles"]["/Names"][1]["/EF"].raw_get("/F")
    content = generic.StreamObject(stream_data=reference.get_object().data + b"\n# the same numbers")
    writer.objects[reference.generation, reference.idnum] = content


@pytest.mark.parametrize("change", [paint, swap_attachment])
@pytest.mark.sweep
def test_an_update_after_or_between_signatures(office, run, tmp_path, change):
    after = run("verify", updated(office.report(tmp_path), change), "--trust", office.authority.file)
    assert (after.exit_code, "approved: the document was changed after this signature" in after.stdout) == (1, True)

    between = updated(office.report(tmp_path, 1), change)
    assert "fails `raschet verify`" in sign(between, "checked", office.keys["checked"]).stderr
    found = judged(signed_elsewhere(between, office.keys["checked"], "checked"))
    assert ([one.intact for one in found.checks], len(found.faults)) == ([False, True], 1)


def test_a_flipped_byte_anywhere(office, run, tmp_path):
    content = (pdf := office.report(tmp_path, roles=ONE)).read_bytes()
    padding = content.rindex(b"0000>")
    for at in (*range(0, content.rindex(b"/Contents"), 4001), padding, len(content) - 40):
        pdf.write_bytes(content[:at] + bytes([content[at] ^ 1]) + content[at + 1 :])
        assert judged(pdf).faults, at
    for damaged in (content + b"\n% more", content[:900] + b"?" + content[901:], b"?" + content[1:]):
        pdf.write_bytes(damaged)
        assert run("verify", pdf).exit_code == 1


def test_a_foreign_authority_and_no_signature_at_all(office, run, tmp_path):
    namesake = Authority(tmp_path).file
    result = run("verify", office.report(tmp_path, roles=ONE), "--trust", namesake)
    assert (result.exit_code, "intact, NOT TRUSTED" in result.stdout) == (1, True)
    assert raschet.verify(office.report(tmp_path, 0, roles=ONE), trust=office.authority.file).status == "untrusted"
    assert "holds no certificate" in run("verify", "report.pdf", "--trust", office.keys["checked"]).stderr


def test_roles_filled_out_of_order_by_another_program(office, tmp_path):
    pdf = signed_elsewhere(office.report(tmp_path, 1), office.keys["approved"], "approved")
    assert raschet.verify(pdf).alterations == (
        f"it was signed as developed, approved; its order is {', '.join(ROLES)}",
    )


@pytest.mark.parametrize("box", [(100, 400, 400, 500), (170.08, 14.17, 212.6, 28.35)])
def test_a_signature_field_may_not_cover_the_page(office, tmp_path, box):
    spec = fields.SigFieldSpec("checked", on_page=1, box=box)
    pdf = signed_elsewhere(
        office.report(tmp_path, 0, roles=ONE), office.keys["checked"], "checked", new_field_spec=spec
    )
    assert raschet.verify(pdf).alterations == ("sheet 2 has a comment, a stamp or a field laid over it",)


@pytest.mark.sweep
def test_only_long_term_data_outlives_the_certificate(office, tmp_path):
    authority, roles = office.authority, ("developed", "approved")
    lasting, stamped = office.report(tmp_path, 0, "a.pdf", roles), office.report(tmp_path, 0, "b.pdf", ONE)
    with authority.online() as url:
        options = "--tsa", url, "--ltv", "--trust", authority.file
        revoked = sign(lasting, "developed", authority.key_file("Разработчик", url=url, is_revoked=True), *options)
        assert (revoked.exit_code, "was not signed" in revoked.stderr) == (2, True)
        for role in roles:
            assert sign(lasting, role, authority.key_file(NAMES[role], url=url), *options).exit_code == 0
        assert sign(stamped, "checked", office.keys["checked"], "--tsa", url).exit_code == 0
    assert raschet.verify(lasting, trust=[authority.file]).status == "intact"
    for pdf, moment, trusted in (
        (lasting, days(3000), [True, True]),
        (stamped, None, [True]),
        (stamped, days(3000), [False]),
    ):
        found = judged(pdf, authority.file, moment)
        assert ([one.trusted for one in found.checks], found.faults) == (trusted, [])
        assert found.checks[0].is_time_stamped

    before = (pdf := office.report(tmp_path, 0, roles=ONE)).read_bytes()
    assert "was not signed" in sign(pdf, "checked", office.keys["checked"], "--tsa", url).stderr  # it is off now
    assert pdf.read_bytes() == before


@needs("openssl", "engine", "gost")
def test_a_detached_gost_signature(office, run, tmp_path, monkeypatch):
    pdf, signature = office.report(tmp_path, 0, roles=ONE), tmp_path / "report.pdf.sig"
    own = gost_signature(tmp_path, pdf, signature.name)
    der = signature.read_bytes()
    pem = b"-----BEGIN CMS-----\r\n" + base64.encodebytes(der) + b"-----END CMS-----\r\n"
    for form in (base64.b64encode(der), pem, der):
        signature.write_bytes(form)
        assert [(one.signer, one.intact, one.trusted) for one in judged(pdf, own).checks] == [("Подписант", True, True)]
    assert [judged(pdf, *trust).checks[0].trusted for trust in ([], [office.authority.file], [own, days(99)])] == [
        None,
        False,
        False,
    ]
    assert "must come last" in sign(pdf, "checked", office.keys["checked"]).stderr

    with monkeypatch.context() as patch:
        patch.setenv("OPENSSL_ENGINES", str(tmp_path))
        result = run("verify", pdf, "--trust", own)
    assert (result.exit_code, "sig was not checked: it needs OpenSSL with its GOST engine" in result.stdout) == (
        1,
        True,
    )

    pdf.write_bytes(pdf.read_bytes() + b"\n")
    assert judged(pdf, own).faults == ["report.pdf.sig: it does not match the file"]
    signature.write_bytes(der[:200])
    assert judged(pdf).faults == ["report.pdf.sig: it is no CMS signature"]


@pytest.mark.parametrize("is_detached", [False, True])
def test_build_never_overwrites_a_signed_pdf(office, run, tmp_path, is_detached):
    (tmp_path / "outputs").mkdir()
    before = (pdf := office.report(tmp_path / "outputs", 0 if is_detached else 1, "valve.pdf", ONE)).read_bytes()
    if is_detached:
        pdf.with_suffix(".pdf.sig").write_bytes(b"")
    dossier = write(tmp_path, small_dossier(roles=ONE))
    assert [run("build", dossier, *check).stdout.split()[0] for check in ([], ["--check"])] == ["signed"] * 2
    forced = run("build", dossier, "--force")
    write(tmp_path, small_dossier(roles=ONE, zeta=3))
    for result in (forced, run("build", dossier)):
        assert (result.exit_code, "raschet archive add" in result.stderr) == (2, True)
    with pytest.raises(raschet.DossierError, match="is signed"):
        raschet.build(dossier, "outputs", formats=["html"])
    assert pdf.read_bytes() == before
