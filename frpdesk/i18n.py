"""The one gettext catalogue behind the window, the messages and the workbook."""

import gettext

catalogue: gettext.NullTranslations = gettext.NullTranslations()
language = "en"


def use(code: str) -> None:
    global language
    language = code


def _(message: str) -> str:
    # gettext answers an empty string with the catalogue's own header.
    return catalogue.gettext(message) if message else ""


def ngettext(singular: str, plural: str, count: int) -> str:
    return catalogue.ngettext(singular, plural, count)


def N_(message: str) -> str:
    """Mark text that is declared now and translated where it is shown."""
    return message
