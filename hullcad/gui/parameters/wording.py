"""Messages name parameters as files and the command line do. In the window they are known by their labels."""

import re
from collections import Counter

from hullcad.core.parameters import ParameterTable

_TYPED_OR_WORD = re.compile(r""", not ['"].*|(\w+)( =)?""", re.DOTALL)


def with_labels(message: str, table: ParameterTable) -> str:
    """Within a sentence, a name that reads as a plain word, like draft, stays. So does what the user typed."""
    labels = _labels(table)

    def labelled(found: re.Match[str]) -> str:
        name, stated = found[1], found[2] or ""
        if name not in labels:
            return found[0]
        if stated or found.start() == 0:
            return labels[name] + stated
        return name if labels[name].lower().startswith(name) else f"\u201c{labels[name]}\u201d"

    return _TYPED_OR_WORD.sub(labelled, message)


def _labels(table: ParameterTable) -> dict[str, str]:
    """With its group, where two numbers have the same."""
    uses = Counter(number.label for number in table.numbers.values())
    return {
        each.name: f"{each.label} ({title.lower()})" if uses[each.label] > 1 else each.label
        for title, group in table.groups.items()
        for each in group
        if each.name in table.numbers
    }
