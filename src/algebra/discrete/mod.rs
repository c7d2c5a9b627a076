//! Polytopes, sparse systems, toric ideals, integer programmes, splines and codes.

pub mod codes;
mod entry;
pub mod polytope;
pub mod programme;
pub mod sparse;
pub mod splines;
pub mod toric;
