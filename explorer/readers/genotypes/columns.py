"""What the lists of sites and of people have in common: how many columns, and R's habits."""

import re
from collections import Counter
from collections.abc import Collection, Iterable

from explorer import formats


def is_r_header(line: bytes) -> bool:
    """R's write.table calls the columns V1, V2 and so on, and may then number the rows."""
    return bool(re.fullmatch(rb'\s*("?V\d+"?\s+)+"?V\d+"?\s*', line))


def usual_width(widths: Iterable[int], allowed: Collection[int], usual: int) -> int:
    """The commonest, so that an odd first line is blamed itself."""
    counts = Counter(width for width in widths if width in allowed)
    return max(counts, key=lambda width: (counts[width], width == usual), default=usual)


def wrong_width(line: bytes, found: int, wanted: int, columns: str) -> str:
    """The end of a sentence about a line."""
    for mark, name in ((b",", "commas"), (b";", "semicolons")):
        if line.count(mark) >= 2:
            return f"its columns are divided by {name}. They must be divided by spaces or tabs."
    return f"it has {formats.counted(found, 'column')}, not {wanted}. They are {columns}."
