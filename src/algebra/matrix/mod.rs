//! Dense matrices, and linear algebra over rings and fields.

mod dense;

pub use dense::Matrix;
