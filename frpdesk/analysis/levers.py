"""The changes that could strengthen a member, each in steps from the smallest up."""

import math
from collections.abc import Iterator, Sequence
from itertools import cycle, islice
from typing import Any

from ..i18n import N_, _
from ..model.laminates import MOST_PLIES, Laminate, Ply, SkinValues
from ..model.materials import Core, Fabric, Weave, is_bulker
from ..model.project import Project
from ..model.record import Named, Path, specs, walk
from ..model.structure import (
    CrossMember,
    Form,
    Longitudinal,
    Member,
    Pillar,
    Plated,
    Profile,
    Section,
    Strake,
    Transverses,
    Zone,
)
from ..structure.elements import FRAME_SUFFIX, GIRDER_SUFFIX, WEB_SUFFIX, record_id
from ..structure.layout import Layout
from .changes import Change as Change
from .changes import Lever as Lever
from .changes import centimetres_below
from .support_levers import SupportLevers

_MOST_ADDED_PLIES, _MOST_LONGITUDINALS = 32, 8
_THICKEST_CORE_MM = 100
_LOWEST_PROFILE_MM, _ADVISED_BOND_MM, _WIDEST_BOND_MM = 30, 50, 300
_TO_ITS_SKIN = N_("{name}: add {plies}, {glass:.0f} g/m² of fibre.")
_TO_EACH_SKIN = N_("{name}: add {plies} to each skin, {glass:.0f} g/m² of fibre in each.")


def movable_longitudinals(section: Section, strake: Strake) -> list[Longitudinal]:
    """Girders, and longitudinals on the strake's edges, stay where they are."""
    on_strake = (row for row in section.longitudinals if row.strake == strake.id and not row.is_girder)
    movable = (row for row in on_strake if 0 < row.position_pct < 100 or row.half_breadth_m is not None)
    return sorted(movable, key=lambda row: row.position_pct)


def evenly_spaced(section: Section, strake: Strake, count: int) -> tuple[Longitudinal | dict[str, Any], ...]:
    """All the section's longitudinals, with this many movable ones on the strake."""
    moved, name = movable_longitudinals(section, strake), _("{strake} longitudinal {number}")
    profile = next((one.profile for one in moved), None) or strake.frame or section.frame
    placed = [dict(one) for one in moved[:count]] + [
        {"name": name.format(strake=strake.name, number=number + 1), "strake": strake.id, "profile": profile}
        for number in range(len(moved), count)
    ]
    all_along = dict.fromkeys(("half_breadth_m", "aft_m", "fore_m"))  # or some bays would not be evenly divided
    spaced = (
        row | all_along | {"position_pct": round(100 * number / (count + 1), 1)} for number, row in enumerate(placed, 1)
    )
    return (*(one for one in section.longitudinals if one not in moved), *spaced)


