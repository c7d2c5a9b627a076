//! Functions of real and complex numbers, which may be irrational.

use super::prelude::*;
use super::solving::significant;
use crate::algebra::solve::Algebraic;
use crate::value::{algebraic, decimals};

const NO_RADICALS: &str = "the peer has no exact radicals";

builtins!(
    /// The absolute value of a real or complex number.
    #[example("abs(-2/3) => 2/3", "abs(1 + sqrt(-1)) => sqrt(2)")]
    #[export(OnNumbers("NumberAbs"))]
    fn abs(call: &Call, a: Real) -> Fallible<Real> {
        Ok(like(&a, number(call, &a)?.abs()))
    }

    /// The greatest integer that is not above a real number.
    #[example("floor(-7/2) => -4", "floor(sqrt(99)) => 9")]
    #[export(OnNumbers("NumberFloor"))]
    fn floor(call: &Call, a: Real) -> Fallible<Integer> {
        Ok(real(call, &a)?.floor())
    }

    /// The least integer that is not below a real number.
    #[example("ceil(-7/2) => -3")]
    #[export(OnNumbers("NumberCeil"))]
    #[elsewhere(&["ceiling", "Ceiling"])]
    fn ceil(call: &Call, a: Real) -> Fallible<Integer> {
        Ok(-real(call, &a)?.scale(&-Rational::ONE).floor())
    }

    /// The real part of a number.
    #[example("re(3 + sqrt(-4)) => 3")]
    #[export(Skipped(NO_RADICALS))]
    #[elsewhere(&["repart", "realPart", "real_part", "Re"])]
    fn re(call: &Call, z: Real) -> Fallible<Real> {
        let [real, _] = number(call, &z)?.parts();
        Ok(like(&z, real))
    }

    /// The imaginary part of a number.
    #[example("im(3 + sqrt(-4)) => 2")]
    #[export(Skipped(NO_RADICALS))]
    #[elsewhere(&["impart", "imaginaryPart", "imag_part", "Im"])]
    fn im(call: &Call, z: Real) -> Fallible<Real> {
        let [_, imaginary] = number(call, &z)?.parts();
        Ok(like(&z, imaginary))
    }

    /// The exact square root of a real number: positive, or a positive multiple of `i`.
    #[example("sqrt(2) => ~1.414213562", "sqrt(-4) => 2i", "sqrt(3 + 2*sqrt(2)) - sqrt(2) => 1")]
    #[export(Skipped(NO_RADICALS))]
    #[irrational]
    fn sqrt(call: &Call, a: Real) -> Fallible<Real> {
        Ok(like(&a, real(call, &a)?.root(2)))
    }

    /// The exact principal `n`-th root of a real number. For odd `n` it is the real one.
    #[example("root(-27/8, 3) => -3/2", "root(-4, 4) => 1 + i")]
    #[export(Skipped(NO_RADICALS))]
    #[irrational]
    #[elsewhere(&["nth_root", "cbrt", "surd", "Surd"])]
    fn root(call: &Call, a: Real, n: Integer) -> Fallible<Real> {
        match natural(&n) {
            None | Some(0) => Err(call.refuse(&format!("needs a degree of at least 1, not {n}"))),
            Some(n) => Ok(like(&a, real(call, &a)?.root(n as u64))),
        }
    }

    /// `v` with each real number, real and imaginary part, or rational coefficient rounded to 10 significant digits, or
    /// as many as are asked for; a half goes away from zero. The result is exact, and prints with decimals.
    #[example("approx(13/9, digits = 4) => 1.444", "approx([sqrt(2), x/3], digits = 3) => [1.41, 0.333x]")]
    #[export(Skipped("it only rounds"))]
    #[elsewhere(&["evalf", "numerical_approx", "numeric"])]
    fn approx(call: &Call, v: Value, digits: Named<Integer>) -> Fallible<Same> {
        decimals::approximate(&v, significant(call, digits)?).map(Same)
    }
);

fn number(call: &Call, value: &Value) -> Fallible<Algebraic> {
    match value.ring() {
        Some(_) if value.is_scalar() && value.as_rational().is_none() => Err(call
            .refuse(&format!("needs a real or complex number, and `{}` is not one", value.brief()))
            .with_hint("for a root of a polynomial `f`, add a variable `r` with the equation `r^2 = f`")),
        _ => algebraic::exact(value),
    }
}

fn real(call: &Call, value: &Value) -> Fallible<Algebraic> {
    let number = number(call, value)?;
    if !number.is_real() {
        return Err(call
            .refuse(&format!("needs a real number, and `{}` is not real", value.brief()))
            .with_hint("`re`, `im` and `abs` give real numbers"));
    }
    Ok(number)
}

/// A result that prints as many digits as the argument does.
fn like(argument: &Value, result: Algebraic) -> Real {
    algebraic::value(result, algebraic::digits([argument])).into()
}
