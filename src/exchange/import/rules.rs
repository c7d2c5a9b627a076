//! The form in which each system's table says what its functions and operators are here.

use super::document::Document;
use super::rings::{Grading, RingId};
use super::term::{Binding, Graded, Sort, Term};
use super::wants::Want;
use super::{Translated, refuse};

/// One form of a function or an operator of the source.
#[derive(Clone, Copy)]
pub struct Rule {
    /// The source's names for it, with commas between them.
    names: &'static str,
    takes: &'static [Want],
    /// Our text. `$1` is the first argument, `#1` the same as an atom and `%1` as a factor. `$R` is the ring.
    text: &'static str,
    gives: Sort,
    needs: &'static [Need],
    /// What the document asserts first, since otherwise the source's answer is not ours.
    condition: &'static str,
    size: [Extent; 2],
    /// The result is graded no better than this, nor than its arguments.
    graded: Graded,
}

/// What must be known of the ring for a rule to hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Need {
    /// There is one.
    InRing,
    /// It is no quotient ring.
    Polynomial,
    Global,
    Local,
    /// Its order is global or local.
    Unmixed,
    /// Its order compares degrees first.
    ByDegree,
    /// Its order on vectors is ours.
    Positions,
    CharacteristicZero,
    /// Each variable has degree 1.
    Standard,
    /// Its degrees are the source's, and have one row.
    OneRow,
    /// The vectors and submodules among the arguments are known to lie in one free module.
    SameRank,
    /// Its degrees are the source's, and so are those of the modules among the arguments.
    Degrees,
    /// Likewise, and the ideals and modules among the arguments are graded, which the document asserts.
    Homogeneous,
}

/// The number of a result's rows or columns. Arguments count from 1, as in the text.
#[derive(Clone, Copy)]
pub enum Extent {
    Unknown,
    One,
    Variables,
    /// The value of an argument.
    Given(usize),
    Rows(usize),
    Columns(usize),
}

pub const fn rule(names: &'static str, takes: &'static [Want], text: &'static str, gives: Sort) -> Rule {
    Rule { names, takes, text, gives, needs: &[], condition: "", size: [Extent::Unknown; 2], graded: Graded::Otherwise }
}

impl Rule {
    pub const fn needs(self, needs: &'static [Need]) -> Rule {
        Rule { needs, ..self }
    }

    pub const fn provided(self, condition: &'static str) -> Rule {
        Rule { condition, ..self }
    }

    pub const fn sized(self, rows: Extent, columns: Extent) -> Rule {
        Rule { size: [rows, columns], ..self }
    }

    /// The result has the size of an argument.
    pub const fn like(self, argument: usize) -> Rule {
        self.sized(Extent::Rows(argument), Extent::Columns(argument))
    }

    /// The result's degrees are the source's if those of the arguments are.
    pub const fn graded(self) -> Rule {
        Rule { graded: Graded::Alike, ..self }
    }

    /// Likewise, for the degrees of its columns too.
    pub const fn plainly_graded(self) -> Rule {
        Rule { graded: Graded::Plainly, ..self }
    }
}

/// Whether a value has degrees of its own, besides those of its ring.
fn has_degrees(term: &Term) -> bool {
    use Sort::*;
    term.is_module() || matches!(term.sort, Matrix | Vector | Columns(_) | Presentation | Complex | Resolution)
}

impl Document {
    /// The call by the first rule that fits it.
    pub fn by_rules(&mut self, tables: &[&[Rule]], name: &str, arguments: &[Term]) -> Translated<Term> {
        let rules = tables.iter().flat_map(|table| table.iter());
        let mut rules = rules.filter(|rule| rule.names.split(", ").any(|own| own == name)).peekable();
        if rules.peek().is_none() {
            return refuse(format!("`{name}` has no counterpart"));
        }
        let (arguments, ring) = self.in_one_ring(arguments)?;
        let has_matrix = arguments.iter().any(|argument| argument.sort == Sort::Matrix);
        let ring = ring.or_else(|| self.implied_ring().filter(|_| !has_matrix));
        let mut reason = format!("this use of `{name}` has no counterpart");
        for rule in rules.filter(|rule| rule.takes.len() == arguments.len()) {
            let taken = rule.takes.iter().zip(&arguments).map(|(want, argument)| self.taken(*want, argument, ring));
            let Some(taken) = taken.collect::<Option<Vec<_>>>() else { continue };
            match rule.needs.iter().find_map(|need| self.obstacle(*need, ring, &taken)) {
                Some(obstacle) => reason = format!("`{name}` has no counterpart {obstacle}"),
                None if ring.is_some() => return self.by_rule(rule, &taken, ring),
                None => return self.by_rule_on_integers(rule, &taken, has_matrix),
            }
        }
        refuse(reason)
    }

