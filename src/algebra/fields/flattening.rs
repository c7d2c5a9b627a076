//! Polynomials over a field in a tower, as polynomials over the field below with the parameters or the root for
//! further variables.
//!
//! For parameters, Gauss's lemma says that both rings have the same divisors, apart from those in the parameters alone.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::algebra::{Coefficients, Order, Poly, PolyRing, Scalar, Step};

pub struct Flattening<'a> {
    ring: &'a PolyRing,
    /// The ring over the field below.
    pub flat: PolyRing,
    /// The variables of `flat` that stand for the parameters or the root.
    pub added: Range<usize>,
}

impl<'a> Flattening<'a> {
    /// With the new variables last, under `grevlex`; `None` over a prime field.
    pub fn of(ring: &'a PolyRing) -> Option<Flattening<'a>> {
        let base = ring.field().base()?;
        let added = ring.width()..ring.width() + ring.field().generators().len();
        Some(Flattening { ring, flat: PolyRing::new(base.clone(), Order::grevlex(added.end)), added })
    }

    /// As [`of`](Self::of), but only over a field of rational functions.
    pub fn of_parameters(ring: &'a PolyRing) -> Option<Flattening<'a>> {
        if matches!(ring.field(), Coefficients::Parameters(_)) { Flattening::of(ring) } else { None }
    }

    /// With the new variables first, under the ring's own order with its ties broken by `grevlex` in the new variables.
    pub fn keeping_order(ring: &'a PolyRing) -> Option<Flattening<'a>> {
        let (base, count) = (ring.field().base()?, ring.field().generators().len());
        let old = ring.order().steps().iter().filter_map(|step| step.moved(|variable| Some(variable + count)));
        let order = Order::new(ring.width() + count, old.chain(Step::grevlex(&Vec::from_iter(0..count))).collect());
        let grading = [&vec![1; count], ring.grading()].concat();
        let flat = PolyRing::new(base.clone(), order).with_grading(grading).with_position_slots(ring.position_slots());
        Some(Flattening { ring, flat, added: 0..count })
    }

    /// `f` times the lcm of its denominators, in the flat ring.
    pub fn flatten(&self, f: &Poly) -> Poly {
        let coefficients: Vec<Poly> = match self.ring.field() {
            Coefficients::Parameters(field) => {
                field.fractions.over_one_denominator(&Vec::from_iter(f.coefficients().iter().map(Scalar::fraction))).0
            }
            _ => {
                let line = PolyRing::new(self.flat.field().clone(), Order::lex(1));
                f.coefficients().iter().map(|c| line.from_dense(c.algebraic(), 0)).collect()
            }
        };
        self.flat.from_terms(coefficients.iter().zip(f.monomials()).flat_map(|(coefficient, outer)| {
            let (before, after) = outer.split_at(self.added.start);
            coefficient.terms().map(move |(c, inner)| (c.clone(), [before, inner, after].concat()))
        }))
    }

    /// The polynomial over the whole field that one of the flat ring stands for.
    pub fn restore(&self, f: &Poly) -> Poly {
        let Range { start, end } = self.added;
        let mut coefficients: BTreeMap<[&[u32]; 2], Poly> = BTreeMap::new();
        for (c, m) in f.terms() {
            let coefficient = coefficients.entry([&m[..start], &m[end..]]);
            coefficient.or_insert_with(|| Poly::with_capacity(end - start, 1)).push(c.clone(), &m[start..end]);
        }
        self.ring.from_terms(coefficients.into_iter().map(|(outer, inner)| (self.element(&inner), outer.concat())))
    }

    /// The element of the field that a polynomial in the new variables stands for.
    fn element(&self, inner: &Poly) -> Scalar {
        match self.ring.field() {
            Coefficients::Parameters(field) => {
                Scalar::Fraction(field.fractions.polynomial(field.fractions.ring.reorder(inner)).into())
            }
            Coefficients::Extension(field) => Scalar::Algebraic(field.reduce(&self.flat.to_dense(inner, 0)).into()),
            _ => unreachable!("the field is in a tower"),
        }
    }
}
