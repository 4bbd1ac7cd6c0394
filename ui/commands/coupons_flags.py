"""The flags of `frpdesk coupons`. One that would change nothing, or that the file contradicts, is refused."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from frpdesk import InputError
from frpdesk.i18n import N_, _
from frpdesk.importing.cells import number_in
from frpdesk.importing.machines.channels import CHANNELS, CROSSHEAD, LOAD, STRESS, CurveReading, unit_in
from frpdesk.importing.machines.intake import Intake, Sheet, specimen_fields
from frpdesk.importing.reading import Reading
from frpdesk.importing.units import factor, split_unit
from frpdesk.model.fields import Number
from frpdesk.model.materials import FIBRE_CONTENT
from frpdesk.model.numbers import readings
from frpdesk.model.record import specs, unknown_field
from frpdesk.model.testing import Series, Specimen, Trial

from .column_flag import DECIMAL_MARKS, parts_of, position_named

OF_THE_SERIES = ("name", "standard", "loading")
SPECIFIED = {"glass_pct": FIBRE_CONTENT, "specified_thickness_mm": Number(N_("Thickness"), "mm", 0.1, 500)}
_ALSO_SET = {
    Trial.TENSILE: ("standard", "measured_by", *SPECIFIED),
    Trial.FLEXURAL: ("loading", "measured_by", *SPECIFIED),
    Trial.SANDWICH_FLEXURE: ("loading", "specified_thickness_mm"),
}
_CHANNEL_PREFIX = "curve "
# A table's name for a column serves for a curve's too.
_AS_A_CHANNEL = {"load_n": LOAD, "travel_mm": CROSSHEAD, "travel": CROSSHEAD, "reported_mpa": STRESS}
_CHANNELS = {wanted.field.removeprefix(_CHANNEL_PREFIX): wanted.field for wanted in CHANNELS}


def no_effect(flag: str) -> InputError:
    return InputError(_("{flag} has no effect on these files and this test. Leave it out.").format(flag=flag))


def settings_from(pairs: list[str], test: Trial) -> dict[str, Any]:
    known = specs(Specimen) | {field: specs(Series)[field] for field in OF_THE_SERIES} | SPECIFIED
    values: dict[str, Any] = {}
    for field, _equals, text in (pair.partition("=") for pair in pairs):
        try:
            if field not in known:
                raise ValueError(unknown_field(Specimen, field))
            if field not in ("name", *specimen_fields(test), *_ALSO_SET.get(test, ())):
                raise no_effect(f"--set {field}")
            spec = known[field]
            value = number_in(text, spec) if isinstance(spec, Number) else spec.parse(text)
        except ValueError as error:
            raise InputError(f"--set {field}: {error}") from None
        if values.setdefault(field, value) != value:
            raise _given_twice(f"--set {field}")
    return values


def _given_twice(flag: str) -> InputError:
    return InputError(_("{flag} is given twice, and differently. Keep one.").format(flag=flag))


class Correction(NamedTuple):
    """One `--column`."""

    text: str
    column: str
    field: str
    unit: str

    @classmethod
    def of(cls, text: str) -> "Correction":
        column, field, unit = parts_of(text)
        return cls(text, column, field.removeprefix(_CHANNEL_PREFIX), unit_in(unit) or unit)

    @property
    def declares_a_curve(self) -> bool:
        return self.field in _CHANNELS

    def position_in(self, reading: Reading) -> int | None:
        return position_named(reading, self.column)

    def field_in(self, reading: Reading) -> str | None:
        field = self.field
        if isinstance(reading, CurveReading):
            field = (_CHANNELS | _AS_A_CHANNEL).get(field, field)
        return field if not field or field in reading.wanted else None


def correct(sheets: Sequence[Sheet], corrections: Sequence[Correction]) -> None:
    """Each holds for every sheet that has such a column and such a field."""
    made: dict[Correction, list[tuple[Reading, int, str]]] = {correction: [] for correction in corrections}
    for correction, places in made.items():
        for reading in (sheet.reading for sheet in sheets):
            position, field = correction.position_in(reading), correction.field_in(reading)
            if position is not None and field is not None:
                reading.assign(position, field)
                _give_unit(correction, reading, position)
                places.append((reading, position, field))
        if not places:
            message = _("--column {text}: give a heading or a letter, then = and one of: {names}.")
            fields = ", ".join(field.removeprefix(_CHANNEL_PREFIX) for field in sheets[0].reading.wanted)
            raise InputError(message.format(text=correction.text, names=fields))
    for correction, places in made.items():
        if any(reading.columns[position].field != field for reading, position, field in places):
            raise InputError(_("--column {text} is undone by a later one. Keep one.").format(text=correction.text))


def _give_unit(correction: Correction, reading: Reading, position: int) -> None:
    column = reading.columns[position]
    if not correction.unit:
        return
    if not column.field or not reading.wanted[column.field].unit:
        raise no_effect(f"--column {correction.text}")
    cells = (reading.grid.at(row, position) for row in range(reading.first, len(reading.grid.rows)))
    in_cells = {split_unit(cell.strip())[1] for cell in cells if isinstance(cell, str)}
    wanted = reading.wanted[column.field].unit
    for written in sorted(in_cells - {""}):  # a heading's unit may be overruled, but not a cell's
        if factor(written, wanted) != factor(correction.unit, wanted):
            message = _("The file gives this in {unit}, which --column {text} contradicts. Correct one of them.")
            raise reading.grid.fault(reading.header, position, message.format(unit=written, text=correction.text))
    reading.set_unit(position, correction.unit)


def check_columns_served(intake: Intake, corrections: Sequence[Correction]) -> None:
    """A curve uses only its best measure of travel, which may not be the one that the user named."""
    for correction in (correction for correction in corrections if correction.field):
        places = [(reading, correction.position_in(reading)) for reading in intake.unused_columns]
        if all(position is None or position in intake.unused_columns[reading] for reading, position in places):
            message = _("--column {text} has no effect: a better column serves. Leave out the flag, or that column.")
            raise InputError(message.format(text=correction.text))


def check_decimal_mark(sheets: Sequence[Sheet], name: str) -> None:
    marks: set[tuple[str, ...]] = set()  # under which each number that is held as text can be read
    for sheet in sheets:
        reading = sheet.reading
        used = [position for position, column in enumerate(reading.columns) if column.field]
        numeric = [position for position in used if reading.wanted[reading.columns[position].field].unit]
        cells = (reading.grid.at(row, at) for row in range(reading.first, len(reading.grid.rows)) for at in numeric)
        its_marks = {tuple(readings(split_unit(cell.strip())[0])) for cell in cells if isinstance(cell, str)} - {()}
        if (DECIMAL_MARKS[name],) not in its_marks and any(len(found) == 1 for found in its_marks):
            message = _("The numbers of {name} have the other decimal mark. Leave out --decimal.")
            raise InputError(message.format(name=reading.grid.name))
        marks |= its_marks
    if not marks:
        raise no_effect("--decimal")
