"""The browser's scripts and styles, and the form in which they get their data."""

import hashlib
import re
from base64 import b64encode
from functools import cache
from typing import Any

import orjson

from explorer.locations import ASSETS

_IMPORT = re.compile(r'^import .* from "\./(.+)";\n', re.MULTILINE)


def as_json(data: Any) -> bytes:
    """The standard library would take a twentieth of a page's time for this."""
    return orjson.dumps(data, option=orjson.OPT_SERIALIZE_NUMPY | orjson.OPT_NON_STR_KEYS)


@cache
def web_asset(name: str) -> str:
    return (ASSETS / "web" / name).read_text(encoding="utf-8")


@cache
def style(*sheets: str) -> str:
    """Without comments and on one line, since Streamlit reads through it at every run."""
    rules = re.sub(r"/\*.*?\*/", "", "".join(map(web_asset, sheets)), flags=re.DOTALL)
    return f"<style>{' '.join(rules.split())}</style>"


@cache
def logo() -> str:
    return f"data:image/svg+xml;base64,{b64encode((ASSETS / 'logo.svg').read_bytes()).decode()}"


@cache
def bundle(entry: str) -> str:
    """A module and all that it imports as one, so that it is one request, or fits in one file."""
    sources: dict[str, str] = {}

    def take(name: str) -> None:
        if name not in sources:
            for imported in _IMPORT.findall(web_asset(name)):
                take(imported)
            sources[name] = _IMPORT.sub("", web_asset(name))

    take(entry)
    return "\n".join(sources.values())


@cache
def script_route() -> str:
    return f"/scripts/parts-{hashlib.sha256(bundle('parts.js').encode()).hexdigest()[:12]}.js"
