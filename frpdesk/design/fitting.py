"""Ties a typed project to its hull. Every id, laminate and profile is kept, and what is not plain stays typed."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import groupby
from typing import Any

from ..errors import InputError
from ..geometry.boat import Geometry
from ..geometry.frames import Stretch
from ..geometry.source import geometry_of
from ..geometry.supports import is_bulkhead
from ..i18n import _
from ..model.editing import edited, unused_name
from ..model.project import Project
from ..model.record import Named, Path, walk
from ..model.structure import DECK_ZONES, Form, Member, Zone
from ..structure.girder_spans import real_spans
from . import fit_decks, fit_members, fit_outfit
from .account import Account, Note
from .fit_sections import DeckPlan, StaysTyped, tied_section
from .tying import with_places
from .typed_sizes import is_stem

_HOUSE_ZONES = [zone for zones in fit_outfit.HOUSE_WALLS for zone in zones]
_SAME_CENTRE_M = 0.1
_LONGER_SPAN_SHARE = 1.05


def fit(project: Project) -> Account:
    """Raises InputError if the project has no hull."""
    fitter = _Fitter(project)
    tied = fitter.tie_sections()
    fitter.form_members()
    fitter.build_house()
    fitter.find_outboards()
    fitter.span_girders(tied)
    return fitter.account


class _Fitter:
    def __init__(self, project: Project) -> None:
        geometry_of(project)
        self.account = Account(project)
        self._typed = project

    @property
    def _project(self) -> Project:
        return self.account.project

    @property
    def _geometry(self) -> Geometry:
        return geometry_of(self._project)

    def _edit(self, changes: dict[Path, Any]) -> None:
        self.account.project = edited(self._project, changes)

    def _unused_id(self, wanted: str) -> str:
        taken = [record.id for _path, record in walk(self._project) if isinstance(record, Named)]
        taken += [override.target.partition(":")[0] for override in self._project.overrides]
        return unused_name(wanted[:56], taken, separator="-")

    @contextmanager
    def _or_leave(self, *records: Named) -> Iterator[None]:
        try:
            yield
        except (StaysTyped, InputError) as reason:
            self.account.stays_typed += [Note(record.name, str(reason)) for record in records]

    def tie_sections(self) -> list[int]:
        """Gives the positions of those that it has tied."""
        decks: dict[int, DeckPlan | None] = {}
        for index, section in enumerate(self._project.sections):
            if not section.is_tied:
                with self._or_leave(section):
                    tied, decks[index] = tied_section(section, self._geometry)
                    strakes = tuple(strake.model_copy(update={"area_m2": None}) for strake in tied.strakes)
                    self._edit({("sections", index): tied.model_copy(update={"strakes": strakes})})
                    self.account.done.append(Note(section.name, _("Its shell follows the hull at every frame.")))
        self._lay_decks(decks)
        for index in decks:
            self._edit({("sections", index): with_places(self._project.sections[index], self._geometry)})
        return list(decks)

    def _lay_decks(self, plans: dict[int, DeckPlan | None]) -> None:
        """One for each run of sections whose decks are alike."""
        geometry = self._geometry

        def kind(index: int) -> tuple[bool, float | None]:
            plan = plans.get(index)
            return plan is not None, plan.breadth_m if plan else None

        from_aft = sorted(range(len(geometry.sections)), key=lambda index: geometry.sections[index].x_m)
        for (has_a_deck, breadth_m), alike in groupby(from_aft, kind):
            run = list(alike)
            stretch = Stretch(*(geometry.frame_table.stretch_of(run[end])[end] for end in (0, -1)))
            if not has_a_deck or not stretch.length_m or geometry.sheer_deck_over(stretch):
                continue
            middle = run[len(run) // 2]
            plan = plans[middle]
            assert plan
            name = _("Side decks") if breadth_m else _("Deck")
            deck = {
                "id": self._unused_id("side-decks" if breadth_m else "main-deck"),
                "name": unused_name(name, [member.name for member in self._project.members]),
                "form": Form.DECK,
                "stiffener": plan.strake.frame or geometry.sections[middle].frame,
                "breadth_m": breadth_m,
                "camber_pct": plan.camber_pct,
                **{field: getattr(plan.strake, field) for field in ("zone", "material", "thickness_mm")},
                **fit_decks.ends_of(stretch, geometry),
            }
            member = Member.build(deck)
            self._edit({("members",): (*self._project.members, member)})
            text = _("Added from x = {aft:.2f} to {fore:.2f} m, where the sections have it.")
            self.account.done.append(Note(member.name, text.format(aft=stretch.aft_m, fore=stretch.fore_m)))

    def form_members(self) -> None:
        for member in self._typed.members:
            if member.form is None and member.zone not in _HOUSE_ZONES:
                with self._or_leave(member):
                    self._form(member)

    def _form(self, member: Member) -> None:
        geometry = self._geometry
        if member.zone is Zone.TRANSOM:
            self._replace(member, fit_members.as_transom(member, geometry))
        elif is_bulkhead(member):
            self._form_bulkheads(member)
        elif is_stem(member):
            self._replace(member, fit_members.as_stem(member, geometry))
        elif member.zone in (*DECK_ZONES, Zone.INNER_BOTTOM):
            self._replace(member, fit_decks.as_deck(member, geometry))
        elif member.zone is Zone.TANK:
            self._replace(member, fit_outfit.as_tank_walls(member, geometry))
        else:
            raise StaysTyped(_("Its outline does not follow from the hull."))

    def _form_bulkheads(self, row: Member) -> None:
        geometry = self._geometry
        count = fit_members.count_per_hull(row, geometry)
        if count == 1:
            self._replace(row, fit_members.as_bulkhead(row, row.x_m, geometry))
            return
        places_m = fit_members.places_of_row(row, count, self._deck_centred_on(row), geometry)
        bulkheads = [fit_members.as_bulkhead(row, x, geometry) for x in places_m]
        for number, bulkhead in enumerate(bulkheads[1:], 2):
            names = {"id": self._unused_id(f"{row.id}-{number}"), "name": f"{row.name[:190]} {number}"}
            bulkheads[number - 1] = bulkhead.model_copy(update=names)
        self._replace(row, *bulkheads)
        text = _("It stood for {count} bulkheads with one position. They are put at x = {places} m: move them to suit.")
        places = "; ".join(f"{x:.2f}" for x in places_m)
        self.account.to_check.append(Note(row.name, text.format(count=count, places=places)))

    def _deck_centred_on(self, row: Member) -> Stretch | None:
        for member in self._typed.members:
            if member.form is None and member.zone in DECK_ZONES and abs(member.x_m - row.x_m) < _SAME_CENTRE_M:
                with suppress(StaysTyped):
                    deck = fit_decks.deck_place(member, geometry_of(self._typed))
                    if deck.is_at_the_sheer and deck.stretch.length_m < self._geometry.hull.length_m / 2:
                        return deck.stretch
        return None

    def _replace(self, typed: Member, *formed: Member) -> None:
        members = list(self._project.members)
        index = members.index(typed)
        members[index : index + 1] = [Member.build(dict(member)) for member in formed]
        self._edit({("members",): tuple(members)})
        self._tell_of(typed, *formed)

    def _tell_of(self, typed: Member, *formed: Member) -> None:
        geometry, first = self._geometry, formed[0]
        text = _("Its area, panels and spans follow from its place: {area:.2f} m².")
        text = text.format(area=sum(fit_members.area_of(member, geometry) for member in formed))
        if typed.area_m2 is not None:
            text += " " + _("{area:.2f} m² was typed.").format(area=typed.count * typed.area_m2)
        self.account.done.append(Note(typed.name, text))

        doubts = []
        if first.form is Form.DECK:
            stretch = next(deck.stretch for deck in geometry.decks if deck.member.id == first.id)
            doubt = _("By its area, it runs from x = {aft:.2f} to {fore:.2f} m.")
            doubts.append(doubt.format(aft=stretch.aft_m, fore=stretch.fore_m))
        elif first.level_m is not None and typed.top_m is None:
            doubts.append(_("By its area, it rises only to z = {level:.2f} m.").format(level=first.level_m))
        if first.spacing_m and not first.stiffener:
            doubt = _("It has no stiffener, so it is one panel. Choose one to divide it at every {spacing:.2f} m.")
            doubts.append(doubt.format(spacing=first.spacing_m))
        self.account.to_check += [Note(typed.name, doubt) for doubt in doubts]

    def build_house(self) -> None:
        members = self._project.members
        walls = [member for member in members if member.form is None and member.zone in _HOUSE_ZONES]
        with self._or_leave(*walls):
            house = fit_outfit.house_of(walls, self._unused_id("deckhouse"), self._geometry)
            formed = {wall.id: fit_members.formed(wall, Form.WALLS, part_of=house.id) for wall in walls}
            houses = (*self._project.arrangement.houses, house)
            all_members = tuple(formed.get(member.id, member) for member in members)
            self._edit({("arrangement", "houses"): houses, ("members",): all_members})
            for wall in walls:
                self._tell_of(wall, formed[wall.id])
            text = _("Its walls put it from x = {aft:.2f} to {fore:.2f} m, {breadth:.2f} m wide. Add its windows.")
            text = text.format(aft=house.aft_m, fore=house.fore_m, breadth=house.breadth_m)
            self.account.to_check.append(Note(house.name, text))

    def find_outboards(self) -> None:
        for item in fit_outfit.outboards_in(self._project):
            with self._or_leave(item):
                engine = fit_outfit.as_outboard(item, self._project, self._geometry)
                self._edit({("weights", self._project.weights.index(item)): type(engine).build(dict(engine))})
                text = _("It is equipment: {count} × {power:.1f} kW, each of {mass:.0f} kg.")
                text = text.format(count=engine.count, power=engine.power_kw, mass=engine.mass_kg)
                self.account.done.append(Note(item.name, text))

    def span_girders(self, tied: list[int]) -> None:
        geometry = self._geometry
        changes: dict[Path, Any] = {}
        for index in tied:
            section = geometry.sections[index]
            spans_m = real_spans(section, geometry.frame_table.stretch_of(index), geometry.supports)
            for position, row in enumerate(section.longitudinals):
                if not row.girder_span_m:
                    continue
                path = ("sections", index, "longitudinals", position)
                changes |= {(*path, "girder"): True, (*path, "girder_span_m"): None}
                subject = f"{section.name}, {row.name}"
                text = _("It spans {real:.2f} m between its supports; {typed:.2f} m was typed.")
                text = text.format(real=spans_m[row.id], typed=row.girder_span_m)
                if spans_m[row.id] > _LONGER_SPAN_SHARE * row.girder_span_m:
                    advice = _("Add the thwarts or web frames that hold it.")
                    self.account.to_check.append(Note(subject, f"{text} {advice}"))
                else:
                    self.account.done.append(Note(subject, text))
        if changes:
            self._edit(changes)
