"""YAML in which every value is the text that was typed: 0.10 stays 0.10, and +1 stays +1."""

import re
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.constructor import RoundTripConstructor
from ruamel.yaml.nodes import ScalarNode


class Unquoted(str):
    """With the comment that follows it on its line, which may have been meant as part of it."""

    comment: str


def load(text: str) -> Any:
    """Its mappings know their lines, as `lc`. An empty value, `~` and `null` are None."""

    class Constructor(RoundTripConstructor):
        def as_typed(self, node: ScalarNode) -> str:
            if node.style:
                return str(node.value)
            value, rest = Unquoted(node.value), text[node.end_mark.index :].partition("\n")[0]
            value.comment = rest.rstrip() if re.match(r"\s+#", rest) else ""
            return value

    for kind in ("str", "int", "float", "bool", "timestamp", "value"):
        Constructor.add_constructor(f"tag:yaml.org,2002:{kind}", Constructor.as_typed)
    yaml = YAML()
    yaml.Constructor = Constructor
    return yaml.load(text)
