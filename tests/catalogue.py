"""Run as a module, this brings the Indonesian catalogue up to date with the source, and lists what is untranslated."""

from pathlib import Path

import polib
from babel.messages.extract import extract_from_dir

ROOT = Path(__file__).parent.parent
CATALOGUE = ROOT / "resources" / "locale" / "id.po"


def messages():
    """Each text, or singular and plural, with the file that first has it."""
    found = {}
    for folder in ("frpdesk", "ui"):
        keywords = {"_": None, "N_": None, "ngettext": (1, 2)}
        for file, _line, message, *_rest in extract_from_dir(ROOT / folder, keywords=keywords):
            found.setdefault(message if isinstance(message, str) else message[:2], f"{folder}/{file}")
    return found


def update():
    known = {entry.msgid: entry for entry in polib.pofile(CATALOGUE)} if CATALOGUE.exists() else {}
    catalogue = polib.POFile(wrapwidth=0)
    catalogue.header = "Bahasa Indonesia. The translation is model-made."
    catalogue.metadata = {
        "Language": "id",
        "Content-Type": "text/plain; charset=UTF-8",
        "Plural-Forms": "nplurals=1; plural=0;",
    }
    for message, file in messages().items():
        if isinstance(message, str):
            entry = polib.POEntry(msgid=message, msgstr=known[message].msgstr if message in known else "")
        else:
            before = known[message[0]].msgstr_plural if message[0] in known else {}
            entry = polib.POEntry(msgid=message[0], msgid_plural=message[1], msgstr_plural=before or {0: ""})
        entry.occurrences = [(file, "")]
        catalogue.append(entry)
    catalogue.save(CATALOGUE)
    return [entry.msgid for entry in catalogue.untranslated_entries()]


if __name__ == "__main__":
    print(*update(), sep="\n")
