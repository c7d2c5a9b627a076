//! A system with finitely many solutions for general values of its parameters, and where their number can change.
//!
//! Wherever no denominator of its Gröbner basis over `QQ(parameters)` vanishes, that basis specialises. The coordinates
//! of the solutions are eigenvalues of the multiplication matrices, so they move continuously. The rank of Hermite's
//! matrix is the number of distinct solutions, so none meet while one of its largest nonzero minors stays nonzero (Le and
//! Safey El Din, 2022), and the real ones stay real. In the same way a condition's polynomial keeps its sign at each
//! solution while its norm is not zero.

use std::cell::OnceCell;
use std::ops::ControlFlow;
use std::sync::Arc;

use super::cells::OpenSet;
use crate::algebra::arith::Rationals;
use crate::algebra::commutative::ideal;
use crate::algebra::fields::matrix;
use crate::algebra::fields::{Flattening, factor};
use crate::algebra::fields::{Fractions, resultant};
use crate::algebra::groebner::{self, Basis};
use crate::algebra::linalg::Matrix;
use crate::algebra::solve::condition::value_at;
use crate::algebra::solve::{
    Algebraic, Condition, Relation, System, hermite_matrix, multiplication_matrix, real_points,
};
use crate::algebra::{Coefficients, Domain, MathError, MathResult, Order, Poly, PolyRing, Rational, Scalar};

pub struct Family {
    /// The field of the parameters.
    fractions: Fractions,
    basis: Arc<Basis>,
    /// The variable whose powers are all the standard monomials, if there is one.
    primitive: Option<usize>,
    /// Conditions in the parameters alone.
    restrictions: Vec<Condition>,
    /// Polynomials in the parameters at whose zeros the basis or a condition is not defined.
    poles: Vec<Poly>,
    /// The other conditions as normal forms, each with its norm once that is needed.
    conditions: Vec<(Condition, OnceCell<Vec<Poly>>)>,
    discriminant: OnceCell<Vec<Poly>>,
}

/// The real solutions at one value of the parameters.
pub struct Fibre {
    /// Those that meet the conditions.
    pub points: Vec<Vec<Algebraic>>,
    /// The places of the conditions whose signs decided that.
    decisive: Vec<usize>,
}

impl Family {
    /// For a system over `QQ(parameters)`. An error if its equations have infinitely many solutions.
    pub fn new(system: &System) -> MathResult<Family> {
        let Coefficients::Parameters(parameters) = system.ring.field() else { unreachable!("there are parameters") };
        let fractions = parameters.fractions.clone();
        let ring = PolyRing::new(system.ring.field().clone(), Order::grevlex(system.ring.width()));
        let basis = groebner::basis_under(&ring, &system.equations);
        if ideal::dimension_of(&basis) > 0 {
            return Err(MathError::new(
                "for general values of the parameters there are infinitely many complex solutions",
            )
            .with_hint("add an equation, make a variable a parameter, or remove a component with `where = [f != 0]`"));
        }
        let (mut restrictions, mut conditions) = (Vec::new(), Vec::new());
        for condition in &system.conditions {
            let reduced = condition.map(|f| basis.reduce(f));
            match reduced.polynomial.coefficients() {
                [] if condition.relation.admits(0) => {}
                [] => restrictions.push(Condition::new(fractions.ring.integer(&(-1).into()), Relation::Positive)),
                [c] if reduced.polynomial.is_constant() => {
                    let same_sign = fractions.ring.mul(&c.fraction().numerator, &c.fraction().denominator);
                    restrictions.push(Condition::new(same_sign, condition.relation));
                }
                _ => conditions.push((reduced, OnceCell::new())),
            }
        }
        let given = system.conditions.iter().map(|condition| &condition.polynomial);
        let mut poles: Vec<Poly> = Vec::new();
        for c in basis.elements().iter().chain(given).flat_map(Poly::coefficients) {
            let denominator = &c.fraction().denominator;
            if !denominator.is_constant() && !poles.contains(denominator) {
                poles.push(denominator.clone());
            }
        }
        let nonlinear: Vec<&Poly> = basis.elements().iter().filter(|f| f.degree() > Some(1)).collect();
        let primitive = if let [f] = nonlinear[..] { f.support().pop() } else { None };
        Ok(Family { fractions, basis, primitive, restrictions, poles, conditions, discriminant: OnceCell::new() })
    }

