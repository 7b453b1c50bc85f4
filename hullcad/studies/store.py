"""Every evaluation of a run in an SQLite file, written as it ends."""

import json
import math
import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path

from hullcad.core.errors import InputError
from hullcad.core.parameters import Values
from hullcad.studies.evaluation import Evaluation, Worked

FORMAT = 1
_APPLICATION = int.from_bytes(b"hull")
_TABLES = f"""
    BEGIN;
    PRAGMA application_id = {_APPLICATION};
    PRAGMA user_version = {FORMAT};
    CREATE TABLE model (fingerprint TEXT NOT NULL);
    CREATE TABLE evaluations (
        point TEXT PRIMARY KEY, figures TEXT NOT NULL, warnings TEXT NOT NULL, failure TEXT NOT NULL,
        number INTEGER, generation INTEGER, stage TEXT
    );
    COMMIT;
"""


class Store:
    """One run has it at a time. It is in memory without a path, or once a `dispensable` file's disk is full.

    A row without a number is from an earlier run, and has not been asked for by this one yet.

    Raises
    ------
    InputError
        Here and in every method, if the file is not a store of this model, or cannot be written.
    """

    def __init__(self, path: Path | None, fingerprint: str, *, dispensable: bool = False) -> None:
        self._name, self._dispensable = str(path or "the study's store"), dispensable
        with self._guarded():
            self._database = sqlite3.connect(path.absolute() if path else ":memory:", timeout=0)
        try:
            self._prepare(fingerprint)
        except InputError:
            self.close()
            raise

    def _prepare(self, fingerprint: str) -> None:
        database = self._database
        with self._guarded():
            database.execute("PRAGMA locking_mode = EXCLUSIVE")
            database.execute("PRAGMA trusted_schema = OFF")
            if not database.execute("SELECT 1 FROM sqlite_master").fetchone():
                database.executescript(_TABLES)
            if database.execute("PRAGMA application_id").fetchone()[0] != _APPLICATION:
                raise InputError(f"{self._name} is not a store of hullcad's.")
            if (version := database.execute("PRAGMA user_version").fetchone()[0]) > FORMAT:
                raise InputError(f"{self._name} has format {version}, from a newer hullcad.")
            if (kept := database.execute("SELECT fingerprint FROM model").fetchone()) and kept[0] != fingerprint:
                raise InputError(f"{self._name} holds the evaluations of another model, or of other outputs.")
            # With a log, a commit is one write that survives the end of the process, and does not wait for the disk.
            database.execute("PRAGMA journal_mode = WAL")
            database.execute("PRAGMA synchronous = NORMAL")
            with database:
                if not kept:
                    database.execute("INSERT INTO model VALUES (?)", (fingerprint,))
                database.execute("UPDATE evaluations SET number = NULL, generation = NULL, stage = NULL")

    def find(self, point: Values) -> tuple[Worked, tuple[int, int, str] | None] | None:
        """What is known of a point, and its number, generation and stage if this run has met it."""
        query = "SELECT figures, warnings, failure, number, generation, stage FROM evaluations WHERE point = ?"
        with self._guarded():
            if not (row := self._database.execute(query, (key_of(point),)).fetchone()):
                return None
            figures = {name: math.nan if value is None else float(value) for name, value in json.loads(row[0]).items()}
            return Worked(figures, tuple(json.loads(row[1])), row[2]), None if row[3] is None else row[3:]

    def keep(self, evaluations: Iterable[Evaluation]) -> None:
        rows = [
            (
                key_of(each.point),
                json.dumps({name: value if math.isfinite(value) else None for name, value in each.figures.items()}),
                json.dumps(each.warnings),
                each.failure,
                each.number,
                each.generation,
                each.stage,
            )
            for each in evaluations
        ]
        self._write("INSERT OR REPLACE INTO evaluations VALUES (?, ?, ?, ?, ?, ?, ?)", rows)

    def clear(self) -> None:
        self._write("DELETE FROM evaluations", [()])

    def _write(self, statement: str, rows: Sequence[Sequence[object]]) -> None:
        with self._guarded():
            try:
                with self._database:
                    self._database.executemany(statement, rows)
            except sqlite3.OperationalError:
                if not self._dispensable:
                    raise
                with closing(self._database) as full:
                    self._database, self._dispensable = sqlite3.connect(":memory:"), False
                    full.backup(self._database)
                self._write(statement, rows)

    def close(self) -> None:
        self._database.close()

    @contextmanager
    def _guarded(self) -> Iterator[None]:
        try:
            yield
        except sqlite3.Error as error:
            busy = getattr(error, "sqlite_errorcode", 0) == sqlite3.SQLITE_BUSY
            raise InputError(f"Cannot use {self._name}: {'another run has it open' if busy else error}.") from None
        except (ValueError, TypeError, AttributeError):
            raise InputError(f"Cannot use {self._name}: it is damaged.") from None


def key_of(point: Values) -> str:
    return json.dumps(point, sort_keys=True)
