//! What a word means: a local, a new name, a variable, a definition, a product of variables or a built-in.

use super::lowering::{Lowering, Typed};
use super::program::{DefinitionId, RingId};
use super::{Fact, Home, Op, Target, Term};
use crate::algebra::Rational;
use crate::builtins;
use crate::syntax::tree::Name;
use crate::syntax::{Code, Diagnostic, Span, excerpt};
use crate::value::{Type, names};

#[derive(Clone, Copy)]
pub enum Meaning {
    Local(usize),
    Symbol,
    Imaginary,
    Variable(RingId, usize),
    Definition(DefinitionId),
}

impl Lowering<'_> {
    pub(super) fn meaning(&self, name: &str) -> Option<Meaning> {
        if let Some(index) = self.locals.iter().rposition(|local| *local.name == *name) {
            return Some(Meaning::Local(index));
        }
        let inherited = self.inherits_symbols.filter(|_| self.found.traces.symbols.contains(name));
        if inherited == Some(true) || self.symbols.iter().any(|symbol| **symbol == *name) {
            return Some(Meaning::Symbol);
        }
        let imaginary = self.recorded.filter(|_| name == "i");
        let variable = || self.view.ring.and_then(|ring| Some(Meaning::Variable(ring, self.ring(ring).place(name)?)));
        (imaginary == Some(true))
            .then_some(Meaning::Imaginary)
            .or_else(variable)
            .or(inherited.map(|_| Meaning::Symbol))
            .or_else(|| self.lookup(name).map(|(_, id)| Meaning::Definition(id)))
    }

    pub(super) fn is_in_scope(&self, name: &str) -> bool {
        self.meaning(name).is_some()
    }

    pub(super) fn resolved(&mut self, meaning: Meaning, name: &str, span: Span) -> Typed {
        match meaning {
            Meaning::Local(index) => {
                self.mention(span, Target::Local(self.locals[index].span));
                Typed::leaf(Op::Local(index), span, self.locals[index].fact.clone())
            }
            Meaning::Symbol => {
                self.mention(span, Target::Symbol);
                self.found.traces.symbols.insert(name.into());
                Typed::leaf(Op::Symbol(name.into()), span, Fact::plain(Type::Poly))
            }
            Meaning::Imaginary => {
                let minus_one = Typed::leaf(Op::Number((-1).into()), span, Fact::plain(Type::Number));
                Typed::new(Op::SquareRoot, vec![minus_one], span, Fact::plain(Type::Number))
            }
            Meaning::Variable(ring, index) => {
                self.mention(span, Target::Variable(ring, index));
                self.variable(ring, index, span)
            }
            Meaning::Definition(id) => self.definition(id, span),
        }
    }

    pub(super) fn variable(&mut self, ring: RingId, index: usize, span: Span) -> Typed {
        let (info, slot) = (self.ring(ring), self.ring_slot(ring));
        let op = match index < info.variable_count {
            true => Op::Term(Box::new(Term { ring: slot, coefficient: Rational::ONE, powers: vec![(index, 1)] })),
            false => Op::Generator(slot, info.names[index].name.as_str().into()),
        };
        Typed::leaf(op, span, Fact::new(Type::Poly, Home::Ring(ring)))
    }

    pub(super) fn definition(&mut self, id: DefinitionId, span: Span) -> Typed {
        let definition = &self.program.definitions[id];
        self.mention(span, Target::Definition(id));
        let unmade = self.view.unmade_ring.filter(|_| self.view.ring_broken).map(|ring| self.ring(ring));
        let is_shadowed =
            unmade.is_some_and(|ring| ring.place(&definition.name).is_some() || ring.stems.contains(&definition.name));
        let Some(key) = definition.key.filter(|_| !is_shadowed) else { return self.skip(span) };
        let slot = self.slot(key);
        if let Some(part) = definition.constant.clone().filter(|_| !definition.path.is_empty()) {
            return Typed::leaf(Op::Number(part.into()), span, definition.fact.clone());
        }
        self.constants.extend(definition.constant.clone().map(|value| (slot, value)));
        self.found.traces.symbols.extend(definition.traces.symbols.iter().cloned());
        self.found.traces.irrational |= definition.traces.irrational;
        self.found.traces.drawing |= definition.traces.drawing;
        self.found.traces.local_order |=
            definition.traces.local_order && matches!(definition.fact.ty, Type::Order | Type::Function(..));
        let whole = Typed::leaf(Op::Global(slot), span, definition.fact.clone());
        definition
            .path
            .iter()
            .fold(whole, |tuple, &index| Typed::new(Op::Part(index), vec![tuple], span, definition.fact.clone()))
    }

    /// The factors that a word stands for: itself, or the variables it splits into. `tight` says that it follows a
    /// `/` or a `^`, where the caller refuses a product, and so one of any names is as good as one of variables.
    pub(super) fn word(&mut self, name: &Name, tight: bool) -> Vec<Typed> {
        if let Some(meaning) = self.meaning(&name.text) {
            return vec![self.resolved(meaning, &name.text, name.span)];
        }
        let mut splits = self
            .splits(&name.text, &|piece| matches!(self.meaning(piece), Some(Meaning::Variable(..) | Meaning::Symbol)));
        if tight && splits.is_empty() && builtins::find(&name.text).is_none() && !self.view.may_lack_names() {
            splits.extend(self.names_run_together(&name.text));
        }
        let stand_in = match &splits[..] {
            [] => self.unsplit(name),
            [pieces] => {
                let mut start = name.span.start;
                let mut factor = |piece: &&str| {
                    start += piece.len();
                    let span = Span::new(start - piece.len(), start);
                    self.meaning(piece).map(|meaning| self.resolved(meaning, piece, span))
                };
                return pieces.iter().filter_map(&mut factor).collect();
            }
            _ => {
                let message = format!("`{}` splits into variables in more than one way", excerpt(&name.text, 40));
                let ambiguous = Diagnostic::error(Code::Ambiguous, name.span, message);
                self.fail(
                    splits.iter().fold(ambiguous, |error, pieces| error.with_rewrite(name.span, pieces.join("*"))),
                )
            }
        };
        if tight {
            self.bracket_fixes(name.span);
        }
        vec![stand_in]
    }

    /// A word that is neither in scope nor a product.
    fn unsplit(&mut self, name: &Name) -> Typed {
        match builtins::find(&name.text) {
            Some(family) if family.is_order() => self.builtin_call(family, name, &[], name.span),
            Some(family) => {
                self.mention(name.span, Target::Builtin(family));
                let ring = self.view.ring.map(|ring| self.ring_slot(ring));
                let fact = Fact::new(Type::function(None, Type::Any), Home::Unknown);
                Typed::leaf(Op::Builtin { family, ring }, name.span, fact)
            }
            None if self.recorded.is_some() && &*name.text == "i" => self.resolved(Meaning::Imaginary, "i", name.span),
            None => self.unknown(name),
        }
    }

    pub(super) fn unknown(&mut self, name: &Name) -> Typed {
        if self.view.may_lack_names() {
            return self.skip(name.span);
        }
        let error =
            Diagnostic::error(Code::UnknownName, name.span, format!("`{}` is not defined", excerpt(&name.text, 40)));
        self.fail(if self.wants_advice() { self.advise(name, error) } else { error })
    }

    /// The first few ways to cut `word` into pieces that are `known`.
    pub(super) fn splits<'w>(&self, word: &'w str, known: &dyn Fn(&str) -> bool) -> Vec<Vec<&'w str>> {
        const MOST: usize = 3;
        let longest = 4 * self.view.ring.map_or(0, |ring| self.ring(ring).longest) + 16;
        // For each offset, the ways to finish from it: where the next piece ends, and which way goes on from there.
        let mut ways: Vec<Vec<(usize, usize)>> = vec![Vec::new(); word.len() + 1];
        ways[word.len()].push((0, 0));
        for (start, _) in word.char_indices().rev() {
            for end in (start + 1..=word.len().min(start + longest)).filter(|&end| word.is_char_boundary(end)) {
                if !ways[end].is_empty() && known(&word[start..end]) {
                    let onward = (0..ways[end].len()).map(|way| (end, way)).take(MOST - ways[start].len());
                    ways[start].extend(onward);
                }
            }
        }
        let follow = |mut way: usize| {
            let (mut start, mut pieces) = (0, Vec::new());
            while start < word.len() {
                let (end, next) = ways[start][way];
                pieces.push(&word[start..end]);
                (start, way) = (end, next);
            }
            pieces
        };
        (0..ways[0].len()).map(follow).collect()
    }

    /// The ring whose indexed variables `stem[…]` means: they win over an older name, but not over a newer or local one.
    pub(super) fn indexed_ring(&self, stem: &str) -> Option<RingId> {
        let ring = self.view.ring.filter(|&ring| self.ring(ring).stems.contains(names::split(stem).0))?;
        let newer = self.lookup(stem).is_some_and(|(statement, _)| statement > self.view.ring_since);
        (!matches!(self.meaning(stem), Some(Meaning::Local(_))) && !newer).then_some(ring)
    }
}
