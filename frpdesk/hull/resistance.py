"""Calm-water resistance by each method, at any speeds, with every limit of validity that it breaks."""

from functools import cached_property

import numpy as np

from ..errors import InputError
from ..i18n import N_, _
from ..model.hull import Powering, ResistanceMethod
from ..trace.arithmetic import ratio
from ..trace.clause import Basis, Heading, Reference, Value, clause
from ..trace.column import Floats, Origin
from ..trace.notation import significant
from ..trace.table import Table, Topic
from . import planing
from .hydrostatics import HYDROSTATICS, greatest_section, upright, waterline_of
from .lines import Lines
from .solid import area_vectors, clipped
from .thin_ship import GRAVITY, ThinShip

KNOT = 1852 / 3600
INTERFERENCE = Heading(N_("Wave interference"), "tau", "", 3)
USUAL = Reference(N_("Usual practice"), Basis.UNCONFIRMED)
_ITTC = Reference("ITTC 1957", Basis.WORKED_EXAMPLE)
_TABLE = Reference(N_("The project's residuary table"), Basis.WORKED_EXAMPLE)
_MICHELL = Reference(
    "Michell 1898", Basis.PUBLISHED, note=N_("An estimate: 9 to 27 % above tank tests of the Wigley hull.")
)
_MOLLAND = Reference(N_("Insel and Molland 1992"), Basis.UNCONFIRMED)
_SAVITSKY = Reference("Savitsky 1964", Basis.PUBLISHED, note=N_("Without spray, air and appendages."))
_OORTMERSSEN = Reference("van Oortmerssen 1971", Basis.PUBLISHED)
_USUAL_ALLOWANCE = {ResistanceMethod.SAVITSKY: (0.4, _SAVITSKY), ResistanceMethod.OORTMERSSEN: (0.51, _OORTMERSSEN)}
_TOTAL = (N_("Resistance"), "R_T", "kN")
# Of 1, lcb, lcb², Cp, Cp², L/B, (L/B)², Cwl, Cwl², B/T, (B/T)² and Cm.
_REGRESSION = (
    (
        79.32134,
        -0.09287,
        -0.00209,
        -246.45896,
        187.13664,
        -1.42893,
        0.11898,
        0.15727,
        -0.00064,
        -2.52862,
        0.50619,
        1.62851,
    ),
    (
        6714.88397,
        19.83,
        2.66997,
        -19662.024,
        14099.904,
        137.33613,
        -13.36938,
        -4.49852,
        0.021,
        216.44923,
        -35.07602,
        -128.72535,
    ),
    (
        -908.44371,
        2.52704,
        -0.35794,
        755.1866,
        -48.93952,
        9.86873,
        -0.77652,
        3.7902,
        -0.01879,
        -9.24399,
        1.28571,
        250.6491,
    ),
    (
        3012.14549,
        2.71437,
        0.25521,
        -9198.8084,
        6886.60416,
        -159.92694,
        16.23621,
        -0.82014,
        0.00225,
        236.3797,
        -44.1782,
        207.2558,
    ),
)
_RANGES: dict[ResistanceMethod, dict[str, tuple[float, float]]] = {
    ResistanceMethod.TABLE: {"Re": (5e5, np.inf)},
    ResistanceMethod.THIN_SHIP: {
        "L_B": (7, np.inf),
        "M": (6.3, 9.5),
        "s_L": (0.2, 0.5),
        "Fn": (0.2, 1),
        "Re": (5e5, np.inf),
    },
    ResistanceMethod.SAVITSKY: {
        "n": (1, 1),
        "beta": (0, 30),
        "C_v": (1, 13),
        "Fn_v": (2.5, np.inf),
        "tau": (2, 15),
        "lam": (0, 4),
        "L_c": (0, np.inf),
        "k_L": (0, 1),
    },
    ResistanceMethod.OORTMERSSEN: {
        **{"n": (1, 1), "L_w": (8, 80), "vol": (5, 3000), "L_B": (3, 6.2), "B_T": (1.9, 4), "C_p": (0.5, 0.73)},
        **{"C_m": (0.7, 0.97), "lcb": (-8, 2.8), "i_E": (10, 46), "Fn": (0, 0.5), "R_R": (0, np.inf)},
    },
}


