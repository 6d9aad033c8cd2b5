"""Where the page, the example ships and the demo table are, in a checkout and in a wheel."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_ROOT = _PACKAGE / "_data" if (_PACKAGE / "_data").is_dir() else _PACKAGE.parent

STATIC = _ROOT / "static"
SHIPS = _ROOT / "ships"
TABLES = _ROOT / "tables"
