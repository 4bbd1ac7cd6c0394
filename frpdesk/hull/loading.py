"""Each loading condition: its mass and centres, its ballast, and where the boat then floats."""

from typing import NamedTuple

import numpy as np

from ..i18n import N_, _
from ..model.hull import Condition, Liquid, Stability, Tank
from ..trace.arithmetic import added, difference
from ..trace.checks import Findings, Gap, Notice, Verdict
from ..trace.clause import Heading, Value, clause
from ..trace.column import Floats, Mask, Origin
from ..trace.sources import Groups
from ..trace.table import Table, Topic, indices, mask
from .floating import Floating, floating
from .hydrostatics import DRAUGHT, HYDROSTATICS
from .lines import Lines
from .tanks import LOADING, tanks_table

SHARES = {
    "p": "persons_pct",
    "c": "cargo_pct",
    "f": "consumables_pct",
}  # in the order of the loads, after the lightship
FLOATED = HYDROSTATICS.noting(N_("Sinkage and trim are solved until the buoyancy equals the weight and lies under it."))
_HEELS_DEG = np.append(np.arange(0.0, 45), np.arange(45, 90.1, 2.5))
_MASS = Heading(N_("Mass"), "m", "kg", 1)
_SUMS = (
    _MASS,
    Heading(N_("Moment about the AP"), "mx", "kg·m", 0),
    Heading(N_("Moment about the base"), "mz", "kg·m", 0),
)


@clause(N_("Without ballast"), "m_1", "kg", LOADING, 1)
def _carried(light: Value, p: Value, persons: Value, c: Value, cargo: Value, f: Value, liquids: Value) -> Value:
    return light + (p * persons + c * cargo + f * liquids) / 100


@clause(N_("Persons aboard"), "m_p", "kg", LOADING, 1)
def _persons(p: Value, persons: Value) -> Value:
    return p * persons / 100


@clause(N_("Ballast needed"), "m_n", "kg", LOADING, 1)
def _needed(rho: Value, vol_t: Value, m_1: Value) -> Value:
    return 1000 * rho * vol_t - m_1


@clause(N_("Ballast"), "w", "%", LOADING, 0)
def _fill(m_n: Value, m_B: Value) -> Value:
    return np.where(m_B > 0, np.clip(100 * m_n / m_B, 0, 100), 0)


@clause(N_("Ballast aboard"), "m_b", "kg", LOADING, 1)
def _ballast(w: Value, m_B: Value) -> Value:
    return w * m_B / 100


@clause(N_("LCG"), "LCG", "m", LOADING, 3)
def _lcg(mx: Value, w: Value, mx_B: Value, m: Value) -> Value:
    return np.where(m > 0, (mx + w * mx_B / 100) / m, 0)


@clause(N_("VCG"), "VCG", "m", LOADING.noting(N_("Fuel and water keep the centre that they have when full.")), 3)
def _vcg(mz: Value, w: Value, m0_B: Value, mz_B: Value, m: Value) -> Value:
    return np.where(m > 0, (mz + w / 100 * (m0_B + w / 100 * (mz_B - m0_B))) / m, 0)


@clause(N_("Free surface"), "FS", "m", LOADING.noting(N_("Every tank that holds anything is taken as slack.")), 3)
def _free_surface(f: Value, FSM_f: Value, w: Value, FSM_B: Value, m: Value) -> Value:
    return np.where(m > 0, (np.where(f > 0, FSM_f, 0) + np.where(w > 0, FSM_B, 0)) / m, 0)


@clause(N_("Time to pump out"), "t_p", "min", LOADING, 0)
def _pumping(w: Value, v_B: Value, Q: Value) -> Value:
    return 0.6 * w * v_B / Q


@clause(N_("Reserve buoyancy"), "R", "%", LOADING, 0)
def _reserve(rho: Value, vol_D: Value, m: Value) -> Value:
    return 100 * (1000 * rho * vol_D / m - 1)


class Curve(NamedTuple):
    """The righting levers of one condition, with what else the criteria need."""

    row: int
    state: Floating
    flooding_deg: float | None  # None if nothing floods
    deck_edge_deg: float


