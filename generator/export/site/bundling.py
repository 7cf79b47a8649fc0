"""Joins JavaScript modules into one plain script, since a page that is opened from a file cannot import any.

It knows only the forms that templates/web uses: `import { a, b } from "./file.js";` and `export` before a declaration.
"""

import re
from pathlib import Path

_IMPORT = re.compile(r'^import (\{[^}]*\}) from "([^"]+)";$', re.MULTILINE)
_EXPORT = re.compile(r"^export (?=(?:async )?(?:const|function|class) (\w+|\[[\w, ]+\]))", re.MULTILINE)


def bundled(entry: Path) -> str:
    modules: dict[Path, str] = {}

    def position(path: Path) -> int:
        """Adds a module after those that it imports."""
        if path not in modules:
            source = path.read_text(encoding="utf-8")
            names = ", ".join(name.strip("[]") for name in _EXPORT.findall(source))
            source = _IMPORT.sub(
                lambda found: f"const {found[1]} = modules[{position((path.parent / found[2]).resolve())}];",
                source,
            )
            modules[path] = (
                f"modules.push((() => {{\n{_EXPORT.sub('', source)}\nreturn {{ {names} }};\n}})());\n"
            )
        return list(modules).index(path)

    position(entry.resolve())
    return f'"use strict";\n{{\nconst modules = [];\n{"".join(modules.values())}}}\n'
