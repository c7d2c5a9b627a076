//! Resultants and discriminants.

use super::matrices::require_free;
use super::prelude::*;
use crate::algebra::Matrix;
use crate::algebra::fields::resultant::{self, Forms};
use crate::value::require_entries;

builtins!(
    /// Sylvester's matrix: the coefficients of `f`, leading first, run down the first `degree(g, x)` columns.
    #[example("sylvester(x^2 + y, x + z, x) => [[1, 1, 0], [0, z, 1], [y, 0, z]]")]
    #[export(peer("Sylvester", EVERYWHERE))]
    #[elsewhere(&["sylvester_matrix"])]
    fn sylvester(call: &Call, f: Poly, g: Poly, x: Variable) -> Fallible<Matrix> {
        require_free(call, &[x.0])?;
        require_entries(Integer::from(f.degree_in(x.0) + g.degree_in(x.0)).pow(2));
        Ok(resultant::sylvester_matrix(&call.ring.poly, &f, &g, x.0))
    }

    /// The determinant of Sylvester's matrix, which is zero exactly when `f` and `g` share a factor that involves `x`.
    #[example("resultant(x^2 + y, x + z, x) => z^2 + y")]
    #[export(peer("Resultant", INVARIANT))]
    fn resultant(call: &Call, f: Poly, g: Poly, x: Variable) -> Fallible<Poly> {
        require_free(call, &[x.0])?;
        Ok(resultant::resultant(&call.ring.poly, &f, &g, x.0))
    }

    /// Macaulay's resultant of as many forms as variables, which is 1 on their pure powers. Other variables are
    /// coefficients. Given one variable fewer, it homogenises with a new last one.
    #[example(
        "resultant([x^2 - yz, y^2 - xz, x + y + 2z], [x, y, z]) => 8",
        "resultant([x - 1, y - 2, x + y - z], [x, y]) => 3 - z"
    )]
    #[export(peer("MacaulayResultant", FREE))]
    fn resultant(call: &Call, F: Vec<Poly>, X: Coordinates) -> Fallible<Poly> {
        require_free(call, &X.0)?;
        Ok(Forms::new(&call.ring.poly, &F, &X.0)?.resultant())
    }

    /// The `(A, B)` of least degree in `x` with `A*f + B*g` the resultant.
    #[example("resultant_cofactors(x^2 + y, x + z, x) => (1, z - x)")]
    #[export(peer("AreResultantCofactors", &[Unordered]).judges(Shape::Polys))]
    fn resultant_cofactors(call: &Call, f: Poly, g: Poly, x: Variable) -> Fallible<(Poly, Poly)> {
        require_free(call, &[x.0])?;
        Ok(resultant::cofactors(&call.ring.poly, &f, &g, x.0)?)
    }

    /// The matrix whose entry `(i, j)` is the coefficient of `x^(i-1)*y^(j-1)` in `(f(x)g(y) - f(y)g(x))/(x - y)`.
    #[example("bezout_matrix(x^2 + 1, 2x^2 + 3x, x) => [[-3, -2], [-2, 3]]")]
    #[export(peer("BezoutMatrix", EVERYWHERE))]
    fn bezout_matrix(call: &Call, f: Poly, g: Poly, x: Variable) -> Fallible<Matrix> {
        require_free(call, &[x.0])?;
        require_entries(Integer::from(f.degree_in(x.0).max(g.degree_in(x.0))).pow(2));
        Ok(resultant::bezout_matrix(&call.ring.poly, &f, &g, x.0))
    }

    /// Macaulay's matrix, with rows and columns in descending `lex`. The row of `m` holds `m/xi^di * Fi` for the least
    /// possible `i`.
    #[example("macaulay_matrix([x + 2y, x^2 - y^2], [x, y]) => [[1, 2, 0], [0, 1, 2], [1, 0, -1]]")]
    #[export(peer("MacaulayMatrix", LOCAL))]
    fn macaulay_matrix(call: &Call, F: Vec<Poly>, X: Coordinates) -> Fallible<Matrix> {
        require_free(call, &X.0)?;
        Ok(Forms::new(&call.ring.poly, &F, &X.0)?.matrix()?)
    }

    /// The discriminant, which is zero exactly when `f` has a multiple root in `x`.
    #[example("discriminant(x^2 + yx + z, x) => y^2 - 4z")]
    #[export(peer("Discriminant", FREE))]
    #[elsewhere(&["disc", "discrim"])]
    fn discriminant(call: &Call, f: Poly, x: Variable) -> Fallible<Poly> {
        require_free(call, &[x.0])?;
        Ok(resultant::discriminant(&call.ring.poly, &f, x.0)?)
    }

    /// The discriminant of a form, which is zero exactly when its hypersurface is singular: the resultant of the
    /// partial derivatives, over the power of the degree that always divides it.
    #[example("discriminant(x^2 + zxy + y^2, [x, y]) => 4 - z^2")]
    #[export(peer("DiscriminantOfForm", FREE))]
    fn discriminant(call: &Call, F: Poly, X: Coordinates) -> Fallible<Poly> {
        require_free(call, &X.0)?;
        Ok(resultant::form_discriminant(&call.ring.poly, &F, &X.0)?)
    }
);
