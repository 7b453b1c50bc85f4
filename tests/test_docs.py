import re
from pathlib import Path

import pytest

import hullcad
from docs import reference
from hullcad.cli.commands import study
from hullcad.cli.main import main
from hullcad.cli.parser import Parser
from hullcad.cli.source import changes
from hullcad.studies.checking import check
from hullcad.studies.study_file import load_study
from tests.manual import PAGES, ROOT, commands, listings, prepare


def is_long(name):
    return name.startswith(("yd40-speed-comfort", "yd40-resistance-stability", "patrol-boat-factorial"))


def test_the_parameter_reference_is_current():
    assert reference.PAGE.read_text(encoding="utf-8") == reference.page(), "Run python -m docs.reference"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_the_script_in_the_manual_runs(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    exec(listings("docs/scripting.md", "python")[0], {})
    assert all(f"| `{name}" in (ROOT / "docs" / "scripting.md").read_text("utf-8") for name in hullcad.__all__)
    assert "is longer than loa" in capsys.readouterr().out
    assert {path.name for path in tmp_path.iterdir()} == {"boat.toml", "boat.step"}


@pytest.mark.parametrize("page", [page for page in PAGES if commands(page)], ids=lambda page: page.name)
def test_the_commands_run_in_their_order_and_write_what_they_name(page, tmp_path, monkeypatch, capsys):
    """A study that takes minutes is only checked here. tests/sweeps/manual.py runs every one in full."""
    monkeypatch.chdir(tmp_path)
    prepare(page)
    for words in commands(page):
        if words[0] == "study" and is_long(words[1]):
            options = Parser("study", "")
            study.declare(options)
            check(load_study(words[1]).changed(changes(options.parse_args(words[1:]))))
            continue
        assert main(words) == 0, (words, capsys.readouterr().err)
        if "-o" in words:
            assert list(tmp_path.glob(f"{Path(words[words.index('-o') + 1]).stem}*")), words
