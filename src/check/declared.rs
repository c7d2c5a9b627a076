//! What a statement asks of its expression: a free name, the type of its keyword, the form of a recorded result.

use super::lowering::{Lowering, Typed};
use super::{Fact, Op};
use crate::syntax::tree::{Bracket, Expr, ExprKind, Keyword, Name};
use crate::syntax::{Code, Diagnostic};
use crate::value::Type;

impl Lowering<'_> {
    pub(super) fn require_free(&mut self, name: &Name) {
        if let Some(ring) = self.view.ring.map(|ring| self.ring(ring)).filter(|ring| ring.place(&name.text).is_some()) {
            let message =
                format!("`{}` is a variable of the current ring `{}`, so it cannot be defined", name.text, ring.name);
            self.fail(
                Diagnostic::error(Code::Type, name.span, message)
                    .with_hint("choose another name; `subst` gives a variable a value"),
            );
        }
    }

    /// A recorded result for a value of this type. Where that is made of polynomials, `i` is no imaginary unit.
    pub(super) fn written_as(&mut self, ty: &Type, expr: &Expr) -> Typed {
        let outer = self.recorded;
        if matches!(
            ty,
            Type::Poly | Type::Fraction | Type::Factorisation | Type::Ideal | Type::Basis | Type::Matrix | Type::Module
        ) {
            self.recorded = Some(false);
        }
        let typed = self.shaped_like(ty, expr);
        self.recorded = outer;
        typed
    }

    /// Each entry is read for its own type. Where that is an ideal, a book's `(f, g)` has one reading.
    fn shaped_like(&mut self, ty: &Type, expr: &Expr) -> Typed {
        let (bracket, items) = match (ty, &expr.kind) {
            (Type::Ideal, ExprKind::Tuple(items)) => (Bracket::Angle, self.expressions(items)),
            (Type::Ideal, ExprKind::Group(only)) => (Bracket::Angle, vec![self.expression(only)]),
            (Type::List(entry) | Type::Set(entry), ExprKind::Collection(bracket, items))
                if *bracket != Bracket::Angle =>
            {
                (*bracket, items.iter().map(|item| self.written_as(entry, item)).collect())
            }
            (Type::Tuple(types), ExprKind::Tuple(items)) if types.len() == items.len() => {
                let items = types.iter().zip(items).map(|(ty, item)| self.written_as(ty, item)).collect();
                return self.tuple(items, expr.span);
            }
            _ => return self.expression(expr),
        };
        self.collection(bracket, items, expr.span)
    }

    /// The value as `poly` or `ideal` asks for it.
    pub(super) fn declared_as(&mut self, keyword: Keyword, value: Typed) -> Typed {
        let ty = match keyword {
            Keyword::Let => return value,
            Keyword::Poly => Type::Poly,
            Keyword::Ideal => Type::Ideal,
        };
        if value.fact.ty == Type::Ideal && keyword == Keyword::Ideal {
            return value;
        }
        let (home, ring) = self.house([&value]);
        let op = if keyword == Keyword::Poly {
            self.expect(&value, "a polynomial", Type::is_scalar);
            Op::AsPoly { ring }
        } else {
            self.expect_generator(&value);
            Op::AsIdeal { ring }
        };
        let (span, fact) = (value.node.span, Fact { choice: value.fact.choice, ..Fact::new(ty, home) });
        Typed::new(op, vec![value], span, fact)
    }
}
