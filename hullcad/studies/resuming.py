"""Which store a run gets, and whether what is in it can be trusted."""

import hashlib
import math
import time
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager, suppress
from dataclasses import replace
from pathlib import Path

import platformdirs

from hullcad.core.errors import Conflict, InputError
from hullcad.exchange.toml_text import toml_text
from hullcad.studies.evaluation import Evaluation
from hullcad.studies.store import Store
from hullcad.studies.study import Study
from hullcad.studies.study_table import model_table, study_table

_ABANDONED = 30 * 24 * 3600  # s


@contextmanager
def opened_store(study: Study, seed: int, parent: Evaluation, path: Path | None) -> Iterator[Store]:
    """Without a path it is in the cache folder, and is removed when the run has come to its end.

    The parent is worked out by every run. If the store has other figures for it, they are from another hullcad.
    """
    fingerprint = _digest({**model_table(study.model), "wanted": sorted(study.wanted)})
    own_path = None if path else _unfinished(_digest({**study_table(study), "seed": seed}))
    try:
        store = Store(path or own_path, fingerprint, dispensable=not path)
    except InputError:
        if path:
            raise
        store, own_path = Store(None, fingerprint), None  # The same study is running already, or the disk refuses.
    ended = False
    try:
        with closing(store):
            if (known := store.find({})) and not _agree(known[0].figures, parent):
                if path:
                    raise InputError(f"{path} was made by a hullcad that works out other figures. Use another file.")
                store.clear()
            store.keep([replace(parent, point={})])
            yield store
        ended = True
    except Conflict:
        ended = True
        raise
    finally:
        if ended and own_path:
            with suppress(OSError):
                for file in own_path.parent.glob(f"{own_path.name}*"):  # A full disk leaves its log behind too.
                    file.unlink()


def _digest(table: dict[str, object]) -> str:
    return hashlib.sha256(toml_text(table).encode(errors="replace")).hexdigest()[:24]


def _unfinished(name: str) -> Path | None:
    folder = platformdirs.user_cache_path("hullcad", appauthor=False) / "studies"
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
        for old in folder.glob("*.sqlite*"):
            if not old.name.startswith(name) and time.time() - old.stat().st_mtime > _ABANDONED:
                old.unlink()
        return folder / f"{name}.sqlite"
    return None


def _agree(figures: Mapping[str, float], parent: Evaluation) -> bool:
    return figures.keys() == parent.figures.keys() and all(
        math.isclose(figures[name], value, rel_tol=1e-6, abs_tol=1e-6)
        for name, value in parent.figures.items()
        if math.isfinite(value)
    )
