import errno
import itertools
import json
import os
import shutil
import subprocess
import unicodedata
from contextlib import suppress
from pathlib import Path, PureWindowsPath

import bagit
import pytest
from click.testing import CliRunner
from PIL import Image

import raschet
from raschet.archive import audit, bags, filing
from raschet.archive.store import Store, folder_of
from raschet.cli import main
from raschet.record import tree
from raschet.signing.signed_report import Report, verify
from tests.support.authority import Authority, days
from tests.support.dossiers import ROOT, write
from tests.support.office import cms_signature, gost_signature, needs, small_dossier

ONE = ("checked",)
FIRST, OTHER = "АБВГ.001 РР", "CON/1: 5 %"
REVISIONS = ({}, {"designation": OTHER}, {"change": 1, "zeta": 3})
forks = pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")


@pytest.fixture(scope="module")
def filled(office, tmp_path_factory):
    """An archive of three revisions, and its head after each."""
    folder, heads = tmp_path_factory.mktemp("filled"), []
    for fields in REVISIONS:
        pdf = office.report(folder, roles=ONE, **fields)
        result = CliRunner().invoke(
            main, ["archive", "add", f"{folder}/a", str(pdf), "--trust", str(office.authority.file)]
        )
        assert result.exit_code == 0, result.output
        heads.append(result.stdout.split()[-1])
    return folder / "a", heads


@pytest.fixture
def archive(filled, tmp_path):
    return Path(shutil.copytree(filled[0], tmp_path / "a"))


def snapshot(folder):
    return {path: path.read_bytes() for path in folder.glob("documents/**/*") if path.is_file()}


def test_each_revision_is_a_bag_that_other_tools_accept(archive, run):
    found = sorted(archive.glob("documents/*/*"))
    assert len(found) == 3
    for folder in found:
        bag = bagit.Bag(str(folder))
        bag.validate()
        assert bag.version_info == (1, 0)
        if shutil.which("sha256sum"):
            subprocess.run(
                ["sha256sum", "--quiet", "-c", "tagmanifest-sha256.txt", "manifest-sha256.txt"], cwd=folder, check=True
            )
    data = archive / folder_of(FIRST, 1) / "data"
    assert raschet.calculate(data / "dossier/dossier.yaml") == raschet.Record.from_json(
        (data / "record.json").read_bytes()
    )
    assert json.loads((data / "verification.json").read_bytes())["signatures"][0]["trusted"] is True
    assert [file.read_bytes().count(b"BEGIN CERT") for file in (data / "certificates").iterdir()] == [1, 1]
    assert run("archive", "verify", archive).exit_code == 0


def test_folder_names_are_safe_and_distinct():
    typed = [
        "А/1",
        "а/1",
        "А_1",
        "А:1",
        "CON",
        "nul.txt",
        "..",
        "...",
        "а ",
        "я" * 80,
        "я" * 79 + "ю",
        "5%",
        "\\\\?",
        "~",
    ]
    folders = [folder_of(designation, 0) for designation in typed]
    assert len({str(folder).casefold() for folder in folders}) == len(typed)
    for _, name, _ in (folder.parts for folder in folders):
        assert not set(name) & set('<>:"/\\|?*%')
        assert name[0] != "."
        assert len(name.encode()) < 96
        assert name.partition(".")[0].upper() not in ("CON", "NUL")
        assert PureWindowsPath(name).parts == (name,)


def test_the_same_file_again_and_other_content_under_its_number(office, archive, filled, run, tmp_path):
    before = snapshot(archive)
    again = run("archive", "add", archive, office.report(tmp_path, name="копия.pdf", roles=ONE))
    assert (again.exit_code, again.stdout.startswith("already filed"), again.stdout.split()[-1]) == (
        0,
        True,
        filled[1][-1],
    )
    Image.new("L", (9, 9)).save("scan.png")
    other = run("archive", "add", archive, office.report(tmp_path, 0, roles=ONE), "--scan", "scan.png")
    assert (other.exit_code, "already filed with other content" in other.stderr) == (2, True)
    assert snapshot(archive) == before


