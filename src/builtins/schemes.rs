//! Projective geometry, and the geometry of an ideal: its singularities, its powers and its blow-up.

use super::module_arguments::{Measured, with_degrees};
use super::prelude::*;
use super::presented::built;
use crate::algebra::commutative::decompose::Decomposer;
use crate::algebra::commutative::module::Submodule;
use crate::algebra::commutative::presented::{self, Comparison, Presented};
use crate::algebra::commutative::{blowup, singularities};
use crate::algebra::poly::monomial;
use crate::value::{PresentedModule, Ring, names};

const PROJECTIVE: &[Trait] = &[Unordered, OnlyUnweighted, AlsoQuotient, OnlyMacaulay2];
const SCHEMES: &[Trait] = &[Unordered, OnlyUnweighted, OnlyMacaulay2];

builtins!(
    /// The dimension of `H^i` of the sheaf of `M(d)` on projective space.
    #[example("[cohomology(i, free_module(1), -4) for i in 0..2] => [0, 0, 3]")]
    #[export(peer("Cohomology", PROJECTIVE))]
    #[elsewhere(&["sheafCoh"])]
    fn cohomology(call: &Call, i: usize, M: ValueOf<Presented>, d: ValueOf<Integer>) -> Fallible<Integer> {
        Ok(with_degrees(call, &*call.ring.presented(&M)?, 1).cohomology(i, twist(call, &d)?)?)
    }

    /// The dimension in degree `d` of the local cohomology `H^i_m(M)`, at the ideal of the variables.
    #[example("ring R = QQ[x, y]", "[local_cohomology(0, R/<x^2, xy>, d) for d in 0..2] => [0, 1, 0]")]
    #[export(peer("LocalCohomology", PROJECTIVE))]
    fn local_cohomology(call: &Call, i: usize, M: ValueOf<Presented>, d: ValueOf<Integer>) -> Fallible<Integer> {
        Ok(with_degrees(call, &*call.ring.presented(&M)?, 1).local_cohomology(i, twist(call, &d)?)?)
    }

    /// A module for the cotangent sheaf of the projective scheme of a homogeneous ideal. A recorded result may be any
    /// module with that sheaf.
    #[example("[cohomology(i, cotangent(<x^4 + y^4 + z^4>), 0) for i in 0..1] => [3, 1]")]
    #[export(peer("Cotangent", SCHEMES))]
    #[not_unique]
    #[elsewhere(&["cotangentSheaf"])]
    fn cotangent(call: &Call, I: Arc<Ideal>) -> Fallible<Arc<PresentedModule>> {
        let (ring, module) = (call.ring.clone(), presented::cotangent(&span(&I))?);
        let answer = built(call, module.clone());
        call.defined_by(move |recorded| match module.compare_sheaves(&ring.presented(recorded)?.module())? {
            Comparison::Isomorphic => Ok(()),
            Comparison::Different(invariant) => Err(Failure::stale(format!(
                "its sheaf is another: in high degrees the modules have different {invariant}"
            ))),
        });
        Ok(answer)
    }

    /// `Ext^codim(R/I, R(-n))` for a homogeneous ideal in `n` variables.
    #[example("ring R = QQ[x, y, z]", "canonical_module(<x^4 + y^4 + z^4>) => twist(R/<x^4 + y^4 + z^4>, 1)")]
    #[export(peer("CanonicalModule", SCHEMES))]
    fn canonical_module(call: &Call, I: Arc<Ideal>) -> Fallible<Arc<PresentedModule>> {
        Ok(built(call, presented::canonical_module(&span(&I))?))
    }

    /// The arithmetic genus `(-1)^dim * (χ - 1)` of the projective scheme of a homogeneous ideal.
    #[example("genus(<x^4 + y^4 + z^4>) => 3")]
    #[export(peer("Genus", PROJECTIVE))]
    fn genus(_call: &Call, I: Arc<Ideal>) -> Fallible<Integer> {
        Ok(presented::genus(&span(&I))?)
    }

    /// Whether the affine scheme is smooth, or with `projective = true` that of a homogeneous ideal in projective space.
    /// It may be empty, or have components of different dimensions.
    #[example("is_smooth(<xy - z^2>) => false", "is_smooth(<xy - z^2>, projective = true) => true")]
    #[export(peer("IsSmooth", &[Unordered, OnlyPerfect, OnlyMacaulay2]).sends("projective", Shape::Truth).implies(Implied::False))]
    #[elsewhere(&["isSmooth"])]
    fn is_smooth(_call: &Call, I: Arc<Ideal>, projective: Named<bool>) -> Fallible<bool> {
        Ok(singularities::is_smooth(&span(&I), projective.0.unwrap_or(false))?)
    }

    /// Whether the graded or local quotient `R/I`, or a presented module, has its dimension as its depth.
    #[example("is_cohen_macaulay(<xy, xz, yz>) => true", "is_cohen_macaulay(<xy, xz>) => false")]
    #[export(peer("IsCohenMacaulay", MODULES).sends("I", Shape::Graded))]
    #[elsewhere(&["isCM"])]
    fn is_cohen_macaulay(_call: &Call, I: Measured) -> Fallible<bool> {
        Ok(singularities::is_cohen_macaulay(&I.relations())?)
    }

    /// Whether the graded or local ring `R/I` is Gorenstein.
    #[example("is_gorenstein(<x^2, y^3>) => true", "is_gorenstein(<xy, xz, yz>) => false")]
    #[export(peer("IsGorenstein", MODULES))]
    #[elsewhere(&["isGorenstein"])]
    fn is_gorenstein(_call: &Call, I: Arc<Ideal>) -> Fallible<bool> {
        Ok(singularities::is_gorenstein(&span(&I))?)
    }

    /// The intersection of the components of `I^n` at the minimal primes of `I`.
    #[example("symbolic_power(<xy, xz, yz>, 2) => <xyz, x^2y^2, x^2z^2, y^2z^2>")]
    #[export(peer("SymbolicPower", &[Unordered, OnlyPerfect, OnlyMacaulay2]))]
    #[elsewhere(&["symbolicPower"])]
    fn symbolic_power(call: &Call, I: Arc<Ideal>, n: usize) -> Fallible<Arc<Ideal>> {
        Ok(Ideal::computed(&call.ring, blowup::symbolic_power(&span(&I), monomial::exponent(n as u64).into())))
    }

    /// The ideal of the sums of a point of `I` and a point of `J`: what `I(u) + J(x - u)` leaves when `u` is eliminated.
    /// The join of a projective variety with itself is its secant variety.
    #[example("join(<y, z>, <x, z>) => <z>")]
    #[export(peer("Join", &[Unordered, OnlyMacaulay2]))]
    fn join(call: &Call, I: Arc<Ideal>, J: Arc<Ideal>) -> Fallible<Arc<Ideal>> {
        let ring = &call.ring;
        let [first, second] = [I, J].map(|ideal| match ring.is_local() {
            true => Decomposer::new(&ring.poly, &ideal.with_relations()).contraction(),
            false => ideal.with_relations().into_owned(),
        });
        Ok(Ideal::computed(ring, blowup::join(&ring.poly, &first, &second)))
    }

    /// The dimension of the Rees algebra's fibre over the origin.
    #[example("analytic_spread(<x, y>^3) => 2")]
    #[export(peer("AnalyticSpread", &[Unordered, OnlyMacaulay2]))]
    #[elsewhere(&["analyticSpread"])]
    fn analytic_spread(_call: &Call, I: Arc<Ideal>) -> Fallible<i64> {
        Ok(blowup::analytic_spread(&span(&I)))
    }

    /// The equations of the Rees algebra. `S` has the variables of the ideal's ring, and then one for each of `gens(I)`.
    #[example("ring R = QQ[x, y]", "ideal I = <x, y>", "ring S = QQ[x, y, u, v]", "rees_ideal(I, S) => <xv - yu>")]
    #[export(Unrolled)]
    #[ring(RingRule::Of(1))]
    #[elsewhere(&["reesIdeal", "ReesAlgebra"])]
    fn rees_ideal(call: &Call, I: Arc<Ideal>, S: Ring) -> Fallible<Arc<Ideal>> {
        rees_ideal(call, &I.listed()?, &S)
    }
);

