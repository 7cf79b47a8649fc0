"""Decide which columns of a class list hold the names, the IDs and the rest."""

import re
from dataclasses import dataclass, field, replace

from generator.errors import InputError, nearest
from generator.files.headers import Header, find_header, fold
from generator.files.rows import Row, Table
from generator.roster.contents import counts_rows, holds_ids, holds_single_words
from generator.roster.headings import NO_ID, PERHAPS_ID, SPELLINGS
from generator.roster.lms import LmsShape, recognise, upload_columns

_SETTING = re.compile(r"\w+ ?= ?\S|\[\[?[a-z.]+\]")
_NAME_HELP = "Give --name-column a heading or a column number; join several with +, given name first."
_ID_LIKE = re.compile(r"[^\s@]*\d[^\s@]*")
_LONG_ID = r"[\w/-]*\d{4}[\w/-]*"
_ID_AND_NAME = re.compile(
    rf"(?P<id>{_LONG_ID})[ :–-]+(?P<name>[^\W\d]\D*)|(?P<first>\D*?[\w.])[ :–-]+\(?(?P<last>{_LONG_ID})\)?"
)
_TITLE = re.compile(r"\d|:$|\b(list|roster|class|course|students|names?|exam)\b", re.IGNORECASE)


@dataclass(frozen=True)
class Layout:
    """Where a list keeps what. `name` is one column of full names, or several with the given name first."""

    headings: Row | None
    above: list[Row]
    body: list[Row]
    name: list[int]
    id: int | None = None
    email: int | None = None
    username: int | None = None
    section: int | None = None
    role: int | None = None
    shape: LmsShape = field(default_factory=LmsShape)
    upload: dict[str, int] = field(default_factory=dict)

    def label(self, column: int) -> str:
        heading = self.headings and self.headings[column]
        return f"'{heading}'" if heading else f"column {column + 1}"

    @property
    def unused(self) -> list[int]:
        """The columns that nothing is taken from."""
        used = {
            *self.name,
            self.id,
            self.email,
            self.username,
            self.section,
            self.role,
            *self.upload.values(),
        }
        width = max((len(row.cells) for row in self.body), default=0)
        return [column for column in range(width) if column not in used]

    @property
    def unused_ids(self) -> list[int]:
        """The unused columns that look like students' numbers. An LMS's export has none that matter."""
        return [
            column
            for column in (() if self.shape.system else self.unused)
            if holds_ids(self.body, column) and not NO_ID.search(fold(self.label(column)))
        ]


def find_roster_header(table: Table, id_column: str | None, name_column: str | None) -> Header | None:
    chosen = [id_column or "", name_column or "", *(name_column or "").split("+")]
    spellings = {f"chosen {name}": [name] for name in chosen if not name.strip().isdecimal()}
    header = find_header(table, SPELLINGS | spellings)
    # "Section, B" or "Class, 2026" in a title block does not make a header.
    return header if header and header.matches.keys() - {"section", "role"} else None


def find_layout(table: Table, id_column: str | None, name_column: str | None) -> Layout:
    header = find_roster_header(table, id_column, name_column)
    # A lone word over wider rows, such as "Students", is a title.
    is_lone = header is not None and sum(map(bool, header.row.cells)) == 1
    if header is None or (is_lone and not _is_name_list(table, header.body)):
        return _without_header(table, id_column, name_column)
    if is_lone:
        header = replace(header, body=_rejoined(table, header.body))
        if not name_column and not id_column and (apart := _with_ids_apart(header.body)) != header.body:
            return Layout(None, [*header.above, header.row], apart, [0], 1)
    shape = recognise(header, table.delimiter)
    layout = Layout(
        header.row,
        header.above,
        header.body,
        name=_chosen_names(table, header.row, name_column) if name_column else _name_columns(table, header),
        id=_chosen_id(table, header.row, id_column) if id_column else _id_column(table, header, shape),
        email=header.column("email"),
        username=header.column("username"),
        section=header.column("section"),
        role=header.column("role"),
        shape=shape,
        upload=upload_columns(shape.system, header),
    )
    used = {layout.id, layout.email, layout.username, layout.section, layout.role}
    unused = [cell for column, cell in enumerate(header.row.cells) if cell and column not in used]
    if not layout.name and (used == {None} or (unused and not shape.system)):
        raise InputError(
            f"{table.where(header.row)}: no heading says where the names are. {_NAME_HELP} "
            f"The headings are: {_listed(header.row)}."
        )
    return layout if id_column else _with_better_ids(layout)


