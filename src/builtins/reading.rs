//! Steps and pictures, for a reader.

use super::plot::plot;
use super::prelude::*;

pub const BUILTINS: &[Builtin] = &[
    builtin(
        "explain(query: any) -> same",
        "The value of a query, with the steps that a textbook would show: for `divide`, `reduce`, `spoly`, `groebner`, \
         `in`, `eliminate` and `intersect`.",
        "explain(divide(x^2y + y, [xy - 1])) => ([x], x + y)\nexplain(x^2 - y^2 in <x - y>) => true",
        // The evaluator takes every call that is written out, since the steps need the operands of the query.
        |_| Err(Failure::mistyped("`explain` needs its query written out, as in `explain(groebner(I))`")),
    ),
    builtin(
        "plot(figure: fraction | ideal | equation | collection, more…: any) -> any",
        "Draws the real zeros of polynomials, equations or ideals in two variables, and points, in a window such as \
         `x = -1.5..2`. The value is what was drawn, as a list if there are several.",
        "ring R = QQ[x, y]\nplot(y^2 - x^3 + x^2, x = -1.5..2) => y^2 - x^3 + x^2\nplot(xy = 1, (1, 1)) => [xy - 1, (1, 1)]",
        plot,
    ),
];
