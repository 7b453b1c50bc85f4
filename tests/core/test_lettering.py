import numpy as np
import pytest
import shapely

from hullcad.core.lettering import Room, spread

SIZE, GAP = (20, 4), (1, 1)


def test_labels_that_would_collide_part_evenly():
    assert spread(np.array([10.0, 0.0, 10.0]), 2) == pytest.approx([9, 0, 11])


@pytest.mark.parametrize(
    ("curve", "point", "corner"),
    [
        ([[0, 100], [100, 0]], [50, 50], [51, 51]),
        ([[0, 0], [100, 100]], [50, 50], [29, 51]),
        ([[0, 0], [40, 40], [np.nan, np.nan], [100, 100]], [50, 50], [51, 51]),
        ([[0, 100], [50, 50], [100, 100]], [50, 50], [51, 45]),
        ([[0, 0], [1, 0]], [99, 99], [78, 96]),
    ],
    ids=["falling", "rising", "with a gap", "a trough", "in a corner"],
)
def test_a_text_takes_the_first_corner_that_is_clear_and_in_the_room(curve, point, corner):
    room = Room((0, 0), (100, 100), [np.array(curve, float)])
    assert room.beside([np.array(point)], 0, SIZE, GAP).tolist() == corner


def test_a_text_keeps_its_side_and_turns_away_from_a_mark_that_it_could_be_taken_for():
    marks, trough = np.array([[50, 50], [54, 50]]), np.array([[0, 60], [50, 50], [100, 60]], float)
    assert Room((0, 0), (100, 100), [trough]).beside(list(marks), 0, SIZE, GAP).tolist() == [29, 51]


def test_texts_keep_off_each_other_and_off_a_curve_as_shapely_sees_it():
    random = np.random.default_rng(0)
    for _ in range(50):
        curve = np.column_stack([np.linspace(0, 100, 9), 70 + np.cumsum(random.uniform(-3, 6, 9))])
        room, taken = Room((0, 0), (100, 100), [curve]), [shapely.LineString(curve)]
        for x, width in random.uniform([0, 5], [60, 40], (3, 2)):
            corner = room.on_a_line((x, 96), -5, 20, (width, 4))
            box = shapely.box(*corner, *corner + np.array([width, 4]))
            assert corner[0] == x
            assert not any(box.intersects(each) for each in taken)
            taken.append(box)
