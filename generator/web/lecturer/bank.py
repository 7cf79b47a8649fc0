"""The questions that the page offers: the bundled ones, those in the exam's `banks`, and those in the folder."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from werkzeug.exceptions import NotFound

from generator.errors import InputError
from generator.exam.listing import ListedQuestion, listed, listing
from generator.files.text import read_text
from generator.model.question import Question
from generator.resources import BANK
from generator.variant.bank import Bank, load, question_files
from generator.variant.forms import in_form
from generator.web.lecturer.folder import Folder

_SUBFOLDER = "questions"


class Offered:
    """Each question's `id` in `listing` is what an exam file names it by. `faults` are those of files that fail."""

    def __init__(self, folder: Folder, banks: Iterable[str] = ()) -> None:
        self._folder, self.faults = folder, list[str]()
        self._bank = Bank(path for path in map(folder.whole, banks) if path.is_dir())
        own = {id: path for id, path in self._bank.paths.items() if not path.is_relative_to(BANK)}
        loose = (file for file in self._loose_files() if file not in own.values())
        own |= {file.relative_to(folder.root).as_posix(): file for file in loose}
        self.listing = listing().with_questions(filter(None, (self._own(*found) for found in own.items())))

    def _loose_files(self) -> list[Path]:
        subfolder = self._folder.root / _SUBFOLDER
        files = [*self._folder.files("", [".py"]), *question_files(subfolder)]
        return [file for file in files if self._folder.holds(file) and file.name[0] != "_"]

    def _own(self, reference: str, path: Path) -> ListedQuestion | None:
        """Any other Python file in the folder is never run."""
        try:
            text = read_text(path)
            is_question = "generator.model" in text and "Question(" in text
            return replace(listed(load(path)), id=reference) if is_question else None
        except InputError as error:
            self.faults.append(str(error))
            return None

    def question(self, reference: str, form: str = "") -> Question:
        if all(question.id != reference for question in self.listing.questions):
            raise NotFound(f"The bank has no question “{reference:.80}”.")
        question = self._bank.find(reference, self._folder.root)
        return in_form(question, form) if form else question