def _tank_totals(tanks: tuple[Tank, ...], each: Table, settings: Stability, lines: Lines, water: Table) -> Table:
    table = Table(N_("Tanks together"), Topic.STABILITY, boat=water)
    is_ballast = mask([tank.liquid is Liquid.BALLAST for tank in tanks])
    ballast, others = (Groups(np.where(chosen, 0, -1), 1) for chosen in (is_ballast, ~is_ballast))
    table.total(Heading(N_("Ballast capacity"), "m_B", "kg", 1), each["m"], ballast)
    table.total(Heading(N_("Ballast volume"), "v_B", "m³", 3), each["v"], ballast)
    for label, symbol, arm in (
        (N_("Its moment about the AP"), "mx_B", "x"),
        (N_("Its moment about the base"), "mz_B", "z"),
        (N_("The same, if it lay on the tanks' bottoms"), "m0_B", "z_e" if each.has("z_e") else "z_0"),
    ):
        table.total(Heading(label, symbol, "kg·m", 0), each["m"], ballast, weights=each[arm])
    table.total(Heading(N_("Free-surface moment of the ballast"), "FSM_B", "kg·m", 1), each["FSM"], ballast)
    table.total(Heading(N_("Free-surface moment of fuel and water"), "FSM_f", "kg·m", 1), each["FSM"], others)
    table.given(Heading(N_("Volume up to the deck"), "vol_D", "m³"), lines.boat.volume, Origin.SOLVER, HYDROSTATICS)
    if settings.pump_m3_h:
        table.entered("Q", Stability, "pump_m3_h", settings.pump_m3_h)
    return table


def _masses(conditions: tuple[Condition, ...], loads: Table, totals: Table, lines: Lines) -> Table:
    names, ids = [one.name for one in conditions], [one.id for one in conditions]
    table = Table(N_("Loading conditions"), Topic.STABILITY, names, ids, totals)
    for symbol, field in SHARES.items():
        table.entered(symbol, Condition, field, [getattr(one, field) for one in conditions])
    for heading in _SUMS:
        views = (loads.look(heading.symbol, np.full(table.size, row)) for row in range(loads.size))
        parts = dict(zip(("light", "persons", "cargo", "liquids"), views, strict=True))
        table.apply(_carried, None if heading is _MASS else heading, **parts)  # type: ignore[arg-type]
        if heading is _MASS:
            table.apply(_persons, persons=parts["persons"])
    targets = np.array([one.target_draught_m or 0 for one in conditions])
    aimed = targets > 0
    table.entered("T_t", Condition, "target_draught_m", targets, aimed)
    volumes = lines.boat.upright(targets).volume if aimed.any() else 0
    table.given(Heading(N_("Volume there"), "vol_t", "m³", 3), volumes, Origin.SOLVER, HYDROSTATICS, aimed)
    table.apply(_needed, rows=aimed)
    table.entered("w", Condition, "ballast_pct", [one.ballast_pct for one in conditions], ~aimed)
    table.apply(_fill, rows=aimed)
    table.apply(_ballast)
    table.apply(added, _MASS.called(N_("Displacement"), "m"), a="m_1", b="m_b")
    for derived in (_lcg, _vcg, _free_surface):
        table.apply(derived)
    table.apply(added, Heading(N_("KG, with free surface"), "KG", "m", 3), a="VCG", b="FS")
    if "Q" in totals.columns:
        table.apply(_pumping, rows=table["w"].values > 0)
    return table


def masses_of(lines: Lines, settings: Stability, tanks: tuple[Tank, ...], loads: Table, water: Table) -> Table:
    """`loads` has a row each for the lightship, persons, cargo, and fuel and water."""
    return _masses(settings.conditions, loads, _tank_totals(tanks, tanks_table(tanks), settings, lines, water), lines)


def first_crossing(heel_deg: Floats, margin: Floats) -> float | None:
    """The least heel at which the margin is used up."""
    if not (gone := np.flatnonzero(margin <= 0)).size:
        return None
    at = gone[0]
    return float(np.interp(0, margin[[at, at - 1]], heel_deg[[at, at - 1]])) if at else 0


