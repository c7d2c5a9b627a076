//! What is special in the calls of `explain` and `plot`.

use super::lowering::{Lowering, Typed};
use super::names::Meaning;
use super::program::DefinitionId;
use super::{Fact, Op};
use crate::builtins::{Explanation, Names, Topic};
use crate::syntax::tree::{Bracket, Expr, ExprKind, Relation, StatementKind};
use crate::syntax::{Code, Diagnostic, Span};
use crate::value::Type;
use crate::value::arithmetic::Operator;

/// What `explain` would tell of this operation, if it can.
fn topic(op: &Op) -> Option<Topic> {
    Topic::named(match op {
        Op::Call { family, .. } => family.name,
        Op::Compare(relations) if matches!(**relations, [Relation::In | Relation::NotIn]) => "in",
        Op::Chain(operators) if operators.iter().all(|operator| *operator == Operator::Intersect) => "intersect",
        Op::Chain(operators) if **operators == [Operator::Quotient] => "quotient",
        _ => return None,
    })
}

impl Lowering<'_> {
    /// `explain(query)`, of which all is known that is known of the query.
    pub(super) fn explanation(&mut self, written: &Expr, options: &[Expr], span: Span) -> Typed {
        let query = self.expression(written);
        let Some(topic) = topic(&query.node.op) else {
            let error =
                Diagnostic::error(Code::Type, written.span, format!("`explain` has steps for {}", Topic::listed()));
            return self.fail(error.with_hint("write the query itself in the brackets, as in `explain(groebner(I))`"));
        };
        let is_plain = match options.iter().map(plain_option).collect::<Vec<_>>()[..] {
            [] => false,
            [Some(is_plain)] => is_plain,
            _ => {
                let message = "after its query, `explain` takes only `plain = true` or `plain = false`";
                return self.fail(Diagnostic::error(
                    Code::Type,
                    options[0].span.to(options[options.len() - 1].span),
                    message,
                ));
            }
        };
        let names = written.children().into_iter().map(|operand| self.names_in(operand)).collect();
        let fact = query.fact.clone();
        Typed::new(Op::Explain(Box::new(Explanation { topic, names, is_plain })), vec![query], span, fact)
    }

    /// The definition that an expression names, if it is just a name.
    fn named(&self, expr: &Expr) -> Option<DefinitionId> {
        let ExprKind::Name(name) = &expr.kind else { return None };
        if let Some(Meaning::Definition(id)) = self.meaning(&name.text) { Some(id) } else { None }
    }

    /// The names of an operand and of its entries, where those are written out in it or in its definition.
    fn names_in(&self, operand: &Expr) -> Names {
        let definitions = &self.program.definitions;
        let own = self.named(operand).filter(|&id| definitions[id].path.is_empty());
        let statement =
            |id: DefinitionId| &self.program.files[definitions[id].file].document.statements[definitions[id].statement];
        let written = match own.map(|id| &statement(id).kind) {
            Some(StatementKind::Define { value, .. }) => value,
            _ => operand,
        };
        let whole = self.named(operand).map(|id| definitions[id].name.clone());
        let (entries, are_vectors) = match &written.kind {
            ExprKind::Collection(Bracket::Angle, entries) => (entries, false),
            ExprKind::Call(name, entries) if &*name.text == "ideal" => (entries, false),
            ExprKind::Collection(Bracket::Square, entries) | ExprKind::Tuple(entries) => (entries, true),
            _ => return Names { whole, entries: Vec::new() },
        };
        // A name that has been defined again since, or in another file, would stand for something else.
        let is_current =
            |id: &DefinitionId| own.is_none_or(|own| *id < own && definitions[*id].file == definitions[own].file);
        let mut names = Vec::new();
        for entry in entries {
            let id = self.named(entry).filter(is_current);
            let is_one = id.map_or_else(|| self.is_plainly_scalar(entry), |id| definitions[id].fact.ty.is_scalar());
            // After a collection that is spliced in, the places of the generators are not known.
            if !is_one && !are_vectors {
                break;
            }
            names.push(id.map(|id| definitions[id].name.clone()));
        }
        Names { whole, entries: names }
    }

    /// Whether an expression holds nothing but numbers, variables and names of scalars.
    fn is_plainly_scalar(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Number(_) => true,
            ExprKind::Name(name) => match self.meaning(&name.text) {
                Some(Meaning::Definition(id)) => self.program.definitions[id].fact.ty.is_scalar(),
                meaning => !matches!(meaning, Some(Meaning::Local(_))),
            },
            ExprKind::Sum(_)
            | ExprKind::Product(_)
            | ExprKind::Power(..)
            | ExprKind::Negate(_)
            | ExprKind::Group(_)
            | ExprKind::Equation(..) => expr.children().into_iter().all(|part| self.is_plainly_scalar(part)),
            _ => false,
        }
    }

    /// The `low..high` of a plot's window: a pair of numbers, which need not be integers.
    pub(super) fn window(&mut self, low: &Expr, high: &Expr, span: Span) -> Typed {
        let ends = vec![self.expression(low), self.expression(high)];
        ends.iter().for_each(|end| self.expect(end, "a number", Type::is_scalar));
        let fact = Fact::new(Type::tuple(ends.iter().map(|end| end.fact.ty.clone())), self.join(&ends));
        Typed::new(Op::Tuple, ends, span, fact)
    }
}

/// The truth in `plain = true` or `plain = false`.
fn plain_option(option: &Expr) -> Option<bool> {
    let ExprKind::Equation(label, value) = &option.kind else { return None };
    match (&label.kind, &value.kind) {
        (ExprKind::Name(name), ExprKind::Bool(truth)) if &*name.text == "plain" => Some(*truth),
        _ => None,
    }
}
