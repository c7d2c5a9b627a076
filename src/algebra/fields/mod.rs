//! The fields that documents compute in, and the algorithms that they need or that need to tell them apart.
//!
//! Algorithms are generic over a domain where they can be. Documents compute in [`Coefficients`], which chooses its
//! field at run time. A field of rational functions needs gcds, and gcds need fields, so the two are one layer.

mod coefficients;
mod extension;
pub mod factor;
mod flattening;
mod fractions;
pub mod general;
pub mod matrix;
pub mod resultant;
mod sample;
#[cfg(test)]
mod tests;

pub use coefficients::{Coefficients, Parameters, Scalar};
pub use extension::Extension;
pub use flattening::Flattening;
pub use fractions::{Fraction, Fractions};
pub use sample::Sample;

use crate::algebra::{linalg, poly};

// With no type argument, these are a document's. The layers above this one use the generic types themselves.
pub type Poly<C = Scalar> = poly::Poly<C>;
pub type PolyRing<D = Coefficients> = poly::PolyRing<D>;
pub type FreeModule<D = Coefficients> = poly::FreeModule<D>;
pub type Matrix<T = Poly> = linalg::Matrix<T>;
