"""Intact stability criteria, read off the righting-lever curves. For boats this small they are yardsticks."""

from collections.abc import Callable, Sequence
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from ..i18n import N_, _
from ..model.hull import Criteria, Stability
from ..model.project import BOAT
from ..trace.arithmetic import difference
from ..trace.checks import PASSING_UTILISATION, Findings, Gap, at_least, at_most
from ..trace.clause import PROJECT_CHOICE, Basis, Heading, Reference, Value, clause
from ..trace.column import Floats, Origin
from ..trace.table import Table, Topic, indices, mask
from .floating import floating
from .lines import Lines
from .loading import Conditions, Curve, first_crossing

NOT_ASSESSED = N_(
    "Not assessed: the weather criterion, damage, water on deck, lifting or towing, and stability at speed. "
    "Deckhouses and bridge decks give no buoyancy. These criteria are written for larger or faster craft, "
    "so here they are yardsticks and not an approval."
)
CROSS_CURVES_DEG = np.arange(10.0, 61, 10)
_IS = Reference(Criteria.IS_CODE.label, Basis.PUBLISHED, note=N_("Confirmed in summaries and in UK MGN 280."))
_FOR_PASSENGERS = _IS.noting(N_("More than 450 kg of persons are taken for passengers."))
_FOR_CREW = PROJECT_CHOICE.noting(N_("The IS Code's limit for passengers, applied to the crew."))
_HSC = Reference(N_("HSC Code 1994"), Basis.PUBLISHED)
_LISTED = Reference(Criteria.HSC_MULTIHULL.label, Basis.PUBLISHED, note=N_("Confirmed in a program's listing of it."))
_READ = Reference(
    N_("Righting levers"), Basis.THEORY, note=N_("Read off the free-trim curve, which ends where the boat floods.")
)
_CAPSIZED_DEG = 90
_G = 9.80665


@clause(N_("Crowd aboard"), "m_a", "kg", PROJECT_CHOICE.noting(N_("The crowd goes with the persons.")), 0)
def _crowd_aboard(m_c: Value, p: Value) -> Value:
    return m_c * p / 100


@clause(N_("Crowding lever"), "HL_c", "m", _IS, 3)
def _crowding(m_c: Value, e: Value, m: Value) -> Value:
    return m_c * e / m


@clause(N_("Turning lever"), "HL_t", "m", _IS.at("", Basis.UNCONFIRMED), 3)
def _ship_turning(V: Value, L: Value, KG: Value, T: Value) -> Value:
    return 0.2 * (V * 1852 / 3600) ** 2 / L * np.absolute(KG - T / 2) / _G


@clause(N_("Turning lever"), "HL_t", "m", _LISTED, 3)
def _craft_turning(V: Value, R_t: Value, KG: Value, T: Value) -> Value:
    return (V * 1852 / 3600) ** 2 * np.absolute(KG - T / 2) / (_G * R_t)


@clause(N_("Wind lever"), "HL_1", "m", _LISTED.at("", Basis.UNCONFIRMED), 3)
def _wind(V_w: Value, A_v: Value, Z: Value, m: Value) -> Value:
    return 500 * (V_w / 26) ** 2 * A_v * Z / (9.8 * m)


@clause(N_("Gust lever"), "HL_2", "m", _LISTED, 3)
def _gust(HL_1: Value) -> Value:
    return 1.5 * HL_1


@clause(N_("Total heeling lever"), "HTL", "m", _HSC.at("Annex 7, 1.4"), 3)
def _total(HL_2: Value, HL_c: Value, HL_t: Value) -> Value:
    return HL_2 + np.maximum(HL_c, HL_t)


@clause(N_("Least area A1"), "A_1_lim", "m·rad", _HSC.at("Annex 7, 1.1"), 3)
def _least_area(theta: Value) -> Value:
    return 0.055 * 30 / np.maximum(theta, 0.1)


@clause(N_("Crowd off centre"), "e", "m", PROJECT_CHOICE)
def _at_the_rail(B: Value) -> Value:
    return B / 2


