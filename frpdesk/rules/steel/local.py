"""GL's sea and deck pressures, and the thickness and modulus that they need."""

import numpy as np

from ...i18n import N_, _
from ...model.structure import BOTTOM_ZONES, Zone
from ...structure.elements import RecordArrays
from ...trace.checks import Findings, Requirement, Verdict, at_least
from ...trace.clause import Heading, Value, clause
from ...trace.column import Floats, Mask, Origin
from ...trace.table import Table
from ..interface import Boat
from .book import GL, GL_RECALLED, GL_SECOND_HAND

SHELL = (*BOTTOM_ZONES, Zone.SIDE)
LOADED_DECKS = (Zone.CARGO_DECK, Zone.ACCOMMODATION_DECK, Zone.INNER_BOTTOM)
COVERED = (*SHELL, Zone.WEATHER_DECK, *LOADED_DECKS, Zone.STRUCTURAL_BULKHEAD)
GRADES = ("++", "+", N_("−, the surveyor's decision"), "✗")
_PRESSURE = Heading(N_("Pressure"), "p", "kN/m²", 1)
_THICKNESS = Heading(N_("Required thickness"), "t_req", "mm", 1)
_USED_UP = 999


@clause(N_("Basic pressure"), "p_0", "kN/m²", GL, 2)
def basic_pressure(C_b: Value, c_W: Value, f: Value) -> Value:
    return 2.1 * (C_b + 0.7) * c_W * f


@clause(N_("Distribution on the shell"), "c_F", "", GL_SECOND_HAND)
def _shell_share(xi: Value, C_b: Value) -> Value:
    return 1 + 5 / C_b * np.clip(0.2 - xi, 0, 0.1) + 20 / C_b * np.clip(xi - 0.7, 0, 0.23) ** 2


@clause(N_("Distribution on deck"), "c_D", "", GL_SECOND_HAND)
def _deck_share(xi: Value, L_r: Value) -> Value:
    return 1 + np.maximum(0.2 - xi, 0) + (0.15 * np.clip(L_r, 100, 250) - 10) * np.maximum(xi - 0.7, 0) / 3


@clause(N_("Sea pressure"), "p_s", "kN/m²", GL, 1)
def side_pressure(z: Value, T: Value, p_0: Value, c_F: Value) -> Value:
    return np.where(z > T, p_0 * c_F * 20 / (10 + z - T), 10 * (T - z) + p_0 * c_F * (1 + z / T))


@clause(N_("On the bottom"), "p_b", "kN/m²", GL_SECOND_HAND, 1)
def _bottom_pressure(T: Value, p_0: Value, c_F: Value) -> Value:
    return 10 * T + p_0 * c_F


@clause(N_("In beam seas"), "p_1", "kN/m²", GL_SECOND_HAND, 1)
def _beam_pressure(z: Value, T: Value, C_b: Value, c_W: Value, y: Value, B: Value) -> Value:
    return 10 * (T - z) + 2.6 * (C_b + 0.7) * c_W * (1 + z / T * (2 - z / T)) * np.minimum(2 * y / B, 1)


@clause(N_("On the weather deck"), "p_D", "kN/m²", GL_SECOND_HAND, 1)
def _weather_pressure(z: Value, T: Value, H: Value, p_0: Value, c_D: Value, f: Value) -> Value:
    return np.maximum(np.maximum(p_0 * c_D * 20 * T / ((10 + z - T) * H), 16 * f), 0.7 * p_0)


@clause(N_("From the deck load"), "p_L", "kN/m²", GL_SECOND_HAND, 1)
def _cargo_pressure(load: Value, V: Value, L_r: Value) -> Value:
    return 9.81 * load * (1 + 0.11 * V / np.sqrt(L_r))


@clause(N_("Girder stress, for local checks"), "sigma_L", "MPa", GL, 1)
def _local_stress(
    M_Sh: Value, M_Wh: Value, M_Ss: Value, M_Ws: Value, M_h: Value, M_s: Value, s_1: Value, s_2: Value
) -> Value:
    """An override of a total moment keeps the shares of its two parts."""
    hogging, sagging = (
        M_h * (1 - 0.25 * M_Wh / np.maximum(M_Sh + M_Wh, 1)),
        M_s * (1 - 0.25 * M_Ws / np.maximum(M_Ss + M_Ws, 1)),
    )
    return np.maximum(hogging, sagging) * np.maximum(np.absolute(s_1), np.absolute(s_2)) / 1000


@clause(N_("Allowed in all"), "sigma_perm", "MPa", GL_SECOND_HAND, 1)
def _permissible(L_r: Value, k: Value) -> Value:
    return np.minimum(0.8 + L_r / 450, 1) * 230 / k


