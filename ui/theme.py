"""Colours for the light and the dark look."""

from dataclasses import dataclass

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication

from frpdesk.trace.checks import Verdict


@dataclass(frozen=True)
class Theme:
    window: str
    base: str
    stripe: str
    line: str
    text: str
    muted: str
    accent: str
    selection: str
    good: str
    caution: str
    bad: str
    series: tuple[str, ...]


LIGHT = Theme(
    *("#EEF1F5", "#FFFFFF", "#F7F9FB", "#D3D9E0", "#1C2530", "#66717F", "#1F62A8", "#D3E5F8"),
    *("#1E7B45", "#9A6200", "#C0281C"),
    series=("#1F62A8", "#D9730D", "#1E8A7A", "#8A4FB5", "#A8324E", "#6B7A1F", "#55606E"),
)
DARK = Theme(
    *("#22272E", "#181C21", "#1D2228", "#3A424C", "#E3E8EE", "#97A2B0", "#6CB0F5", "#28486B"),
    *("#5CC98A", "#E8B04B", "#FF8074"),
    series=("#6CB0F5", "#F5A35C", "#4FD1BE", "#C79BEB", "#F58BA5", "#BFCF62", "#A9B4C2"),
)
current = LIGHT

# Colour is never the only signal.
MARKS = {
    Verdict.PASS: "✓",
    Verdict.TO_BE_TESTED: "◇",
    Verdict.NOT_COVERED: "?",
    Verdict.MISSING_INPUT: "?",
    Verdict.FAIL: "✗",
}
NEAR_THE_LIMIT = 0.9


def verdict_colour(verdict: Verdict, utilisation: float | None = None) -> str:
    """With a utilisation, what is near the limit stands out rather than what remains to be tested."""
    if verdict is Verdict.FAIL:
        return current.bad
    if utilisation is not None:
        return current.caution if utilisation > NEAR_THE_LIMIT else current.good
    return current.good if verdict is Verdict.PASS else current.caution


def fill_for(colour: str) -> str:
    """Amber must be dark to be read as text, but would then be brown as a bar or a line."""
    return "#E3A020" if colour == current.caution else colour


def system_is_dark() -> bool:
    return QApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark


def use(theme: Theme) -> None:
    global current
    current = theme
    QApplication.setStyle("Fusion")
    palette = QPalette(QColor(theme.window), QColor(theme.window))
    role = QPalette.ColorRole
    for roles, colour in (
        ((role.Base, role.ToolTipBase), theme.base),
        ((role.AlternateBase,), theme.stripe),
        ((role.WindowText, role.Text, role.ButtonText, role.ToolTipText, role.HighlightedText), theme.text),
        ((role.PlaceholderText,), theme.muted),
        ((role.Highlight,), theme.selection),
        ((role.Link, role.Accent), theme.accent),
        ((role.Mid,), theme.line),
    ):
        for one in roles:
            palette.setColor(one, QColor(colour))
    for one in (role.WindowText, role.Text, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, one, QColor(theme.muted))
    QApplication.setPalette(palette)
    if theme is DARK:  # Fusion outlines an empty box in a darker shade still
        palette.setColor(role.Base, QColor(theme.line).lighter(125))
    for kind in ("QCheckBox", "QRadioButton"):
        QApplication.setPalette(palette, kind)  # type: ignore[arg-type]
