//! Substitution and ring maps: sending each variable, parameter and root to a value.

use std::sync::Arc;

use super::matching::{Comparison, Difference, unless};
use super::print::Printer;
use super::{Collection, Data, Failure, Fallible, Ideal, Module, Object, Ring, Value, algebraic, arithmetic, names};
use crate::algebra::commutative::module::{Column, Submodule};
use crate::algebra::fields::{Fraction, Fractions};
use crate::algebra::{Coefficients, Domain, Poly, Scalar};

/// A map of rings, given by where it sends each name.
pub(super) struct Homomorphism<'a> {
    pub target: &'a Ring,
    pub image: &'a dyn Fn(&str) -> Fallible<Value>,
    /// Whether parameters and roots keep their places, where the fields are the same.
    pub fixes_field: bool,
}

impl Homomorphism<'_> {
    /// The image of a polynomial or fraction. It stays in the target even if it involves no new name.
    fn scalar(&self, source: &Ring, f: &Poly) -> Fallible<Value> {
        let target = self.target;
        let mut images: Vec<Option<Value>> = vec![None; source.variables.len()];
        for variable in f.support() {
            images[variable] = Some((self.image)(&source.variables[variable])?);
        }
        if images.iter().flatten().any(|image| matches!(image, Value::Algebraic(_))) {
            return algebraic::substitute(source, f, &images);
        }
        let fractions = target.fractions();
        let image = |image: &Option<Value>| image.as_ref().map_or_else(|| Ok(fractions.zero()), |v| target.fraction(v));
        let point: Vec<Fraction> = images.iter().map(image).collect::<Fallible<_>>()?;
        let same_field = self.fixes_field && source.field() == target.field();
        let constant = |c: &Scalar| match source.field() {
            _ if same_field => Some(c.clone()),
            Coefficients::Rationals => target.field().rational(c.rational()),
            _ => None,
        };
        if point.iter().all(|image| image.denominator.is_constant())
            && let Some(f) = source.poly.with_field(target.field().clone()).try_map_coefficients(f, constant)
        {
            let images: Vec<Poly> = point.into_iter().map(|image| image.numerator).collect();
            return Ok(Value::Poly(target.clone(), Arc::new(target.normal_form(target.poly.substitute(&f, &images)))));
        }
        let image = self.evaluate(&fractions, source.field(), f, &point)?;
        self.quotient(&image.numerator, &image.denominator)
    }

    fn quotient(&self, numerator: &Poly, denominator: &Poly) -> Fallible<Value> {
        let target = self.target;
        let quotient = target.divide(numerator, denominator)?;
        if quotient.ring() == Some(target) {
            Ok(quotient)
        } else {
            Ok(Value::Poly(target.clone(), target.poly(&quotient)?.into()))
        }
    }

    fn evaluate(
        &self,
        fractions: &Fractions,
        field: &Coefficients,
        f: &Poly,
        point: &[Fraction],
    ) -> Fallible<Fraction> {
        let mut mapped = Poly::with_capacity(point.len(), f.len());
        for (c, monomial) in f.terms() {
            mapped.push(self.coefficient(fractions, field, c)?, monomial);
        }
        Ok(mapped.evaluate(fractions, point, Fraction::clone))
    }

    fn coefficient(&self, fractions: &Fractions, field: &Coefficients, c: &Scalar) -> Fallible<Fraction> {
        let named = |name: &str| self.target.fraction(&(self.image)(name)?);
        match field {
            Coefficients::Parameters(parameters) => {
                let (base, c) = (parameters.fractions.ring.field(), c.fraction());
                let mut point = vec![fractions.zero(); parameters.names.len()];
                for parameter in c.numerator.support().into_iter().chain(c.denominator.support()) {
                    point[parameter] = named(&parameters.names[parameter])?;
                }
                let [above, below] = [&c.numerator, &c.denominator].map(|f| self.evaluate(fractions, base, f, &point));
                fractions
                    .divide_exact(&above?, &below?)
                    .ok_or_else(|| Failure::math("a coefficient's denominator becomes zero"))
            }
            Coefficients::Extension(extension) => {
                let at = |coordinates: &[Scalar], root: &Fraction| {
                    coordinates.iter().rev().try_fold(fractions.zero(), |value, c| {
                        Fallible::Ok(
                            fractions
                                .add(&fractions.mul(&value, root), &self.coefficient(fractions, extension.base(), c)?),
                        )
                    })
                };
                let root = if c.algebraic().len() > 1 { Some(named(&extension.name)?) } else { None };
                if let Some(root) = &root
                    && !self.target.vanishes(&at(&extension.modulus, root)?.numerator)
                {
                    return Err(Failure::math(format!(
                        "the image of `{}` is not a root of its minimal polynomial",
                        extension.name
                    )));
                }
                at(c.algebraic(), &root.unwrap_or_else(|| fractions.zero()))
            }
            _ => {
                let (from, to) = (field.characteristic(), fractions.characteristic());
                match field.as_rational(c).filter(|_| from.is_zero() || from == to) {
                    Some(number) => self.target.fraction(&Value::Number(number)),
                    None => Err(Failure::math(format!(
                        "nothing carries over from characteristic {from} to characteristic {to}"
                    ))),
                }
            }
        }
    }

    fn poly(&self, source: &Ring, f: &Poly) -> Fallible<Poly> {
        self.target.poly(&self.scalar(source, f)?)
    }

    fn polys(&self, source: &Ring, polys: &[Poly]) -> Fallible<Vec<Poly>> {
        polys.iter().map(|f| self.poly(source, f)).collect()
    }

    /// The image of the ideal that `generators` generate.
    pub fn ideal(&self, source: &Ring, generators: &[Poly], written: bool) -> Fallible<Value> {
        let images = self.polys(source, generators)?;
        match written {
            true => Ok(Value::Ideal(Ideal::written(self.target, &[self.target.list(images)?])?)),
            false => Ok(self.target.computed_ideal(images)),
        }
    }

    /// The span of the images of the generators. The positions keep their degrees, if the two gradings have as many rows.
    pub fn submodule(&self, source: &Ring, span: &Submodule) -> Fallible<Submodule> {
        let target = self.target;
        let image = |column: &Column| column.entries().map(|(i, f)| Ok((i, self.poly(source, f)?))).collect();
        let images = Submodule::new(&target.poly, &target.relations, span.rank(), Vec::new())
            .with_columns(span.columns().iter().map(image).collect::<Fallible<_>>()?);
        let keeps_degrees = source.poly.multigrading().rows() == target.poly.multigrading().rows();
        Ok(if keeps_degrees { images.with_degrees(span.degrees().to_vec()) } else { images })
    }

    /// The image of any value, entry by entry. `whole` takes over the ideals and modules.
    pub fn value(&self, value: &Value, whole: &dyn Fn(&Value) -> Option<Fallible<Value>>) -> Fallible<Value> {
        let target = self.target;
        let each = |items: &[Value]| items.iter().map(|item| self.value(item, whole)).collect::<Fallible<Vec<_>>>();
        if let Some(image) = whole(value) {
            return image;
        }
        match value {
            Value::Poly(source, f) => self.scalar(source, f),
            Value::Fraction(source, f) => {
                let (above, below) = (self.scalar(source, &f.numerator)?, self.scalar(source, &f.denominator)?);
                if matches!(&below, Value::Poly(_, g) if g.is_zero()) {
                    return Err(Failure::math(format!(
                        "the denominator `{}` becomes zero",
                        source.brief(&f.denominator)
                    )));
                }
                arithmetic::operate(arithmetic::Operator::Divide, &above, &below)
            }
            Value::Factorisation(factors) => self.value(&factors.product(), whole),
            Value::List(_) | Value::Basis(_) => Value::list(each(&value.items()?)?),
            Value::Tuple(items) => Value::tuple(each(items)?),
            Value::Set(items) => Value::set(each(items)?),
            Value::Equation(sides) => Collection::new(each(sides)?).map(Value::Equation),
            Value::Matrix(source, matrix) => target.matrix_of(matrix.dense().try_map(|f| self.scalar(source, f))?),
            Value::NumberMatrix(matrix) => target.matrix_of(matrix.entries.clone()),
            Value::Decimals(decimals) => self.value(&decimals.0, whole),
            Value::Ideal(ideal) if ideal.is_written() => self.ideal(&ideal.ring, &ideal.listed()?, true),
            Value::Ideal(ideal) => self.ideal(&ideal.ring, &ideal.generators, false),
            Value::Module(module) => {
                let span = self.submodule(&module.ring, &module.span)?;
                Ok(Value::Module(Arc::new(Module { ring: target.clone(), span, written: module.written })))
            }
            Value::Presented(module) => module.carried(target, |relations| self.submodule(&module.ring, relations)),
            Value::Bool(_) | Value::Number(_) | Value::Algebraic(_) => Ok(value.clone()),
            _ => Err(Failure::expected("a value made of polynomials", value)),
        }
    }

    /// The image of any value, in which whatever has lost its new names goes back to the declared ring.
    fn settled(&self, value: &Value) -> Fallible<Value> {
        self.value(value, &|part| match part {
            Value::Poly(source, f) => Some(self.scalar(source, f).map(|image| match image {
                Value::Poly(ring, f) => ring.element(Arc::unwrap_or_clone(f)),
                other => other,
            })),
            _ => None,
        })
    }
}

