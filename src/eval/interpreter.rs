//! Evaluating a resolved tree.

use std::sync::Arc;

use super::invariants::Loops;
use super::written::shapes_reading;
use super::{closure, declarations};
use crate::algebra::Rational;
use crate::algebra::runtime::tick;
use crate::check::{Job, Node, OnScalar, Op, Shape, Term};
use crate::syntax::tree::{Relation, Sign};
use crate::syntax::{Code, Span};
use crate::value::arithmetic::{self, Operator};
use crate::value::{
    Answer, Collection, Condition, Failure, Fallible, Ideal, Ring, Value, Warning, algebraic, names, relation,
    require_entries,
};

/// A failure, and the innermost expression that it came from.
pub struct Fault {
    pub failure: Failure,
    pub span: Option<Span>,
}

impl From<Failure> for Box<Fault> {
    fn from(failure: Failure) -> Box<Fault> {
        Box::new(Fault { failure, span: None })
    }
}

pub type Evaluated<T> = Result<T, Box<Fault>>;

/// Blames `node`, unless something inside it is blamed already.
pub fn at<T, E: Into<Box<Fault>>>(node: &Node, result: Result<T, E>) -> Evaluated<T> {
    result.map_err(|error| {
        let mut fault = error.into();
        fault.span.get_or_insert(node.span);
        fault
    })
}

pub struct Interpreter<'a> {
    pub job: &'a Arc<Job>,
    /// The values of the job's dependencies.
    pub inputs: &'a [Answer],
    pub locals: Vec<Value>,
    /// Each with the place that it is about.
    pub warnings: Vec<(Span, Warning)>,
    pub(super) loops: Loops,
}

impl<'a> Interpreter<'a> {
    pub fn new(job: &'a Arc<Job>, inputs: &'a [Answer], locals: Vec<Value>) -> Self {
        Interpreter { job, inputs, locals, warnings: Vec::new(), loops: Loops::default() }
    }

    pub fn value(&mut self, node: &Node) -> Evaluated<Value> {
        tick(8);
        at(node, if self.loops.may_keep(node) { self.kept(node) } else { self.compute(node) })
    }

    /// The value, with the notes of the function that made it.
    pub fn answer(&mut self, node: &Node) -> Evaluated<Answer> {
        let args = &node.args;
        let answer = match &node.op {
            Op::Global(slot) => Ok(self.inputs[*slot].clone()),
            Op::Explain(explanation) => {
                let answer = self.explain(explanation, &args[0])?;
                return Ok(self.heed(&args[0], answer));
            }
            Op::Call { family, labels, ring } => family.call(self.values(args)?, labels, self.ring(*ring)),
            Op::If => {
                let branch = if self.truth(&args[0])? { 1 } else { 2 };
                return self.answer(&args[branch]);
            }
            Op::Let(shapes) => {
                let outer = self.locals.len();
                for (shape, value) in shapes.iter().zip(args) {
                    at(value, unpack(shape, &self.value(value)?, &mut self.locals))?;
                }
                let answer = self.answer(&args[shapes.len()]);
                self.locals.truncate(outer);
                return answer;
            }
            Op::Apply(on_scalar) => {
                let (callee, arguments) = (self.value(&args[0])?, self.values(&args[1..])?);
                match &arguments[..] {
                    [factor] if callee.is_scalar() => self.product(node, &callee, factor, *on_scalar).map(Answer::from),
                    _ => callee.apply(arguments),
                }
            }
            Op::AsPoly { ring } => {
                let Answer { value, notes, warnings } = self.answer(&args[0])?;
                let ring = self.home(&value, *ring);
                ring.poly(&value).map(|f| Answer { value: ring.element(f), notes, warnings })
            }
            _ => return self.value(node).map(Answer::from),
        };
        at(node, answer).map(|answer| self.heed(node, answer))
    }

    pub fn values(&mut self, nodes: &[Node]) -> Evaluated<Vec<Value>> {
        nodes.iter().map(|node| self.value(node)).collect()
    }

    pub fn truth(&mut self, node: &Node) -> Evaluated<bool> {
        at(node, self.value(node)?.to_bool())
    }

