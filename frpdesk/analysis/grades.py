"""How each member fares in each of its bays, for colouring a drawing."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..trace.checks import PASSING_UTILISATION, Checks, Verdict
from ..trace.column import Elements


class Grade(NamedTuple):
    """The worst check of a member at some place."""

    item: str
    verdict: Verdict
    utilisation: float | None

    @property
    def severity(self) -> tuple[int, float]:
        return 0 if self.verdict is Verdict.TO_BE_TESTED else self.verdict, self.utilisation or 0


def place_of(element_id: str) -> str:
    """Its bay, frame or face, as `Element.place` has it."""
    return element_id.partition("/")[2].rpartition("/")[0]


@lru_cache(maxsize=64)
def _owners_and_places(elements: Elements) -> NDArray[np.object_]:
    return np.array([id.rpartition("/")[0] for id in elements.ids], object)


class Grades:
    """A check that could not be made, or is of no one bay, counts in every bay of its member."""

    def __init__(self, checks: Checks) -> None:
        self._checks = checks
        self._everywhere: dict[str, Grade] = {}
        self._by_place: dict[str, tuple[str, float]] = {}
        for _rules, gap in checks.gaps:
            self._note_everywhere(gap.owner, Grade(gap.item, gap.verdict, None))
        keys, items, utilisations = [], [], []
        for _rules, requirement in checks.requirements:
            rows = requirement.rows[~requirement.untested]
            used = np.nan_to_num(requirement.utilisation[~requirement.untested], nan=np.inf)  # which fails
            if requirement.table.elements:
                keys += _owners_and_places(requirement.table.elements)[rows].tolist()
                items += [requirement.item] * len(rows)
                utilisations += used.tolist()
            else:
                for row, utilisation in zip(rows.tolist(), used.tolist(), strict=True):
                    self._note_everywhere(requirement.table.owners[row], _graded(requirement.item, utilisation))
        for index in np.argsort(utilisations).tolist():
            self._by_place[keys[index]] = (items[index], utilisations[index])

    def _note_everywhere(self, owner: str, grade: Grade) -> None:
        if owner not in self._everywhere or grade.severity > self._everywhere[owner].severity:
            self._everywhere[owner] = grade

    def worst(self, owner: str) -> Grade | None:
        """Of all its bays."""
        index = self._checks.worst_by_owner.get(owner)
        if index is None:
            return None
        check = self._checks[index]
        return Grade(check.item, check.verdict, check.utilisation)

    def at(self, owner: str, place: str) -> Grade | None:
        """The member's worst where it has no check of its own at that place."""
        there = self._by_place.get(f"{owner}/{place}")
        if there is None:
            return self.worst(owner)
        grade, everywhere = _graded(*there), self._everywhere.get(owner)
        return everywhere if everywhere and everywhere.severity > grade.severity else grade


def _graded(item: str, utilisation: float) -> Grade:
    return Grade(item, Verdict.PASS if utilisation <= PASSING_UTILISATION else Verdict.FAIL, utilisation)


@lru_cache(maxsize=2)
def grades_of(checks: Checks) -> Grades:
    return Grades(checks)
