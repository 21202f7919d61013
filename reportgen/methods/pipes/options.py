"""The options that the pipe methods share."""

from __future__ import annotations

from dataclasses import dataclass

from reportgen.errors import InputError
from reportgen.methods.inputs import Inputs
from reportgen.methods.pipes.laws import FRICTION, LAMINAR_LIMIT, TURBULENT_LIMIT
from reportgen.methods.pipes.vocabulary import CONDUIT
from reportgen.spec.shapes import TEXT, Choice, Key

_FRICTION_ALIASES = {"colebrook-white": "colebrook", "swameejain": "swamee-jain", "hazenwilliams": "hazen-williams"}
OPTIONS = {
    "friction": Key(Choice(("auto", *FRICTION), _FRICTION_ALIASES), "The friction law. auto is 64/Re or Colebrook."),
    "fluid": Key(TEXT, "A fluid by name, whose properties are looked up at the temperature T."),
    "material": Key(TEXT, "A wall material by name, whose roughness is looked up."),
    "laminar_limit": Key(TEXT, "The greatest Re of laminar flow. Default: 2000."),
    "turbulent_limit": Key(TEXT, "The least Re of turbulent flow. Default: 4000."),
}


@dataclass(frozen=True)
class Regimes:
    laminar: float
    turbulent: float

    def of(self, reynolds: float) -> str:
        if reynolds <= self.laminar * (1 + 1e-9):
            return "laminar"
        return "turbulent" if reynolds >= self.turbulent * (1 - 1e-9) else "critical"


def read_regimes(inputs: Inputs) -> Regimes:
    options = inputs.case.options
    laminar, turbulent = (
        inputs.quantity(options[key], CONDUIT["Re"]).value if options[key].text else default
        for key, default in (("laminar_limit", LAMINAR_LIMIT), ("turbulent_limit", TURBULENT_LIMIT))
    )
    if laminar > turbulent:
        position = options["laminar_limit" if "laminar_limit" in options else "turbulent_limit"].position
        raise InputError("The laminar limit is above the turbulent limit.", "Set both, the lower one first.", position)
    return Regimes(laminar, turbulent)
