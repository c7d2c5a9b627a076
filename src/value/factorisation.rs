//! Factorisations, computed or as written in a recorded result.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Fallible, Ring, Value};
use crate::algebra::{Domain, Poly, Scalar};

/// `unit * f1^e1 * f2^e2 * …`, with distinct monic factors that are not constant.
pub struct Factorisation {
    pub ring: Ring,
    pub unit: Scalar,
    pub factors: Vec<(Poly, u32)>,
}

impl Factorisation {
    /// The product of `powers`, kept apart as they were written.
    pub fn written(ring: &Ring, powers: &[(Value, u32)]) -> Fallible<Value> {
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
        Ok(Value::Factorisation(Arc::new(Factorisation { ring: ring.clone(), unit, factors })))
    }

    /// The polynomial that was factored.
    pub fn product(&self) -> Value {
        let poly = &self.ring.poly;
        let times = |product: Poly, (f, exponent): &(Poly, u32)| poly.mul(&product, &poly.pow(f, (*exponent).into()));
        self.ring.element(self.factors.iter().fold(poly.constant(self.unit.clone()), times))
    }

    /// Why `written` is not this factorisation, unless it is.
    pub(super) fn difference(&self, written: &Factorisation) -> Option<String> {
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
