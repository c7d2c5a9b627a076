//! After a statement that was not translated, whatever it may have changed counts as unknown.

use rustc_hash::FxHashSet;

use super::Dialect;
use super::document::Document;
use super::parser::{Expr, parse};
use super::rings::RingId;
use super::showing::{MACAULAY2_OUTPUTS, SINGULAR_OUTPUTS};
use super::term::Sort;
use super::tokens::{Token, significant};

/// Macaulay2's functions that never give a ring.
const GIVE_NO_RING: &str = "ideal monomialIdeal matrix map gens generators mingens gb groebnerBasis syz res resolution \
    betti dim codim degree degrees regularity depth pdim genus rank numgens numrows numcols length det determinant \
    minors pfaffians jacobian transpose random basis vars entries flatten apply toList select sort unique sum product \
    max min saturate intersect eliminate radical decompose minimalPrimes primaryDecomposition associatedPrimes ass \
    ann annihilator ker kernel coker cokernel image preimage module comodule homology Hom presentation sub substitute \
    lift promote diff contract homogenize factor gcd lcm resultant discriminant leadTerm leadMonomial leadCoefficient \
    terms monomials coefficients coefficient exponents support hilbertFunction hilbertSeries hilbertPolynomial \
    genericMatrix genericSymmetricMatrix genericSkewMatrix submatrix exteriorPower fittingIdeal koszul toString \
    binomial subsets set tally isPrime isSubset isHomogeneous";

/// The names that the assignment whose sign is at `sign` may give values.
fn targets<'a>(words: &[&'a str], sign: usize, dialect: Dialect) -> Vec<&'a str> {
    let (mut start, mut depth) = (sign, 0);
    while let Some(&word) = words[..start].last() {
        let separates = [";", "=", ":=", "->", "do", "then", "else", "list", ":"].contains(&word)
            || word == "," && dialect == Dialect::Macaulay2
            || word == "}" && dialect == Dialect::Singular;
        if depth == 0 && (separates || ["(", "[", "{"].contains(&word)) {
            break;
        }
        depth += i32::from([")", "]", "}"].contains(&word)) - i32::from(["(", "[", "{"].contains(&word));
        start -= 1;
    }
    let is_subscript = |word: &&str| ["[", "_", "#"].contains(word);
    let target = match &words[start..sign] {
        [_type, rest @ ..]
            if dialect == Dialect::Singular && rest.first().is_some_and(|it| it.starts_with(char::is_alphabetic)) =>
        {
            rest
        }
        target => target,
    };
    // The first word may be a bracket around several names.
    let end = target.iter().skip(1).position(is_subscript).map_or(target.len(), |at| at + 1);
    target[..end].to_vec()
}

/// The words of a call's arguments, but for those of the first few.
fn arguments_after<'a>(call: &[&'a str], skipped: usize) -> Vec<&'a str> {
    let (mut depth, mut commas, mut found) = (0, 0, Vec::new());
    for word in call {
        depth += i32::from(["(", "["].contains(word)) - i32::from([")", "]"].contains(word));
        match (depth, *word) {
            (..=0, _) => break,
            (1, ",") => commas += 1,
            _ if commas >= skipped => found.push(*word),
            _ => {}
        }
    }
    found
}

impl Document {
    pub fn distrust_after(&mut self, tokens: &[Token]) {
        let words: Vec<&str> = tokens.iter().map(|token| token.text).collect();
        self.scope.retain(|(_, name), _| ![MACAULAY2_OUTPUTS, SINGULAR_OUTPUTS].concat().contains(&name.as_str()));
        if let Some(name) = self.procedure_defined(&words) {
            self.forget(&[name]);
            self.procedures.insert(name.to_owned(), words[2..].join(" "));
            return;
        }
        let keeps_ring = self.dialect != Dialect::Macaulay2 || self.assigns_no_ring(tokens);
        self.forget_assigned(&words);
        if let ([name, "=" | ":=", ..], true) = (&words[..], keeps_ring) {
            self.other_than_rings.insert((*name).to_owned());
        }
        let (mut called, mut seen) =
            (words.iter().map(|word| (*word).to_owned()).collect::<Vec<_>>(), FxHashSet::default());
        let mut sets_ring = !keeps_ring || self.may_set_ring(&words);
        while let Some(name) = called.pop() {
            let Some(body) = self.procedures.get(&name).filter(|_| seen.insert(name.clone())).cloned() else {
                continue;
            };
            let words: Vec<&str> = significant(&body, self.dialect).iter().map(|token| token.text).collect();
            self.forget_assigned(&words);
            // A procedure of Singular's gives the caller's ring back when it returns.
            sets_ring |=
                if self.dialect == Dialect::Singular { words.contains(&"keepring") } else { self.may_set_ring(&words) };
            called.extend(words.iter().map(|word| (*word).to_owned()));
        }
        if sets_ring {
            self.knows_ring = false;
            self.used.clear();
        }
    }

