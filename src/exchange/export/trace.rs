//! Walking a resolved tree, with our values and the peer's expressions side by side.

use std::rc::Rc;
use std::sync::Arc;

use super::script::Script;
use super::traced::{Form, MAX_UNROLLED, Traced, values};
use super::{Traceable, obstacle};
use crate::algebra::runtime::tick;
use crate::check::{Job, Node, Op, Shape, Term};
use crate::eval::{Interpreter, holds_factorisation, require_stack};
use crate::syntax::tree::{Relation, Sign};
use crate::value::arithmetic::Operator;
use crate::value::{Answer, Ring, Value};

/// A job with the values of its dependencies.
pub struct Frame {
    pub job: Arc<Job>,
    pub answers: Vec<Answer>,
    pub inputs: Vec<Traceable<Traced>>,
}

pub struct Scope {
    frame: Rc<Frame>,
    locals: Vec<Traced>,
}

impl Frame {
    pub fn interpreter(&self, locals: Vec<Value>) -> Interpreter<'_> {
        Interpreter::new(&self.job, &self.answers, locals)
    }

    fn ring(&self, slot: Option<usize>) -> Option<Ring> {
        if let Value::Ring(ring) = &self.answers[slot?].value { Some(ring.clone()) } else { None }
    }
}

impl Scope {
    pub fn new(frame: &Rc<Frame>) -> Scope {
        Scope { frame: frame.clone(), locals: Vec::new() }
    }
}

impl Script {
    pub fn trace(&mut self, scope: &mut Scope, node: &Node) -> Traceable<Traced> {
        tick(64);
        require_stack();
        let (frame, args) = (scope.frame.clone(), &node.args[..]);
        let leaf = || frame.interpreter(Vec::new()).value(node);
        match &node.op {
            Op::Global(slot) => frame.inputs[*slot].clone(),
            Op::Local(index) => Ok(scope.locals[*index].clone()),
            Op::Term(term) => self.term(term, &frame, leaf()?),
            Op::Function(_) => Ok(Traced { form: Form::Function(frame.clone()), ..Traced::literal(leaf()?) }),
            Op::Builtin { family, ring } => {
                Ok(Traced { form: Form::Builtin(family, frame.ring(*ring)), ..Traced::literal(leaf()?) })
            }
            Op::Bool(_) | Op::Number(_) | Op::Numeral(_) | Op::Approximate(_) | Op::Symbol(_) | Op::Generator(..) => {
                Ok(Traced::literal(leaf()?))
            }
            Op::If => {
                let branch = if self.decide(scope, &args[0])? { 1 } else { 2 };
                self.trace(scope, &args[branch])
            }
            Op::Explain(_) => self.trace(scope, &args[0]),
            Op::Let(shapes) => {
                let outer = scope.locals.len();
                for (shape, value) in shapes.iter().zip(args) {
                    let value = self.trace(scope, value)?;
                    self.unpack(shape, value, &mut scope.locals)?;
                }
                let body = self.trace(scope, &args[shapes.len()]);
                scope.locals.truncate(outer);
                body
            }
            Op::Comprehension => {
                let mut items = Vec::new();
                self.comprehension(scope, args, &mut items)?;
                Traced::list(items)
            }
            Op::Compare(relations) => self.comparisons(scope, relations, args),
            Op::And | Op::Or => self.logic(scope, matches!(node.op, Op::Or), args),
            op => {
                let operands = args.iter().map(|arg| self.trace(scope, arg)).collect::<Traceable<Vec<_>>>()?;
                self.operation(&frame, op, operands)
            }
        }
    }

    /// The term as written, which in a quotient ring is not its value.
    fn term(&mut self, term: &Term, frame: &Frame, value: Value) -> Traceable<Traced> {
        let Some(ring) = frame.ring(Some(term.ring)).filter(Ring::is_quotient) else {
            return Ok(Traced::literal(value));
        };
        let mut monomial = vec![0; ring.poly.width()];
        term.powers.iter().for_each(|&(variable, exponent)| monomial[variable] = exponent);
        let (f, at) = (ring.poly.from_terms([(ring.scalar(&term.coefficient)?, monomial)]), self.home(&ring)?);
        Ok(Traced { value, form: Form::Code(self.polynomial(&ring, &f, at)), given: true })
    }

