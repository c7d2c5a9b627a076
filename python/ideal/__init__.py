"""Polynomial ideals, on an exact algebra engine.

`evaluate` and `Session` take the `.ideal` language. `groebner`, `eliminate`, `solve` and `solve_real` take and give
SymPy expressions. In Jupyter, `%load_ext ideal` adds `%%ideal` cells.
"""

from ._algebra import eliminate, groebner, solve, solve_real
from ._notebook import load_ipython_extension
from ._session import Diagnostic, Error, Report, Result, Session, evaluate

__all__ = [
    "Diagnostic",
    "Error",
    "Report",
    "Result",
    "Session",
    "eliminate",
    "evaluate",
    "groebner",
    "load_ipython_extension",
    "solve",
    "solve_real",
]
