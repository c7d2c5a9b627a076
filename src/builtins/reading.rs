//! Steps and pictures, for a reader.

use super::plot::plot;
use super::prelude::*;
use super::solving::Conditions;
use crate::algebra::discrete::polytope::Polytope;
use crate::algebra::fields::Fraction;

type Drawable =
    Either<Either<Fraction, Arc<Ideal>>, Either<Equation, Either<Collection, Either<Conditions, Arc<Polytope>>>>>;

builtins!(
    /// The value of a query, with the steps that a textbook would show: for `divide`, `reduce`, `spoly`, `groebner`,
    /// `is_groebner`, `in`, `eliminate`, `intersect`, `quotient`, `saturate`, `in_radical`, `gcd`, `resultant`,
    /// `syzygies`, `mixed_volume`, `integer_program`, `solve` and `solve_real`. If `plain`, Buchberger's algorithm does
    /// without the chain criterion.
    #[example("explain(divide(x^2y + y, [xy - 1])) => ([x], x + y)", "explain(x^2 - y^2 in <x - y>) => true")]
    #[export(Unrolled)]
    #[role(Role::Explanation)]
    fn explain(_call: &Call, query: Value, plain: Named<bool>) -> Fallible<Same> {
        // The evaluator takes every call that is written out, since the steps need the operands of the query.
        let _ = plain;
        let message = format!("`explain` needs its query written out, and is given {}", query.noun());
        Err(Failure::mistyped(message).with_hint("write `explain(groebner(I))`"))
    }

    /// Draws the real zeros of polynomials, equations or ideals in two variables, points, the regions of conditions,
    /// parametric curves and polygons, in a window such as `x = -1.5..2`. The value is what was drawn, as a list if there
    /// are several.
    #[example(
        "ring R = QQ[x, y]",
        "plot(y^2 - x^3 + x^2, x = -1.5..2) => y^2 - x^3 + x^2",
        "plot(xy = 1, (1, 1)) => [xy - 1, (1, 1)]",
        "plot(x^2 + y^2 < 1) => x^2 + y^2 < 1",
        "plot((t^2, t^3), t = -1..1) => (t^2, t^3)"
    )]
    #[export(Skipped("it is a picture"))]
    #[role(Role::Drawing)]
    fn plot(call: &Call, figure: ValueOf<Drawable>, more: Rest<Value>) -> Fallible<Value> {
        plot(call, &[vec![figure.0], more.0].concat())
    }
);
