//! Gröbner bases of ideals and modules over every field, and the choice of an algorithm.

mod basis;
mod lift;
mod textbook;

use std::sync::Arc;

pub use basis::Basis;
pub use lift::{lift, lift_all};

use super::budget::shared;
use super::{Order, Poly, PolyRing, Step, local};

/// The reduced basis under the ring's order. The generators are sorted in that order.
pub fn basis(ring: &PolyRing, generators: &[Poly]) -> Arc<Basis> {
    let compute = if ring.order().is_global() { textbook::reduced_basis } else { local::standard_basis };
    shared(&(ring, generators), || Basis::new(ring, compute(ring, generators)))
}

/// A basis under whichever order is cheap, for questions whose answer does not depend on it. Under a local or mixed
/// order, which changes the ring, it is [`basis`].
pub fn any_basis(ring: &PolyRing, generators: &[Poly]) -> Arc<Basis> {
    if !ring.order().is_global() {
        return basis(ring, generators);
    }
    basis_under(&ring.with_order(graded_order(ring)), generators)
}

/// The reduced basis under the ring's order, of generators that are sorted in any order.
pub fn basis_under(ring: &PolyRing, generators: &[Poly]) -> Arc<Basis> {
    basis(ring, &generators.iter().map(|f| ring.reorder(f)).collect::<Vec<_>>())
}

/// `grevlex`, with ties between the positions of a module broken last.
pub fn graded_order(ring: &PolyRing) -> Order {
    let all = Vec::from_iter(0..ring.width());
    let (variables, slots) = all.split_at(ring.width() - ring.position_slots());
    Order::new(ring.width(), [Step::grevlex(variables), Step::lex(slots)].concat())
}
