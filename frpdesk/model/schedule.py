"""Lay-ups as yards write them: `G + M300 + 4 M450 + 3 WR800`."""

import re
from dataclasses import dataclass
from itertools import groupby

from ..errors import InputError
from ..i18n import _
from .laminates import MOST_PLIES, Ply
from .materials import Core, Fabric, Materials
from .numbers import exact_text
from .record import located

_NUMBER = r"[+-]?\d+(?:[.,]\d+)?"
_COUNT = re.compile(r"(\d{1,9})\s*(?:[x×*]\s*)?", re.IGNORECASE)
_SEPARATOR = re.compile(r"[\s+,;]*")
_WORD = re.compile(r"[^\s+,;()]*")
_DETAILS = {
    "thickness_mm": re.compile(rf"\s*/\s*({_NUMBER})(?:\s*mm)?|[\s-]*({_NUMBER})\s*mm", re.IGNORECASE),
    "angle_deg": re.compile(rf"\s*@\s*({_NUMBER})°?"),
    "mass_g_m2": re.compile(rf"\s*\[({_NUMBER})\s*g\]", re.IGNORECASE),
    "fibre_pct": re.compile(rf"\s*\[({_NUMBER})\s*%\]"),
}
_SYNONYMS = {"M": ("CSM", "MAT"), "G": ("GELCOAT", "GC"), "TX": ("TRIAX",), "BX": ("BIAX",)}
_DEEPEST_BRACKETS = 8


@dataclass(frozen=True)
class Schedule:
    plies: tuple[Ply, ...]
    alternated: bool  # whether the order differs from the one written


@dataclass(frozen=True)
class _Term:
    plies: list[Ply]
    counted: bool


def parse_schedule(text: str, materials: Materials, alternate: bool = True) -> Schedule:
    """Read a schedule from the mould side inwards.

    Yards count the mat and the roving of a lay-up separately, and laminate them in turn. So with
    `alternate`, neighbouring counted plies of both kinds are interleaved.
    """
    terms = _Reader(text, materials).terms()
    written = [ply for term in terms for ply in term.plies]
    if not alternate:
        return Schedule(tuple(written), False)
    fabrics = {fabric.id: fabric for fabric in materials.fabrics}
    stacked: list[Ply] = []
    for counted, run in groupby(terms, lambda term: term.counted and term.plies[0].material in fabrics):
        plies = [ply for term in run for ply in term.plies]
        stacked += _alternated(plies, fabrics) if counted else plies
    return Schedule(tuple(stacked), stacked != written)


def _alternated(plies: list[Ply], fabrics: dict[str, Fabric]) -> list[Ply]:
    mats = [ply for ply in plies if fabrics[ply.material].chopped]
    woven = [ply for ply in plies if not fabrics[ply.material].chopped]
    if not mats or not woven:
        return plies
    # Spare mats go against the mould; with enough of them the stack also ends on mat.
    leading = max(len(mats) - len(woven), int(fabrics[plies[0].material].chopped))
    stacked, mats = mats[:leading], mats[leading:]
    for index, ply in enumerate(woven):
        stacked += [ply, *mats[index : index + 1]]
    return stacked


def format_schedule(plies: tuple[Ply, ...], materials: Materials) -> str:
    """Text that reads back as exactly these plies."""
    codes = {id: material.code for id, material in materials.for_plies().items()}
    terms, follows_a_count = [], False
    for ply, run in groupby(plies):
        count, text = len(list(run)), _ply_text(ply, codes[ply.material])
        if count > 1:  # brackets keep two neighbouring counts from being interleaved
            text = f"{count} ({text})" if follows_a_count else f"{count} {text}"
        terms.append(text)
        follows_a_count = count > 1
    return " + ".join(terms)


def _ply_text(ply: Ply, code: str) -> str:
    details = (("/{}", ply.thickness_mm), ("@{}", ply.angle_deg), ("[{}g]", ply.mass_g_m2), ("[{}%]", ply.fibre_pct))
    return code + "".join(shape.format(exact_text(value)) for shape, value in details if value)


class _Reader:
    def __init__(self, text: str, materials: Materials) -> None:
        self._text, self._at = text, 0
        self._materials = materials.for_plies()
        self._spellings = self._spellings_of_codes()

    def _spellings_of_codes(self) -> list[tuple[re.Pattern[str], str]]:
        exact, loose = [], []
        for id, material in sorted(self._materials.items(), key=lambda item: -len(item[1].code)):
            exact.append((re.escape(material.code), id))
            if parts := re.fullmatch(r"([A-Z]+)(\d*)", material.code.upper()):
                letters = "|".join((parts[1], *_SYNONYMS.get(parts[1], ())))
                loose.append((f"(?:{letters})" + (rf"[\s-]?{parts[2]}" if parts[2] else ""), id))
        return [(re.compile(rf"{spelling}(?!\w)", re.IGNORECASE), id) for spelling, id in exact + loose]

    def terms(self, depth: int = 0) -> list[_Term]:
        terms: list[_Term] = []
        while True:
            self._take(_SEPARATOR)
            closing = self._text.startswith(")", self._at)
            if closing or self._at == len(self._text):
                if closing != (depth > 0):
                    raise self._fault(_("The brackets do not match. Add or remove one."))
                self._at += closing
                return terms
            terms.append(self._term(depth))
            self._within_limit(sum(len(term.plies) for term in terms))

    def _term(self, depth: int) -> _Term:
        counted = self._take(_COUNT)
        count = int(counted[1]) if counted else 1
        bracketed = self._text.startswith("(", self._at) and depth < _DEEPEST_BRACKETS
        self._at += bracketed
        plies = [ply for term in self.terms(depth + 1) for ply in term.plies] if bracketed else [self._ply()]
        if not count or not plies:
            raise self._fault(_("A count of 0, or empty brackets, stand for no ply. Remove them."))
        self._within_limit(count * len(plies))
        return _Term(plies * count, bool(counted) and not bracketed)

    def _ply(self) -> Ply:
        id = next((id for spelling, id in self._spellings if self._take(spelling)), None)
        if id is None:
            word = self._take(_WORD)
            codes = ", ".join(material.code for material in self._materials.values())
            if not word or not word[0]:
                raise self._fault(_("A material is missing. Put each count before its code, as in 4 M450."))
            message = _("“{text}” is not the code of a material. Add it under Materials, or use one of: {codes}.")
            raise self._fault(message.format(text=word[0][:40], codes=codes))
        values: dict[str, object] = {"material": id}
        for _pass in _DETAILS:  # the details may come in any order
            for name, shape in _DETAILS.items():
                if name not in values and (found := self._take(shape)):
                    values[name] = found[found.lastindex or 0]
        code = self._materials[id].code
        if isinstance(self._materials[id], Core) and "thickness_mm" not in values:
            raise self._fault(_("A core needs its thickness in mm. Write it as {code}/20.").format(code=code))
        return Ply.build(values, [_("Schedule"), code])

    def _take(self, shape: re.Pattern[str]) -> re.Match[str] | None:
        if found := shape.match(self._text, self._at):
            self._at = found.end()
        return found

    def _within_limit(self, count: int) -> None:
        if count > MOST_PLIES:
            raise self._fault(_("A laminate has at most {most} plies. Lower the counts.").format(most=MOST_PLIES))

    @staticmethod
    def _fault(message: str) -> InputError:
        return InputError(located([_("Schedule")], message))
