//! Polytopes, and what is built on them: sparse systems and splines.

use super::arguments::{Cells, Hull, Supports};
use super::{ANY_FIELD, RATIONAL};
use crate::algebra::Domain;
use crate::algebra::discrete::polytope::Polytope;
use crate::algebra::discrete::sparse;
use crate::algebra::discrete::splines::Complex;
use crate::builtins::Returns;
use crate::builtins::prelude::*;
use crate::picture;
use crate::value::{MAX_ENTRIES, Module, Ring, Type, arithmetic, matching, polytope, require_entries};

builtins!(
    /// The polytope that rational points span. A point is a tuple, or on a line a number. `P + Q` is Minkowski's sum,
    /// `k*P` a dilate, and `p in P` tests a point.
    #[example("convex_hull([(0, 0), (2, 0), (1, 0), (0, 1)]) => convex_hull([(0, 0), (0, 1), (2, 0)])")]
    #[export(peer("ConvexHull", RATIONAL).sends("points", Shape::Points))]
    #[elsewhere(&["convexHull", "Polyhedron", "ConvexHullMesh", "polytopeViaPoints"])]
    fn convex_hull(_call: &Call, points: Collection) -> Fallible<Arc<Polytope>> {
        let coordinates = points.0.iter().map(Value::to_point).collect::<Fallible<Vec<_>>>()?;
        let ambient = coordinates.first().map_or(0, Vec::len);
        if let Some(odd) = coordinates.iter().position(|point| point.len() != ambient) {
            let (first, other) = (points.0[0].brief(), points.0[odd].brief());
            return Err(Failure::math(format!("the points have unequal lengths: `{first}` and `{other}`")));
        }
        Ok(Arc::new(Polytope::hull(ambient, coordinates)))
    }

    /// The convex hull of the exponents of `f`, with a coordinate for each of the ring's variables. It is empty for 0.
    #[example("vertices(newton_polytope(x^2 + xy + y^2 + z)) => {(0, 0, 1), (0, 2, 0), (2, 0, 0)}")]
    #[export(peer("NewtonPolytope", ANY_FIELD))]
    #[elsewhere(&["newtonPolytope"])]
    fn newton_polytope(call: &Call, f: Poly) -> Fallible<Arc<Polytope>> {
        Ok(Arc::new(Polytope::newton(call.ring.poly.width(), &f)))
    }

    /// The dimension of the smallest affine space that holds the polytope; -1 if it is empty.
    #[example("dim(newton_polytope(x + y + z)) => 2")]
    #[export(peer("PolytopeDimension", ANY_FIELD))]
    fn dim(_call: &Call, P: Arc<Polytope>) -> Fallible<i64> {
        Ok(P.dimension())
    }

    /// The set of the vertices.
    #[example("vertices(convex_hull([4, 7, 2])) => {2, 7}")]
    #[export(peer("Vertices", RATIONAL))]
    fn vertices(_call: &Call, P: Hull) -> Fallible<Set<Place>> {
        Ok(Set(polytope::vertices(&P.0)?.into_iter().map(Place).collect()))
    }

    /// The set of the polytope's points whose coordinates are integers.
    #[example("lattice_points(convex_hull([(0, 0), (5/2, 0), (0, 1)])) => {(0, 0), (0, 1), (1, 0), (2, 0)}")]
    #[export(peer("LatticePoints", RATIONAL))]
    #[elsewhere(&["latticePoints", "integral_points"])]
    fn lattice_points(_call: &Call, P: Hull) -> Fallible<Set<Place>> {
        let points = P.0.lattice_points(MAX_ENTRIES);
        require_entries(points.as_ref().map_or(usize::MAX, Vec::len));
        let place = |point: Vec<Integer>| Value::point(point.into_iter().map(Rational::from)).map(Place);
        points.into_iter().flatten().map(place).collect::<Fallible<_>>().map(Set)
    }

    /// For a polytope of full dimension, the set of `(v, a)`, where `v` is a facet's primitive inward normal and
    /// `v·p >= -a` on the polytope.
    #[example("facets(convex_hull([(0, 0), (2, 0), (0, 1)])) => {([-1, -2], 2), ([0, 1], 0), ([1, 0], 0)}")]
    #[export(peer("Facets", RATIONAL))]
    #[elsewhere(&["Hrepresentation", "halfspaces"])]
    fn facets(call: &Call, P: Hull) -> Fallible<Set<(Vec<Integer>, Rational)>> {
        if !P.0.is_full_dimensional() {
            let (own, ambient) = (P.0.dimension(), P.0.ambient());
            let why =
                format!("needs a polytope of full dimension, but this has dimension {own} in a space of {ambient}");
            return Err(call.refuse(&why).with_hint("`f_vector` counts the facets of any polytope"));
        }
        Ok(Set(P.0.facets().iter().map(|facet| facet.normal_and_offset()).collect()))
    }

    /// The numbers of faces of each dimension, from the vertices to the facets.
    #[example("f_vector(newton_polytope((1 + x)(1 + y)(1 + z))) => [8, 12, 6]")]
    #[export(peer("FVector", RATIONAL))]
    #[elsewhere(&["fVector"])]
    fn f_vector(_call: &Call, P: Hull) -> Fallible<Vec<Integer>> {
        Ok(P.0.f_vector())
    }

    /// The Euclidean volume in the whole space, so 0 for a flat polytope.
    #[example("volume(newton_polytope(1 + x + y + z)) => 1/6")]
    #[export(peer("Volume", RATIONAL))]
    fn volume(_call: &Call, P: Hull) -> Fallible<Rational> {
        Ok(P.0.volume())
    }

    /// For a polytope whose vertices are lattice points, the polynomial that counts the lattice points of `t*P`.
    #[example("ehrhart_polynomial(convex_hull([(0, 0), (2, 0), (0, 1)]), t) => t^2 + 2t + 1")]
    #[export(peer("Ehrhart", RATIONAL).sends("t", Shape::Symbol("InSymbol")))]
    #[ring(RingRule::Rational)]
    #[elsewhere(&["ehrhart"])]
    fn ehrhart_polynomial(call: &Call, P: Hull, t: Symbol) -> Fallible<ValueOf<Poly>> {
        if let Some(vertex) = P.0.fractional_vertex() {
            let vertex = Value::point(vertex.clone())?.brief();
            return Err(call.refuse(&format!("needs a lattice polytope, but this has the vertex `{vertex}`")));
        }
        call.in_symbol(&t, (0..).zip(P.0.ehrhart_polynomial().into_iter().map(Value::Number))).map(ValueOf::from)
    }

    /// The mixed volume of `n` polytopes in dimension `n`; a polynomial stands for its Newton polytope. It is scaled to
    /// count the solutions with no zero coordinate of a general system with those Newton polytopes.
    #[example("ring R = QQ[x, y]", "mixed_volume([1 + x + y + xy, 1 + 2x + y + 3xy]) => 2")]
    #[export(peer("MixedVolume", RATIONAL))]
    #[elsewhere(&["mixedVolume"])]
    fn mixed_volume(_call: &Call, polytopes: Supports) -> Fallible<Rational> {
        Ok(sparse::mixed_volume(&polytopes.0))
    }

    /// The resultant of `n + 1` polynomials in `n` variables, for the monomials that they have; other variables are
    /// coefficients. It vanishes when they share a root with no zero coordinate, and is defined up to sign.
    #[example("ring R = QQ[x, y, a, b]", "sparse_resultant([xy - a, x - b, y - x], [x, y]) => b^2 - a")]
    #[export(peer("IsSparseResultant", &[Unordered, OnlyRationals, OnlyMacaulay2]).judges(Shape::Poly))]
    #[not_unique]
    #[elsewhere(&["sparseResultant"])]
    fn sparse_resultant(call: &Call, polynomials: Vec<Poly>, variables: Variables) -> Fallible<Poly> {
        call.require_no_quotient()?;
        let resultant = sparse::sparse_resultant(&call.ring.poly, &polynomials, &variables.0)?;
        let own = call.ring.element(resultant.clone());
        call.defined_by(move |recorded| {
            if matching::equal(&own, recorded)? || matching::equal(&arithmetic::negate(&own)?, recorded)? {
                return Ok(());
            }
            Err(Failure::stale("it is neither the resultant nor its negative"))
        });
        Ok(resultant)
    }

    /// The module of the piecewise polynomials, one on each cell, that have `r` continuous derivatives across each
    /// shared facet. The cells have full dimension and meet face to face; the ring's variables are the coordinates.
    #[example(
        "ring R = QQ[x]",
        "splines([convex_hull([0, 1]), convex_hull([1, 3])], 1) => module([1, 1], [0, (x - 1)^2])"
    )]
    #[export(peer("Splines", &[Unordered, OnlyRationals, OnlyMacaulay2]))]
    #[ring(RingRule::Current)]
    #[elsewhere(&["splineModule"])]
    fn splines(call: &Call, cells: Cells, r: usize) -> Fallible<Arc<Module>> {
        call.require_no_quotient()?;
        if !call.ring.poly.characteristic().is_zero() {
            return Err(call.refuse("needs a ring of characteristic 0"));
        }
        let complex = complex(call, &cells, call.ring.poly.width())?;
        Ok(Module::computed(&call.ring, complex.splines(&call.ring.poly, r)))
    }

    /// The dimension of the space of those `splines` whose pieces have degree at most `k`.
    #[example("spline_dimension([convex_hull([0, 1]), convex_hull([1, 3])], 2, 3) => 5")]
    #[export(peer("SplineDimension", RATIONAL))]
    fn spline_dimension(call: &Call, cells: Cells, r: usize, k: Integer) -> Fallible<Integer> {
        let dimension = cells.0.first().map_or(0, |cell| cell.ambient());
        Ok(complex(call, &cells, dimension)?.spline_dimension(r, &k)?)
    }
);

/// A point with plain coordinates.
struct Place(Value);

impl Output for Place {
    fn returns() -> Returns {
        Returns::Type(Type::Any, "point".to_owned())
    }

    fn into_value(self, _: &Ring) -> Fallible<Value> {
        Ok(self.0)
    }
}

/// The complex of the cells, which are drawn if they lie in the plane.
fn complex(call: &Call, Cells(cells): &Cells, dimension: usize) -> Fallible<Complex> {
    if cells.is_empty() {
        return Err(call.refuse("needs at least one cell"));
    }
    let cells: Vec<&Polytope> = cells.iter().map(|cell| &**cell).collect();
    let complex = Complex::new(dimension, &cells)?;
    call.note(|notes| notes.picture = picture::cells(&cells));
    Ok(complex)
}
