//! Submodules of a free module.

use std::sync::Arc;

use super::{Basis, Failure, Fallible, OrderSpec, Ring, Value};
use crate::algebra::{Domain, FreeModule, Poly};

pub struct Module {
    pub ring: Ring,
    pub rank: usize,
    /// Vectors of `rank` entries, without the ring's relations.
    pub generators: Vec<Vec<Poly>>,
    /// Whether it was given by generators. Otherwise it prints its reduced basis.
    pub written: bool,
    /// The degree of each position, where the function that made the module fixes them.
    pub degrees: Option<Vec<i64>>,
}

impl Module {
    /// A module in the same free module as this one.
    pub fn beside(&self, generators: Vec<Vec<Poly>>) -> Value {
        let (ring, degrees) = (self.ring.clone(), self.degrees.clone());
        Value::Module(Arc::new(Module { ring, rank: self.rank, generators, written: false, degrees }))
    }

    /// The relations of a quotient ring, at each position.
    pub fn relations(&self) -> Vec<Vec<Poly>> {
        let at = |f: &Poly, place| {
            (0..self.rank).map(|i| if i == place { f.clone() } else { self.ring.poly.zero() }).collect()
        };
        self.ring.relations.iter().flat_map(|f| (0..self.rank).map(move |place| at(f, place))).collect()
    }

    /// The free module under `order`, or the ring's.
    pub fn free(&self, order: Option<&OrderSpec>) -> Fallible<FreeModule> {
        let position_order = order.and_then(OrderSpec::position_order).unwrap_or(self.ring.position_order);
        Ok(FreeModule::new(&self.ring.ordered(order)?, self.rank, position_order))
    }

    /// The reduced basis under `order`, or the ring's.
    pub fn reduced(&self, order: Option<&OrderSpec>) -> Fallible<Arc<Basis>> {
        Basis::of_module(self, order)
    }

    /// `gens(M)`: the generators as written, or else the reduced basis.
    pub fn listed(&self) -> Fallible<Vec<Vec<Poly>>> {
        if self.written {
            return Ok(self.generators.clone());
        }
        self.reduced(None)?.values()?.iter().map(|vector| self.ring.polys(vector)).collect()
    }

    pub fn require_rank(&self, length: usize) -> Fallible<()> {
        if length == self.rank {
            return Ok(());
        }
        Err(Failure::math(format!("vectors of different lengths: {length} and {}", self.rank)))
    }

    pub fn contains(&self, vector: &[Poly]) -> Fallible<bool> {
        self.require_rank(vector.len())?;
        Ok(self.reduced(None)?.engine.contains(&self.free(None)?.encode(vector)))
    }

    /// A generator that is not in `other`, if there is one.
    pub fn outside(&self, other: &Module) -> Fallible<Option<&Vec<Poly>>> {
        other.require_rank(self.rank)?;
        let (basis, free) = (other.reduced(None)?, other.free(None)?);
        Ok(self.generators.iter().find(|vector| !basis.engine.contains(&free.encode(vector))))
    }
}
