//! Ring maps.

use super::prelude::*;
use crate::algebra::Coefficients;
use crate::algebra::commutative::decompose::Decomposer;
use crate::algebra::commutative::{graded, ideal, subalgebra};
use crate::algebra::discrete::toric;
use crate::value::{Ring, RingMap};

builtins!(
    /// The ring map from `R` to `S` that takes the variables to `images`. Apply it as `phi(f)` or `phi(I)`.
    #[example("ring R = QQ[x, y]", "poly f = xy", "ring S = QQ[t]", "let phi = map(R, S, [t^2, t^3])", "phi(f) => t^5")]
    #[export(Unrolled)]
    #[ring(RingRule::Of(1))]
    #[role(Role::ByPosition)]
    fn map(call: &Call, R: Ring, S: Ring, images: ValueOf<Vec<Poly>>) -> Fallible<Arc<RingMap>> {
        let images = S.polys(&images)?;
        map(call, R, S, images)
    }

    /// The ideal of the polynomials that `phi` takes to 0: the relations among its images. With a `degree`, the
    /// ideal that the elements of a homogeneous kernel generate up to that degree.
    #[example("ring R = QQ[x, y]", "ring S = QQ[t]", "kernel(map(R, S, [t^2, t^3])) => <x^3 - y^2>")]
    #[export(Unrolled)]
    #[ring(RingRule::Source)]
    #[elsewhere(&["ker", "right_kernel", "alg_kernel"])]
    fn kernel(call: &Call, phi: Arc<RingMap>, degree: Named<Integer>) -> Fallible<Arc<Ideal>> {
        let Some(degree) = degree.0 else { return preimage(call, &phi, &call.ring.relations) };
        let RingMap { source, target, images } = &*phi;
        let weight = super::graded::weight(source, &degree)?;
        if source.field() != target.field() || target.is_local() {
            let kernel = super::schemes::span(&*preimage(call, &phi, &target.relations)?);
            return Ok(Ideal::computed(source, graded::basis_up_to(&source.poly, &kernel, weight)?));
        }
        Ok(Ideal::computed(
            source,
            subalgebra::kernel_up_to(&source.poly, &target.poly, images, &target.relations, weight)?,
        ))
    }

    /// The ideal of the polynomials that `phi` takes into `J`.
    #[example("ring R = QQ[x, y]", "ring S = QQ[t]", "preimage(map(R, S, [t^2, t^3]), <t - 2>) => <x - 4, y - 8>")]
    #[export(Unrolled)]
    #[ring(RingRule::Source)]
    #[elsewhere(&["inverse_image"])]
    fn preimage(call: &Call, phi: Arc<RingMap>, J: Arc<Ideal>) -> Fallible<Arc<Ideal>> {
        preimage(call, &phi, &J.with_relations())
    }

    /// The map `psi` after `phi`.
    #[example("ring R = QQ[x, y]", "compose(map(R, R, [y, x]), map(R, R, [x^2, y]))(x) => y^2")]
    #[export(Unrolled)]
    #[ring(RingRule::Of(0))]
    #[elsewhere(&["Composition"])]
    fn compose(call: &Call, psi: Arc<RingMap>, phi: Arc<RingMap>) -> Fallible<Arc<RingMap>> {
        if phi.target != psi.source {
            let (end, start) = (&phi.target.name, &psi.source.name);
            let refusal =
                call.refuse(&format!("has a second map that ends in `{end}`, and a first that starts in `{start}`"));
            return Err(refusal.with_hint("`compose(psi, phi)` applies `phi` first"));
        }
        let images = psi.target.polys(&psi.apply(&phi.target.list(phi.images.iter().cloned())?)?)?;
        Ok(Arc::new(RingMap { source: phi.source.clone(), target: psi.target.clone(), images }))
    }

    /// Whether `f` is a polynomial in the `generators`.
    #[example("in_subalgebra(x^2 + y^2, [x + y, xy]) => true", "in_subalgebra(x - y, [x + y, xy]) => false")]
    #[export(peer("InSubalgebra", &[Unordered]))]
    #[elsewhere(&["inSubring", "algebra_containment"])]
    fn in_subalgebra(call: &Call, f: Poly, generators: ValueOf<Either<Vec<Poly>, Collection>>) -> Fallible<bool> {
        call.require_global()?;
        let generators = generators.items()?.iter().map(|g| call.ring.poly(g)).collect::<Fallible<Vec<_>>>()?;
        Ok(subalgebra::contains(&call.ring.poly, &generators, &call.ring.relations, &f))
    }
);

fn is_subfield(field: &Coefficients, of: &Coefficients) -> bool {
    field == of || of.base().is_some_and(|base| is_subfield(field, base))
}

fn map(call: &Call, source: Ring, target: Ring, images: Vec<Poly>) -> Fallible<Arc<RingMap>> {
    if images.len() != source.variables.len() {
        let (wanted, given) = (source.variables.len(), images.len());
        return Err(call.refuse(&format!(
            "needs an image for each of the {wanted} variables of `{}`, but has {given}",
            source.name
        )));
    }
    if !is_subfield(source.field(), target.field()) {
        return Err(call
            .refuse(&format!("needs the field of `{}` to be that of `{}`, or part of it", source.name, target.name)));
    }
    let map = RingMap { source, target, images };
    require_well_defined(call, &map)?;
    Ok(Arc::new(map))
}

/// The relations of the source must go to 0, and its units to units.
fn require_well_defined(call: &Call, map: &RingMap) -> Fallible<()> {
    let RingMap { source, target, images } = map;
    for relation in &source.relations {
        let image = target.poly(&map.apply(&Value::Poly(source.clone(), Arc::new(relation.clone())))?)?;
        if !target.vanishes(&image) {
            let (relation, image) = (source.brief(relation), target.brief(&image));
            return Err(
                call.refuse(&format!("is not well defined: the relation `{relation}` goes to `{image}`, not to 0"))
            );
        }
    }
    let stays_small = |f: &Poly| f.is_zero() || is_below_one(target, f) || is_nilpotent(target, f);
    let global = source.poly.order().global_variables();
    match (0..images.len()).find(|&v| !global[v] && !stays_small(&images[v])) {
        Some(v) => Err(call.refuse(&format!(
            "is not well defined: `{}` is localised at `{} = 0`, so that variable's image must be smaller than 1 in the order of `{}`",
            source.name, source.variables[v], target.name
        ))),
        None => Ok(()),
    }
}

fn is_below_one(ring: &Ring, f: &Poly) -> bool {
    ring.poly.order().compare(f.leading_monomial(), &vec![0; ring.poly.width()]).is_lt()
}

fn is_nilpotent(ring: &Ring, f: &Poly) -> bool {
    ring.is_quotient() && ideal::in_radical(&ring.poly, f, &ring.relations)
}

/// The preimage of the target's ideal with these `generators`, which include its relations.
fn preimage(call: &Call, map: &RingMap, generators: &[Poly]) -> Fallible<Arc<Ideal>> {
    let RingMap { source, target, images } = map;
    if source.field() != target.field() {
        return Err(call.refuse("needs a map between rings over the same field"));
    }
    if generators.iter().all(Poly::is_zero)
        && let Some(basis) = toric::kernel_basis(&source.poly, images)
    {
        return Ok(Ideal::of_polynomial_ring(source, basis));
    }
    let contracted = target.is_local().then(|| Decomposer::new(&target.poly, generators).contraction());
    let generators = contracted.as_deref().unwrap_or(generators);
    Ok(Ideal::computed(source, subalgebra::preimage(&source.poly, &target.poly, images, generators)))
}
