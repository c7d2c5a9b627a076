//! The irreducible factors of a polynomial that is square-free, and primitive and separable in a main variable.

use super::bivariate::reserve_dense;
use super::content::{UsedVariables, deflate, inflate, strides};
use super::{finite, integers, multivariate, norms};
use crate::algebra::poly::monomial;
use crate::algebra::poly::univariate::Univariate;
use crate::algebra::{Coefficients, Domain, Poly, PolyRing, Random, Scalar};

/// A polynomial in powers of its variables is factored in those powers first, which costs little and may split it.
pub fn factors(ring: &PolyRing, f: Poly, main: usize) -> Vec<Poly> {
    let strides = strides(ring.width(), &[&f]);
    if f.len() == 2 || f.degree_in(main) == 1 || strides.iter().all(|&stride| stride == 1) {
        return undeflated_factors(ring, f, main);
    }
    let coarse = undeflated_factors(ring, deflate(ring, &f, &strides), main);
    coarse.iter().flat_map(|g| undeflated_factors(ring, inflate(ring, g, &strides), main)).collect()
}

fn undeflated_factors(ring: &PolyRing, f: Poly, main: usize) -> Vec<Poly> {
    if f.degree_in(main) == 1 {
        return vec![f];
    }
    if f.len() == 2 {
        return binomial_factors(ring, &f);
    }
    let degrees = f.degrees();
    let others: Vec<usize> = monomial::support(&degrees).filter(|&v| v != main).collect();
    let Some(&last) = others.iter().max_by_key(|&&v| degrees[v]) else {
        return univariate(ring.field(), &ring.to_dense(&f, main)).iter().map(|g| ring.from_dense(g, main)).collect();
    };
    if f.monomials().all(|m| monomial::degree(m) == monomial::degree(f.leading_monomial())) {
        let affine = ring.rename(&f, |v| (v != last).then_some(v));
        return factors(ring, affine, main).iter().map(|g| homogenise(ring, g, last)).collect();
    }
    let used = UsedVariables::new(ring, main, &degrees);
    match multivariate::factors(&used.ring, &used.enter(&f)) {
        Some(factors) => factors.iter().map(|g| used.leave(g)).collect(),
        None => vec![f],
    }
}

/// `f` made homogeneous, with every variable of degree 1, by powers of a `variable` that does not occur in it.
fn homogenise(ring: &PolyRing, f: &Poly, variable: usize) -> Poly {
    let degree = f.degree().unwrap_or(0);
    ring.from_terms(f.terms().map(|(c, m)| {
        let mut raised = m.to_vec();
        raised[variable] = (degree - monomial::degree(m)) as u32;
        (c.clone(), raised)
    }))
}

/// Two coprime monomials are `u^n` and `v^n` with `n` largest. The Newton polytope of every factor is a piece of the
/// segment between them, so the factors are forms in `u` and `v`.
fn binomial_factors(ring: &PolyRing, f: &Poly) -> Vec<Poly> {
    let n = f.monomials().flatten().fold(0, |common, &exponent| num_integer::gcd(common, exponent));
    let pattern = [f.coefficients()[1].clone(), f.coefficients()[0].clone()];
    let field = ring.field();
    reserve_dense::<Coefficients>(1, n as usize);
    let mut dense = vec![field.zero(); n as usize + 1];
    [dense[0], dense[n as usize]] = pattern;
    let form = |g: &Vec<Scalar>| {
        ring.from_terms((0..).zip(g).map(|(k, c): (u32, _)| {
            let mixed = |(u, v): (&u32, &u32)| u / n * k + v / n * (g.len() as u32 - 1 - k);
            (c.clone(), Vec::from_iter(f.monomial(0).iter().zip(f.monomial(1)).map(mixed)))
        }))
    };
    univariate(field, &dense).iter().map(form).collect()
}

/// The irreducible factors of a separable polynomial of positive degree, over a field that is not one of fractions.
pub fn univariate(field: &Coefficients, f: &[Scalar]) -> Vec<Vec<Scalar>> {
    let random = &mut Random::from_input(&f.len());
    match field {
        _ if f.len() == 2 => vec![f.to_vec()],
        Coefficients::Word(word) => {
            let words: Vec<u64> = f.iter().map(|c| *c.word()).collect();
            let factors = finite::irreducible_factors(&Univariate(*word), &words, random);
            factors.into_iter().map(|g| g.into_iter().map(Scalar::Word).collect()).collect()
        }
        _ if field.size().is_some() => finite::irreducible_factors(&Univariate(field.clone()), f, random),
        Coefficients::Extension(extension) => norms::factors(field, extension, f, random),
        _ => {
            let (cleared, _) = field.to_integers(f.iter()).expect("the field is QQ");
            integers::factors(&cleared, random).iter().map(|g| g.iter().map(|c| field.integer(c)).collect()).collect()
        }
    }
}
