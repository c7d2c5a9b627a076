//! Rearranging lists, and the operations on sets.

use super::prelude::*;
use super::sorting;
use crate::algebra::arith::combinatorics;
use crate::algebra::runtime::reserve;
use crate::syntax::Code;
use crate::value::arithmetic::{Operator, operate};
use crate::value::{Piece, Warning, canonical, matching, require_entries};

builtins!(
    /// The entries in ascending order: real numbers by size, and polynomials by leading monomial, zero first. Tuples go
    /// entry by entry. Entries that tie keep their order.
    #[example("sort([3, -1/2, 2]) => [-1/2, 2, 3]", "sort([y^2, x, 0], lex) => [0, y^2, x]")]
    #[export(Unrolled)]
    #[elsewhere(&["sorted", "Sort", "sortColumns"])]
    fn sort(call: &Call, L: Collection, order: Option<Arc<OrderSpec>>) -> Fallible<Entries> {
        Ok(Entries(sorting::by_keys(call, &L.0, &L.0, order.as_deref())?))
    }

    /// The entries in ascending order of the values of `g`. Entries that tie keep their order.
    #[example("sort([x^3, y, xz], degree) => [y, xz, x^3]")]
    #[export(Unrolled)]
    #[elsewhere(&["SortBy"])]
    fn sort(call: &Call, L: Collection, g: Function) -> Fallible<Entries> {
        let keys: Vec<Value> = L.0.iter().map(|entry| call.apply(&g, vec![entry.clone()])).collect::<Fallible<_>>()?;
        Ok(Entries(sorting::by_keys(call, &L.0, &keys, None)?))
    }

    /// The entries, last first.
    #[example("reverse([x, y, z]) => [z, y, x]")]
    #[export(Unrolled)]
    #[elsewhere(&["reversed", "Reverse"])]
    fn reverse(_call: &Call, L: List) -> Fallible<Entries> {
        Ok(Entries(L.0.into_iter().rev().collect()))
    }

    /// The entries without repeats, each where it first occurs.
    #[example("unique([y, x, y, 1, x]) => [y, x, 1]")]
    #[export(Unrolled)]
    #[elsewhere(&["uniq", "DeleteDuplicates", "MakeUnique"])]
    fn unique(_call: &Call, L: Collection) -> Fallible<Entries> {
        Ok(Entries(canonical::first_occurrences(&L.0)?.into_iter().map(|place| L.0[place].clone()).collect()))
    }

    /// The list with the entries of each collection in it put in that one's place. It goes one level deep.
    #[example("flatten([[x, y], [], [[z]], 1]) => [x, y, [z], 1]")]
    #[export(Unrolled)]
    #[elsewhere(&["Flatten", "FlattenOnce"])]
    fn flatten(_call: &Call, L: Collection) -> Fallible<Vec<Value>> {
        let mut flat = Vec::new();
        for entry in &L.0 {
            let inner = spread(std::slice::from_ref(entry))?;
            reserve(require_entries(flat.len() + inner.len()) * size_of::<Value>());
            flat.extend_from_slice(&inner);
        }
        Ok(flat)
    }

    /// The tuples of the entries that stand at the same place in lists of one length.
    #[example("zip([x, y], [1, 2]) => [(x, 1), (y, 2)]")]
    #[export(Unrolled)]
    #[elsewhere(&["Thread", "Zip"])]
    fn zip(call: &Call, L: List, M: List, more: Rest<List>) -> Fallible<Vec<Value>> {
        let lists: Vec<&[Value]> = [&L, &M].into_iter().chain(&more.0).map(|list| &list.0[..]).collect();
        if let Some(other) = lists.iter().find(|list| list.len() != L.0.len()) {
            return Err(call.refuse(&format!("needs lists of one length, and has {} and {}", L.0.len(), other.len())));
        }
        (0..L.0.len()).map(|place| Value::tuple(lists.iter().map(|list| list[place].clone()).collect())).collect()
    }

    /// The place of the first entry that equals `a`, counted from 1; 0 if there is none.
    #[example("position([x, y, x + 0], x) => 1", "position([x, y], z) => 0")]
    #[export(Unrolled)]
    #[elsewhere(&["index", "Position", "FirstPosition", "Search"])]
    fn position(_call: &Call, L: List, a: Value) -> Fallible<usize> {
        for (entry, place) in L.0.iter().zip(1..) {
            if matching::is_same(entry, &a)? {
                return Ok(place);
            }
        }
        Ok(0)
    }

    /// All the orderings of the entries, in lexicographic order of their places. Repeats are kept.
    #[example("permutations([x, y]) => [[x, y], [y, x]]")]
    #[export(Unrolled)]
    #[elsewhere(&["Permutations", "permute"])]
    fn permutations(_call: &Call, L: Collection) -> Fallible<Vec<Vec<Value>>> {
        // Twenty entries are already far beyond the limit.
        let size = L.0.len().min(20);
        reserve(require_entries(Integer::falling(&size.into(), size as u64)) * (size + 6) * size_of::<Value>());
        let arranged = |places: Vec<usize>| places.into_iter().map(|place| L.0[place].clone()).collect();
        Ok(combinatorics::permutations(size).map(arranged).collect())
    }

    /// The set of the entries.
    #[example("set([y, x, y]) => {x, y}")]
    #[export(Unrolled)]
    #[elsewhere(&["Set", "FiniteSet"])]
    fn set(_call: &Call, L: Collection) -> Fallible<Set<Value>> {
        Ok(Set(L.0))
    }

    /// The union of sets, also written `S ∪ T`.
    #[example("union({x, y}, {y, z}, {1}) => {1, x, y, z}", "{1, 2} ∪ {2, 3} => {1, 2, 3}")]
    #[export(Unrolled)]
    #[elsewhere(&["Union"])]
    fn union(_call: &Call, S: Elements, T: Elements, more: Rest<Elements>) -> Fallible<Set<Value>> {
        Ok(Set([S, T].into_iter().chain(more.0).flat_map(|set| set.0).collect()))
    }

    /// The union of a collection of sets.
    #[example("union([{k, -k} for k in 0..1]) => {-1, 0, 1}")]
    #[export(Unrolled)]
    fn union(call: &Call, sets: Collection) -> Fallible<Set<Value>> {
        let sets: Vec<Elements> = sets.0.iter().map(|set| Elements::read(call, set)).collect::<Fallible<_>>()?;
        Ok(Set(sets.into_iter().flat_map(|set| set.0).collect()))
    }

    /// The elements of `S` that are not in `T`.
    #[example("difference({x, y, z}, {y, 1}) => {x, z}")]
    #[export(Unrolled)]
    #[elsewhere(&["Complement", "minus", "setminus"])]
    fn difference(call: &Call, S: ValueOf<Elements>, T: ValueOf<Elements>) -> Fallible<Set<Value>> {
        let (own, removed) = (S.unpack(call)?.0, T.unpack(call)?.0);
        let firsts = canonical::first_occurrences(&[&removed[..], &own].concat())?;
        Ok(Set(firsts.into_iter().filter_map(|place| Some(own[place.checked_sub(removed.len())?].clone())).collect()))
    }

    /// The elements that sets have in common, also written `S ∩ T`. Given sets of polynomials, `intersect` meets the
    /// ideals that they generate instead, with a warning, so write `∩` for those.
    #[example("intersect({1, 2, 3}, {2, 3, 4}) => {2, 3}", "{x, y} ∩ {y, z} => {y}")]
    #[export(Unrolled)]
    fn intersect(
        call: &Call,
        S: ValueOf<Elements>,
        T: ValueOf<Elements>,
        more: Rest<ValueOf<Elements>>,
    ) -> Fallible<Value> {
        intersect_sets(call, &more.after([S.0, T.0]), true)
    }
);

