"""Power is kept in kW, and may be typed and shown in horsepower too."""

import re
from collections.abc import Callable

from .numbers import parse_number, rounded_text

# The mechanical horsepower. Yards say PK for the same engines, so it stands for that too. The metric one is 1.4 % less,
# so this errs towards the stronger transom.
KW_PER_HP = 0.7457
_WITH_UNIT = re.compile(r"(?P<number>.*?)\s*(?:(?P<horsepower>[bs]?hp|pk|ps|dk)|kw)\.?", re.IGNORECASE | re.DOTALL)
_LEAST_WHOLE_HP = 10


def kilowatts(horsepower: float) -> float:
    return round(horsepower * KW_PER_HP, 2)


def parse_power(text: str, possible: Callable[[float], bool], mark: str | None = None) -> float:
    """In kW, from such as `115 hp`, `115 PK`, `85 kW` or `85`. Raises ValueError."""
    typed = _WITH_UNIT.fullmatch(text.strip())
    if not typed or not typed["number"]:
        return parse_number(text, possible, mark)
    if not typed["horsepower"]:
        return parse_number(typed["number"], possible, mark)
    return kilowatts(parse_number(typed["number"], lambda horsepower: possible(kilowatts(horsepower)), mark))


def horsepower_text(power_kw: float) -> str:
    horsepower = power_kw / KW_PER_HP
    decimals = 0 if round(horsepower, 1) >= _LEAST_WHOLE_HP else 1
    return rounded_text(horsepower, decimals).removesuffix(".0") + " hp"


def power_text(power_kw: float) -> str:
    return f"{rounded_text(power_kw, 1)} kW ({horsepower_text(power_kw)})"
