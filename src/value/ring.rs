//! Rings with named variables, and the rule by which two values find a common ring.

use std::ops::Deref;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::series::SeriesFactors;
use super::{Failure, Fallible, OrderSpec, Value, names};
use crate::algebra::arith::OrderBy;
use crate::algebra::fields::{Fraction, Fractions, factor};
use crate::algebra::runtime::{fingerprint, tick};
use crate::algebra::{Coefficients, Domain, Grading, Order, Poly, PolyRing, PositionOrder, Scalar, Step, groebner};
use crate::syntax::Code;

/// Cheap to clone. Rings declared alike are equal, whatever they are called.
#[derive(Clone)]
pub struct Ring(Arc<RingData>);

#[derive(Clone)]
pub struct RingData {
    /// The name it was declared under, for messages and for printing a map.
    pub name: String,
    /// The variables, as they print.
    pub variables: Vec<String>,
    pub poly: PolyRing,
    pub order: OrderSpec,
    pub position_order: PositionOrder,
    /// What a quotient ring divides by; otherwise empty.
    pub relations: Vec<Poly>,
    /// The relations' basis, under a global order so that normal forms are unique.
    modulus: Option<Arc<groebner::Basis>>,
    /// How many of the last variables are new names, such as the `t` of `charpoly(A, t)`.
    symbols: usize,
    /// The ring without those. New names alone, over `QQ`, have none: like plain numbers, they join any ring.
    parent: Option<Ring>,
    /// Whether a `grading` clause set the grading, which otherwise follows the order.
    has_own_grading: bool,
    /// In the ring of a Hilbert series, the denominator that its fractions print over. It is no part of the identity.
    pub(super) series_factors: Option<SeriesFactors>,
    places: FxHashMap<String, usize>,
    identity: u128,
}

impl Deref for Ring {
    type Target = RingData;
    fn deref(&self) -> &RingData {
        &self.0
    }
}

impl PartialEq for Ring {
    fn eq(&self, other: &Ring) -> bool {
        self.identity == other.identity
    }
}

impl RingData {
    fn new(name: &str, variables: Vec<String>, poly: PolyRing, order: OrderSpec, relations: Vec<Poly>) -> RingData {
        let spellings: Vec<String> = variables.iter().map(|name| names::canonical(name).into_owned()).collect();
        let modulus = (!relations.is_empty()).then(|| {
            let global =
                if poly.order().is_global() { poly.clone() } else { poly.with_order(Order::grevlex(poly.width())) };
            groebner::basis(&global, &relations.iter().map(|f| global.reorder(f)).collect::<Vec<_>>())
        });
        let position_order = order.position_order().unwrap_or(PositionOrder::Top);
        let identity =
            fingerprint(&(&spellings, &poly, position_order, modulus.as_ref().map(|basis| basis.elements())));
        let places = spellings.into_iter().zip(0..).collect();
        let name = name.to_owned();
        RingData {
            name,
            variables,
            poly,
            order,
            position_order,
            relations,
            modulus,
            symbols: 0,
            parent: None,
            has_own_grading: false,
            series_factors: None,
            places,
            identity,
        }
    }
}

impl Ring {
    pub fn new(name: &str, field: Coefficients, variables: Vec<String>, order: OrderSpec) -> Fallible<Ring> {
        let poly = order.ring(field, &variables)?;
        Ok(Ring(Arc::new(RingData::new(name, variables, poly, order, Vec::new()))))
    }

    /// `QQ` with no variables: where numbers are computed before any ring is declared.
    pub fn rationals() -> Ring {
        let poly = PolyRing::new(Coefficients::Rationals, Order::grevlex(0));
        Ring(Arc::new(RingData::new("QQ", Vec::new(), poly, OrderSpec::default(), Vec::new())))
    }

    /// This ring under a new name, with more relations, and perhaps another order.
    pub fn derive(&self, name: &str, order: Option<OrderSpec>, relations: &[Poly]) -> Fallible<Ring> {
        let order = order.unwrap_or_else(|| self.order.clone());
        let mut poly = order.ring(self.field().clone(), &self.variables)?;
        if self.has_own_grading {
            poly = poly.with_multigrading(self.poly.multigrading().clone());
        }
        let relations =
            self.relations.iter().chain(relations).filter(|f| !f.is_zero()).map(|f| poly.reorder(f)).collect();
        let data = RingData::new(name, self.variables.clone(), poly, order, relations);
        Ok(Ring(Arc::new(RingData { has_own_grading: self.has_own_grading, ..data })))
    }

