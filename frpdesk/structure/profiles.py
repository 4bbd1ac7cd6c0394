"""Stiffener profiles as thin rectangles. u is the height above the plating and v the offset along it, in mm."""

from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from ..i18n import N_, _
from ..laminate.stock import PlatingKey, Stock
from ..memo import remembered
from ..model.structure import Profile, Shape
from ..trace.arithmetic import product
from ..trace.checks import Findings
from ..trace.clause import Basis, Heading, Reference, Value, clause
from ..trace.column import Indices, Mask
from ..trace.table import Table, Topic, indices, mask
from .elements import RecordArrays

GEOMETRY = Reference(N_("Section geometry"), Basis.THEORY)


class Role(IntEnum):
    WEB = 0
    CROWN = 1
    BONDING = 2


_ROLE_NAMES = (N_("web"), N_("crown"), N_("bonding flange"))
WIDTH = Heading(N_("Width"), "l", "mm", 1)
HEIGHT = Heading(N_("Centre above the plating"), "u", "mm", 1)
_OFFSET = Heading(N_("Centre to one side"), "v", "mm", 1)
HALF_DEPTH = Heading(N_("Half its depth"), "e_u", "mm", 1)
_HALF_WIDTH = Heading(N_("Half its extent sideways"), "e_v", "mm", 1)
OWN_INERTIA = Heading(N_("Own inertia"), "i_u", "mm⁴", 0)
_SIDEWAYS_INERTIA = Heading(N_("Own inertia, sideways"), "i_v", "mm⁴", 0)


@clause(N_("Clear web height"), "h_w", "mm", GEOMETRY, 1)
def _clear_height(H: Value, t_c: Value) -> Value:
    return np.maximum(H - t_c, 0)


@clause(WIDTH.label, "l", "mm", GEOMETRY, 1)
def _sloping_web(h_w: Value, b_b: Value, b_c: Value) -> Value:
    return np.sqrt(h_w**2 + ((b_b - b_c) / 2) ** 2)


@clause(N_("Half"), "half", "mm", GEOMETRY, 1)
def half(a: Value) -> Value:
    return a / 2


@clause(HEIGHT.label, "u", "mm", GEOMETRY, 1)
def _below_top(H: Value, t_p: Value) -> Value:
    return H - t_p / 2


@clause(_OFFSET.label, "v", "mm", GEOMETRY, 1)
def _to_one_side(b_c: Value, t_w: Value) -> Value:
    return (b_c - t_w) / 2


@clause(N_("Area"), "A", "mm²", GEOMETRY, 0)
def _area(n: Value, l: Value, t: Value) -> Value:
    return n * l * t


@clause(OWN_INERTIA.label, "i_u", "mm⁴", GEOMETRY, 0)
def rectangle_inertia(A: Value, depth: Value) -> Value:
    return A * depth**2 / 12


@clause(OWN_INERTIA.label, "i_u", "mm⁴", GEOMETRY, 0)
def _sloping_inertia(A: Value, h_w: Value, l: Value, t: Value) -> Value:
    return A * (h_w**2 + t**2 * (1 - (h_w / l) ** 2)) / 12


@clause(_SIDEWAYS_INERTIA.label, "i_v", "mm⁴", GEOMETRY, 0)
def _web_pair_inertia(A: Value, i_u: Value, l: Value, t: Value, b_b: Value, b_c: Value) -> Value:
    return A * ((l**2 + t**2) / 12 + ((b_b + b_c) / 4) ** 2) - i_u


@clause(_SIDEWAYS_INERTIA.label, "i_v", "mm⁴", GEOMETRY, 0)
def _flange_pair_inertia(A: Value, l: Value, foot: Value) -> Value:
    return A * (l**2 / 12 + ((foot + l) / 2) ** 2)


@clause(_HALF_WIDTH.label, "e_v", "mm", GEOMETRY, 1)
def _flange_reach(l: Value, foot: Value) -> Value:
    return foot / 2 + l


@clause(_HALF_WIDTH.label, "e_v", "mm", GEOMETRY, 1)
def _web_reach(b_b: Value, b_c: Value, t_p: Value) -> Value:
    return (np.maximum(b_b, b_c) + t_p) / 2


