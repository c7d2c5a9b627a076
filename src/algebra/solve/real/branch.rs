//! An irreducible part of a family of solutions, and where the number of its real solutions can change.
//!
//! Wherever no denominator of its Gröbner basis over `QQ(parameters)` vanishes, that basis specialises. The coordinates
//! of the solutions are eigenvalues of the multiplication matrices, so they move continuously. The rank of Hermite's
//! matrix is the number of distinct solutions, so none meet while its determinant stays nonzero (Le and Safey El Din,
//! 2022), and the real ones stay real. In the same way a condition's polynomial keeps its sign at each solution while
//! its norm is not zero.

use std::sync::Arc;

use super::line;
use crate::algebra::arith::{Rationals, integer_multiple};
use crate::algebra::commutative::decompose::Decomposer;
use crate::algebra::fields::{Flattening, Fractions, matrix, resultant};
use crate::algebra::groebner::{self, Basis, finite_staircase};
use crate::algebra::linalg::Matrix;
use crate::algebra::runtime::Kept;
use crate::algebra::solve::condition::value_at;
use crate::algebra::solve::{
    Algebraic, Condition, Point, Relation, count_solutions, hermite_matrix, multiplication_matrix, real_points,
};
use crate::algebra::{Coefficients, Domain, Poly, PolyRing, Random, Rational, Scalar};

pub struct Branch {
    /// Of a prime ideal with finitely many solutions over `QQ(parameters)`.
    pub basis: Arc<Basis>,
    /// The number of its complex solutions.
    pub degree: usize,
    /// Each is a nonzero normal form.
    pub conditions: Vec<Condition>,
    norms: Vec<Kept<Poly>>,
    discriminant: Kept<Poly>,
}

impl Branch {
    /// `None` if a strict condition's polynomial vanishes throughout.
    pub fn new(basis: Arc<Basis>, conditions: &[Condition]) -> Option<Branch> {
        let reduced = conditions.iter().map(|condition| condition.map(|f| basis.reduce(f)));
        let (vanishing, conditions): (Vec<Condition>, Vec<Condition>) = reduced.partition(|it| it.polynomial.is_zero());
        if vanishing.iter().any(|condition| condition.relation != Relation::NonNegative) {
            return None;
        }
        let degree = finite_staircase(&basis).expect("there are finitely many solutions").len();
        let norms = conditions.iter().map(|_| Kept::default()).collect();
        Some(Branch { basis, degree, conditions, norms, discriminant: Kept::default() })
    }

    /// The real solutions over a point that is no pole.
    pub fn points(&self, sample: &[Rational]) -> Vec<Vec<Algebraic>> {
        let (ring, equations) = specialise_basis(&self.basis, sample).expect("the sample is no pole");
        let points = real_points(&ring, &equations).expect("a specialised basis has as few solutions");
        points.iter().map(Point::coordinates).collect()
    }

    /// For each of those solutions, in any order, the sign of each condition's polynomial.
    pub fn signs(&self, sample: &[Rational]) -> Vec<Vec<i32>> {
        let polynomials: Vec<Poly> = self.conditions_at(sample).into_iter().map(|it| it.polynomial).collect();
        let Some((f, variable)) = self.primitive() else {
            let signs = |point: &Vec<Algebraic>| polynomials.iter().map(|g| value_at(g, point).signum()).collect();
            return self.points(sample).iter().map(signs).collect();
        };
        // Normal forms have this variable alone, so it is enough to order roots on its line.
        let ring = self.basis.ring().with_field(Coefficients::Rationals);
        let dense = |g: &Poly| integer_multiple(ring.to_dense(g, variable).iter().map(Scalar::rational)).0;
        let f = specialise(&ring, f, sample).expect("the sample is no pole");
        line::signs_at_roots(&dense(&f), &Vec::from_iter(polynomials.iter().map(dense)))
    }

    /// The conditions over a point that is no pole.
    pub fn conditions_at(&self, sample: &[Rational]) -> Vec<Condition> {
        let ring = self.basis.ring().with_field(Coefficients::Rationals);
        let at_sample = |g: &Poly| specialise(&ring, g, sample).expect("the sample is no pole");
        self.conditions.iter().map(|condition| condition.map(at_sample)).collect()
    }

    /// Whether no two solutions meet over a point that is no pole. This needs no discriminant.
    pub fn is_unramified_at(&self, sample: &[Rational]) -> bool {
        let (ring, equations) = specialise_basis(&self.basis, sample).expect("the sample is no pole");
        count_solutions(&ring, &equations) == Ok(self.degree)
    }

