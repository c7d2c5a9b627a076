//! Warnings that depend on values: what is written has a defensible reading, but a reader could well mean another.

use super::interpreter::Interpreter;
use crate::algebra::commutative::presented::Comparison;
use crate::algebra::runtime::{attempt, track_randomised};
use crate::check::{Node, Op};
use crate::syntax::Code;
use crate::value::{Answer, Ideal, Piece, Value, Warning, relation};

/// The work, about a second's, that is spent on finding out whether the other reading would differ.
const ALLOWANCE: u64 = 300_000_000;

impl Interpreter<'_> {
    /// Keeps the first warning of each code at each place, however often a loop passes it.
    pub fn warn(&mut self, node: &Node, warning: Warning) {
        if !self.has_warned(node, warning.code) {
            self.warnings.push((node.span, warning));
        }
    }

    fn has_warned(&self, node: &Node, code: Code) -> bool {
        self.warnings.iter().any(|(span, warning)| *span == node.span && warning.code == code)
    }

    /// Takes the warnings out of the answer to the call at `node`.
    pub(super) fn heed(&mut self, node: &Node, mut answer: Answer) -> Answer {
        std::mem::take(&mut answer.warnings).into_iter().for_each(|warning| self.warn(node, warning));
        answer
    }

    /// Books write an ideal as `(g, h)`. Here that is the operand `index` of `comparison`, and `element` is no entry.
    pub(super) fn doubt_tuple(&mut self, comparison: &Node, index: usize, element: &Value, tuple: &Value) {
        let (Value::Tuple(entries), Some(ring)) = (tuple, tuple.ring()) else { return };
        let is_polynomial = |entry: &Value| matches!(entry, Value::Poly(_, f) if !f.is_constant());
        if !entries.iter().any(is_polynomial) || self.has_warned(comparison, Code::Ambiguous) {
            return;
        }
        let Ok(ideal) = Ideal::written(ring, entries).map(Value::Ideal) else { return };
        // No value rests on this, so it has no say in whether one is proved.
        let (is_member, _) = track_randomised(|| attempt(ALLOWANCE, || relation::is_in(element, &ideal) == Ok(true)));
        let verb = match is_member {
            Some(false) => return,
            Some(true) => "is",
            None => "may be",
        };
        let message = format!(
            "round brackets make a tuple: `{}` is not one of its entries, but {verb} in the ideal that they generate",
            element.brief()
        );
        let is_written_out = matches!(comparison.args[index].op, Op::Tuple);
        let entries = if is_written_out { Piece::Entries(index) } else { Piece::Operand(index) };
        let between = |open: &str, close: &str| {
            [Piece::Before(index), open.into(), entries.clone(), close.into(), Piece::After(index)]
        };
        let warning = Warning::new(Code::Ambiguous, message)
            .with_hint("write `<g, h>` for the ideal, or `[g, h]` for the entries")
            .with_rewrite(between("<", ">"))
            .with_rewrite(between(if is_written_out { "[" } else { "[entry for entry in " }, "]"));
        self.warn(comparison, warning);
    }

    /// Other systems write a module as `<[x, y], [0, x]>`. Here the lists among the `generators` are spliced in.
    pub(super) fn doubt_vectors(&mut self, ideal: &Node, generators: &Value) {
        let length = |generator: &Value| if let Value::List(entries) = generator { entries.len() } else { 0 };
        let (Value::List(lists) | Value::Tuple(lists)) = generators else { return };
        if lists.len() < 2 || length(&lists[0]) < 2 || lists.iter().any(|list| length(list) != length(&lists[0])) {
            return;
        }
        let message = "this is the ideal of all the entries of these lists, and not a module of vectors";
        let mut warning = Warning::new(Code::Ambiguous, message)
            .with_hint("write `module(v, w)` for a module, or `<concat(v, w)>` for the ideal");
        let between = |open: &str, close: &str| match ideal.args[0].op {
            Op::List | Op::Tuple => vec![open.into(), Piece::Entries(0), close.into()],
            Op::Comprehension => vec![open.into(), "[".into(), Piece::Entries(0), "]".into(), close.into()],
            _ => vec![open.into(), Piece::Operand(0), close.into()],
        };
        if let Op::Ideal { .. } = ideal.op {
            warning = warning.with_rewrite(between("module(", ")"));
        }
        self.warn(ideal, warning.with_rewrite(between("<concat(", ")>")));
    }

    /// A sum or a product reads `coker(A)` as `image(A)`, where a reader could expect a direct sum or a quotient.
    pub(super) fn doubt_cokernels(&mut self, operation: &Node, operands: &[Value]) {
        let mut warning = Warning::cokernel_as_image();
        let Some(index) = operands.iter().position(|operand| matches!(operand, Value::Presented(_))) else { return };
        if operands.len() == operation.args.len() {
            warning = warning.with_wrapped(index, "image(presentation(", "))");
        }
        self.warn(operation, warning);
    }

    /// Two cokernels without degrees were compared by their images, and these differ.
    pub(super) fn doubt_images(&mut self, comparison: &Node, left: &Value, right: &Value) {
        let (Value::Presented(left), Value::Presented(right)) = (left, right) else { return };
        if !left.is_bare_cokernel() || !right.is_bare_cokernel() || left.ring != right.ring {
            return;
        }
        let compare = || left.module().compare(&right.module()) == Ok(Comparison::Isomorphic);
        if track_randomised(|| attempt(ALLOWANCE, compare)).0 == Some(true) {
            let message =
                "these cokernels are isomorphic, but without `degrees` their images are compared, which differ";
            let warning = Warning::new(Code::Ambiguous, message)
                .with_hint("write `image(A)` to compare submodules, or `prune(coker(A))` to compare the quotients");
            self.warn(comparison, warning.with_wrapped(0, "prune(", ")").with_wrapped(0, "image(presentation(", "))"));
        }
    }

    /// `L[1](2)` is a product, but looks like the value of the polynomial `callee` at 2.
    pub(super) fn doubt_product(&mut self, product: &Node, callee: &Value) {
        let (ring, variables) = match callee {
            Value::Poly(ring, f) if !f.is_constant() => (ring, f.support()),
            Value::Fraction(ring, f) => (ring, [f.numerator.support(), f.denominator.support()].concat()),
            Value::Factorisation(factors) => return self.doubt_product(product, &factors.product()),
            _ => return,
        };
        let message =
            format!("this multiplies `{}` by what is in the brackets, and does not evaluate it", callee.brief());
        let (factor, name) = (Piece::Operand(0), &ring.variables[variables[0]]);
        let substitution = format!(", {name} = ");
        // What follows the argument starts with its closing bracket.
        let warning = Warning::new(Code::Ambiguous, message)
            .with_hint("write `*` for a product, or use `subst`")
            .with_rewrite([factor.clone(), "*".into(), Piece::After(0)])
            .with_rewrite(["subst(".into(), factor, substitution.as_str().into(), Piece::Operand(1), Piece::After(1)]);
        self.warn(product, warning);
    }
}
