//! The minimal primes.
//!
//! The variety is cut into pieces by the factors of its equations. A piece that no factor splits gives up the components
//! over which some variables are independent (Gianni, Trager and Zacharias, 1988), and the rest of it lies where a
//! leading coefficient vanishes. Every minimal prime not yet found lies in a waiting piece. The largest pieces go
//! first, so a prime is minimal unless it contains one found before it.

use super::generic::Generic;
use super::sought::{Factors, Sought};
use super::splitting;
use super::variety::Variety;
use crate::algebra::arith::OrderBy;
use crate::algebra::runtime::report;
use crate::algebra::{Poly, PolyRing};

struct Search<'a> {
    ring: &'a PolyRing,
    waiting: Vec<(Variety, Sought)>,
    found: Vec<Variety>,
    factors: Factors,
}

/// Those minimal primes of nonzero `generators` that are sought.
pub fn primes(ring: &PolyRing, generators: &[Poly], mut sought: Sought) -> Vec<Variety> {
    let mut search = Search { ring, waiting: Vec::new(), found: Vec::new(), factors: Factors::default() };
    let simplified = |f: &Poly| match &search.factors.vanishing(ring, f, &sought)[..] {
        [factor] => factor.clone(),
        _ => f.clone(),
    };
    let whole = Variety::new(ring, &generators.iter().map(simplified).collect::<Vec<_>>());
    sought.bound_height(ring, generators.len());
    search.push(whole, sought);
    while let Some(next) = (0..search.waiting.len()).max_by_key(|&index| search.waiting[index].0.dimension) {
        report(|| format!("{} primes found, {} pieces left", search.found.len(), search.waiting.len()));
        let (piece, sought) = search.waiting.remove(next);
        search.examine(&piece, sought);
    }
    search.found
}

impl Search<'_> {
    fn push(&mut self, piece: Variety, mut sought: Sought) {
        sought.bound_height(self.ring, piece.basis.len());
        if piece.dimension >= sought.floor && !sought.nonzero.iter().any(|f| piece.basis.contains(f)) {
            self.waiting.push((piece, sought));
        }
    }

    fn branch(&mut self, piece: &Variety, factors: Vec<Poly>, mut sought: Sought) {
        sought.cases(factors).into_iter().for_each(|(factor, sought)| self.push(piece.cut(&[factor]), sought));
    }

    fn examine(&mut self, piece: &Variety, sought: Sought) {
        if self.is_exhausted(piece, &sought) {
            return;
        }
        let split =
            |f: &Poly| Some(self.factors.vanishing(self.ring, f, &sought)).filter(|parts| parts.first() != Some(f));
        let mut splits: Vec<Vec<Poly>> = piece.equations().iter().filter_map(split).collect();
        splits.order_by_key(|factors| (factors.len(), factors.iter().map(Poly::len).sum::<usize>()));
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

    /// Whether it is a linear space, or an irreducible hypersurface in one.
    fn is_plainly_prime(&mut self, piece: &Variety) -> bool {
        let mut curved = piece.equations().iter().filter(|f| f.degree() > Some(1));
        curved.next().is_none_or(|f| curved.next().is_none() && self.factors.is_known_irreducible(self.ring, f))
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
