"""The one gettext catalogue behind the window, the messages and the workbook."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from importlib import resources

from .errors import InputError

LANGUAGES = {"en": "English", "id": "Bahasa Indonesia"}
_catalogues: dict[str, dict[str, str]] = {"en": {}}
_usual = "en"
_passing = ContextVar("language", default="")  # an export's own, which must not reach the window's thread


def language() -> str:
    return _passing.get() or _usual


def _loaded(code: str) -> str:
    if code not in LANGUAGES:
        raise InputError(
            _("“{text}” is not known. Choose from: {names}.").format(text=code, names=", ".join(LANGUAGES))
        )
    if code not in _catalogues:
        import polib

        entries = polib.pofile((resources.files("frpdesk_resources") / "locale" / f"{code}.po").read_text("utf-8"))
        _catalogues[code] = {one.msgid: one.msgstr or one.msgstr_plural[0] for one in entries.translated_entries()}
    return code


def use(code: str) -> None:
    global _usual
    _usual = _loaded(code)


@contextmanager
def speaking(code: str) -> Iterator[None]:
    """For this thread alone, and for a while."""
    token = _passing.set(_loaded(code))
    try:
        yield
    finally:
        _passing.reset(token)


def _(message: str) -> str:
    return _catalogues[_passing.get() or _usual].get(message, message)


def ngettext(singular: str, plural: str, count: int) -> str:
    """Indonesian has the one form."""
    return _catalogues[language()].get(singular, singular if count == 1 else plural)


def N_(message: str) -> str:
    """Mark text that is declared now and translated where it is shown."""
    return message
