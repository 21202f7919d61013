"""The pressure drop in handcalcs with pint. It prints its function's source, which therefore has no annotations."""

from math import log10, pi

import pint
from handcalcs.decorator import handcalc

_UNITS = pint.UnitRegistry()
_GIVENS = [_UNITS(each) for each in ("0.1 m", "100 m", "4.6e-5 m", "1000 kg/m^3", "1e-6 m^2/s", "9.81 m/s^2")]


@handcalc()
def _pressure_drop(Q, D, L, epsilon, rho, nu, g):
    A = pi * D**2 / 4
    V = Q / A
    Re = V * D / nu
    f = 0.25 / log10(epsilon / (3.7 * D) + 5.74 / Re**0.9) ** 2
    h_f = f * L / D * V**2 / (2 * g)
    Delta_p = rho * g * h_f
    return Delta_p


def report(litres_per_second: float) -> str:
    latex, _ = _pressure_drop(_UNITS.Quantity(litres_per_second / 1000, "m^3/s"), *_GIVENS)
    return f"<html><body>$${latex}$$</body></html>"


if __name__ == "__main__":
    print(report(20))
