"""Signatures, time stamps and certificates as other programs make them, and a computer without OpenSSL."""

import base64
import datetime
import io
import shutil
import subprocess

import pytest
from asn1crypto import x509
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.serialization import pkcs7, pkcs12
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign import fields, signers, timestamps
from pyhanko.sign.validation import DocumentSecurityStore
from pyhanko_certvalidator import ValidationContext

import raschet
from raschet.signing.signatures import read_certificates
from tests.support.authority import PASSWORD, Authority, days
from tests.support.office import cms_signature, gost_signature, judged, needs, paint, sign, signed_elsewhere, updated

ONE, TWO = ("checked",), ("developed", "approved")


@pytest.fixture
def no_openssl(monkeypatch, tmp_path):
    return lambda: monkeypatch.setenv("PATH", str(tmp_path))


def states(found):
    return [(one.role, one.intact, one.trusted) for one in found.checks]


def certificate_of(key):
    return pkcs12.load_key_and_certificates(key.read_bytes(), PASSWORD.encode())[1]


@pytest.mark.parametrize("is_rsa", [False, True])
@pytest.mark.parametrize("options", [["DetachedSignature"], ["DetachedSignature", "NoAttributes"], []])
def test_rsa_and_ec_need_no_openssl(office, tmp_path, no_openssl, is_rsa, options):
    pdf, key = office.report(tmp_path, 0, roles=ONE), office.authority.key_file("Проверяющий", is_rsa=is_rsa)
    cms_signature(pdf, "report.pdf.checked.sig", key, options=options, encoding="PEM" if is_rsa else "DER")
    no_openssl()
    assert states(judged(pdf, office.authority.file)) == [("checked", True, True)]
    assert states(judged(pdf)) == [("checked", True, None)]
    assert states(judged(pdf, Authority(tmp_path).file)) == [("checked", True, False)]
    assert states(judged(pdf, office.authority.file, days(400))) == [("checked", True, False)]
    pdf.write_bytes(pdf.read_bytes() + b"\n")
    assert states(judged(pdf, office.authority.file)) == [("checked", False, None)]


def test_another_files_signature_and_filing_without_openssl(office, run, tmp_path, no_openssl):
    pdf, other = office.report(tmp_path, 0, roles=ONE), office.report(tmp_path, 0, "other.pdf", TWO)
    cms_signature(other, "report.pdf.checked.sig", office.keys["checked"])
    no_openssl()
    result = run("verify", pdf, "--trust", office.authority.file)
    assert (result.exit_code, "does not match the file" in result.stdout) == (1, True)
    cms_signature(pdf, "report.pdf.checked.sig", office.keys["checked"])
    assert "signed electronically" in run("archive", "add", "a", pdf, "--trust", office.authority.file).stdout
    assert run("archive", "verify", "a").exit_code == 0


@needs("openssl", "engine", "gost")
def test_a_gost_signature_that_cannot_be_checked_is_no_pass(office, run, tmp_path, no_openssl):
    pdf = office.report(tmp_path, 0, roles=ONE)
    trust = gost_signature(tmp_path, pdf, "report.pdf.checked.sig")
    assert run("archive", "add", "a", pdf, "--trust", trust).exit_code == 0
    no_openssl()
    for command, status in ((["verify", pdf], 1), (["archive", "add", "b", pdf], 2), (["archive", "verify", "a"], 1)):
        result = run(*command)
        assert (result.exit_code, "needs OpenSSL with its GOST engine" in result.output) == (status, True)
        assert not any(word in result.output for word in ("sign it", "DAMAGED", "ALTERED"))


def test_every_signer_of_one_file_is_checked(office, tmp_path):
    pdf, stranger = office.report(tmp_path, 0, roles=ONE), Authority(tmp_path, "Чужой").key_file("Чужой")
    for second, trusted in ((office.keys["approved"], True), (stranger, False)):
        cms_signature(pdf, "report.sig", office.keys["checked"], second)
        assert states(judged(pdf, office.authority.file)) == [("", True, trusted)]


