//! Macaulay2's functions that need more than a line of its table: those on rings and on degrees.

use super::tables::TABLES;
use crate::exchange::import::document::Document;
use crate::exchange::import::lists::{known_integers, spliced};
use crate::exchange::import::parser::parse;
use crate::exchange::import::rings::{Grading, RingId};
use crate::exchange::import::term::{Binding, COUNT, Listing, Sort, Term};
use crate::exchange::import::tokens::significant;
use crate::exchange::import::{Translated, refuse};

/// The functions that take a sequence whole. To any other, its entries are the arguments.
const TAKE_SEQUENCES: &[&str] = &[
    "#",
    "length",
    "toList",
    "toSequence",
    "first",
    "last",
    "reverse",
    "splice",
    "sum",
    "product",
    "plus",
    "times",
    "set",
    "isSorted",
    "minPosition",
    "maxPosition",
];

type Special = fn(&mut Document, &str, &[Term]) -> Translated<Option<Term>>;

impl Document {
    pub(in crate::exchange::import) fn macaulay2_function(
        &mut self,
        name: &str,
        arguments: &[Term],
    ) -> Translated<Term> {
        let takes_sequence = TAKE_SEQUENCES.contains(&name);
        let arguments = &match arguments {
            [only] if only.sort == Sort::Sequence && !takes_sequence => only.items.clone().unwrap_or_default(),
            [_, _, ..] if takes_sequence && name != "#" => vec![self.sequence(arguments.to_vec())?],
            _ => arguments.to_vec(),
        };
        let specials: [Special; 6] = [
            Self::between_rings,
            Self::on_rings,
            Self::on_lists,
            Self::on_matrices,
            Self::on_modules,
            Self::on_degrees,
        ];
        for special in specials {
            if let Some(value) = special(self, name, arguments)? {
                return Ok(value);
            }
        }
        self.by_rules(TABLES, name, arguments)
    }

    fn on_rings(&mut self, name: &str, arguments: &[Term]) -> Translated<Option<Term>> {
        use Sort::*;
        let sorts: Vec<Sort> = arguments.iter().map(|argument| argument.sort).collect();
        let ring = arguments.iter().find_map(|argument| argument.ring);
        Ok(Some(match (name, &sorts[..], ring) {
            ("not", [_], _) => self.negation(&arguments[0])?,
            ("intersect" | "gcd" | "lcm", [_, _, _, ..], _) => self.pairwise(name, arguments)?,
            ("quotientRemainder", [Poly, Poly], _) => {
                let both = vec![self.function("//", arguments)?, self.function("%", arguments)?];
                self.sequence(both)?
            }
            ("selectInSubring", [Integer(Some(parts @ 1..)), _], Some(ring)) => {
                let count =
                    *self.rings[ring].eliminated.get(*parts as usize - 1).ok_or("what it eliminates is not known")?;
                let variables = Term::list(self.variables_of(ring)[..count].to_vec(), Some(ring));
                self.function(name, &[variables, arguments[1].clone()])?
            }
            ("assert", [_], _) => self.assert(&arguments[0])?,
            ("use", [Ring], Some(ring)) => {
                self.effects += 1;
                self.use_ring(ring);
                Term::ring(ring)
            }
            ("ring", [Constant | Integer(_) | Truth(_) | Field | Map(_) | Answer | List | Sequence], _) => {
                return Ok(None);
            }
            ("ring", [_], Some(ring)) if sorts[0] != Fraction && Some(ring) != self.numbers => Term::ring(ring),
            ("numgens", [Ring], Some(ring)) => Term::count(self.rings[ring].variables.len()),
            ("char", [Ring], Some(ring)) => self.word(&self.rings[ring].characteristic.clone())?,
            ("coefficientRing", [Ring], Some(ring)) if self.rings[ring].constants.is_empty() => {
                Term::new(self.rings[ring].field.clone(), Field, None)
            }
            ("gens" | "generators" | "_*", [Ring], Some(ring)) => Term::list(self.variables_of(ring), Some(ring)),
            ("index", [Poly], _) => Term::count(self.position_of(&arguments[0]).ok_or("it is not a variable")?),
            ("ideal", [Submodule(_)], _) => return Ok(None),
            ("ideal", [_, ..], Some(_)) => self.ideal(&spliced(arguments.to_vec()))?,
            ("monomialIdeal", [Poly | List | Sequence | Matrix, ..], Some(_)) => self
                .ideal(&spliced(arguments.to_vec()))
                .and_then(|ideal| self.function("leading monomials", &[ideal]))?,
            ("monomialCurveIdeal", [Ring, List], Some(ring)) => {
                self.monomial_curve(ring, &known_integers(&arguments[1])?)?
            }
            ("singularLocus", [Ideal(_)], Some(ring)) => {
                self.function("singular locus", arguments).and_then(|ideal| self.quotient_ring(ring, ideal, None))?
            }
            ("singularLocus", [Ring], _) => {
                self.function("ideal", arguments).and_then(|ideal| self.function(name, &[ideal]))?
            }
            _ => return Ok(None),
        }))
    }

