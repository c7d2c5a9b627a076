//! Factorisations, computed or as written in a recorded result.

use rustc_hash::FxHashMap;

use super::matching::{self, Comparison, Difference};
use super::print::Printer;
use super::{Data, Fallible, Object, Ring, Value};
use crate::algebra::{Domain, Poly, Scalar};

/// `unit * f1^e1 * f2^e2 * …`, with distinct monic factors that are not constant.
pub struct Factorisation {
    pub ring: Ring,
    pub unit: Scalar,
    pub factors: Vec<(Poly, u32)>,
    /// Whether the factors are known to be irreducible. Otherwise they are just those that were written.
    pub is_complete: bool,
}

impl Factorisation {
    /// The product of `powers`, kept apart as they were written.
    pub fn written(ring: &Ring, powers: &[(Value, u32)]) -> Fallible<Factorisation> {
        let field = ring.field();
        let mut unit = field.one();
        let mut factors: Vec<(Poly, u32)> = Vec::new();
        let mut places = FxHashMap::default();
        for (base, exponent) in powers.iter().filter(|(_, exponent)| *exponent > 0) {
            let f = ring.poly(base)?;
            let leading = f.coefficients().first().cloned().unwrap_or_else(|| field.zero());
            unit = field.mul(&unit, &field.pow(&leading, (*exponent).into()));
            if !f.is_constant() {
                let monic = ring.poly.monic(&f);
                let place = *places.entry(monic.clone()).or_insert(factors.len());
                factors.extend((place == factors.len()).then_some((monic, 0)));
                factors[place].1 = factors[place].1.saturating_add(*exponent);
            }
        }
        Ok(Factorisation { ring: ring.clone(), unit, factors, is_complete: false })
    }

    /// The polynomial that was factored.
    pub fn product(&self) -> Value {
        let poly = &self.ring.poly;
        let times = |product: Poly, (f, exponent): &(Poly, u32)| poly.mul(&product, &poly.pow(f, (*exponent).into()));
        self.ring.element(self.factors.iter().fold(poly.constant(self.unit.clone()), times))
    }

    /// Why `written` is not this factorisation, unless it is.
    fn objection(&self, written: &Factorisation) -> Option<String> {
        let exponent = |of: &Factorisation, f: &Poly| of.factors.iter().find(|(g, _)| g == f).map(|&(_, e)| e);
        if let Some((f, _)) = written.factors.iter().find(|(f, _)| exponent(self, f).is_none()) {
            return Some(format!("`{}` is not one of the irreducible factors", self.ring.brief(f)));
        }
        if let Some((f, right)) = self.factors.iter().find(|(f, e)| exponent(written, f) != Some(*e)) {
            return Some(format!("the factor `{}` has exponent {right}", self.ring.brief(f)));
        }
        (self.unit != written.unit).then(|| "the constant factor differs".to_owned())
    }
}

impl Object for Factorisation {
    fn ring(&self) -> Option<&Ring> {
        Some(&self.ring)
    }

    fn print(&self, printer: &mut Printer) -> Fallible<()> {
        printer.factorisation(self);
        Ok(())
    }

    fn data(&self) -> Fallible<Data> {
        let bases = self.ring.data(self.factors.iter().map(|(f, _)| f));
        let factors = bases.into_iter().zip(self.factors.iter().map(|&(_, exponent)| exponent)).collect();
        Ok(Data::Factorisation { unit: Data::coefficient(self.ring.field(), &self.unit).into(), factors })
    }

    /// A polynomial that is not written as a product counts as one factor.
    fn difference(&self, other: &Value, comparison: &Comparison) -> Fallible<Option<Difference>> {
        Ok(Some(match other {
            Value::Factorisation(complete) if complete.is_complete && complete.ring == self.ring => {
                complete.objection(self)
            }
            Value::Factorisation(written) if self.is_complete && written.ring == self.ring => self.objection(written),
            Value::Number(_) | Value::Poly(..) if self.is_complete && comparison.ring == self.ring => {
                self.objection(&Factorisation::written(&self.ring, &[(other.clone(), 1)])?)
            }
            _ if other.is_scalar() => matching::scalars(&comparison.ring, &self.product(), other)?,
            _ => return Ok(None),
        }))
    }
}
