"""The statistics of each series, and the value that each family of rules takes from them."""

from collections.abc import Sequence
from enum import Enum
from typing import NamedTuple

import numpy as np

from ..i18n import N_, _
from ..model.testing import Series, Trial
from ..trace.arithmetic import difference
from ..trace.clause import PROJECT_CHOICE, Basis, Heading, Reference, Value, clause
from ..trace.column import Column, Mask, Origin
from ..trace.sources import Groups
from ..trace.table import Table, Topic
from .specimens import Specimens

STATISTICS = Reference(N_("Statistics"), Basis.THEORY)
_ISO = Reference(N_("ISO 12215-5:2008 (superseded edition)"), Basis.PUBLISHED)
_LOWEST = Reference(N_("BKI FRP ships"), Basis.UNCONFIRMED, note=N_("Recalled as the lowest three of five."))
_OTHER_MEANS = ("h", "t_1", "q", "E", "E_a", "E_s", "tau", "sigma", "W")


class Statistic(Enum):
    """Each value is a symbol of the table of series."""

    MEAN = "mean"
    LOWEST_THREE = "low"
    ISO = "x_ISO"


@clause(N_("Standard deviation"), "sd", "", STATISTICS)
def _deviation(squares: Value, n: Value) -> Value:
    return np.sqrt(squares / (n - 1))


@clause(N_("Variation"), "CoV", "%", STATISTICS, 1)
def _variation(sd: Value, mean: Value) -> Value:
    return 100 * sd / mean


@clause(N_("95 % interval of the mean, ±"), "ci", "", STATISTICS)
def _half_width(t_95: Value, sd: Value, n: Value) -> Value:
    return t_95 * sd / np.sqrt(n)


@clause(N_("Mean of the lowest three"), "low", "", _LOWEST)
def _lowest_three(lowest: Value, n: Value) -> Value:
    return lowest / np.minimum(n, 3)


@clause(N_("Mean less two deviations"), "x_2sd", "", PROJECT_CHOICE.noting(N_("Never below 1 % of the mean.")))
def _two_deviations_below(mean: Value, sd: Value) -> Value:
    return np.maximum(mean - 2 * sd, 0.01 * mean)


@clause(N_("Value under ISO 12215-5"), "x_ISO", "", _ISO)
def iso_laminate_value(mean: Value, x_2sd: Value) -> Value:
    return np.minimum(0.9 * mean, x_2sd)


@clause(iso_laminate_value.heading.label, "x_ISO", "", _ISO)
def iso_core_value(mean: Value, x_2sd: Value, least: Value) -> Value:
    return np.maximum(np.minimum(0.85 * mean, x_2sd), least)


def student(degrees: Value) -> Value:
    """For 95 %, two-sided."""
    from scipy.special import stdtrit  # slow to import, and needed only once there are tests

    return stdtrit(degrees, 0.975)


def series_table(test: Trial, series: Sequence[Series], specimens: Specimens, of_the_core: Mask) -> Table:
    title = _("{test}: series").format(test=_(test.label))
    table = Table(title, Topic.TESTS, [one.name for one in series], [one.id for one in series])
    detail, result = specimens.table, specimens.table["x"].heading
    valid = Groups(np.where(specimens.valid, specimens.series_row, -1), table.size)

    def like_the_result(label: str, symbol: str) -> Heading:
        return result.called(label, symbol)

    count = np.bincount(valid.summaries, minlength=table.size)
    table.given(Heading(N_("Specimens counted"), "n", "", 0), count)
    some, several = count > 0, count > 1
    mean = table.total(like_the_result(N_("Mean"), "mean"), detail["x"], valid, "mean", rows=some)
    spread = specimens.valid & several[specimens.series_row]
    off = detail.apply(
        difference, like_the_result(N_("From the mean"), "dx"), spread, a="x", b=mean.at(specimens.series_row)
    )
    table.total(Heading(N_("Sum of squares"), "squares", "", 3), off, valid, weights=off, rows=several)
    table.apply(_deviation, like_the_result(_deviation.heading.label, "sd"), several)
    table.apply(_variation, rows=several)
    for label, symbol, how in ((N_("Lowest"), "least", "minimum"), (N_("Highest"), "most", "maximum")):
        table.total(like_the_result(label, symbol), detail["x"], valid, how, rows=some)  # type: ignore[arg-type]
    table.given(Heading(N_("Student's t"), "t_95", "", 3), student(count - 1), Origin.TABLE, STATISTICS, several)
    table.apply(_half_width, like_the_result(_half_width.heading.label, "ci"), several)
    if test is not Trial.BURN_OFF:
        table.total(like_the_result(N_("Sum of the lowest three"), "lowest"), detail["x"], valid, "lowest", rows=some)
        for formula, rows in (
            (_lowest_three, some),
            (_two_deviations_below, several),
            (iso_laminate_value, several & ~of_the_core),
            (iso_core_value, several & of_the_core),
        ):
            table.apply(formula, like_the_result(formula.heading.label, formula.heading.symbol), rows)
    for symbol in (symbol for symbol in _OTHER_MEANS if symbol in detail.columns):
        _add_mean(table, detail[symbol], specimens)
    return table


def _add_mean(table: Table, column: Column, specimens: Specimens) -> None:
    groups = Groups(np.where(specimens.valid & column.filled(), specimens.series_row, -1), table.size)
    count = np.bincount(groups.summaries, minlength=table.size)
    table.total(column.heading, column, groups, "mean", rows=count > 0)
    if column.heading.symbol == "E":
        heading = column.heading.called(N_("Modulus, lowest three together"), "E_lowest")
        lowest = table.total(heading, column, groups, "lowest", rows=count > 0)
        counted = table.given(Heading(N_("Moduli counted"), "n_E", "", 0), count, rows=count > 0)
        table.apply(
            _lowest_three, heading.called(N_("Modulus, lowest three"), "E_low"), count > 0, lowest=lowest, n=counted
        )


class Difference(NamedTuple):
    """Of a candidate's mean from a baseline's, by Welch's test."""

    change_pct: float
    t: float
    degrees: float
    p: float
    interval: tuple[float, float]


def welch(candidate: Sequence[float], baseline: Sequence[float]) -> Difference | None:
    """None unless each has two results, and one of them some scatter."""
    from scipy.special import stdtr

    if min(len(candidate), len(baseline)) < 2:
        return None
    shares = [float(np.var(values, ddof=1)) / len(values) for values in (candidate, baseline)]
    if not sum(shares):
        return None
    gap, error = float(np.mean(candidate) - np.mean(baseline)), sum(shares) ** 0.5
    degrees = sum(shares) ** 2 / (shares[0] ** 2 / (len(candidate) - 1) + shares[1] ** 2 / (len(baseline) - 1))
    reach, p = float(student(degrees)) * error, 2 * float(stdtr(degrees, -abs(gap / error)))
    return Difference(100 * gap / float(np.mean(baseline)), gap / error, degrees, p, (gap - reach, gap + reach))
