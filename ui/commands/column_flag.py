"""`--column COLUMN=FIELD[:UNIT]` and `--decimal`, as the commands that read tables share them."""

from frpdesk.files.grid import letters
from frpdesk.importing.headings import words
from frpdesk.importing.reading import Reading

DECIMAL_MARKS = {"point": ".", "comma": ","}


def parts_of(flag: str) -> tuple[str, str, str]:
    """The column, the field and the unit."""
    column, _equals, meaning = flag.rpartition("=")
    field, _colon, unit = meaning.partition(":")
    return column, field, unit


def position_named(reading: Reading, column: str) -> int | None:
    """By its heading, or else by its letter."""
    headings = [words(each.heading) for each in reading.columns]
    for names in (headings, [words(letters(position)) for position in range(len(headings))]):
        if words(column) and words(column) in names:
            return names.index(words(column))
    return None