    /// The polynomials in the parameters.
    pub fn parameters(&self) -> &PolyRing {
        &self.fractions.ring
    }

    /// The conditions in the parameters alone.
    pub fn restrictions(&self) -> &[Condition] {
        &self.restrictions
    }

    /// Shows `visit` fibres over the parameters that meet the restrictions, until it breaks off or has seen every number
    /// of solutions that holds on an open set. It may also see a few others.
    pub fn explore<T>(&self, mut visit: impl FnMut(&[Rational], &Fibre) -> ControlFlow<T>) -> Option<T> {
        let defined = self.poles.iter().map(|pole| Condition::new(pole.clone(), Relation::NonZero));
        let conditions: Vec<Condition> = self.restrictions.iter().cloned().chain(defined).collect();
        let own = self.basis.elements().iter().chain(self.conditions.iter().map(|(it, _)| &it.polynomial));
        let numerators = own.map(|f| {
            let terms = f.coefficients().iter().flat_map(|c| c.fraction().numerator.monomials());
            self.parameters().from_terms(terms.map(|m| (Scalar::Rational(Rational::ONE), m)))
        });
        let expected: Vec<Poly> = numerators.collect();
        let space = OpenSet { variables: self.parameters().width(), conditions: &conditions, expected: &expected };
        space.explore(|sample| {
            let fibre = self.fibre(sample);
            visit(sample, &fibre)?;
            ControlFlow::Continue(self.reason(&fibre))
        })
    }

    /// Whether the fibre has as many points as those around it.
    pub fn is_general(&self, sample: &[Rational], fibre: &Fibre) -> bool {
        self.reason(fibre).into_iter().all(|f| !evaluate(f, sample).is_zero())
    }

    /// Polynomials in the parameters, such that the count can change only where one of them vanishes.
    pub fn border(&self) -> Vec<&Poly> {
        let everything = Fibre { points: Vec::new(), decisive: Vec::from_iter(0..self.conditions.len()) };
        self.reason(&everything).into_iter().chain(self.restrictions.iter().map(|it| &it.polynomial)).collect()
    }

    /// The number of solutions that meet all the conditions, at a point off the [`border`](Self::border).
    pub fn count(&self, sample: &[Rational]) -> usize {
        let is_met = |it: &Condition| it.relation.admits(evaluate(&it.polynomial, sample).signum());
        if self.restrictions.iter().all(is_met) { self.fibre(sample).points.len() } else { 0 }
    }

    /// The fibre over a point where no pole vanishes.
    fn fibre(&self, sample: &[Rational]) -> Fibre {
        let ring = self.basis.ring().with_field(Coefficients::Rationals);
        let at_sample = |f: &Poly| specialise(&ring, f, sample).expect("the sample is no pole");
        let equations: Vec<Poly> = self.basis.elements().iter().map(at_sample).collect();
        let conditions: Vec<Condition> = self.conditions.iter().map(|(it, _)| it.map(at_sample)).collect();
        let mut fibre = Fibre { points: Vec::new(), decisive: Vec::new() };
        for point in real_points(&ring, &equations).expect("a specialised basis has as few solutions") {
            let point = point.coordinates();
            let signs: Vec<i32> = conditions.iter().map(|it| value_at(&it.polynomial, &point).signum()).collect();
            let violated = (0..signs.len()).filter(|&place| !conditions[place].relation.admits(signs[place]));
            let novelty = |&place: &usize| (!fibre.decisive.contains(&place), self.conditions[place].1.get().is_none());
            match violated.min_by_key(novelty) {
                Some(place) => fibre.decisive.push(place),
                None => {
                    // What is not zero at a solution is zero almost nowhere along its branch.
                    fibre
                        .decisive
                        .extend((0..signs.len()).filter(|&place| conditions[place].relation != Relation::NonZero));
                    fibre.points.push(point);
                }
            }
        }
        fibre.decisive.sort_unstable();
        fibre.decisive.dedup();
        fibre
    }