    /// The operations that need every operand.
    fn operation(&mut self, frame: &Frame, op: &Op, mut operands: Vec<Traced>) -> Traceable<Traced> {
        let strict = |operands: &[Traced]| frame.interpreter(Vec::new()).strict(op, values(operands));
        match op {
            Op::Sum(signs) => self.sum(signs, &operands),
            Op::Chain(operators) => {
                let first = operands.remove(0);
                operators.iter().zip(&operands).try_fold(first, |left, (op, right)| self.operate(*op, &left, right))
            }
            Op::Negate => self.sum(&[Sign::Minus], &operands),
            Op::Power => self.power(&operands[0], &operands[1]),
            Op::Call { family, labels, ring } => self.builtin(family, operands, labels, frame.ring(*ring).as_ref()),
            Op::Apply { .. } => self.apply(&operands.remove(0), operands),
            Op::ApplyPower { .. } if operands[0].value.is_scalar() => {
                let factor = self.power(&operands[1], &operands[2])?;
                self.operate(Operator::Multiply, &operands[0], &factor)
            }
            Op::ApplyPower { .. } => {
                let base = self.apply(&operands[0], vec![operands[1].clone()])?;
                self.power(&base, &operands[2])
            }
            Op::AsPoly { ring } => {
                let ring = operands[0].value.ring().cloned().or(frame.ring(*ring)).unwrap_or_else(Ring::rationals);
                self.as_polynomial(&ring, operands.remove(0))
            }
            Op::AsIdeal { .. } if matches!(operands[0].value, Value::Ideal(_)) => Ok(operands.remove(0)),
            Op::Ideal { .. } | Op::AsIdeal { .. } => self.spanned_ideal(strict(&operands)?, &operands),
            Op::List | Op::Tuple | Op::Equation => Ok(Traced::collection(strict(&operands)?, operands)),
            Op::Set => Ok(Traced::collection(strict(&operands)?, self.items(&operands[0])?)),
            Op::Condition(relations) => self.condition(strict(&operands)?, relations, &operands),
            Op::Index => self.index(strict(&operands)?, &operands[0], &operands[1..]),
            Op::Part(index) => Ok(self.items(&operands[0])?.swap_remove(*index)),
            Op::Unpack(_) => strict(&operands).map(|_| operands.remove(0)).map_err(Into::into),
            Op::Not => {
                let at = self.place_of_truths(&operands)?;
                let operand = self.write(&operands[0], at)?;
                let code = self.call("Not", &[operand], at)?.portable();
                Ok(Traced { given: operands[0].given, ..Traced::computed(strict(&operands)?, code) })
            }
            // Ranges, indexed variables and rings are data, once the peer agrees on what they are made from.
            _ => {
                operands.iter().filter(|operand| !operand.given).try_for_each(|operand| self.confirm(operand))?;
                Ok(Traced::literal(strict(&operands)?))
            }
        }
    }

    fn as_polynomial(&mut self, ring: &Ring, traced: Traced) -> Traceable<Traced> {
        if matches!(traced.value, Value::Poly(..)) {
            return Ok(traced);
        }
        let at = self.home(ring)?;
        let code = self.write(&traced, at)?;
        Ok(Traced { value: ring.element(ring.poly(&traced.value)?), form: Form::Code(code), given: traced.given })
    }

    /// A call of a function, a map or a ring; or else a product.
    pub fn apply(&mut self, callee: &Traced, arguments: Vec<Traced>) -> Traceable<Traced> {
        match (&callee.form, &arguments[..]) {
            (Form::Builtin(family, ring), _) => self.builtin(family, arguments, &[], ring.as_ref()),
            (Form::Function(frame), _) if matches!(frame.job.node.op, Op::Function(n) if n == arguments.len()) => {
                let locals = arguments.into_iter().map(|argument| self.shared(argument)).collect();
                self.trace(&mut Scope { frame: frame.clone(), locals }, &frame.job.node.args[0])
            }
            (_, [factor]) if callee.value.is_scalar() => self.operate(Operator::Multiply, callee, factor),
            _ => {
                let image = callee.value.apply(values(&arguments))?.value;
                self.carry(callee, &arguments[0], image)
            }
        }
    }

    /// Our verdict on a condition, which the peer must share.
    fn decide(&mut self, scope: &mut Scope, condition: &Node) -> Traceable<bool> {
        let condition = self.trace(scope, condition)?;
        self.confirm(&condition)?;
        Ok(condition.value.to_bool()?)
    }