    /// A polynomial in the parameters that, away from the poles, vanishes where two solutions meet.
    pub fn discriminant(&self) -> &Poly {
        self.discriminant.get_or_compute(|| match self.primitive() {
            Some((f, variable)) => self.eliminated(|flattening| {
                resultant::discriminant(&flattening.flat, &flattening.flatten(f), variable).expect("it occurs")
            }),
            None => self.determinant(&hermite_matrix(&self.basis, &self.basis.ring().one()).expect("it is finite")),
        })
    }

    /// A polynomial in the parameters that, away from the poles, vanishes where a condition's does at some solution.
    pub fn norm(&self, condition: usize) -> &Poly {
        let g = &self.conditions[condition].polynomial;
        self.norms[condition].get_or_compute(|| match self.primitive() {
            Some((f, variable)) => self.eliminated(|flattening| {
                resultant::resultant(&flattening.flat, &flattening.flatten(f), &flattening.flatten(g), variable)
            }),
            None => self.determinant(&multiplication_matrix(&self.basis, g).expect("it is finite")),
        })
    }

    /// The one member of the basis that is not linear, with the variable whose powers are all the standard monomials.
    fn primitive(&self) -> Option<(&Poly, usize)> {
        let nonlinear: Vec<&Poly> = self.basis.elements().iter().filter(|f| f.degree() > Some(1)).collect();
        if let [f] = nonlinear[..] { Some((f, f.support()[0])) } else { None }
    }

    fn fractions(&self) -> &Fractions {
        fractions_of(self.basis.ring())
    }

    /// A polynomial in the parameters, which `eliminate` computes with them as further variables.
    fn eliminated(&self, eliminate: impl FnOnce(&Flattening) -> Poly) -> Poly {
        let flat = eliminate(&Flattening::of(self.basis.ring()).expect("there are parameters"));
        self.fractions().ring.rename(&flat, |variable| variable.checked_sub(self.basis.ring().width()))
    }

    /// The determinant, once each row is multiplied by its common denominator.
    fn determinant(&self, square: &Matrix<Scalar>) -> Poly {
        let row = |i: usize| {
            let entries: Vec<_> = square.row(i).iter().map(Scalar::fraction).collect();
            self.fractions().over_one_denominator(&entries).0
        };
        matrix::determinant(&self.fractions().ring, &Matrix::from_rows((0..square.rows()).map(row).collect()))
    }
}

/// The bases of the minimal primes of an ideal with finitely many solutions over `QQ(parameters)`.
pub fn primes(basis: &Arc<Basis>) -> Vec<Arc<Basis>> {
    // A proper ideal of the quotient would specialise to one, so an ideal that is prime at one point is prime.
    let mut random = Random::from_input(&basis.elements());
    let point = Vec::from_iter((0..fractions_of(basis.ring()).ring.width()).map(|_| random.between(-999, 999).into()));
    if specialise_basis(basis, &point).is_some_and(|(ring, special)| Decomposer::new(&ring, &special).is_prime()) {
        return vec![basis.clone()];
    }
    let primes = Decomposer::new(basis.ring(), basis.elements()).minimal_primes();
    primes.iter().map(|prime| groebner::basis(basis.ring(), prime)).collect()
}

/// The field of a ring over `QQ(parameters)`.
pub fn fractions_of(ring: &PolyRing) -> &Fractions {
    let Coefficients::Parameters(parameters) = ring.field() else { unreachable!("there are parameters") };
    &parameters.fractions
}

/// The value of a polynomial over `QQ`.
pub fn evaluate(f: &Poly, point: &[Rational]) -> Rational {
    f.evaluate(&Rationals, point, |c| c.rational().clone())
}

/// The image in `ring`, over `QQ`, of a polynomial over `QQ(parameters)` at a point, unless that is a pole.
pub fn specialise(ring: &PolyRing, f: &Poly, point: &[Rational]) -> Option<Poly> {
    ring.try_map_coefficients(f, |c: &Scalar| {
        let (numerator, denominator) = (&c.fraction().numerator, &c.fraction().denominator);
        Rationals.divide_exact(&evaluate(numerator, point), &evaluate(denominator, point)).map(Scalar::Rational)
    })
}

/// The ring over `QQ`, and the image in it of a basis at a point, unless that is a pole.
fn specialise_basis(basis: &Basis, point: &[Rational]) -> Option<(PolyRing, Vec<Poly>)> {
    let ring = basis.ring().with_field(Coefficients::Rationals);
    let elements = basis.elements().iter().map(|f| specialise(&ring, f, point)).collect::<Option<_>>()?;
    Some((ring, elements))
}