def test_a_cosigned_file_under_two_roles_and_a_neighbours_signature(office, tmp_path):
    pdf = office.report(tmp_path, 0, roles=TWO)
    both = cms_signature(pdf, "report.pdf.developed.sig", office.keys["developed"], office.keys["approved"])
    shutil.copy(both, tmp_path / "report.pdf.approved.sig")
    cms_signature(
        office.report(tmp_path, 0, "report.pdf.old.pdf", ONE), "report.pdf.old.pdf.sig", office.keys["checked"]
    )
    found = judged(pdf, office.authority.file)
    assert (states(found), found.notes) == ([(role, True, True) for role in TWO], [])


def test_a_signature_without_its_certificate(office, tmp_path):
    pdf, key = office.report(tmp_path, 0, roles=ONE), office.keys["checked"]
    signature = cms_signature(pdf, "report.pdf.sig", key, options=["DetachedSignature", "NoCerts"])
    (own := tmp_path / "own.cer").write_bytes(certificate_of(key).public_bytes(serialization.Encoding.DER))
    signature.write_bytes(base64.b64encode(signature.read_bytes()).decode().encode("utf-16"))
    assert [(one.signer, one.intact, one.trusted) for one in judged(pdf, own).checks] == [("Проверяющий", True, True)]
    assert states(judged(pdf, own, days(400))) == [("", True, False)]
    found = judged(pdf, office.authority.file)
    assert (found.faults, "give the signer's own with --trust" in found.unchecked[0]) == ([], True)


@pytest.mark.parametrize("encoding", ["DER", "PEM"])
def test_a_chain_in_a_p7b_file(office, tmp_path, encoding):
    chain = [Authority(tmp_path).certificate, office.authority.certificate]
    (file := tmp_path / "chain.p7b").write_bytes(
        pkcs7.serialize_certificates(chain, getattr(serialization.Encoding, encoding))
    )
    pdf = office.report(tmp_path, roles=ONE)
    assert states(judged(pdf, file)) == [("checked", True, True)]
    with pytest.raises(raschet.DossierError, match="holds no certificate"):
        read_certificates([cms_signature(pdf, "a.p7b", office.keys["checked"])])


def test_one_signature_under_several_roles(office, run, tmp_path):
    pdf = office.report(tmp_path, 0, roles=TWO)
    first = cms_signature(pdf, "report.pdf.developed.sig", office.keys["developed"])
    (tmp_path / "report.pdf.approved.sig").write_bytes(base64.b64encode(first.read_bytes()))
    for command, status in ((["verify", pdf], 1), (["archive", "add", "a", pdf], 2)):
        result = run(*command)
        assert (result.exit_code, "the same signature as report.pdf.developed.sig" in result.output) == (status, True)
    cms_signature(pdf, "report.pdf.approved.sig", office.keys["developed"])
    found = judged(pdf, office.authority.file)
    assert (found.distrust, found.notes) == (
        [],
        ["one signer, Разработчик, signed in several roles: developed, approved"],
    )


@needs("pdfsig", "-v")
@needs("certutil", "--build-flags")
def test_the_last_role_and_a_countersignature_by_pdfsig(office, run, tmp_path):
    file = office.authority.key_file("Утверждающий", is_rsa=True)
    key, certificate, _ = pkcs12.load_key_and_certificates(file.read_bytes(), PASSWORD.encode())
    locked = serialization.BestAvailableEncryption(b"x")
    (tmp_path / "key.p12").write_bytes(pkcs12.serialize_key_and_certificates(b"me", key, certificate, None, locked))
    office.report(tmp_path, 1, "a.pdf", TWO)
    for command in (
        "certutil -N -d sql:. --empty-password",
        "pk12util -i key.p12 -d sql:. -W x",
        "pdfsig -nssdir sql:. -nick me -sign approved a.pdf b.pdf",
        "pdfsig -nssdir sql:. -nick me -add-signature -new-signature-field-name client b.pdf c.pdf",
    ):
        subprocess.run(command.split(), check=True, capture_output=True)
    assert "signed electronically" in run("archive", "add", "a", "b.pdf", "--trust", office.authority.file).stdout
    found = judged(tmp_path / "c.pdf", office.authority.file)
    assert (states(found), found.faults) == ([(role, True, True) for role in (*TWO, "")], [])


