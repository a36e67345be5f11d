"""YAML in which every value is the text that was typed: 0.10 stays 0.10, and +1 stays +1."""

import re
from typing import Any, NamedTuple

from ruamel.yaml import YAML
from ruamel.yaml.constructor import RoundTripConstructor
from ruamel.yaml.nodes import MappingNode, ScalarNode

_COMMENTS = re.compile(r"(\s+#.*)*")


class Unquoted(NamedTuple):
    """A value, read as a sentence."""

    text: str  # with what YAML takes for a tag, an anchor or a comment: != 0, &gt; 0, sample #3
    comment: str  # that follows, if it too may have been meant as part of the sentence


def load(text: str) -> Any:
    """Its mappings know their lines, as `lc`, and by key their `unquoted` values. An empty value,
    `~` and `null` are None."""

    class Constructor(RoundTripConstructor):
        def as_typed(self, node: ScalarNode) -> str:
            # The parser marks with a bell where the lines of a `>` block were joined.
            return str(node.value).replace("\a", "")

        def construct_mapping(self, node: MappingNode, maptyp: Any, deep: bool = False) -> Any:
            maptyp.unquoted = {
                key.value: _unquoted(text, key, value)
                for key, value in node.value
                if key.id == value.id == "scalar" and not value.style
            }
            return super().construct_mapping(node, maptyp, deep)

    for kind in ("str", "int", "float", "bool", "timestamp", "value"):
        Constructor.add_constructor(f"tag:yaml.org,2002:{kind}", Constructor.as_typed)
    yaml = YAML()
    yaml.Constructor = Constructor
    return yaml.load(text)


def _unquoted(text: str, key: ScalarNode, value: ScalarNode) -> Unquoted:
    words, typed = value.value, text[value.start_mark.index : value.end_mark.index]
    is_idle_anchor = typed.startswith("&") and f"*{value.anchor}" not in text
    if is_idle_anchor or re.match("!(?!!)", typed):
        words = " ".join(typed.split())
    end = value.end_mark.index if typed else text.find(":", key.end_mark.index) + 1
    found = _COMMENTS.match(text, end)
    beside, *below = (found[0] if found else "").split("\n")
    if re.match(r"\s+#[^\s#]", beside):
        words, beside = words + beside, ""
    elif re.match(r"\s\s", beside) and words.endswith((".", "?", "!")):
        beside = ""  # set apart from a whole sentence
    wrapped = (line for line in below if line.find("#") > key.start_mark.column)
    return Unquoted(words.strip(), (beside or next(wrapped, "")).strip())
