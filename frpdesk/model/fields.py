"""A field declares its label, unit, range and help once; forms, tables and messages are built from that."""

import re
from dataclasses import dataclass
from enum import Enum
from typing import Any

from typing_extensions import Self

from ..i18n import N_, _
from .horsepower import parse_power
from .money import known_currency
from .numbers import exact_text, parse_number

_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_IDENTIFIER = re.compile(r"(?!\d+$)[\w-]{1,64}")
_ANSWERS = {"yes": True, "true": True, "ya": True, "1": True}
_ANSWERS |= {"no": False, "false": False, "tidak": False, "0": False}


class Choice(str, Enum):
    """One of a fixed set: a stable value for files, and a label for people."""

    label: str

    def __new__(cls, value: str, label: str = "") -> Self:
        member = str.__new__(cls, value)
        member._value_ = value
        member.label = label
        return member


@dataclass(frozen=True)
class Spec:
    label: str

    @property
    def title(self) -> str:
        return _(self.label)

    @property
    def hint(self) -> str:
        return _(getattr(self, "help", ""))

    def parse(self, value: Any) -> Any:
        """The value as stored, from a stored value or from typed text. Raises ValueError with the remedy."""
        return value


@dataclass(frozen=True)
class Number(Spec):
    unit: str
    least: float
    most: float
    decimals: int = 2
    help: str = ""
    whole: bool = False

    def allows(self, value: float) -> bool:
        return self.least <= value <= self.most and not (self.whole and value % 1)

    def parse(self, value: Any, mark: str | None = None) -> float:
        if isinstance(value, str) and self.unit == "kW":
            value = parse_power(value, self.allows, mark)
        elif isinstance(value, str):
            value = parse_number(value.strip().removesuffix(self.unit), self.allows, mark)
        if isinstance(value, bool) or not hasattr(value, "__float__"):
            raise ValueError(_("A number is needed here."))
        if not self.allows(value):
            message = (
                _("{value} is not allowed. Enter a whole number from {least} to {most}.")
                if self.whole
                else _("{value} is out of range. Enter a number from {least} to {most}.")
            )
            most = f"{exact_text(self.most)} {self.unit}".strip()
            shown = str(value).removesuffix(".0")[:24]
            raise ValueError(message.format(value=shown, least=exact_text(self.least), most=most))
        return int(value) if self.whole else float(value)


@dataclass(frozen=True)
class Money(Number):
    """A sum in its material's currency, or else in the project's."""


@dataclass(frozen=True)
class Text(Spec):
    help: str = ""
    longest: int = 200
    required: bool = False

    def parse(self, value: Any) -> str:
        if isinstance(value, bool) or not isinstance(value, str | int | float):
            raise ValueError(_("Text is needed here."))
        text = str(value)
        if len(text) > self.longest:
            raise ValueError(_("This is too long. Keep it to {count} characters.").format(count=self.longest))
        if _UNPRINTABLE.search(text):
            raise ValueError(_("This holds a character that cannot be printed. Type it again."))
        if self.required and not text.strip():
            raise ValueError(_("This cannot be left empty."))
        return text


@dataclass(frozen=True)
class Currency(Text):
    """Kept as its code, or `Rp` would need a rate of exchange into `IDR`."""

    def parse(self, value: Any) -> str:
        return known_currency(text := super().parse(value)) or text


@dataclass(frozen=True)
class Flag(Spec):
    help: str = ""

    def parse(self, value: Any) -> bool:
        answer = (_ANSWERS | {_("yes"): True, _("no"): False}).get(str(value).strip().lower())
        if answer is None:
            raise ValueError(_("“{text}” is not an answer. Enter yes or no.").format(text=str(value)[:40]))
        return answer


@dataclass(frozen=True)
class Options(Spec):
    choices: type[Choice]
    help: str = ""

    def parse(self, value: Any) -> Choice:
        if isinstance(value, self.choices):
            return value
        text = str(value).strip().casefold()
        for choice in self.choices:
            if text in (choice.value.casefold(), _(choice.label).casefold()):
                return choice
        names = ", ".join(choice.value for choice in self.choices)
        raise ValueError(_("“{text}” is not known. Choose from: {names}.").format(text=str(value)[:40], names=names))


@dataclass(frozen=True)
class Several(Options):
    """Any number of choices, each at most once."""

    def parse(self, value: Any) -> Any:
        if isinstance(value, str):
            value = [part for part in value.split(",") if part.strip()]
        if not isinstance(value, list | tuple):
            raise ValueError(_("A list is needed here."))
        return tuple(dict.fromkeys(Options.parse(self, item) for item in value))


@dataclass(frozen=True)
class Identifier(Spec):
    label: str = N_("Id")

    def parse(self, value: Any) -> str:
        if not isinstance(value, str) or not _IDENTIFIER.fullmatch(value):
            raise ValueError(_("An id is up to 64 letters, digits and hyphens, and not a bare number."))
        return value


@dataclass(frozen=True)
class Ids(Spec):
    """Some records. An id whose record has gone does no harm."""

    def parse(self, value: Any) -> tuple[str, ...]:
        ids = value.split(",") if isinstance(value, str) else value
        if not isinstance(ids, list | tuple):
            raise ValueError(_("A list is needed here."))
        return tuple(dict.fromkeys(Identifier().parse(id.strip() if isinstance(id, str) else id) for id in ids))


@dataclass(frozen=True)
class Link(Spec):
    """The id of a record in one of the lists named by `targets`."""

    targets: tuple[str, ...]
    help: str = ""

    def parse(self, value: Any) -> str:
        if not isinstance(value, str):
            raise ValueError(_("Choose one from the list."))
        return value


@dataclass(frozen=True)
class Samples(Spec):
    """The points of a curve."""

    most: int = 2000

    def parse(self, value: Any) -> tuple[float, ...]:
        fits = isinstance(value, list | tuple) and len(value) <= self.most
        if not (fits and all(isinstance(one, int | float) and abs(one) < 1e12 for one in value)):
            raise ValueError(_("A list of up to {count} numbers is needed here.").format(count=self.most))
        return tuple(map(float, value))


@dataclass(frozen=True)
class Part(Spec):
    """A record inside another."""


@dataclass(frozen=True)
class Rows(Spec):
    most: int = 20_000
    plain: bool = False  # its rows have neither ids nor links, so no walk need visit them

    def parse(self, value: Any) -> Any:
        if not isinstance(value, list | tuple):
            raise ValueError(_("A list is needed here."))
        if len(value) > self.most:
            message = _("There are {count} rows, and the limit is {most}. Remove some.")
            raise ValueError(message.format(count=len(value), most=self.most))
        return value
