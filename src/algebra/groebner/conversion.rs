//! From a basis under a graded order to one under any other.

use rustc_hash::FxHashSet;

use super::exact::{self, Selection};
use super::homogenisation::Homogenisation;
use super::problem::Problem;
use super::{Basis, count_standard_monomials, sorted, standard_monomials};
use crate::algebra::poly::hilbert::{self, Gap};
use crate::algebra::{Integer, Poly, PolyRing};

/// With more solutions than this, the matrices of FGLM would not fit in memory.
const MOST_SOLUTIONS: u32 = 12_000;

/// Runs F4 on a problem over a word-size prime. A replay may fail.
pub type Engine<'a> = dyn FnMut(&Problem) -> Option<Basis> + 'a;

/// The answer to `problem`, given the basis of its generators under its ring's degree and reverse lex.
pub fn convert(source: &Basis, problem: &Problem, f4: &mut Engine) -> Option<Basis> {
    let converted = match unchanged(source, &problem.ring) {
        Some(basis) => problem.answer(basis.elements().iter().cloned()),
        None => match finite_staircase(source) {
            Some(standard) => by_fglm(source, &standard, problem),
            None => by_homogenising(source, problem, f4)?,
        },
    };
    Some(converted.derived_from(source))
}

/// The same elements, if each keeps its leading monomial under the order of `ring`. The standard monomials are then a
/// basis of the quotient that includes the new standard monomials, and so the two are equal.
pub fn unchanged(source: &Basis, ring: &PolyRing) -> Option<Basis> {
    let keeps_lead = |f: &Poly| f.monomials().all(|m| ring.order().compare(f.leading_monomial(), m).is_ge());
    let elements = source.elements();
    elements.iter().all(keeps_lead).then(|| Basis::new(ring, sorted(ring, elements)).derived_from(source))
}

/// The standard monomials of a proper ideal, if there are few enough for FGLM.
pub fn finite_staircase(source: &Basis) -> Option<Vec<Vec<u32>>> {
    let is_small = |count: Integer| !count.is_zero() && count <= MOST_SOLUTIONS.into();
    let fits = source.ring().position_slots() == 0 && count_standard_monomials(source).is_some_and(is_small);
    if fits { standard_monomials(source).ok() } else { None }
}

fn by_fglm(source: &Basis, standard: &[Vec<u32>], problem: &Problem) -> Basis {
    Basis::new(&problem.ring, exact::fglm(source.ring(), source.elements(), standard, &problem.ring, &problem.kept()))
}

/// The homogenised elements of `source` are a basis, so their Hilbert series is known beforehand.
fn by_homogenising(source: &Basis, problem: &Problem, f4: &mut Engine) -> Option<Basis> {
    let homogenisation = Homogenisation::new(&problem.ring, source.ring().grading());
    let ring = &homogenisation.ring;
    let generators: Vec<Poly> = source.elements().iter().map(|f| homogenisation.up(f)).collect();
    let leading: Vec<Vec<u32>> = source.leading_monomials().iter().map(|m| homogenisation.monomial_up(m, 0)).collect();
    let homogeneous = Problem { gap: Some(Gap::new(ring, &leading)), ..Problem::new(ring, generators, &[]) };
    let basis = if problem.has_word_field() {
        f4(&homogeneous)?
    } else {
        Basis::from_reduced(ring, exact::basis(&homogeneous, Selection::Sugar))
    };
    let leading: Vec<Vec<u32>> = basis.leading_monomials().iter().map(|m| homogenisation.monomial_down(m)).collect();
    let minimal: FxHashSet<Vec<u32>> = hilbert::minimal_generators(&leading).into_iter().collect();
    let needed =
        (0..leading.len()).filter(|&index| problem.wants(&leading[index]) && minimal.contains(&leading[index]));
    let affine: Vec<Poly> = needed.map(|index| homogenisation.down(&basis.element(index))).collect();
    Some(Basis::interreduced(&problem.ring, &affine).derived_from(&basis))
}
