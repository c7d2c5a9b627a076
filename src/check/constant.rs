//! Numbers as written, and the integer constants that a ring's declaration may use.

use super::lowering::{Lowering, Typed};
use super::{Fact, Node, Op};
use crate::algebra::{Integer, Rational};
use crate::syntax::tree::Sign;
use crate::syntax::{Code, Diagnostic, Span};
use crate::value::Type;
use crate::value::arithmetic::Operator;

/// The checker handles no number longer than this.
const MAX_BITS: u64 = 1 << 14;

impl Lowering<'_> {
    pub(super) fn number(&mut self, digits: &str, span: Span) -> Typed {
        let fact = Fact::plain(Type::Number);
        let Some((mantissa, exponent)) = digits.split_once(['e', 'E']) else {
            let op = if digits.len() < 1000 {
                Op::Number(Rational::from_decimal(digits))
            } else {
                Op::Numeral(digits.into())
            };
            return Typed::leaf(op, span, fact);
        };
        let (letter, word) = (&digits[mantissa.len()..=mantissa.len()], &digits[mantissa.len()..]);
        let factor = [word, letter].into_iter().find(|name| self.is_in_scope(name));
        let Some(factor) = factor else { return Typed::leaf(Op::Numeral(digits.into()), span, fact) };
        let product = match exponent.split_at(1) {
            _ if factor == word => format!("{mantissa}*{word}"),
            (sign @ ("+" | "-"), size) => format!("{mantissa}*{letter} {sign} {size}"),
            _ => format!("{mantissa}*{letter}^{exponent}"),
        };
        let message = format!("`{digits}` may be a number, or involve `{factor}`");
        let number = format!("({mantissa}*10^{})", exponent.trim_start_matches('+'));
        self.fail(
            Diagnostic::error(Code::Ambiguous, span, message).with_rewrite(span, number).with_rewrite(span, product),
        )
    }

    /// The constant that `path` leads to, in tuples or lists that are written out.
    pub(super) fn constant_part(&self, whole: &Node, path: &[usize]) -> Option<Integer> {
        let part = path
            .iter()
            .try_fold(whole, |node, &index| node.args.get(index).filter(|_| matches!(node.op, Op::Tuple | Op::List)));
        self.constant(part?)
    }

    /// The value of a tree made of integers, `+`, `-`, `*`, `^` and names of such.
    pub(super) fn constant(&self, node: &Node) -> Option<Integer> {
        self.constant_with(node, &[])
    }

    /// The same, where the local names stand for these integers.
    pub(super) fn constant_with(&self, node: &Node, locals: &[Integer]) -> Option<Integer> {
        let small = |value: Integer| (value.bits() <= MAX_BITS).then_some(value);
        let argument = |index: usize| self.constant_with(&node.args[index], locals);
        match &node.op {
            Op::Number(number) => number.as_integer().cloned(),
            Op::Global(slot) => self.constants.get(slot).cloned(),
            Op::Local(index) => locals.get(*index).cloned(),
            Op::Negate => Some(-argument(0)?),
            Op::Sum(signs) => signs.iter().enumerate().try_fold(Integer::ZERO, |sum, (index, sign)| {
                Some(if *sign == Sign::Plus { sum + argument(index)? } else { sum - argument(index)? })
            }),
            Op::Chain(operators) if operators.iter().all(|&operator| operator == Operator::Multiply) => {
                (0..node.args.len()).try_fold(Integer::ONE, |product, index| small(product * argument(index)?))
            }
            Op::Power => {
                let (base, exponent) = (argument(0)?, u64::try_from(argument(1)?.to_i64()?).ok()?);
                (base.bits().saturating_mul(exponent) <= 2 * MAX_BITS).then(|| base.pow(exponent)).and_then(small)
            }
            _ => None,
        }
    }
}
