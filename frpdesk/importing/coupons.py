"""A laboratory's results as test series: from tables of peak loads, or from a machine's curves."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from ..errors import InputError
from ..i18n import N_, _
from ..model.fields import Flag, Text
from ..model.project import Project
from ..model.record import specs
from ..model.testing import MAY_HAVE, NEEDS, Series, Specimen, Trial
from . import records
from .curves import curve_reading, curves_in
from .headings import Wanted
from .reading import Line, Reading, heading_row
from .records import Template, headings_of
from .source import Source
from .vocabulary import DENIALS, NOTHING

_MARKED_INVALID = N_("Marked as not valid")


def specimen_fields(test: Trial) -> tuple[str, ...]:
    return (*NEEDS[test], *MAY_HAVE[test], "excluded")


def wanted_for(test: Trial) -> list[Wanted]:
    return [
        Wanted("series", Text(N_("Series")), carries_down=True),
        Wanted("specimen", specs(Specimen)["name"]),
        *(
            Wanted(field, specs(Specimen)[field], field in NEEDS[test], unit_needed=field == "load_n")
            for field in specimen_fields(test)
        ),
        Wanted("valid", Flag(N_("Valid"))),
    ]


class Sheet(NamedTuple):
    source: Source
    reading: Reading
    is_curve: bool


def sheets_in(source: Source, test: Trial) -> list[Sheet]:
    """Its curves if it has any, since a table beside them only repeats them; else every table of this test."""
    if test is not Trial.BURN_OFF:
        curves = [reading for grid in source.grids(only_the_head=True) if (reading := curve_reading(grid))]
        if curves:
            return [Sheet(source, reading, True) for reading in curves]
    wanted, grids = wanted_for(test), source.grids()
    needed = [one for one in wanted if one.required]
    scores = [heading_row(grid, needed)[1] for grid in grids]
    chosen = [grid for grid, score in zip(grids, scores, strict=True) if score == max(scores)]
    return [Sheet(source, Reading(grid, wanted), False) for grid in (chosen if max(scores) else chosen[:1])]


def likeliest_test(source: Source) -> Trial:
    """The one whose columns are most nearly all there, and of those the one that needs most."""
    grids = source.grids(only_the_head=True)

    def fit(test: Trial) -> tuple[float, int]:
        needed = [one for one in wanted_for(test) if one.required]
        return max(heading_row(grid, needed)[1] for grid in grids) / len(needed), len(needed)

    if curves := [reading for grid in grids if (reading := curve_reading(grid))]:
        bends = any("flex" in column.heading.casefold() for column in curves[0].columns)
        return Trial.FLEXURAL if bends else Trial.TENSILE
    best = max(Trial, key=fit)
    return best if fit(best)[0] > 0.6 else Trial.TENSILE


def template_of(project: Project, test: Trial) -> Template:
    """Of every series of this test, without their curves."""
    fields, rows = ("name", *specimen_fields(test)), Template()
    for series in (series for series in project.tests if series.test is test):
        rows += [
            [series.name, *row] for row in records.template_of(project, (), Specimen, fields, series.specimens)[1:]
        ]
    return [headings_of(wanted_for(test)[:-1]), *rows]


def _specimen(reading: Reading, line: Line, test: Trial) -> Specimen:
    values = dict(line.values)
    reason = values.pop("excluded", "")
    values["excluded"] = "" if reason.casefold() in DENIALS | NOTHING else reason
    if not values.pop("valid", True):
        values["excluded"] = values["excluded"] or _(_MARKED_INVALID)
    if not values["excluded"] and ("load_n" in values or reading.positions("load_n") or "reported_mpa" not in values):
        reading.require(line, NEEDS[test])
    values.pop("series", None)
    return _built(reading, line.row, {"name": values.pop("specimen", "")} | values)


def _built(reading: Reading, row: int, values: dict[str, Any]) -> Specimen:
    try:
        return Specimen.build(values)
    except InputError as error:
        raise reading.grid.fault(row, None, str(error)) from None


def series_from(
    sheets: Sequence[Sheet], test: Trial, progress: Callable[[float], None] = lambda _share: None
) -> list[Series]:
    """Curves together make one series. A table's rows go by its series column, or else by its sheet."""
    found: dict[str, list[Specimen]] = defaultdict(list)
    names: dict[str, str] = {}
    for done, (source, reading, is_curve) in enumerate(sheets):
        if is_curve:
            curves = curves_in(source, reading, lambda share, done=done: progress((done + share) / len(sheets)))  # type: ignore[misc]
            name = next(sheet.source.stem for sheet in sheets if sheet.is_curve)
            found[names.setdefault(name.casefold(), name)] += [_built(reading, reading.header, one) for one in curves]
            continue
        if reading.positions("reported_mpa") and not any(map(reading.positions, NEEDS[test])):
            reading.wanted = {field: replace(one, required=False) for field, one in reading.wanted.items()}
        for line in reading.lines():
            name = line.values.get("series") or source.title_of(reading.grid)
            found[names.setdefault(" ".join(name.casefold().split()), name)].append(_specimen(reading, line, test))
    return [Series.build({"name": name[:200], "test": test, "specimens": own}, [name]) for name, own in found.items()]
