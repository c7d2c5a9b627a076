//! Taking values from one ring to another: by the names of variables, by their positions, or by a map.

use super::document::{Document, RingId};
use super::parser::Expr;
use super::term::{COMPUTED, Listing, Sort, Term, texts};
use super::{Dialect, Translated, refuse};

impl Document {
    /// The term under a name. Its text may mean something else while another ring is current, and a name cannot.
    pub fn named(&mut self, term: Term) -> Translated<Term> {
        if self.is_definition(&term.text) {
            return Ok(term);
        }
        let name = format!("value{}@", self.definitions.len());
        self.define(&name, term);
        self.lookup(&name, self.scope.keys().find(|(_, own)| *own == name).and_then(|(home, _)| *home))
            .ok_or_else(|| "its value cannot be named".to_owned())
    }

    /// The term in `target`, where each variable keeps its name, and one that the target lacks becomes 0.
    pub fn carried(&mut self, term: Term, target: RingId) -> Translated<Term> {
        let source = match term.ring {
            None if term.is_scalar() => return Ok(Term { sort: Sort::Constant, ring: Some(target), ..term }),
            None if term.sort == Sort::Matrix => return Ok(Term { ring: Some(target), items: None, ..term }),
            None => return refuse("its ring is not known"),
            Some(own) if own == target => return Ok(term),
            Some(own) => own,
        };
        let (from, to) = (self.rings[source].clone(), self.rings[target].clone());
        if from.is_quotient && self.dialect == Dialect::Singular {
            return refuse("Singular carries a polynomial of a quotient ring unreduced");
        }
        if from.is_quotient && !term.is_scalar() && term.sort != Sort::Matrix {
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
        let (term, ring) = (self.named(term)?, self.ring_name(target));
        let text = match term.sort {
            Sort::Ideal(Listing::Written) => format!("<{ring}(gens({}))>", term.text),
            Sort::Ideal(_) if from.field != to.field && !to.field.starts_with("QQ") => {
                return refuse("its image depends on how the source lists its generators");
            }
            Sort::Ideal(_) | Sort::Poly | Sort::Constant | Sort::Matrix | Sort::List => {
                format!("{ring}({})", term.text)
            }
            _ => return refuse("such a value cannot be carried to another ring"),
        };
        let sort = if term.sort == Sort::Ideal(Listing::Basis) { COMPUTED } else { term.sort };
        Ok(Term::new(text, sort, Some(target)))
    }

    /// Singular's `imap`, which goes by name, and `fetch`, which goes by position.
    pub fn imported(&mut self, function: &str, source: &Expr, name: &str) -> Translated<Term> {
        let (source, target) = (self.term(source)?.ring.ok_or("its ring is not known")?, self.require_ring()?);
        let value = self.lookup(name, Some(source)).ok_or_else(|| format!("`{name}` is not known"))?;
        let (from, to) = (&self.rings[source], &self.rings[target]);
        if function == "fetch" && !to.constants.starts_with(&from.constants) {
            return refuse("`fetch` renames parameters");
        }
        if function == "imap" || to.variables.starts_with(&from.variables) {
            return self.carried(value, target);
        }
        let images = self.variables_of(target);
        let map = self.singular_map(source, images)?;
        self.mapped(&map, value)
    }

    /// A map to the current ring. Singular ignores surplus images, and takes missing ones as 0.
    pub fn singular_map(&mut self, source: RingId, mut images: Vec<Term>) -> Translated<Term> {
        images.resize(self.rings[source].variables.len(), Term::integer(0));
        self.ring_map(source, self.require_ring()?, images)
    }

    pub fn ring_map(&mut self, source: RingId, target: RingId, images: Vec<Term>) -> Translated<Term> {
        let (from, to) = (&self.rings[source], &self.rings[target]);
        if from.is_quotient || from.field != to.field {
            return refuse("the map starts from a quotient ring, or changes the field");
        }
        let fits = |image: &Term| image.is_scalar() && image.ring.is_none_or(|ring| ring == target);
        if images.len() != from.variables.len() || !images.iter().all(fits) {
            return refuse("the map needs an element of its target for each variable");
        }
        let text = format!("map({}, {}, [{}])", self.ring_name(source), self.ring_name(target), texts(&images));
        Ok(Term::new(text, Sort::Map(source), Some(target)))
    }

    pub fn mapped(&mut self, map: &Term, value: Term) -> Translated<Term> {
        let sort = match value.sort {
            _ if value.ring.map(Sort::Map) != Some(map.sort) => return refuse("the map starts from another ring"),
            Sort::Poly | Sort::Constant => Sort::Poly,
            Sort::Ideal(_) => COMPUTED,
            _ => return refuse("a map of such a value has no counterpart"),
        };
        let (map, value) = (self.named(map.clone())?, self.named(value)?);
        Ok(Term::new(format!("{}({})", map.text, value.text), sort, map.ring))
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
        let sort = match value.sort {
            Sort::Poly | Sort::Matrix if !pairs.is_empty() => value.sort,
            // Macaulay2 leaves the ring when no variable is left.
            Sort::Ideal(_)
                if !pairs.is_empty() && (self.dialect == Dialect::Singular || self.leaves_a_variable(ring, pairs)) =>
            {
                COMPUTED
            }
            _ => return refuse("this substitution has no counterpart"),
        };
        Ok(Term::new(format!("subst({}, {})", value.text, equations.join(", ")), sort, Some(ring)))
    }

    fn leaves_a_variable(&self, ring: RingId, pairs: &[(Term, Term)]) -> bool {
        pairs.len() < self.rings[ring].variables.len() || pairs.iter().any(|(_, image)| image.ring.is_some())
    }
}
