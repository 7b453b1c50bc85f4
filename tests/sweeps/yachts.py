"""A seeded sweep of realistic yachts: python -m tests.sweeps.yachts [--count N] [--seed N] [--sheet FILE.png]"""

import math

import numpy as np

from hullcad.design.design import Design
from tests.hollows import hollows
from tests.sweeps.running import missed_targets, sweep


def realistic_yachts(count, seed):
    """Only the fixed names are set. Cwp and LCF scatter about Cp and LCB as widely as in the Delft series."""
    uniform = np.random.default_rng(seed).uniform
    for _ in range(count):
        lwl = math.exp(uniform(math.log(1.5), math.log(25)))
        bwl = lwl / uniform(2.7, 5)
        cp, cm, lcb = uniform(0.52, 0.6), uniform(0.64, 0.79), uniform(-8, 0)
        beam, draft = bwl * uniform(1.07, 1.3), bwl / math.exp(uniform(math.log(2.5), math.log(19)))
        overhangs, freeboard = uniform(0, 0.3), lwl * uniform(0.08, 0.14)
        if uniform() < 0.3:
            # Low, wall-sided and long-ended, as far as a J, whose draft times overhangs is 0.82 of its freeboard.
            beam, overhangs, freeboard = bwl * uniform(1.04, 1.2), uniform(0.3, 0.58), lwl * uniform(0.06, 0.11)
            draft = min(draft, 0.85 * freeboard / overhangs)
        yield Design.new().changed(
            {
                "loa": lwl * (1 + overhangs),
                "lwl": lwl,
                "beam": beam,
                "bwl": bwl,
                "transom_beam": beam * (uniform(0.68, 0.92) - 0.8 * overhangs),
                "draft": draft,
                "freeboard": freeboard,
                "cp": cp,
                "cm": cm,
                "cwp": 0.688 + 0.85 * (cp - 0.56) + 0.1 * (cm - 0.72) + uniform(-0.02, 0.022),
                "lcb_percent": lcb,
                "lcf_percent": 0.62 * lcb - uniform(2, 4.7),
            }
        )


def faults(solution):
    """Missed targets, and every hollow but one at the bow of a waterline."""
    hull = solution.hull
    found = hollows(hull)
    at_bow = {h.level: h for h in found if h.kind == "waterline" and h.point[0] > 0.6 * hull.length}.values()
    return missed_targets(solution) + [str(hollow) for hollow in found if hollow not in at_bow]


def title(design):
    given = design.parameters
    ratios = f"L/B {given['lwl'] / given['bwl']:.1f}, B/T {given['bwl'] / given['draft']:.1f}"
    coefficients = ", ".join(f"{name} {given[name]:.3g}" for name in ("cp", "cm", "cwp", "lcb_percent", "lcf_percent"))
    return f"Lwl {given['lwl']:.1f}, {ratios}, {coefficients}"


if __name__ == "__main__":
    raise SystemExit(sweep(realistic_yachts, faults, title, count=200, share=0.98))