@clause(N_("Slenderness"), "M", "", HYDROSTATICS)
def _slenderness(L_w: Value, vol: Value) -> Value:
    return L_w / np.cbrt(vol)


@clause(N_("Form factor"), "k", "", _MOLLAND, 3)
def _form_factor(n: Value, M: Value) -> Value:
    return np.maximum(np.where(n > 1, 3.03, 2.76) / M**0.4, 1)


@clause(N_("Speed"), "v", "m/s", _ITTC)
def _speed(V_k: Value) -> Value:
    return V_k * 1852 / 3600


@clause(N_("Froude number"), "Fn", "", _ITTC, 3)
def _froude(v: Value, L_w: Value) -> Value:
    return v / np.sqrt(GRAVITY * L_w)


@clause(N_("Volume Froude number"), "Fn_v", "", _SAVITSKY)
def _volume_froude(v: Value, vol: Value) -> Value:
    return v / np.sqrt(GRAVITY * np.cbrt(vol))


@clause(N_("Reynolds number"), "Re", "", _ITTC, None)
def _reynolds(v: Value, L_w: Value, nu: Value) -> Value:
    return 1e6 * v * L_w / nu


@clause(N_("Friction, 1000 CF"), "C_F", "", _ITTC, 3)
def friction(Re: Value) -> Value:
    return 75 / (np.log10(np.maximum(Re, 1000)) - 2) ** 2


@clause(N_("Viscous resistance"), "R_V", "kN", _ITTC, 3)
def _viscous(rho: Value, S: Value, v: Value, k: Value, C_F: Value, C_A: Value) -> Value:
    return 0.5 * rho * S * v**2 * (k * C_F + C_A) / 1000


@clause(*_TOTAL, _TABLE, 3)
def _by_table(R_V: Value, rho: Value, S: Value, v: Value, C_R: Value) -> Value:
    return R_V + 0.5 * rho * S * v**2 * C_R / 1000


@clause(*_TOTAL, _MOLLAND, 3)
def _by_thin_ship(R_V: Value, f_w: Value, n: Value, tau: Value, R_1: Value) -> Value:
    return R_V + f_w * n * tau * R_1


@clause(N_("Residuary resistance"), "R_R", "kN", _OORTMERSSEN, 3)
def residuary(weight: Value, Fn: Value, C_p: Value, c_1: Value, c_2: Value, c_3: Value, c_4: Value) -> Value:
    F = 1 / Fn**2
    m = 0.14347 / C_p**2.1976
    return weight * (c_1 * np.exp(-m * F / 9) + np.exp(-m * F) * (c_2 + c_3 * np.sin(F) + c_4 * np.cos(F)))


@clause(N_("Weight"), "W", "kN", HYDROSTATICS)
def _weight(rho: Value, n: Value, vol: Value) -> Value:
    return rho * GRAVITY * n * vol


@clause(*_TOTAL, _OORTMERSSEN, 3)
def _by_regression(R_V: Value, R_R: Value) -> Value:
    return R_V + np.maximum(R_R, 0)


@clause(N_("Speed coefficient"), "C_v", "", _SAVITSKY)
def _speed_coefficient(v: Value, b: Value) -> Value:
    return v / np.sqrt(GRAVITY * b)


@clause(N_("Speed along the bottom"), "v_m", "m/s", _SAVITSKY)
def _bottom_speed(v: Value, tau: Value, lam: Value, beta: Value) -> Value:
    q = 0.012 * np.sqrt(lam) * tau**1.1
    return v * np.sqrt(np.maximum(1 - (q - 0.0065 * beta * q**0.6) / (lam * np.cos(np.radians(tau))), 0.01))


