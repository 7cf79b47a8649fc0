"""Says in the page's words what the commands say in terms of options and keys.

A message that no rule fits is shown as it is, so a new one is never lost.
"""

import re

_RULES = {
    # Exam files.
    r"the marks add up to (\S+), not (\S+)\.$": r"The marks add up to \1, not \2. Change the marks, or this number.",
    r" Give them marks = \.\.\.": " Give them the same marks.",
    r" Add marks = \.\.\. to it\.": " Type the marks that it is worth.",
    r" Add regime = \.\.\.": " Choose the case under More settings.",
    r"part '(\S+)' of (\S+) is already in the exam\..*": r"The part “\1” is already in the exam. Untick it in one place.",
    r"say what earns the marks, as in .*": "Give at least one point some marks.",
    r"Leave multiple_choice out\.": "Let students answer it with working.",
    r"List each once, in one of = \[\.\.\.\]\.": "Tick it in one choice only.",
    r"Remove those settings first\.": "Untick them under each question's More settings first.",
    # Class lists.
    r"Leave out (.*) with --skip\.": r"Untick \1.",
    r"Leave them out with --skip\.": "Untick them.",
    r"named by --skip": "unticked",
    r"build once with --skip (.*), and then without": r"make the papers once with \1 unticked, and then with them",
    r"Give one, as --skip .*": "Nothing tells them apart, so remove the row from the list itself.",
    r"[gG]ive (?:for example )?--(id|name)-column ([\d+]+)": r"type \2 in --\1-column",
    r"--id-column": "“Column of IDs”",
    r"--name-column": "“Column of names”",
    r"--encoding": "“Code page”",
    r"--sheet": "“Sheet”",
    r"--column": "“Grade column”",
    # Builds.
    r"\S+ holds a different version of this exam, with a change in its (.*?)\.": (
        r"The exam's \1 have changed since the papers were made, so these papers cannot be kept."
    ),
    r"^output\S+ holds ": "There are already ",
    r" With --seed -?\d+, unchanged questions keep their data\.": "",
    r"Choose another folder with --out, or add --force .*": "",
    r"If it is another class, choose another folder with --out\.": "For another class, start a new exam from this one.",
    r"For the new one, choose another folder with --out\.": "For the new one, start afresh.",
    r"give the class list with --roster": "choose the class list in step 3",
    r"add --new-ids": "choose “Keep each paper with its name”",
    r"add --renamed (\"[^\"]*\"|\S+?), and likewise for each": r"type \1, and any others, in “Renamed students”",
    r"(with|run): geoexam rekey .*": r"\1: “Correct the keys”.",
    r"Run `geoexam mark` again": "Work out the grades again",
    r"Run: geoexam mark .*": "Work out the grades again.",
    r"(, as in|, run): geoexam assign \S+ (\w+) .*": r", under “Someone sat another paper”. Its code is \2.",
    r"For someone who is on no class list, run: .*": "For someone who is on no class list, tick that box.",
    r"Try again with --jobs 1\.": "Close other programs, and try again.",
    r"use --variants 1": "ask for one variant",
    r"^  (To print|To mark|To check|One each): .*|^Wrote .*|^(error|warning): ": "",
    r" in output\S+ \(seed -?\d+\)": "",
    r"^  exports[/\\].*[/\\]": "  ",
}


def for_lecturer(message: str) -> str:
    for pattern, words in _RULES.items():
        message = re.sub(pattern, words, message, flags=re.MULTILINE)
    message = "\n".join(line.rstrip() for line in message.split("\n") if line.strip())
    # A name from a file keeps its spelling.
    return re.sub(r"^[a-z](?=[a-z]* )", lambda first: first[0].upper(), message)
