//! The points over a finite field, by giving one variable after another each value that it can have.

use std::sync::Arc;

use super::{MAX_POINTS, Points, SMALL_FIELD, TooMany};
use crate::algebra::poly::hilbert;
use crate::algebra::poly::univariate::Univariate;
use crate::algebra::runtime::tick;
use crate::algebra::solve::{System, points_in_field, roots_in_field};
use crate::algebra::{Coefficients, Domain, Integer, Poly, PolyRing, Scalar, groebner};

/// What is left of the system once some variables have values.
struct Node {
    equations: Vec<Poly>,
    nonzero: Vec<Poly>,
    values: Vec<Option<Scalar>>,
}

type Values<'a> = Box<dyn Iterator<Item = Scalar> + 'a>;

enum Step<'a> {
    /// A variable, and the values to try for it.
    Branch(usize, Values<'a>),
    /// All the ways to complete the node that solve its equations.
    Solved(Points),
}

pub fn solve(system: &System) -> Result<Points, TooMany> {
    let ring = &system.ring;
    let size = ring.field().size().expect("the field is finite");
    let (mut points, mut path) = (Points::new(), Vec::<(Node, usize, Values)>::new());
    let mut next = Node::new(system.equations.clone(), system.nonzero().cloned().collect(), vec![None; ring.width()]);
    loop {
        if let Some(node) = next.take() {
            match node.step(ring, &size)? {
                Step::Branch(variable, values) => path.push((node, variable, values)),
                Step::Solved(found) if node.nonzero.is_empty() => points.extend(found),
                Step::Solved(found) => points.extend(found.into_iter().filter(|point| system.is_solved_by(point))),
            }
        }
        if points.len() > MAX_POINTS {
            return Err(TooMany);
        }
        let Some((node, variable, values)) = path.last_mut() else { return Ok(points) };
        match values.next() {
            Some(value) => next = node.with(ring, *variable, value),
            None => drop(path.pop()),
        }
    }
}

impl Node {
    /// `None` if a constant shows that there is no solution.
    fn new(mut equations: Vec<Poly>, mut nonzero: Vec<Poly>, values: Vec<Option<Scalar>>) -> Option<Node> {
        equations.retain(|f| !f.is_zero());
        if equations.iter().any(Poly::is_constant) || nonzero.iter().any(Poly::is_zero) {
            return None;
        }
        nonzero.retain(|f| !f.is_constant());
        Some(Node { equations, nonzero, values })
    }

    fn with(&self, ring: &PolyRing, variable: usize, value: Scalar) -> Option<Node> {
        let field = ring.field();
        let term = |(c, m): (&Scalar, &[u32])| {
            let mut rest = m.to_vec();
            (field.mul(c, &field.pow(&value, std::mem::take(&mut rest[variable]).into())), rest)
        };
        let substitute = |f: &Poly| {
            tick(f.len() * ring.width());
            if f.degree_in(variable) == 0 { f.clone() } else { ring.from_terms(f.terms().map(term)) }
        };
        let [equations, nonzero] = [&self.equations, &self.nonzero].map(|list| list.iter().map(substitute).collect());
        tick(100 + ring.width());
        let mut values = self.values.clone();
        values[variable] = Some(value);
        Node::new(equations, nonzero, values)
    }

    fn step<'a>(&self, ring: &'a PolyRing, size: &'a Integer) -> Result<Step<'a>, TooMany> {
        let free: Vec<usize> = (0..ring.width()).filter(|&v| self.values[v].is_none()).collect();
        let every_value = |variable: usize| Step::Branch(variable, elements(ring.field(), size));
        let Some(&first) = free.first() else {
            return Ok(Step::Solved(vec![self.values.iter().flatten().cloned().collect()]));
        };
        if self.equations.is_empty() && self.nonzero.is_empty() && size.pow(free.len() as u64) > MAX_POINTS.into() {
            return Err(TooMany);
        }
        let shortest = self.equations.iter().map(|f| (f.support(), f)).min_by_key(|(support, _)| support.len());
        let Some((support, equation)) = shortest else {
            return Ok(every_value(self.nonzero.first().map_or(first, |f| f.support()[0])));
        };
        if *size <= SMALL_FIELD.into() {
            return Ok(every_value(support[0]));
        }
        if let [variable] = support[..] {
            return Ok(Step::Branch(
                variable,
                Box::new(roots_in_field(ring, equation, variable).into_iter().map(|(root, _)| root)),
            ));
        }
        let fixed = self.values.iter().enumerate().filter_map(|(v, value)| Some((v, value.clone()?)));
        let fixed = fixed.map(|(v, value)| ring.sub(&ring.variable(v), &ring.constant(value)));
        let equations: Vec<Poly> = self.equations.iter().cloned().chain(fixed).collect();
        let leading = groebner::any_basis(ring, &equations).leading_monomials();
        Ok(match hilbert::independent_set(ring.width(), &leading).unwrap_or_default().first() {
            Some(&variable) => every_value(variable),
            None => {
                let found = points_in_field(ring, &equations).expect("no variable is independent");
                Step::Solved(found.into_iter().map(|(point, _)| point).collect())
            }
        })
    }
}

/// Each element of a finite field of this size.
fn elements<'a>(field: &'a Coefficients, size: &'a Integer) -> Values<'a> {
    let indices = std::iter::successors(Some(Integer::ZERO), |index| Some(index + &Integer::ONE));
    Box::new(indices.take_while(move |index| index < size).map(|index| element(field, index)))
}

/// The element whose coordinates over the prime field are the digits of `index`.
fn element(field: &Coefficients, mut index: Integer) -> Scalar {
    let Some((base, size)) = field.base().and_then(|base| Some((base, base.size()?))) else {
        return field.integer(&index);
    };
    let mut coordinates = Vec::new();
    while !index.is_zero() {
        let (rest, digit) = index.div_rem(&size);
        coordinates.push(element(base, digit));
        index = rest;
    }
    Scalar::Algebraic(Arc::new(Univariate(base.clone()).trim(coordinates)))
}
