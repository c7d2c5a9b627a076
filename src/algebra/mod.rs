//! Fields, polynomials and the algorithms on them. Nothing here knows about documents.

pub mod budget;
pub mod decompose;
mod error;
pub mod f4;
pub mod factor;
pub mod field;
mod free_module;
pub mod graded;
pub mod groebner;
pub mod hilbert;
pub mod ideal;
pub mod local;
pub mod matrix;
pub mod modular;
pub mod module;
pub mod number;
mod order;
pub mod plane;
pub mod poly;
mod random;
pub mod resultant;
pub mod solve;
pub mod subalgebra;
#[cfg(test)]
pub mod testing;
pub mod univariate;

pub use error::{MathError, MathResult};
pub use field::{Coefficients, Domain, Field, Scalar};
pub use free_module::{FreeModule, PositionOrder};
pub use number::{Integer, Rational};
pub use order::{Order, Step};
pub use poly::{Poly, PolyRing};
pub use random::Random;
