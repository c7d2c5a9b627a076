//! Variables by comprehension, as in `QQ[p[i, j] for i in 1..4 for j in i + 1..4]`.
//!
//! The checker has to know a ring's variables, so it runs these comprehensions itself. They may use ranges, lists and
//! tuples that are written out, `subsets`, comparisons, and the arithmetic of integer constants.

use super::lowering::Lowering;
use super::variables::{MAX_VARIABLES, grid, negative_index, not_constant, too_many};
use super::{Node, Op, Shape};
use crate::algebra::Integer;
use crate::algebra::arith::combinatorics::subsets;
use crate::syntax::tree::{Clause, Expr, ExprKind, Name, Relation};
use crate::syntax::{Code, Diagnostic, Span};
use crate::value::names;

/// How many entries the collections of one declaration may have in all.
const MAX_STEPS: usize = 1_000_000;

type Checked<T> = Result<T, Box<Diagnostic>>;

/// An entry of a collection: one integer, or the integers of a tuple or list.
type Entry = Vec<Integer>;

struct Enumeration<'a> {
    lowering: &'a Lowering<'a>,
    /// For each index of the variable, its lowest and its highest value.
    indices: &'a [[&'a Node; 2]],
    span: Span,
    locals: Vec<Integer>,
    steps: usize,
    found: Vec<Vec<u64>>,
}

impl Lowering<'_> {
    pub(super) fn enumerated_names(
        &mut self,
        stem: &Name,
        indices: &[Expr],
        clauses: &[Clause],
        span: Span,
    ) -> Option<Vec<String>> {
        let clauses: Vec<Node> = self.clauses(clauses).into_iter().map(|clause| clause.node).collect();
        let ends = |index: &Expr| match &index.kind {
            ExprKind::Range(low, high) => vec![self.expression(low), self.expression(high)],
            _ => vec![self.expression(index)],
        };
        let ends: Vec<_> = indices.iter().map(ends).collect();
        self.locals.clear();
        if self.has_failed() {
            return None;
        }
        let indices: Vec<[&Node; 2]> = ends.iter().map(|ends| [&ends[0].node, &ends[ends.len() - 1].node]).collect();
        let mut enumeration =
            Enumeration { lowering: self, indices: &indices, span, locals: Vec::new(), steps: 0, found: Vec::new() };
        let found = enumeration.run(&clauses).map(|()| enumeration.found);
        let found = found.map_err(|error| self.fail(*error)).ok()?;
        Some(found.iter().map(|indices| names::indexed(&stem.text, indices)).collect())
    }
}