    /// This ring graded by rows of integers, given as a list of lists or as a matrix.
    pub fn graded_by(&self, rows: &Value) -> Fallible<Ring> {
        let rows =
            if let Value::Matrix(..) = rows { super::matching::rows(rows)? } else { rows.sequence()?.into_owned() };
        let entry = |entry: &Value| super::arithmetic::exponent(entry).map(|entry| entry as i32);
        let row = |row: &Value| match row.sequence() {
            Ok(entries) => entries.iter().map(entry).collect::<Fallible<Vec<i32>>>(),
            Err(failure) => Err(failure.with_hint("a grading is a list of rows, as in `grading [[1, 2]]`")),
        };
        let (rows, width) = (rows.iter().map(row).collect::<Fallible<Vec<_>>>()?, self.variables.len());
        if rows.is_empty() || rows.iter().any(|row| row.len() != width) {
            let message =
                format!("a grading needs at least one row, each with an entry for each of the {width} variables");
            return Err(Failure::math(message));
        }
        let poly = self.poly.with_multigrading(Grading::new(rows)?);
        let data = RingData::new(&self.name, self.variables.clone(), poly, self.order.clone(), self.relations.clone());
        Ok(Ring(Arc::new(RingData { has_own_grading: true, ..data })))
    }

    pub(super) fn with_series_factors(&self, factors: SeriesFactors) -> Ring {
        Ring(Arc::new(RingData { series_factors: Some(factors), ..RingData::clone(self) }))
    }

    /// This ring as the coefficients of another: it must be a field or a simple algebraic extension of one.
    pub fn as_field(&self) -> Fallible<Coefficients> {
        let not_a_field =
            |why: String| Failure::math(format!("`{}` cannot be a field of coefficients: {why}", self.name));
        let modulus = match (&self.variables[..], self.modulus.as_ref().map(|basis| basis.elements())) {
            ([], None) => return Ok(self.field().clone()),
            ([_], Some([modulus])) if !modulus.is_constant() && !self.is_local() => modulus,
            _ => {
                return Err(not_a_field("it is not a ring in one variable modulo an irreducible polynomial".into())
                    .with_hint(
                        "declare one ring with all the variables, or an extension such as `QQ[i] / <i^2 + 1>`",
                    ));
            }
        };
        if !factor::is_irreducible(&self.poly, modulus) {
            return Err(not_a_field(format!("its modulus `{}` is reducible", self.text(modulus))));
        }
        Ok(self.field().with_root(self.variables[0].clone(), self.poly.to_dense(modulus, 0)))
    }

    /// A new name, as a variable.
    pub fn symbol(name: &str) -> Value {
        Ring::with_symbols(None, vec![name.to_owned()]).variable(0)
    }

    fn with_symbols(parent: Option<&Ring>, symbols: Vec<String>) -> Ring {
        let base = parent.cloned().unwrap_or_else(Ring::rationals);
        let (old, width) = (base.variables.len(), base.variables.len() + symbols.len());
        let steps = (old..width).map(Step::Larger).chain(base.poly.order().steps().iter().cloned()).collect();
        let grading = base.poly.grading().iter().copied().chain(symbols.iter().map(|_| 1)).collect();
        let poly = PolyRing::new(base.field().clone(), Order::new(width, steps)).with_grading(grading);
        let relations = base.relations.iter().map(|f| poly.rename(f, Some)).collect();
        let name = format!("{}[{}]", base.name, symbols.join(", "));
        let data =
            RingData::new(&name, [base.variables.clone(), symbols].concat(), poly, base.order.clone(), relations);
        Ring(Arc::new(RingData { symbols: width - old, parent: parent.cloned(), identity: !data.identity, ..data }))
    }

    /// The declared ring under any new names.
    pub(super) fn declared(&self) -> Option<&Ring> {
        if self.symbols == 0 { Some(self) } else { self.parent.as_ref() }
    }

    fn symbol_names(&self) -> &[String] {
        &self.variables[self.variables.len() - self.symbols..]
    }

    /// The ring in which values of both can meet. Only new names ever make it differ from both.
    pub fn join(&self, other: &Ring) -> Fallible<Ring> {
        if self == other {
            return Ok(self.clone());
        }
        let parent = self.declared().or(other.declared());
        let mut symbols = [self.symbol_names(), other.symbol_names()].concat();
        let is_taken = |name: &String| parent.is_some_and(|ring| ring.lookup(name).is_some());
        let loses_rationals =
            symbols.iter().any(is_taken) && parent.is_some_and(|ring| !ring.poly.characteristic().is_zero());
        if loses_rationals || other.declared().is_some_and(|ring| Some(ring) != parent) {
            return Err(self.mismatch(other));
        }
        symbols.retain(|name| !is_taken(name));
        symbols.order_by(Ord::cmp);
        symbols.dedup();
        let has_all = |ring: &&Ring| ring.declared() == parent && ring.symbol_names() == symbols;
        Ok([self, other]
            .into_iter()
            .chain(parent)
            .find(has_all)
            .cloned()
            .unwrap_or_else(|| Ring::with_symbols(parent, symbols)))
    }

