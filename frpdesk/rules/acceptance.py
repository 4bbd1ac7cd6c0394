"""Each series against the least strengths of the books that set any."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from ..i18n import N_, _
from ..laboratory.reduction import Reduced
from ..model.particulars import RuleBookId
from ..model.testing import Trial
from ..trace.checks import PASSING_UTILISATION, Verdict
from ..trace.clause import ARITHMETIC, Heading, Value, clause
from ..trace.column import Cell, Origin
from ..trace.sources import Least
from ..trace.table import Table, Topic, mask
from .bki_fishing import LEAST_FLEXURAL, LEAST_TENSILE
from .bki_frp.book import IN_SI_UNITS, LEAST_STRENGTH_MPA

BASE, AT_GLASS, FRP_SHIPS = "base", "at-glass-content", "bki-frp"
_BASE_GLASS_PCT, _LEAST_GLASS_PCT = 30, 20
_LIMIT = Heading(N_("Least strength"), "R", "MPa", 1)
_FISHING = {Trial.TENSILE: LEAST_TENSILE, Trial.FLEXURAL: LEAST_FLEXURAL}


@clause(N_("Verdict"), "verdict", "", ARITHMETIC, choices=(Verdict.FAIL.label, Verdict.PASS.label))
def _verdict(x: Value, R: Value) -> Value:
    return np.where(x * PASSING_UTILISATION >= R, 1, 0)


class Glass(NamedTuple):
    pct: Cell | float
    measured: bool = False


class Judged(NamedTuple):
    """One series on one basis. The base figure is for information where the glass content is known."""

    reduced: Reduced
    basis: str
    label: str
    decides: bool
    table: Table
    row: int

    @property
    def limit(self) -> float:
        return self.table.value("R", self.row)

    @property
    def verdict(self) -> Verdict:
        return Verdict.PASS if self.table.value("verdict", self.row) else Verdict.FAIL

    @property
    def below(self) -> int:
        return int((self.reduced.each("x") * PASSING_UTILISATION < self.limit).sum())


def _number(glass: Cell | float) -> float:
    return glass.value if isinstance(glass, Cell) else glass


def _bases(glass: Glass | None, books: Iterable[RuleBookId]) -> Iterator[tuple[str, str, bool, Cell | float]]:
    if RuleBookId.BKI_FISHING in books:
        if glass and _number(glass.pct) >= _LEAST_GLASS_PCT:
            label = (
                _("{book}, at the measured glass content")
                if glass.measured
                else _("{book}, at the nominal glass content")
            )
            yield AT_GLASS, label.format(book=_(RuleBookId.BKI_FISHING.label)), True, glass.pct
        yield BASE, _("{book}, at 30 % glass").format(book=_(RuleBookId.BKI_FISHING.label)), not glass, _BASE_GLASS_PCT
    if RuleBookId.BKI_FRP in books:
        yield FRP_SHIPS, _("{book}, on the lowest three").format(book=_(RuleBookId.BKI_FRP.label)), True, 0


def judge(series: Iterable[tuple[Reduced, Glass | None]], books: tuple[RuleBookId, ...]) -> list[Judged]:
    """All share one table."""
    rows = [
        (one, *basis)
        for one, glass in series
        if one.valid and one.series.test in _FISHING
        for basis in _bases(glass, books)
    ]
    if not rows:
        return []
    reduced, bases, labels, decides, glass = zip(*rows, strict=True)
    names = [f"{one.series.name}: {label}" for one, label in zip(reduced, labels, strict=True)]
    table = Table(N_("Acceptance"), Topic.TESTS, names, [one.series.id for one in reduced])
    ships, content = mask([basis == FRP_SHIPS for basis in bases]), Heading(N_("Glass content"), "psi", "%", 1)
    linked = table.least(content, Least([[one] * isinstance(one, Cell) for one in glass])).filled()
    table.given(content, [_number(one) for one in glass], rows=~ships & ~linked)
    for test, least in _FISHING.items():
        own = mask([one.series.test is test for one in reduced])
        table.apply(least, _LIMIT, own & ~ships)
        table.given(_LIMIT, LEAST_STRENGTH_MPA[test], Origin.TABLE, IN_SI_UNITS, own & ships)
    cells = [[one.table["low" if lowest else "mean"].cell(one.row)] for one, lowest in zip(reduced, ships, strict=True)]
    table.least(Heading(N_("Strength judged"), "x", "MPa", 1), Least(cells))
    table.apply(_verdict)
    judged = [Judged(*line, table, row) for row, line in enumerate(zip(reduced, bases, labels, decides, strict=True))]
    table.given(Heading(N_("Specimens below it"), "n_below", "", 0), [one.below for one in judged])
    return judged