class MemberLevers:
    def __init__(self, project: Project, layout: Layout) -> None:
        self._project, self._layout = project, layout
        self._supports = SupportLevers(project, layout)
        self._found: dict[str | None, tuple[Path, Any]] = {
            record.id: (path, record) for path, record in walk(project) if isinstance(record, Named)
        }

    def of(self, owner: str) -> list[Lever]:
        return [lever for lever in self._of(owner) if lever.steps > 0]

    def _of(self, owner: str) -> Iterator[Lever]:
        path, record = self._found.get(record_id(owner), ((), None))
        section = self._project.sections[int(path[1])] if path[:1] == ("sections",) else None
        if isinstance(record, Member):
            yield from self._of_member(record, owner)
        elif isinstance(record, Strake) and section:
            yield from self._of_strake(record, section, owner)
        elif isinstance(record, Longitudinal) and section:
            yield from self._profile(record.profile)
            yield from self._shorter_longitudinal(record, section)
        elif isinstance(record, Section):
            for material in dict.fromkeys(strake.material for strake in record.strakes):
                yield from self._more_plies(material)
            for profile in dict.fromkeys(longitudinal.profile for longitudinal in record.longitudinals):
                yield from self._profile(profile)
        elif isinstance(record, Profile):
            yield self._lower(record)
            yield self._wider_bond(record)
            yield from self._more_plies(record.web)
        elif isinstance(record, CrossMember):
            yield from self._profile(record.profile)
        elif isinstance(record, Pillar):
            yield self._larger(record, "area_cm2", 1, 10 * record.area_cm2)
        elif isinstance(record, Laminate):
            yield from self._more_plies(record.id)
            yield from self._other_core(record.id)
            yield from self._other_make_up(record)

    def _of_member(self, member: Member, owner: str) -> Iterator[Lever]:
        if owner.endswith(GIRDER_SUFFIX):
            yield from self._profile(member.girder)
            if member.form is None:
                yield self._shorter(member, "girder_span_m")
            elif member.form is Form.DECK:
                yield self._supports.more_bulkheads(owner)
            return
        is_stiffener = owner.endswith(FRAME_SUFFIX)
        yield from self._profile(member.stiffener) if is_stiffener else self._plating(member)
        if member.form:
            yield from self._supports.for_panels(member)
            return
        yield self._shorter(member, "width_m" if (member.width_m or 0) <= (member.length_m or 0) else "length_m")
        if is_stiffener:
            yield self._shorter(member, "span_m")

    def _of_strake(self, strake: Strake, section: Section, owner: str) -> Iterator[Lever]:
        if owner.endswith(WEB_SUFFIX):
            yield from self._profile(section.web_frame)
            yield self._supports.closer_web_frames(section)
        elif owner.endswith(FRAME_SUFFIX):
            yield from self._profile(strake.frame or section.frame)
            yield self._supports.girder_under_frames(section, strake)
        else:
            yield from self._plating(strake)
            yield self._more_longitudinals(section, strake)
            yield self._wider_keel(section, strake)
        yield self._closer_transverses(section, owner)

    def _shorter_longitudinal(self, longitudinal: Longitudinal, section: Section) -> Iterator[Lever]:
        if not longitudinal.is_girder:
            yield self._closer_transverses(section, longitudinal.id)
        elif section.is_tied:
            yield self._supports.closer_web_frames(section)
            yield self._supports.more_bulkheads(longitudinal.id)
        elif longitudinal.girder_span_m:
            yield self._shorter(longitudinal, "girder_span_m")
        else:
            yield self._supports.more_bulkheads(longitudinal.id)

    def _closer_transverses(self, section: Section, owner: str) -> Lever:
        if section.is_tied and section.transverses is Transverses.BULKHEADS:
            return self._supports.more_bulkheads(owner)
        return self._shorter(section, "frame_spacing_m")

    def _set_to(self, record: Named, field: str, values: Sequence[float]) -> Lever:
        spec: Any = specs(type(record))[field]

        def change(step: int) -> Change:
            value = round(values[step - 1], 3)
            text = _("{name}: {field} {value:g} {unit}, not {was:g}.").format(
                name=record.name, field=spec.title.lower(), value=value, unit=spec.unit, was=getattr(record, field)
            )
            return Change(text, {(*self._found[record.id][0], field): value})

        return Lever(len(values), change)

    def _shorter(self, record: Named, field: str) -> Lever:
        return self._set_to(record, field, centimetres_below(getattr(record, field) or 0))

    def _larger(self, record: Named, field: str, step: float, most: float) -> Lever:
        steps = range(int((getattr(record, field) or most) / step) + 1, int(most / step) + 1)
        return self._set_to(record, field, [step * number for number in steps])

    def _plating(self, plated: Plated) -> Iterator[Lever]:
        yield from self._more_plies(plated.material)
        yield from self._other_core(plated.material)
        if not self._laminate(plated.material):
            yield self._larger(plated, "thickness_mm", 1, 60)

    def _profile(self, id: str | None) -> Iterator[Lever]:
        profile = self._found.get(id, ((), None))[1]
        if isinstance(profile, Profile):
            yield self._larger(profile, "height_mm", 5, 3 * profile.height_mm)
            yield self._larger(profile, "crown_mm", 5, 3 * profile.crown_mm)
            yield self._wider_bond(profile)
            for material in dict.fromkeys((profile.web, profile.crown)):
                yield from self._more_plies(material)

    def _lower(self, profile: Profile) -> Lever:
        heights = range(5 * math.ceil(profile.height_mm / 5) - 5, _LOWEST_PROFILE_MM - 1, -5)
        return self._set_to(profile, "height_mm", heights)

    def _wider_bond(self, profile: Profile) -> Lever:
        """Never to less than is advised."""
        narrowest = max(5 * int(profile.bonding_mm / 5) + 5, _ADVISED_BOND_MM)
        widths = range(narrowest, _WIDEST_BOND_MM + 1, 5) if self._laminate(profile.web) else ()
        return self._set_to(profile, "bonding_mm", widths)

    def _laminate(self, id: str | None) -> Laminate | None:
        record = self._found.get(id, ((), None))[1]
        return record if isinstance(record, Laminate) else None

    def _material(self, ply: Ply) -> Any:
        return self._found[ply.material][1]

    def _cores(self, laminate: Laminate) -> list[int]:
        materials = enumerate(map(self._material, laminate.plies))
        return [index for index, material in materials if isinstance(material, Core) and not is_bulker(material)]

    def _more_plies(self, id: str | None) -> Iterator[Lever]:
        laminate = self._laminate(id)
        if not laminate:
            return
        cores, count = self._cores(laminate), len(laminate.plies)
        if not cores:
            yield self._thicker(laminate, _TO_ITS_SKIN, range(count))
            return
        outer, inner = range(cores[0]), range(cores[-1] + 1, count)
        yield self._thicker(laminate, N_("{name}: add {plies} to the outer skin, {glass:.0f} g/m² of fibre."), outer)
        yield self._thicker(laminate, N_("{name}: add {plies} to the inner skin, {glass:.0f} g/m² of fibre."), inner)
        yield self._thicker(laminate, _TO_EACH_SKIN, outer, inner)

    def _other_make_up(self, laminate: Laminate) -> Iterator[Lever]:
        """For what a book asks of the laminate itself: more mat alone, more roving alone, or no typed thickness."""
        path = self._found[laminate.id][0]
        typed = [skin for skin in ("outer", "inner") if getattr(laminate, skin).thickness_mm]
        if typed:
            words = _("{name}: clear its typed values, and use those of its plies.").format(name=laminate.name)
            yield Lever(1, lambda _step: Change(words, {(*path, skin): SkinValues() for skin in typed}))
        cores, count = self._cores(laminate), len(laminate.plies)
        skins = (range(cores[0]), range(cores[-1] + 1, count)) if cores else (range(count),)
        used = {ply.material for one in self._project.laminates for ply in one.plies}
        for weave in (Weave.MAT, Weave.WOVEN):
            fabrics = [one for one in self._project.materials.fabrics if one.weave is weave and one.id in used]
            if fabrics:
                ply = Ply(material=max(fabrics, key=lambda fabric: fabric.mass_g_m2).id)
                yield self._thicker(laminate, _TO_EACH_SKIN if cores else _TO_ITS_SKIN, *skins, only=ply)

    def _thicker(self, laminate: Laminate, text: str, *skins: range, only: Ply | None = None) -> Lever:
        """With the first skin's own heaviest mat and cloth in turn, laid under each skin's last ply."""
        fabrics = [
            [index for index in skin if isinstance(self._material(laminate.plies[index]), Fabric)] for skin in skins
        ]
        plies = sorted((laminate.plies[index] for index in fabrics[0]), key=self._weight)
        heaviest = {self._material(ply).chopped: ply for ply in plies}
        pattern = [only] if only else [heaviest[chopped] for chopped in (False, True) if chopped in heaviest]

        def change(step: int) -> Change:
            added, result = list(islice(cycle(pattern), step)), list(laminate.plies)
            for skin in reversed(fabrics):
                result[skin[-1] : skin[-1]] = added[::-1] if self._material(result[skin[-1]]).chopped else added
            counted = " + ".join(f"{added.count(ply)} × {self._material(ply).code}" for ply in pattern if ply in added)
            words = _(text).format(name=laminate.name, plies=counted, glass=sum(map(self._weight, added)))
            return Change(words, {(*self._found[laminate.id][0], "plies"): tuple(result)})

        room = min((MOST_PLIES - len(laminate.plies)) // len(skins), _MOST_ADDED_PLIES)
        return Lever(room if all(fabrics) else 0, change)

    def _weight(self, ply: Ply) -> float:
        return float(ply.mass_g_m2 or self._material(ply).mass_g_m2)

    def _other_core(self, id: str | None) -> Iterator[Lever]:
        laminate = self._laminate(id)
        if not laminate or not (cores := self._cores(laminate)):
            return
        path, last = (*self._found[laminate.id][0], "plies"), laminate.plies[cores[-1]]
        core, layer = self._material(last), last.thickness_mm or 0
        whole = sum(laminate.plies[index].thickness_mm or 0 for index in cores)
        sizes = sorted({sheet.thickness_mm for sheet in core.sheets} | set(range(5, _THICKEST_CORE_MM + 1, 5)))
        thicker = [size for size in sizes if size > layer]
        grades = [one for one in self._project.materials.cores if one.family is core.family]
        denser = sorted(
            (one for one in grades if one.density_kg_m3 > core.density_kg_m3), key=lambda one: one.density_kg_m3
        )

        def thicken(step: int) -> Change:
            size, text = thicker[step - 1], _("{name}: a core of {value:g} mm, not {was:g}.")
            words = text.format(name=laminate.name, value=whole - layer + size, was=whole)
            return Change(words, {(*path, cores[-1], "thickness_mm"): size})

        def upgrade(step: int) -> Change:
            grade, text = denser[step - 1], _("{name}: a core of {grade}, not {was}.")
            words = text.format(name=laminate.name, grade=grade.name, was=core.name)
            return Change(words, {(*path, index, "material"): grade.id for index in cores})

        yield from (Lever(len(thicker), thicken), Lever(len(denser), upgrade))

    def _more_longitudinals(self, section: Section, strake: Strake) -> Lever:
        was = len(movable_longitudinals(section, strake))

        def change(step: int) -> Change:
            text = _("{section}, {strake}: longitudinals {count}, evenly spaced, not {was}.")
            words = text.format(section=section.name, strake=strake.name, count=was + step, was=was)
            path = (*self._found[section.id][0], "longitudinals")
            return Change(words, {path: evenly_spaced(section, strake, was + step)})

        return Lever(_MOST_LONGITUDINALS, change)

    def _wider_keel(self, section: Section, strake: Strake) -> Lever:
        """Each edge of the keel moves along the strake beside it."""
        cut = self._layout.sections[self._project.sections.index(section)]
        at = {point.id: complex(point.y_m, point.z_m) for point in cut.points}
        in_keel = {end for one in section.strakes if one.zone is Zone.KEEL for end in (one.start, one.end)}
        towards = {
            edge: at[other] - at[edge]
            for one in section.strakes
            for edge, other in ((one.start, one.end), (one.end, one.start))
            if edge in in_keel and other not in in_keel and at[other] != at[edge]
        }

        def change(step: int) -> Change:
            values: dict[Path, Any] = {}
            for edge, way in towards.items():
                path, point = self._found[edge]
                if point.tie:
                    values[(*path, "offset_m")] = round(point.offset_m + step / 100, 3)
                else:
                    moved = at[edge] + way / abs(way) * step / 100
                    values |= {(*path, "y_m"): round(moved.real, 3), (*path, "z_m"): round(moved.imag, 3)}
            text = _("{section}: carry the keel {value} mm further on each side.")
            return Change(text.format(section=section.name, value=10 * step), values)

        room = min(map(abs, towards.values()), default=0)
        return Lever(int(90 * room) if strake.zone is Zone.KEEL else 0, change)
