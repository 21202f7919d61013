import re

import pytest

from reportgen.errors import InputError
from reportgen.expr.evaluate import evaluate
from reportgen.expr.mathml import symbol_mathml
from reportgen.expr.names import canonical
from reportgen.expr.parse import parse_equation, parse_expression
from reportgen.expr.plain import plain
from reportgen.expr.rearrange import rearrange


@pytest.mark.parametrize(
    ("text", "value"),
    [("-2^2", -4), ("2^-1", 0.5), ("2^3^2", 512), ("8/4/2", 1), ("8/4*2", 4), ("2*-3", -6), ("1 - (2 - 3)", 2),
     ("(-8)^(1/3)", -2), ("E + I + e + lambda + gamma", 5), ("3[ft]/2[in]", 18), ("cos(90[deg])", 0),
     ("max(1, 5, 3) − 2×e²", 3)],
)  # fmt: skip
def test_arithmetic(text, value):
    assert evaluate(parse_expression(text), dict.fromkeys(["E", "I", "e", "lambda", "gamma"], 1.0)) == pytest.approx(
        value, rel=1e-12, abs=0
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [("y = log(x)", "ambiguous"), ("y = 2 g", "operator is missing"), ("y = sqr(x)", "Did you mean 'sqrt'"),
     ("y = (x", "not closed"), ("y = 1,5*x", "point"), ("y == x = z", "one equals"),
     ("y = __import__('os')", "cannot be used"), ("y = x^9999", "limit")],
)  # fmt: skip
def test_errors(text, message):
    with pytest.raises(InputError, match=message):
        parse_equation(text)


@pytest.mark.parametrize(
    ("name", "shown"),
    [
        ("rho", "ρ"),
        ("h_L", "hL"),
        ("T_hot_in", "Thot,in"),
        ("mdot", "m˙"),
        ("Delta_p", "Δp"),
        ("Re", "Re"),
        ("T_inf", "T∞"),
        ("main.Q", "Qmain"),
    ],
)
def test_names_typeset_themselves(name, shown):
    assert re.sub("<[^>]*>", "", symbol_mathml(name)) == shown


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("ρ", "rho"),
        ("ν", "nu"),
        ("µ", "mu"),
        ("ϵ", "epsilon"),
        ("Δp", "Delta_p"),
        ("p₁", "p_1"),
        ("ṁ", "mdot"),
        ("τ_w", "tau_w"),
    ],
)
def test_greek_letters_are_their_names(typed, name):
    assert canonical(typed) == name


def test_rearranging_collects_and_keeps_the_authors_order():
    equation = parse_equation("z_1 = V^2/(2*g) + z_2 + K*V^2/(2*g) + f*(L/D)*V^2/(2*g)")
    assert plain(rearrange(*equation, "V").branches[0]) == "√(2·g·(z_1 − z_2)/(1 + K + f·L/D))"
