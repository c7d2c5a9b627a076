"""From a value's tree, which docs/library.md describes, to Python data."""

from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from importlib.util import find_spec
from typing import Any

Data = dict[str, Any]

# The field that lists the entries of each kind of collection.
ENTRIES = {"list": "items", "set": "items", "ideal": "generators", "basis": "elements"}


def integer(digits: str) -> int:
    """Python limits the length of a string that `int` reads, but not of one that `Decimal` does."""
    return int(Decimal(digits))


def value_of(data: Data) -> Any:
    """What has no counterpart in Python stays a tree."""
    kind = data["type"]
    if kind == "boolean":
        return data["value"]
    if kind == "number":
        fraction = Fraction(integer(data["numerator"]), integer(data["denominator"]))
        return fraction.numerator if fraction.denominator == 1 else fraction
    if kind == "decimal":
        return Decimal(data["digits"])
    if kind in ENTRIES:
        return [value_of(entry) for entry in data[ENTRIES[kind]]]
    if kind == "tuple":
        return tuple(value_of(item) for item in data["items"])
    if kind in ("matrix", "module", "polytope"):
        rows = data[{"matrix": "rows", "module": "generators", "polytope": "vertices"}[kind]]
        return [[value_of(entry) for entry in row] for row in rows]
    if kind in ("polynomial", "fraction", "factorisation", "complex") and find_spec("sympy"):
        return expression(data, {})
    return data


def expression(data: Data, symbols: Mapping[str, Any]) -> Any:
    """The SymPy expression for a number, polynomial or fraction. A name not among the `symbols` is a plain symbol."""
    import sympy

    kind = data["type"]
    if kind == "number":
        return sympy.Rational(integer(data["numerator"]), integer(data["denominator"]))
    if kind == "decimal":
        decimal = Decimal(data["digits"])
        return sympy.Float(decimal, len(decimal.as_tuple().digits))
    if kind == "complex":
        return expression(data["real"], symbols) + sympy.I * expression(data["imaginary"], symbols)
    if kind == "fraction":
        return expression(data["numerator"], symbols) / expression(data["denominator"], symbols)
    if kind == "factorisation":
        powers = [expression(factor, symbols) ** exponent for factor, exponent in data["factors"]]
        unit = expression(data["unit"], symbols)
        return sympy.Mul(*([] if unit == 1 else [unit]), *powers, evaluate=False)
    variables = [symbols.get(name, sympy.Symbol(name)) for name in data["variables"]]
    terms = []
    for term in data["terms"]:
        powers = [variable**power for variable, power in zip(variables, term["exponents"], strict=True) if power]
        terms.append(sympy.Mul(expression(term["coefficient"], symbols), *powers))
    return sympy.Add(*terms)
