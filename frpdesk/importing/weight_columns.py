"""The columns of a weight list, as yards and designers head them."""

import re
from dataclasses import replace
from itertools import product

from ..i18n import N_, _
from ..model.fields import Number, Text
from ..model.numbers import parse_number
from ..model.project import Project
from ..model.record import specs
from ..model.weights import WeightItem
from .headings import Wanted, title_of
from .reading import Reading
from .records import wanted_for as wanted_by_records
from .word_lists import each

COUNT, EACH, TOTAL = "count", "mass_each", "mass_total"
MASSES = ("mass_kg", EACH, TOTAL)
# A list's prices and sizes are left alone: nothing says whether they are of one piece, or in what currency.
_FIELDS = ["name", "group", "mass_kg", "x_m", "z_m", "aft_m", "fore_m", "like_a_hull"]
_MOMENTS = re.compile(r"\b(?:moment|moments|momen|mom|[lvtxyz]mom|m[xyzlv]|w [xyz])\b")
_NO_MATTER = re.compile(r"\b(?:price|cost|harga|biaya|share|persen|percent)\b")
_BEARS_ON_STABILITY = re.compile(r"\b(?:tcg|y|trans|transverse|melintang|margin|contingency|cadangan|fsm)\b")
_COUNT_IN_A_REMARK = re.compile(r"@|(?<![\w.])[x×]\s*\d+$|^\d+\s*(?:[x×]$|buah|bh|pcs|units?|sets?|off)", re.IGNORECASE)

MIDSHIP = each("midship, midships, amidship, amidships, ms, tengah, tengah kapal")
BOW = each("fp, bow, stem, forward perpendicular, haluan")
_STERN = each("ap, transom, stern, aft, aft perpendicular, buritan")
_BASE = each("base, baseline, base line, bl, keel, lunas, dasar, garis dasar")
WATERLINE = each("wl, dwl, lwl, waterline, garis air")
_FROM = each(", from, fr, fwd, fwd of, forward of, aft of, abaft, above, ab, to, dari, thd, terhadap, di atas")
_WEIGHT = each("weight, wt, w, mass, berat, massa, bobot")
_COUNTED_IN = re.compile(r"\s*(?:x|×|pcs?|ea|off|nos?|units?|sets?|buah|bh|orang|org|pax|persons?|lot|ls)\.?$", re.I)


def _phrases(*parts: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(" ".join(filter(None, phrase)) for phrase in product(*parts))


def _count(text: str) -> float:
    count = parse_number(text[:-1]) / 100 if text.endswith("%") else parse_number(_COUNTED_IN.sub("", text))
    if count < 0:
        raise ValueError(_("A quantity cannot be negative. Correct it."))
    return count


def wanted_for(project: Project) -> list[Wanted]:
    mass = specs(WeightItem)["mass_kg"]
    assert isinstance(mass, Number)
    aliases = {
        "mass_kg": _WEIGHT,
        "x_m": _phrases(
            each("lcg, x, xg, jarak, long arm, longitudinal arm, memanjang lengan, lengan memanjang"),
            _FROM,
            ("", *MIDSHIP, *BOW, *_STERN),
        ),
        "z_m": _phrases(
            each("vcg, kg, z, zg, tinggi, vert arm, vertical arm, vertikal lengan, lengan vertikal"),
            _FROM,
            ("", *_BASE, *WATERLINE, "deck", "geladak", "dek"),
        ),
    }
    own = [
        replace(wanted, aliases=aliases.get(wanted.field, ()), thousands_are_usual=wanted.field == "mass_kg")
        for wanted in wanted_by_records(project, ("weights",), WeightItem, _FIELDS)
    ]
    each_one = each("each, ea, per unit, per item, unit, satuan, per buah, per satuan, per orang, per person")
    in_all = each("total, in all, jumlah, keseluruhan")
    return [
        *own,
        Wanted(
            COUNT, Text(N_("Quantity")), resolve=_count, aliases=each("number, no off, jml, vol, volume, kuantitas")
        ),
        Wanted(
            EACH,
            replace(mass, label=N_("Mass of each")),
            aliases=(*_phrases(_WEIGHT, each_one), *_phrases(each("unit, item"), _WEIGHT)),
            aliases_with_unit=("each", "satuan", "unit"),
            refines="mass_kg",
            thousands_are_usual=True,
        ),
        Wanted(
            TOTAL,
            replace(mass, label=N_("Mass in all")),
            aliases=(*_phrases(_WEIGHT, in_all), *_phrases(in_all, _WEIGHT), "total"),
            aliases_with_unit=("jumlah",),
            refines="mass_kg",
            thousands_are_usual=True,
        ),
    ]


def doubtful_columns(reading: Reading) -> list[int]:
    """Those that are not used, and might change a mass or a place."""
    is_placed = all(map(reading.positions, ("x_m", "z_m")))
    is_complete = is_placed and any(map(reading.positions, MASSES))
    doubtful = []
    for position in reading.unused_numbers():
        title = title_of(reading.columns[position].heading)
        could_count = not title.unit and all(text.isdigit() and int(text) < 100 for text in reading.texts_of(position))
        if _NO_MATTER.search(title.whole) or (is_placed and _MOMENTS.search(title.whole)):
            continue
        if not is_complete or could_count or _BEARS_ON_STABILITY.search(title.whole):
            doubtful.append(position)
    if not reading.positions(COUNT):
        unused = reading.undecided_columns()
        doubtful += [position for position in unused if any(map(_COUNT_IN_A_REMARK.search, reading.texts_of(position)))]
    return doubtful
