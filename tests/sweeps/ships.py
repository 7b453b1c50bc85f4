"""A seeded sweep of realistic ships: python -m tests.sweeps.ships [--count N] [--seed N] [--sheet FILE.png]"""

from collections import Counter

import numpy as np

from hullcad.design.design import Design
from hullcad.exchange.solid import hull_solid
from tests.hollows import hollows
from tests.sweeps.running import missed_targets, sweep


def realistic_ships(count, seed):
    """Only the fixed names are set. Cm follows Cb, and Cwp follows Cp, each with the scatter of real ships."""
    uniform = np.random.default_rng(seed).uniform
    for _ in range(count):
        lpp, cb = np.exp(uniform(np.log(25), np.log(400))), uniform(0.5, 0.87)
        beam = lpp / uniform(5, 9)
        draft = beam / uniform(2.2, 4)
        leanest, fullest = ([0.8, 0.92, 0.97, 0.99], [0.95, 0.985, 0.995, 0.998])
        cm = uniform(*(np.interp(cb, [0.5, 0.6, 0.75, 0.87], limit) for limit in (leanest, fullest)))
        yield Design.new("ship").changed(
            {
                "lpp": lpp,
                "beam": beam,
                "draft": draft,
                "depth": draft * uniform(1.2, 2),
                "cb": cb,
                "cm": cm,
                "cwp": 0.18 + 0.86 * cb / cm + uniform(-0.02, 0.025),
                "lcb_percent": uniform(-3, 3.5),
            }
        )


def faults(solution):
    """Missed targets, a second hollow in a section, or one in a waterline that is not alone at its end."""
    hull = solution.hull
    hull_solid(hull)
    places = Counter(
        (hollow.kind, hollow.level, hollow.kind == "waterline" and hollow.point[0] > hull.length / 2)
        for hollow in hollows(hull)
        if hollow.kind != "buttock"
    )
    repeated = [f"{count} hollows in the {kind} at {at:.2f}" for (kind, at, _), count in places.items() if count > 1]
    return missed_targets(solution) + repeated


def gauge_faults(found, design):
    """Where the separate gauge's figures of an exported file depart from what the design states."""
    lpp, beam, draft, cb, cm, cwp, lcb = map(
        design.parameters.get, ("lpp", "beam", "draft", "cb", "cm", "cwp", "lcb_percent")
    )
    stated = {
        "volume": cb * lpp * beam * draft,
        "waterplane_area": cwp * lpp * beam,
        "max_section_area": cm * beam * draft,
    }
    checks = {name: abs(found[name] / value - 1) < 1e-3 for name, value in stated.items()} | {
        "solid": (found["solids"], found["valid"], found["free_edges"]) == (1, True, 0),
        "lcb": abs(100 * (found["lcb"] / lpp - 0.5) - lcb) < 0.05,
        "hollows_in_sections": max(found["hollows_in_sections"]) <= 1,
        "hollows_in_waterlines": max(found["hollows_in_waterlines"]) <= 2,
    }
    return [name for name, passed in checks.items() if not passed]


def title(design):
    given = design.parameters
    ratios = f"L/B {given['lpp'] / given['beam']:.1f}, B/T {given['beam'] / given['draft']:.1f}"
    coefficients = ", ".join(f"{name} {given[name]:.3g}" for name in ("cb", "cm", "cwp", "lcb_percent"))
    return f"Lpp {given['lpp']:.0f}, {ratios}, {coefficients}"


if __name__ == "__main__":
    raise SystemExit(sweep(realistic_ships, faults, title, count=200, share=0.95))