class Conditions:
    def __init__(self, lines: Lines, tanks: tuple[Tank, ...], masses: Table, water: Table, openings: Floats) -> None:
        """Where the boat floats is added to the table of `masses`. Water gets in at the `openings`, n × 3."""
        self.lines, self.water, self.table = lines, water, masses
        self.findings = Findings([*filter(None, [masses.boat]), masses])
        self.perpendiculars = (0.0, water.value("L")) if water.has("L") else (lines.hull.low[0], lines.hull.high[0])
        self._openings = openings
        self.curves = [curve for row in range(self.table.size) if (curve := self._floated(row))]
        self.afloat: Mask = np.isin(np.arange(self.table.size), [curve.row for curve in self.curves])
        self._add_positions()
        self._add_notices(tanks, water)

    def volume(self, row: int) -> float:
        return self.table.value("m", row) / 1000 / self.table.value("rho")

    def gravity(self, row: int) -> Floats:
        return np.array([self.table.value("LCG", row), 0, self.table.value("KG", row)])

    def _fail(self, row: int, reason: str, verdict: Verdict = Verdict.FAIL) -> None:
        self.findings.gaps.append(Gap(self.table.owners[row], self.table.names[row], N_("Floats"), reason, verdict))

    def _floated(self, row: int) -> Curve | None:
        boat, volume, mass = self.lines.boat, self.volume(row), self.table.value("m", row)
        if volume <= 0:
            self._fail(
                row, _("It has no weight yet. Draw a section, and fill in the weight list."), Verdict.MISSING_INPUT
            )
            return None
        if volume >= boat.volume:
            text = _("It does not float: it weighs {mass:.0f} kg, and the hull carries {most:.0f} kg at most.")
            self._fail(row, text.format(mass=mass, most=mass * boat.volume / volume))
            return None
        state = floating(boat, volume, self.gravity(row), _HEELS_DEG)
        if not state.settled[0] or abs(state.trim[0]) > np.radians(30):
            text = _("It does not float upright with its LCG at {x:.2f} m. Check where the weights are.")
            self._fail(row, text.format(x=self.table.value("LCG", row)))
            return None
        sound = np.logical_and.accumulate(state.settled)  # beyond that it plunges by an end
        state = Floating(*(values[sound] for values in state))
        flooding = first_crossing(state.heel_deg, state.clearance(self._openings))
        flooding = flooding if flooding is not None or sound.all() else float(state.heel_deg[-1])
        deck_edge = first_crossing(state.heel_deg, state.clearance(self.lines.gunwale))
        return Curve(row, state, flooding, float(state.heel_deg[-1]) if deck_edge is None else deck_edge)

    def _add_positions(self) -> None:
        table, (aft, fore) = self.table, self.perpendiculars
        rows = indices([curve.row for curve in self.curves])

        def solved(heading: Heading, found: list[float | None]) -> None:
            values = np.full(table.size, np.nan)
            values[rows] = np.array(found, float)
            table.given(heading, values, Origin.SOLVER, FLOATED, ~np.isnan(values))

        states = [curve.state for curve in self.curves]
        for heading, x in (
            (DRAUGHT, (aft + fore) / 2),
            (DRAUGHT.called(N_("Draught aft"), "T_a"), aft),
            (DRAUGHT.called(N_("Draught forward"), "T_f"), fore),
        ):
            solved(heading, [state.draught_at(x) for state in states])
        table.apply(difference, DRAUGHT.called(N_("Trim by the stern"), "trim"), rows=self.afloat, a="T_a", b="T_f")
        freeboards = [float(state.clearance(self.lines.gunwale)[0]) for state in states]
        solved(DRAUGHT.called(N_("Least freeboard"), "F"), [*freeboards])
        table.apply(_reserve, rows=self.afloat)
        metacentres = [curve.state.gm[0] + table.value("KG", curve.row) for curve in self.curves]
        solved(DRAUGHT.called(N_("KM"), "KM"), metacentres)
        table.apply(difference, DRAUGHT.called(N_("GM"), "GM"), rows=self.afloat, a="KM", b="KG")
        solved(Heading(N_("Deck edge immerses"), "phi_d", "°", 1), [curve.deck_edge_deg for curve in self.curves])
        solved(Heading(N_("Floods at"), "phi_f", "°", 1), [curve.flooding_deg for curve in self.curves])
        for curve, freeboard in zip(self.curves, freeboards, strict=True):
            if freeboard <= 0:
                self._fail(curve.row, _("Its deck edge is under water when upright. Lighten it, or move weights."))
            elif curve.flooding_deg == 0:
                self._fail(
                    curve.row, _("An opening is under water when it is upright. Raise the opening, or close it.")
                )

    def _add_notices(self, tanks: tuple[Tank, ...], water: Table) -> None:
        table, notices = self.table, self.findings.notices
        capacity = table.value("m_B")
        deepest = next((water.value(symbol) for symbol in ("T_s", "T") if water.has(symbol)), np.inf)
        for row, (name, owner) in enumerate(zip(table.names, table.owners, strict=True)):
            needed, draught = table.value("m_n", row), table.value("T", row)
            numbers = {"name": name, "needed": needed, "target": table.value("T_t", row), "reached": draught}
            if needed > capacity and self.afloat[row]:
                text = _(
                    "{name}: {target:.2f} m needs {needed:.0f} kg of ballast, but the tanks hold {held:.0f} kg. "
                    "It stops at {reached:.2f} m."
                )
                notices.append(Notice(text.format(held=capacity, **numbers), owner))
            if needed < 0:
                notices.append(
                    Notice(_("{name}: it is deeper than {target:.2f} m with no ballast.").format(**numbers), owner)
                )
            if draught > 1.02 * deepest:
                text = _("{name}: its draught, {reached:.2f} m, is beyond what the structure is sized for.")
                notices.append(Notice(text.format(**numbers), owner))
        text = _("{name}: liquid can flow from side to side, which takes away much of the stability.")
        notices += [Notice(text.format(name=tank.name), tank.id) for tank in tanks if tank.connected and tank.y_m]