def test_it_wants_every_signature_or_a_scan(office, run, tmp_path):
    pdf = office.report(tmp_path, 1, roles=("developed", "approved"))
    assert "lacks the signature of: approved" in run("archive", "add", "a", pdf).stderr
    assert "is no scan" in run("archive", "add", "a", pdf, "--scan", pdf).stderr
    Image.new("L", (9, 9)).save("scan.jpeg")
    assert (
        "not from a trusted CA"
        in run("archive", "add", "a", pdf, "--scan", "scan.jpeg", "--trust", Authority(tmp_path, "Чужой").file).stderr
    )
    assert "neither an archive nor" in run("archive", "add", ".", pdf, "--scan", "scan.jpeg").stderr
    assert not (tmp_path / "a").exists()
    assert "signed on paper" in run("archive", "add", "a", pdf, "--scan", "scan.jpeg").stdout
    assert [
        entry["basis"] for entry in json.loads(run("archive", "list", "a", "--json", "--signer", "утвержд").stdout)
    ] == ["paper"]
    run("archive", "get", "a", FIRST, "-o", "out")
    assert (tmp_path / "out/report.scan.jpg").read_bytes() == (tmp_path / "scan.jpeg").read_bytes()
    assert run("archive", "verify", "a").exit_code == 0


@needs("openssl", "engine", "gost")
@pytest.mark.sweep
def test_a_gost_signature_named_for_its_role_and_a_drawing_with_an_awkward_name(run, tmp_path):
    data = small_dossier(roles=ONE)
    data["document"]["drawings"] = [{"file": "вид 50%.png", "caption": "Вид"}]
    Image.new("L", (9, 9)).save("вид 50%.png")
    pdf = raschet.build(write(tmp_path, data), ".").files[0]
    trust = gost_signature(tmp_path, pdf, "valve.pdf.checked.sig")
    assert "signed electronically" in run("archive", "add", "a", pdf, "--trust", trust).stdout
    bagit.Bag(str(tmp_path / "a" / folder_of(FIRST, 0))).validate()
    assert run("archive", "verify", "a").exit_code == run("archive", "get", "a", FIRST, "-o", "out").exit_code == 0
    for name in ("valve.pdf", "valve.pdf.checked.sig", "вид 50%.png"):
        assert (tmp_path / "out" / name).read_bytes() == (tmp_path / name).read_bytes()


@pytest.mark.parametrize(
    ("options", "changes"),
    [
        ([], [0, 0, 1]),
        (["--designation", "абвг"], [0, 1]),
        (["--product", "клап", "--signer", "проверяющий", "--method", "flow-path", "--since", "01.01.2026"], [0, 0, 1]),
        *(([option, "x"], []) for option in ("--product", "--signer", "--method")),
        (["--until", "2026-01-01"], []),
        (["--date", f"{days(0).astimezone():%d.%m.%Y}", "--designation", "con"], [0]),
    ],
)
def test_list(filled, run, options, changes):
    assert [
        entry["change"] for entry in json.loads(run("archive", "list", filled[0], "--json", *options).stdout)
    ] == changes
    assert len(run("archive", "list", filled[0], *options).stdout.splitlines()) == len(changes)


def test_show_and_get(office, filled, run, tmp_path):
    history = run("archive", "show", filled[0], FIRST.lower()).stdout
    for words in ("Change 0", "Change 1, notice 7-26: Новое седло", "elements.0.zeta  2 -> 3", "Проверяющий"):
        assert words in history
    for options, fields in ((["--change", "0"], {}), ([], REVISIONS[2])):
        assert (
            run("archive", "get", filled[0], FIRST, *options, "-o", out := tmp_path / str(len(options))).exit_code == 0
        )
        assert (out / "report.pdf").read_bytes() == office.report(tmp_path, roles=ONE, **fields).read_bytes()
    assert "already exists" in run("archive", "get", filled[0], FIRST, "-o", "2").stderr
    assert "only 0, 1" in run("archive", "get", filled[0], FIRST, "--change", "5").stderr
    assert f"did you mean '{FIRST}'" in run("archive", "show", filled[0], "АБВГ.002 РР").stderr
    assert "is not an archive" in run("archive", "list", tmp_path).stderr