    pub fn ring(&self, slot: Option<usize>) -> Option<&Ring> {
        if let Value::Ring(ring) = &self.inputs[slot?].value { Some(ring) } else { None }
    }

    /// The value's ring, or else the one in `slot`.
    fn home(&self, value: &Value, slot: Option<usize>) -> Ring {
        value.ring().or(self.ring(slot)).cloned().unwrap_or_else(Ring::rationals)
    }

    pub fn declared(&self, slot: usize) -> &Ring {
        self.ring(Some(slot)).expect("the checker put a ring in this slot")
    }

    pub(super) fn compute(&mut self, node: &Node) -> Evaluated<Value> {
        let args = &node.args[..];
        Ok(match &node.op {
            Op::Global(_)
            | Op::Call { .. }
            | Op::Explain(_)
            | Op::If
            | Op::Let(_)
            | Op::Apply(_)
            | Op::AsPoly { .. } => self.answer(node)?.value,
            Op::Bool(truth) => Value::Bool(*truth),
            Op::Number(number) => Value::Number(number.clone()),
            Op::Numeral(digits) => Value::Number(Rational::from_decimal(digits)),
            Op::Approximate(digits) => algebraic::approximation(digits)?,
            Op::Local(index) => self.locals[*index].clone(),
            Op::Symbol(name) => Ring::symbol(name),
            Op::Term(term) => self.terms(term.ring, [(Sign::Plus, &**term)])?,
            Op::Generator(ring, name) => variable(self.declared(*ring), name)?,
            Op::Builtin { family, ring } => family.value(self.ring(*ring).cloned()),
            Op::Function(parameters) => closure::function(self.job, self.inputs, *parameters),
            Op::Comprehension => {
                let mut items = Vec::new();
                self.for_each(args, &mut |this, body| {
                    require_entries(items.len() + 1);
                    this.value(body).map(|item| items.push(item))
                })?;
                Value::list(items)?
            }
            Op::Sum(signs) => self.sum(node, signs)?,
            Op::Chain(operators) => {
                let mut result = self.value(&args[0])?;
                for (operator, operand) in operators.iter().zip(&args[1..]) {
                    let value = self.value(operand)?;
                    let next = arithmetic::operate(*operator, &result, &value)?;
                    if *operator == Operator::Multiply {
                        self.doubt_cokernels(node, &[result, value]);
                    }
                    result = next;
                }
                result
            }
            Op::Compare(relations) => self.first_false(node, relations)?.is_none().into(),
            Op::ApplyPower(on_scalar) => {
                let (callee, argument) = (self.value(&args[0])?, self.value(&args[1])?);
                let exponent = arithmetic::exponent(&self.value(&args[2])?)?;
                if callee.is_scalar() {
                    self.product(node, &callee, &arithmetic::power(&argument, exponent)?, *on_scalar)?
                } else {
                    arithmetic::power(&self.heed(node, callee.apply(vec![argument])?).value, exponent)?
                }
            }
            Op::And | Op::Or => {
                let decisive = matches!(node.op, Op::Or);
                for condition in args {
                    if self.truth(condition)? == decisive {
                        return Ok(decisive.into());
                    }
                }
                (!decisive).into()
            }
            op => {
                let values = self.values(args)?;
                if let Op::Ideal { .. } | Op::AsIdeal { .. } = op {
                    self.doubt_vectors(node, &values[0]);
                }
                self.strict(op, values)?
            }
        })
    }