    fn comprehension(&mut self, scope: &mut Scope, parts: &[Node], items: &mut Vec<Traced>) -> Traceable<()> {
        let (clause, rest) = (&parts[0], &parts[1..]);
        match &clause.op {
            _ if items.len() > MAX_UNROLLED => return obstacle("a collection is too long to unroll"),
            _ if rest.is_empty() => items.push(self.trace(scope, clause)?),
            Op::For(shape) => {
                let (source, outer) = (self.trace(scope, &clause.args[0])?, scope.locals.len());
                for item in self.items(&source)? {
                    self.unpack(shape, item, &mut scope.locals)?;
                    self.comprehension(scope, rest, items)?;
                    scope.locals.truncate(outer);
                }
            }
            _ if self.decide(scope, clause)? => self.comprehension(scope, rest, items)?,
            _ => {}
        }
        Ok(())
    }

    fn unpack(&mut self, shape: &Shape, item: Traced, locals: &mut Vec<Traced>) -> Traceable<()> {
        let Shape::Tuple(parts) = shape else {
            locals.push(self.shared(item));
            return Ok(());
        };
        let items = self.items(&item)?;
        if items.len() != parts.len() {
            return obstacle("it has an error: a tuple does not fit its names");
        }
        parts.iter().zip(items).try_for_each(|(part, item)| self.unpack(part, item, locals))
    }

    /// `and` or `or`. What follows the operand that decides may have no value, and is left out.
    fn logic(&mut self, scope: &mut Scope, is_or: bool, conditions: &[Node]) -> Traceable<Traced> {
        let mut operands = Vec::new();
        for condition in conditions {
            operands.push(self.trace(scope, condition)?);
            if operands[operands.len() - 1].value.to_bool()? == is_or {
                break;
            }
        }
        self.combine_truths(is_or, operands)
    }

    fn comparisons(&mut self, scope: &mut Scope, relations: &[Relation], operands: &[Node]) -> Traceable<Traced> {
        let (mut left, mut links) = (self.trace(scope, &operands[0])?, Vec::new());
        for (&relation, operand) in relations.iter().zip(&operands[1..]) {
            let right = self.trace_like(scope, operand, &left.value)?;
            links.push(self.relation(relation, &left, &right)?);
            left = right;
        }
        self.combine_truths(false, links)
    }

    /// A tree that is compared with `model`. Factors as written and approximations are only read, never computed with.
    pub fn trace_like(&mut self, scope: &mut Scope, node: &Node, model: &Value) -> Traceable<Traced> {
        if let (Op::Set, Value::Ideal(_) | Value::Module(_) | Value::Basis(_)) = (&node.op, model) {
            return self.trace(scope, &node.args[0]);
        }
        let is_irrational = node.descendants().any(|node| matches!(node.op, Op::Approximate(_) | Op::SquareRoot));
        if !is_irrational && !holds_factorisation(model) {
            return self.trace(scope, node);
        }
        for part in node.descendants() {
            match part.op {
                Op::Call { .. } | Op::Local(_) => return obstacle("no check is written for such a comparison"),
                Op::Global(slot) => self.confirm(&scope.frame.inputs[slot].clone()?)?,
                _ => {}
            }
        }
        Ok(Traced::literal(scope.frame.interpreter(Vec::new()).like(node, model)?))
    }

    /// `whole[indices]`, whose value is `value`.
    fn index(&mut self, value: Value, whole: &Traced, indices: &[Traced]) -> Traceable<Traced> {
        indices.iter().try_for_each(|index| self.confirm(index))?;
        let places = |index: &Traced| -> Traceable<Vec<usize>> {
            let listed =
                if index.value.is_scalar() { vec![index.value.clone()] } else { index.value.items()?.to_vec() };
            listed.iter().map(|place| Ok(place.to_count()? - 1)).collect()
        };
        let rows = self.rows(whole)?;
        let rows = self.items(&rows)?;
        let mut chosen: Vec<Traced> = places(&indices[0])?.into_iter().map(|place| rows[place].clone()).collect();
        if let Some(columns) = indices.get(1) {
            let mut selected = Vec::new();
            for row in &chosen {
                let entries = self.items(row)?;
                selected.push(places(columns)?.into_iter().map(|place| entries[place].clone()).collect::<Vec<_>>());
            }
            if matches!(value, Value::Matrix(..)) {
                let rows = Traced::list(selected.into_iter().map(Traced::list).collect::<Traceable<_>>()?)?;
                return self.matrix_of_rows(value, &rows);
            }
            chosen = selected.concat();
        }
        let is_one = indices.iter().all(|index| index.value.is_scalar());
        Ok(if is_one { chosen.remove(0) } else { Traced::collection(value, chosen) })
    }
}
