//! Monomial orders, each a sequence of comparisons made in turn.

use std::cmp::Ordering;
use std::sync::Arc;

/// One comparison. Each is a linear form in the exponents, so every order here is a matrix order.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Step {
    /// The larger weighted degree wins. Lists `(variable, weight)` for the nonzero weights, by variable.
    Weight(Vec<(usize, i64)>),
    /// The larger exponent of this variable wins.
    Larger(usize),
    /// The smaller exponent of this variable wins.
    Smaller(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Shape {
    Lex,
    Grevlex,
    General,
}

/// A total order on the monomials in a fixed number of variables. Cloning is cheap.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Order {
    variables: usize,
    steps: Arc<[Step]>,
    shape: Shape,
}

impl Step {
    /// The step for a dense row of weights.
    pub fn row(weights: impl IntoIterator<Item = i64>) -> Step {
        Step::Weight(weights.into_iter().enumerate().filter(|&(_, weight)| weight != 0).collect())
    }

    /// Total degree in `variables`, times `sign`.
    pub fn degree(variables: &[usize], sign: i64) -> Step {
        let mut weights: Vec<_> = variables.iter().map(|&variable| (variable, sign)).collect();
        weights.sort_unstable();
        Step::Weight(weights)
    }

    /// The steps of `lex` on `ranked` variables, largest first.
    pub fn lex(ranked: &[usize]) -> Vec<Step> {
        ranked.iter().copied().map(Step::Larger).collect()
    }

    /// `first`, with ties broken by reverse lex on `ranked` variables.
    pub fn then_revlex(self, ranked: &[usize]) -> Vec<Step> {
        std::iter::once(self).chain(ranked.iter().rev().copied().map(Step::Smaller)).collect()
    }

    /// The steps of `grevlex` on `ranked` variables, largest first.
    pub fn grevlex(ranked: &[usize]) -> Vec<Step> {
        Step::degree(ranked, 1).then_revlex(ranked)
    }

    /// The nonzero entries of this step's row in the order's matrix.
    pub fn weights(&self) -> Vec<(usize, i64)> {
        match self {
            Step::Weight(weights) => weights.clone(),
            Step::Larger(variable) => vec![(*variable, 1)],
            Step::Smaller(variable) => vec![(*variable, -1)],
        }
    }

    /// The same comparison after each variable moves to `place(variable)`; those with no place are dropped.
    pub fn moved(&self, place: impl Fn(usize) -> Option<usize>) -> Option<Step> {
        match self {
            Step::Weight(weights) => {
                let mut moved: Vec<_> = weights.iter().filter_map(|&(v, weight)| Some((place(v)?, weight))).collect();
                moved.sort_unstable();
                (!moved.is_empty()).then_some(Step::Weight(moved))
            }
            Step::Larger(variable) => place(*variable).map(Step::Larger),
            Step::Smaller(variable) => place(*variable).map(Step::Smaller),
        }
    }

    #[inline]
    fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        match self {
            Step::Weight(weights) => {
                let term = |&(v, weight): &(usize, i64)| i128::from(weight) * (i128::from(a[v]) - i128::from(b[v]));
                weights.iter().map(term).sum::<i128>().cmp(&0)
            }
            Step::Larger(variable) => a[*variable].cmp(&b[*variable]),
            Step::Smaller(variable) => b[*variable].cmp(&a[*variable]),
        }
    }
}

impl Order {
    /// The order that takes `steps` in turn. Together they must tell any two monomials apart.
    pub fn new(variables: usize, steps: Vec<Step>) -> Order {
        let all: Vec<usize> = (0..variables).collect();
        let shape = if steps == Step::grevlex(&all) {
            Shape::Grevlex
        } else if steps == Step::lex(&all) {
            Shape::Lex
        } else {
            Shape::General
        };
        Order { variables, steps: steps.into(), shape }
    }

    pub fn lex(variables: usize) -> Order {
        Order::new(variables, Step::lex(&Vec::from_iter(0..variables)))
    }

    pub fn grevlex(variables: usize) -> Order {
        Order::new(variables, Step::grevlex(&Vec::from_iter(0..variables)))
    }

    /// Weighted degree, with ties broken by reverse lex.
    pub fn weighted(weights: &[i64]) -> Order {
        Order::new(weights.len(), Step::row(weights.iter().copied()).then_revlex(&Vec::from_iter(0..weights.len())))
    }

    /// `grevlex` on the `eliminated` variables, then `grevlex` on the others.
    pub fn elimination(variables: usize, eliminated: &[usize]) -> Order {
        let (first, second): (Vec<usize>, Vec<usize>) = (0..variables).partition(|v| eliminated.contains(v));
        let blocks = [first, second].into_iter().filter(|block| !block.is_empty());
        Order::new(variables, blocks.flat_map(|block| Step::grevlex(&block)).collect())
    }

    pub fn variables(&self) -> usize {
        self.variables
    }

    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    pub fn is_lex(&self) -> bool {
        self.shape == Shape::Lex
    }

    pub fn is_grevlex(&self) -> bool {
        self.shape == Shape::Grevlex
    }

    /// For each variable, whether it is larger than 1.
    pub fn global_variables(&self) -> Vec<bool> {
        let mut global = vec![true; self.variables];
        for (variable, weight) in self.steps.iter().rev().flat_map(Step::weights) {
            global[variable] = weight > 0;
        }
        global
    }

    /// Whether every variable is larger than 1, so that this is a well-order.
    pub fn is_global(&self) -> bool {
        self.shape != Shape::General || self.global_variables().into_iter().all(|global| global)
    }

    /// Whether the first steps look at `variables` alone, and rank each above 1. A monomial with one of them is then
    /// larger than any without.
    pub fn eliminates(&self, variables: &[usize]) -> bool {
        let own = |weights: &Vec<(usize, i64)>| weights.iter().all(|(variable, _)| variables.contains(variable));
        let first: Vec<(usize, i64)> = self.steps.iter().map(Step::weights).take_while(own).flatten().collect();
        variables.iter().all(|&v| first.iter().find(|entry| entry.0 == v).is_some_and(|entry| entry.1 > 0))
    }

    #[inline]
    pub fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        match self.shape {
            Shape::Lex => a.cmp(b),
            Shape::Grevlex => {
                let degree = |m: &[u32]| m.iter().map(|&e| u64::from(e)).sum::<u64>();
                degree(a).cmp(&degree(b)).then_with(|| b.iter().rev().cmp(a.iter().rev()))
            }
            Shape::General => {
                self.steps.iter().map(|step| step.compare(a, b)).find(|o| o.is_ne()).unwrap_or(Ordering::Equal)
            }
        }
    }
}