    /// The ideal of the curve `(1 : t^a : t^b : …)`, in the first variables.
    fn monomial_curve(&mut self, ring: RingId, exponents: &[i64]) -> Translated<Term> {
        let own = &self.rings[ring];
        let (used, count) = (exponents.len() + 1, own.variables.len());
        if used > count
            || count > 100
            || own.is_quotient
            || !own.is_global
            || exponents.iter().any(|&exponent| exponent < 1)
        {
            return refuse("the curve needs a polynomial ring with more variables than it has exponents");
        }
        // Each other variable has a row of its own, which keeps it out of the ideal.
        let spare = (used..count).map(|own| (0..count).map(|column| i64::from(column == own)).collect());
        let mut rows: Vec<Vec<i64>> = [vec![1; used], [&[0], exponents].concat()].into_iter().chain(spare).collect();
        rows.iter_mut().for_each(|row| row.resize(count, 0));
        let ideal = Term::new(format!("toric_ideal({rows:?})"), Sort::Ideal(Listing::Minimal), Some(ring));
        Ok(Term { degree: (own.grading == Grading::Standard).then_some(0), ..ideal })
    }

    /// Degrees, which are lists there, and the Hilbert series, which has a variable for each row of the grading.
    fn on_degrees(&mut self, name: &str, arguments: &[Term]) -> Translated<Option<Term>> {
        let Some(ring) = arguments.iter().find_map(|argument| argument.ring) else { return Ok(None) };
        let (rows, grading) = (self.rings[ring].degrees.clone(), self.rings[ring].grading);
        if grading == Grading::Other || rows.len() > 10 {
            return Ok(None);
        }
        let symbols: Vec<String> = match rows.len() {
            1 => vec!["t_".into()],
            count => (0..count).map(|row| format!("t{row}_")).collect(),
        };
        let symbol = if let [only] = &symbols[..] { only.clone() } else { format!("[{}]", symbols.join(", ")) };
        let symbol = Term::new(symbol, Sort::Text, None);
        let of_variable = |at: usize| Term::list(rows.iter().map(|row| Term::integer(row[at])).collect(), None);
        Ok(Some(match (name, arguments) {
            ("degreeLength", [Term { sort: Sort::Ring, .. }]) => Term::count(rows.len()),
            ("degrees", [Term { sort: Sort::Ring, .. }]) => {
                Term::list((0..rows[0].len()).map(of_variable).collect(), None)
            }
            ("degrees", [ideal @ Term { sort: Sort::Ideal(Listing::Written), .. }]) => {
                let degrees = ideal
                    .parts()
                    .ok_or("its generators are not known")?
                    .into_iter()
                    .map(|own| self.function("degree", &[own]));
                degrees.collect::<Translated<_>>().and_then(|degrees| self.list(degrees))?
            }
            ("degree", [f]) if self.is_variable(f) && !self.rings[ring].is_quotient => {
                of_variable(self.position_of(f).unwrap_or_default())
            }
            ("degree", [f @ Term { sort: Sort::Poly | Sort::Associate, .. }]) => {
                self.provided(Some(ring), &format!("{} != 0", f.at_least(Binding::Sum)));
                let in_row = |row: &Vec<i64>| match rows.len() {
                    1 => format!("degree({})", f.text),
                    _ => format!(
                        "max([sum([e_*k_ for (e_, k_) in zip([c_ for c_ in multidegree(u_)], {row:?})]) for u_ in terms({})])",
                        f.text
                    ),
                };
                Term::list(rows.iter().map(|row| Term::new(in_row(row), COUNT, Some(ring))).collect(), Some(ring))
            }
            ("hilbertFunction" | "basis", [degree, module]) if degree.is_list() => {
                let text = match &known_integers(degree)?[..] {
                    [only] => return self.function(name, &[Term::integer(*only), module.clone()]).map(Some),
                    several => format!("{several:?}").replace('[', "(").replace(']', ")"),
                };
                self.by_rules(TABLES, name, &[Term::new(text, Sort::Text, None), module.clone()])?
            }
            ("hilbertSeries" | "multidegree" | "poincare", [of])
            | ("numerator" | "denominator", [of @ Term { sort: Sort::Series, .. }]) => {
                self.by_rules(TABLES, name, &[of.clone(), symbol])?
            }
            _ => return Ok(None),
        }))
    }

    /// `ideal"x2y-z3"`, where letters are variables and a number after a factor is its exponent.
    pub(super) fn classic(&mut self, function: &str, text: &str) -> Translated<Term> {
        let (mut explicit, mut after_factor, mut last) = (String::new(), false, ' ');
        let mut in_index = false;
        for c in text.chars().filter(|c| !c.is_whitespace()) {
            explicit.push_str(match c {
                '[' => "_(",
                _ if in_index => "",
                '0'..='9' if after_factor && !last.is_ascii_digit() => "^",
                _ if after_factor && (c.is_alphabetic() || c == '(') => "*",
                _ => "",
            });
            match c {
                '[' => {}
                ']' => explicit.push(')'),
                ';' => explicit.push_str("},{"),
                _ => explicit.push(c),
            }
            in_index = c == '[' || (in_index && c != ']');
            (after_factor, last) = (c.is_alphanumeric() || ")]".contains(c), c);
        }
        let source = match function {
            "matrix" => format!("matrix{{{{{explicit}}}}}"),
            "poly" => format!("({explicit})"),
            _ => format!("{function}({explicit})"),
        };
        match &parse(&significant(&source, self.dialect), self.dialect)?[..] {
            [only] if !explicit.contains('"') => self.term(only),
            _ => refuse("the string is not understood"),
        }
    }
}