/// `value` with each variable or parameter replaced by its image, all at once.
pub fn substitute(ring: &Ring, value: &Value, replacements: &[(Value, Value)]) -> Fallible<Value> {
    let mut images = rustc_hash::FxHashMap::default();
    let mut fixes_field = true;
    for (old, new) in replacements {
        let name = ring.variable_index(old).map(|index| ring.variables[index].clone()).or_else(|failure| {
            fixes_field = false;
            Some(old.brief()).filter(|name| old.is_scalar() && ring.lookup(name).is_some()).ok_or(failure)
        })?;
        if !new.is_scalar() {
            return Err(Failure::expected(&format!("a number or polynomial to put for `{name}`"), new));
        }
        if images.insert(names::canonical(&name).into_owned(), new.undecorated()).is_some() {
            return Err(Failure::math(format!("`{name}` is replaced twice")));
        }
    }
    let image = |name: &str| {
        images.get(names::canonical(name).as_ref()).map_or_else(|| ring.named(name), |&new| Ok(new.clone()))
    };
    Homomorphism { target: ring, image: &image, fixes_field }.settled(value)
}

/// `map(R, S, images)`.
pub struct RingMap {
    pub source: Ring,
    pub target: Ring,
    /// One for each variable of the source.
    pub images: Vec<Poly>,
}