@clause(N_("Turning radius"), "R_t", "m", PROJECT_CHOICE, 1)
def _two_lengths(L: Value) -> Value:
    return 2 * L


class RightingLevers(NamedTuple):
    """A curve as far as the boat floods."""

    heel: Floats
    gz: Floats

    @classmethod
    def of(cls, curve: Curve, raised: float = 0) -> "RightingLevers":
        heel, end = curve.state.heel_deg, curve.flooding_deg
        kept = heel if end is None else np.append(heel[heel < end], end)
        return cls(kept, np.interp(kept, heel, curve.state.gz) - raised * np.sin(np.radians(kept)))

    @property
    def peak_deg(self) -> float:
        return float(self.heel[self.gz.argmax()])

    def area(self, first: float, last: float, lever: float = 0) -> float:
        last = min(last, self.heel[-1])
        heel = np.concatenate([[first], self.heel[(self.heel > first) & (self.heel < last)], [last]])
        return float(np.trapezoid(np.interp(heel, *self) - lever, np.radians(heel))) if last > first else 0

    def greatest_from(self, heel: float) -> float:
        return float(self.gz[self.heel >= heel].max(initial=0))

    def heel_under(self, lever: Floats | float) -> float:
        """With no crossing it capsizes or floods."""
        crossing = first_crossing(self.heel, lever - self.gz + 1e-12)
        return _CAPSIZED_DEG if crossing is None else crossing

    def residual_area(self, lever: float) -> float:
        first = self.heel_under(lever)
        beyond = self.heel > first
        second = first_crossing(self.heel[beyond], self.gz[beyond] - lever)
        return self.area(first, min(first + 15, _CAPSIZED_DEG if second is None else second), lever)


class Aboard(IntEnum):
    NOBODY = 0
    CREW = 1  # they too can all stand at one rail
    PASSENGERS = 2