@clause(N_("Left for the plate"), "sigma_pl", "MPa", GL_SECOND_HAND, 1)
def _left_for_plate(sigma_perm: Value, tau: Value, Q_S: Value, Q_W: Value, sigma_L: Value) -> Value:
    tau_L = tau * (1 - 0.25 * Q_W / np.maximum(Q_S + Q_W, 1))
    return np.sqrt(np.maximum(sigma_perm**2 - 3 * tau_L**2, 0)) - 0.89 * sigma_L


@clause(N_("With corrosion addition"), "t_K", "mm", GL_RECALLED, 1)
def _corroding(bare: Value, k: Value) -> Value:
    return bare + np.where(bare > 10, np.minimum(0.1 * bare / np.sqrt(k) + 0.5, 3), 1.5)


@clause(N_("For combined stress"), "t_1", "mm", GL_SECOND_HAND, 1)
def _combined(lengthwise: Value, a: Value, p: Value, sigma_pl: Value, k: Value, L_r: Value) -> Value:
    bare = (
        np.where(lengthwise > 0, 0.83, 1)
        * a
        * np.where(L_r < 90, 1.9 * np.sqrt(p * k), 18.3 * np.sqrt(p / np.maximum(sigma_pl, 1e-9)))
    )
    return np.where(sigma_pl > 0, _corroding(bare, k), _USED_UP)


@clause(N_("For the pressure"), "t_2", "mm", GL_SECOND_HAND, 1)
def _pressed(c: Value, a: Value, p: Value, k: Value) -> Value:
    return _corroding(c * a * np.sqrt(p * k), k)


@clause(N_("The least"), "t_3", "mm", GL_SECOND_HAND, 2)
def least_shell(L_r: Value, k: Value) -> Value:
    return np.maximum(1.5 - 0.01 * L_r, 1) * np.sqrt(L_r * k)


@clause(N_("The least"), "t_3", "mm", GL, 2)
def least_deck(L_r: Value, k: Value) -> Value:
    return (4.5 + 0.05 * L_r) * np.sqrt(k)


@clause(N_("The least"), "t_3", "mm", GL_SECOND_HAND, 2)
def _least_between_hatches(L_r: Value, k: Value) -> Value:
    return (5.5 + 0.02 * L_r) * np.sqrt(k)


@clause(N_("As a sheer strake"), "t_4", "mm", GL_SECOND_HAND, 1)
def _sheer(t_1: Value, t_2: Value, t_3: Value, t_D: Value) -> Value:
    return (np.maximum(np.maximum(t_1, t_2), t_3) + t_D) / 2


@clause(N_("As a flat keel"), "t_4", "mm", GL, 1)
def _keel(t_1: Value, t_2: Value, t_3: Value) -> Value:
    return np.maximum(np.maximum(t_1, t_2), t_3) + 2


@clause(N_("Least keel width"), "b_k0", "mm", GL_SECOND_HAND, 0)
def keel_width(L_r: Value) -> Value:
    return 800 + 5 * L_r


@clause(N_("Aspect factor"), "m_a", "", GL, 3)
def aspect_factor(a: Value, l: Value) -> Value:
    return 0.204 * np.minimum(a / l, 1) * (4 - np.minimum(a / l, 1) ** 2)


@clause(N_("Required modulus"), "W_req", "cm³", GL, 1)
def required_modulus(m_a: Value, a: Value, l: Value, p: Value, sigma_perm: Value, sigma_L: Value, k: Value) -> Value:
    left = np.minimum(sigma_perm - sigma_L, 150 / k)
    return np.where(left > 0, 83 * (1 - m_a**2) * a * l**2 * p / left, 1e6)


@clause(N_("Required web area"), "A_req", "cm²", GL)
def required_web(m_a: Value, a: Value, l: Value, p: Value, k: Value) -> Value:
    return (1 - 0.817 * m_a) * 0.05 * a * l * p * k


@clause(N_("Web area"), "A_s", "cm²", GL)
def _web_area(h_w: Value, t_w: Value) -> Value:
    return h_w * t_w / 100


@clause(
    N_("Grade"),
    "grade",
    "",
    GL.noting(N_("++ is more than 3 % to spare; − lacks up to 3 %, and fails here.")),
    choices=GRADES,
)
def grade(actual: Value, required: Value) -> Value:
    return np.where(
        actual > 1.03 * required, 0, np.where(actual >= required, 1, np.where(actual >= 0.97 * required, 2, 3))
    )


