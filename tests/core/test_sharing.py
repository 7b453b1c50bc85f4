import threading
import weakref
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from hullcad.core.errors import Cancelled, InputError
from hullcad.core.progress import unwatched
from hullcad.core.sharing import SharedWork


def cancel(*_):
    raise Cancelled


@pytest.mark.parametrize(("ending", "taken"), [(lambda: "first", "first"), (cancel, "second")])
def test_a_thread_waits_for_the_one_at_work_and_can_be_cancelled_or_take_over(ending, taken):
    shared, working, waiting = SharedWork(kept=1), threading.Event(), threading.Event()

    def work():
        working.set()
        assert waiting.wait(60)
        return ending()

    with ThreadPoolExecutor(1) as pool:
        pool.submit(shared.get, "key", work, unwatched)
        assert working.wait(60)
        with pytest.raises(Cancelled):
            shared.get("key", lambda: "impatient", cancel)
        assert shared.get("key", lambda: "second", lambda share: waiting.set()) == taken


def test_a_refusal_is_remembered_without_what_led_to_it_until_newer_outcomes_displace_it():
    shared, made = SharedWork(kept=2), []

    def refuse():
        made.append(weakref.ref(large := np.zeros(3)))
        raise InputError(f"Nothing passes of {len(large)}.")

    for others, tries in (("", 1), ("a", 1), ("b", 2)):
        for key in others:
            assert shared.get(key, key.upper, unwatched) == key.upper()
        with pytest.raises(InputError, match="Nothing passes of 3"):
            shared.get("key", refuse, unwatched)
        assert [each() for each in made] == [None] * tries
