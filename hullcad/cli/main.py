"""Chooses the command, and turns whatever happens into output and an exit status."""

import os
import sys
from collections.abc import Sequence
from contextlib import suppress

from hullcad.cli import terminal
from hullcad.cli.commands import COMMANDS, load_command
from hullcad.cli.parser import Parser
from hullcad.core.errors import Conflict, InputError
from hullcad.core.memory import keep_freed_memory
from hullcad.exchange.files import all_or_none

_FAILED, _BAD_INPUT, _INTERRUPTED, _CLOSED_PIPE = 1, 2, 130, 141


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command line, by default the process's own, and return its exit status."""
    # Our matrices are too small to gain from threads. NumPy reads this as it loads, which no import above does.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    keep_freed_memory()
    terminal.prepare()
    try:
        return _guarded(list(sys.argv[1:] if arguments is None else arguments))
    except KeyboardInterrupt:
        terminal.tell("interrupted")
        return _INTERRUPTED
    except terminal.OutputLost as lost:
        if isinstance(lost.cause, BrokenPipeError):
            return _CLOSED_PIPE
        terminal.tell(f"Cannot write to standard output: {lost.cause.strerror}.")
        return _FAILED


def _guarded(words: list[str]) -> int:
    details: dict[str, object] = {}
    try:
        return _run(words)
    except SystemExit as done:  # after --help or --version
        return int(done.code or 0)
    except terminal.OutputLost:
        raise
    except InputError as error:
        status, message = _BAD_INPUT, str(error)
        if isinstance(error, Conflict):
            details = {"names": error.names, "remedies": error.remedies}
    except MemoryError:
        status, message = _FAILED, "There is not enough memory for this."
    except Exception as error:
        if sys.flags.dev_mode:
            raise
        status = _FAILED
        message = f"Internal error, {type(error).__name__}: {error}. Set PYTHONDEVMODE=1 to see where it arose."
    terminal.tell(message)
    if "--json" in words:
        with suppress(terminal.OutputLost):
            terminal.show_json({"error": message, **details})
    return status


def _run(words: list[str]) -> int:
    if not words or words[0] not in COMMANDS:
        from hullcad.cli.window import open_window

        return open_window(words)
    name, command = words[0], load_command(words[0])
    parser = Parser(f"hullcad {name}", COMMANDS[name])
    command.declare(parser)
    parser.add_argument("--json", action="store_true", help="print one JSON object instead of text")
    options = parser.parse_args(words[1:])
    with all_or_none():
        answer = command.run(options)
    for warning in answer.warnings:
        terminal.tell(f"warning: {warning}")
    if options.json:
        terminal.show_json({**answer.fields, "warnings": answer.warnings})
    else:
        terminal.show(answer.text)
    return 0
