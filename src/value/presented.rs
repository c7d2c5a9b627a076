//! Presented modules: quotients of a free module whose generators have degrees.

use std::sync::Arc;

use super::matching::{Comparison, Difference};
use super::print::Printer;
use super::{Data, Failure, Fallible, Module, Object, Ring, Value};
use crate::algebra::commutative::module::Submodule;
use crate::algebra::commutative::presented::{self, Presented};
use crate::algebra::{Degree, Domain, Integer};

pub struct PresentedModule {
    pub ring: Ring,
    source: Source,
}

/// How the module was written. The first two have their grading looked for only when it is wanted.
enum Source {
    /// `coker(A)`, by the image of `A`.
    Cokernel(Submodule),
    /// `R/I`.
    Quotient(Submodule),
    /// `coker(A, degrees = […])`, with the image of `A`.
    GradedCokernel(Presented, Submodule),
    Computed(Presented),
}

impl PresentedModule {
    fn new(ring: &Ring, source: Source) -> Arc<PresentedModule> {
        Arc::new(PresentedModule { ring: ring.clone(), source })
    }

    pub fn cokernel(ring: &Ring, image: Submodule, degrees: Option<Vec<Degree>>) -> Fallible<Arc<PresentedModule>> {
        let Some(degrees) = degrees else { return Ok(PresentedModule::new(ring, Source::Cokernel(image))) };
        if degrees.len() != image.rank() {
            let sizes = format!("it has {} rows, and there are {} degrees", image.rank(), degrees.len());
            return Err(Failure::math(format!("the degrees do not fit the matrix: {sizes}")));
        }
        let image = image.with_degrees(degrees);
        Ok(PresentedModule::new(ring, Source::GradedCokernel(Presented::graded_cokernel(&image)?, image)))
    }

    pub fn quotient(ring: &Ring, inner: Submodule) -> Arc<PresentedModule> {
        PresentedModule::new(ring, Source::Quotient(inner))
    }

    pub fn computed(ring: &Ring, module: Presented) -> Arc<PresentedModule> {
        PresentedModule::new(ring, Source::Computed(module))
    }

    pub fn module(&self) -> Presented {
        match &self.source {
            Source::Cokernel(inner) | Source::Quotient(inner) => Presented::cokernel(inner),
            Source::GradedCokernel(module, _) | Source::Computed(module) => module.clone(),
        }
    }

    /// The submodule that it was written as a quotient by, unless it was computed.
    pub fn written(&self) -> Option<&Submodule> {
        match &self.source {
            Source::Cokernel(inner) | Source::Quotient(inner) | Source::GradedCokernel(_, inner) => Some(inner),
            Source::Computed(_) => None,
        }
    }

    /// `image(A)`, if this is `coker(A)`, which stands for that wherever a submodule is wanted.
    pub fn image(&self) -> Option<Arc<Module>> {
        let inner = self.written().filter(|_| !matches!(self.source, Source::Quotient(_)))?;
        Some(Module::written(&self.ring, inner.clone()))
    }

    /// Whether this is `coker(A)` with no degrees given. Two of those are compared by their images.
    pub fn is_bare_cokernel(&self) -> bool {
        matches!(self.source, Source::Cokernel(_))
    }

    /// The same kind of module over another ring, from the images of its relations there.
    pub(super) fn carried(&self, target: &Ring, carry: impl Fn(&Submodule) -> Fallible<Submodule>) -> Fallible<Value> {
        let source = match &self.source {
            Source::Cokernel(inner) => Source::Cokernel(carry(inner)?),
            Source::Quotient(inner) => Source::Quotient(carry(inner)?),
            Source::GradedCokernel(_, inner) => {
                let inner = carry(inner)?;
                Source::GradedCokernel(Presented::keeping_degrees(&inner, true), inner)
            }
            Source::Computed(module) => {
                Source::Computed(Presented::keeping_degrees(&carry(&module.relations())?, module.is_graded()))
            }
        };
        Ok(Value::Presented(PresentedModule::new(target, source)))
    }

    /// The relations that it prints, with their degrees if it is graded. No matrix is written without entries.
    fn shown(&self) -> (Submodule, Option<Vec<Degree>>) {
        let module = self.module();
        let relations = module.relations();
        let mut shown = Submodule::clone(&relations);
        if let Some(written) = self.written() {
            shown = relations.with_columns(written.columns().to_vec());
        }
        if shown.rank() == 0 {
            shown = shown.ideal_of(&[self.ring.poly.one()]);
        } else if shown.columns().is_empty() {
            shown = shown.with_columns(vec![Default::default()]);
        }
        let degrees = module.is_graded().then(|| shown.degrees().to_vec());
        (shown, degrees)
    }
}

