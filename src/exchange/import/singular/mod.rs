//! Singular's statements and expressions.

mod control;
mod functions;
mod rings;
mod tables;
mod types;

use super::document::Document;
use super::lists::{counted, known_integers};
use super::matrices::vector;
use super::parser::{Expr, parse};
use super::showing::SINGULAR_OUTPUTS;
use super::term::{Sort, Term};
use super::tokens::{Kind, Statement, Token, significant};
use super::{Translated, refuse};

/// The settings that change only what Singular prints.
const SETTINGS: &[&str] = &["short", "echo", "printlevel", "timer", "rtimer"];

/// The options that change only what Singular prints, or which of several right answers it gives.
const OPTIONS: &[&str] =
    &["redSB", "redTail", "prot", "mem", "redefine", "loadLib", "sugarCrit", "intStrategy", "returnSB", "warn"];

impl Document {
    /// `later` are the statements that follow, among which a ring finds its minimal polynomial.
    pub fn singular_statement(&mut self, tokens: &[Token], later: &[Statement]) -> Translated<()> {
        self.start_statement();
        if let Some(outcome) = self.control(tokens) {
            return outcome;
        }
        let sign = tokens.iter().position(|token| token.text == "=");
        let (head, body) = sign.map_or((tokens, &[][..]), |sign| (&tokens[..sign], &tokens[sign + 1..]));
        let words: Vec<&str> = head.iter().map(|token| token.text).collect();
        let is_option = |word: &&str| *word == "," || OPTIONS.contains(&word.trim_start_matches("no"));
        match words[..] {
            ["ring" | "qring" | "setring" | "minpoly", ..] if self.calls_within > 0 => {
                refuse("a procedure changes the ring")
            }
            ["ring", name] if body.is_empty() => {
                self.singular_ring(name, &significant("32003, (x, y, z), dp", self.dialect), later)
            }
            ["ring", name] => self.singular_ring(name, body, later),
            ["qring", name] => {
                let (ring, generators) = (self.require_ring()?, self.singular_values(&parse(body, self.dialect)?)?);
                self.ideal(&generators).and_then(|ideal| self.declare_quotient(name, ring, &ideal)).map(drop)
            }
            ["setring", name] | ["setring", "(", name, ")"] => match self.lookup(name, None) {
                Some(Term { sort: Sort::Ring, ring: Some(ring), .. }) => {
                    self.make_current(ring);
                    Ok(())
                }
                _ => refuse(format!("`{name}` is not a known ring")),
            },
            // The ring's declaration has taken it in.
            ["minpoly"]
                if sign.is_some()
                    && self.current().is_some_and(|ring| {
                        self.rings[ring].constants.len() == 1 && !self.rings[ring].field.ends_with(')')
                    }) =>
            {
                Ok(())
            }
            // Our functions need no library, and our bases are always reduced.
            ["LIB", _] => self.noted(tokens),
            ["option", "(", ref options @ .., ")"] if !options.is_empty() && options.iter().all(is_option) => {
                self.noted(tokens)
            }
            [setting] if SETTINGS.contains(&setting) && matches!(body, [only] if only.kind == Kind::Number) => {
                self.noted(tokens)
            }
            ["kill", ref names @ ..] if self.calls_within == 0 => {
                names.iter().step_by(2).try_for_each(|name| self.kill(name))
            }
            [name, step @ ("++" | "--")] => {
                let counter = self
                    .name(name)
                    .filter(|own| matches!(own.sort, Sort::Integer(_)))
                    .ok_or("its counter is not known")?;
                self.operate(counter, &step[..1], Term::integer(1)).and_then(|next| self.reassign(name, next))
            }
            [keyword, ..]
                if types::TYPES.contains(&keyword) && head.get(1).is_some_and(|name| name.kind == Kind::Word) =>
            {
                self.singular_definition(Some(keyword), &head[1..], body)
            }
            [_, ..] if sign.is_some() => self.singular_definition(None, head, body),
            _ => parse(tokens, self.dialect)?.iter().try_for_each(|shown| self.singular_shown(shown)),
        }
    }