    /// Polynomials such that the fibre keeps its number of points, almost everywhere, as long as none vanishes.
    fn reason(&self, fibre: &Fibre) -> Vec<&Poly> {
        let norms = fibre.decisive.iter().flat_map(|&place| {
            let (condition, norm) = &self.conditions[place];
            norm.get_or_init(|| self.norm(&condition.polynomial))
        });
        self.poles.iter().chain(self.discriminant.get_or_init(|| self.discriminant())).chain(norms).collect()
    }

    /// Away from the poles and the zeros of these, the number of distinct solutions is constant.
    fn discriminant(&self) -> Vec<Poly> {
        if self.basis.is_unit() {
            return Vec::new();
        }
        let Some(variable) = self.primitive else { return vec![self.hermite_minor(&self.basis.ring().one())] };
        let (flattening, factors) = self.minimal_factors();
        let mut parts = Vec::new();
        for (place, f) in factors.iter().enumerate() {
            parts.push(resultant::discriminant(&flattening.flat, f, variable).expect("the variable occurs"));
            parts.extend(factors[..place].iter().map(|g| resultant::resultant(&flattening.flat, f, g, variable)));
        }
        parts.iter().map(|part| self.in_parameters(part)).collect()
    }

    /// Away from the poles and the zeros of these, a normal form vanishes at a constant number of solutions.
    fn norm(&self, g: &Poly) -> Vec<Poly> {
        if let Some(variable) = self.primitive {
            let (flattening, factors) = self.minimal_factors();
            let g = flattening.flatten(g);
            let resultants = factors.iter().map(|f| resultant::resultant(&flattening.flat, f, &g, variable));
            return resultants.filter(|part| !part.is_zero()).map(|part| self.in_parameters(&part)).collect();
        }
        let matrix = multiplication_matrix(&self.basis, g).expect("there are finitely many solutions");
        let norm = matrix::determinant(self.parameters(), &self.without_denominators(&matrix));
        vec![if norm.is_zero() { self.hermite_minor(g) } else { norm }]
    }

    /// The irreducible factors of the primitive variable's polynomial, with the parameters as further variables.
    fn minimal_factors(&self) -> (Flattening<'_>, Vec<Poly>) {
        let flattening = Flattening::of(self.basis.ring()).expect("there are parameters");
        let factors = factor::factor(self.basis.ring(), &self.basis.element(self.basis.len() - 1)).factors;
        let factors = factors.iter().map(|(f, _)| flattening.flatten(f)).collect();
        (flattening, factors)
    }

    fn in_parameters(&self, flat: &Poly) -> Poly {
        self.parameters().rename(flat, |variable| variable.checked_sub(self.basis.ring().width()))
    }

    /// A largest nonzero minor of the matrix whose rank counts the distinct solutions where `g` is not zero.
    fn hermite_minor(&self, g: &Poly) -> Poly {
        let ring = self.parameters();
        let matrix =
            self.without_denominators(&hermite_matrix(&self.basis, g).expect("there are finitely many solutions"));
        let determinant = matrix::determinant(ring, &matrix);
        if !determinant.is_zero() {
            return determinant;
        }
        // In a symmetric matrix, the rows and columns at the places of a basis of the columns meet in a regular one.
        let pivots = matrix::echelon(ring, &matrix, &Poly::is_zero).pivots;
        matrix::determinant(ring, &matrix.select(&pivots, &pivots))
    }

    /// The matrix with each row multiplied by its common denominator.
    fn without_denominators(&self, matrix: &Matrix<Scalar>) -> Matrix<Poly> {
        let row = |i: usize| {
            let entries: Vec<_> = matrix.row(i).iter().map(Scalar::fraction).collect();
            self.fractions.over_one_denominator(&entries).0
        };
        Matrix::from_rows((0..matrix.rows()).map(row).collect())
    }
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
