"""Where the bundled templates and question bank are: inside the package once installed, else beside it."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_ROOT = _PACKAGE if (_PACKAGE / "question_bank").is_dir() else _PACKAGE.parent

TEMPLATES = _ROOT / "templates"
BANK = _ROOT / "question_bank"