def _add_pressures(table: Table, elements: RecordArrays, heights: Floats, is_plating: bool) -> Mask:
    """Returns the rows that carry any."""
    shell, weather = elements.in_zones(SHELL), elements.in_zones([Zone.WEATHER_DECK])
    loaded, f = ~np.isnan(elements.numbers("deck_load")), 1 if is_plating else 0.75
    table.given(Heading(N_("Load point"), "z", "m", 3), heights)
    table.apply(basic_pressure, f=f)
    table.apply(side_pressure, rows=shell, c_F=table.apply(_shell_share, rows=shell))
    table.apply(_weather_pressure, rows=weather, c_D=table.apply(_deck_share, rows=weather), f=f)
    load = table.given(
        Heading(N_("Deck load"), "load", "t/m²"), elements.numbers("deck_load"), Origin.INPUT, rows=loaded
    )
    table.apply(_cargo_pressure, rows=loaded, load=load)
    if is_plating:
        wet = shell & (heights <= table.value("T"))
        y = table.given(
            Heading(N_("Off centre, at most"), "y", "m"),
            elements.numbers("keel_distance") + elements.numbers("girth"),
            rows=wet,
        )
        table.apply(_beam_pressure, rows=wet, y=y)
        table.apply(_bottom_pressure, rows=elements.in_zones(BOTTOM_ZONES))
    pressed: Mask = shell | weather | loaded
    table.greatest(
        _PRESSURE, *(one for one in ("p_s", "p_b", "p_1", "p_D", "p_L") if one in table.columns), rows=pressed
    )
    table.apply(_local_stress, rows=pressed)
    table.apply(_permissible, rows=pressed)
    return pressed


def _graded(item: str, table: Table, actual: str, required: str, rows: Mask) -> Requirement:
    table.apply(grade, rows=rows, actual=actual, required=required)
    return at_least(item, table, actual, required, rows)


def _stringers(panels: RecordArrays, boat: Boat) -> Floats:
    """For a side panel that reaches the deck, the thickness of the weather deck that its strake meets."""
    found = np.zeros(len(panels))
    for row, panel in enumerate(panels.records):
        if panel.zone is Zone.SIDE and panel.z_high > panel.deck_height - 0.001:
            decks = (one for one in boat.layout.sections[panel.section].strakes if one.zone is Zone.WEATHER_DECK)
            meeting = (one for one in decks if {one.start, one.end} & {panel.plated.start, panel.plated.end})
            found[row] = max((one.thickness_mm or 0 for one in meeting), default=0)
    return found


def check_thickness(table: Table, panels: RecordArrays, boat: Boat) -> Findings:
    pressed = _add_pressures(table, panels, panels.numbers("z_low"), is_plating=True)
    table.allow_overrides(boat.overrides, "p")
    shell, weather = panels.in_zones(SHELL), panels.in_zones([Zone.WEATHER_DECK])
    outside = shell | weather
    table.apply(_left_for_plate, rows=outside)
    table.apply(_combined, rows=outside)
    table.apply(_pressed, rows=outside, c=1.21)
    table.apply(_pressed, rows=pressed & ~outside, c=1.1)
    table.apply(least_shell, rows=shell)
    inboard = panels.derived("between hatches", lambda panel: panel.plated.between_hatches)
    table.apply(least_deck, rows=weather & ~inboard)
    table.apply(_least_between_hatches, rows=weather & inboard)
    stringers = _stringers(panels, boat)
    table.apply(
        _sheer,
        rows=stringers > 0,
        t_D=table.given(Heading(N_("Deck stringer"), "t_D", "mm", 1), stringers, rows=stringers > 0),
    )
    table.apply(_keel, _keel.heading.called(_keel.heading.label, "t_5"), rows=panels.in_zones([Zone.KEEL]))
    candidates = ("t_1", "t_2", "t_3", "t_4", "t_5")
    table.greatest(_THICKNESS, *candidates, rows=pressed)
    table.name_greatest(N_("Governs"), "governs", *candidates, rows=pressed)
    reason = _("Hull-girder stress uses up the plate's strength. Strengthen the section.")
    used_up = (panels.records[row] for row in np.flatnonzero(table["sigma_pl"].values <= 0))
    gaps = [panel.gap(N_("Thickness"), reason, Verdict.FAIL) for panel in used_up]
    return Findings(requirements=[_graded(N_("Thickness"), table, "t", "t_req", pressed)], gaps=gaps)


def check_modulus(table: Table, beams: RecordArrays, boat: Boat) -> Findings:
    pressed = _add_pressures(table, beams, beams.numbers("z"), is_plating=False)
    table.allow_overrides(boat.overrides, "p")
    for derived in (aspect_factor, required_modulus, required_web, _web_area):
        table.apply(derived, rows=pressed)
    checks = [
        _graded(N_("Section modulus"), table, "W", "W_req", pressed),
        at_least(N_("Web area"), table, "A_s", "A_req", pressed),
    ]
    return Findings(requirements=checks)
