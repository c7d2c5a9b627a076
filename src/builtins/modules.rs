//! Modules, syzygies and presentations.

use super::local::judged;
use super::prelude::*;
use crate::algebra::commutative::module::{self, Submodule};
use crate::algebra::commutative::presented;
use crate::value::arithmetic::{Operator, operate};
use crate::value::{Module, Warning, require_same_length};

type Generators = Either<Either<Vec<Poly>, Vec<Vector>>, Submodule>;

/// A vector, or several.
type Part = ValueOf<Either<Vector, Either<Vec<Vector>, Arc<Module>>>>;

builtins!(
    /// The submodule of `R^m` that the vectors generate. A list of vectors, a basis or a module is spliced in.
    #[example("assert [xy, y^2] in module([x, y], [0, z])")]
    #[export(Unrolled)]
    fn module(call: &Call, v: Part, more: Rest<Part>) -> Fallible<Arc<Module>> {
        let ring = &call.ring;
        let part = |value: &Value| {
            if value.holds_vectors() { ring.listed_submodule(value) } else { ring.span_of(std::slice::from_ref(value)) }
        };
        let parts: Vec<Submodule> = more.after([v.0]).iter().map(part).collect::<Fallible<_>>()?;
        parts.iter().try_for_each(|part| require_same_length(parts[0].rank(), part.rank()))?;
        let generators = parts.iter().flat_map(Submodule::columns).cloned().collect();
        Ok(Module::written(ring, parts[0].with_columns(generators)))
    }

    /// The module that the columns generate.
    #[example("image(matrix([[x, y], [z, 0]])) => module([x, z], [y, 0])")]
    #[export(Unrolled)]
    #[elsewhere(&["column_space", "ColumnSpace"])]
    fn image(call: &Call, A: Columns) -> Fallible<Arc<Module>> {
        Ok(Module::written(&call.ring, A.0))
    }

    /// The vectors `v` with `A * v = 0`. Each position has the degree of its column.
    #[example("kernel(matrix([[x, y]])) => module([y, -x])")]
    #[export(peer("Kernel", FREE))]
    fn kernel(call: &Call, A: Columns) -> Fallible<Arc<Module>> {
        Ok(Module::computed(&call.ring, A.0.syzygies()))
    }

    /// The relations among polynomials or vectors. Each position has the degree of its generator.
    #[example("syzygies([xy, xz]) => module([z, -y])", "syzygies([[x, y], [xz, yz]]) => module([z, -1])")]
    #[export(peer("Syzygies", FREE).sends("generators", Shape::Columns))]
    #[elsewhere(&["syz", "syzygy_module"])]
    fn syzygies(call: &Call, generators: ValueOf<Generators>) -> Fallible<Arc<Module>> {
        if let Value::Set(_) = *generators {
            return Err(
                Failure::expected("a list", &generators).with_hint("the order matters here, and a set has none")
            );
        }
        if let Value::Presented(_) = *generators {
            call.warn(Warning::cokernel_as_image());
        }
        Ok(Module::computed(&call.ring, call.ring.listed_submodule(&generators)?.syzygies()))
    }

    /// The intersection of submodules of one free module.
    #[example("intersect(module([x, 0], [0, 1]), module([y, y])) => module([xy, xy])")]
    #[export(Unrolled)]
    fn intersect(
        _call: &Call,
        M: ValueOf<Arc<Module>>,
        N: ValueOf<Arc<Module>>,
        more: Rest<ValueOf<Arc<Module>>>,
    ) -> Fallible<ValueOf<Arc<Module>>> {
        more.after([N.0]).iter().try_fold(M.0, |a, b| operate(Operator::Intersect, &a, b)).map(ValueOf::from)
    }

    /// The ideal of the `f` with `f * N <= M`.
    #[example("quotient(module([xy, 0], [0, z]), module([x, 1])) => <yz>")]
    #[export(Unrolled)]
    fn quotient(call: &Call, M: Arc<Module>, N: Arc<Module>) -> Fallible<Arc<Ideal>> {
        require_same_length(M.rank(), N.rank())?;
        Ok(Ideal::computed(&call.ring, M.span.quotient(&N.span)))
    }

    /// `N : J`, the vectors that every element of `J` multiplies into `N`.
    #[example("quotient(module([xy, 0], [0, z]), <x>) => module([y, 0], [0, z])")]
    #[export(Unrolled)]
    fn quotient(call: &Call, N: Arc<Module>, J: Divisor) -> Fallible<Arc<Module>> {
        Ok(Module::computed(&call.ring, N.span.colon(&J.0.generators)))
    }

    /// The vectors that some power of `J` multiplies into `N`.
    #[example("saturate(module([x^2, x^3y]), <x>) => module([1, xy])")]
    #[export(peer("SaturateModule", MODULES))]
    fn saturate(call: &Call, N: Arc<Module>, J: Divisor) -> Fallible<Arc<Module>> {
        Ok(Module::computed(&call.ring, N.span.saturation(&J.0.generators)))
    }

    /// Primary submodules that meet in `N`, one for each associated prime of `R^m/N`.
    #[example("primary_decomposition(module([x^2, xy])) => {module([x, y]), module([x, 0], [0, x])}")]
    #[export(peer("DecomposesModule", &[Unordered, OnlyPerfect, OnlyMacaulay2]).judges(Shape::Submodules))]
    #[not_unique]
    fn primary_decomposition(call: &Call, N: Arc<Module>) -> Fallible<Set<Arc<Module>>> {
        let components = presented::primary_decomposition(&N.span);
        let count = components.len();
        call.defined_by(move |recorded| {
            let parts = recorded.items()?.iter().map(|part| N.ring.submodule(part)).collect::<Fallible<Vec<_>>>()?;
            judged(presented::verify_primary_decomposition(&N.span, count, &parts))
        });
        Ok(Set(components.into_iter().map(|component| Module::computed(&call.ring, component)).collect()))
    }

    /// The annihilator of the quotient `R^m/M`.
    #[example("annihilator(module([x, 0], [0, y])) => <xy>")]
    #[export(peer("Annihilator", INVARIANT))]
    #[elsewhere(&["ann", "Ann"])]
    fn annihilator(call: &Call, M: Submodule) -> Fallible<Arc<Ideal>> {
        Ok(Ideal::computed(&call.ring, M.annihilator()))
    }

    /// A matrix whose cokernel is `M/N`, with a row for each of `gens(M)`. `N` lies in `M`, and is zero by default.
    #[example("presentation(module([x, 0], [0, y]), module([xz, 0], [0, y^2])) => [[z, 0], [0, y]]")]
    #[export(peer("IsPresentation", FREE).sends("M", Shape::Columns).implies(Implied::Zero).judges(Shape::Matrix))]
    #[not_unique]
    fn presentation(call: &Call, M: ValueOf<Submodule>, N: Option<Submodule>) -> Fallible<Columns> {
        let ring = call.ring.clone();
        if let Value::Presented(_) = *M {
            call.warn(Warning::cokernel_as_image());
        }
        let outer = ring.listed_submodule(&M)?;
        let inner = N.unwrap_or_else(|| outer.zero());
        require_same_length(outer.rank(), inner.rank())?;
        let relations = outer.presentation(&inner)?;
        let answer = Columns(relations.clone());
        call.defined_by(move |recorded| judged(relations.verify_presentation(&*ring.to_matrix(recorded)?)));
        Ok(answer)
    }

    /// The Fitting ideal of the cokernel of a matrix with `m` rows: its minors of size `m - i`.
    #[example(
        "fitting_ideal(matrix([[x, 0], [0, y]]), 0) => <xy>",
        "fitting_ideal(matrix([[x, 0], [0, y]]), 1) => <x, y>"
    )]
    #[export(Unrolled)]
    #[elsewhere(&["fitting"])]
    fn fitting_ideal(call: &Call, A: Columns, i: Integer) -> Fallible<Arc<Ideal>> {
        Ok(fitting_ideal(call, &A.0, &i))
    }

    /// The Fitting ideal of the quotient `R^m/M`.
    #[example("fitting_ideal(module([x, 0], [0, y]), 1) => <x, y>")]
    #[export(peer("FittingIdeal", LOCAL).sends("M", Shape::Module))]
    fn fitting_ideal(call: &Call, M: Arc<Module>, i: Integer) -> Fallible<Arc<Ideal>> {
        Ok(fitting_ideal(call, &M.span, &i))
    }

    /// As few generators as possible, for an ideal that is homogeneous or in a local ring.
    #[example("minimal_generators(<x, xy, x + y>) => [x, y]")]
    #[export(peer("AreMinimalGenerators", FREE).sends("I", Shape::Graded).judges(Shape::Columns))]
    #[not_unique]
    #[elsewhere(&["mingens", "trim", "minbase"])]
    fn minimal_generators(call: &Call, I: ValueOf<Arc<Ideal>>) -> Fallible<Vec<Poly>> {
        Ok(minimal_generators(call, &I)?.generators().concat())
    }

    /// As few generators as possible, for a module that is graded or over a local ring.
    #[example("minimal_generators(module([x, y], [xz, yz])) => [[x, y]]")]
    #[export(peer("AreMinimalGenerators", FREE).sends("M", Shape::Graded).judges(Shape::Columns))]
    #[not_unique]
    fn minimal_generators(call: &Call, M: ValueOf<Spanned>) -> Fallible<ValueOf<Vec<Vector>>> {
        call.ring.vector_list(&minimal_generators(call, &M)?).map(ValueOf::from)
    }

    /// The Krull dimension of the quotient `R^m/M`; -1 if that is zero.
    #[example("dim(module([x, 0], [0, y], [0, z])) => 2")]
    #[export(peer("Dim", FREE))]
    fn dim(_call: &Call, M: Spanned) -> Fallible<i64> {
        Ok(M.0.span.dimension())
    }

    /// The number of variables less `dim(M)`, in a quotient ring too.
    #[example("codim(module([x, 0], [0, y], [0, z])) => 1")]
    #[export(peer("Codim", FREE))]
    fn codim(call: &Call, M: Spanned) -> Fallible<i64> {
        Ok(call.ring.poly.width() as i64 - M.0.span.dimension())
    }

    /// The degree of the quotient `R^m/M`, which is its dimension over the field when that is finite.
    #[example("degree(image(matrix([[x, y], [y, z]]))) => 2")]
    #[export(peer("DegreeOfIdeal", &[TotalDegree, OnlyUnweighted]))]
    fn degree(_call: &Call, M: Spanned) -> Fallible<Integer> {
        Ok(M.0.span.degree())
    }

    /// Whether the positions can be given degrees that make the module graded.
    #[example("is_homogeneous(module([x, y^2])) => true", "is_homogeneous(module([x + 1, y])) => false")]
    #[export(Skipped("the peers want the degrees of the positions to be given"))]
    fn is_homogeneous(_call: &Call, M: Spanned) -> Fallible<bool> {
        Ok(M.0.span.graded().is_ok())
    }
);

fn fitting_ideal(call: &Call, relations: &Submodule, index: &Integer) -> Arc<Ideal> {
    let minors = natural(index).map(|index| module::fitting_ideal(&call.ring.poly, &relations.matrix(), index));
    Ideal::computed(&call.ring, minors.unwrap_or_default())
}

/// Of an ideal, each is a vector with one entry.
fn minimal_generators(call: &Call, span: &Value) -> Fallible<Submodule> {
    let (ring, of_vectors) = (call.ring.clone(), span.holds_vectors());
    let minimal = ring.submodule(span)?.minimal()?;
    let answer = minimal.clone();
    call.defined_by(move |recorded| {
        let read = |item: &Value| if of_vectors { ring.polys(item) } else { Ok(vec![ring.poly(item)?]) };
        judged(minimal.verify_minimal_generators(&recorded.items()?.iter().map(read).collect::<Fallible<Vec<_>>>()?))
    });
    Ok(answer)
}
