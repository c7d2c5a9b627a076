//! What is special in the calls of `explain` and `plot`.

use super::lowering::{Lowering, Typed};
use super::{Fact, Op};
use crate::builtins::{Family, Topic};
use crate::syntax::tree::{Expr, Relation};
use crate::syntax::{Code, Diagnostic, Span};
use crate::value::Type;
use crate::value::arithmetic::Operator;

impl Op {
    /// What `explain` would tell of this operation, if it can.
    pub fn topic(&self) -> Option<Topic> {
        match self {
            Op::Call { family, .. } => Topic::of_function(family.name),
            Op::Compare(relations) if matches!(**relations, [Relation::In | Relation::NotIn]) => {
                Some(Topic::Membership)
            }
            Op::Chain(operators) if operators.iter().all(|operator| *operator == Operator::Intersect) => {
                Some(Topic::Intersect)
            }
            _ => None,
        }
    }
}

impl Lowering<'_> {
    /// `explain(query)`, of which all is known that is known of the query.
    pub(super) fn explanation(&mut self, family: &'static Family, query: &Expr, span: Span) -> Typed {
        let query = self.expression(query);
        if query.node.op.topic().is_some() {
            let fact = query.fact.clone();
            return Typed::new(Op::Call { family, labels: [].into(), ring: None }, vec![query], span, fact);
        }
        let message =
            "`explain` has steps for `divide`, `reduce`, `spoly`, `groebner`, `in`, `eliminate` and `intersect`";
        let error = Diagnostic::error(Code::Type, query.node.span, message);
        self.fail(error.with_hint("write the query itself in the brackets, as in `explain(groebner(I))`"))
    }

    /// The `low..high` of a plot's window: a pair of numbers, which need not be integers.
    pub(super) fn window(&mut self, low: &Expr, high: &Expr, span: Span) -> Typed {
        let ends = vec![self.expression(low), self.expression(high)];
        ends.iter().for_each(|end| self.expect(end, "a number", Type::is_scalar));
        let fact = Fact::new(Type::tuple(ends.iter().map(|end| end.fact.ty.clone())), self.join(&ends));
        Typed::new(Op::Tuple, ends, span, fact)
    }
}
