"""What would make a failing check pass. Every answer has been confirmed by analysing the changed boat."""

from collections.abc import Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

import numpy as np

from ..errors import InputError
from ..i18n import N_, _, ngettext
from ..model.editing import edited
from ..rules.slamming import SLAMMING
from ..trace.checks import Check, Checks, Verdict
from .boat_levers import MISSING_PARTS, boat_levers
from .bound import bound_laminates, judges_evidence
from .chines import chine_levers
from .levers import Change, Lever, MemberLevers
from .pipeline import analyse
from .range_levers import bulkhead_levers, section_start_levers
from .results import Results, workings_of

_NO_REMEDY = N_("No single change of plies, core, profile or spacing makes it pass.")
_ONLY_TESTS = N_("No change of the design lifts this. Test again, or set the result aside with a reason.")
_LONG_LEVER_STEPS = 20  # a shorter one may be a choice of profiles or grades, where more need not be stronger
_HOPELESS_SHARE = 0.8  # of a lever; beyond it, at a utilisation of 5, its last step is tried first
_CheckName = tuple[str, str, str]  # its owner, rule book and item


class Remedy(NamedTuple):
    change: Change
    added_kg: float
    still_failing: int
    still_owed: tuple[str, ...] = ()  # the items that can then still not be checked

    @property
    def text(self) -> str:
        left = ngettext("{count} other check then fails", "{count} other checks then fail", self.still_failing)
        if self.still_failing:
            outcome = left.format(count=self.still_failing)
        elif self.still_owed:
            items = ", ".join(_(item).lower() for item in self.still_owed)
            outcome = _("it cannot pass until these are checked: {items}").format(items=items)
        else:
            outcome = _("nothing then fails")
        return f"{self.change.text} ({self.added_kg:+.0f} kg; {outcome})"


def may_have_remedies(check: Check) -> bool:
    """Of the checks that could not be made, only the want of a slamming load or of a part has any."""
    return check.verdict is Verdict.FAIL or check.item in (SLAMMING, *MISSING_PARTS)


def remedies_for(results: Results, check: Check) -> list[Remedy]:
    """The least step found of each kind of change: those that leave fewest failures first, then the lightest."""
    return _Trials(results, [check]).remedies_for(check)


def no_remedy_text(results: Results, check: Check) -> str:
    """What to say of a check for which `remedies_for` found nothing."""
    if judges_evidence(workings_of(results), check):
        return _(_ONLY_TESTS)
    if workings_of(results).soundness.behind(check):
        return check.reason
    reasons = (_why_barred(results, lever) for lever in _member_levers(results, check))
    return " ".join(dict.fromkeys(filter(None, reasons))) or _(_NO_REMEDY)


def _member_levers(results: Results, check: Check) -> list[Lever]:
    if workings_of(results).soundness.behind(check):  # no stronger laminate makes a boat whole
        return []
    project, layout = results.project, workings_of(results).boat.layout
    return [
        *MemberLevers(project, layout).of(check.owner),
        *chine_levers(project, layout, workings_of(results).checks, check),
        *section_start_levers(layout, check),
        *bulkhead_levers(project, layout, check),
    ]


def _why_barred(results: Results, lever: Lever) -> str:
    """Empty unless it would change a laminate that tests or gaugings have found wanting."""
    bound = bound_laminates(workings_of(results))
    if not bound:
        return ""
    laminates = results.project.laminates
    paths = (path for path in lever.change(1).values if path[0] == "laminates" and len(path) > 1)
    changed = (laminates[int(path[1])].id for path in paths)
    return next((bound[id] for id in changed if id in bound), "")


def failing_members(results: Results, most: int | None = None) -> Iterator[tuple[Check, list[Remedy]]]:
    """The worst check of each, the worst member first. Missing parts come before all, since they hold the rest."""
    checks = workings_of(results).checks
    worst = (checks[index] for index in checks.worst_by_owner.values() if checks.verdicts[index] > Verdict.TO_BE_TESTED)
    gaps = (checks[index] for index in range(len(checks.gaps)))
    missing = {_name_of(check): check for check in gaps if check.item in MISSING_PARTS}
    others = (check for check in worst if may_have_remedies(check) and _name_of(check) not in missing)
    listed = list(islice(chain(missing.values(), others), most))
    trials = _Trials(results, listed)
    return ((check, trials.remedies_for(check)) for check in listed)


class _Outcome(NamedTuple):
    """The little that is needed of a changed boat's analysis."""

    added_kg: float
    still_failing: int
    still_owed: tuple[str, ...]
    failing_owners: set[str]
    needs_new_tests: bool
    made: set[_CheckName]  # of the members in question
    unmet: set[_CheckName]


