"""What a person did wrong in a YAML file, in place of what the parser expected."""

import re

from ruamel.yaml import YAML
from ruamel.yaml.constructor import DuplicateKeyError
from ruamel.yaml.error import YAMLError

from explorer.formats import quoted

_QUOTES = "Put double quotes round the whole text."
_KEY = r"^[\s-]*[\w ]+:\s+"
_PLAIN = rf"{_KEY}[^\s\"'{{\[|>]"
# The slip that a line shows, the likeliest first.
_SLIPS = {
    r"^\s*```": "It is a Markdown fence. Remove it, and the one at the end.",
    r"^ *\u00a0|^[\s-]*\w+:\u00a0": "It has a no-break space. Type a plain one in its place.",
    r"^ *\t": "It is indented with a tab. Use spaces.",
    rf"{_KEY}\{{\w+\}}": f"Its text starts with a value in braces. {_QUOTES}",
    r"\{\s*\w+:[^\"']*?\{\w+\}|[,{]\s*\w+:[^\"',]*\{\w+\}": (
        f"A text inside braces holds a value in braces. {_QUOTES}"
    ),
    rf"{_PLAIN}.*:(\s|$)": f"Its text has a colon. {_QUOTES}",
    rf"{_KEY}[*&@`%!?,-]|{_KEY}[|>][-+]?[^-+\s]|{_KEY}[|>] +[^#\s]": (
        f"Its text starts with a sign that means something in YAML. {_QUOTES}"
    ),
    rf"{_KEY}([\"']).*\1\s*[^\s#]": (
        "Its text goes on after a closing quote. Put the other kind of quotes round all of it."
    ),
    r"\"[^\"]*\\[^\"\\nt].*\"": "Its text has a backslash. Use single quotes round it.",
    r"^[^\"]*(\"[^\"]*\"[^\"]*)*\"[^\"]*$": "A quote is opened and never closed.",
    r"\[[^\]]*$|\{[^}]*$": "A bracket is opened and never closed.",
    rf"{_KEY}\[[^\]]*\]\s*[^\s#]": f"Its text starts with a bracket. {_QUOTES}",
    r"\{.*:[^,]*:\s": f"A text inside braces has a colon, or a comma is missing. {_QUOTES}",
    r"^[\s-]*\w+:\w": "A space is missing after its colon.",
}
_OTHERWISE = (
    "Check that it is indented like the lines that it belongs with, and has the form “key: value”."
)


def _is_sound(line: str) -> bool:
    """Whether, taken alone, it is a key with its value or an item of a list."""
    try:
        return getattr(YAML(typ="safe", pure=True).compose(line), "id", "") != "scalar"
    except (YAMLError, RecursionError):
        return False


def yaml_fault(error: YAMLError, text: str, name: str) -> str:
    """The parser may notice a slip only on a later line, so the one before is suspected too."""
    problem, context = (getattr(error, mark, None) for mark in ("problem_mark", "context_mark"))
    lines = text.split("\n")
    if problem is None:
        return f"{name} is not valid YAML: it holds a character that cannot be printed."
    if isinstance(error, DuplicateKeyError):
        key = re.split("[:,}]", lines[problem.line][problem.column :])[0]
        return f"{name}, line {problem.line + 1}: {quoted(key)} is given twice."
    suspects = [problem.line, *([context.line] if context else []), max(0, problem.line - 1)]
    if re.search("flow|quoted", getattr(error, "context", None) or ""):
        suspects.insert(0, suspects[1])  # where the bracket or the quote was opened
    slips = (
        (number, words)
        for number in suspects
        if number < len(lines) and not _is_sound(line := lines[number][:500])
        for pattern, words in _SLIPS.items()
        if re.search(pattern, line)
    )
    number, words = next(slips, (problem.line, _OTHERWISE))
    return f"{name}, line {number + 1}: this is not valid YAML. {words}"
