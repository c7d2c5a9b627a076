//! What a search knows about the components that it seeks, and how that trims the factors of an equation.

use rustc_hash::FxHashMap;

use crate::algebra::fields::factor;
use crate::algebra::runtime::attempt;
use crate::algebra::{Poly, PolyRing};

/// The work that factoring an equation may take, for each of its terms and at least. It is only a short cut.
const FACTORING_WORK: (u64, u64) = (20_000, 2_000_000);

#[derive(Clone)]
pub struct Sought {
    /// Monic polynomials that vanish on none of the components.
    pub nonzero: Vec<Poly>,
    /// None has a smaller dimension.
    pub floor: i64,
}

impl Sought {
    pub fn of_dimension(floor: i64) -> Sought {
        Sought { nonzero: Vec::new(), floor }
    }

    /// Takes in that the components are minimal over so many equations, which bounds their height (Krull).
    pub fn bound_height(&mut self, ring: &PolyRing, equations: usize) {
        self.floor = self.floor.max(ring.width() as i64 - equations as i64);
    }

    /// The cases in which each of `factors` in turn is the first to vanish. Afterwards none of them does.
    pub fn cases(&mut self, factors: Vec<Poly>) -> Vec<(Poly, Sought)> {
        let mut cases = Vec::new();
        for factor in factors {
            if !self.nonzero.contains(&factor) {
                cases.push((factor.clone(), self.clone()));
                self.nonzero.push(factor);
            }
        }
        cases
    }
}

/// The distinct factors of each monic polynomial met so far, if they came cheaply.
#[derive(Default)]
pub struct Factors(FxHashMap<Poly, Option<Vec<Poly>>>);

impl Factors {
    fn known(&mut self, ring: &PolyRing, f: &Poly) -> Option<&[Poly]> {
        if !self.0.contains_key(f) {
            let allowance = FACTORING_WORK.0 * f.len() as u64 + FACTORING_WORK.1;
            let found = attempt(allowance, || factor::factor(ring, f).factors);
            let found: Option<Vec<Poly>> = found.map(|factors| factors.into_iter().map(|(g, _)| g).collect());
            self.0.extend(found.iter().flatten().map(|g| (g.clone(), Some(vec![g.clone()]))));
            self.0.insert(f.clone(), found);
        }
        self.0[f].as_deref()
    }

    /// Monic polynomials that together vanish where a nonzero `f` does, leaving out those that are known not to.
    pub fn vanishing(&mut self, ring: &PolyRing, f: &Poly, sought: &Sought) -> Vec<Poly> {
        let f = ring.monic(f);
        let factors = self.known(ring, &f).unwrap_or(std::slice::from_ref(&f));
        factors.iter().filter(|g| !sought.nonzero.contains(g)).cloned().collect()
    }

    pub fn is_known_irreducible(&mut self, ring: &PolyRing, f: &Poly) -> bool {
        self.known(ring, f) == Some(std::slice::from_ref(f))
    }
}