def _with_better_ids(layout: Layout) -> Layout:
    """Where the list has no IDs, or only logins or row numbers, takes a column that looks like IDs and is headed so."""
    cells = [row[layout.id] for row in layout.body if row[layout.id]]
    are_logins = sum(any(map(str.isdigit, cell)) for cell in cells) < len(cells) / 2
    found = [c for c in layout.unused_ids if layout.headings and PERHAPS_ID.search(layout.headings[c])]
    if len(found) != 1 or (cells and not are_logins and not counts_rows(cells)):
        return layout
    username = layout.id if are_logins and layout.username is None else layout.username
    return replace(layout, id=found[0], username=username)


def _name_columns(table: Table, header: Header) -> list[int]:
    given, middle, family = (_sole_column(table, header, part) for part in ("given", "middle", "family"))
    full = header.column("full")
    if given is None and (full is None or (middle is None and holds_single_words(header.body, full))):
        # Beside "Surname", a plain "Name" is a better given name than the initials are.
        given = header.column("for_given") if (full is None) != (family is None) else None
        family, full = (full, None) if given is not None and family is None else (family, full)
    if full is not None and (given is None or family is None):
        other = next((column for column in (given, family, middle) if column is not None), None)
        # Beside "Surname" or "Vorname", a plain "Name" is the other half, unless it already holds that half.
        sample = header.body[:200]
        holds_other = sum(row[other].casefold() in row[full].casefold() for row in sample) > len(sample) / 2
        is_fathers_alone = other == middle and sum(" " in row[full] for row in sample) > len(sample) / 2
        if other is None or holds_other or is_fathers_alone:
            _sole_column(table, header, "full")
            return [full]
        given, family = (full, family) if given is None else (given, full)
    return [column for column in (given, middle, family) if column is not None]


def _id_column(table: Table, header: Header, shape: LmsShape) -> int | None:
    # Canvas's "ID" is its own number, not the university's.
    if "id" in header.matches or shape.system == "canvas":
        return _sole_column(table, header, "id")
    return _sole_column(table, header, "any_id")


def _sole_column(table: Table, header: Header, name: str) -> int | None:
    """The column for a field. Raises InputError if two that could hold it are filled in differently."""
    by_content: dict[tuple[str, ...], int] = {}
    for column in header.matches.get(name, ()):
        if any(content := tuple(row[column] for row in header.body)):
            by_content.setdefault(content, column)
    columns = list(by_content.values())
    is_id = name.endswith("id")
    if len(columns) > 1 and (is_id or fold(header.row[columns[0]]) == fold(header.row[columns[1]])):
        rivals = " and ".join(f"'{header.row[column]}' (column {column + 1})" for column in sorted(columns))
        mend = "Choose one with --id-column." if is_id else _NAME_HELP
        raise InputError(
            f"{table.where(header.row)}: {rivals} could each hold the {'IDs' if is_id else 'names'}. {mend}"
        )
    return columns[0] if columns else header.column(name)


def _without_header(table: Table, id_column: str | None, name_column: str | None) -> Layout:
    rows = table.rows
    if not name_column and sum(bool(_SETTING.match(row[0])) for row in rows) > len(rows) / 3:
        raise InputError(f"{table.where()} looks like an exam or a question file. Give a list of students.")
    if not name_column and not id_column and _is_name_list(table, rows):
        rows = _with_ids_apart(_rejoined(table, rows))
    ids, emails, words = _columns_by_content(rows)
    names = _chosen_names(table, None, name_column) if name_column else words
    if id_column:
        number = _chosen_id(table, None, id_column)
        names = names if name_column else [column for column in words if column != number]
    elif len(ids := [column for column in ids if column not in names]) > 1:
        raise InputError(
            f"{table.where()}: there is no header row, and columns {ids[0] + 1} and {ids[1] + 1} could each "
            "hold the IDs. Add headings, or give --id-column a column number."
        )
    else:
        number = ids[0] if ids else None
    if not name_column and (len(names) > 1 or not (names or ids or emails)):
        raise InputError(
            f"{table.where(rows[0])}: no heading says where the names are. {_NAME_HELP} "
            f"The first row is: {_listed(rows[0])}."
        )
    layout = Layout(None, [], rows, names, number, emails[0] if emails else None)
    start = _first_student(layout)
    return replace(layout, above=rows[:start], body=rows[start:])