impl RingMap {
    /// The image of a polynomial, or the ideal that the image of an ideal generates.
    pub fn apply(&self, value: &Value) -> Fallible<Value> {
        let value = match value {
            Value::Number(_) => self.source.element(self.source.poly(value)?),
            _ => self.source.adopt(value)?,
        };
        let image = |name: &str| match self.source.place(name) {
            Some(index) => Ok(self.target.element(self.images[index].clone())),
            None => self.target.named(name),
        };
        Homomorphism { target: &self.target, image: &image, fixes_field: true }.settled(&value)
    }
}

impl Object for RingMap {
    fn ring(&self) -> Option<&Ring> {
        None
    }

    fn print(&self, printer: &mut Printer) -> Fallible<()> {
        printer.polys([&format!("map({}, {}, [", self.source.name, self.target.name), "])"], &self.target, &self.images)
    }

    fn data(&self) -> Fallible<Data> {
        let (source, target) = (self.source.name.clone(), self.target.name.clone());
        Ok(Data::Map { source, target, images: self.target.data(&self.images) })
    }

    fn difference(&self, other: &Value, _: &Comparison) -> Fallible<Option<Difference>> {
        let Value::Map(other) = other else { return Ok(None) };
        Ok(Some(unless(self.source == other.source && self.target == other.target && self.images == other.images)))
    }
}