def test_a_page_replaced_under_a_new_generation(office, tmp_path):
    """What is allowed to poppler for an empty appearance."""

    def reissue(writer):
        number = writer.find_page_for_modification(2)[0].get_object().raw_get("/Contents").idnum
        writer.objects[1, number] = generic.StreamObject(stream_data=b"")

    pdf = signed_elsewhere(office.report(tmp_path, 1, roles=TWO), office.keys["approved"], "approved")
    assert "orphaned generation" in judged(updated(pdf, reissue)).faults[0]


@pytest.mark.parametrize(
    ("box", "status"), [(None, "intact"), ((40, 100, 250, 150), "intact"), ((250, 460, 400, 510), "altered")]
)
def test_a_countersignature(office, run, tmp_path, box, status):
    spec = fields.SigFieldSpec("Заказчик", on_page=0, box=box)
    key = office.authority.key_file("Представитель")
    pdf = signed_elsewhere(office.report(tmp_path, roles=ONE), key, "Заказчик", new_field_spec=spec)
    result = run("verify", pdf, "--trust", office.authority.file)
    assert (result.exit_code, status in result.stdout.splitlines()[0].lower()) == (status != "intact", True)
    assert "countersignature 'Заказчик'  Представитель" in result.stdout
    assert ("what it shows was not checked" in result.stdout) == (bool(box) and status == "intact")


def test_a_countersignature_fills_no_role_and_stops_none(office, run, tmp_path):
    pdf = signed_elsewhere(office.report(tmp_path, 0, roles=ONE), office.keys["approved"], "Signature1")
    assert "lacks the signature of: checked" in run("archive", "add", "a", pdf).stderr
    assert sign(pdf, "checked", office.keys["checked"]).exit_code == 0
    assert run("archive", "add", "a", pdf).exit_code == run("archive", "verify", "a").exit_code == 0


def renewed(pdf, url, *authorities):
    roots = [x509.Certificate.load(der) for der in read_certificates([one.file for one in authorities])]
    stream = io.BytesIO(pdf.read_bytes())
    stamper = signers.PdfTimeStamper(timestamps.HTTPTimeStamper(url))
    stamper.update_archival_timestamp_chain(PdfFileReader(stream), ValidationContext(roots, allow_fetching=True))
    pdf.write_bytes(stream.getvalue())
    return pdf


def test_each_time_stamp_is_judged_as_of_the_next(office, tmp_path):
    authority, pdf = office.authority, office.report(tmp_path, 0, roles=ONE)
    with authority.online(stamps_for=500) as url, authority.online() as later:
        key = authority.key_file("Проверяющий", url=url)
        assert sign(pdf, "checked", key, "--tsa", url, "--ltv", "--trust", authority.file).exit_code == 0
        lapsed = shutil.copy(pdf, tmp_path / "lapsed.pdf")
        renewed(pdf, later, authority)
    assert raschet.verify(pdf, trust=authority.file).status == "intact"
    found = judged(pdf, authority.file, days(3000))
    assert (states(found), found.faults, found.distrust) == ([("checked", True, True)], [], [])
    assert len(judged(lapsed, authority.file, days(3000)).distrust) == 2
    assert judged(pdf, authority.file, days(8000) + datetime.timedelta(days=2)).distrust


def test_a_document_time_stamp_from_another_authority(office, run, tmp_path):
    pdf, stranger = office.report(tmp_path, roles=ONE), Authority(tmp_path, "Чужой")
    with stranger.online() as url:
        renewed(pdf, url, stranger, office.authority)
    result = run("verify", pdf, "--trust", office.authority.file)
    assert (result.exit_code, "by Служба штампов: its certificate is not from a trusted" in result.stdout) == (1, True)
    assert raschet.verify(pdf, trust=[office.authority.file, stranger.file]).status == "intact"


def test_validation_data_may_follow_the_last_signature_and_nothing_else(office, tmp_path):
    def add_certificate(writer):
        root = x509.Certificate.load(read_certificates([office.authority.file])[0])
        DocumentSecurityStore.supply_dss_in_writer(writer, None, certs=[root])

    pdf = updated(office.report(tmp_path, roles=ONE), add_certificate)
    found, content = judged(pdf, office.authority.file), pdf.read_bytes()
    assert (states(found), found.faults, "no signature covers it" in found.notes[0]) == (
        [("checked", True, True)],
        [],
        True,
    )
    assert "it was changed after its last signature" in judged(updated(pdf, paint)).faults
    pdf.write_bytes(content + b"\n% more")
    assert judged(pdf).faults
