"""Where the pages and assets are: inside the package in a wheel, beside it in a checkout."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
_ROOT = PACKAGE / "bundled" if (PACKAGE / "bundled").is_dir() else PACKAGE.parent
PAGES = _ROOT / "pages"
ASSETS = _ROOT / "assets"