    fn noted(&mut self, tokens: &[Token]) -> Translated<()> {
        self.comment(&tokens.iter().map(|token| token.text).collect::<Vec<_>>().join(" "));
        Ok(())
    }

    fn kill(&mut self, name: &str) -> Translated<()> {
        match self.name(name).filter(|own| own.sort != Sort::Ring || own.ring != self.current()) {
            Some(_) => {
                self.scope
                    .remove(&(self.current(), name.to_owned()))
                    .or_else(|| self.scope.remove(&(None, name.to_owned())));
                Ok(())
            }
            None => refuse(format!("`{name}` is not known, or is the current ring")),
        }
    }

    fn singular_shown(&mut self, shown: &Expr) -> Translated<()> {
        match (shown, shown.call()) {
            (_, Some(("print", [inner] | [inner, Expr::Text("betti")]) | ("string", [inner]))) => {
                self.scope.retain(|(_, name), _| !SINGULAR_OUTPUTS.contains(&name.as_str()));
                self.singular_values(std::slice::from_ref(inner))?.iter().try_for_each(|value| self.show(value))
            }
            (Expr::Chain(first, links), _)
                if matches!(**first, Expr::Text(_)) && links.iter().all(|link| link.0 == "+") =>
            {
                [&**first]
                    .into_iter()
                    .chain(links.iter().map(|link| &link.1))
                    .try_for_each(|part| self.singular_shown(part))
            }
            _ => {
                let values = self.singular_values(std::slice::from_ref(shown))?;
                values.into_iter().try_for_each(|value| self.show_as_output(value, SINGULAR_OUTPUTS))
            }
        }
    }

    /// The values of a list of expressions, in which `x(1..3)` and `I[1..3]` give several.
    fn singular_values(&mut self, exprs: &[Expr]) -> Translated<Vec<Term>> {
        let mut values = Vec::new();
        for expr in exprs {
            match expr {
                Expr::Group('(', inner) => values.extend(self.singular_values(inner)?),
                Expr::Apply(whole, indices) if matches!(**indices, Expr::Group('[', _)) => {
                    values.extend(self.indexed_values(whole, indices.entries())?);
                }
                _ if is_range_of_names(expr)
                    && expr.call().is_none_or(|(name, _)| !self.is_singular_function(name)) =>
                {
                    values.extend(self.range_of_names(expr)?);
                }
                _ => values.push(self.term(expr)?),
            }
        }
        Ok(values)
    }

    fn indexed_values(&mut self, whole: &Expr, indices: &[Expr]) -> Translated<Vec<Term>> {
        let whole = self.term(whole)?;
        let indices = self.terms(indices)?;
        if let (Sort::Poly, [places]) = (whole.sort, &indices[..]) {
            let places = self.converted("intvec", std::slice::from_ref(places))?;
            return Ok(vec![self.function("[", &[whole, places])?]);
        }
        let indices = indices.iter().map(known_integers).collect::<Translated<Vec<_>>>()?;
        let places = |own: &Vec<i64>| own.iter().map(|index| index.saturating_sub(1)).collect::<Vec<_>>();
        match (whole.sort, &indices[..]) {
            (Sort::Matrix, [rows, columns]) if rows.len() * columns.len() <= super::expressions::MAX_RANGE as usize => {
                let pairs =
                    places(rows).into_iter().flat_map(|row| places(columns).into_iter().map(move |own| (row, own)));
                pairs.map(|(row, column)| self.matrix_entry(&whole, row, column)).collect()
            }
            (Sort::Vector, [several]) if several.len() > 1 => refuse("this index has no counterpart"),
            (Sort::Resolution, [only]) => {
                only.iter().map(|&index| self.function("[", &[whole.clone(), Term::integer(index)])).collect()
            }
            (Sort::Ring, _) => refuse("this index has no counterpart"),
            (_, [only]) => places(only).into_iter().map(|index| self.entry(&whole, index)).collect(),
            _ => refuse("this index has no counterpart"),
        }
    }

