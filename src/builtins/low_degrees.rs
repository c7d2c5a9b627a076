//! A homogeneous ideal in low degrees, where its whole basis may be out of reach.

use super::graded::weight;
use super::prelude::*;
use super::schemes::span;
use crate::algebra::Degree;
use crate::algebra::commutative::graded;

builtins!(
    /// The elements of a homogeneous ideal's reduced basis up to a degree, smallest first. No higher one is computed.
    #[example("groebner(<x^2 - yz, xy - z^2>, degree = 2) => [xy - z^2, x^2 - yz]")]
    #[export(peer("GroebnerUpTo", &[OnlyMacaulay2]).sends("degree", Shape::Integer))]
    fn groebner(
        call: &Call,
        I: Arc<Ideal>,
        order: Option<Arc<OrderSpec>>,
        degree: Keyword<Integer>,
    ) -> Fallible<Vec<Poly>> {
        let ring = &call.ring;
        let elements = graded::basis_up_to(&ring.ordered(order.as_deref())?, &span(&I), weight(ring, &degree.0)?)?;
        Ok(elements.iter().map(|f| ring.poly.reorder(f)).collect())
    }

    /// A basis of a homogeneous ideal in degree `d`, in reduced echelon form, largest first.
    #[example("graded_piece(<x + y, y + z>, 1) => [x - z, y + z]")]
    #[export(peer("GradedPiece", &[OnlyMacaulay2]))]
    fn graded_piece(_call: &Call, I: Arc<Ideal>, d: Degree) -> Fallible<Vec<Poly>> {
        Ok(graded::graded_piece(&span(&I), &d)?)
    }
);
