"""What the calculation says of each part: its worst check, its area, its mass and its capacity."""

from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from frpdesk import InputError
from frpdesk.analysis.results import Workings
from frpdesk.design.parts import wholes_of
from frpdesk.geometry.boat import Geometry, deck_strakes
from frpdesk.geometry.source import geometry_of
from frpdesk.hull.tanks import tanks_table
from frpdesk.model.numbers import rounded_text
from frpdesk.structure.capacities import capacities_of
from frpdesk.structure.elements import record_id
from frpdesk.trace.checks import Check, Verdict


class Amounts(NamedTuple):
    area_m2: float
    mass_kg: float


class Outcomes:
    """A house, tank, well or section answers for all its pieces, and a deck for the strakes that build it."""

    def __init__(self, workings: Workings) -> None:
        self.workings = workings
        self.wholes = wholes_of(workings.project)
        self.geometry: Geometry | None = None
        self.waiting_for = ""
        try:
            self.geometry = workings.boat.layout.geometry or geometry_of(workings.completed)
        except InputError as error:
            self.waiting_for = str(error)
        self._decks = self._decks_by_strake()
        self._worst: dict[str, int] = {}
        for owner, index in workings.checks.worst_by_owner.items():
            for id in self._answering_for(owner):
                self._worst.setdefault(id, index)
        checks = workings.checks
        self.faults = {
            id: checks[index] for id, index in self._worst.items() if checks.verdicts[index] > Verdict.TO_BE_TESTED
        }

    def whole_of(self, owner: str) -> str:
        """The id of the part or section that a selection belongs to, or nothing."""
        return self.wholes.get(record_id(owner), "")

    def worst_check(self, id: str) -> Check | None:
        return self.workings.checks[self._worst[id]] if id in self._worst else None

    def is_built_by_sections(self, id: str) -> bool:
        return any(id in decks for decks in self._decks.values())

    def amounts(self, id: str) -> Amounts:
        """Strakes that build several decks are counted with none of them."""
        weight, foam = self.workings.weight, self.workings.take_off.foam
        area_m2 = mass_kg = 0.0
        for table in (*weight.parts, foam):
            rows = [row for row, owner in enumerate(table.owners) if id in self._answering_for(owner, alone=True)]
            mass_kg += float(np.nansum([table.value("m", row) for row in rows]))
            if table is self.workings.take_off.plates:
                area_m2 += float(np.nansum([table.value("whole", row) for row in rows]))
        return Amounts(area_m2, mass_kg)

    @cached_property
    def capacities(self) -> dict[str, str]:
        """Of each space and tank, by its id."""
        tanks = tanks_table(self.workings.completed.tanks)
        texts = {id: f"{rounded_text(1000 * tanks.value('v', row), 0)} l" for row, id in enumerate(tanks.owners)}
        if self.geometry and self.geometry.arrangement.spaces:
            spaces = capacities_of(self.geometry).table
            texts |= {id: f"{rounded_text(spaces.value('V_c', row), 2)} m³" for row, id in enumerate(spaces.owners)}
        return texts

    def _answering_for(self, owner: str, alone: bool = False) -> list[str]:
        id = record_id(owner)
        decks = self._decks.get(id, [])
        return [id, self.wholes.get(id, id), *([] if alone and len(decks) > 1 else decks)]

    def _decks_by_strake(self) -> dict[str, list[str]]:
        geometry, decks = self.geometry, dict[str, list[str]]()
        if geometry is None:
            return decks
        for index, section in enumerate(geometry.sections):
            bays = (bay for bay in geometry.frame_table.bays if bay.section == index)
            over = {deck.member.id for bay in bays if (deck := geometry.sheer_deck_over(bay.stretch))}
            decks |= {strake.id: sorted(over) for strake in deck_strakes(section)}
        return decks


@lru_cache(maxsize=1)
def outcomes_of(workings: Workings) -> Outcomes:
    return Outcomes(workings)
