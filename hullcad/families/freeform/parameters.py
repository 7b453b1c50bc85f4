"""The free form's parameters. Each is that of the net until it is set."""

from hullcad.core.parameters import Number, ParameterTable
from hullcad.core.units import COEFFICIENT, METRE, PERCENT

# fmt: off
PARAMETERS = ParameterTable({
    "Form coefficients": (
        Number("cp", "Prismatic Cp", COEFFICIENT,
               "Volume over length times the largest section. Setting it slides the sections fore and aft.",
               limits=(0.2, 1.2), usual=(0.45, 0.9)),
        Number("lcb_percent", "LCB", PERCENT,
               "Centre of buoyancy, in percent of the length forward of its middle. Setting it slides the sections.",
               limits=(-30, 30), usual=(-14, 6)),
    ),
    "Main dimensions": (
        Number("length", "Length", METRE, "The reference length. Setting it stretches the net fore and aft.",
               limits=(0.1, 1000), usual=(0.8, 1.2)),
        Number("beam", "Beam", METRE, "Greatest breadth. Setting it stretches the net athwartships.",
               limits=(0.001, 1000), usual=(0.08, 0.55)),
        Number("draft", "Draft", METRE, "Height of the design waterline. Setting it stretches all heights.",
               limits=(0.001, 1000), usual=(0.02, 0.14)),
    ),
})
# fmt: on