    /// The operations that need the value of every argument.
    pub fn strict(&self, op: &Op, mut values: Vec<Value>) -> Fallible<Value> {
        match op {
            Op::List => Value::list(values),
            Op::Tuple => Value::tuple(values),
            Op::Set => Value::set(values[0].items()?.into_owned()),
            Op::Equation => Collection::new(values).map(Value::Equation),
            Op::AsIdeal { .. } if matches!(values[0], Value::Ideal(_)) => Ok(values.remove(0)),
            Op::Ideal { ring } | Op::AsIdeal { ring } => {
                Ideal::written(&self.home(&values[0], *ring), &values).map(Value::Ideal)
            }
            Op::Range => Value::range(&values[0].to_integer()?, &values[1].to_integer()?),
            Op::Index => values[0].index(&values[1..]),
            Op::Part(index) => Ok(values[0].sequence()?[*index].clone()),
            Op::Unpack(shape) => unpack(shape, &values[0], &mut Vec::new()).map(|()| values.remove(0)),
            Op::Indexed(ring, stem) => indexed(self.declared(*ring), stem, &values, &[]),
            Op::Negate => arithmetic::negate(&values[0]),
            Op::Not => Ok((!values[0].to_bool()?).into()),
            Op::Condition(relations) => Condition::chain(values, relations),
            Op::SquareRoot => algebraic::square_root(&values[0]),
            Op::Power => arithmetic::power(&values[0], arithmetic::exponent(&values[1])?),
            _ => declarations::ring(op, &values).map(Value::Ring),
        }
    }

    fn terms<'t>(&self, slot: usize, terms: impl IntoIterator<Item = (Sign, &'t Term)>) -> Fallible<Value> {
        let ring = self.declared(slot);
        let mut refusal = Ok(());
        let converted = terms.into_iter().map_while(|(sign, term)| {
            let signed = if sign == Sign::Plus { term.coefficient.clone() } else { -&term.coefficient };
            let coefficient = ring.scalar(&signed).map_err(|failure| refusal = Err(failure)).ok()?;
            let mut monomial = vec![0; ring.poly.width()];
            term.powers.iter().for_each(|&(variable, exponent)| monomial[variable] = exponent);
            Some((coefficient, monomial))
        });
        let sum = ring.poly.from_terms(converted);
        refusal.map(|()| ring.element(sum))
    }

    /// Terms of one ring are gathered at once, without a value for each.
    fn sum(&mut self, node: &Node, signs: &[Sign]) -> Evaluated<Value> {
        let operands = &node.args;
        let slot = operands.iter().find_map(|node| if let Op::Term(term) = &node.op { Some(term.ring) } else { None });
        let (mut terms, mut summands) = (Vec::new(), Vec::new());
        for (&sign, operand) in signs.iter().zip(operands) {
            match &operand.op {
                Op::Term(term) if Some(term.ring) == slot => terms.push((sign, &**term)),
                _ if sign == Sign::Plus => summands.push(self.value(operand)?),
                _ => {
                    let value = self.value(operand)?;
                    if let (Value::Ideal(_) | Value::Module(_) | Value::Presented(_), Some(before)) =
                        (&value, summands.last())
                    {
                        return Err(Operator::Subtract.refusal(&before.shape(), &value.shape()).into());
                    }
                    summands.push(arithmetic::negate(&value)?);
                }
            }
        }
        summands.extend(slot.map(|slot| self.terms(slot, terms)).transpose()?);
        let sum = arithmetic::sum(&summands)?;
        if !summands.iter().any(|summand| matches!(summand, Value::Module(_))) {
            self.doubt_cokernels(node, &summands);
        }
        Ok(sum)
    }

    /// Shows a comprehension's body to `visit`, once for each entry and with its names bound.
    pub fn for_each(
        &mut self,
        parts: &[Node],
        visit: &mut impl FnMut(&mut Self, &Node) -> Evaluated<()>,
    ) -> Evaluated<()> {
        let (mut clause, mut rest) = (&parts[0], &parts[1..]);
        while !rest.is_empty() && !matches!(clause.op, Op::For(_)) {
            if !self.truth(clause)? {
                return Ok(());
            }
            (clause, rest) = (&rest[0], &rest[1..]);
        }
        let Op::For(shape) = &clause.op else { return visit(self, clause) };
        closure::require_stack();
        let (source, outer) = (self.value(&clause.args[0])?, self.locals.len());
        self.looping(&clause.args[0], |this| {
            for (place, item) in at(clause, source.items())?.iter().enumerate() {
                tick(8);
                at(clause, unpack(shape, item, &mut this.locals))?;
                this.begin_pass(place);
                this.for_each(rest, visit)?;
                this.locals.truncate(outer);
            }
            Ok(())
        })
    }

    /// The first link of a chain of comparisons that does not hold, with its two sides.
    pub fn first_false(&mut self, chain: &Node, relations: &[Relation]) -> Evaluated<Option<(Relation, Value, Value)>> {
        let mut left = self.value(&chain.args[0])?;
        for (index, &relation) in relations.iter().enumerate() {
            let (before, after) = (&chain.args[index], &chain.args[index + 1]);
            let is_membership = matches!(relation, Relation::In | Relation::NotIn);
            let right = if is_membership { self.among(after, &left)? } else { self.like(after, &left)? };
            if !is_membership && is_written_out(before) && shapes_reading(&right) && left.shape() != right.shape() {
                left = self.like(before, &right)?;
            }
            let holds = relation::holds(relation, &left, &right)?;
            if is_membership && holds == (relation == Relation::NotIn) {
                self.doubt_tuple(chain, index + 1, &left, &right);
            }
            if holds == (relation == Relation::NotEqual) && matches!(relation, Relation::Equal | Relation::NotEqual) {
                self.doubt_images(chain, &left, &right);
            }
            if !holds {
                return Ok(Some((relation, left, right)));
            }
            left = right;
        }
        Ok(None)
    }

    /// `f(a)`, where `f` turned out not to be a function. It is a product if that is its only reading.
    fn product(&mut self, node: &Node, callee: &Value, factor: &Value, on_scalar: OnScalar) -> Fallible<Value> {
        let is_atom = match callee {
            Value::Poly(ring, f) => f.is_constant() || ring.variable_index(callee).is_ok(),
            other => other.ring().is_none(),
        };
        if on_scalar == OnScalar::Refuse || on_scalar == OnScalar::MultiplyAtom && !is_atom {
            let shown = callee.brief();
            let message = format!("`{shown}` is not a function, and a bracket after it has two readings here");
            return Err(Failure::new(Code::Ambiguous, message).with_hint("write `*` for a product, or use `subst`"));
        }
        if on_scalar == OnScalar::MultiplyAndWarn {
            self.doubt_product(node, callee);
        }
        arithmetic::operate(Operator::Multiply, callee, factor)
    }
}

