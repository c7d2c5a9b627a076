//! Presented modules in a script.
//!
//! One that is written as `coker(A)` or `R/I` is traced as the submodule that it is the quotient by, which both peers
//! can work with. Macaulay2 also builds modules, each as its relations, its degrees and the relations of its ring.

use super::rings::has_rows;
use super::script::{Code, PlaceId, Script};
use super::traced::{Form, Traced, count};
use super::{Traceable, obstacle};
use crate::algebra::Degree;
use crate::exchange::Peer;
use crate::value::{Ring, Value};

impl Traced {
    /// `image(A)` if this is `coker(A)`, and otherwise the same.
    pub fn as_image(&self) -> Traced {
        Traced { value: self.value.as_image(), ..self.clone() }
    }
}

impl Script {
    fn require_modules(&self, ring: &Ring) -> Traceable<()> {
        if self.peer == Peer::Singular {
            return obstacle("no check is written in Singular for this use of a presented module");
        }
        if ring.is_local() || !(ring.poly.multigrading().is_by_weights() || has_rows(&ring.poly)) {
            return obstacle("no check is written for a presented module in a ring of this kind");
        }
        Ok(())
    }

    /// `R/I`, which is `value`.
    pub fn quotient_module(&mut self, value: Value, ring: &Ring, divisor: &Traced) -> Traceable<Traced> {
        let at = self.home(ring)?;
        let code = self.as_module(&divisor.as_image(), at)?;
        Ok(Traced { value, form: Form::Spanned(code, [].into()), given: false })
    }

    /// An ideal or a submodule as a submodule, without the ring's relations.
    fn as_module(&mut self, span: &Traced, at: PlaceId) -> Traceable<Code> {
        let code = self.span(span, at)?;
        if span.value.holds_vectors() { Ok(code) } else { self.call("AsModule", &[code], at) }
    }

    pub fn shifts(&self, degrees: &[Degree], at: PlaceId) -> Code {
        let written = |degree: &Degree| match &degree[..] {
            [only] => count(only, at),
            entries => self.list(entries.iter().map(|entry| count(entry, at)).collect(), at),
        };
        self.list(degrees.iter().map(written).collect(), at)
    }

    /// A presented module, or a ring as its free module of rank 1, as Macaulay2's procedures take it.
    pub fn presented(&mut self, traced: &Traced, ring: &Ring, at: PlaceId) -> Traceable<Code> {
        self.require_modules(ring)?;
        if let Form::Code(code) = &traced.form {
            return Ok(self.moved(code.clone(), at));
        }
        let relations = ring.presented(&traced.value)?.module().relations();
        let span = match &traced.form {
            Form::Spanned(code, _) => self.moved(code.clone(), at),
            _ => self.write(&Traced::literal(ring.written_module((*relations).clone())), at)?,
        };
        let parts = [span, self.shifts(relations.degrees(), at), self.relations(ring, at)?];
        self.call("Presented", &parts, at)
    }

    /// The submodule that a presented module is the quotient by, with the relations of the ring, and its degrees.
    pub fn relations_of(&mut self, traced: &Traced, ring: &Ring, at: PlaceId) -> Traceable<[Code; 2]> {
        let module = ring.presented(&traced.value)?.module();
        if let (Form::Spanned(code, _), false) = (&traced.form, ring.is_quotient()) {
            let relations = module.relations();
            let degrees = if module.is_graded() { relations.degrees() } else { &[] };
            if degrees.iter().all(|degree| degree[0] >= 0) {
                return Ok([self.moved(code.clone(), at), self.shifts(degrees, at)]);
            }
        }
        let whole = self.presented(traced, ring, at)?;
        let whole = [self.named(whole)];
        Ok([self.call("RelationsOf", &whole, at)?, self.call("ShiftsOf", &whole, at)?])
    }

    /// Whether two presented modules are isomorphic.
    pub fn isomorphic(&mut self, a: &Traced, b: &Traced, ring: &Ring) -> Traceable<Code> {
        let at = self.quickest(ring)?;
        let are_graded = [a, b].iter().all(|side| ring.presented(&side.value).is_ok_and(|it| it.module().is_graded()));
        let are_graded = self.write(&Traced::literal(are_graded.into()), at)?;
        let sides = [self.presented(a, ring, at)?, self.presented(b, ring, at)?, are_graded];
        Ok(self.call("AreIsomorphic", &sides, at)?.portable())
    }

    /// The built-ins on presented modules and low degrees that no rule fits.
    pub fn on_modules(
        &mut self,
        name: &str,
        value: &Value,
        arguments: &[Traced],
        ring: &Ring,
    ) -> Traceable<Option<Traced>> {
        let code = match (name, arguments) {
            ("coker", [matrix, degrees @ ..]) => {
                degrees.iter().try_for_each(|degrees| self.confirm(degrees))?;
                let image = self.builtin_named("image", vec![matrix.clone()], ring)?;
                return Ok(Some(Traced { value: value.clone(), ..image }));
            }
            ("subquotient", [outer, inner @ ..]) => {
                self.require_modules(ring)?;
                let (at, mut sum) = (self.quickest(ring)?, ring.submodule(&outer.value)?);
                let zero = Traced::literal(ring.written_module(sum.zero()));
                let inner = inner.first().unwrap_or(&zero).as_image();
                sum = sum.sum(&ring.submodule(&inner.value)?);
                let shifts = self.shifts(sum.graded().unwrap_or(sum).degrees(), at);
                let spans = [self.as_module(&outer.as_image(), at)?, self.as_module(&inner, at)?];
                let parts = [&spans[..], &[shifts, self.relations(ring, at)?]].concat();
                self.call("Subquotient", &parts, at)?
            }
            ("rees_ideal", [ideal, target]) if !ring.is_quotient() => {
                let home = value.ring().cloned().unwrap_or_else(Ring::rationals);
                self.require_modules(&home)?;
                let generators = Traced::list(self.generators(ideal, ring)?)?;
                let (carried, at) = (self.apply(target, vec![generators])?, self.quickest(&home)?);
                let carried = self.write(&carried, at)?;
                self.call("ReesIdeal", &[carried], at)?
            }
            ("kernel", [map, degree]) => {
                let source = value.ring().cloned().unwrap_or_else(Ring::rationals);
                self.require_modules(&source)?;
                let whole = self.builtin_named(name, vec![map.clone()], ring)?;
                let Some(groebner) = crate::builtins::find("groebner") else { return Ok(None) };
                let low =
                    self.builtin(groebner, vec![whole, degree.clone()], &[None, Some("degree")], Some(&source))?;
                return self.ideal_of(&low, &source).map(Some);
            }
            _ => return Ok(None),
        };
        Ok(Some(Traced::computed(value.clone(), code)))
    }
}
