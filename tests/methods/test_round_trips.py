"""Draws a pipe system, works it forward with `fluids`, hides each given in turn, and requires it back."""

import math

import fluids
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from pytest import approx

from tests.calculator import audit
from tests.support import html_of, units, work_text

G = 9.81
SI = {"Q": "m^3/s", "D": "m", "L": "m", "eps": "m", "K": "", "nu": "m^2/s", "rho": "kg/m^3", "p_1": "Pa", "z_1": "m",
      "z_2": "m", "P": "W", "g": "m/s^2"}  # fmt: skip
US = {"Q": "ft^3/s", "D": "in", "L": "ft", "eps": "ft", "K": "", "nu": "ft^2/s", "rho": "slug/ft^3", "p_1": "psi",
      "z_1": "ft", "z_2": "ft", "P": "hp", "g": "ft/s^2"}  # fmt: skip
CORRELATIONS = {
    "colebrook": fluids.friction.Colebrook,
    "haaland": fluids.friction.Haaland,
    # fluids writes (6.97/Re)^0.9 for the paper's 5.74/Re^0.9, which differs in the sixth figure.
    "swamee-jain": fluids.friction.Swamee_Jain_1976,
}


def between(low, high):
    return st.integers(0, 1000).map(lambda step: low * (high / low) ** (step / 1000))


def pressure_needed(v, outlet):
    speed = v["Q"] / (math.pi * v["D"] ** 2 / 4)
    reynolds = speed * v["D"] / v["nu"]
    f = 64 / reynolds if reynolds <= 2000 else fluids.friction.Colebrook(reynolds, v["eps"] / v["D"])
    heads = (f * v["L"] / v["D"] + v["K"] + (outlet == "jet")) * speed**2 / (2 * G)
    return v["rho"] * G * (v["z_2"] - v["z_1"] + heads) - v.get("P", 0) / v["Q"]


@st.composite
def systems(draw):
    reynolds = draw(between(1, 1e8))
    assume(not 1999 < reynolds < 2001)
    bore, speed = draw(between(0.002, 5)), draw(between(0.02, 30))
    v = {"D": bore, "Q": speed * math.pi * bore**2 / 4, "nu": speed * bore / reynolds, "g": G}
    v |= {"L": bore * draw(between(20, 1e5)), "eps": bore * draw(between(1e-6, 0.04)), "K": draw(between(0.1, 30))}
    v |= {"rho": draw(between(600, 13000)), "z_1": 0.0, "z_2": 0.0}
    outlet = draw(st.sampled_from(["jet", "surface"]))
    head = pressure_needed(v, outlet) / (v["rho"] * G)
    v |= {"z_1": head * draw(between(0.01, 0.4)), "z_2": head * draw(between(0.01, 0.4))}
    if draw(st.booleans()):
        v["P"] = v["rho"] * G * v["Q"] * head * draw(between(0.05, 0.5))
    return v | {"p_1": pressure_needed(v, outlet)}, outlet, reynolds


@settings(max_examples=max(60, settings().max_examples // 10))
@given(systems(), st.sampled_from([SI, US]))
def test_each_given_comes_back(system, typed_in):
    values, outlet, reynolds = system
    typed = {name: units().Quantity(value, SI[name]).m_as(typed_in[name]) for name, value in values.items()}
    for hidden in sorted(values.keys() - {"g"} - ({"eps"} if reynolds <= 2000 else set())):
        givens = ", ".join(f"{name}: {value!r} {typed_in[name]}" for name, value in typed.items() if name != hidden)
        solution = work_text(
            f"givens: {{{givens}}}\nunknowns: {{{hidden}: {typed_in[hidden]}}}\nmethod: pipe-flow\n"
            f"options: {{inlet: surface, outlet: {outlet}}}"
        )
        page, found = html_of(solution), solution.answers[hidden].value
        if found != approx(typed[hidden], rel=1e-4):
            other = values | {hidden: solution.parts[0].values[hidden]}
            assert pressure_needed(other, outlet) == approx(other["p_1"], rel=1e-6), hidden
            assert "also satisf" in page or "several roots" in page, f"another root of {hidden} goes unreported"
        if hidden in ("Q", "D"):
            audit(page)


@pytest.mark.parametrize("law", CORRELATIONS)
@settings(max_examples=40)
@given(between(4000, 1e8), st.just(0.0) | between(1e-7, 0.05))
def test_friction_factors_agree_with_fluids(law, reynolds, roughness):
    solution = work_text(
        f"givens: {{Re: {reynolds!r}, eps_D: {roughness!r}}}\nunknowns: [f]\nmethod: pipe-flow\n"
        f"options: {{friction: {law}}}"
    )
    expected = CORRELATIONS[law](reynolds, roughness)
    assert solution.answers["f"].value == approx(expected, rel=1e-5 if law == "swamee-jain" else 1e-9)
