//! A ring with one more variable, in which any order can be run degree by degree.
//!
//! Its order compares degrees, and then the old variables as before. So setting the new variable to 1 keeps leading
//! terms, and turns a basis of the homogenised generators into a basis of the generators (Lazard, 1983).

use crate::algebra::poly::monomial;
use crate::algebra::{Order, Poly, PolyRing, Step};

pub struct Homogenisation {
    pub ring: PolyRing,
    affine: PolyRing,
    /// The new variable, which stands last but for a module's position slots.
    variable: usize,
}

impl Homogenisation {
    /// Homogenises under these positive `weights` of the variables. The new variable has the weight 1.
    pub fn new(ring: &PolyRing, weights: &[u32]) -> Homogenisation {
        let variable = ring.width() - ring.position_slots();
        let grading = [&weights[..variable], &[1], &weights[variable..]].concat();
        let degree = Step::row(grading.iter().map(|&weight| weight.into()));
        let place = |old: usize| Some(old + usize::from(old >= variable));
        let mut steps: Vec<Step> = ring.order().steps().iter().filter_map(|step| step.moved(place)).collect();
        if ring.order().steps().first() == Some(&Step::row(weights.iter().map(|&weight| weight.into()))) {
            steps[0] = Step::Smaller(variable);
        }
        steps.insert(0, degree);
        let larger = PolyRing::new(ring.field().clone(), Order::new(ring.width() + 1, steps));
        let larger = larger.with_grading(grading).with_position_slots(ring.position_slots());
        Homogenisation { ring: larger, affine: ring.with_grading(weights.to_vec()), variable }
    }

    /// The homogeneous form of a polynomial that is sorted in any order.
    pub fn up(&self, f: &Poly) -> Poly {
        let top = f.monomials().map(|m| self.affine.weighted_degree(m)).max().unwrap_or(0);
        self.ring.from_terms(f.terms().map(|(c, m)| {
            let missing = monomial::exponent(u64::try_from(top - self.affine.weighted_degree(m)).unwrap_or(u64::MAX));
            (c.clone(), self.monomial_up(m, missing))
        }))
    }

    /// A monomial times a power of the new variable.
    pub fn monomial_up(&self, m: &[u32], exponent: u32) -> Vec<u32> {
        [&m[..self.variable], &[exponent], &m[self.variable..]].concat()
    }

    /// A monomial with the new variable set to 1.
    pub fn monomial_down(&self, m: &[u32]) -> Vec<u32> {
        [&m[..self.variable], &m[self.variable + 1..]].concat()
    }

    /// A homogeneous polynomial with the new variable set to 1.
    pub fn down(&self, f: &Poly) -> Poly {
        let mut affine = Poly::with_capacity(self.affine.width(), f.len());
        f.terms().for_each(|(c, m)| affine.push(c.clone(), &self.monomial_down(m)));
        affine
    }
}
