//! Bases over parameters and algebraic extensions, with the field's generators taken for variables.
//!
//! The new variables are smaller than every old one. A basis over the field below is then a basis over the field
//! itself, and it specialises wherever the leading coefficients of a minimal part of it do not vanish (Kapur, Sun and
//! Wang, 2010). This brings F4 and modular lifting to every tower of fields.

use std::collections::BTreeSet;

use super::problem::Problem;
use super::strategy::solve;
use super::{Basis, exact};
use crate::algebra::{Coefficients, Order, Poly, PolyRing, Scalar, Step};

pub fn basis(problem: &Problem) -> Basis {
    let flattening = Flattening::new(&problem.ring);
    let mut generators: Vec<Poly> = problem.generators.iter().map(|f| flattening.flatten(f)).collect();
    generators.extend(flattening.relations(&problem.generators));
    let dropped: Vec<usize> = problem.dropped.iter().map(|variable| variable + flattening.added).collect();
    let flat = solve(&Problem::new(&flattening.flat, generators, &dropped));
    let elements: Vec<Poly> = flat.elements().iter().map(|f| flattening.gather(f)).filter(|f| !f.is_zero()).collect();
    let divisors = flat.divisors().into_iter().map(|divisor| problem.ring.field().embed(divisor));
    Basis::interreduced(&problem.ring, &elements).after_dividing(divisors)
}

struct Flattening<'a> {
    ring: &'a PolyRing,
    /// Over the field below, with the new variables first.
    flat: PolyRing,
    added: usize,
}

impl<'a> Flattening<'a> {
    fn new(ring: &'a PolyRing) -> Self {
        let (base, added) = (ring.field().base().expect("the field is in a tower"), ring.field().generators().len());
        let old = ring.order().steps().iter().filter_map(|step| step.moved(|variable| Some(variable + added)));
        let order = Order::new(ring.width() + added, old.chain(Step::grevlex(&Vec::from_iter(0..added))).collect());
        let grading = [&vec![1; added], ring.grading()].concat();
        let flat = PolyRing::new(base.clone(), order).with_grading(grading).with_position_slots(ring.position_slots());
        Flattening { ring, flat, added }
    }

    /// `f` with its denominators cleared.
    fn flatten(&self, f: &Poly) -> Poly {
        let coefficients: Vec<Poly> = match self.ring.field() {
            Coefficients::Parameters(field) => exact::numerators(&field.fractions.ring, f.coefficients()),
            _ => f.coefficients().iter().map(|c| self.in_root(c.algebraic())).collect(),
        };
        let terms = coefficients.iter().zip(f.monomials());
        self.flat.from_terms(
            terms.flat_map(|(c, outer)| c.terms().map(move |(c, inner)| (c.clone(), [inner, outer].concat()))),
        )
    }

    fn in_root(&self, coordinates: &[Scalar]) -> Poly {
        PolyRing::new(self.flat.field().clone(), Order::lex(1)).from_dense(coordinates, 0)
    }

    /// An extension's modulus, in each position that the generators use.
    fn relations(&self, generators: &[Poly]) -> Vec<Poly> {
        let Coefficients::Extension(field) = self.ring.field() else { return Vec::new() };
        let variables = self.ring.width() - self.ring.position_slots();
        let labels: BTreeSet<&[u32]> = generators.iter().flat_map(Poly::monomials).map(|m| &m[variables..]).collect();
        let (modulus, zeros) = (self.in_root(&field.modulus), vec![0; variables]);
        let relation = |label| {
            self.flat.from_terms(modulus.terms().map(|(c, power)| (c.clone(), [power, &zeros, label].concat())))
        };
        labels.into_iter().map(relation).collect()
    }

    /// The polynomial over the whole field that `flat` stands for.
    fn gather(&self, flat: &Poly) -> Poly {
        let terms: Vec<(&Scalar, &[u32])> = flat.terms().collect();
        self.ring.from_terms(terms.chunk_by(|a, b| a.1[self.added..] == b.1[self.added..]).map(|like| {
            let mut inner = Poly::with_capacity(self.added, like.len());
            like.iter().for_each(|&(c, m)| inner.push(c.clone(), &m[..self.added]));
            (self.element(inner), &like[0].1[self.added..])
        }))
    }

    fn element(&self, inner: Poly) -> Scalar {
        match self.ring.field() {
            Coefficients::Parameters(field) => Scalar::Fraction(field.fractions.polynomial(inner).into()),
            Coefficients::Extension(field) => Scalar::Algebraic(field.reduce(&self.flat.to_dense(&inner, 0)).into()),
            _ => unreachable!("the field is in a tower"),
        }
    }
}