    fn obstacle(&self, need: Need, ring: Option<RingId>, arguments: &[Term]) -> Option<&'static str> {
        let Some(ring) = ring.map(|ring| &self.rings[ring]) else { return Some("outside a ring") };
        let are_graded = arguments.iter().all(|term| !has_degrees(term) || term.graded > Graded::Otherwise);
        let (is_met, otherwise) = match need {
            Need::InRing => (true, ""),
            Need::Local => (ring.is_local, "under such an order"),
            Need::SameRank => (
                arguments.iter().all(|term| term.rows.is_some() && term.rows == arguments[0].rows),
                "on different ranks",
            ),
            Need::Polynomial => (!ring.is_quotient, "in a quotient ring"),
            Need::Global => (ring.is_global, "under such an order"),
            Need::Unmixed => (ring.is_global || ring.is_local, "under a mixed order"),
            Need::ByDegree => (ring.is_by_degree, "under such an order"),
            Need::Positions => (ring.has_our_positions, "under such an order on vectors"),
            Need::CharacteristicZero => (ring.characteristic == "0", "in this characteristic"),
            Need::Standard => (ring.grading == Grading::Standard, "under such a grading"),
            Need::OneRow => (ring.grading != Grading::Other && ring.degrees.len() == 1, "under such a grading"),
            Need::Degrees | Need::Homogeneous => {
                (ring.grading != Grading::Other && are_graded, "where the source's degrees may not be ours")
            }
        };
        (!is_met).then_some(otherwise)
    }

    /// Outside a ring the source computes over the integers, and we over the rationals.
    fn by_rule_on_integers(&mut self, rule: &Rule, arguments: &[Term], has_matrix: bool) -> Translated<Term> {
        match rule.gives {
            Sort::Matrix => self.by_rule(rule, arguments, None),
            Sort::Integer(_) | Sort::Truth(_) | Sort::Poly if has_matrix => {
                let gives = if rule.gives == Sort::Poly { Sort::Answer } else { rule.gives };
                let numbers = Some(self.ring_of_numbers());
                Ok(Term { ring: numbers, ..self.by_rule(&Rule { gives, ..*rule }, arguments, numbers)? })
            }
            Sort::Integer(_) | Sort::Truth(_) | Sort::Constant | Sort::Several(_) | Sort::Set => {
                self.by_rule(rule, arguments, None)
            }
            _ => refuse("it computes over the integers, which are not a field"),
        }
    }

    fn by_rule(&mut self, rule: &Rule, arguments: &[Term], ring: Option<RingId>) -> Translated<Term> {
        if rule.needs.contains(&Need::Homogeneous) {
            let is_evident = |term: &Term| term.is_ideal() && term.degree.is_some() || term.sort == Sort::Free;
            for term in arguments.iter().filter(|term| (term.is_ideal() || term.is_module()) && !is_evident(term)) {
                self.provided(ring, &format!("is_homogeneous({})", term.text));
            }
        }
        if !rule.condition.is_empty() {
            let condition = self.filled(rule.condition, arguments, ring)?;
            self.provided(ring, &condition);
        }
        let [rows, columns] = rule.size.map(|extent| match extent {
            Extent::Unknown => None,
            Extent::One => Some(1),
            Extent::Variables => ring.map(|ring| self.rings[ring].variables.len()),
            Extent::Given(at) => arguments[at - 1].known_integer()?.try_into().ok(),
            Extent::Rows(at) => arguments[at - 1].rows,
            Extent::Columns(at) => arguments[at - 1].columns,
        });
        let graded = arguments.iter().filter(|term| has_degrees(term)).map(|term| term.graded);
        let graded = graded.fold(rule.graded, Graded::min);
        if let ("$1", [first, ..]) = (rule.text, arguments) {
            return Ok(Term {
                binding: first.binding,
                graded,
                rows,
                columns,
                ..first.recast(first.text.clone(), rule.gives)
            });
        }
        let is_plain = matches!(rule.gives, Sort::Integer(_)) && arguments.iter().all(|term| term.ring.is_none());
        let text = self.filled(rule.text, arguments, ring)?;
        let term = Term::new(text, rule.gives, ring.filter(|_| !is_plain || !rule.needs.is_empty()));
        Ok(Term { binding: binding_of(rule.text), rows, columns, graded, ..term })
    }

    fn filled(&mut self, template: &str, arguments: &[Term], ring: Option<RingId>) -> Translated<String> {
        let (mut text, mut characters) = (String::new(), template.chars());
        while let Some(character) = characters.next() {
            if !"$#%".contains(character) {
                text.push(character);
                continue;
            }
            let argument = characters.next().and_then(|digit| digit.to_digit(10)).map(|at| &arguments[at as usize - 1]);
            text += &match (character, argument) {
                (_, None) => self.ring_name(ring.ok_or("its ring is not known")?),
                ('#', Some(argument)) => argument.atom(),
                ('%', Some(argument)) => argument.at_least(Binding::Product),
                (_, Some(argument)) if matches!(argument.sort, Sort::Integer(_)) => argument.atom(),
                (_, Some(argument)) => argument.text.clone(),
            };
        }
        Ok(text)
    }

    /// Asserts what the next statement rests on.
    pub fn provided(&mut self, ring: Option<RingId>, condition: &str) {
        self.write(ring, format!("assert {condition}  # Otherwise the source's next value is not ours."));
    }
}

/// The loosest operator that stands outside a template's brackets.
fn binding_of(template: &str) -> Binding {
    let (mut outside, mut depth) = (String::new(), 0);
    let spaced = template.replace(" < ", " = ").replace(" > ", " = ").replace("<=", "=").replace(">=", "=");
    for character in spaced.chars() {
        match character {
            '(' | '[' | '<' => depth += 1,
            ')' | ']' | '>' => depth -= 1,
            _ if depth == 0 => outside.push(character),
            _ => {}
        }
    }
    let signs = [
        (&["not ", " and ", " or "][..], Binding::Logic),
        (&["=", " in "], Binding::Comparison),
        (&["+", "-"], Binding::Sum),
        (&["*", "/"], Binding::Product),
        (&["^"], Binding::Power),
    ];
    let loosest = signs.into_iter().find(|(signs, _)| signs.iter().any(|sign| outside.contains(sign)));
    loosest.map_or(Binding::Atom, |(_, binding)| binding)
}