@clause(N_("Former's section"), "A_f", "mm²", GEOMETRY, 0)
def _former_area(h_w: Value, b_b: Value, b_c: Value) -> Value:
    return h_w * (b_b + b_c) / 2


class _Part(NamedTuple):
    profile: int
    role: Role
    plating: int
    skin: int


@dataclass(frozen=True, eq=False)
class Profiles:
    """`parts` has a row for each skin of each web, crown and flange of the usable profiles.

    Arrays by profile have one more entry, at -1, which stands for "not chosen yet".
    """

    records: tuple[Profile, ...]
    table: Table
    parts: Table
    profile_row: Indices
    role: Indices
    plating_row: Indices
    skin_row: Indices
    usable: Mask
    metal: Mask
    faults: list[str]
    findings: Findings

    @property
    def part_names(self) -> list[str]:
        return [_(_ROLE_NAMES[role]) for role in self.role.tolist()]

    def rows(self, ids: list[str | None]) -> Indices:
        known: dict[str | None, int] = {profile.id: row for row, profile in enumerate(self.records)}
        return indices([known.get(id, -1) for id in ids])

    def rows_of(self, many: RecordArrays) -> Indices:
        ids, codes = many.distinct("profile")
        return self.rows(ids)[codes]

    def parts_of(self, profile_rows: Indices) -> tuple[Indices, Indices]:
        """Pairs each entry of `profile_rows` with each of that profile's parts."""
        first = np.searchsorted(self.profile_row, profile_rows)
        counts = np.searchsorted(self.profile_row, profile_rows, "right") - first
        entries = np.repeat(np.arange(len(profile_rows)), counts)
        return entries, np.arange(len(entries)) + (first - np.cumsum(counts) + counts)[entries]


def plating_keys(profile: Profile) -> dict[Role, PlatingKey]:
    web: PlatingKey = (profile.web, profile.web_thickness_mm)
    keys = {Role.WEB: web}
    if profile.shape is not Shape.FLAT_BAR:
        keys[Role.CROWN] = (profile.crown or profile.web, profile.crown_thickness_mm or profile.web_thickness_mm)
    if profile.bonding_mm:
        keys[Role.BONDING] = (profile.bonding, None) if profile.bonding else web
    return keys


def part_platings(profile: Profile, stock: Stock) -> dict[Role, int]:
    keys = plating_keys(profile)
    rows = dict(zip(keys, stock.rows(keys.values()).tolist(), strict=True))
    if stock.metal[rows.get(Role.BONDING, -1)]:  # metal is welded, with no flanges
        del rows[Role.BONDING]
    return rows


def _fault(profile: Profile, rows: dict[Role, int], stock: Stock) -> str:
    for role, row in rows.items():
        if not stock.usable[row]:
            message = _("Profile “{name}”, {part}: {fault}")
            fault = stock.fault(plating_keys(profile)[role])
            return message.format(name=profile.name, part=_(_ROLE_NAMES[role]), fault=fault)
    if Role.CROWN in rows and stock.platings["h"].values[rows[Role.CROWN]] >= profile.height_mm:
        return _("Profile “{name}” is no higher than its crown is thick. Make it higher.").format(name=profile.name)
    return ""


@remembered
def profiles_of(records: tuple[Profile, ...], stock: Stock) -> Profiles:
    platings = [part_platings(profile, stock) for profile in records]
    faults = [_fault(profile, rows, stock) for profile, rows in zip(records, platings, strict=True)]
    usable = mask([not fault for fault in faults] + [False])
    listed = [
        _Part(index, role, row, skin)
        for index, rows in enumerate(platings)
        if usable[index]
        for role, row in rows.items()
        for skin in range(stock.outer[row], stock.inner[row] + 1)
    ]
    profile_row, role, plating_row, skin_row = indices(listed).reshape(-1, 4).T
    table = _profile_table(records, platings, usable[:-1], stock)
    names = [f"{records[part.profile].name}, {_(_ROLE_NAMES[part.role])}" for part in listed]
    parts = Table(N_("Parts of the profiles"), Topic.STIFFENERS, names, [records[part.profile].id for part in listed])
    parts.sees(table, profile_row, "H", "h_w", "b_c", "b_b", "b_f", "t_w", "foot")
    parts.sees(stock.platings, plating_row, t_p="h")
    parts.copy(stock.skins.table, skin_row, "t")
    parts.sees(stock.skins.table, skin_row, "tau")
    _add_rectangles(parts, role, [records[part.profile].shape for part in listed])

    metal = mask([stock.metal[list(rows.values())].any() for rows in platings] + [False])
    findings = Findings([table, parts])
    faults.append(_("Choose its profile."))
    return Profiles(records, table, parts, profile_row, role, plating_row, skin_row, usable, metal, faults, findings)


