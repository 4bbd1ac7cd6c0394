"""The stations of a hull's shape, put in order and checked. They are typed off a mould, and slips are usual."""

from collections.abc import Sequence
from itertools import pairwise

from ..errors import InputError
from ..i18n import _
from ..model.hull_shape import MouldStation

LEAST_STATIONS = 3
_LEAST_SPACING_M = 0.001
# A hull is longer than it is wide or deep. One that is not has a figure in centimetres or millimetres.
_GREATEST_SIZE_PER_LENGTH = 1


def checked_stations(typed: Sequence[MouldStation]) -> list[MouldStation]:
    """From aft, with the chine on the stem where it has no breadth. Raises InputError, which names the station."""
    if len(typed) < LEAST_STATIONS:
        message = _("A fair hull needs {least} stations at least, and six or seven are best. Add stations.")
        raise InputError(message.format(least=LEAST_STATIONS))
    stations = sorted(map(_with_chine_on_stem, typed), key=lambda station: station.x_m)
    for aft, fore in pairwise(stations):
        if fore.x_m - aft.x_m < _LEAST_SPACING_M / 2:
            raise InputError(_("Two stations are at x = {x:g} m. Move or remove one.").format(x=fore.x_m))
    length_m = stations[-1].x_m - stations[0].x_m
    for station in stations:
        is_an_end = station is stations[0] or station is stations[-1]
        if fault := _fault(station, length_m, is_an_end):
            raise InputError(_("The station at x = {x:g} m: {fault}").format(x=station.x_m, fault=fault))
    _check_chine_is_unbroken(stations)
    return stations


def _with_chine_on_stem(station: MouldStation) -> MouldStation:
    """Forward of the chine's end there is nothing to measure, so its height may be left at anything."""
    if station.chine_y_m:
        return station
    is_on_a_plumb_stem = not station.sheer_y_m and station.keel_z_m <= station.chine_z_m <= station.sheer_z_m
    return station if is_on_a_plumb_stem else station.model_copy(update={"chine_z_m": station.keel_z_m})


def _fault(station: MouldStation, length_m: float, is_an_end: bool) -> str:
    sizes_m = (station.chine_y_m, station.sheer_y_m, station.chine_z_m, station.sheer_z_m, abs(station.keel_z_m))
    if max(sizes_m) > _GREATEST_SIZE_PER_LENGTH * length_m:
        message = _("{size:g} m is too much for a hull {length:g} m long. Enter every figure in metres.")
        return message.format(size=max(sizes_m), length=length_m)
    if station.keel_z_m > station.sheer_z_m:
        return _("the keel is above the sheer. Measure every height up from the baseline.")
    if station.chine_z_m > station.sheer_z_m:
        return _("the chine is above the sheer. Lower the chine, or raise the sheer.")
    if station.chine_z_m < station.keel_z_m:
        return _("the chine is below the keel. Raise the chine, or lower the keel.")
    if not station.sheer_y_m and (station.chine_y_m or not is_an_end):
        return _("the sheer has no breadth, which it may lack only at the stem or the stern. Enter its y.")
    if station.keel_z_m == station.sheer_z_m and station.sheer_y_m:
        return _("the sheer is no higher than the keel. Enter its z.")
    return ""


def _check_chine_is_unbroken(stations: list[MouldStation]) -> None:
    with_chine = [index for index, station in enumerate(stations) if station.chine_y_m]
    if not with_chine:
        raise InputError(_("No station has a chine. Enter the y and z of the chine, or of the turn of the bilge."))
    for station in stations[with_chine[0] : with_chine[-1]]:
        if not station.chine_y_m:
            message = _("The chine is missing at x = {x:g} m, between stations that have one. Enter its y and z.")
            raise InputError(message.format(x=station.x_m))


def shape_notes(typed: Sequence[MouldStation]) -> list[str]:
    """What is possible, but more likely a slip."""
    bow = max(typed, key=lambda station: station.x_m)
    if not bow.sheer_y_m:
        return []
    message = _(
        "The last station is {breadth:.2f} m wide, so the bow is cut off square. "
        "For a stem, add a station at the stemhead, with no breadth and with its keel as high as its sheer."
    )
    return [message.format(breadth=2 * bow.sheer_y_m)]