    pub(super) fn singular_term(&mut self, expr: &Expr) -> Translated<Term> {
        match (expr, expr.call()) {
            (Expr::Group('[', entries), _) => self.singular_vector(entries),
            (Expr::Chain(low, links), _) if matches!(links[..], [("..", _)]) => {
                let (low, high) = (self.integer(low)?, self.integer(&links[0].1)?);
                let mut entries = counted(low.min(high), low.max(high))?;
                if low > high {
                    entries.reverse();
                }
                self.sequence(entries)
            }
            (Expr::Chain(first, links), _) => self.chain(first, links),
            (_, Some((name, arguments))) => self.singular_call(name, arguments),
            (Expr::Apply(_, indices), _) if matches!(**indices, Expr::Group('[', _)) => {
                let values = self.singular_values(std::slice::from_ref(expr))?;
                <[Term; 1]>::try_from(values).map(|[only]| only).or_else(|_| refuse("it is not one value"))
            }
            _ => refuse("this expression has no counterpart"),
        }
    }

    /// Singular's vectors have no length, so zeros at the end do not count.
    fn singular_vector(&mut self, entries: &[Expr]) -> Translated<Term> {
        let mut entries = self.singular_values(entries)?;
        while entries.len() > 1 && entries.last().is_some_and(|last| last.text == "0") {
            entries.pop();
        }
        self.common_ring(&entries)?;
        vector(entries, Some(self.require_ring()?))
    }

    fn singular_call(&mut self, name: &str, arguments: &[Expr]) -> Translated<Term> {
        match (name, self.name(name), arguments) {
            (_, Some(map @ Term { sort: Sort::Map(source), .. }), [Expr::Word(value)]) => {
                match self.lookup(value, Some(source)).ok_or("its argument is not known")? {
                    inner @ Term { sort: Sort::Map(first), .. } if inner.ring == Some(source) => {
                        Ok(Term::new(format!("compose({}, {})", map.text, inner.text), Sort::Map(first), map.ring))
                    }
                    own => self.mapped(&map, own),
                }
            }
            (_, None, _) if self.functions.contains_key(name) => {
                self.singular_values(arguments).and_then(|values| self.procedure_called(name, values))
            }
            _ if !self.is_built_in(name) => refuse(format!("this call of `{name}` has no counterpart")),
            ("imap" | "fetch", _, [source, Expr::Word(value)]) => self.imported(name, source, value),
            ("fglm" | "frwalk", _, [source, Expr::Word(value)]) => {
                self.imported("imap", source, value).and_then(|ideal| self.function("std", &[ideal]))
            }
            ("preimage" | "kernel", _, [target, Expr::Word(map), rest @ ..]) => self.preimage(target, map, rest),
            _ => {
                let values = self.singular_values(arguments).map_err(|reason| format!("in `{name}`, {reason}"))?;
                self.function(name, &values)
            }
        }
    }

    /// Whether a name before brackets is a function's, rather than the stem of indexed names.
    fn is_singular_function(&mut self, name: &str) -> bool {
        let first = format!("{name}(");
        let is_stem = |own: &String| own.starts_with(&first);
        let in_ring = |ring: usize| self.rings[ring].variables.iter().chain(&self.rings[ring].constants).any(is_stem);
        !self.current().is_some_and(in_ring) && !self.scope.keys().any(|(_, own)| is_stem(own))
    }
}

/// Whether it is like `x(1..3)` or `a(1..2)(1)`.
fn is_range_of_names(expr: &Expr) -> bool {
    let Expr::Apply(stem, indices) = expr else { return false };
    matches!(indices.entries(), [only] if only.split("..").is_some()) || is_range_of_names(stem)
}
