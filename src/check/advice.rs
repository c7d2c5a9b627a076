//! Hints and quick fixes for a name that means nothing, or may mean two things.

use super::lowering::Lowering;
use super::names::Meaning;
use crate::builtins;
use crate::syntax::tree::Name;
use crate::syntax::{Code, Diagnostic, Span, excerpt};

/// How many of the latest definitions are searched for a likely spelling.
const SEARCHED: usize = 400;

/// Functions that other systems call by another name.
const ELSEWHERE: &[(&str, &str)] = &[
    ("std", "groebner"),
    ("gb", "groebner"),
    ("groebner_basis", "groebner"),
    ("NF", "reduce"),
    ("normal_form", "reduce"),
    ("deg", "degree"),
    ("size", "len"),
    ("length", "len"),
    ("subs", "subst"),
    ("sat", "saturate"),
    ("factorize", "factor"),
    ("syz", "syzygies"),
    ("res", "resolution"),
    ("vdim", "degree"),
];

/// The error for `1/xy` or `x^ab`: a product at `span`, after a `/` or `^` that may take all of it or only `first`.
pub fn loose_product(span: Span, first: &str, rest: &str, text: &str) -> Diagnostic {
    let message = format!("the operator before `{}` may take all of it, or only `{first}`", excerpt(span.of(text), 40));
    let whole = format!("({first}*{rest})");
    Diagnostic::error(Code::Ambiguous, span, message)
        .with_rewrite(span, whole)
        .with_rewrite(span, format!("{first}*{rest}"))
}

impl Lowering<'_> {
    /// Adds to an `unknown-name` error what the author may have meant.
    pub(super) fn advise(&self, name: &Name, error: Diagnostic) -> Diagnostic {
        let (word, span) = (&*name.text, name.span);
        if word.len() > 100 {
            return error;
        }
        if let Some(indexed) = self.computed_subscript(word) {
            return error.with_hint("a subscript is never computed; an index in `[ ]` is").with_rewrite(span, indexed);
        }
        if let Some(monomial) = self.short_monomial(word) {
            return error.with_hint("exponents are written with `^`").with_rewrite(span, monomial);
        }
        let is_factor = |piece: &str| {
            matches!(self.meaning(piece), Some(Meaning::Local(_) | Meaning::Variable(..) | Meaning::Definition(_)))
        };
        let error = self.likely_spellings(word).into_iter().fold(error, |error, spelling| {
            let hint = error.hint.clone().unwrap_or_else(|| format!("did you mean `{spelling}`?"));
            error.with_hint(hint).with_rewrite(span, spelling)
        });
        if let [pieces] = &self.splits(word, &is_factor)[..] {
            return error
                .with_hint("only variables multiply without a `*` or a space")
                .with_rewrite(span, pieces.join("*"));
        }
        match self.program.rings.iter().rev().take(SEARCHED).find(|ring| ring.place(word).is_some()) {
            Some(ring) => {
                error.with_hint(format!("it is a variable of `{0}`, which `use {0}` makes current again", ring.name))
            }
            None if self.view.ring.is_none() && error.hint.is_none() => {
                error.with_hint(format!("variables come from a ring, as in `ring R = QQ[{word}]`"))
            }
            None => error,
        }
    }

    /// `x[i]` for `x_i`, and `x[i+1]` for `x_{i+1}`.
    fn computed_subscript(&self, word: &str) -> Option<String> {
        let (stem, subscript) = word.split_once('_').or_else(|| {
            let local = self.locals.iter().rev().find(|local| word.ends_with(&*local.name))?;
            Some(word.split_at(word.len() - local.name.len()))
        })?;
        let indices = subscript.replace(['{', '}'], "").replace('_', ", ");
        let is_computed = indices.split(|c: char| !c.is_alphanumeric()).any(|part| self.is_in_scope(part));
        (is_computed && (self.indexed_ring(stem).is_some() || word.contains('_') && self.is_in_scope(stem)))
            .then(|| format!("{stem}[{indices}]"))
    }

    /// `x^2*y^3` for Singular's `x2y3`.
    fn short_monomial(&self, word: &str) -> Option<String> {
        let mut monomial = String::new();
        for c in word.chars() {
            if c.is_ascii_digit() {
                monomial.push_str(if monomial.ends_with(|last: char| last.is_ascii_digit()) { "" } else { "^" });
            } else if matches!(self.meaning(c.encode_utf8(&mut [0; 4])), Some(Meaning::Variable(..))) {
                monomial.push_str(if monomial.is_empty() { "" } else { "*" });
            } else {
                return None;
            }
            monomial.push(c);
        }
        Some(monomial)
    }

    fn likely_spellings(&self, word: &str) -> Vec<&str> {
        let latest = self.program.definitions.iter().rev().take(SEARCHED).map(|definition| definition.name.as_str());
        let variables = self.view.ring.iter().flat_map(|&ring| &self.ring(ring).names).take(SEARCHED);
        let own = self.locals.iter().map(|local| &*local.name).chain(latest).chain(variables.map(|v| v.name.as_str()));
        let known = own
            .chain(builtins::families().map(|family| family.name))
            .filter(|name| name.len().abs_diff(word.len()) <= 2);
        let (lower, most) = (word.to_lowercase(), word.chars().count() / 3);
        let mut close: Vec<(usize, &str)> =
            known.map(|name| (strsim::osa_distance(&lower, &name.to_lowercase()), name)).collect();
        close.extend(ELSEWHERE.iter().filter(|(theirs, _)| *theirs == word).map(|&(_, ours)| (0, ours)));
        close
            .retain(|&(distance, name)| distance <= most && (self.is_in_scope(name) || builtins::find(name).is_some()));
        close.sort_unstable();
        close.dedup();
        close.into_iter().take(3).map(|(_, name)| name).collect()
    }
}
