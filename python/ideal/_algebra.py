"""Questions about SymPy expressions.

Only numbers and exponents go to the engine. The symbols get names of ours, so no name of the caller's is ever read.
"""

import operator
import warnings
from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import Any

from ._session import Error, evaluate
from ._values import Data, expression

ORDERS = ("lex", "grlex", "grevlex")


def groebner(F: Iterable[Any], *gens: Any, order: Any = "lex", modulus: int | None = None, **options: Any) -> list[Any]:
    """The reduced Gröbner basis, largest leading monomial first, and scaled as `sympy.groebner` scales it.

    Symbols that are not among the `gens` are parameters. The `options` are those of `Session`.
    """
    system = System(F, gens, modulus)
    return [system.scaled(element) for element in reversed(system.ask("groebner(I)", order, options)["elements"])]


def eliminate(F: Iterable[Any], variables: Any, *gens: Any, modulus: int | None = None, **options: Any) -> list[Any]:
    """Generators of the consequences of `F` that are free of the `variables`, which are one symbol or several."""
    dropped = list(variables) if isinstance(variables, Iterable) else [variables]
    system = System(F, gens, modulus, dropped)
    names = ", ".join(system.names[symbol] for symbol in dropped)
    basis = system.ask(f"groebner(eliminate(I, [{names}]))", "grevlex", options)
    return [system.scaled(element) for element in reversed(basis["elements"])]


def solve(
    F: Iterable[Any], *gens: Any, digits: int = 15, modulus: int | None = None, **options: Any
) -> list[tuple[Any, ...]]:
    """The distinct solutions, which must be finitely many. An irrational coordinate is rounded to so many `digits`."""
    return System(F, gens, modulus).points("solve", digits, options)


def solve_real(F: Iterable[Any], *gens: Any, digits: int = 15, **options: Any) -> list[tuple[Any, ...]]:
    """The distinct real solutions, as `solve` gives them."""
    return System(F, gens, None).points("solve_real", digits, options)


class System:
    """Polynomials in the variables, over a prime field with the other symbols as parameters."""

    def __init__(self, F: Iterable[Any], gens: Sequence[Any], modulus: int | None, needed: Sequence[Any] = ()) -> None:
        import sympy

        expressions = [difference(f) for f in F]
        found = set(needed).union(*(f.free_symbols for f in expressions))
        given = list(gens[0]) if len(gens) == 1 and isinstance(gens[0], Iterable) else list(gens)
        # SymPy has its own order of names, in which x comes before a.
        self.variables = given or (list(sympy.Poly(sympy.Add(*found)).gens) if found else [])
        self.variables += [symbol for symbol in needed if symbol not in self.variables]
        if not self.variables or len(set(self.variables)) < len(self.variables):
            raise ValueError("there must be at least one variable, and none may be given twice")
        for variable in self.variables:
            if not isinstance(variable, sympy.Symbol):
                raise ValueError(f"{variable} is not a symbol")
        self.parameters = sorted(found - set(self.variables), key=sympy.default_sort_key)
        self.names = {symbol: f"x{index}" for index, symbol in enumerate(self.variables)}
        self.names |= {symbol: f"a{index}" for index, symbol in enumerate(self.parameters)}
        self.symbols = {name: symbol for symbol, name in self.names.items()}
        self.modulus = None if modulus is None else operator.index(modulus)
        self.is_integral = True
        self.generators = [self.written(f) for f in expressions]

    def written(self, f: Any) -> str:
        numerator, denominator = f.as_numer_denom()
        if denominator.free_symbols & set(self.variables):
            raise ValueError(f"{f} is not a polynomial")
        self.is_integral &= denominator == 1
        return f"({self.terms(numerator, f)})/({self.terms(denominator, f)})"

    def terms(self, part: Any, whole: Any) -> str:
        import sympy

        try:
            polynomial = sympy.Poly(part, *self.names, domain="QQ")
        except sympy.polys.polyerrors.BasePolynomialError:
            raise ValueError(f"{whole} is not a polynomial with rational coefficients") from None
        terms = []
        for exponents, coefficient in polynomial.terms():
            powers = [f"{name}^{power}" for name, power in zip(self.names.values(), exponents, strict=True) if power]
            terms.append("*".join([f"({Decimal(coefficient.p)}/{Decimal(coefficient.q)})", *powers]))
        return " + ".join(terms)

    def ask(self, query: str, order: Any, options: dict[str, Any]) -> Data:
        if str(order) not in ORDERS:
            raise ValueError(f"the order must be one of {', '.join(ORDERS)}, not {order}")
        field = "QQ" if self.modulus is None else f"GF({self.modulus})"
        if self.parameters:
            field += f"({', '.join(self.names[symbol] for symbol in self.parameters)})"
        ring = f"{field}[{', '.join(self.names[symbol] for symbol in self.variables)}] order {order}"
        report = evaluate(f"ring R = {ring}\nideal I = <{', '.join(self.generators) or 0}>\n{query}", **options)
        if report.errors:
            raise Error(report.errors[0])
        for diagnostic in report.diagnostics:
            warnings.warn(diagnostic.message, stacklevel=3)
        return report.results[0].data

    def scaled(self, monic: Data) -> Any:
        """SymPy keeps a basis integral if the input was, and takes the residues nearest to zero."""
        import sympy

        f = expression(monic, self.symbols)
        if self.modulus is not None:
            return f if self.parameters else sympy.Poly(f, *self.variables, modulus=self.modulus).as_expr()
        return sympy.Poly(f, *self.variables).clear_denoms()[1].as_expr() if self.is_integral else f

    def points(self, function: str, digits: int, options: dict[str, Any]) -> list[tuple[Any, ...]]:
        found = self.ask(f"{function}(I, digits = {operator.index(digits)})", "grevlex", options)["items"]
        return [tuple(expression(part, self.symbols) for part in point.get("items", [point])) for point in found]


def difference(f: Any) -> Any:
    """An equation's left side less its right, or the expression itself. A string is refused, never evaluated."""
    import sympy

    try:
        f = sympy.sympify(f, strict=True)
    except sympy.SympifyError:
        raise TypeError(f"{f!r} is not a SymPy expression") from None
    if isinstance(f, sympy.Eq):
        f = f.lhs - f.rhs
    elif isinstance(f, sympy.Poly):
        f = f.as_expr()
    if not isinstance(f, sympy.Expr):
        raise TypeError(f"{f} is not a polynomial or an equation")
    for number in f.atoms(sympy.Float):
        raise ValueError(f"{f} has the float {number}; write it as a Rational")
    return f