def resealed(folder, edit):
    """As by someone who knows the format, and mends the bag's checksums afterwards."""
    edit(folder / "data")
    payload = {
        path.relative_to(folder / "data").as_posix(): path.read_bytes() for path in (folder / "data").rglob("*.*")
    }
    shutil.rmtree(folder)
    bags.write_bag(folder, payload, {})


def replace_in(path, old, new):
    assert old.encode() in path.read_bytes()
    path.write_bytes(path.read_bytes().replace(old.encode(), new.encode(), 1))


def change_the_pdf_and_its_entry(data):
    old = bags._digest(data / "report.pdf")
    replace_in(data / "report.pdf", "%PDF-1.7", "%PDF-1.6")
    replace_in(data / "entry.json", old, bags._digest(data / "report.pdf"))


@pytest.mark.parametrize(
    ("revision", "tamper", "message"),
    [
        (0, lambda bag: replace_in(bag / "data/report.pdf", "%PDF-1.7", "%PDF-1.6"), "does not match its checksum"),
        (0, lambda bag: replace_in(bag / "bag-info.txt", "Клапан", "Кран"), "bag-info.txt does not match"),
        (0, lambda bag: (bag / "data/record.json").unlink(), "record.json is missing"),
        (0, lambda bag: (bag / "tagmanifest-sha256.txt").unlink(), "is missing"),
        (0, lambda bag: (bag / "data/more.txt").touch(), "data/more.txt is a stray file"),
        (0, lambda bag: bag.with_name("notes.txt").touch(), "notes.txt: is a stray file"),
        (1, lambda bag: bag.rename(bag.parents[2] / "001"), "001: holds a revision that is out of its place"),
        (0, lambda bag: (bag / "._notes").write_text("mine"), "._notes is a stray file"),
        (0, lambda bag: shutil.rmtree(bag.parents[1]), "documents: is gone"),
        (0, lambda bag: [shutil.rmtree(one) for one in bag.parents[1].iterdir()], "holds no revision"),
        (0, lambda bag: (bag / "data/entry.json").write_text("[]"), "no readable revision"),
        (0, shutil.rmtree, "was removed"),
        (0, lambda bag: shutil.copytree(bag, bag.with_name("007")), "removed or doubled"),
        (1, lambda bag: bag.rename(bag.with_name("002")), "belongs in"),
        (0, lambda bag: resealed(bag, lambda data: None), "one of the two was rewritten"),
        (
            1,
            lambda bag: resealed(bag, lambda data: replace_in(data / "record.json", "Клапан", "Кран")),
            "not the one in",
        ),
        (1, lambda bag: resealed(bag, change_the_pdf_and_its_entry), "checked: the signed bytes"),
    ],
)
def test_tampering_is_found(archive, run, revision, tamper, message):
    tamper(archive / folder_of(FIRST, revision))
    result = run("archive", "verify", archive)
    assert (result.exit_code, message in result.stdout, "DAMAGED" in result.stdout) == (1, True, True)


@pytest.mark.sweep
def test_a_damaged_archive_gives_out_nothing_and_takes_nothing(office, archive, run, tmp_path):
    replace_in(archive / folder_of(FIRST, 1) / "data/report.pdf", "%PDF-1.7", "%PDF-1.6")
    assert "is damaged" in run("archive", "get", archive, FIRST).stderr
    assert "is damaged" in run("archive", "add", archive, office.report(tmp_path, roles=ONE, change=2)).stderr


