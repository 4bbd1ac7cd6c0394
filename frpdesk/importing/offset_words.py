"""What the words and figures in a table of offsets stand for, in English and Indonesian."""

import re
import unicodedata

from ..model.numbers import readings
from .headings import title_of, words
from .units import factor, split_unit, unit_named
from .vocabulary import NOTHING

FEET = re.compile(r"(\d+)\s*[-–]\s*(\d+)\s*[-–]\s*(\d)\s*([+-]?)")
DATE = re.compile(r"\d{4}-\d\d-\d\d|\d\d?/\d\d?/\d{2,4}")
NUMBER = re.compile(r"(?:(?<![\w])|(?<=_))[-−]?[.,]?\d[\d.,]*|\d[\d.,]*")
FRACTION = re.compile(r"(\d*)\s*([¼½¾]|(?<!\d)[13]/[24](?!\d))")
_WORD = re.compile(r"[^\W\d_]+")
ALONG = {"x", "length", "distance", "position", "jarak", "posisi", "panjang"}
STATION = {
    "station",
    "stations",
    "sta",
    "st",
    "stn",
    "frame",
    "frames",
    "fr",
    "gading",
    "gd",
    "section",
    "ordinate",
    "ord",
}
STERN, BOW = {"ap", "transom", "buritan"}, {"fp", "haluan"}
WATERLINE = {"wl", "waterline", "waterlines", "z", "air", "ga", "dwl", "lwl"}
_BASE = {"bl", "base", "baseline", "dasar"}
HEIGHTS, WIDTHS = {"height", "heights", "tinggi"}, {"width", "widths", "breadth", "breadths", "lebar", "beam"}
SHEER = {"sheer", "gunwale", "gunnel", "deck", "geladak", "dek"}
KEEL = {"keel", "lunas", "bottom", "alas", "rabbet", "profile", "fairbody"}
SPACING = {"spacing", "interval", "apart", "jarak"}


def tokens_of(text: str) -> set[str]:
    return set(_WORD.findall(unicodedata.normalize("NFKC", text).casefold().replace(".p", "p").replace(".l", "l")))


def unit_in(text: str) -> str:
    """`in` counts only in brackets, where it cannot be the English word."""
    names = [title_of(text).unit, *(word for word in _WORD.findall(text) if word.casefold() != "in")]
    return next((unit for unit in map(unit_named, names) if unit and factor(unit, "m")), "")


def is_blank(text: str) -> bool:
    return not text or text.casefold() in NOTHING or text.casefold() == "x"


def is_figure(text: str) -> bool:
    return bool(readings(split_unit(text)[0]) or FEET.fullmatch(text) or DATE.fullmatch(text)) or text == "=?"


def is_station(text: str) -> bool:
    tokens = tokens_of(text)
    numbered = bool(NUMBER.search(text) or FRACTION.search(text)) and tokens <= STATION | {"x", "m", "mm", "no"}
    return numbered or is_figure(text) or bool(tokens & (STERN | BOW) and len(tokens) < 3)


def is_waterline(text: str) -> bool:
    return bool(tokens_of(text) & WATERLINE and NUMBER.search(text)) or words(text).replace(" ", "") in _BASE
