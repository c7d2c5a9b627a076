//! Macaulay2's ring maps and substitutions, and its other ways from one ring to another.

use crate::exchange::import::document::Document;
use crate::exchange::import::lists::spliced;
use crate::exchange::import::matrices::{entries_of, matrix};
use crate::exchange::import::parser::Expr;
use crate::exchange::import::rings::RingId;
use crate::exchange::import::term::{COMPUTED, Listing, Sort, TRUTH, Term};
use crate::exchange::import::{Translated, refuse};

/// Whether it is `x => f`, or a list of such.
pub fn are_rules(rules: &Expr) -> bool {
    !rules.entries().is_empty() && rules.entries().iter().all(|rule| rule.split("=>").is_some())
}

impl Document {
    fn pairs(&mut self, rules: &Expr) -> Translated<Vec<(Term, Term)>> {
        let sides = rules.entries().iter().filter_map(|rule| rule.split("=>"));
        sides.map(|(variable, image)| Ok((self.term(variable)?, self.term(image)?))).collect()
    }

    /// `sub(value, {x => f})`. The images may be of another ring, if every variable has one.
    pub(super) fn substitution(&mut self, value: &Expr, rules: &Expr) -> Translated<Term> {
        let (value, pairs) = (self.term(value)?, self.pairs(rules)?);
        match (value.ring, self.common_ring(pairs.iter().map(|(_, image)| image))?) {
            (Some(source), Some(target)) if source != target => {
                let map = self.map_by_pairs(source, target, &pairs, false)?;
                self.macaulay2_mapped(&map, value)
            }
            _ => self.substituted(&value, &pairs),
        }
    }

    /// `map(S, R, {x => f})`.
    pub(super) fn map_by_rules(&mut self, target: &Expr, source: &Expr, rules: &Expr) -> Translated<Term> {
        match (self.term(target)?, self.term(source)?, self.pairs(rules)?) {
            (
                Term { sort: Sort::Ring, ring: Some(target), .. },
                Term { sort: Sort::Ring, ring: Some(source), .. },
                pairs,
            ) => self.map_by_pairs(source, target, &pairs, source == target),
            _ => refuse("a map of modules has no counterpart"),
        }
    }

    fn map_by_pairs(
        &mut self,
        source: RingId,
        target: RingId,
        pairs: &[(Term, Term)],
        keeps_others: bool,
    ) -> Translated<Term> {
        let mut images = Vec::new();
        for variable in self.variables_of(source) {
            let mut own = pairs.iter().filter(|(own, _)| own.text == variable.text && own.ring == Some(source));
            images.push(match (own.next(), own.next()) {
                (Some((_, image)), None) => image.clone(),
                (None, _) if keeps_others => variable,
                _ => return refuse("not every variable has one image"),
            });
        }
        if !pairs.iter().all(|(variable, _)| variable.ring == Some(source) && self.is_variable(variable)) {
            return refuse("only variables can be replaced");
        }
        self.ring_map(source, target, images)
    }

    /// A module's image would be a tensor product, which we do not take.
    pub(super) fn macaulay2_mapped(&mut self, map: &Term, value: Term) -> Translated<Term> {
        if value.is_module() { refuse("a ring map on a module has no counterpart") } else { self.mapped(map, value) }
    }