class Judge:
    """Applies the criteria to conditions that float, each with its centre of gravity raised by some amount."""

    def __init__(self, conditions: Conditions, settings: Stability, criteria: Criteria, aboard: Aboard) -> None:
        self.conditions, self._settings, self.criteria, self._aboard = conditions, settings, criteria, aboard

    def findings(self, curves: Sequence[Curve], raised: Floats | None = None) -> Findings:
        source, rows = self.conditions.table, indices([curve.row for curve in curves])
        names, owners = [source.names[row] for row in rows], [source.owners[row] for row in rows]
        found = Findings()
        boat = self._assumptions(found)
        table = self._table = Table(self.criteria.label, Topic.STABILITY, names, owners, boat)
        table.sees(source, rows, "m", "m_p", "T", "p")
        if raised is None:
            table.copy(source, rows, "KG", "GM")
        else:
            for symbol, sign in (("KG", 1), ("GM", -1)):
                column = source[symbol]
                table.given(column.heading, column.values[rows] + sign * raised)
        self._levers = [*map(RightingLevers.of, curves, np.zeros(len(curves)) if raised is None else raised)]
        self._found = found
        found.tables += [boat, table]
        self._is_code() if self.criteria is Criteria.IS_CODE else self._annex_7()
        return found

    def _assumptions(self, found: Findings) -> Table:
        settings, inputs = self._settings, self.conditions.water
        table, fast = (
            Table(N_("Heeling assumptions"), Topic.STABILITY, boat=inputs),
            self.criteria is not Criteria.IS_CODE,
        )
        fields = {"m_c": "crowd_kg", "e": "crowd_offset_m"} if fast or self._aboard else {}
        if fast:
            fields |= {"R_t": "turning_radius_m", "A_v": "windage_m2", "Z": "windage_lever_m", "V_w": "wind_m_s"}
        for symbol, field in fields.items():
            if getattr(settings, field) is not None:
                table.entered(symbol, Stability, field, getattr(settings, field))
        for usual in (_at_the_rail, _two_lengths):
            symbol = usual.heading.symbol
            if symbol in fields and symbol not in table.columns and table.has(usual.parameters[0]):
                table.apply(usual)
        for needs, reason in (
            (("V", "L", "B") if fields else (), _("Enter the top speed, the waterline length and the breadth.")),
            (("A_v", "Z") if fast else (), _("Enter the windage area and its lever, deckhouse and canopy included.")),
        ):
            if not all(map(table.has, needs)):
                found.gaps.append(Gap(BOAT, _("Whole boat"), N_("Heeling levers"), reason))
        return table

    def _read(self, heading: Heading, measure: Callable[[RightingLevers, int], float]) -> None:
        values = [measure(levers, row) for row, levers in enumerate(self._levers)]
        self._table.given(heading, values, Origin.SOLVER, _READ)

    def _limit(self, symbol: str, limit: float, reference: Reference, is_minimum: bool = True) -> None:
        table, heading = self._table, self._table[symbol].heading
        table.given(heading.called(N_("Limit"), symbol + "_lim"), limit, Origin.TABLE, reference)
        check = at_least if is_minimum else at_most
        self._found.requirements.append(check(heading.label, table, symbol, symbol + "_lim"))

    def _heel(self, label: str, symbol: str, lever: str, reference: Reference, falls: bool = False) -> None:
        def measure(levers: RightingLevers, row: int) -> float:
            return levers.heel_under(self._table.value(lever, row) * np.cos(np.radians(levers.heel * falls)))

        self._read(Heading(label, symbol, "°", 1), measure)
        self._table[symbol].basis = max(self._table[symbol].basis, self._table[lever].basis)
        self._limit(symbol, 10, reference, is_minimum=False)

    def _crowd(self) -> None:
        table = self._table
        if table.has("m_c"):
            table.apply(_crowd_aboard)
        table.apply(_crowding, m_c="m_a" if table.has("m_c") else "m_p")

    def _peak(self, least: float, reference: Reference) -> None:
        self._read(Heading(N_("Angle of greatest GZ"), "phi_m", "°", 1), lambda levers, _row: levers.peak_deg)
        self._limit("phi_m", least, reference)

    def _is_code(self) -> None:
        for label, symbol, first, last, least in (
            (N_("Area to 30°"), "A_30", 0, 30, 0.055),
            (N_("Area to 40°"), "A_40", 0, 40, 0.09),
            (N_("Area from 30° to 40°"), "A_34", 30, 40, 0.03),
        ):

            def area(levers: RightingLevers, _row: int, span: tuple[int, int] = (first, last)) -> float:
                return 0 if 30 in span and levers.heel[-1] < 30 else levers.area(*span)

            self._read(Heading(label, symbol, "m·rad", 3), area)
            self._limit(symbol, least, _IS)
        self._read(Heading(N_("GZ at 30° or more"), "GZ_30", "m", 3), lambda levers, _row: levers.greatest_from(30))
        self._limit("GZ_30", 0.2, _IS)
        self._peak(25, _IS)
        fishing = Reference(N_("IMO 2008 IS Code, Part B"), Basis.UNCONFIRMED)
        self._limit("GM", *((0.35, fishing) if self._settings.fishing else (0.15, _IS)))
        if self._found.gaps:
            return
        if self._aboard:
            self._crowd()
            reference = _IS if self._aboard is Aboard.PASSENGERS else _FOR_CREW
            self._heel(N_("Heel from crowding"), "phi_c", "HL_c", reference, falls=True)
        if self._aboard is Aboard.PASSENGERS:
            self._table.apply(_ship_turning)
            self._heel(N_("Heel in a turn"), "phi_t", "HL_t", _FOR_PASSENGERS)

    def _annex_7(self) -> None:
        table = self._table
        self._peak(10, _HSC.at("Annex 7, 1.2"))
        self._read(Heading(N_("End of area A1"), "theta", "°", 1), lambda levers, _row: min(levers.peak_deg, 30))
        self._read(Heading(N_("Area A1"), "A_1", "m·rad", 3), lambda own, row: own.area(0, table.value("theta", row)))
        table.apply(_least_area)
        self._found.requirements.append(at_least(N_("Area A1"), table, "A_1", "A_1_lim"))
        if self._found.gaps:
            return
        self._crowd()
        for lever in (_craft_turning, _wind, _gust, _total):
            table.apply(lever)
        self._heel(N_("Heel in a gust"), "phi_w", "HL_2", _LISTED.at("", Basis.UNCONFIRMED))
        self._heel(N_("Heel from crowding"), "phi_c", "HL_c", _HSC.at("2.11"))
        self._read(
            Heading(N_("Heel under HTL"), "phi_h", "°", 1), lambda own, at: own.heel_under(table.value("HTL", at))
        )
        self._read(Heading(N_("Area A2"), "A_2", "m·rad", 3), lambda own, at: own.residual_area(table.value("HTL", at)))
        table["A_2"].basis = table["HTL"].basis
        self._limit("A_2", 0.028, _LISTED)

    def limiting_kg(self, curve: Curve) -> float | None:
        """The highest that meets every criterion, with the trim as it is. None if not even the keel does."""
        kg = self.conditions.table.value("KG", curve.row)
        low, high = float(self.conditions.lines.boat.low[2]), kg + float(curve.state.gm[0])
        for _narrowing in range(3):
            trials = np.linspace(low, high, 16)
            found = self.findings([curve] * len(trials), trials - kg)
            passes = np.flatnonzero(np.all([one.utilisation <= PASSING_UTILISATION for one in found.requirements], 0))
            if found.gaps or not len(passes):
                return None
            low, high = trials[passes[-1]], trials[min(passes[-1] + 1, len(trials) - 1)]
        return float(low)