def test_what_file_managers_leave_is_only_a_remark(office, run, tmp_path):
    pdf = office.report(tmp_path, 0, roles=ONE)
    cms_signature(pdf, "report.pdf.checked.sig", office.keys["checked"])
    run("archive", "add", "a", pdf)
    for folder in (tmp_path / "a", *(path for path in (tmp_path / "a").rglob("*") if path.is_dir())):
        for name in ("Thumbs.db", "Desktop.ini", ".DS_Store", "._report.pdf"):
            (folder / name).write_bytes(b"\0\5\x16\7")
    (tmp_path / "a" / "опись.xlsx").touch()
    result = run("archive", "verify", "a")
    assert (result.exit_code, "data/signatures/Thumbs.db was left by a file manager" in result.stdout) == (0, True)
    assert "опись.xlsx: is stray" in result.stdout
    assert len(run("archive", "get", "a", FIRST, "-o", "out").stdout.split()) == 4
    assert run("archive", "add", "a", pdf).exit_code == 0
    assert run("archive", "add", "a", office.report(tmp_path, name="b.pdf", roles=ONE, **REVISIONS[2])).exit_code == 0


def test_names_that_a_mac_took_apart_and_an_emptied_folder(office, run, tmp_path):
    pdf = office.report(tmp_path, 0, "отчёт.pdf", roles=ONE)
    cms_signature(pdf, "отчёт.pdf.checked.sig", office.keys["checked"])
    run("archive", "add", "a", pdf)
    (signature,) = tmp_path.glob("a/**/*.sig")
    signature.rename(signature.with_name(unicodedata.normalize("NFD", signature.name)))
    (tmp_path / "a/documents/lost~0").mkdir()
    result = run("archive", "verify", "a")
    assert (result.exit_code, "lost~0: is empty" in result.stdout) == (0, True)
    assert "out/отчёт.pdf.checked.sig" in run("archive", "get", "a", FIRST, "-o", "out").stdout


def test_an_archive_without_its_documents_starts_no_new_chain(office, archive, run, tmp_path):
    shutil.rmtree(archive / "documents")
    for command in (["add", archive, office.report(tmp_path, roles=ONE)], ["list", archive], ["get", archive, FIRST]):
        assert "documents: is gone" in run("archive", *command).stderr


def test_only_a_head_shows_that_the_newest_is_gone(archive, filled, run):
    assert [run("archive", "verify", archive, "--head", head).exit_code for head in (*filled[1], "abc")] == [0, 0, 0, 2]
    shutil.rmtree(archive / folder_of(FIRST, 1))
    assert [run("archive", "verify", archive, *head).exit_code for head in ([], ["--head", filled[1][2]])] == [0, 1]


def test_signatures_are_judged_as_of_filing(archive, run, tmp_path):
    filed = Store(archive).scan()[0][0]
    assert audit.audit(filed, None, False).faults == []
    filed.entry["filed"] = days(3000).isoformat()
    assert "not valid now" in audit.audit(filed, None, False).faults[0]
    assert (
        "not from a trusted CA"
        in run("archive", "verify", archive, "--trust", Authority(tmp_path, "Чужой").file).stdout
    )


def test_recalculate_names_the_results_that_would_change(filled, run, monkeypatch):
    assert run("archive", "verify", filled[0], "--recalculate").exit_code == 0
    monkeypatch.setitem(tree._FUNCTIONS, "pi", lambda: 3.2)
    result = run("archive", "verify", filled[0], "--recalculate")
    assert (result.exit_code, "intact; revisions: 3" in result.stdout) == (1, True)
    assert f"{FIRST}, change 1: result kv: recorded 57.13" in result.stdout


