"""The units of a concept's particulars, with no more decimals than such estimates deserve."""

from hullcad.core.units import Unit

LENGTH = Unit("m", 2)
AREA = Unit("m²", 0)
WHOLE_TONNE = Unit("t", 0)
KNOT = Unit("kn", 1)
NAUTICAL_MILE = Unit("nmi", 0)
KILOWATT = Unit("kW", 0)
SECOND = Unit("s", 1)

GRAVITY = 9.80665  # m/s²
KILOWATTS_IN_A_HORSEPOWER = 0.73549875  # the metric one