    fn procedure_defined<'a>(&self, words: &[&'a str]) -> Option<&'a str> {
        let is_parameter = |word: &&&str| ["(", ",", ")"].contains(word) || word.starts_with(char::is_alphabetic);
        match (self.dialect, words) {
            (Dialect::Singular, ["proc", name, ..] | ["static", "proc", name, ..]) => Some(name),
            (Dialect::Sage, ["def", name, ..]) | (Dialect::Magma, ["function" | "procedure", name, ..]) => Some(name),
            (Dialect::Macaulay2, [name, "=" | ":=", _, "->", ..]) => Some(name),
            (Dialect::Macaulay2, [name, "=" | ":=", "(", rest @ ..]) => {
                (rest.iter().find(|word| !is_parameter(word)) == Some(&"->")).then_some(name)
            }
            _ => None,
        }
    }

    fn may_set_ring(&self, words: &[&str]) -> bool {
        let setters: &[&str] = match self.dialect {
            Dialect::Singular => {
                &["ring", "qring", "setring", "execute", "minpoly", "noether", "degBound", "multBound"]
            }
            Dialect::Macaulay2 => &["use", "[", "load", "input", "needs", "value", "clearAll", "restart"],
            _ => &["<", "inject_variables", "var", "load", "attach", "exec", "eval", "AssignNames", "reset"],
        };
        words.iter().any(|word| setters.contains(word)) || words.first() == Some(&"<")
    }

    /// Macaulay2 makes a ring current whenever a global name is given one.
    fn assigns_no_ring(&mut self, tokens: &[Token]) -> bool {
        let signs = tokens.iter().enumerate().filter(|(_, token)| token.text == "=");
        signs.map(|(at, _)| &tokens[at + 1..]).all(|rest| {
            let mut depth = 0;
            let is_inside = |token: &&Token| {
                depth +=
                    i32::from(["(", "[", "{"].contains(&token.text)) - i32::from([")", "]", "}"].contains(&token.text));
                depth > 0 || depth == 0 && ![";", ",", "else"].contains(&token.text)
            };
            let value = &rest[..rest.iter().take_while(is_inside).count()];
            match parse(value, self.dialect).as_deref() {
                Ok([only]) => self.is_no_ring(only),
                _ => value
                    .first()
                    .is_some_and(|first| ["{", "for", "matrix", "ideal", "apply", "map"].contains(&first.text)),
            }
        })
    }

    fn is_no_ring(&mut self, expr: &Expr) -> bool {
        match (expr, expr.call()) {
            (Expr::Group('(', inner), _) => inner.iter().all(|inner| self.is_no_ring(inner)),
            (Expr::Word(name), _) => match self.name(name) {
                Some(term) => !matches!(term.sort, Sort::Ring | Sort::Field),
                None => self.other_than_rings.contains(*name) || ["true", "false", "null"].contains(name),
            },
            (_, Some(("list" | "do" | "#" | "not", _))) => true,
            (_, Some(("trim" | "prune" | "quotient" | "time" | "elapsedTime", [first, ..]))) => self.is_no_ring(first),
            (_, Some((name, _))) => {
                GIVE_NO_RING.split_whitespace().any(|known| known == name)
                    || self.lookup(name, None).is_some_and(|term| matches!(term.sort, Sort::Map(_)))
            }
            (Expr::Chain(first, links), _) => match links[0].0 {
                "/" | "**" => self.is_no_ring(first),
                "=" | ":=" => self.is_no_ring(&links[0].1),
                "." | "\\" => false,
                // An entry of a list that was not translated may be anything.
                "_" | "#" => matches!(**first, Expr::Word(name) if self.name(name).is_some()),
                _ => true,
            },
            (Expr::Apply(..) | Expr::Block(_) | Expr::If(_), _) => false,
            _ => true,
        }
    }

    fn forget_assigned(&mut self, words: &[&str]) {
        let mut names = Vec::new();
        for (at, word) in words.iter().enumerate() {
            match (self.dialect, *word) {
                (_, "=" | ":=" | "<-") | (Dialect::Singular, "++" | "--") => {
                    let own = targets(words, at, self.dialect);
                    if *word != ":=" || at == 1 {
                        self.assigned.extend(own.iter().map(|name| (*name).to_owned()));
                    }
                    names.extend(own);
                }
                // These write into the names among their later arguments.
                (Dialect::Singular, "liftstd" | "lift" | "coef" | "coeffs" | "modulo" | "mres_map" | "prune_map") => {
                    let inputs = if ["liftstd", "prune_map"].contains(word) { 1 } else { 2 };
                    names.extend(arguments_after(&words[at + 1..], inputs));
                }
                // A ring's variables take their names from whatever had them.
                (Dialect::Macaulay2, "[") => names.extend(words[at..].iter().take_while(|word| **word != "]")),
                (Dialect::Sage | Dialect::Magma, "<") => {
                    names.extend(words[at..].iter().take_while(|word| **word != ">"))
                }
                (Dialect::Sage, "for" | "del" | "import") => {
                    names.extend(words[at..].iter().take_while(|word| **word != "in"))
                }
                (Dialect::Magma, "~") => names.extend(words.get(at + 1)),
                // A method may change a list.
                (Dialect::Sage, ".")
                    if at > 0 && self.lookup(words[at - 1], None).is_some_and(|it| it.sort == Sort::List) =>
                {
                    names.push(words[at - 1]);
                }
                (Dialect::Singular, "execute")
                | (Dialect::Macaulay2, "load" | "input" | "needs" | "value" | "clearAll" | "restart")
                | (Dialect::Sage | Dialect::Magma, "load" | "attach" | "exec" | "reset") => self.forget_everything(),
                _ => {}
            }
        }
        match (self.dialect, words) {
            (Dialect::Singular, ["<", ..]) => self.forget_everything(),
            (Dialect::Singular, ["attrib", "(", name, ..]) => names.push(name),
            // `kill I`, and declarations without a value.
            (Dialect::Singular, [_, name, ..]) if name.starts_with(char::is_alphabetic) && !words.contains(&"=") => {
                names.extend(&words[1..]);
            }
            _ => {}
        }
        self.forget(&names);
    }

    fn forget_everything(&mut self) {
        self.functions.clear();
        self.forget_where(|_, _| true);
    }

    /// Forgets these names, and the indexed names that start with them.
    pub fn forget(&mut self, names: &[&str]) {
        let ring = self.used.last().copied();
        self.forget_where(|home, name| {
            (home.is_none() || ring.is_none() || home == ring) && names.contains(&stem(name))
        });
        for name in names {
            self.functions.remove(*name);
            self.other_than_rings.remove(*name);
            // Singular lets nothing take the name of a variable of the current ring.
            let is_variable = ring.is_some_and(|ring| self.rings[ring].variables.iter().any(|own| stem(own) == *name));
            if self.dialect != Dialect::Singular || !is_variable {
                self.unknown.insert((*name).to_owned());
            }
        }
    }

    fn forget_where(&mut self, is_changed: impl Fn(Option<RingId>, &str) -> bool) {
        let mut changed = Vec::new();
        for ((_, name), (id, _)) in self.scope.extract_if(|(home, name), _| is_changed(*home, name)) {
            self.unknown.insert(stem(&name).to_owned());
            changed.extend(id);
        }
        changed.sort_unstable();
        for id in changed {
            self.comment(&format!(
                "From here on the source's `{}` may differ from the one above.",
                self.definitions[id]
            ));
        }
    }
}

/// A name without its indices.
pub fn stem(name: &str) -> &str {
    name.split('(').next().unwrap_or_default()
}
