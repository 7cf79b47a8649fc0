"""The copy of an exam that a build folder keeps, so that it needs none of the lecturer's files."""

import hashlib
import shutil
from collections.abc import Collection, Mapping
from itertools import product
from pathlib import Path

from generator.exam.currency import priced
from generator.exam.definition import Exam, Section, Slot
from generator.exam.language_file import load_language
from generator.exam.overrides import sampler_for
from generator.exam.schema import parsed
from generator.files.toml_source import TomlSource
from generator.model.forms import FormChoice
from generator.model.question import Question
from generator.model.sampling import Sampler
from generator.pictures.markup import PICTURE
from generator.record.format import BUNDLED, Definition, Engine, Look, SavedSection, Source
from generator.resources import BANK
from generator.variant.bank import Bank, question_hash, sources
from generator.variant.forms import as_chosen
from generator.variant.us_units import in_units
from generator.variant.written import as_own_file
from generator.variant.written_paths import is_written

SOURCE = "source"
QUESTIONS = f"{SOURCE}/questions"


def definition_of(exam: Exam) -> Definition:
    tables = parsed(TomlSource(exam.path)).question if exam.path else []
    return Definition(
        title=exam.title,
        cover=exam.cover.model_copy(update={"logo": ""}),
        paper=exam.paper,
        answers=exam.answers,
        sections=tuple(map(_saved, exam.sections)),
        regimes=dict(exam.regimes),
        currency=exam.currency,
        units=exam.units,
        equal_shares=exam.equal_shares,
        shows_pictures=True,
        optional=exam.optional,
        forms={id: q.choice for id, q in exam.questions.items() if q.choice != FormChoice()},
        answer_boxes=exam.answer_boxes,
        page_codes=exam.page_codes,
        given=tuple(item.given for table in tables for item in table.item or [table]),
    )


def _saved(section: Section) -> SavedSection:
    slots = [vars(slot) | {"pool": [question.id for question in slot.pool]} for slot in section.slots]
    return SavedSection.model_validate(vars(section) | {"slots": slots})


def exam_from(
    id: str, definition: Definition, look: Look, questions: Mapping[str, Question], folder: Path
) -> Exam:
    questions = {
        id: in_units(as_chosen(q, definition.forms.get(id)), definition.units) for id, q in questions.items()
    }
    if not definition.shows_pictures:
        questions = {
            id: q.with_pictures_as_text() if _names_a_picture(q) else q for id, q in questions.items()
        }

    def section(saved: SavedSection) -> Section:
        slots = (
            Slot(tuple(questions[id] for id in s.pool), s.title, s.parts, s.marks, s.multiple_choice)
            for s in saved.slots
        )
        return Section(tuple(slots), saved.title, saved.bonus, saved.new_page)

    exam = Exam(
        id,
        definition.title,
        tuple(map(section, definition.sections)),
        definition.cover,
        look.paper,
        definition.answers,
        definition.regimes,
        logo=folder / look.logo if look.logo else None,
        templates=folder / look.templates if look.templates else None,
        units=definition.units,
        equal_shares=definition.equal_shares,
        optional=definition.optional,
        answer_boxes=bool(definition.answer_boxes),
        page_codes=bool(definition.page_codes),
        language=load_language(folder / look.language if look.language else None, look.decimal, saved=True),
    )
    return priced(exam, definition.currency)


def _names_a_picture(question: Question) -> bool:
    """Its papers were printed with the name as text, and their build has not saved the file."""
    return not is_written(question.path) and any(map(PICTURE.search, sources(question.path).values()))


def samplers_from(definition: Definition, questions: Mapping[str, Question]) -> dict[str, dict[str, Sampler]]:
    """What the exam's file set for its questions' givens. Only a draw needs them."""
    samplers: dict[str, dict[str, Sampler]] = {}
    for slot, settings in zip(definition.slots, definition.given, strict=False):
        for id, name in product(slot.pool, settings):
            samplers.setdefault(id, {})[name] = sampler_for(questions[id], name, settings[name])
    return samplers


def save_question(question: Question, folder: Path, files: Collection[str] = ()) -> Source:
    """Copies a question's file with the helpers beside it, what it has read, and these `files` of its folder."""
    path = question.path
    copy = folder / QUESTIONS / question.id / path.name
    others = tuple(sorted({*files, *question.files.names} - {file.name for file in sources(path)}))
    if is_written(path):
        copy = copy.with_name(f"{question.id}.toml")
        copy.parent.mkdir(parents=True, exist_ok=True)
        copy.write_text(as_own_file(path), encoding="utf-8", newline="\n")
    else:
        for file in {*sources(path), *path.parent.glob("_*.py")}:
            _copy(file, copy.with_name(file.name))
    for name in others:
        _copy(path.parent / name, copy.parent / name)
    digest = question_hash(copy, others) or ""
    origin = (
        BUNDLED + question.declared.id if path.is_relative_to(BANK) and not is_written(path) else str(path)
    )
    saved = copy.relative_to(folder).as_posix()
    return Source(file=saved, hash=digest, origin=origin, origin_hash=digest, files=others)


def save_look(exam: Exam, engine: Engine, folder: Path) -> Look:
    """Copies the logo, the language's file and the lecturer's own templates."""
    logo = f"{SOURCE}/logo{exam.logo.suffix.lower()}" if exam.logo else None
    files = {logo: exam.logo} if logo and exam.logo else {}
    language = f"{SOURCE}/language.toml" if exam.language.path else None
    if language and exam.language.path:
        files[language] = exam.language.path
    templates = f"{SOURCE}/templates" if exam.templates else None
    if exam.templates:
        (folder / SOURCE / "templates").mkdir(parents=True, exist_ok=True)
        for kind in ("latex", "typst"):
            for file in filter(Path.is_file, sorted((exam.templates / kind).rglob("[!.]*"))):
                files[f"{templates}/{file.relative_to(exam.templates).as_posix()}"] = file
    digest = hashlib.sha256()
    for name, file in files.items():
        _copy(file, folder / name)
        digest.update(name.encode() + b"\0" + file.read_bytes())
    return Look(
        engine=engine,
        paper=exam.paper,
        logo=logo,
        templates=templates,
        hash=digest.hexdigest(),
        language=language,
        decimal=exam.language.decimal,
    )


def origin_of(source: Source) -> Path | None:
    return Bank().paths.get(source.origin.removeprefix(BUNDLED)) if source.is_bundled else Path(source.origin)


def changed_origin(source: Source) -> Path | None:
    """The file that a question came from, if it is still there and has changed since it was copied."""
    path = origin_of(source)
    digest = path and question_hash(path, source.files)
    return None if digest in (None, source.hash, source.origin_hash) else path


def _copy(file: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(file, target)
