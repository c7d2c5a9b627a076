//! Gröbner bases over prime fields that fit a word, by F4 (Faugère, 1999).
//!
//! Each step of the main loop (`run`) selects the critical pairs of the least degree (`pairs`), lays out their rows and
//! every reducer that those need as a matrix (`symbolic`), reduces it to echelon form (`linear`), and updates the basis
//! and the pairs. The S-polynomials lie in the row space, so they reduce to zero once the rows with new leading
//! monomials have joined the basis. docs/engine.md explains the terms and the design.

mod bits;
mod border;
mod compact;
mod forecast;
mod indices;
mod invariants;
mod linear;
mod matrix;
mod monomials;
mod multidegrees;
mod pairs;
mod pattern;
mod proof;
mod run;
mod shapes;
mod shortcut;
mod symbolic;
#[cfg(test)]
mod tests;
mod trace;
mod uses;

pub use border::Border;
pub use compact::Compact;
use linear::{EXACT_ALLOWANCE, LinearAlgebra};
pub use proof::{Membership, is_basis_holding, membership};
use run::{Options, Run};
use shapes::Shapes;
pub use shortcut::Shortcut;
use symbolic::{Rows, preprocess};
pub use trace::{Trace, Trust};

use crate::algebra::arith::WordField;
use crate::algebra::arith::kernel::{Kernel, Lane};
use crate::algebra::poly::hilbert::Gap;
use crate::algebra::{Domain, Poly, PolyRing, runtime};

/// Calls a function that is generic over the lane with the narrowest one that suits a ring's prime.
macro_rules! with_lane {
    ($function:ident($ring:expr $(, $argument:expr)*)) => {
        match $ring.field().prime().ilog2() {
            ..16 => $function::<i32>($ring $(, $argument)*),
            16..31 => $function::<i64>($ring $(, $argument)*),
            _ => $function::<i128>($ring $(, $argument)*),
        }
    };
}

/// The reduced basis under a global order: monic, smallest leading monomial first. A large computation may take a
/// randomised step, unless the result must be proved. A `gap` gives the Hilbert series of homogeneous generators.
pub fn basis(ring: &PolyRing<WordField>, generators: &[Poly<u64>], gap: Option<&Gap>) -> Compact<u64> {
    let exact_allowance = if runtime::must_certify() { u64::MAX } else { EXACT_ALLOWANCE };
    basis_with(
        ring,
        generators,
        Options { kernel: Kernel::chosen(), exact_allowance, specialises: true, records: false, gap },
    )
}

fn basis_with(ring: &PolyRing<WordField>, generators: &[Poly<u64>], options: Options) -> Compact<u64> {
    fn compute<L: Lane>(ring: &PolyRing<WordField>, generators: &[&Poly<u64>], options: Options) -> Compact<u64> {
        let mut run = Run::<L>::new(ring, generators, options);
        let basis = run.complete();
        Compact::new(run.shapes.select(&basis).into(), run.algebra.into_tails(&basis))
    }
    with_lane!(compute(ring, &nonzero(generators), options))
}

/// The normal forms of `polynomials` modulo a Gröbner basis, all from one matrix.
pub fn normal_forms(ring: &PolyRing<WordField>, basis: &[Poly<u64>], polynomials: &[Poly<u64>]) -> Vec<Poly<u64>> {
    let mut forms = with_lane!(reduce_nonzero(ring, &nonzero(basis), &nonzero(polynomials))).into_iter();
    let form = |f: &Poly<u64>| if f.is_zero() { ring.zero() } else { forms.next().expect("one for each nonzero") };
    polynomials.iter().map(form).collect()
}

fn reduce_nonzero<L: Lane>(ring: &PolyRing<WordField>, basis: &[&Poly<u64>], targets: &[&Poly<u64>]) -> Vec<Poly<u64>> {
    let (field, all) = (ring.field(), [basis, targets].concat());
    let mut shapes = Shapes::of(ring.width(), &all);
    let mut algebra = LinearAlgebra::<L>::new(*field, Kernel::chosen(), &all);
    let numbers = Vec::from_iter(0..shapes.len());
    let (reducers, to_reduce) = numbers.split_at(basis.len());
    let reducers = shapes.by_preference(reducers);
    let (matrix, monomials) =
        preprocess(&mut shapes, ring.order(), Rows { reducers: &reducers, pairs: &[], polynomials: to_reduce });
    // Each remainder is stored as the tail of a new polynomial. The targets were made monic, so it is then scaled back.
    let remainders = algebra.remainders(&matrix, true);
    let (pattern, coefficients) = algebra.stored(remainders);
    algebra.coefficients.extend(coefficients);
    shapes.join(Shapes::of_rows(shapes.leads.select(to_reduce), &pattern, &monomials));
    let forms = Vec::from_iter(all.len() as u32..shapes.len());
    let tails = algebra.into_tails(&forms);
    let form = |(place, f): (usize, &&Poly<u64>)| {
        let scaled = tails.residues(place).map(|c| field.mul(&c, f.leading_coefficient())).collect();
        shapes.polynomial(field, forms[place], 0, scaled)
    };
    targets.iter().enumerate().map(form).collect()
}

fn nonzero(polynomials: &[Poly<u64>]) -> Vec<&Poly<u64>> {
    polynomials.iter().filter(|f| !f.is_zero()).collect()
}