@clause(N_("Reynolds number"), "Re", "", _SAVITSKY, None)
def _bottom_reynolds(v_m: Value, lam: Value, b: Value, nu: Value) -> Value:
    return 1e6 * v_m * lam * b / nu


@clause(N_("Wetted bottom"), "S_p", "m²", _SAVITSKY)
def _planing_area(n: Value, lam: Value, b: Value, beta: Value) -> Value:
    return n * lam * b**2 / np.cos(np.radians(beta))


@clause(N_("Wetted length"), "L", "m", _SAVITSKY)
def _wetted_length(lam: Value, b: Value, beta: Value, tau: Value, side: Value) -> Value:
    return lam * b + side * b * np.tan(np.radians(beta)) / (2 * np.pi * np.tan(np.radians(tau)))


@clause(*_TOTAL, _SAVITSKY, 3)
def _by_planing(W: Value, tau: Value, R_V: Value) -> Value:
    return W * np.tan(np.radians(tau)) + R_V / np.cos(np.radians(tau))


def regression_coefficients(
    lcb: float, prismatic: float, l_b: float, entrance: float, b_t: float, middle: float
) -> Floats:
    powers = [value**power for value in (lcb, prismatic, l_b, entrance * l_b, b_t) for power in (1, 2)]
    coefficients: Floats = np.array(_REGRESSION) @ np.array([1, *powers, middle]) / 1000
    return coefficients


def form_table(lines: Lines, draught: float, water: Table) -> Table:
    """Of one hull on an even keel. The wetted area is of the whole boat, without the transom."""
    table = Table(N_("The hull at this weight"), Topic.POWER, boat=water)
    (aft, fore, breadth), wet = waterline_of(lines, draught), upright(lines.hull, draught)
    length, volume, section = fore - aft, wet["volume_m3"][0], greatest_section(lines, draught)[0]
    shell = np.linalg.norm(area_vectors(clipped(lines.shell, lines.shell[:, :, 2] - draught)), axis=1).sum()
    at_bow = lines.half_breadths(fore - length * np.array([0.1]), np.array([draught])).item()
    depth = draught - max(lines.hull.low[2], 0) if draught > 0 else draught - lines.hull.low[2]
    for heading, value in (
        (Heading(N_("Draught"), "T_w", "m", 3), draught),
        (Heading(N_("Waterline length"), "L_w", "m"), length),
        (Heading(N_("Volume of one hull"), "vol", "m³", 3), volume),
        (Heading(N_("Wetted area"), "S", "m²"), 2 * lines.hulls * shell),
        (Heading(N_("Length over breadth"), "L_B"), length / breadth),
        (Heading(N_("Breadth over draught"), "B_T"), breadth / depth),
        (Heading(N_("Prismatic coefficient"), "C_p", "", 3), volume / length / section),
        (Heading(N_("Midship coefficient"), "C_m", "", 3), section / breadth / depth),
        (Heading(N_("LCB forward of amidships"), "lcb", "%", 1), 100 * ((wet["lcb_m"][0] - aft) / length - 0.5)),
        (Heading(N_("Half angle of entrance"), "i_E", "°", 1), np.degrees(np.arctan(at_bow / (0.1 * length)))),
        *[(Heading(N_("Spacing over length"), "s_L", "", 3), lines.spacing / length)] * (lines.hulls - 1),
    ):
        table.given(heading, value, Origin.SOLVER, HYDROSTATICS)
    table.apply(_slenderness)
    table.apply(_weight)
    return table


