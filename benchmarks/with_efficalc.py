"""The pressure drop in efficalc, which does not check units."""

from efficalc import PI, Calculation, Input, Title, brackets, log10
from efficalc.report_builder import ReportBuilder


def _pressure_drop() -> None:
    Title("Pressure drop")
    Q, D, L = Input("Q", 0.02, "m^3/s"), Input("D", 0.1, "m"), Input("L", 100, "m")
    eps, rho = Input(r"\epsilon", 4.6e-5, "m"), Input(r"\rho", 1000, "kg/m^3")
    nu, g = Input(r"\nu", 1e-6, "m^2/s"), Input("g", 9.81, "m/s^2")
    A = Calculation("A", PI * D**2 / 4, "m^2")
    V = Calculation("V", Q / A, "m/s")
    Re = Calculation("Re", V * D / nu)
    f = Calculation("f", 0.25 / brackets(log10(eps / (3.7 * D) + 5.74 / Re**0.9)) ** 2)
    h_f = Calculation("h_f", f * L / D * V**2 / (2 * g), "m")
    Calculation(r"\Delta p", rho * g * h_f, "Pa", result_check=True)


def report(litres_per_second: float) -> str:
    return ReportBuilder(_pressure_drop, {"Q": litres_per_second / 1000}).get_html_as_str()


if __name__ == "__main__":
    print(report(20))
