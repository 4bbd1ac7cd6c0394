"""Each specimen's result, always from its own load and dimensions."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from ..i18n import N_, _
from ..model.testing import MAY_HAVE, NEEDS, Failure, Loading, Series, Specimen, Travel, Trial
from ..trace.clause import Basis, Heading, Reference, Value, clause
from ..trace.column import Column, Indices, Mask, Origin
from ..trace.table import Table, Topic, indices, mask
from .curves import Chord, chord_of

TENSION = Reference(N_("ISO 527-4 and ASTM D3039"), Basis.WORKED_EXAMPLE)
FLEXURE = Reference(N_("ISO 14125"), Basis.WORKED_EXAMPLE)
BURN_OFF = Reference(N_("ISO 1172"), Basis.THEORY)
SANDWICH = Reference(N_("ASTM C393"), Basis.THEORY)
CORE = Reference(N_("ASTM C273"), Basis.WORKED_EXAMPLE)
_CURVE = Reference(N_("Read from the curve"), Basis.ARITHMETIC)
_STRENGTH, _MODULUS = N_("Strength"), N_("Modulus")
_SYMBOLS = {
    **{"width_mm": "b", "thickness_mm": "h", "length_mm": "l", "span_mm": "S", "core_mm": "c", "skin_mm": "t_1"},
    **{"other_skin_mm": "t_2", "load_n": "F", "gauge_mm": "L_0", "travel_mm": "s", "modulus_mpa": "E_lab"},
    **{"reported_mpa": "x_lab", "crucible_g": "m_1", "with_specimen_g": "m_2", "after_burn_g": "m_3"},
}
_LEVER = {Loading.MIDSPAN: 1 / 2, Loading.THIRD_POINTS: 1 / 3, Loading.QUARTER_POINTS: 1 / 4}
_SKIN_FAILURES = (Failure.SKIN, Failure.WRINKLING)


@clause(_STRENGTH, "x", "MPa", TENSION)
def tensile_strength(F: Value, b: Value, h: Value) -> Value:
    return F / (b * h)


@clause(N_("Load per width"), "q", "N/mm", TENSION, 1)
def load_per_width(F: Value, b: Value) -> Value:
    return F / b


@clause(N_("Strain at the peak"), "e", "%", TENSION)
def tensile_strain(s: Value, L_0: Value) -> Value:
    return 100 * s / L_0


@clause(N_("Apparent secant modulus"), "E_s", "MPa", TENSION.noting(N_("Not the standard's modulus.")), 0)
def secant_modulus(x: Value, e: Value) -> Value:
    return 100 * x / e


@clause(_MODULUS, "E", "MPa", TENSION, 0)
def chord_modulus(dF: Value, ds: Value, b: Value, h: Value, gauge: Value) -> Value:
    return dF / (b * h) / (ds / gauge)


@clause(_STRENGTH, "x", "MPa", FLEXURE)
def flexural_strength(F: Value, k_a: Value, S: Value, b: Value, h: Value) -> Value:
    return 3 * F * k_a * S / (b * h**2)


@clause(_STRENGTH, "x", "MPa", FLEXURE.noting(N_("The correction beyond a tenth of the span is recalled.")))
def deflected_strength(F: Value, S: Value, b: Value, h: Value, s: Value) -> Value:
    return 3 * F * S / (2 * b * h**2) * np.where(s / S > 0.1, 1 + 6 * (s / S) ** 2 - 3 * s * h / S**2, 1)


@clause(tensile_strain.heading.label, "e", "%", FLEXURE)
def flexural_strain(s: Value, h: Value, S: Value) -> Value:
    return 600 * s * h / S**2


@clause(_MODULUS, "E", "MPa", FLEXURE, 0)
def flexural_modulus(dF: Value, ds: Value, S: Value, b: Value, h: Value) -> Value:
    return S**3 / (4 * b * h**3) * dF / ds


@clause(_MODULUS, "E", "MPa", FLEXURE, 0)
def gauged_flexural_modulus(dF: Value, ds: Value, S: Value, b: Value, h: Value) -> Value:
    return 3 * dF * S / (2 * b * h**2) / ds


@clause(N_("Glass content"), "x", "%", BURN_OFF)
def glass_content(m_1: Value, m_2: Value, m_3: Value) -> Value:
    return 100 * (m_3 - m_1) / (m_2 - m_1)


@clause(N_("Glass weight"), "W", "g/m²", BURN_OFF, 0)
def glass_weight(m_1: Value, m_3: Value, l: Value, b: Value) -> Value:
    return 1e6 * (m_3 - m_1) / (l * b)


@clause(N_("Distance between the skins' centres"), "d", "mm", SANDWICH)
def _skin_distance(c: Value, t_1: Value, t_2: Value) -> Value:
    return c + (t_1 + t_2) / 2


@clause(N_("Core shear stress"), "tau", "MPa", SANDWICH, 3)
def core_stress(F: Value, d: Value, b: Value) -> Value:
    return F / (2 * d * b)


@clause(N_("Skin stress"), "sigma", "MPa", SANDWICH)
def skin_stress(F: Value, k_a: Value, S: Value, t_1: Value, d: Value, b: Value) -> Value:
    return F * k_a * S / (2 * t_1 * d * b)


@clause(_STRENGTH, "x", "MPa", CORE, 3)
def shear_strength(F: Value, l: Value, b: Value) -> Value:
    return F / (l * b)


@clause(N_("Shear modulus"), "E", "MPa", CORE, 1)
def shear_modulus(dF: Value, ds: Value, c: Value, l: Value, b: Value) -> Value:
    return dF / ds * c / (l * b)


def is_complete(test: Trial, specimen: Specimen) -> bool:
    return all(getattr(specimen, field) is not None for field in NEEDS[test])


def is_only_reported(test: Trial, specimen: Specimen) -> bool:
    """A stress with no load behind it can be counted, but not checked."""
    return "reported_mpa" in MAY_HAVE[test] and specimen.reported_mpa is not None and specimen.load_n is None


def skin_broke(series: Series) -> bool:
    modes = {one.failure for one in series.specimens if not one.excluded.strip()}
    return series.test is Trial.SANDWICH_FLEXURE and bool(modes) and modes <= set(_SKIN_FAILURES)


class Specimens(NamedTuple):
    """Of every series of one test. `x` in the table is the result, and `E` a modulus that can be trusted."""

    table: Table
    series_row: Indices
    records: list[Specimen]
    chords: list[Chord | None]
    valid: Mask

    def rows_of(self, series_row: int) -> list[int]:
        return [int(row) for row in np.flatnonzero(self.series_row == series_row)]


def specimens_of(test: Trial, series: Sequence[Series]) -> Specimens:
    pairs = [(one, specimen) for one in series for specimen in one.specimens]
    names = [f"{one.name}, {own.name or number}" for one in series for number, own in enumerate(one.specimens, 1)]
    title = _("{test}: specimens").format(test=_(test.label))
    table, records = Table(title, Topic.TESTS, names, [one.id for one, _own in pairs]), [own for _one, own in pairs]

    def where(holds: Callable[[Series, Specimen], object]) -> Mask:
        return mask([bool(holds(*pair)) for pair in pairs])

    if any(own.excluded.strip() for own in records):
        table.texts[N_("Excluded because")] = [own.excluded for own in records]
    if "failure" in MAY_HAVE[test]:
        table.texts[N_("Failure")] = [_(own.failure.label) if own.failure else _("not recorded") for own in records]
    for field in (field for field in (*NEEDS[test], *MAY_HAVE[test]) if field in _SYMBOLS):
        values = np.array([getattr(own, field) for own in records], float)
        table.entered(_SYMBOLS[field], Specimen, field, values, ~np.isnan(values))
    whole, reported = (mask([holds(test, own) for own in records]) for holds in (is_complete, is_only_reported))
    if test in (Trial.FLEXURAL, Trial.SANDWICH_FLEXURE):
        lever = Heading(N_("Support to load, over the span"), "k_a", "", 3)
        table.given(lever, [_LEVER[one.loading] for one, _own in pairs], rows=whole)
    chords = [chord_of(*pair) if is_whole else None for pair, is_whole in zip(pairs, whole, strict=True)]
    curved, gauged = mask([bool(chord) for chord in chords]), where(lambda _one, own: own.measured_by is Travel.STRAIN)
    rises = np.array([np.diff(chord).ravel() if chord else (0, 0) for chord in chords], float).reshape(-1, 2)
    table.given(Heading(N_("Chord, travel or strain"), "ds", "", 4), rises[:, 0], Origin.DRAWING, _CURVE, curved)
    table.given(Heading(N_("Chord, load"), "dF", "N", 1), rises[:, 1], Origin.DRAWING, _CURVE, curved)

    if test is Trial.TENSILE:
        _add_tension(table, whole, curved, gauged, where(lambda _one, own: own.measured_by is Travel.CROSSHEAD))
    elif test is Trial.FLEXURAL:
        _add_flexure(table, whole, curved, gauged, where(lambda one, _own: one.loading is Loading.MIDSPAN))
    elif test is Trial.BURN_OFF:
        table.apply(glass_content, rows=whole)
        table.apply(glass_weight, rows=whole & table["l"].filled() & table["b"].filled())
    elif test is Trial.SANDWICH_FLEXURE:
        broke = {one.id for one in series if skin_broke(one)}
        _add_sandwich(table, whole, where(lambda one, _own: one.id in broke))
    else:
        table.apply(shear_strength, rows=whole)
        table.apply(shear_modulus, rows=curved)
    if "x_lab" in table.columns:
        table.link(table["x"].heading, table["x_lab"], reported)
    if "E_lab" in table.columns:
        table.link(chord_modulus.heading, table["E_lab"], table["E_lab"].filled() & ~table["E"].filled())
    valid = (whole | reported) & where(lambda _one, own: not own.excluded.strip())
    series_row = indices([row for row, one in enumerate(series) for _own in one.specimens])
    return Specimens(table, series_row, records, chords, valid)


def _add_secant(table: Table, strain: Column) -> None:
    table.apply(secant_modulus, rows=strain.filled())


def _add_tension(table: Table, whole: Mask, curved: Mask, gauged: Mask, by_crosshead: Mask) -> None:
    table.apply(tensile_strength, rows=whole)
    table.apply(load_per_width, rows=whole)
    _add_secant(table, table.apply(tensile_strain, rows=whole & table["s"].filled() & table["L_0"].filled()))
    apparent = chord_modulus.heading.called(N_("Apparent chord modulus"), "E_a")
    table.apply(chord_modulus, apparent, rows=curved & by_crosshead, gauge="L_0")
    table.apply(chord_modulus, rows=curved & ~by_crosshead & ~gauged, gauge="L_0")
    table.apply(chord_modulus, rows=curved & gauged, gauge=1.0)


def _add_flexure(table: Table, whole: Mask, curved: Mask, gauged: Mask, at_midspan: Mask) -> None:
    deflected = whole & at_midspan & table["s"].filled()
    table.apply(flexural_strength, rows=whole & ~deflected)
    table.apply(deflected_strength, rows=deflected)
    _add_secant(table, table.apply(flexural_strain, rows=deflected))
    table.apply(flexural_modulus, rows=curved & ~gauged)
    table.apply(gauged_flexural_modulus, rows=curved & gauged)


def _add_sandwich(table: Table, whole: Mask, in_the_skin: Mask) -> None:
    table.link(table["t_2"].heading, table["t_1"], whole & ~table["t_2"].filled())
    table.apply(_skin_distance, rows=whole)
    core, skin = (table.apply(formula, rows=whole) for formula in (core_stress, skin_stress))
    result = Heading(N_("Stress in what broke"), "x", "MPa", 3)
    table.link(result, core, whole & ~in_the_skin)
    table.link(result, skin, whole & in_the_skin)
