//! Values as TeX, from their trees.

use super::pieces::{self, BREAK, MAX_TEXT, ROUND, bracketed, brackets, fraction, listed, number, without_breaks};
use super::{formula, names};
use crate::syntax::tree::Bracket;
use crate::value::{Data, Term};

const DOTS: &str = r"\cdots ";

pub struct Typeset {
    pub tex: String,
    /// Whether a number in it is rounded.
    pub is_rounded: bool,
    /// Whether it was too long, and ends in dots.
    pub is_cut: bool,
}

pub fn typeset(value: &Data) -> Typeset {
    let mut writer = Writer { room: MAX_TEXT, is_rounded: false, is_cut: false };
    let tex = writer.value(value);
    Typeset { tex, is_rounded: writer.is_rounded, is_cut: writer.is_cut }
}

/// Whether it needs brackets as a factor.
fn is_sum(value: &Data) -> bool {
    match value {
        Data::Polynomial { terms, .. } => match &terms[..] {
            [only] => only.exponents.iter().all(|&exponent| exponent == 0) && is_sum(&only.coefficient),
            several => several.len() > 1,
        },
        Data::Complex { real, .. } => !is_zero(real),
        _ => false,
    }
}

fn is_zero(value: &Data) -> bool {
    matches!(value, Data::Number { numerator, .. } if numerator == "0")
}

/// `coefficient` times `rest`, with no factor 1.
fn scaled(coefficient: String, is_sum: bool, rest: &str) -> String {
    match coefficient.as_str() {
        _ if rest.is_empty() => coefficient,
        _ if is_sum => format!("{} {rest}", bracketed(ROUND, &coefficient)),
        "1" => rest.to_owned(),
        "-1" => format!("-{rest}"),
        _ => juxtaposed(&coefficient, rest),
    }
}

/// A name of several letters is kept apart from the factor before it, and from the one after it.
fn juxtaposed(left: &str, right: &str) -> String {
    let has_word = left.contains(r"\mathit") || right.starts_with(r"\mathit");
    format!("{left}{}{right}", if has_word && !left.is_empty() { r"\," } else { " " }).trim_start().to_owned()
}

fn add(sum: &mut String, summand: &str) {
    match summand.strip_prefix('-') {
        _ if sum.is_empty() => sum.push_str(summand),
        Some(size) => sum.extend([" - ", BREAK, size]),
        None => sum.extend([" + ", BREAK, summand]),
    }
}

fn power(base: &str, exponent: u32) -> String {
    if exponent == 1 { base.to_owned() } else { format!("{base}^{{{exponent}}}") }
}

struct Writer {
    /// About how many more characters of the value's text may be set.
    room: usize,
    is_rounded: bool,
    is_cut: bool,
}

impl Writer {
    /// The TeX of each item while there is room, and then dots.
    fn each<T>(&mut self, items: &[T], mut write: impl FnMut(&mut Writer, &T) -> String) -> Vec<String> {
        let mut written = Vec::new();
        for item in items {
            if self.room == 0 {
                self.is_cut = true;
                written.push(DOTS.to_owned());
                break;
            }
            self.room = self.room.saturating_sub(2);
            written.push(write(self, item));
        }
        written
    }

    fn list(&mut self, items: &[Data]) -> String {
        listed(self.each(items, Writer::value).into_iter())
    }

    fn between(&mut self, bracket: Bracket, items: &[Data]) -> String {
        bracketed(brackets(bracket), &self.list(items))
    }

    fn vectors(&mut self, rows: &[Vec<Data>]) -> String {
        listed(self.each(rows, |writer, row| writer.between(Bracket::Square, row)).into_iter())
    }

    fn digits(&mut self, digits: &str) -> String {
        let shown = digits.len().min(self.room.max(40));
        self.room = self.room.saturating_sub(shown);
        if shown == digits.len() {
            return number(digits);
        }
        self.is_cut = true;
        number(&digits[..shown]) + DOTS
    }