/// The common elements of one or more sets; or if they hold polynomials, the intersection of their ideals.
/// `are_arguments` says that each is an argument of the call, so that a fix can name it.
pub(super) fn intersect_sets(call: &Call, sets: &[Value], are_arguments: bool) -> Fallible<Value> {
    let elements = sets.iter().map(Value::items).collect::<Fallible<Vec<_>>>()?.concat();
    let generates = |element: &Value| element.is_scalar() && call.ring.poly(element).is_ok();
    let is_number = |element: &Value| call.ring.poly(element).is_ok_and(|f| f.is_constant());
    let mut operands = sets.to_vec();
    if elements.iter().all(generates) && !elements.iter().all(is_number) {
        let warning = two_meanings(sets.len());
        call.warn(if are_arguments { warning } else { Warning { rewrites: Vec::new(), ..warning } });
        operands = sets.iter().map(|set| call.ring.ideal(set).map(Value::Ideal)).collect::<Fallible<_>>()?;
    }
    operands[1..].iter().try_fold(operands[0].clone(), |common, next| operate(Operator::Intersect, &common, next))
}

/// The warning for `intersect` on this many sets of polynomials.
fn two_meanings(count: usize) -> Warning {
    let joined = |[open, between, close]: [&str; 3]| {
        let operand = |index: usize| [if index == 0 { open } else { between }.into(), Piece::Operand(index)];
        (0..count).flat_map(operand).chain([close.into()]).collect::<Vec<Piece>>()
    };
    Warning::new(Code::Ambiguous, "this intersects the ideals that the sets generate, and not the sets")
        .with_hint("write `S ∩ T` for the common elements, or `<S> ∩ <T>` for the ideals")
        .with_rewrite(joined(["(", " ∩ ", ")"]))
        .with_rewrite(joined(["intersect(<", ">, <", ">)"]))
}