impl Enumeration<'_> {
    fn run(&mut self, clauses: &[Node]) -> Checked<()> {
        let Some((clause, rest)) = clauses.split_first() else { return self.add_variables() };
        let Op::For(shape) = &clause.op else {
            return if self.truth(clause)? { self.run(rest) } else { Ok(()) };
        };
        let names = match shape {
            Shape::Name => 1,
            Shape::Tuple(parts) if parts.iter().all(|part| matches!(part, Shape::Name)) => parts.len(),
            Shape::Tuple(_) => return Err(not_constant(clause.span).into()),
        };
        let outer = self.locals.len();
        for entry in self.entries(&clause.args[0])? {
            if entry.len() != names {
                let message = "in a ring's variables, `for` needs a name for each integer, as in `for (i, j) in …`";
                return Err(Diagnostic::error(Code::Type, clause.span, message).into());
            }
            self.locals.extend(entry);
            self.run(rest)?;
            self.locals.truncate(outer);
        }
        Ok(())
    }

    fn add_variables(&mut self) -> Checked<()> {
        let index = |node: &Node| -> Checked<u64> {
            let index = self.integer(node)?.to_i64().ok_or_else(|| too_many(node.span))?;
            u64::try_from(index).map_err(|_| negative_index(node.span).into())
        };
        let bounds = self.indices.iter().map(|[low, high]| Ok((index(low)?, index(high)?)));
        let bounds: Vec<(u64, u64)> = bounds.collect::<Checked<_>>()?;
        if bounds.iter().all(|(low, high)| low <= high) {
            self.found.extend(grid(&bounds, self.span)?);
        }
        if self.found.len() > MAX_VARIABLES { Err(too_many(self.span).into()) } else { Ok(()) }
    }

    fn integer(&self, node: &Node) -> Checked<Integer> {
        self.lowering.constant_with(node, &self.locals).ok_or_else(|| not_constant(node.span).into())
    }

    /// Counts the entries of a collection before it is made.
    fn spend(&mut self, count: &Integer) -> Checked<usize> {
        let count = count.to_i64().map_or(usize::MAX, |count| count.max(0) as usize);
        self.steps = self.steps.saturating_add(count);
        if self.steps > MAX_STEPS {
            let message = "listing these variables takes more than the limit of 10^6 steps";
            return Err(Diagnostic::error(Code::Limit, self.span, message).into());
        }
        Ok(count)
    }

    fn entries(&mut self, collection: &Node) -> Checked<Vec<Entry>> {
        let args = &collection.args[..];
        match &collection.op {
            Op::Range => {
                let (low, high) = (self.integer(&args[0])?, self.integer(&args[1])?);
                let count = self.spend(&(&high - &low + Integer::ONE).max(Integer::ZERO))?;
                Ok((0..count).map(|offset| vec![&low + &offset.into()]).collect())
            }
            Op::List | Op::Tuple => {
                self.spend(&args.len().into())?;
                let entry = |item: &Node| match item.op {
                    Op::List | Op::Tuple => item.args.iter().map(|part| self.integer(part)).collect(),
                    _ => Ok(vec![self.integer(item)?]),
                };
                args.iter().map(entry).collect()
            }
            Op::Call { family, .. } if family.name == "subsets" => {
                let (items, size) = (self.entries(&args[0])?, self.integer(&args[1])?);
                let Some(size) = size.to_i64().filter(|size| (0..=items.len() as i64).contains(size)) else {
                    return Ok(Vec::new());
                };
                let fewer = size.min(items.len() as i64 - size).min(64);
                self.spend(&(Integer::binomial(&items.len().into(), fewer as u64) * Integer::from(size)))?;
                let entry = |subset: Vec<usize>| subset.iter().flat_map(|&at| items[at].clone()).collect();
                Ok(subsets(items.len(), size as usize).map(entry).collect())
            }
            _ => {
                let hint = "`for` here runs over a range, a list that is written out, or `subsets` of one";
                Err(not_constant(collection.span).with_hint(hint).into())
            }
        }
    }

    fn truth(&self, condition: &Node) -> Checked<bool> {
        let args = &condition.args[..];
        let truths = || args.iter().map(|part| self.truth(part)).collect::<Checked<Vec<bool>>>();
        match &condition.op {
            Op::Bool(truth) => Ok(*truth),
            Op::Not => Ok(!self.truth(&args[0])?),
            Op::And => Ok(!truths()?.contains(&false)),
            Op::Or => Ok(truths()?.contains(&true)),
            Op::Compare(relations) => {
                let mut holds = true;
                for (relation, sides) in relations.iter().zip(args.windows(2)) {
                    let order = self.integer(&sides[0])?.cmp(&self.integer(&sides[1])?);
                    holds &= match relation {
                        Relation::Equal => order.is_eq(),
                        Relation::NotEqual => order.is_ne(),
                        Relation::Less => order.is_lt(),
                        Relation::LessOrEqual => order.is_le(),
                        Relation::Greater => order.is_gt(),
                        Relation::GreaterOrEqual => order.is_ge(),
                        Relation::In | Relation::NotIn => return Err(not_constant(condition.span).into()),
                    };
                }
                Ok(holds)
            }
            _ => Err(not_constant(condition.span).into()),
        }
    }
}