def test_a_stored_archive_of_format_1(run, tmp_path):
    """The fixture is never regenerated. Its certificates may have expired since."""
    stored = ROOT / "tests" / "fixtures" / "format-1" / "archive"
    head = stored.with_suffix(".head").read_text().strip()
    result = run("archive", "verify", stored, "--head", head, "--recalculate")
    assert (result.exit_code, "revisions: 2" in result.stdout) == (0, True), result.output
    assert "elements.0.zeta  2 -> 3" in run("archive", "show", stored, "ABCD.001").stdout
    run("archive", "get", stored, "ABCD.001")
    assert [one.intact for one in raschet.verify(tmp_path / "report.pdf").signatures] == [True]


@pytest.fixture
def add_quickly(office, tmp_path, monkeypatch):
    """`file_report` with its slow check of these reports done beforehand, so that it can be run many times."""
    paths = [office.report(tmp_path, name=f"{n}.pdf", roles=ONE, **fields) for n, fields in enumerate(REVISIONS)]
    checked = {path: verify(Report.read(path), None) for path in paths}
    monkeypatch.setattr(filing, "verify", lambda report, trust: checked[report.path])
    return lambda root, number: filing.file_report(Store(root), paths[number], None, None)


def sound_count(root):
    filed, strays = Store(root).scan() if Store(root).exists else ([], [])
    assert [
        *strays,
        *audit.chain_faults(filed),
        *(f for one in filed for f in bags.bag_faults(Path(one.folder))),
    ] == []
    return len(filed)


def failing_at(step, fail, patch):
    """Has the step-th change on disk fail."""
    counter = itertools.count()
    for name in ("fsync", "mkdir", "rename", "replace", "link"):
        real = getattr(os, name)
        patch.setattr(os, name, lambda *a, real=real, **k: fail() if next(counter) == step else real(*a, **k))


def forked(work):
    if not (child := os.fork()):
        status = 1
        try:
            work()
            status = 0
        finally:
            os._exit(status)
    return child


@forks
@pytest.mark.filterwarnings("ignore:This process")
@pytest.mark.parametrize("earlier", [0, 1])
@pytest.mark.sweep
def test_a_kill_at_each_step(add_quickly, tmp_path, monkeypatch, earlier):
    counts = []
    for step in itertools.count():
        root = tmp_path / f"a{step}"
        for _ in range(earlier):
            add_quickly(root, 0)

        def work(step=step, root=root):
            failing_at(step, lambda: os.kill(os.getpid(), 9), monkeypatch)
            add_quickly(root, 2)

        status = os.waitpid(forked(work), 0)[1]
        counts.append(sound_count(root) - earlier)
        add_quickly(root, 2)
        assert sound_count(root) == earlier + 1
        if not status or (not earlier and step == 10):  # by then a new archive is made, and the rest is the same
            break
    assert (counts[0], counts[-2], counts) == (0, earlier, sorted(counts))


def test_a_full_disk_at_each_step(add_quickly, tmp_path, monkeypatch):
    def fail():
        raise OSError(errno.ENOSPC, "No space left on device")

    add_quickly(tmp_path / "a", 0)
    refused = 0
    for step in range(40):
        before = snapshot(root := Path(shutil.copytree(tmp_path / "a", tmp_path / f"a{step}")))
        with monkeypatch.context() as patch, suppress(OSError):
            failing_at(step, fail, patch)
            add_quickly(root, 2)
        assert not (root / ".staging").exists()
        assert snapshot(root).items() >= before.items()
        refused += sound_count(root) == 1
    assert (refused > 15, sound_count(root)) == (True, 2)


@forks
@pytest.mark.filterwarnings("ignore:This process")
@pytest.mark.sweep
def test_writers_at_once(add_quickly, tmp_path):
    for attempt in range(10):
        root = tmp_path / f"a{attempt}"
        children = [forked(lambda number=number, root=root: add_quickly(root, number)) for number in (0, 1, 2, 0)]
        assert [os.waitpid(child, 0)[1] for child in children] == [0] * 4
        assert sound_count(root) == 3