pub(super) fn span(ideal: &Ideal) -> Submodule {
    Submodule::ideal(&ideal.ring.poly, &ideal.ring.relations, &ideal.generators)
}

fn twist(call: &Call, degree: &Value) -> Fallible<i128> {
    presented::require_standard(&call.ring.poly)?;
    call.ring.degree(degree).map(|degree| degree[0])
}

fn rees_ideal(call: &Call, generators: &[Poly], target: &Ring) -> Fallible<Arc<Ideal>> {
    let ring = &call.ring;
    let is_kept = |(own, other): (&String, &String)| names::canonical(own) == names::canonical(other);
    let has_variables = target.variables.len() == ring.variables.len() + generators.len()
        && ring.variables.iter().zip(&target.variables).all(is_kept);
    if !has_variables || target.field() != ring.field() {
        let wanted = format!("the field and the variables of `{}`, and then {} more", ring.name, generators.len());
        return Err(call.refuse(&format!("needs `{}` to have {wanted}, one for each generator", target.name)));
    }
    if ring.is_local() && !target.is_local() {
        return Err(
            call.refuse(&format!("of an ideal in a localised ring needs `{}` to be localised too", target.name))
        );
    }
    let kernel = blowup::rees_ideal(&ring.poly, &ring.relations, generators);
    if let Some(relation) = target.relations.iter().find(|f| !kernel.contains(f)) {
        let relation = target.brief(relation);
        return Err(
            call.refuse(&format!("needs the relation `{relation}` of `{}` to hold in the Rees algebra", target.name))
        );
    }
    Ok(Ideal::of_polynomial_ring(target, Arc::new(kernel)))
}