def limits_table(judge: Judge) -> Table:
    source, curves = judge.conditions.table, judge.conditions.curves
    rows = indices([curve.row for curve in curves])
    table = Table(
        N_("Limiting KG"), Topic.STABILITY, [source.names[row] for row in rows], [source.owners[row] for row in rows]
    )
    table.copy(source, rows, "m", "KG")
    limits = np.array([judge.limiting_kg(curve) for curve in curves], float)
    table.given(Heading(N_("Limiting KG"), "KG_max", "m", 3), limits, Origin.SOLVER, _READ, ~np.isnan(limits))
    table.apply(difference, Heading(N_("Margin"), "margin", "m", 3), rows=~np.isnan(limits), a="KG_max", b="KG")
    return table


def levers_table(conditions: Conditions) -> Table:
    heels = np.arange(0, 91, 5)
    table = Table(N_("Righting levers, free to trim"), Topic.STABILITY, [f"{heel}°" for heel in heels])
    for number, (row, state, *_angles) in enumerate(conditions.curves, 1):
        heading, values = (
            Heading(conditions.table.names[row], f"GZ_{number}", "m", 3),
            np.interp(heels, state.heel_deg, state.gz),
        )
        table.given(heading, values, Origin.SOLVER, rows=heels <= state.heel_deg[-1])
    return table


def cross_curves(lines: Lines, draughts: Floats, water: Table) -> Table:
    """KN, free to trim, with G at the baseline and over the upright centre of buoyancy."""
    wet = lines.boat.upright(draughts)
    table = Table(N_("Cross curves, KN"), Topic.STABILITY, [f"{draught:.3f} m" for draught in draughts])
    table.given(Heading(N_("Displacement"), "Delta", "t", 3), wet.volume * water.value("rho"), Origin.SOLVER)
    states = [
        floating(lines.boat, volume, np.array([x, 0, 0]), CROSS_CURVES_DEG)
        for volume, x in zip(wet.volume, wet.centre[:, 0], strict=True)
    ]
    for at, heel in enumerate(CROSS_CURVES_DEG):
        heading, settled = Heading(f"{heel:g}°", f"KN_{heel:g}", "m", 3), mask([state.settled[at] for state in states])
        table.given(heading, [state.gz[at] for state in states], Origin.SOLVER, rows=settled)
    return table