    fn value(&mut self, value: &Data) -> String {
        match value {
            Data::Boolean { value } => format!(r"\mathrm{{{value}}}"),
            Data::Number { numerator, denominator } if denominator == "1" => self.digits(numerator),
            Data::Number { numerator, denominator } => {
                let sides = [numerator, denominator].map(|digits| self.digits(digits));
                quotient(sides, [false; 2])
            }
            Data::Decimal { digits } => {
                self.is_rounded = true;
                self.digits(digits)
            }
            Data::Complex { real, imaginary } => {
                let mut sum = if is_zero(real) { String::new() } else { self.value(real) };
                add(&mut sum, &scaled(self.value(imaginary), false, r"\,i"));
                without_breaks(&sum)
            }
            Data::Polynomial { terms, .. } if terms.is_empty() => "0".to_owned(),
            Data::Polynomial { variables, terms, .. } => {
                let mut sum = String::new();
                self.each(terms, |writer, term| writer.term(variables, term))
                    .iter()
                    .for_each(|term| add(&mut sum, term));
                sum
            }
            Data::Fraction { numerator, denominator } => {
                quotient([numerator, denominator].map(|side| self.value(side)), [is_sum(numerator), true])
            }
            Data::Factorisation { unit, factors } => self.factorisation(unit, factors),
            Data::List { items } => self.between(Bracket::Square, items),
            Data::Tuple { items } => pieces::tuple(&self.list(items)),
            Data::Set { items } | Data::Basis { elements: items } => self.between(Bracket::Curly, items),
            Data::Equation { left, right } => format!("{} = {BREAK}{}", self.value(left), self.value(right)),
            Data::Condition { sides, relations } => {
                let mut chain = self.value(&sides[0]);
                for (relation, side) in relations.iter().zip(&sides[1..]) {
                    let sign = relation.replace("<=", r"\le").replace(">=", r"\ge").replace("!=", r"\ne");
                    chain += &format!(" {sign} {BREAK}{}", self.value(side));
                }
                chain
            }
            Data::Matrix { columns, rows } => self.matrix(*columns, rows),
            Data::Ideal { generators } if generators.is_empty() => bracketed(brackets(Bracket::Angle), "0"),
            Data::Ideal { generators } => self.between(Bracket::Angle, generators),
            Data::Module { generators, .. } if generators.is_empty() => "0".to_owned(),
            Data::Module { generators, .. } => names::function("module") + &bracketed(ROUND, &self.vectors(generators)),
            Data::PresentedModule { relations, degrees } => {
                let degree = |entries: &Vec<String>| match &entries[..] {
                    [only] => only.clone(),
                    several => format!("({})", several.join(", ")),
                };
                let listed = degrees.iter().map(|all| all.iter().map(degree).collect::<Vec<_>>().join(", "));
                let degrees: String = listed.map(|all| format!(r"\quad {BREAK}\text{{in degrees }} {all}")).collect();
                format!("{} {}{degrees}", names::function("coker"), self.value(relations))
            }
            Data::Polytope { vertices } => {
                let point = |writer: &mut Writer, coordinates: &Vec<Data>| match &coordinates[..] {
                    [only] => writer.value(only),
                    several => pieces::tuple(&writer.list(several)),
                };
                let points = listed(self.each(vertices, point).into_iter());
                format!(r"\mathrm{{conv}}{}", bracketed(brackets(Bracket::Curly), &points))
            }
            Data::Ring { name, .. } => names::variable(name),
            // An order is known only as it was written.
            Data::Order { text } => formula::of_text(text).unwrap_or_else(|| names::function(text)),
            Data::Map { source, target, images } => {
                let [source, target] = [source, target].map(|name| names::variable(name));
                format!(r"({source} \to {target},\;{BREAK}{})", self.between(Bracket::Square, images))
            }
        }
    }

    fn term(&mut self, variables: &[String], Term { coefficient, exponents }: &Term) -> String {
        let mut monomial = String::new();
        for (name, &exponent) in variables.iter().zip(exponents).filter(|(_, exponent)| **exponent > 0) {
            self.room = self.room.saturating_sub(name.len() + 2);
            monomial = juxtaposed(&monomial, &power(&names::variable(name), exponent));
        }
        scaled(self.value(coefficient), is_sum(coefficient), &monomial)
    }

    fn factorisation(&mut self, unit: &Data, factors: &[(Data, u32)]) -> String {
        let coefficient = self.value(unit);
        let is_alone = coefficient == "1" && matches!(factors, [(_, 1)]);
        let factor = |writer: &mut Writer, (factor, exponent): &(Data, u32)| match writer.value(factor) {
            tex if is_sum(factor) && !is_alone => power(&bracketed(ROUND, &tex), *exponent),
            tex => power(&tex, *exponent),
        };
        scaled(coefficient, is_sum(unit), &self.each(factors, factor).join(&format!(r"\,{BREAK}")))
    }

    fn matrix(&mut self, columns: usize, rows: &[Vec<Data>]) -> String {
        if rows.is_empty() || columns == 0 {
            return format!(r"0_{{{} \times {columns}}}", rows.len());
        }
        let mut entries = Vec::new();
        let lists = self.each(rows, |writer, row| {
            let row = writer.each(row, Writer::value);
            let list = bracketed(brackets(Bracket::Square), &listed(row.iter().cloned()));
            entries.push(row);
            list
        });
        let whole = pieces::matrix(&entries).filter(|_| !self.is_cut);
        whole.unwrap_or_else(|| format!(r"\mathrm{{matrix}}([{}])", listed(lists.into_iter())))
    }
}

/// A fraction; or if that would be too wide, the two sides with a slash, and those that need them in brackets.
fn quotient([above, below]: [String; 2], need_brackets: [bool; 2]) -> String {
    let (sign, size) = match above.strip_prefix('-') {
        Some(size) if !need_brackets[0] => ("-", size),
        _ => ("", above.as_str()),
    };
    let side = |tex: &str, is_bracketed: bool| if is_bracketed { format!("({tex})") } else { tex.to_owned() };
    let slashed = || format!("({}/{BREAK}{})", side(size, need_brackets[0]), side(&below, need_brackets[1]));
    format!("{sign}{}", fraction(&without_breaks(size), &without_breaks(&below)).unwrap_or_else(slashed))
}
