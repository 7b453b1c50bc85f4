import multiprocessing
import os
import sqlite3
import sys
import time
from contextlib import closing
from unittest.mock import patch

import platformdirs
import psutil
import pytest

from hullcad.core.errors import Cancelled, InputError
from hullcad.studies.evaluation import Evaluation
from hullcad.studies.run import run_study
from hullcad.studies.store import Store
from hullcad.studies.study_file import load_study
from hullcad.studies.workers import Interrupted
from tests.outputs import files_limited_to
from tests.studies.toy import toy_study

STUDY = toy_study(inputs={"wall": 0.9}, population=12, generations=8)


def front_of(outcome):
    return [(each.number, each.point, each["f2"]) for each in outcome.front]


def unfinished():
    return list((platformdirs.user_cache_path("hullcad") / "studies").iterdir())


@pytest.fixture
def cluster():
    from distributed import LocalCluster

    # Dask leaves settings of the allocator in the environment, which would slow every later process.
    with (
        patch.dict(os.environ),
        LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0") as running,
    ):
        yield running.scheduler_address


def test_one_process_two_and_a_cluster_give_the_same_front_of_real_hulls(cluster):
    study = load_study("yd40-resistance-stability").changed({"search.population": 6, "search.generations": 3})
    alone, *others = (
        [(each.number, each.values) for each in run_study(study, seed=2, **where).front]
        for where in ({"processes": 1}, {"processes": 2}, {"scheduler": cluster})
    )
    assert len(alone) > 2
    assert others == [alone, alone]


def _run_and_tell(study, told):
    run_study(study, processes=2, watch=lambda evaluations: told.send(evaluations[-1].number))


def test_a_run_that_is_killed_halfway_resumes_to_the_same_front_and_leaves_no_process():
    slow = STUDY.changed({"pause": 0.02})
    context = multiprocessing.get_context("spawn")
    heard, told = context.Pipe(duplex=False)
    process = context.Process(target=_run_and_tell, args=(slow, told))
    process.start()
    told.close()
    while (reached := heard.recv()) < 42:
        pass
    workers = psutil.Process(process.pid).children()
    process.kill()
    process.join()
    assert len(workers) >= 2
    deadline = time.monotonic() + 30
    while any(each.is_running() and each.status() != psutil.STATUS_ZOMBIE for each in workers):
        assert time.monotonic() < deadline

    resumed = run_study(slow, processes=1)
    assert reached <= resumed.resumed < resumed.count
    assert front_of(resumed) == front_of(run_study(STUDY))
    assert unfinished() == []


def test_a_cancelled_run_resumes_and_its_progress_only_rises():
    shares = []

    def progress(share):
        shares.append(share)
        if share > 0.5:
            raise Cancelled

    with pytest.raises(Cancelled):
        run_study(STUDY, progress=progress)
    assert shares == sorted(shares)
    resumed, unbroken = run_study(STUDY), run_study(STUDY)
    assert (resumed.resumed >= 48, unbroken.resumed, front_of(resumed)) == (True, 0, front_of(unbroken))


def test_a_worker_that_dies_ends_the_run_with_a_message():
    with pytest.raises(InputError, match="ended from outside"):
        run_study(STUDY.changed({"pause": -1}), processes=2)


def test_a_kept_store_serves_a_longer_run_and_any_program_can_read_it(tmp_path):
    short = run_study(STUDY, store=tmp_path / "run.db")
    longer = run_study(STUDY.changed({"search.generations": 10}), store=tmp_path / "run.db")
    assert longer.resumed == short.count
    with closing(sqlite3.connect(tmp_path / "run.db")) as database:
        query = "SELECT figures ->> 'f2' FROM evaluations WHERE number = ?"
        (f2,) = database.execute(query, (longer.front[0].number,)).fetchone()
    assert f2 == pytest.approx(longer.front[0]["f2"])
    assert [path.name for path in tmp_path.iterdir()] == ["run.db"]


def _changed(path, statement):
    with closing(sqlite3.connect(path)) as database, database:
        database.execute(statement)


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        ("UPDATE model SET fingerprint = 'other'", "another model"),
        ("PRAGMA user_version = 2", "newer hullcad"),
        ("PRAGMA application_id = 7", "not a store of hullcad's"),
        ("UPDATE evaluations SET figures = json_set(figures, '$.f1', 9)", "works out other figures"),
        ("UPDATE evaluations SET figures = '[1'", "damaged"),
    ],
)
def test_a_store_that_cannot_be_trusted_is_refused(tmp_path, statement, message):
    run_study(STUDY, store=tmp_path / "run.db")
    _changed(tmp_path / "run.db", statement)
    with pytest.raises(InputError, match=message):
        run_study(STUDY, store=tmp_path / "run.db")


def test_another_kind_of_file_is_left_whole(tmp_path):
    (tmp_path / "notes.txt").write_text("Order more epoxy. " * 20)
    with pytest.raises(InputError, match="not a database"):
        run_study(STUDY, store=tmp_path / "notes.txt")
    assert (tmp_path / "notes.txt").read_text() == "Order more epoxy. " * 20


@pytest.mark.parametrize("room", [0, 60_000])
def test_a_cache_that_is_full_or_fills_up_does_not_stop_a_run_but_a_named_store_does(room, tmp_path):
    with files_limited_to(room):
        cramped = run_study(STUDY)
        with pytest.raises(InputError, match=r"Cannot use .*run\.db"):
            run_study(STUDY, store=tmp_path / "run.db")
    assert front_of(cramped) == front_of(run_study(STUDY))
    assert unfinished() == []


def test_a_store_that_moves_into_memory_keeps_all_that_its_file_held(tmp_path):
    designs = [Evaluation(number, 1, "", {"x": number}, {"y": -number}, ("long " * 400,)) for number in range(3000)]
    with files_limited_to(5 * 10**6), closing(Store(tmp_path / "run.db", "", dispensable=True)) as store:
        for start in range(0, len(designs), 100):
            store.keep(designs[start : start + 100])
        assert [store.find(each.point)[0].figures for each in designs] == [each.figures for each in designs]


def test_a_store_serves_one_run_at_a_time(tmp_path):
    with closing(Store(tmp_path / "run.db", "")), pytest.raises(InputError, match="another run has it open"):
        run_study(STUDY, store=tmp_path / "run.db")


def test_what_another_version_left_unfinished_is_dropped():
    def stop(share):
        if share > 0.5:
            raise Cancelled

    with pytest.raises(Cancelled):
        run_study(STUDY, progress=stop)
    _changed(*unfinished(), "UPDATE evaluations SET figures = json_set(figures, '$.f2', 0)")
    assert run_study(STUDY).resumed == 0


def test_a_cluster_that_is_lost_gives_one_plain_message_and_the_run_resumes(monkeypatch):
    from distributed import LocalCluster

    monkeypatch.setattr("hullcad.studies.workers._PATIENCE", 3)
    with LocalCluster(
        n_workers=1, processes=False, protocol="tcp", host="127.0.0.1", dashboard_address="127.0.0.1:0"
    ) as own:

        def watch(evaluations):
            if evaluations[-1].number >= 20:
                own.close()

        with pytest.raises(Interrupted, match=r"The cluster at tcp://127.0.0.1:\d+ no longer answers\. Run"):
            run_study(STUDY, scheduler=own.scheduler_address, watch=watch)
    assert run_study(STUDY).resumed >= 20


def test_without_dask_the_message_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InputError, match="extra 'cluster'"):
        run_study(STUDY, scheduler="tcp://127.0.0.1:1")
