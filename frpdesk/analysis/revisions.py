"""What changed between two revisions of a project: in what was entered, and in what follows from it."""

from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from typing import Any, NamedTuple

from ..i18n import _
from ..model.fields import Choice, Identifier, Ids, Link, Part, Rows, Samples, Spec
from ..model.money import money_text
from ..model.numbers import exact_text, rounded_text
from ..model.project import Project
from ..model.record import Named, Record, specs, walk
from ..trace.checks import Check
from .results import Results, workings_of

_MOST_ROWS = 40  # of an unnamed list, such as the offsets, that are told one by one
_SOLVED = ("solutions", "study", "results")


class Change(NamedTuple):
    what: str
    before: str
    after: str


class Revision(NamedTuple):
    results: list[Change]
    checks: list[Change]
    inputs: list[Change]

    @property
    def parts(self) -> list[tuple[str, list[Change]]]:
        titled = zip((_("Results"), _("Checks whose verdict changed"), _("Inputs")), self, strict=True)
        return [(title, changes) for title, changes in titled if changes]


def revision_between(old: Results, new: Results) -> Revision:
    before, after = outcomes(old), outcomes(new)
    results = [Change(what, before[what], text) for what, text in after.items() if text != before[what]]
    return Revision(results, list(_checks(old, new)), list(_Inputs(old.project, new.project).changes()))


def outcomes(results: Results) -> dict[str, str]:
    used, cost = results.utilisation, results.cost
    return {
        _("Structural verdict"): _(results.verdict),
        _("Worst utilisation"): "—" if used is None else f"{used:.3f}",
        _("Stability, as a yardstick"): _(results.stability_verdict),
        _("Loaded weight, kg"): rounded_text(results.mass_kg, 1),
        _("Material cost"): _("incomplete") if cost is None else money_text(cost, results.project.costing.currency),
    }


def _checks(old: Results, new: Results) -> Iterator[Change]:
    """A member's worst result under each item is compared, since its panels may be divided differently."""

    def worst(results: Results) -> dict[tuple[str, str, str], Check]:
        checks = sorted(workings_of(results).checks, key=lambda one: (one.verdict, one.utilisation or 0))
        return {(one.rules, one.owner, one.item): one for one in checks}

    def text(check: Check | None) -> str:
        return (
            "—" if not check else _(check.verdict.label) + (f", {check.utilisation:.2f}" if check.utilisation else "")
        )

    before, after = worst(old), worst(new)
    for key, check in reversed((before | after).items()):
        one, other = before.get(key), after.get(key)
        if (one.verdict if one else 0) != (other.verdict if other else 0):
            book = f" ({key[0]})" * (len({*old.project.rules, *new.project.rules}) > 1)
            yield Change(f"{check.member}: {_(check.item)}{book}", text(one), text(other))


class _Inputs:
    def __init__(self, old: Project, new: Project) -> None:
        self._projects = old, new
        self._names = [{one.id: one.name for _path, one in walk(own) if isinstance(one, Named)} for own in (old, new)]

    def changes(self) -> Iterator[Change]:
        return self._of_record([], *self._projects)

    def _text(self, side: int, spec: Spec, value: Any) -> str:
        if value in (None, "", ()):
            return "—"
        if isinstance(spec, Samples):
            return _("{count} values").format(count=len(value))
        if isinstance(value, tuple):
            return ", ".join(self._text(side, spec, one) for one in value)
        if isinstance(value, Choice):
            return _(value.label)
        if isinstance(value, bool):
            return _("yes") if value else _("no")
        if isinstance(value, str):
            return self._names[side].get(value, value) if isinstance(spec, Link | Ids) else value
        return f"{exact_text(value)} {_(getattr(spec, 'unit', ''))}".strip()

    def _told(self, side: int, row: Record) -> str:
        if isinstance(row, Named):
            return row.name
        values = ((spec, getattr(row, field)) for field, spec in specs(type(row)).items())
        return "; ".join(self._text(side, spec, value) for spec, value in values if value)

    def _of_record(self, trail: list[str], old: Record, new: Record) -> Iterator[Change]:
        for field, spec in specs(type(new)).items():
            before, after, own = getattr(old, field), getattr(new, field), [*trail, spec.title]
            if before == after or isinstance(spec, Identifier):
                continue
            if isinstance(spec, Part):
                yield from self._of_record(own, before, after)
            elif isinstance(spec, Rows) and field in _SOLVED:
                yield Change(" › ".join(own), _("solved") if before else "—", _("solved again") if after else "—")
            elif isinstance(spec, Rows):
                yield from self._of_rows(own, before, after)
            else:
                yield Change(" › ".join(own), self._text(0, spec, before), self._text(1, spec, after))

    def _of_rows(self, trail: list[str], old: Sequence[Record], new: Sequence[Record]) -> Iterator[Change]:
        if isinstance((*old, *new)[0], Named):
            pairs = _by_id(old, new)
        else:
            pairs = _by_place(old, new)
            if len(pairs) > _MOST_ROWS:
                counts = (_("{count} rows").format(count=len(own)) for own in (old, new))
                yield Change(" › ".join(trail), *counts)
                return
        if not pairs:
            yield Change(" › ".join(trail), "", _("in another order"))
        for name, one, other in pairs:
            if one and other:
                yield from self._of_record([*trail, name], one, other)
            else:
                where = " › ".join(trail if isinstance(one or other, Named) else [*trail, name])
                yield Change(where, self._told(0, one) if one else "—", self._told(1, other) if other else "—")


Pairs = list[tuple[str, Record | None, Record | None]]


def _by_id(old: Sequence[Any], new: Sequence[Any]) -> Pairs:
    before, after = ({one.id: one for one in own} for own in (old, new))
    pairs = [(one.name, before.get(id), after.get(id)) for id, one in (before | after).items()]
    return [pair for pair in pairs if pair[1] != pair[2]]


def _by_place(old: Sequence[Record], new: Sequence[Record]) -> Pairs:
    """So that one ply put in does not show as a change to all that follow."""
    pairs: Pairs = []
    for kind, start, end, new_start, new_end in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
        for step in range(max(end - start, new_end - new_start) * (kind != "equal")):
            one = old[start + step] if start + step < end else None
            other = new[new_start + step] if new_start + step < new_end else None
            pairs.append((_("row {number}").format(number=(new_start if other else start) + step + 1), one, other))
    return pairs
