"""The one place where a user's text file is decoded."""

import codecs
import gzip
import io
import os
import re
import unicodedata
import zlib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.error import YAMLError

from explorer.errors import ExplorerError
from explorer.readers import file_kinds
from explorer.readers.yaml_faults import yaml_fault

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_MOST_YAML_VALUES = 100_000


@dataclass(frozen=True)
class Text:
    text: str
    notes: tuple[str, ...] = ()
    # A spreadsheet's numbers such as 20.125, which as mere text could be thousands.
    decimals: frozenset[str] = frozenset()


def contents(path: str | os.PathLike[str]) -> tuple[bytes, str]:
    """A file as an upload would arrive: its bytes and its name."""
    try:
        return Path(path).read_bytes(), Path(path).name
    except OSError as error:
        raise ExplorerError(file_kinds.cannot_open(Path(path), error)) from None


def decode(
    content: bytes,
    name: str,
    wanted: str,
    most_bytes: int,
    *,
    guess: bool = True,
    allowed: str = "",
) -> Text:
    """Without `guess`, text in a legacy code page is refused. So is any kind of file that
    `file_kinds` knows, but for the `allowed` one."""
    if content.startswith(file_kinds.GZIP):
        content = _gunzipped(content, name, most_bytes + 1)
    if (kind := file_kinds.recognise(content[:8192], name)) and kind != allowed:
        raise ExplorerError(f"{name} is not {wanted}: it is {kind}.")
    check_size(len(content), name, wanted, most_bytes)
    encoding, notes = encoding_of(content), []
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        if encoding != "utf-8":
            raise ExplorerError(f"{name} is damaged or cut short: it is not {encoding}.") from None
        row = len(re.findall(rb"\r\n?|\n", content[: error.start])) + 1
        if not guess:
            raise ExplorerError(
                f"{name}, line {row}: this is not UTF-8. Save it as UTF-8."
            ) from None
        text = content.decode("cp1252", errors="replace")
        notes.append(
            f"Row {row} is not UTF-8, so the file was read as Windows-1252 (Western European). "
            "If names look wrong, save it as UTF-8."
        )
    text = text.replace("\ufeff", "").rstrip("\x1a\0").replace("\r\n", "\n").replace("\r", "\n")
    if re.search("[\0-\x08]", text):
        raise ExplorerError(f"{name} is not {wanted}: it is binary data.")
    return Text(unicodedata.normalize("NFC", text), tuple(notes))


def check_size(size: int, name: str, wanted: str, most_bytes: int) -> None:
    if size > most_bytes:
        raise ExplorerError(
            f"{name} is too large for {wanted}: the limit is {most_bytes:,} bytes, unpacked."
        )


def _gunzipped(content: bytes, name: str, most_bytes: int) -> bytes:
    try:
        return gzip.GzipFile(fileobj=io.BytesIO(content)).read(most_bytes)
    except (OSError, EOFError, zlib.error):
        raise ExplorerError(f"{name} is a damaged or truncated gzip file.") from None


def encoding_of(content: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return encoding
    # UTF-16 without a mark: Latin letters leave every other byte zero.
    for encoding, high_bytes in (("utf-16-le", content[1:400:2]), ("utf-16-be", content[:400:2])):
        if high_bytes.count(0) > len(high_bytes) / 2:
            return encoding
    return "utf-8"


def check_yaml(text: str, name: str, documents: str) -> list[str]:
    """That it is one document, and a small one: aliases let a few lines stand for millions of
    values, so count before building any. Returns its outermost keys."""
    try:
        waiting: list[Any] = list(YAML(typ="safe", pure=True).compose_all(text))
    except YAMLError as error:
        raise ExplorerError(yaml_fault(error, text, name)) from None
    except RecursionError:
        raise ExplorerError(f"{name} is nested too deeply.") from None
    if len(waiting) > 1:
        raise ExplorerError(
            f"{name} holds {len(waiting)} {documents}, divided by “---”. Keep one in each file."
        )
    keys = [
        str(key.value)
        for top in waiting
        if top.id == "mapping"
        for key, _ in top.value
        if key.id == "scalar"
    ]
    for _ in range(_MOST_YAML_VALUES):
        if not waiting:
            return keys
        node = waiting.pop()
        inside = node if isinstance(node, tuple) else getattr(node, "value", None)
        if isinstance(inside, list | tuple):
            waiting.extend(inside)
        if len(waiting) > _MOST_YAML_VALUES:
            break
    raise ExplorerError(f"{name} expands to more than {_MOST_YAML_VALUES:,} values.")