/// Whether reading the expression again, in the terms of the other side, can give another value.
fn is_written_out(node: &Node) -> bool {
    !matches!(node.op, Op::Global(_) | Op::Local(_) | Op::Call { .. } | Op::Apply(_) | Op::Ideal { .. })
}

fn unpack(shape: &Shape, value: &Value, bound: &mut Vec<Value>) -> Fallible<()> {
    let Shape::Tuple(parts) = shape else {
        bound.push(value.clone());
        return Ok(());
    };
    let items = value.sequence()?;
    if items.len() != parts.len() {
        return Err(Failure::mistyped(format!(
            "cannot unpack {} of {} into {} names",
            value.noun(),
            items.len(),
            parts.len()
        )));
    }
    parts.iter().zip(items.iter()).try_for_each(|(part, item)| unpack(part, item, bound))
}

fn variable(ring: &Ring, name: &str) -> Fallible<Value> {
    ring.lookup(name)
        .ok_or_else(|| Failure::new(Code::UnknownName, format!("the ring `{}` has no variable `{name}`", ring.name)))
}

/// `stem[known…, indices…]`. A list among the indices gives a list of variables.
fn indexed(ring: &Ring, stem: &str, indices: &[Value], known: &[u64]) -> Fallible<Value> {
    let Some((first, rest)) = indices.split_first() else { return variable(ring, &names::indexed(stem, known)) };
    closure::require_stack();
    let one = |index: &Value| {
        let number = index.to_integer()?;
        match number.to_i64().and_then(|number| u64::try_from(number).ok()) {
            Some(number) => indexed(ring, stem, rest, &[known, &[number]].concat()),
            None => variable(ring, &format!("{stem}[{number}]")),
        }
    };
    if first.is_scalar() {
        one(first)
    } else {
        Value::list(first.sequence()?.iter().map(one).collect::<Fallible<_>>()?)
    }
}
