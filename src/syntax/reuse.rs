//! Keeps the trees of the statements that an edit left alone.
//!
//! A statement that parsed is read from its own text alone, so the same text gives the same tree, moved along.

use super::Span;
use super::tree::{Clause, Document, Expr, ExprKind, Name, Pattern, Statement, StatementKind};

/// The statements of an earlier version of a text, to be asked for in order.
#[derive(Default)]
pub struct Earlier {
    /// Those not yet passed, last first.
    statements: Vec<Statement>,
    /// The new text is the old one up to `head`, and again from `tail` on, there longer by `growth`.
    head: usize,
    tail: usize,
    growth: isize,
}

impl Earlier {
    pub fn new(document: Document, old: &str, new: &str) -> Earlier {
        let head = old.bytes().zip(new.bytes()).take_while(|(a, b)| a == b).count();
        let [old_rest, new_rest] = [old, new].map(|text| text.as_bytes()[head..].iter().rev());
        let shared = old_rest.zip(new_rest).take_while(|(a, b)| a == b).count();
        let statements = document.statements.into_iter().rev().collect();
        Earlier { statements, head, tail: new.len() - shared, growth: new.len() as isize - old.len() as isize }
    }

    /// The tree of the statement at `span` of the new text, if it stood in the old one.
    pub(super) fn take(&mut self, span: Span) -> Option<StatementKind> {
        let shift = Shift(if span.end <= self.head { 0 } else { (span.start >= self.tail).then_some(self.growth)? });
        let mut before = span;
        Shift(-shift.0).span(&mut before);
        while self.statements.pop_if(|statement| statement.span.start < before.start).is_some() {}
        let mut kind = self.statements.pop_if(|statement| statement.span == before)?.kind;
        shift.statement(&mut kind).then_some(kind)
    }
}

/// Moves spans by this many bytes.
#[derive(Clone, Copy)]
struct Shift(isize);

impl Shift {
    fn span(self, span: &mut Span) {
        *span = Span::new(span.start.wrapping_add_signed(self.0), span.end.wrapping_add_signed(self.0));
    }

    fn name(self, name: &mut Name) {
        self.span(&mut name.span);
    }

    /// False for the kinds that are parsed afresh: the broken, and those that a document has few of.
    fn statement(self, kind: &mut StatementKind) -> bool {
        match kind {
            StatementKind::Define { pattern, value, .. } => {
                self.pattern(pattern);
                self.expr(value);
            }
            StatementKind::Function { name, parameters, body } => {
                parameters.iter_mut().chain([name]).for_each(|name| self.name(name));
                self.expr(body);
            }
            StatementKind::Assert(test) => self.expr(test),
            StatementKind::Query { value, recorded } => {
                self.all(recorded.iter_mut().map(|recorded| &mut recorded.value).chain([value]));
            }
            _ => return false,
        }
        true
    }

    fn pattern(self, pattern: &mut Pattern) {
        match pattern {
            Pattern::Name(name) => self.name(name),
            Pattern::Tuple(parts, span) => {
                self.span(span);
                parts.iter_mut().for_each(|part| self.pattern(part));
            }
        }
    }

    fn all<'e>(self, exprs: impl IntoIterator<Item = &'e mut Expr>) {
        exprs.into_iter().for_each(|expr| self.expr(expr));
    }

    fn expr(self, expr: &mut Expr) {
        use ExprKind::*;
        if self.0 == 0 {
            return;
        }
        self.span(&mut expr.span);
        match &mut expr.kind {
            Number(_) | Approximate(_) | Bool(_) => {}
            Name(name) => self.name(name),
            Group(one) | Negate(one) | Not(one) => self.expr(one),
            Power(a, b) | Range(a, b) | Quotient(a, b) | Equation(a, b) => self.all([&mut **a, &mut **b]),
            If(test, yes, no) => self.all([&mut **test, &mut **yes, &mut **no]),
            Tuple(all) | Collection(_, all) | Intersection(all) | And(all) | Or(all) => self.all(all),
            Sum(terms) => self.all(terms.iter_mut().map(|(_, term)| term)),
            Product(factors) => self.all(factors.iter_mut().map(|(_, factor)| factor)),
            Index(first, rest) => self.all(rest.iter_mut().chain([&mut **first])),
            Compare(first, rest) => self.all(rest.iter_mut().map(|(_, operand)| operand).chain([&mut **first])),
            Union(sign, all) | Saturation(sign, all) => {
                self.span(sign);
                self.all(all);
            }
            Let(bindings, body) => {
                bindings.iter_mut().for_each(|(pattern, _)| self.pattern(pattern));
                self.all(bindings.iter_mut().map(|(_, value)| value).chain([&mut **body]));
            }
            Call(name, arguments) => {
                self.name(name);
                self.all(arguments);
            }
            Comprehension(_, item, clauses) => {
                self.expr(item);
                clauses.iter_mut().for_each(|clause| self.clause(clause));
            }
        }
    }

    fn clause(self, clause: &mut Clause) {
        match clause {
            Clause::For(pattern, source) => {
                self.pattern(pattern);
                self.expr(source);
            }
            Clause::If(test) => self.expr(test),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Earlier;
    use crate::syntax::{parse, reparse};

    #[test]
    fn any_edit_gives_the_tree_of_a_fresh_parse() {
        let old = "ring R = Q[x]\nlet (a, b) = (λ², -x[1]); use R\nlet p(k) = <k = 1 for i in 1..2 if not k>\n\n\
                   -x\nassert a > b or f(2x + 1)\nif a then I : J else {1} => I ∩ J\n(let c = I : J^∞; c ∪ c)\n";
        for (at, c) in old.char_indices() {
            for inserted in ["", "\n", "<", "(", " # ", "xy", ";"] {
                let new = [&old[..at], inserted, &old[at + c.len_utf8()..]].concat();
                for (from, to) in [(old, &*new), (&*new, old)] {
                    let reused = reparse(to, Earlier::new(parse(from), from, to));
                    assert_eq!(format!("{reused:?}"), format!("{:?}", parse(to)), "from {from:?} to {to:?}");
                }
            }
        }
    }
}
