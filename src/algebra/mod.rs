//! Fields, polynomials and the algorithms on them. Nothing here knows about documents.

pub mod arith;
pub mod commutative;
pub mod discrete;
pub mod fields;
pub mod groebner;
pub mod lifting;
pub mod linalg;
pub mod poly;
pub mod runtime;
pub mod solve;
#[cfg(test)]
pub mod testing;

pub use arith::number::{Integer, Rational};
pub use arith::{Domain, Field};
pub use fields::{Coefficients, FreeModule, Matrix, Poly, PolyRing, Scalar};
pub use poly::{Degree, Grading, Order, PositionOrder, Step};
pub use runtime::{MathError, MathResult, Random};