class _Trials:
    """Changes tried for some checks. Members share laminates and profiles, so one trial often serves several."""

    def __init__(self, results: Results, checks: Sequence[Check]) -> None:
        self._results = results
        self._owners = {check.owner for check in checks}
        self._outcomes: dict[str, _Outcome | None] = {}

    def remedies_for(self, check: Check) -> list[Remedy]:
        results = self._results
        if judges_evidence(workings_of(results), check):
            return []
        levers = [*boat_levers(workings_of(results), check), *_member_levers(results, check)]
        found = (self._least(check, lever) for lever in levers if not _why_barred(results, lever))
        return sorted(filter(None, found), key=lambda remedy: (remedy.still_failing, remedy.added_kg))

    def _least(self, check: Check, lever: Lever) -> Remedy | None:
        """Doubles the step until the check passes, and then bisects."""
        too_little = self._known_too_little(check, lever)
        if too_little == lever.steps:
            return None
        enough = min(max(2 * too_little, 1), lever.steps)
        while not (best := self._tried(check, lever, enough)):
            if enough == lever.steps:
                return None
            too_little, enough = enough, min(2 * enough, lever.steps)
        while enough - too_little > 1:
            middle = (too_little + enough) // 2
            if remedy := self._tried(check, lever, middle):
                best, enough = remedy, middle
            else:
                too_little = middle
        return best

    def _known_too_little(self, check: Check, lever: Lever) -> int:
        """A step of the doubling that leaves the check failing, so that the lesser ones need no trial. Else 0.

        The worse the failure, the further along the lever this starts to look.
        """
        if lever.steps < _LONG_LEVER_STEPS or not (check.utilisation and check.utilisation > 1):
            return 0
        share = 1 - 1 / check.utilisation
        doublings = [1 << power for power in range((lever.steps - 1).bit_length())]
        steps = [step for step in doublings if step <= share * lever.steps]
        if share > _HOPELESS_SHARE:
            steps.append(lever.steps)
        for step in reversed(steps):
            outcome = self._outcome(lever.change(step))
            if outcome and _name_of(check) in outcome.unmet:
                return step
        return 0

    def _outcome(self, change: Change) -> _Outcome | None:
        key = repr(change.values)  # they hold lists and dicts, which have no hash
        if key not in self._outcomes:
            self._outcomes[key] = self._outcome_of(change)
        return self._outcomes[key]

    def _tried(self, check: Check, lever: Lever, step: int) -> Remedy | None:
        change = lever.change(step)
        outcome = self._outcome(change)
        if outcome is None or _name_of(check) in outcome.unmet or lever.adds & outcome.failing_owners:
            return None
        if outcome.needs_new_tests:
            if _name_of(check) not in outcome.made:
                return None
            change = change._replace(text=f"{change.text} {_('It needs new coupon tests.')}")
        return Remedy(change, outcome.added_kg, outcome.still_failing, outcome.still_owed)

    def _outcome_of(self, change: Change) -> _Outcome | None:
        """None for a change that is no remedy for any check."""
        results = self._results
        try:
            changed = analyse(edited(results.project, change.values))
        except InputError:
            return None
        after = workings_of(changed).checks
        if _unmade(after) > _unmade(workings_of(results).checks):
            return None  # a check that can no longer be made has not passed
        if workings_of(changed).soundness.is_worse_than(workings_of(results).soundness):
            return None
        checks = [after[index] for index in np.flatnonzero(after.belonging_to(self._owners))]
        return _Outcome(
            added_kg=changed.mass_kg - results.mass_kg,
            still_failing=after.tally(Verdict.FAIL),
            still_owed=tuple(
                dict.fromkeys(gap.item for _rules, gap in after.gaps if gap.verdict > Verdict.TO_BE_TESTED)
            ),
            failing_owners={after.owners[index] for index in np.flatnonzero(after.verdicts == Verdict.FAIL)},
            needs_new_tests=_stale(changed) > _stale(results),
            made={_name_of(check) for check in checks},
            unmet={_name_of(check) for check in checks if check.verdict is Verdict.FAIL or not check.actual},
        )


def _name_of(check: Check) -> _CheckName:
    return check.owner, check.rules, check.item


def _unmade(checks: Checks) -> int:
    """Counted by book and member, since narrower panels are more panels."""
    return len({(rules, gap.owner) for rules, gap in checks.gaps if gap.verdict > Verdict.TO_BE_TESTED})


def _stale(results: Results) -> set[str]:
    return workings_of(results).boat.stock.skins.evidence.stale
