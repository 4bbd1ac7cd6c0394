"""What the calculation says of each part: its worst check, its area, its mass and its capacity."""

from typing import NamedTuple

import numpy as np

from frpdesk import InputError
from frpdesk.analysis.results import Workings
from frpdesk.design.parts import wholes_of
from frpdesk.geometry.boat import Geometry, deck_strakes
from frpdesk.geometry.source import geometry_of
from frpdesk.geometry.spaces import compartments_of
from frpdesk.memo import remembered
from frpdesk.model.numbers import rounded_text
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
        plates, *others = self.workings.weight.parts
        area_m2 = mass_kg = 0.0
        for table in (plates, *others):
            rows = [row for row, owner in enumerate(table.owners) if id in self._answering_for(owner, alone=True)]
            mass_kg += float(np.nansum([table.value("m", row) for row in rows]))
            if table is plates:
                area_m2 += float(np.nansum([table.value("whole", row) for row in rows]))
        return Amounts(area_m2, mass_kg)

    @property
    def capacities(self) -> dict[str, str]:
        """Of each space and tank, by its id."""
        if self.geometry is None:
            return {}
        named = (compartment for compartment in compartments_of(self.geometry) if compartment.space)
        capacities = {each.space.id: f"{rounded_text(each.volume.m3, 2)} m³" for each in named if each.space}
        return capacities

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


@remembered
def outcomes_of(workings: Workings) -> Outcomes:
    return Outcomes(workings)