def _profile_table(records: tuple[Profile, ...], platings: list[dict[Role, int]], usable: Mask, stock: Stock) -> Table:
    table = Table(N_("Profiles"), Topic.LAMINATES, [one.name for one in records], [one.id for one in records])
    web, crown, bonding = (indices([rows.get(role, -1) for rows in platings]) for role in Role)
    table.texts[N_("Shape")] = [_(profile.shape.label) for profile in records]
    table.texts[N_("Web")] = [stock.platings.names[row] if row >= 0 else "" for row in web]
    table.texts[N_("Crown")] = [stock.platings.names[row] if row >= 0 else "" for row in crown]
    top_hat = mask([profile.shape is Shape.TOP_HAT for profile in records])
    for symbol, field, rows in (
        ("H", "height_mm", usable),
        ("b_c", "crown_mm", usable & (crown >= 0)),
        ("b_b", "base_mm", usable & top_hat),
        ("b_f", "bonding_mm", usable & ((bonding >= 0) | ~stock.metal[web])),
    ):
        table.entered(symbol, Profile, field, [getattr(profile, field) for profile in records], rows)
    thickness = stock.platings["h"]
    table.link(Heading(N_("Web thickness"), "t_w", "mm"), thickness.at(web), usable)
    table.link(Heading(N_("Crown thickness"), "t_c", "mm"), thickness.at(crown), usable & (crown >= 0))
    table.apply(_clear_height, rows=usable & (crown >= 0))
    table.link(_clear_height.heading, table["H"], usable & (crown < 0))
    foot = Heading(N_("Width at the foot"), "foot", "mm", 1)
    table.link(foot, table["b_b"], usable & top_hat)
    table.link(foot, table["t_w"], usable & ~top_hat)
    table.apply(_former_area, rows=usable & top_hat)
    return table


def _add_rectangles(parts: Table, role: Indices, shapes: list[Shape]) -> None:
    """A pair of webs or flanges is one row, since the pair is symmetrical."""
    web, crown, bonding = (role == one for one in Role)
    sloping = web & mask([shape is Shape.TOP_HAT for shape in shapes])
    upright, offset = web & ~sloping, crown & mask([shape in (Shape.ANGLE, Shape.BULB) for shape in shapes])
    parts.given(Heading(N_("Number"), "n", "", 0), np.where(sloping | bonding, 2, 1))
    parts.apply(_sloping_web, rows=sloping)
    for symbol, rows in (("h_w", upright), ("b_c", crown), ("b_f", bonding)):
        parts.link(WIDTH, parts.find(symbol), rows)
    parts.apply(_area)
    parts.apply(half, HALF_DEPTH, rows=web, a="h_w")
    parts.apply(half, HALF_DEPTH, rows=~web, a="t_p")
    parts.link(HEIGHT, parts["e_u"], ~crown)
    parts.apply(_below_top, rows=crown)
    parts.given(_OFFSET, 0)
    parts.apply(_to_one_side, rows=offset)
    parts.apply(_sloping_inertia, rows=sloping)
    parts.apply(rectangle_inertia, rows=upright, depth="l")
    parts.apply(rectangle_inertia, rows=~web, depth="t")
    parts.apply(_web_pair_inertia, rows=sloping)
    parts.apply(rectangle_inertia, _SIDEWAYS_INERTIA, rows=upright, depth="t")
    parts.apply(rectangle_inertia, _SIDEWAYS_INERTIA, rows=crown, depth="l")
    parts.apply(_flange_pair_inertia, rows=bonding)
    parts.apply(_web_reach, rows=sloping)
    parts.apply(half, _HALF_WIDTH, rows=upright, a="t_p")
    parts.apply(half, _HALF_WIDTH, rows=crown, a="l")
    parts.apply(_flange_reach, rows=bonding)
    parts.apply(product, Heading(N_("Girth"), "g", "mm", 0), a="n", b="l")
