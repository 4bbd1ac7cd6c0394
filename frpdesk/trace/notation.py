"""A traced expression as people write it: in symbols, or with the numbers put in."""

import math
import re

import numpy as np

from ..i18n import _
from ..model.money import money_text
from ..model.numbers import rounded_text
from .clause import Heading
from .excel import missing_text
from .term import Term

_GREEK = dict(
    zip(
        "alpha beta gamma delta epsilon eta theta kappa lam mu omega nu xi rho sigma tau phi psi Delta".split(),  # noqa: SIM905
        "αβγδεηθκλμωνξρστφψΔ",
        strict=True,
    )
)
_GREEK_NAME = re.compile(rf"(?<![A-Za-z])({'|'.join(_GREEK)})(?![a-z])")
_CHOICE, _LOGIC, _COMPARISON, _SUM, _PRODUCT, _POWER, _ATOM = range(7)
_OPERATORS = {
    "add": (" + ", _SUM),
    "subtract": (" − ", _SUM),
    "multiply": (" × ", _PRODUCT),
    "divide": (" / ", _PRODUCT),
    "less": (" < ", _COMPARISON),
    "less_equal": (" ≤ ", _COMPARISON),
    "greater": (" > ", _COMPARISON),
    "greater_equal": (" ≥ ", _COMPARISON),
    "equal": (" = ", _COMPARISON),
    "bitwise_and": (" ∧ ", _LOGIC),
    "bitwise_or": (" ∨ ", _LOGIC),
}
_FUNCTIONS = {
    "mean": "mean",
    "lowest": "Σ₃",
    "maximum": "max",
    "minimum": "min",
    "sum": "Σ",
    "complete": "Σ",
    "arctan": "atan",
}
_RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_MOST_TERMS_SHOWN = 8


def symbol_text(symbol: str) -> str:
    """`sigma_nu` as `σ_nu`: Greek letters are spelled out in code, but a subscript stays as it is."""
    base, underscore, subscript = symbol.partition("_")
    return _GREEK_NAME.sub(lambda name: _GREEK[name[1]], base) + underscore + subscript


def significant(value: float) -> str:
    """Four significant figures, and every digit of a whole number of moderate size."""
    if value == 0 or not math.isfinite(value):
        return missing_text() if math.isnan(value) else f"{abs(value):g}"
    exponent = math.floor(math.log10(abs(value)))
    if -4 <= exponent < 7:
        text = rounded_text(value, max(3 - exponent, 0))
        return (text.rstrip("0").rstrip(".") if "." in text else text).replace("-", "−")
    mantissa = f"{value / 10.0**exponent:.4g}".replace("-", "−")
    return ("" if mantissa == "1" else mantissa + "·") + "10" + str(exponent).translate(_RAISED)


def value_text(value: float, heading: Heading) -> str:
    if heading.choices:
        return _(heading.choices[int(value)])
    if heading.decimals is None or not math.isfinite(value):
        return significant(value)
    return money_text(value, heading.currency) if heading.currency else rounded_text(value, heading.decimals)


def in_symbols(term: Term) -> str:
    return _Writer(numbers=False).operand(term)


def in_numbers(term: Term) -> str:
    """Of a choice, only the branch that was taken is shown."""
    return _Writer(numbers=True).operand(term)


class _Writer:
    def __init__(self, numbers: bool) -> None:
        self._numbers = numbers

    def operand(self, term: Term, least: int = _CHOICE) -> str:
        text, binding = self._write(term)
        return text if binding >= least else f"({text})"

    def _write(self, term: Term) -> tuple[str, int]:
        operation, arguments = term.operation, term.arguments
        if operation == "number" or (self._numbers and operation in ("cell", "clause")):
            text = self._number(term)
            return text, _SUM if term.value < 0 else _PRODUCT if "·" in text else _ATOM
        if operation in _OPERATORS:
            sign, binding = _OPERATORS[operation]
            regroups = operation in ("add", "multiply")
            right = self.operand(arguments[1], binding + (not regroups))
            return self.operand(arguments[0], binding) + sign + right, binding
        match operation:
            case "power":
                exponent = self.operand(arguments[1], _ATOM)
                raised = exponent.translate(_RAISED) if exponent.isdigit() else "^" + exponent
                return self.operand(arguments[0], _ATOM) + raised, _POWER
            case "negative":
                return "−" + self.operand(arguments[0], _PRODUCT), _SUM
            case "radians" | "degrees" | "round":  # angles are shown in degrees; rounding only settles ties
                return self._write(arguments[0])
            case "where" if self._numbers:
                return self._write(arguments[1 if arguments[0].value else 2])
            case "where":
                condition, if_so, if_not = (self.operand(argument, _LOGIC) for argument in arguments)
                return _("{a} if {condition}, else {b}").format(a=if_so, condition=condition, b=if_not), _CHOICE
        return self._atom(term), _ATOM

    @staticmethod
    def _number(term: Term) -> str:
        value = float(term.value)
        if value == np.pi:
            return "π"
        is_coefficient = term.operation == "number" and 1e-3 <= abs(value) < 1e5
        return f"{value:.6g}".replace("-", "−") if is_coefficient else significant(value)

    def _atom(self, term: Term) -> str:
        arguments = term.arguments
        match term.operation:
            case "cell":
                return symbol_text(term.subject.column.heading.symbol)
            case "clause":
                return symbol_text(term.subject.heading.symbol)
            case "sqrt" | "cbrt":
                return ("√" if term.operation == "sqrt" else "∛") + self.operand(arguments[0], _ATOM)
            case "interp":
                points = "; ".join(f"{x:g} → {y:g}" for x, y in zip(*term.subject, strict=True))
                inner = self.operand(arguments[0])
                return (
                    significant(float(term.value))
                    if self._numbers
                    else _("interpolated({x} in {points})").format(x=inner, points=points)
                )
            case "absolute":
                return f"|{self.operand(arguments[0])}|"
            case "isnan":
                return f"{self.operand(arguments[0])} {missing_text()}"
            case "NPV" | "IRR":
                texts = [self.operand(arguments[0])] * (term.operation == "NPV") + [self.operand(arguments[1]), "…"]
                return f"{term.operation}({', '.join(texts)})"
            case "governing":
                return self.operand(term.subject)
            case "inverse" | "sumproduct" | "total" if self._numbers and (
                len(arguments) > _MOST_TERMS_SHOWN or term.operation != "total"
            ):
                return significant(float(term.value))
            case "inverse":
                return _("entry {0}, {1} of the inverse matrix").format(*term.subject)
            case "sumproduct":
                return f"Σ({self.operand(arguments[0])} × {self.operand(arguments[-1])})"
            case "total":
                shown = arguments if self._numbers else arguments[:1]
                return f"{_FUNCTIONS[term.subject]}({', '.join(map(self.operand, shown))})"
        return f"{_FUNCTIONS.get(term.operation, term.operation)}({', '.join(map(self.operand, arguments))})"