    pub(super) fn mismatch(&self, other: &Ring) -> Failure {
        Failure::new(Code::RingMismatch, format!("a value of `{}` is mixed with one of `{}`", other.name, self.name))
            .with_hint(format!("`{}(f)` carries `f` over by variable name", self.name))
    }

    /// The common ring of `values`, unless all are plain.
    pub fn common<'a>(values: impl IntoIterator<Item = &'a Value>) -> Fallible<Option<Ring>> {
        let mut common: Option<Ring> = None;
        for ring in values.into_iter().filter_map(Value::ring) {
            match &common {
                Some(known) if known == ring => {}
                Some(known) => common = Some(known.join(ring)?),
                None => common = Some(ring.clone()),
            }
        }
        Ok(common)
    }

    pub fn field(&self) -> &Coefficients {
        self.poly.field()
    }

    pub fn fractions(&self) -> Fractions {
        Fractions { ring: self.poly.clone() }
    }

    pub fn is_quotient(&self) -> bool {
        self.modulus.is_some()
    }

    /// Whether the order is local or mixed.
    pub fn is_local(&self) -> bool {
        !self.poly.order().is_global()
    }

    /// The index of a variable, under any of its spellings.
    pub fn place(&self, name: &str) -> Option<usize> {
        self.places.get(names::canonical(name).as_ref()).copied()
    }

    /// The variable, parameter or root of this name.
    pub fn lookup(&self, name: &str) -> Option<Value> {
        fn generator(field: &Coefficients, name: &str) -> Option<Scalar> {
            let own = field.generator_names().iter().position(|own| names::canonical(own) == name);
            tick(field.generator_names().len());
            own.map(|index| field.generator(index)).or_else(|| Some(field.embed(generator(field.base()?, name)?)))
        }
        let variable = self.place(name).map(|index| self.variable(index));
        variable.or_else(|| Some(self.constant(generator(self.field(), &names::canonical(name))?)))
    }

    /// The representative that stands for `f` in a quotient ring.
    pub fn normal_form(&self, f: Poly) -> Poly {
        match &self.modulus {
            Some(basis) if self.is_local() => self.poly.reorder(&basis.reduce(&basis.ring().reorder(&f))),
            Some(basis) => basis.reduce(&f),
            None => f,
        }
    }

    /// Whether `f` is zero in this ring.
    pub fn vanishes(&self, f: &Poly) -> bool {
        match &self.modulus {
            _ if f.is_zero() => true,
            Some(_) if self.is_local() => groebner::basis(&self.poly, &self.relations).contains(f),
            Some(basis) => basis.reduce(f).is_zero(),
            None => false,
        }
    }

    /// `f` as a value. One that no longer involves a new name goes back to the declared ring.
    pub fn element(&self, f: Poly) -> Value {
        tick(1);
        let declared = self.variables.len() - self.symbols;
        if self.symbols == 0 || f.monomials().any(|monomial| monomial[declared..].iter().any(|&e| e > 0)) {
            return Value::Poly(self.clone(), Arc::new(self.normal_form(f)));
        }
        match &self.parent {
            Some(parent) => parent.element(parent.poly.rename(&f, Some)),
            None => Value::Number(self.poly.coefficient(&f, &vec![0; self.symbols]).rational().clone()),
        }
    }

    pub fn constant(&self, value: Scalar) -> Value {
        self.element(self.poly.constant(value))
    }

    pub fn variable(&self, index: usize) -> Value {
        self.element(self.poly.variable(index))
    }

    /// A fraction in lowest terms as a value: a polynomial if its denominator is 1.
    pub fn quotient(&self, fraction: Fraction) -> Value {
        if fraction.denominator.is_constant() {
            self.element(fraction.numerator)
        } else {
            Value::Fraction(self.clone(), Arc::new(fraction))
        }
    }

    /// A list of polynomials, which is also a vector.
    pub fn list(&self, entries: impl IntoIterator<Item = Poly>) -> Fallible<Value> {
        Value::list(entries.into_iter().map(|f| self.element(f)).collect())
    }
}
