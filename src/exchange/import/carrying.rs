//! Taking values from one ring to another: by the names of variables, by a map, or by a substitution.

use super::document::Document;
use super::rings::RingId;
use super::term::{Graded, Listing, Sort, Term, texts};
use super::{Dialect, Translated, refuse};

/// The sort of a value's image, entry by entry or generator by generator.
fn sort_of_image(value: &Term) -> Translated<Sort> {
    let listing = |own: Listing| if own == Listing::Written { own } else { Listing::Unknown };
    Ok(match value.sort {
        Sort::Integer(_) | Sort::Constant | Sort::Poly => Sort::Poly,
        Sort::Ideal(own) => Sort::Ideal(listing(own)),
        Sort::Submodule(own) => Sort::Submodule(listing(own)),
        Sort::Generators(_) => Sort::Generators(Listing::Unknown),
        Sort::Columns(_) => Sort::Columns(Listing::Unknown),
        Sort::Matrix | Sort::Vector => value.sort,
        _ => return refuse("such a value cannot be taken to another ring"),
    })
}

/// A value's image under `apply`, which writes that of a polynomial, a list, a matrix, an ideal or a module.
fn image(value: &Term, ring: RingId, apply: impl Fn(&str) -> String) -> Translated<Term> {
    let (sort, own) = (sort_of_image(value)?, &value.text);
    let text = match value.sort {
        Sort::Ideal(Listing::Written) | Sort::Generators(_) => format!("<{}>", apply(&format!("gens({own})"))),
        Sort::Submodule(Listing::Written) => format!("module({})", apply(&format!("gens({own})"))),
        _ => apply(own),
    };
    let graded = if value.rows == Some(1) { Graded::Alike } else { Graded::Otherwise };
    Ok(Term { ring: Some(ring), graded: graded.min(value.graded), ..value.recast(text, sort) })
}

impl Document {
    /// The term under a name. Its text may mean something else while another ring is current, and a name cannot.
    pub fn named(&mut self, term: Term) -> Translated<Term> {
        if self.is_definition(&term.text) {
            return Ok(term);
        }
        let (name, ring) = (format!("value{}@", self.definitions.len()), term.ring);
        self.define(&name, term);
        self.lookup(&name, ring).ok_or_else(|| "its value cannot be named".to_owned())
    }

