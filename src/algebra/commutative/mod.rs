//! Commutative algebra: ideals, modules, resolutions, decomposition and subalgebras.

pub mod blowup;
pub mod decompose;
pub mod germ;
pub mod graded;
pub mod ideal;
pub mod module;
pub mod presented;
pub mod singularities;
pub mod subalgebra;
mod summands;

pub use summands::separate_variables;
