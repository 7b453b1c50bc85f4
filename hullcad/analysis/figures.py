"""Records whose fields carry their own label and unit."""

from dataclasses import dataclass, field, fields
from typing import Any

from hullcad.core.units import Unit


def figure(label: str, unit: Unit) -> Any:
    return field(metadata={"label": label, "unit": unit})


@dataclass(frozen=True)
class Figures:
    def figures(self) -> list[tuple[str, str, Unit, float]]:
        """Name, label, unit and value of each field that is a `figure`, in SI units and degrees."""
        return [
            (each.name, each.metadata["label"], each.metadata["unit"], getattr(self, each.name))
            for each in fields(self)
            if each.metadata
        ]
