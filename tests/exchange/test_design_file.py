import codecs
import random
from contextlib import suppress
from pathlib import Path

import pytest

from hullcad.core.errors import InputError
from hullcad.exchange.design_file import examples, load_design, read_design, save_design

FIXTURE = Path(__file__).parent / "fixtures" / "format-1.toml"
TEXT = FIXTURE.read_text("utf-8")


@pytest.fixture
def opened(tmp_path):
    def open_bytes(data):
        (path := tmp_path / "boat.toml").write_bytes(data)
        return read_design(path)

    return open_bytes


def test_a_file_of_format_1_keeps_its_meaning():
    design = read_design(FIXTURE)
    assert (design.name, design.family) == ('Sjöjungfru "II"', "yacht")
    assert design.parameters["hold_displacement"] == "draft"
    assert "lcf_percent" not in design.parameters
    assert design.parameters["fairing_e3"] == 1.5
    stated = {"loa": 12, "draft": 0.57, "cp": 0.56, "lcb_percent": -3.5, "waterplane_area": 22.5, "transom_rake": -12}
    achieved = design.solve().achieved
    assert {name: achieved[name] for name in stated} == pytest.approx(stated, rel=1e-3)


@pytest.mark.parametrize("source", [*examples(), FIXTURE], ids=lambda source: Path(source).stem)
def test_a_saved_design_opens_the_same(source, tmp_path):
    save_design(design := load_design(source), tmp_path / "copy.toml")
    assert load_design(tmp_path / "copy.toml") == design


@pytest.mark.parametrize(
    "name", ["", "a\"b\\c'''", "two\r\nlines\rmore", "x\n[parameters]\ncp = 1,5", "帆船 ⛵\0\ufeff"]
)
def test_any_name_comes_back(name, tmp_path):
    save_design(design := read_design(FIXTURE).renamed(name), tmp_path / "boat.toml")
    assert read_design(tmp_path / "boat.toml") == design


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_what_editors_save_reads_the_same(opened, encoding, newline):
    assert opened(TEXT.replace("\n", newline).encode(encoding)) == read_design(FIXTURE)


@pytest.mark.parametrize(
    ("clean", "typed"),
    [
        ("cp = 0.56", "cp = 0,56 # prismatic"),
        ("cp = 0.56", 'cp = "0,56"'),
        ("lcb_percent = -3.5", "lcb_percent\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}\N{MINUS SIGN}3,5"),
        ('"yacht"', '"Yacht"'),
    ],
)
def test_what_people_type_reads_the_same(opened, clean, typed):
    assert opened(TEXT.replace(clean, typed).encode()) == read_design(FIXTURE)


def test_one_legacy_byte_does_not_garble_the_rest(opened):
    assert opened(b"# caf\xe9\n" + TEXT.encode()) == read_design(FIXTURE)


@pytest.mark.parametrize(("name", "encoding"), [("Чайка", "cp1251"), ("白色帆船", "gbk"), ("ヨット", "cp932")])
def test_another_code_page_reads_the_same(opened, name, encoding):
    text = TEXT.replace("Sjöjungfru", name)
    assert opened(text.encode(encoding)) == opened(text.encode())


@pytest.mark.parametrize(
    ("clean", "broken", "message"),
    [
        ("format = 1", "format = 2", "format 2, from a newer hullcad"),
        ("format = 1", 'format = "1"', "without quotes"),
        ("format = 1", "format = true", "whole number"),
        ("format = 1", "", "not a hullcad design"),
        ('family = "yacht"', 'family = "yaht"', "Did you mean 'yacht'"),
        ('family = "yacht"', "family = 3", "names no family"),
        ('"Sjöjungfru \\"II\\""', "40", "name must be text"),
        ("[parameters]", "", "Parameters go below"),
        ("[parameters]", "[[parameters]]", r"no \[parameters\] table"),
        ("cp = 0.56", "cp = [0.56]", "cp must be one number"),
        ("cp = 0.56", "cp = true", "cp must be one number"),
        ("cp = 0.56", "cp = 0x" + "f" * 5000, "cp must be one number"),
        ("cp = 0.56", "cp = nan", "cp must be a number"),
        ("cp = 0.56", "cp = 56", "cp = 56 is out of range"),
        ("cp = 0.56", "cp = 0.56\ncp = 0.57", "line 8"),
        ("cp = 0.56", "cp = " + "[" * 5000, "not a design in TOML"),
        (TEXT[TEXT.index("cm =") :], "", "needs a value for cm"),
        ("draft = 0.57", "draught = 0.57", "Did you mean 'draft'"),
    ],
    ids=lambda text: text[:20],
)
def test_a_broken_file_is_named_with_its_fault(opened, clean, broken, message):
    with pytest.raises(InputError, match=rf"boat\.toml: .*{message}"):
        opened(TEXT.replace(clean, broken).encode())


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "empty"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a text file"),
        (codecs.BOM_UTF16_LE + b"f\0o", "not a design in TOML"),
        (b"ISO-10303-21;\nHEADER;", "not a design in TOML"),
        (b'[project]\nname = "other"', "not a hullcad design"),
        (b" " * 65 * 2**20, "larger than 64 MB"),
    ],
    ids=["empty", "picture", "cut short", "step", "other toml", "huge"],
)
def test_a_foreign_file_is_refused(opened, data, message):
    with pytest.raises(InputError, match=message):
        opened(data)


def test_damage_raises_nothing_but_an_input_error(opened):
    chance, survivors = random.Random(1), 0
    for _ in range(500):
        data = bytearray(TEXT.encode())
        for _ in range(chance.randint(1, 3)):
            at = chance.randrange(len(data))
            data[at : at + chance.randint(0, 6)] = chance.choices(
                b"\0\n\"'\\[]{}=,.-e09#\xff\xc3", k=chance.randint(0, 3)
            )
        with suppress(InputError):
            survivors += bool(opened(data))
    assert 0 < survivors < 500


def test_a_file_comes_before_the_example_of_its_name(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert load_design("yd40").name == "YD-40"
    Path("yd40").write_text(TEXT, "utf-8")
    assert load_design("yd40") == read_design(FIXTURE)


@pytest.mark.parametrize(("source", "message"), [("yd-40", "Did you mean 'yd40'"), ("no/such.toml", "Cannot read")])
def test_a_missing_source_is_named(source, message):
    with pytest.raises(InputError, match=message):
        load_design(source)


def test_a_comment_may_be_in_any_code_page(opened):
    assert opened("# \u042f\u0445\u0442\u0430\n".encode("cp1251") + TEXT.encode()) == opened(TEXT.encode())
