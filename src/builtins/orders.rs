//! Monomial orders.

use super::prelude::*;
use crate::algebra::poly::monomial::MAX_EXPONENT;
use crate::algebra::{Matrix, PositionOrder};
use crate::value::NamedOrder;

builtins!(
    /// Lexicographic order, with the variables ranked as listed or as declared. Also `plex`.
    #[example("lm(x + y^2, lex) => x", "lm(x^2 + y, lex(z, y, x)) => y")]
    #[export(Given)]
    #[elsewhere(&["lp", "Lexicographic"])]
    fn lex(_call: &Call, x: Rest<Ranked>) -> Fallible<Arc<OrderSpec>> {
        Ok(named(NamedOrder::Lex, x))
    }

    /// Total degree, then `lex`. Also `deglex`.
    #[example("lm(xz + y^2, grlex) => xz")]
    #[export(Given)]
    #[elsewhere(&["Dp", "GLex", "DegreeLexicographic"])]
    fn grlex(_call: &Call, x: Rest<Ranked>) -> Fallible<Arc<OrderSpec>> {
        Ok(named(NamedOrder::Grlex, x))
    }

    /// Total degree, then the smaller exponent of the last variable. The default; also `degrevlex`.
    #[example("lm(xz + y^2, grevlex) => y^2")]
    #[export(Given)]
    #[role(Role::DefaultOrder)]
    #[elsewhere(&["dp", "tdeg", "DegreeReverseLexicographic"])]
    fn grevlex(_call: &Call, x: Rest<Ranked>) -> Fallible<Arc<OrderSpec>> {
        Ok(named(NamedOrder::Grevlex, x))
    }

    /// The local order in which the smaller exponent of the first variable wins; Singular's `ls`.
    #[example("lm(x + y^2, neglex) => y^2")]
    #[export(Given)]
    #[role(Role::LocalOrder)]
    #[elsewhere(&["ls"])]
    fn neglex(_call: &Call, x: Rest<Ranked>) -> Fallible<Arc<OrderSpec>> {
        Ok(named(NamedOrder::NegLex, x))
    }

    /// The local order by smaller total degree, then `lex`; Singular's `Ds`.
    #[example("lm(x^3 + xz + y^2, neggrlex) => xz")]
    #[export(Given)]
    #[role(Role::LocalOrder)]
    #[elsewhere(&["Ds", "alex", "negdeglex"])]
    fn neggrlex(_call: &Call, x: Rest<Ranked>) -> Fallible<Arc<OrderSpec>> {
        Ok(named(NamedOrder::NegGrlex, x))
    }

    /// The local order by smaller total degree, then reverse lex; Singular's `ds`.
    #[example("lm(x^3 + xz + y^2, neggrevlex) => y^2")]
    #[export(Given)]
    #[role(Role::LocalOrder)]
    #[elsewhere(&["ds", "arevlex", "negdegrevlex"])]
    fn neggrevlex(_call: &Call, x: Rest<Ranked>) -> Fallible<Arc<OrderSpec>> {
        Ok(named(NamedOrder::NegGrevlex, x))
    }

    /// The product order. A part that names no variables takes the next ones that no part names.
    #[example("lm(x + y^2 + z^3, block(lex(x), grevlex(y, z))) => x")]
    #[export(Given)]
    #[elsewhere(&["ProductOrder", "lexdeg", "Eliminate"])]
    fn block(call: &Call, first: Arc<OrderSpec>, more: Rest<Arc<OrderSpec>>) -> Fallible<Arc<OrderSpec>> {
        let parts = std::iter::once(&first).chain(&more.0).map(|order| part(call, order));
        Ok(Arc::new(OrderSpec::Block(parts.collect::<Fallible<_>>()?)))
    }

    /// Weighted degree, then reverse lex. As a ring's order, these positive weights also grade the ring.
    #[example("lm(x^2 + y + z^2, weights(2, 5, 1)) => y")]
    #[export(Given)]
    #[elsewhere(&["wp", "wdeg"])]
    fn weights(
        call: &Call,
        w: ValueOf<Either<Integer, List>>,
        more: Rest<ValueOf<Integer>>,
    ) -> Fallible<Arc<OrderSpec>> {
        let positive = |value| match u32::try_from(weight(value)?) {
            Ok(weight) if weight > 0 => Ok(weight),
            _ => Err(call.refuse("must be positive").with_hint("`matrix_order` takes weights of any sign")),
        };
        let given = more.after([w.0]);
        Ok(Arc::new(OrderSpec::Weights(spread(&given)?.iter().map(positive).collect::<Fallible<_>>()?)))
    }

    /// Compares the products of the exponents with each row in turn. The columns must be independent.
    #[example("lm(x + z, matrix_order([[0, 0, 1], [0, 1, 0], [1, 0, 0]])) => z")]
    #[export(Given)]
    fn matrix_order(call: &Call, rows: Either<List, Arc<Matrix>>) -> Fallible<Arc<OrderSpec>> {
        let rows = match rows {
            Either::First(List(rows)) => rows,
            Either::Second(matrix) => {
                (0..matrix.rows()).map(|i| call.ring.list(matrix.row(i).to_vec())).collect::<Fallible<_>>()?
            }
        };
        let rows: Vec<Vec<i64>> =
            rows.iter().map(|row| row.sequence()?.iter().map(weight).collect()).collect::<Fallible<_>>()?;
        if rows.is_empty() || rows.iter().any(|row| row.len() != rows[0].len()) {
            return Err(call.refuse("needs rows of equal length"));
        }
        Ok(Arc::new(OrderSpec::Matrix(rows)))
    }

    /// For modules: term over position, with `e1 > e2 > …`. The default.
    #[example("lm(x + y^2, top(lex)) => x")]
    #[export(Given)]
    fn top(call: &Call, order: Arc<OrderSpec>) -> Fallible<Arc<OrderSpec>> {
        Ok(Arc::new(OrderSpec::Position(PositionOrder::Top, part(call, &order)?.into())))
    }

    /// For modules: position over term.
    #[example("lm(x + y^2, pot(lex)) => x")]
    #[export(Given)]
    fn pot(call: &Call, order: Arc<OrderSpec>) -> Fallible<Arc<OrderSpec>> {
        Ok(Arc::new(OrderSpec::Position(PositionOrder::Pot, part(call, &order)?.into())))
    }
);

/// An order inside another. Nested blocks are flattened, which keeps every order shallow.
fn part(call: &Call, order: &OrderSpec) -> Fallible<OrderSpec> {
    match order.clone() {
        OrderSpec::Position(..) => Err(call.refuse("takes no `top` or `pot`: they go outermost")),
        OrderSpec::Block(parts) => {
            let flat = |part| if let OrderSpec::Block(inner) = part { inner } else { vec![part] };
            Ok(OrderSpec::Block(parts.into_iter().flat_map(flat).collect()))
        }
        other => Ok(other),
    }
}

fn named(kind: NamedOrder, Rest(variables): Rest<Ranked>) -> Arc<OrderSpec> {
    Arc::new(OrderSpec::Named(kind, variables.into_iter().flat_map(|Ranked(names)| names).collect()))
}

fn weight(value: &Value) -> Fallible<i64> {
    let weight = value.to_integer()?.to_i64().filter(|weight| weight.unsigned_abs() <= MAX_EXPONENT.into());
    weight.ok_or_else(|| Failure::new(crate::syntax::Code::Limit, "a weight is above the limit of 2^31 - 1"))
}