    /// The ring that the terms share.
    pub fn common_ring<'t>(&self, terms: impl IntoIterator<Item = &'t Term>) -> Translated<Option<RingId>> {
        let mut rings = terms.into_iter().filter_map(|term| term.ring);
        let first = rings.next();
        if rings.any(|ring| Some(ring) != first) { refuse("it mixes the elements of two rings") } else { Ok(first) }
    }

    /// The terms as those of one ring. A count belongs to none, and Macaulay2 takes a polynomial to a quotient ring.
    pub fn in_one_ring(&mut self, terms: &[Term]) -> Translated<(Vec<Term>, Option<RingId>)> {
        if let Ok(ring) = self.common_ring(terms) {
            return Ok((terms.to_vec(), ring));
        }
        let last = terms.iter().filter(|term| !term.is_plain()).filter_map(|term| term.ring).max();
        let mut moved = Vec::new();
        for term in terms.iter().cloned() {
            moved.push(match term.ring.zip(last) {
                _ if term.is_plain() && term.ring.is_some() => self.named(term)?,
                Some((own, last)) if term.is_scalar() && self.is_quotient_of(last, own) => self.carried(term, last)?,
                _ => term,
            });
        }
        self.common_ring(&moved).map(|ring| (moved, ring))
    }

    /// Whether the source takes the elements of `base` to `ring` by itself.
    pub fn is_quotient_of(&self, ring: RingId, base: RingId) -> bool {
        let mut bases = std::iter::successors(self.rings[ring].base, |&own| self.rings[own].base);
        self.dialect == Dialect::Macaulay2 && bases.any(|own| own == base)
    }

    /// The term in `target`, where each variable keeps its name, and one that the target lacks becomes 0.
    pub fn carried(&mut self, term: Term, target: RingId) -> Translated<Term> {
        let source = match term.ring {
            _ if matches!(term.sort, Sort::Integer(_)) && term.ring.is_some_and(|own| own != target) => {
                return self.named(term).and_then(|count| self.carried(count, target));
            }
            None if term.is_scalar() => return Ok(self.element(&term, target)),
            None if term.sort == Sort::Matrix => return Ok(Term { ring: Some(target), items: None, ..term }),
            None => return refuse("its ring is not known"),
            Some(own) if own == target => return Ok(term),
            Some(own) => own,
        };
        let (from, to) = (self.rings[source].clone(), self.rings[target].clone());
        if from.is_quotient && self.dialect == Dialect::Singular {
            return refuse("Singular carries a polynomial of a quotient ring unreduced");
        }
        let is_entrywise =
            term.is_scalar() || matches!(term.sort, Sort::Matrix | Sort::Vector | Sort::Ideal(Listing::Written));
        if from.is_quotient && !is_entrywise {
            return refuse("we would carry the ring's relations too");
        }
        if from.field != to.field && from.field != "QQ" {
            return refuse("the two rings have different fields");
        }
        let is_kept = |name: &String| to.variables.contains(name) || to.constants.contains(name);
        if !from.variables.iter().all(is_kept) {
            let image = |name: &String| if is_kept(name) { self.spelling(name) } else { "0".into() };
            let images =
                from.variables.iter().map(image).map(|text| Term::new(text, Sort::Poly, Some(target))).collect();
            let map = self.ring_map(source, target, images)?;
            return self.mapped(&map, term);
        }
        let is_written = is_entrywise || term.sort == Sort::Submodule(Listing::Written);
        // Reducing modulo a prime, or leaving a local ring, tells different generators of one ideal apart.
        if !is_written && (from.characteristic != to.characteristic || !from.is_global && !to.is_local) {
            return refuse("its image depends on how the source lists its generators");
        }
        let (term, ring) = (self.named(term)?, self.ring_name(target));
        let image = image(&term, target, |own| format!("{ring}({own})"))?;
        if from.variables == to.variables && from.degrees == to.degrees && from.grading == to.grading {
            return Ok(Term { degree: term.degree, graded: term.graded.min(Graded::Alike), ..image });
        }
        Ok(image)
    }

    pub fn ring_map(&mut self, source: RingId, target: RingId, images: Vec<Term>) -> Translated<Term> {
        let (from, to) = (&self.rings[source], &self.rings[target]);
        if from.field != to.field || from.is_quotient && self.dialect == Dialect::Singular {
            return refuse("the map changes the field, or starts from a quotient ring");
        }
        if !from.is_global && !to.is_local {
            return refuse("we cannot map a local ring to this one");
        }
        let fits = |image: &Term| image.is_scalar() && image.ring.is_none_or(|ring| ring == target);
        if images.len() != from.variables.len() || !images.iter().all(fits) {
            return refuse("the map needs an element of its target for each variable");
        }
        let text = format!("map({}, {}, [{}])", self.ring_name(source), self.ring_name(target), texts(&images));
        Ok(Term::new(text, Sort::Map(source), Some(target)))
    }

    pub fn mapped(&mut self, map: &Term, value: Term) -> Translated<Term> {
        let (Sort::Map(source), Some(target)) = (map.sort, map.ring) else { return refuse("it is not a map") };
        if value.ring.is_some_and(|ring| ring != source) {
            return refuse("the map starts from another ring");
        }
        let is_chosen =
            matches!(sort_of_image(&value)?, Sort::Ideal(Listing::Unknown) | Sort::Submodule(Listing::Unknown));
        if is_chosen && !self.rings[source].is_global {
            return refuse("its image depends on how the source lists its generators");
        }
        let value = Term { ring: Some(source), ..value };
        let (map, value) = (self.named(map.clone())?, self.named(value)?);
        image(&value, target, |own| format!("{}({own})", map.text))
    }

    /// `value` with the variables replaced all at once.
    pub fn substituted(&mut self, value: &Term, pairs: &[(Term, Term)]) -> Translated<Term> {
        let terms = pairs.iter().flat_map(|(variable, image)| [variable, image]);
        let ring = self.common_ring(terms.chain([value]))?.ok_or("its ring is not known")?;
        let mut equations: Vec<String> = Vec::new();
        for (index, (variable, image)) in pairs.iter().enumerate() {
            let is_repeated = pairs[..index].iter().any(|(earlier, _)| earlier.text == variable.text);
            if !self.is_variable(variable) || !image.is_scalar() || is_repeated || self.rings[ring].is_quotient {
                return refuse("only distinct variables of a polynomial ring can be replaced, and by polynomials");
            }
            equations.push(format!("{} = {}", variable.text, image.text));
        }
        // Macaulay2 leaves the ring when no variable is left.
        let stays = self.dialect == Dialect::Singular
            || pairs.len() < self.rings[ring].variables.len()
            || pairs.iter().any(|(_, image)| image.ring.is_some());
        let is_entrywise = value.is_scalar() || matches!(value.sort, Sort::Matrix | Sort::Vector);
        let is_written = matches!(value.sort, Sort::Ideal(Listing::Written) | Sort::Submodule(Listing::Written));
        if pairs.is_empty() || !is_entrywise && !(stays && (is_written || self.rings[ring].is_global)) {
            return refuse("this substitution has no counterpart");
        }
        image(value, ring, |own| format!("subst({own}, {})", equations.join(", ")))
    }
}
