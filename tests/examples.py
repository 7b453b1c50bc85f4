"""The bundled examples, solved once for all tests."""

from functools import cache

from hullcad.exchange.design_file import load_design


@cache
def solved_example(name):
    return load_design(name).solve()