def _first_student(layout: Layout) -> int:
    """How many rows at the top are titles or unknown headings, being unlike the rows below them."""

    def is_odd(row: Row) -> bool:
        name = " ".join(row[column] for column in layout.name)
        return bool(
            (row[layout.id] and not _ID_LIKE.fullmatch(row[layout.id]))
            or (row[layout.email] and "@" not in row[layout.email])
            or _TITLE.search(without_bullet(name))
        )

    odd = [is_odd(row) for row in layout.body[:50]]
    start = odd.index(False) if False in odd else 0
    return start if sum(odd[start:]) < len(odd[start:]) / 2 else 0


def without_bullet(name: str) -> str:
    """A name without the "1." or "-" of a typed list."""
    return re.sub(r"^(\d{1,5}[.)]|[-*•])\s+", "", name)


def _columns_by_content(rows: list[Row]) -> tuple[list[int], list[int], list[int]]:
    """The columns that mostly hold IDs, e-mail addresses and words. Row numbers are none of these."""
    ids, emails, words = [], [], []
    sample = rows[:200]
    for column in range(max(len(row.cells) for row in sample)):
        cells = [row[column] for row in sample if row[column]]
        numbers = [cell.rstrip(".") for cell in cells if _ID_LIKE.fullmatch(cell)]
        if not cells or (len(numbers) > len(cells) / 2 and counts_rows(numbers)):
            continue
        if sum(bool(re.fullmatch(r"\S+@\S+\.\w+", cell[:300])) for cell in cells) > len(cells) / 2:
            emails.append(column)
        elif len(numbers) >= len(cells) / 2:
            ids.append(column)
        else:
            words.append(column)
    return ids, emails, words


def _is_name_list(table: Table, rows: list[Row]) -> bool:
    """One name on each line, perhaps as "Last, First"."""
    wide = [row for row in rows if sum(map(bool, row.cells)) > 1]
    with_data = sum(any(_ID_LIKE.fullmatch(cell[:300]) or "@" in cell for cell in row.cells) for row in wide)
    is_punctuation = table.delimiter == ", " or (table.delimiter != "" and len(wide) < len(rows) / 3)
    return not wide or (is_punctuation and with_data < len(rows) / 3)


def _rejoined(table: Table, rows: list[Row]) -> list[Row]:
    """The lines of a list of names, in which the delimiter was only punctuation."""
    if not any(sum(map(bool, row.cells)) > 1 for row in rows):
        return rows
    return [Row(row.line, [f"{table.delimiter.strip()} ".join(filter(None, row.cells))]) for row in rows]


def _with_ids_apart(rows: list[Row]) -> list[Row]:
    """Two columns from lines such as "1234567 Ada Okoro" or "Ada Okoro (1234567)", if most lines are so."""
    found = [_ID_AND_NAME.fullmatch(without_bullet(row[0])[:300]) for row in rows]
    if sum(map(bool, found)) <= len(rows) / 2:
        return rows
    apart = [
        Row(row.line, [both["name"] or both["first"], both["id"] or both["last"]]) if both else row
        for row, both in zip(rows, found, strict=True)
    ]
    # A title such as "Soils 2027" has a number unlike those below it.
    shapes = [re.sub(r"\d", "0", row[1]) for row in apart]
    is_title = shapes[0] not in shapes[1:] and len(set(shapes[1:])) < len(shapes[1:])
    return [rows[0], *apart[1:]] if is_title else apart


def _chosen_id(table: Table, headings: Row | None, choice: str) -> int | None:
    return None if choice.casefold() == "none" else _chosen(table, headings, choice, "--id-column")


def _chosen_names(table: Table, headings: Row | None, choice: str) -> list[int]:
    parts = [choice] if headings and choice in headings.cells else choice.split("+")
    return [_chosen(table, headings, part.strip(), "--name-column") for part in parts]


def _chosen(table: Table, headings: Row | None, choice: str, flag: str) -> int:
    cells = (headings or table.rows[0]).cells
    if re.fullmatch(r"\d{1,4}", choice) and 0 < int(choice) <= max(len(row.cells) for row in table.rows):
        return int(choice) - 1
    found = [column for column, cell in enumerate(cells) if cell and fold(cell) == fold(choice)]
    found = [column for column in found if cells[column] == choice] or found
    if len(found) > 1:
        raise InputError(
            f"{table.where(headings)}: several columns are headed '{choice}'. Give {flag} a column number."
        )
    if not found:
        raise InputError(
            f"{table.where(headings)}: {flag} '{choice}' is not a column. "
            f"{nearest(choice, filter(None, cells[:30]))}"
        )
    return found[0]


def _listed(row: Row) -> str:
    return ", ".join(f"{column + 1} '{cell[:40]}'" for column, cell in enumerate(row.cells[:12]) if cell)