impl Value {
    /// A number, or a tuple if the grading has several rows.
    pub fn degree(degree: &Degree) -> Fallible<Value> {
        match &degree[..] {
            &[only] => Ok(Value::integer(only)),
            entries => Value::tuple(entries.iter().copied().map(Value::integer).collect()),
        }
    }

    /// `image(A)` if this is `coker(A)`, and otherwise the value itself.
    pub fn as_image(&self) -> Value {
        let image = if let Value::Presented(module) = self { module.image() } else { None };
        image.map_or_else(|| self.clone(), Value::Module)
    }

    /// The submodule that the value is, or stands for.
    pub fn to_submodule(&self) -> Fallible<Arc<Module>> {
        match self.as_image() {
            Value::Module(module) => Ok(module),
            Value::Presented(_) => Err(Failure::expected("a submodule", self)
                .with_hint("`image(presentation(M))` is the submodule of the relations of `M`")),
            _ => Err(Failure::expected("a module", self)),
        }
    }
}

impl Ring {
    /// A degree under this ring's grading.
    pub fn degree(&self, value: &Value) -> Fallible<Degree> {
        let rows = self.poly.multigrading().rows();
        let entries = if let Value::Tuple(entries) = value { &entries[..] } else { std::slice::from_ref(value) };
        if entries.len() != rows {
            let wanted = if rows == 1 { "an integer".to_owned() } else { format!("a tuple of {rows} integers") };
            return Err(Failure::math(format!(
                "a degree in `{}` is {wanted}, and `{}` is not",
                self.name,
                value.brief()
            )));
        }
        let entry = |entry: &Value| match entry.to_integer()?.to_i64() {
            Some(number) => Ok(i128::from(number)),
            None => crate::algebra::runtime::exceed("a degree is above the limit of 2^63 - 1"),
        };
        entries.iter().map(entry).collect()
    }

    /// A presented module of this ring. The ring itself serves as its free module of rank 1.
    pub fn presented(&self, value: &Value) -> Fallible<Arc<PresentedModule>> {
        match self.adopt(value)? {
            Value::Presented(module) => Ok(module),
            Value::Ring(ring) if ring == *self => {
                Ok(PresentedModule::quotient(self, Submodule::ideal(&self.poly, &self.relations, &[])))
            }
            Value::Ring(ring) => Err(self.mismatch(&ring)),
            Value::Ideal(_) | Value::Module(_) => Err(Failure::submodule_or_quotient(value.noun())),
            _ => Err(Failure::expected("a presented module", value)),
        }
    }
}

impl Failure {
    /// The error for an ideal or a submodule where a presented module is wanted.
    pub fn submodule_or_quotient(noun: &str) -> Failure {
        let message = format!("this is {noun}, which may stand for itself as a module or for the quotient by it");
        Failure::new(crate::syntax::Code::Ambiguous, message)
            .with_hint("write `subquotient(I)` for the one, and `R/I` or `coker(A)` for the other")
    }
}

impl Object for PresentedModule {
    fn ring(&self) -> Option<&Ring> {
        Some(&self.ring)
    }

    fn print(&self, printer: &mut Printer) -> Fallible<()> {
        let (relations, degrees) = self.shown();
        printer.write("coker(");
        printer.value(&self.ring.matrix_of_columns(&relations))?;
        if let Some(degrees) = degrees {
            printer
                .listed([", degrees = [", "]"], &degrees, |printer, degree| printer.value(&Value::degree(degree)?))?;
        }
        printer.write(")");
        Ok(())
    }

    fn data(&self) -> Fallible<Data> {
        let (relations, degrees) = self.shown();
        let entries = |degree: &Degree| degree.iter().map(|&entry| Integer::from(entry).to_string()).collect();
        let degrees = degrees.map(|degrees| degrees.iter().map(entries).collect());
        Ok(Data::PresentedModule { relations: self.ring.matrix_of_columns(&relations).data()?.into(), degrees })
    }

    fn difference(&self, other: &Value, comparison: &Comparison) -> Fallible<Option<Difference>> {
        let ring = &comparison.ring;
        let other = match other {
            Value::Presented(module) if !(self.is_bare_cokernel() && module.is_bare_cokernel()) => {
                ring.presented(other)?
            }
            _ => return self.image().map_or(Ok(None), |image| image.difference(other, comparison)),
        };
        let own = ring.presented(&Value::Presented(PresentedModule::computed(&self.ring, self.module())))?;
        Ok(Some(match own.module().compare(&other.module())? {
            presented::Comparison::Isomorphic => None,
            presented::Comparison::Different(invariant) => Some(format!("the modules have different {invariant}")),
        }))
    }

    fn sort_key(&self) -> Fallible<Option<Vec<Value>>> {
        self.image().filter(|_| self.is_bare_cokernel()).map_or(Ok(None), |image| image.sort_key())
    }
}
