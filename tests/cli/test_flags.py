import pytest

from hullcad.cli.commands import load_command
from hullcad.cli.parser import Parser

LINES = (
    "mill yd40 -o a.ngc",
    "parts skiff -o a.dxf",
    "resistance yd40",
    "sail yd40",
    "seakeeping yd40",
    "structure skiff",
)


@pytest.mark.parametrize("line", LINES)
def test_no_flag_of_a_setting_is_ignored(hullcad, monkeypatch, tmp_path, line):
    command, flags = load_command(line.split()[0]), []

    def note(parser, table, own_flags=(), prefix=""):
        flags.extend(f"--{prefix}{each.name.replace('_', '-')}" for each in table if each.name not in own_flags)

    with monkeypatch.context() as patch:
        patch.setattr(command, "declare_settings", note)
        command.declare(Parser("", ""))
    assert len(flags) > 5
    for flag in flags:
        done = hullcad(f"{line} {flag} nonsense")
        assert (done.status, "nonsense" in done.err) == (2, True), (flag, done.err)
        assert flag[2:] in done.err.replace("_", "-")
    assert not list(tmp_path.iterdir())
