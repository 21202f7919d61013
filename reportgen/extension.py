"""What another package needs in order to add a method; see docs/adding-a-method.md."""

from reportgen.engine.log import say
from reportgen.engine.solver import solve
from reportgen.engine.system import law
from reportgen.methods.base import Case, Method, Working
from reportgen.methods.inputs import Inputs
from reportgen.methods.pipes.vocabulary import by_name, variable
from reportgen.methods.present import present

__all__ = ["Case", "Inputs", "Method", "Working", "by_name", "law", "present", "say", "solve", "variable"]
