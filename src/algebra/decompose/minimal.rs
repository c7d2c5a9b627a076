//! The minimal primes.
//!
//! The variety is cut into pieces by the factors of its equations. A piece that no factor splits gives up the components
//! over which some variables are independent (Gianni, Trager and Zacharias, 1988), and the rest of it lies where a
//! leading coefficient vanishes. Every minimal prime not yet found lies in a waiting piece. The largest pieces go
//! first, so a prime is minimal unless it contains one found before it.

use rustc_hash::FxHashMap;

use super::generic::Generic;
use super::splitting;
use super::variety::Variety;
use crate::algebra::budget::{attempt, report};
use crate::algebra::{Poly, PolyRing, factor};

/// The work that factoring an equation may take, for each of its terms and at least. It is only a short cut.
const FACTORING_WORK: (u64, u64) = (20_000, 2_000_000);

/// What is known of the components that are sought in a piece.
#[derive(Clone)]
struct Sought {
    /// Irreducible polynomials that vanish on none of them.
    nonzero: Vec<Poly>,
    /// None has a smaller dimension.
    floor: i64,
}

struct Search<'a> {
    ring: &'a PolyRing,
    waiting: Vec<(Variety, Sought)>,
    found: Vec<Variety>,
    /// The distinct factors of each equation met so far, if they came cheaply.
    factors: FxHashMap<Poly, Option<Vec<Poly>>>,
}

/// The minimal primes whose dimension is at least `floor`.
pub fn primes(ring: &PolyRing, generators: &[Poly], floor: i64) -> Vec<Variety> {
    let mut search = Search { ring, waiting: Vec::new(), found: Vec::new(), factors: FxHashMap::default() };
    search.add(generators.iter().map(|f| ring.monic(f)).collect(), Sought { nonzero: Vec::new(), floor });
    while let Some(next) = (0..search.waiting.len()).max_by_key(|&index| search.waiting[index].0.dimension) {
        report(|| format!("{} primes found, {} pieces left", search.found.len(), search.waiting.len()));
        let (piece, sought) = search.waiting.remove(next);
        search.examine(&piece, sought);
    }
    search.found
}

impl Search<'_> {
    /// Adds a piece with these equations, split by their factors if they are given for the first time.
    fn add(&mut self, mut equations: Vec<Poly>, mut sought: Sought) {
        // Krull: no minimal prime has a greater height than the number of equations.
        sought.floor = sought.floor.max(self.ring.width() as i64 - equations.len() as i64);
        for index in 0..equations.len() {
            if let Some([factor]) = self.split(&equations[index], &sought).as_deref() {
                equations[index] = factor.clone();
            }
        }
        self.push(Variety::new(self.ring, &equations), sought);
    }

    fn push(&mut self, piece: Variety, mut sought: Sought) {
        sought.floor = sought.floor.max(self.ring.width() as i64 - piece.basis.len() as i64);
        if piece.dimension >= sought.floor && !sought.nonzero.iter().any(|f| piece.basis.contains(f)) {
            self.waiting.push((piece, sought));
        }
    }

    /// The factors of a monic `f` that may vanish, unless that is `f` itself or they are hard to find.
    fn split(&mut self, f: &Poly, sought: &Sought) -> Option<Vec<Poly>> {
        if !self.factors.contains_key(f) {
            let allowance = FACTORING_WORK.0 * f.len() as u64 + FACTORING_WORK.1;
            let factors = attempt(allowance, || factor::factor(self.ring, f).factors);
            self.factors.insert(f.clone(), factors.map(|factors| factors.into_iter().map(|(g, _)| g).collect()));
        }
        let factors = self.factors[f].as_ref().filter(|factors| factors.first() != Some(f))?;
        Some(factors.iter().filter(|g| !sought.nonzero.contains(g)).cloned().collect())
    }

    /// Adds the pieces on which each of `factors` in turn is the first to vanish.
    fn branch(&mut self, piece: &Variety, factors: Vec<Poly>, mut sought: Sought) {
        for factor in factors {
            if !sought.nonzero.contains(&factor) {
                self.push(piece.cut(std::slice::from_ref(&factor)), sought.clone());
                sought.nonzero.push(factor);
            }
        }
    }

    fn examine(&mut self, piece: &Variety, sought: Sought) {
        if self.is_exhausted(piece, &sought) {
            return;
        }
        let mut splits: Vec<Vec<Poly>> = piece.equations().iter().filter_map(|f| self.split(f, &sought)).collect();
        splits.sort_by_key(|factors| (factors.len(), factors.iter().map(Poly::len).sum::<usize>()));
        let forced: Vec<Poly> = splits.iter().take_while(|factors| factors.len() == 1).flatten().cloned().collect();
        if !forced.is_empty() {
            self.push(piece.cut(&forced), sought);
        } else if let Some(factors) = splits.into_iter().next() {
            self.branch(piece, factors, sought);
        } else if self.is_plainly_prime(piece) {
            self.found.push(piece.clone());
        } else {
            self.take_top(piece, sought);
        }
    }

    /// Whether the primes found so far leave nothing to be sought in the piece.
    fn is_exhausted(&self, piece: &Variety, sought: &Sought) -> bool {
        let within = self.found.iter().filter(|prime| prime.dimension == piece.dimension && prime.lies_in(piece));
        self.found.iter().any(|prime| piece.lies_in(prime))
            || (piece.dimension == sought.floor && piece.excess_over(within).is_zero())
    }

    /// Whether it is a linear space, or an irreducible hypersurface in one. No equation splits.
    fn is_plainly_prime(&self, piece: &Variety) -> bool {
        let mut curved = piece.equations().iter().filter(|f| f.degree() > Some(1));
        curved.next().is_none_or(|f| self.factors[f].is_some() && curved.next().is_none())
    }

    fn take_top(&mut self, piece: &Variety, sought: Sought) {
        let generic = Generic::over_independent_set(piece);
        for prime in splitting::primes(generic.clone()) {
            let is_sought = !sought.nonzero.iter().any(|f| prime.contains(f));
            let is_known = |known: &Variety| known.equations().iter().all(|f| prime.contains(f));
            if is_sought && !self.found.iter().any(is_known) {
                self.found.push(prime.contraction());
            }
        }
        if piece.dimension > 0 && !self.is_exhausted(piece, &sought) {
            self.branch(piece, generic.leading_factors(), sought);
        }
    }
}
