import pytest

from hullcad.core.rounding import round_step


@pytest.mark.parametrize(("least", "step"), [(1, 1), (1.01, 2), (0.03, 0.05), (501, 1000), (0.1 + 0.2 - 0.1, 0.2)])
def test_a_step_is_the_next_round_one(least, step):
    assert round_step(least) == pytest.approx(step)


def test_other_factors():
    assert round_step(210, (1, 2, 2.5, 5)) == 250