    /// The functions whose arguments belong to different rings. `None` if the call is none of them.
    pub(super) fn between_rings(&mut self, name: &str, arguments: &[Term]) -> Translated<Option<Term>> {
        use Sort::*;
        let sorts: Vec<Sort> = arguments.iter().map(|argument| argument.sort).collect();
        let rings: Vec<RingId> = arguments.iter().filter_map(|argument| argument.ring).collect();
        let first = || arguments[0].clone();
        Ok(Some(match (name, &sorts[..], &rings[..]) {
            ("sub" | "substitute" | "promote" | "**", [Matrix, Ring], [.., target])
            | ("sub" | "substitute" | "promote", [Ideal(_) | Generators(_) | Columns(_), Ring], [.., target])
            | ("sub" | "substitute" | "promote" | "_", [Integer(_) | Constant | Poly, Ring], [.., target]) => {
                self.carried(first(), *target)?
            }
            ("lift", [Poly | Matrix, Ring], [source, target]) if self.is_quotient_of(*source, *target) => {
                self.carried(first(), *target)?
            }
            ("lift", [Ideal(_), Ring], [source, target]) if self.is_quotient_of(*source, *target) => {
                self.with_relations(first(), *target)?
            }
            ("ideal" | "presentation", [Ring], [ring]) => {
                let zero = Term::new("<0>".into(), COMPUTED, Some(*ring));
                let relations = match (self.rings[*ring].base, self.rings[*ring].is_quotient) {
                    (Some(base), _) if name == "ideal" || !self.rings[base].is_quotient => {
                        self.with_relations(zero, base)?
                    }
                    (_, false) => zero,
                    _ => return refuse("the ring that it is a quotient of has no name here"),
                };
                Term { sort: if name == "ideal" { COMPUTED } else { Generators(Listing::Unknown) }, ..relations }
            }
            ("sub" | "substitute", [_, Matrix], [source, target]) => {
                let map = self.ring_map(*source, *target, entries_of(&arguments[1])?.concat())?;
                self.macaulay2_mapped(&map, first())?
            }
            ("map", [Ring, Ring], [target, source]) => {
                let there = self.variables_of(*target);
                let image = |variable: Term| there.iter().find(|own| own.text == variable.text).cloned();
                let images = self.variables_of(*source).into_iter().map(|own| image(own).unwrap_or(Term::integer(0)));
                if self.rings[*source].variables.iter().any(|own| self.rings[*target].constants.contains(own)) {
                    return refuse("the map changes the field");
                }
                self.ring_map(*source, *target, images.collect())?
            }
            ("id", [Ring], [ring]) => {
                let variables = self.variables_of(*ring);
                self.ring_map(*ring, *ring, variables)?
            }
            ("map", [Ring, Ring, List], [target, source, ..]) => {
                self.ring_map(*source, *target, spliced(arguments[2].items.clone().unwrap_or_default()))?
            }
            ("map", [Ring, Ring, Matrix], [target, source, ..]) if arguments[2].rows == Some(1) => {
                self.ring_map(*source, *target, entries_of(&arguments[2])?.concat())?
            }
            ("source", [Map(source)], _) => Term::ring(*source),
            ("target", [Map(_)], [target]) => Term::ring(*target),
            (".matrix" | "matrix", [Map(source)], [target]) => {
                let images =
                    self.variables_of(*source).into_iter().map(|variable| self.mapped(&arguments[0], variable));
                matrix(vec![images.collect::<Translated<_>>()?], Some(*target))?
            }
            ("ker" | "kernel", [Map(source)], _) => {
                Term::new(format!("kernel({})", self.named(first())?.text), COMPUTED, Some(*source))
            }
            ("isInjective", [Map(source)], _) => {
                Term::new(format!("(kernel({}) == <0>)", self.named(first())?.text), TRUTH, Some(*source))
            }
            ("preimage", [Map(source), Ideal(_)], [target, own]) if target == own => {
                let (map, ideal) = (self.named(first())?, self.named(arguments[1].clone())?);
                Term::new(format!("preimage({}, {})", map.text, ideal.text), COMPUTED, Some(*source))
            }
            ("*", [Map(middle), Map(source)], [target, own]) if middle == own => {
                let (outer, inner) = (self.named(first())?, self.named(arguments[1].clone())?);
                Term::new(format!("compose({}, {})", outer.text, inner.text), Map(*source), Some(*target))
            }
            _ => return Ok(None),
        }))
    }

    /// An ideal of a quotient ring as the ideal of `base` that holds the ring's relations too.
    fn with_relations(&mut self, ideal: Term, base: RingId) -> Translated<Term> {
        let ideal = self.named(Term { sort: COMPUTED, ..ideal })?;
        Ok(Term::new(format!("{}({})", self.ring_name(base), ideal.text), COMPUTED, Some(base)))
    }
}
