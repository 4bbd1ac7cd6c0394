"""The plots and sentences about the boat in the water."""

from collections.abc import Callable

import numpy as np

from ..analysis.afloat import Afloat
from ..hull.solid import section_below
from ..i18n import N_, _
from ..rules.interface import Curve
from .plots import Chart, axis_of, curves_of

_MOST_INLETS_NAMED = 6
_HYDROSTATIC_CURVES = {
    "displacement": (N_("Displacement"), ("Delta",)),
    "areas": (N_("Areas"), ("A_w", "S")),
    "heights": (N_("KB and KM"), ("KB", "KM_t")),
    "centres": (N_("LCB and LCF"), ("LCB", "LCF")),
    "coefficients": (N_("Coefficients"), ("C_b", "C_m", "C_p", "C_wp")),
    "trim": (N_("To trim 1 cm"), ("MCT",)),
}


def _hydrostatic(title: str, symbols: tuple[str, ...]) -> Callable[[Afloat], Chart]:
    def chart(afloat: Afloat) -> Chart:
        if not afloat.hydrostatics:
            return Chart(afloat.why_not)
        table = afloat.hydrostatics.table
        y_label = axis_of(table[symbols[0]].heading.called(title, ""))
        return Chart(
            _("Upright, on an even keel"), axis_of(table["T"].heading), y_label, curves_of(table, "T", *symbols)
        )

    return chart


def sectional_areas(afloat: Afloat) -> Chart:
    if not (afloat.hydrostatics and afloat.lines):
        return Chart(afloat.why_not)
    boat, draught = afloat.lines.boat, afloat.hydrostatics.design
    xs = np.linspace(boat.low[0], boat.high[0], 61)
    areas = np.array([section_below(boat.section(x), draught)[0][0] for x in xs])
    curve = Curve(_("At {draught:.3f} m").format(draught=draught), xs, areas)
    return Chart(_("Sectional areas"), _("Position x, m"), _("Area, m²"), (curve,))


def bonjean_curves(afloat: Afloat) -> Chart:
    if not (found := afloat.hydrostatics):
        return Chart(afloat.why_not)
    curves = [Curve(f"x = {found.xs[at]:.2f} m", found.draughts, found.bonjean[at]) for at in range(0, 20, 3)]
    return Chart(_("Bonjean curves"), _("Draught, m"), _("Area, m²"), tuple(curves))


def righting_levers(afloat: Afloat) -> Chart:
    if not (afloat.conditions and afloat.conditions.curves):
        return Chart(afloat.why_not or _("No loading condition floats."))
    table, found = afloat.conditions.table, afloat.conditions.curves
    curves = [Curve(table.names[one.row], one.state.heel_deg, one.state.gz) for one in found]
    floods = [
        (angle, np.interp(angle, one.state.heel_deg, one.state.gz))
        for one in found
        if (angle := one.flooding_deg) is not None
    ]
    curves += [Curve(_("Floods"), *np.array(floods).T, marks=True)] if floods else []  # type: ignore[misc]
    judged = afloat.stability.tables[-1]
    heeling = [judged[symbol] for symbol in ("HTL", "HL_c") if symbol in judged.columns][:1]
    curves += [Curve(_("Heeling lever"), np.array([0.0, 40]), np.full(2, one.values.max())) for one in heeling]
    if "GZ_30" in judged.columns:
        curves.append(Curve(_("Least GZ"), np.array([30.0, 90]), np.full(2, judged.value("GZ_30_lim"))))
    return Chart(_("Righting levers, free to trim"), _("Heel, °"), _("GZ, m"), tuple(curves))


def cross_curves(afloat: Afloat) -> Chart:
    if not (table := afloat.cross_curves):
        return Chart(afloat.why_not)
    curves = curves_of(table, "Delta", *(symbol for symbol in table.columns if symbol != "Delta"))
    return Chart(_("Cross curves"), _("Displacement, t"), _("KN, m"), curves)


def _driven(title: str, symbols: tuple[str, ...], y_label: str) -> Callable[[Afloat], Chart]:
    def chart(afloat: Afloat) -> Chart:
        if not ((power := afloat.power) and power.curve.size):
            return Chart(afloat.why_no_power or _("The method has no answer at these speeds."))
        table, outside = power.curve, np.array([bool(own) for own in power.broken])
        curves, speeds = [*curves_of(table, "V_k", *symbols)], table["V_k"].values
        if "P_I" in symbols and power.engine_kw:
            curves.append(Curve(_("Chosen engine"), np.array([0, speeds[-1]]), np.full(2, power.engine_kw)))
        if outside.any():
            curves.append(Curve(_("Out of range"), speeds[outside], table[symbols[0]].values[outside], marks=True))
        return Chart(f"{_(title)}: {_(power.resistance.method.label)}", _("Speed, kn"), _(y_label), tuple(curves))

    return chart


def spacing_sweep(afloat: Afloat) -> Chart:
    if not (afloat.power and (table := afloat.sweep)):
        return Chart(_("This is for twin hulls, by the thin-ship method."))
    curves, service = curves_of(table, "s_L", "tau"), afloat.power.service
    own = Curve(_("This boat"), np.array([service.value("s_L")]), service["tau"].values, marks=True)
    title = _("Hull spacing, at {speed:g} kn").format(speed=afloat.power.speed_kn)
    return Chart(title, _("Spacing over length"), _("Wave interference"), (*curves, own))


resistance_curve = _driven(N_("Resistance"), ("R_T", "R_V"), N_("Resistance, kN"))
power_curve = _driven(N_("Power"), ("P_I", "P_E"), N_("Power, kW"))
HYDROSTATIC_CHARTS = {
    key: (title, _hydrostatic(title, symbols)) for key, (title, symbols) in _HYDROSTATIC_CURVES.items()
}
HYDROSTATIC_CHARTS |= {
    "sections": (N_("Sectional areas"), sectional_areas),
    "bonjean": (N_("Bonjean curves"), bonjean_curves),
}


def flooding_text(afloat: Afloat) -> str:
    flooding = afloat.flooding
    if flooding is None:
        return ""
    if not flooding.inlets:
        return _("No opening is listed, so the hull is taken as watertight to the deck.")
    if flooding.is_open:
        text = _("It is taken as an open boat. Water gets in at: {places}.")
    else:
        text = _("The hull is taken as watertight to the deck. Water gets in at: {places}.")
    names = list(dict.fromkeys(inlet.name for inlet in flooding.inlets))
    if len(names) > _MOST_INLETS_NAMED:
        names[_MOST_INLETS_NAMED:] = [_("{count} more").format(count=len(names) - _MOST_INLETS_NAMED)]
    return text.format(places="; ".join(names))