def suggested(form: Table, speed_kn: float, has_table: bool) -> ResistanceMethod:
    speed, volume = speed_kn * KNOT, form.value("n") * form.value("vol")
    if has_table:
        return ResistanceMethod.TABLE
    planes = form.value("n") == 1 and _volume_froude(speed, volume) >= 2.5
    if not planes and (form.value("n") > 1 or form.value("L_B") >= 6.6):
        return ResistanceMethod.THIN_SHIP
    slow = _froude(speed, form.value("L_w")) <= 0.6
    return ResistanceMethod.OORTMERSSEN if slow and not planes else ResistanceMethod.SAVITSKY


class Resistance:
    """Raises InputError where the method lacks an input."""

    def __init__(
        self, method: ResistanceMethod, settings: Powering, lines: Lines, form: Table, gravity: Floats
    ) -> None:
        self.method, self._settings, self._lines, self._gravity = method, settings, lines, gravity
        table = self.constants = Table(N_("Resistance inputs"), Topic.POWER, boat=form)
        table.entered("nu", Powering, "viscosity_mm2_s", settings.viscosity_mm2_s)
        usual, reference = _USUAL_ALLOWANCE.get(method, (0.4, USUAL))
        if settings.allowance is None:
            table.given(Heading(N_("Allowance, 1000 CA"), "C_A"), usual, Origin.TABLE, reference)
        else:
            table.entered("C_A", Powering, "allowance", settings.allowance)
        if method is ResistanceMethod.THIN_SHIP:
            table.entered("f_w", Powering, "wave_factor", settings.wave_factor)
            typed = settings.form_factor
            table.entered("k", Powering, "form_factor", typed) if typed else table.apply(_form_factor)
        elif method is ResistanceMethod.OORTMERSSEN:
            values = regression_coefficients(*map(form.value, ("lcb", "C_p", "L_B", "i_E", "B_T", "C_m")))
            for number, value in enumerate(values, 1):
                table.given(Heading(N_("Coefficient"), f"c_{number}", "", 5), value, Origin.TABLE, _OORTMERSSEN)
        elif method is ResistanceMethod.SAVITSKY:
            if not table.has("beta"):
                raise InputError(_("Savitsky's method needs the deadrise. Enter it in the particulars."))
            beam = table.value("B_C") / lines.hulls if table.has("B_C") else form.value("L_w") / form.value("L_B")
            table.given(Heading(N_("Chine beam"), "b", "m"), beam)
        elif not settings.residuary:
            raise InputError(_("The residuary table is empty. Fill it in, or choose another method."))

    @cached_property
    def thin_ship(self) -> ThinShip:
        return ThinShip(self._lines, self.constants.value("T_w"))

    @cached_property
    def _planing(self) -> planing.Planing:
        value, settings, (lcg, _y, vcg) = self.constants.value, self._settings, self._gravity
        transom, density = waterline_of(self._lines, value("T_w"))[0], 1000 * value("rho")
        centre = (lcg - transom, vcg - self._lines.hull.low[2], settings.thrust_angle_deg, settings.thrust_below_m)
        water = (density, value("nu") / 1e6, value("C_A") / 1000)
        return planing.Planing(density * value("vol"), value("b"), value("beta"), *centre, *water)

    def _residuary(self, froude: Floats) -> Floats:
        """NaN beyond the table. One spacing, or none, serves any."""
        curves: dict[float, list[tuple[float, float]]] = {}
        for row in self._settings.residuary:
            curves.setdefault(row.spacing_ratio or 0, []).append((row.froude, row.coefficient))
        spacings = sorted(curves)
        points = (np.array(sorted(curves[one])).T for one in spacings)
        values = np.array([np.interp(froude, known, own, np.nan, np.nan) for known, own in points])
        if len(spacings) == 1:
            return np.array(values[0])
        wanted = self.constants.value("s_L") if self.constants.has("s_L") else 0
        return np.array([np.interp(wanted, spacings, own, np.nan, np.nan) for own in values.T])

    def at(self, title: str, speeds_kn: Floats, boat: Table) -> Table:
        """It has a row for each speed at which the method has an answer."""
        solved: dict[Heading, Floats] = {}
        speeds, value = speeds_kn * KNOT, self.constants.value
        if self.method is ResistanceMethod.TABLE:
            reference = _TABLE
            solved[Heading(N_("Residuary, 1000 CR"), "C_R", "", 3)] = self._residuary(_froude(speeds, value("L_w")))
        elif self.method is ResistanceMethod.SAVITSKY:
            reference, headings = (
                _SAVITSKY,
                (Heading(N_("Trim"), "tau", "°"), Heading(N_("Wetted length in beams"), "lam")),
            )
            solved = dict(zip(headings, planing.equilibrium(self._planing, speeds), strict=True))
        elif self.method is ResistanceMethod.THIN_SHIP:
            reference, ship, spacing = _MICHELL, self.thin_ship, np.array([self._lines.spacing])
            alone = np.array([ship.resistance(speed, value("rho")) for speed in speeds])
            solved[Heading(N_("Waves of one hull"), "R_1", "kN", 3)] = alone
            if self._lines.spacing:
                solved[INTERFERENCE] = np.array([ship.interference(speed, spacing)[0] for speed in speeds])
        known = np.all([speeds > 0, *map(np.isfinite, solved.values())], axis=0)
        table = Table(title, Topic.POWER, [f"{speed:.1f} kn" for speed in speeds_kn[known]], boat=boat)
        table.given(Heading(N_("Speed"), "V_k", "kn", 1), speeds_kn[known])
        table.apply(_speed)
        table.apply(_froude)
        for heading, values in solved.items():
            table.given(heading, values[known], Origin.SOLVER, reference)
        self._add_planing(table) if self.method is ResistanceMethod.SAVITSKY else self._add_displacing(table)
        return table

    def _add_displacing(self, table: Table) -> None:
        table.apply(_reynolds)
        table.apply(friction)
        table.apply(_viscous, k="k" if self.method is ResistanceMethod.THIN_SHIP else 1)
        if self.method is ResistanceMethod.THIN_SHIP:
            table.apply(_by_thin_ship, tau="tau" if self._lines.spacing else 1)
        elif self.method is ResistanceMethod.OORTMERSSEN:
            table.apply(residuary, weight="W")
            table.apply(_by_regression)
        else:
            table.apply(_by_table)

    def _add_planing(self, table: Table) -> None:
        for derived in (_volume_froude, _speed_coefficient, _bottom_speed, _bottom_reynolds, friction, _planing_area):
            table.apply(derived)
        table.apply(_viscous, S="S_p", v="v_m", k=1)
        table.apply(_wetted_length, Heading(N_("Wetted keel"), "L_k", "m"), side=1)
        table.apply(_wetted_length, Heading(N_("Wetted chine"), "L_c", "m"), side=-1)
        table.apply(ratio, Heading(N_("Wetted keel over length"), "k_L"), a="L_k", b="L_w")
        limits = planing.porpoising_trim(self._planing, table["v"].values)
        table.given(Heading(N_("Porpoises above"), "tau_p", "°", 1), limits, Origin.TABLE, _SAVITSKY, ~np.isnan(limits))
        table.apply(_by_planing)

    def broken_limits(self, table: Table) -> list[list[str]]:
        """For each row."""
        broken: list[list[str]] = [[] for _row in range(table.size)]
        for symbol, (least, most) in _RANGES[self.method].items():
            if table.has(symbol):
                found = table.find(symbol)
                for own, value in zip(broken, np.broadcast_to(found.values, table.size).tolist(), strict=True):
                    if not least <= value <= most:
                        text = (
                            _("{name} {value} is below {limit}")
                            if value < least
                            else _("{name} {value} is above {limit}")
                        )
                        numbers = {
                            "value": significant(float(f"{value:.3g}")),
                            "limit": significant(min(max(value, least), most)),
                        }
                        own.append(text.format(name=_(found.heading.label), **numbers))
        return broken
