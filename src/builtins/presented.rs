//! Building presented modules, and asking about them.

use super::local::judged;
use super::module_arguments::{Itself, with_degrees};
use super::prelude::*;
use crate::algebra::Degree;
use crate::algebra::commutative::module::{self, Submodule};
use crate::algebra::commutative::presented::Presented;
use crate::value::{PresentedModule, require_entries, require_same_length};

type Built = Arc<PresentedModule>;

builtins!(
    /// The presented module `R^m/image(A)`. Its generators have the given `degrees`, or else those of `image(A)`. Where
    /// a submodule is wanted, it stands for `image(A)`.
    #[example(
        "annihilator(coker(matrix([[x, 0], [0, y]]))) => <xy>",
        "degrees(coker(matrix([[x], [y^2]]), degrees = [3, 2])) => [2, 3]"
    )]
    #[export(Unrolled)]
    #[elsewhere(&["cokernel"])]
    fn coker(call: &Call, A: Columns, degrees: Named<Vec<Degree>>) -> Fallible<Arc<PresentedModule>> {
        PresentedModule::cokernel(&call.ring, A.0, degrees.0)
    }

    /// The free module with `n` generators of degree 0.
    #[example("free_module(1) => coker(matrix([[0]]))")]
    #[export(Given)]
    #[elsewhere(&["freemodule"])]
    fn free_module(call: &Call, n: usize) -> Fallible<Built> {
        Ok(free_module(call, vec![call.ring.poly.multigrading().zero(); require_entries(n)]))
    }

    /// The free module whose generators have these degrees.
    #[example("hilbert_function(free_module([0, 1]), 1) => 4")]
    #[export(Given)]
    fn free_module(call: &Call, degrees: Vec<Degree>) -> Fallible<Built> {
        Ok(free_module(call, degrees))
    }

    /// An ideal or a submodule `M` as a module in its own right, or else `(M + N)/N`.
    #[example("subquotient(<x>) => free_module([1])", "subquotient(<x>, <y>) => coker(matrix([[y]]), degrees = [1])")]
    #[export(Unrolled)]
    #[elsewhere(&["modulo"])]
    fn subquotient(call: &Call, M: Itself, N: Option<Itself>) -> Fallible<Built> {
        let inner = N.map_or_else(|| M.0.zero(), |N| N.0);
        require_same_length(M.0.rank(), inner.rank())?;
        Ok(built(call, Presented::subquotient(&M.0, &inner)))
    }

    /// `M(k)`, whose piece of degree `d` is that of `M` of degree `k + d`.
    #[example("degrees(twist(free_module([0, 1]), 3)) => [-3, -2]")]
    #[export(peer("Twist", GRADED_MODULES).sends("k", Shape::Degree))]
    fn twist(call: &Call, M: Presented, k: Degree) -> Fallible<Built> {
        Ok(built(call, M.twisted(&k)?))
    }

    /// The direct sum.
    #[example("direct_sum(free_module([1]), free_module([0, 2])) => free_module([0, 1, 2])")]
    #[export(peer("DirectSum", GRADED_MODULES).sends("more", Shape::PresentedList))]
    #[elsewhere(&["directSum", "dsum"])]
    fn direct_sum(call: &Call, M: Presented, more: Rest<Presented>) -> Fallible<Built> {
        Ok(built(call, M.direct_sum(&Vec::from_iter(&more.0))))
    }

    /// The tensor product over the ring.
    #[example("ring R = QQ[x, y]", "tensor(R/<x>, R/<y>) => R/<x, y>")]
    #[export(peer("Tensor", GRADED_MODULES))]
    fn tensor(call: &Call, M: Presented, N: Presented) -> Fallible<Built> {
        Ok(built(call, M.tensor(&N)))
    }

    /// The module of homomorphisms from `M` to `N`.
    #[example("ring R = QQ[x, y]", "hom(R/<x>, R/<x^2>) => twist(R/<x>, -1)")]
    #[export(peer("Hom", GRADED_MODULES))]
    #[elsewhere(&["Hom"])]
    fn hom(call: &Call, M: Presented, N: Presented) -> Fallible<Built> {
        Ok(built(call, M.ext(0, &N)))
    }

    /// `Ext^i(M, N)` over the ring.
    #[example("ring R = QQ[x, y]", "ext(2, R/<x, y>, free_module(1)) => twist(R/<x, y>, 2)")]
    #[export(peer("Ext", GRADED_MODULES))]
    #[elsewhere(&["Ext"])]
    fn ext(call: &Call, i: usize, M: Presented, N: Presented) -> Fallible<Built> {
        Ok(built(call, M.ext(i, &N)))
    }

    /// `Tor_i(M, N)` over the ring.
    #[example("ring R = QQ[x, y]", "degrees(tor(1, R/<x, y>, R/<x, y>)) => [1, 1]")]
    #[export(peer("Tor", GRADED_MODULES))]
    #[elsewhere(&["Tor"])]
    fn tor(call: &Call, i: usize, M: Presented, N: Presented) -> Fallible<Built> {
        Ok(built(call, M.tor(i, &N)))
    }

    /// The `k`-th exterior power of a module.
    #[example("exterior_power(free_module([0, 1, 3]), 2) => free_module([1, 3, 4])")]
    #[export(peer("ExteriorPowerOfModule", GRADED_MODULES))]
    fn exterior_power(call: &Call, M: Presented, k: usize) -> Fallible<Built> {
        Ok(built(call, M.exterior_power(k)))
    }

    /// The `k`-th symmetric power.
    #[example("symmetric_power(free_module([0, 1]), 2) => free_module([0, 1, 2])")]
    #[export(peer("SymmetricPowerOfModule", GRADED_MODULES))]
    #[elsewhere(&["symmetricPower"])]
    fn symmetric_power(call: &Call, M: Presented, k: usize) -> Fallible<Built> {
        Ok(built(call, M.symmetric_power(k)))
    }

    /// The same module without spare generators. When it is graded or local they are the fewest, and come in the order of
    /// `degrees`.
    #[example("presentation(prune(coker(matrix([[1, 0], [0, x]])))) => [[x]]")]
    #[export(peer("Prune", GRADED_MODULES))]
    #[elsewhere(&["minimalPresentation"])]
    fn prune(call: &Call, M: Presented) -> Fallible<Built> {
        Ok(built(call, M.pruned()))
    }

    /// `kernel(di)/image(d(i + 1))` for a complex `[d1, d2, …]`, with zero maps at both ends. It is graded so that the
    /// target of `d1` has degree 0 and the maps keep degrees.
    #[example("degrees(homology(koszul([x^2, xy]), 1)) => [3]")]
    #[export(peer("Homology", MODULES).sends("C", Shape::Matrices).implies(Implied::Relations))]
    #[elsewhere(&["HH"])]
    fn homology(call: &Call, C: List, i: usize) -> Fallible<Built> {
        let ring = &call.ring;
        let map = |map: &Value| Ok(Submodule::image(&ring.poly, &ring.relations, &*ring.to_matrix(map)?));
        let maps: Vec<Submodule> = C.0.iter().map(map).collect::<Fallible<_>>()?;
        if maps.is_empty() {
            return Err(call.refuse("needs at least one map, since an empty list does not say which module it ends in"));
        }
        if i > maps.len() {
            return Err(call.refuse(&format!("has levels 0 to {} here, and no level {i}", maps.len())));
        }
        Ok(built(call, Presented::homology(&maps, i)?))
    }

    /// The degrees of minimal generators of a graded module, ascending.
    #[example("degrees(subquotient(<x^3, xy, x^2y>)) => [2, 3]")]
    #[export(peer("Degrees", GRADED_MODULES))]
    fn degrees(call: &Call, M: ValueOf<Presented>) -> Fallible<Vec<Degree>> {
        Ok(with_degrees(call, &*call.ring.presented(&M)?, 0).degrees()?)
    }

    /// The rank of a module over a domain: its dimension over the field of fractions.
    #[example("rank(coker(matrix([[x], [y]]))) => 1")]
    #[export(peer("RankOfModule", MODULES))]
    fn rank(_call: &Call, M: Presented) -> Fallible<Integer> {
        Ok(M.rank()?)
    }

    /// Whether the module is projective, that is, locally free.
    #[example("is_projective(coker(matrix([[x], [1 - xy]]))) => true", "is_projective(subquotient(<x, y>)) => false")]
    #[export(peer("IsProjective", MODULES))]
    fn is_projective(_call: &Call, M: Presented) -> Fallible<bool> {
        Ok(M.is_projective())
    }

    /// The associated primes of a presented module, or of the quotient by a submodule.
    #[example("associated_primes(coker(matrix([[x^2], [xy]]))) => {<0>, <x>}")]
    #[export(peer("ArePrimesOfModule", &[Unordered, AlsoQuotient, OnlyPerfect, OnlyMacaulay2]).judges(Shape::Ideals))]
    fn associated_primes(call: &Call, M: Either<Built, Spanned>) -> Fallible<Set<Arc<Ideal>>> {
        let module = match M {
            Either::First(module) => module.module(),
            Either::Second(submodule) => Presented::cokernel(&submodule.0.span),
        };
        Ok(Set(module.associated_primes().into_iter().map(|prime| Ideal::computed(&call.ring, prime)).collect()))
    }

    /// Whether each polynomial is no zero divisor on `M` modulo those before it, and `M/FM` is not zero.
    #[example("is_regular_sequence([x, y], subquotient(<x, y>)) => false")]
    #[export(peer("IsRegularOnModule", MODULES))]
    fn is_regular_sequence(_call: &Call, F: Vec<Poly>, M: Presented) -> Fallible<bool> {
        Ok(M.has_regular_sequence(&F))
    }

    /// A matrix whose cokernel is the module: for `coker(A)`, it is `A`.
    #[example("presentation(coker(matrix([[x]]))) => [[x]]")]
    #[export(peer("PresentsModule", MODULES).sends("M", Shape::Presented).judges(Shape::Matrix))]
    #[not_unique]
    fn presentation(call: &Call, M: Built) -> Fallible<Columns> {
        let (ring, relations) = (call.ring.clone(), relations(&M));
        let answer = Columns(relations.clone());
        call.defined_by(move |recorded| judged(relations.verify_presentation(&*ring.to_matrix(recorded)?)));
        Ok(answer)
    }

    /// As few generators as possible of a graded or local module, as vectors with an entry for each row of its
    /// `presentation`.
    #[example("minimal_generators(coker(matrix([[1, 0], [0, x]]))) => [[0, 1]]")]
    #[export(Skipped("the peers number the generators of a module in their own ways"))]
    #[not_unique]
    fn minimal_generators(call: &Call, M: Built) -> Fallible<ValueOf<Vec<Vector>>> {
        let (ring, relations, minimal) = (call.ring.clone(), relations(&M), M.module().minimal_generators()?);
        let answer = ring.vector_list(&minimal)?.into();
        call.defined_by(move |recorded| {
            let read = |item: &Value| if item.is_scalar() { Ok(vec![ring.poly(item)?]) } else { ring.polys(item) };
            let vectors = recorded.items()?.iter().map(read).collect::<Fallible<Vec<_>>>()?;
            judged(relations.verify_quotient_generators(minimal.columns().len(), &vectors))
        });
        Ok(answer)
    }

    /// The annihilator of a presented module.
    #[example("annihilator(subquotient(<x>, <xy>)) => <y>")]
    #[export(peer("Annihilator", INVARIANT))]
    fn annihilator(call: &Call, M: Invariant) -> Fallible<Arc<Ideal>> {
        Ok(Ideal::computed(&call.ring, relations(&M.0).annihilator()))
    }

    /// The Fitting ideal of a presented module.
    #[example("fitting_ideal(subquotient(<x, y>), 1) => <x, y>")]
    #[export(peer("FittingIdeal", EVERYWHERE))]
    fn fitting_ideal(call: &Call, M: Built, i: Integer) -> Fallible<Arc<Ideal>> {
        let minors = natural(&i).map(|i| module::fitting_ideal(&call.ring.poly, &relations(&M).matrix(), i));
        Ok(Ideal::computed(&call.ring, minors.unwrap_or_default()))
    }

    /// The Krull dimension of a presented module; -1 if it is zero.
    #[example("dim(subquotient(<x>, <xy>)) => 2")]
    #[export(peer("Dim", INVARIANT))]
    fn dim(_call: &Call, M: Invariant) -> Fallible<i64> {
        Ok(dimension(&M.0))
    }

    /// The number of variables less `dim(M)`, in a quotient ring too.
    #[example("codim(subquotient(<x>, <xy>)) => 1")]
    #[export(peer("Codim", INVARIANT))]
    fn codim(call: &Call, M: Invariant) -> Fallible<i64> {
        Ok(call.ring.poly.width() as i64 - dimension(&M.0))
    }

    /// The degree of a presented module, which is its dimension over the field when that is finite.
    #[example("degree(subquotient(<x, y, z>, <x, y, z>^2)) => 3")]
    #[export(peer("DegreeOfIdeal", &[TotalDegree, OnlyUnweighted, AlsoQuotient]))]
    fn degree(_call: &Call, M: Invariant) -> Fallible<Integer> {
        Ok(M.0.written().map_or_else(|| M.0.module().degree(), Submodule::degree))
    }

    /// Whether a presented module is graded.
    #[example("is_homogeneous(subquotient(<x, y^2>)) => true", "is_homogeneous(coker(matrix([[x + 1]]))) => false")]
    #[export(Skipped("the peers want the degrees of the positions to be given"))]
    fn is_homogeneous(_call: &Call, M: Invariant) -> Fallible<bool> {
        Ok(M.0.module().is_graded())
    }
);

/// A presented module, for a function whose form for the ideal `I` gives the same as for `R/I`.
struct Invariant(Built);

impl Argument for Invariant {
    fn kinds() -> Vec<super::Kind> {
        Built::kinds().into_iter().map(|kind| kind.read_as(super::Reading::Expression)).collect()
    }

    fn read(call: &Call, value: &Value) -> Fallible<Self> {
        Built::read(call, value).map(Invariant)
    }
}

pub(super) fn built(call: &Call, module: Presented) -> Built {
    PresentedModule::computed(&call.ring, module)
}

fn free_module(call: &Call, degrees: Vec<Degree>) -> Built {
    let zero = Submodule::new(&call.ring.poly, &call.ring.relations, degrees.len(), Vec::new());
    built(call, Presented::cokernel(&zero.with_degrees(degrees)))
}

fn relations(module: &PresentedModule) -> Submodule {
    module.written().cloned().unwrap_or_else(|| Submodule::clone(&module.module().relations()))
}

fn dimension(module: &PresentedModule) -> i64 {
    module.written().map_or_else(|| module.module().dimension(), Submodule::dimension)
}
