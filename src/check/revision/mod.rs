//! Checking a document again after an edit, at little more than the cost of the statements that the edit affects.
//!
//! The checker goes back to the first statement that may have changed, and passes over the rest in order. It keeps a
//! statement's unit if the text is the same, the current ring is the same, and no name that the statement looked up has
//! gone **stale**. It checks any other statement again, and a definition that then comes out differently is stale in
//! turn. A statement with a problem is never kept, since the advice for it may draw on the whole text.

#[cfg(test)]
mod tests;

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::lowering::ALL_RINGS;
use super::program::{DefinitionId, RingId};
use super::scope::{NameHash, hash_of};
use super::statements::{Checker, unread};
use super::{Definition, Detail, Job, Loader, Program, RingInfo, Source, Target, Unit, UnitKind, View, real_path};
use crate::algebra::runtime::Budget;
use crate::syntax::tree::StatementKind;
use crate::syntax::{self, Change, Shift};

/// How the jobs of the document's own statements have changed. A job counts once for each statement that has it.
pub struct Revision {
    /// In the order of the text.
    pub added: Vec<Arc<Job>>,
    pub dropped: Vec<Arc<Job>>,
}

/// The program that [`check_within`](super::check_within) gives with [`Detail::Names`], made from an `earlier` one of
/// that kind. There is no revision if a limit stopped the check, which leaves no job at all.
pub fn revise(
    budget: &Arc<Budget>,
    earlier: Option<Program>,
    source: Source,
    loader: &mut dyn Loader,
) -> (Program, Option<Revision>) {
    let revised = budget.run(|| {
        let mut checker = Checker::new(earlier.unwrap_or_default(), loader, Detail::Names);
        let revision = checker.revise(source.clone());
        (checker.program, Some(revision))
    });
    revised.unwrap_or_else(|why| (unread(source, &why), None))
}

fn own_jobs(program: &Program) -> Vec<Arc<Job>> {
    program.files.iter().take(1).flat_map(|root| &root.units).flat_map(|unit| unit.jobs.iter().cloned()).collect()
}

impl Checker<'_> {
    fn revise(&mut self, source: Source) -> Revision {
        if self.program.files.first().is_none_or(|root| root.source.path != source.path) {
            return self.check_afresh(source);
        }
        let root = &mut self.program.files[0];
        let change = syntax::reparse(Arc::make_mut(&mut root.document), &root.source.text, &source.text);
        root.source = source.clone();

        let unchanged = &root.units[..change.removed.start];
        let first = unchanged.iter().position(|unit| unit.has_problem).unwrap_or(unchanged.len());
        // An import's definitions and rings are numbered among the document's own, so it cannot be passed over.
        let is_import = |kind: &StatementKind| matches!(kind, StatementKind::Import { .. });
        let passes_import = root.units[first..].iter().any(|unit| matches!(unit.kind, UnitKind::Import(_)))
            || root.document.statements[change.inserted.clone()].iter().any(|statement| is_import(&statement.kind));
        if passes_import || self.have_imports_changed() {
            return self.check_afresh(source);
        }
        self.open.push(0);
        Pass::rewind(self, first, change).run(first)
    }

    fn have_imports_changed(&mut self) -> bool {
        let Checker { program, loader, .. } = self;
        let is_loaded_again = |source: &Source| {
            source.path.as_ref().is_some_and(|path| loader.load(path).is_ok_and(|text| text == source.text))
        };
        program.resolved.iter().any(|(named, then)| real_path(named) != *then)
            || !program.files[1..].iter().map(|file| &file.source).all(is_loaded_again)
    }

    /// Keeps nothing but the trees.
    fn check_afresh(&mut self, source: Source) -> Revision {
        let earlier = std::mem::take(&mut self.program);
        let dropped = own_jobs(&earlier);
        self.trees = earlier.files.into_iter().map(|file| (file.source, file.document)).collect();
        self.file(source);
        Revision { added: own_jobs(&self.program), dropped }
    }
}

/// One pass over the statements from the first that may have changed. Ahead of it the units are still the old ones.
struct Pass<'c, 'a> {
    checker: &'c mut Checker<'a>,
    change: Change,
    /// The old definitions of the statements ahead, in order.
    old_definitions: std::vec::IntoIter<Definition>,
    /// Today's number for each old definition that has been passed.
    renumbered: Vec<DefinitionId>,
    /// Each old ring by its number, unless it is in the program again.
    old_rings: Vec<Option<RingInfo>>,
    old_end: View,
    /// The names that mean something else here than they did, and the numbers that stand for another ring.
    stale_names: FxHashSet<NameHash>,
    stale_rings: FxHashSet<RingId>,
    added: Vec<Arc<Job>>,
    dropped: Vec<Arc<Job>>,
}

impl<'c, 'a> Pass<'c, 'a> {
    /// Puts the checker back to where it stood before the statement `first`.
    fn rewind(checker: &'c mut Checker<'a>, first: usize, change: Change) -> Pass<'c, 'a> {
        let Program { files, definitions, rings, .. } = &mut checker.program;
        let root = &mut files[0];
        let old_end = root.end;
        root.end = root.units.get(first).map_or(old_end, |unit| unit.view);
        root.scope.rewind(first);
        root.diagnostics = root.document.diagnostics.clone();
        let (kept_definitions, kept_rings) =
            root.units[..first].last().map_or((0, 0), |unit| (unit.definitions.end, unit.rings.end));
        let mut old_rings = vec![None; kept_rings];
        for mut ring in rings.drain(kept_rings..) {
            let own = ring.names.iter_mut().filter(|variable| variable.file == 0);
            own.for_each(|variable| change.shift.span(&mut variable.span));
            old_rings.push(Some(ring));
        }
        Pass {
            old_definitions: definitions.split_off(kept_definitions).into_iter(),
            renumbered: (0..kept_definitions).collect(),
            checker,
            change,
            old_rings,
            old_end,
            stale_names: FxHashSet::default(),
            stale_rings: FxHashSet::default(),
            added: Vec::new(),
            dropped: Vec::new(),
        }
    }

    fn run(mut self, first: usize) -> Revision {
        let Change { removed, inserted, .. } = &self.change;
        let (removed, inserted) = (removed.clone(), inserted.clone());
        for index in first..inserted.start {
            self.keep_or_check(index);
        }
        let units = &mut self.checker.program.files[0].units;
        let gone: Vec<Unit> = units.splice(removed, inserted.clone().map(|_| Unit::default())).collect();
        for unit in gone {
            self.retire(&unit);
        }
        for _ in inserted.clone() {
            self.check(Vec::new());
        }
        for index in inserted.end..self.checker.program.root().units.len() {
            self.keep_or_check(index);
        }
        Revision { added: self.added, dropped: self.dropped }
    }

    fn keep_or_check(&mut self, index: usize) {
        if self.is_current(&self.checker.program.root().units[index]) {
            self.keep(index);
        } else {
            let unit = std::mem::take(&mut self.checker.program.files[0].units[index]);
            let definitions = self.retire(&unit);
            self.check(definitions);
        }
    }

    /// Whether checking the statement again would give the same unit, but for its place.
    fn is_current(&self, unit: &Unit) -> bool {
        let program = &self.checker.program;
        let (was, now) = (unit.view, program.root().end);
        let has_same_ring = View { statement: now.statement, ring_since: now.ring_since, ..was } == now
            && (now.ring.is_none() || self.index_today(was.ring_since) == Some(now.ring_since))
            && !self.is_stale(now.ring)
            && !self.is_stale(now.unmade_ring);
        has_same_ring
            && !unit.has_problem
            && (unit.rings.is_empty() || unit.rings.start == program.rings.len())
            && (self.stale_names.is_empty() || !unit.looked_up.iter().any(|name| self.stale_names.contains(name)))
    }

    fn index_today(&self, statement: usize) -> Option<usize> {
        let Change { removed, inserted, .. } = &self.change;
        if statement < removed.start {
            return Some(statement);
        }
        Some(statement.checked_sub(removed.end)? + inserted.end)
    }

    fn is_stale(&self, ring: Option<RingId>) -> bool {
        ring.is_some_and(|ring| self.stale_rings.contains(&ring))
    }

    /// Puts what an old unit made back in the program, at its new place.
    fn keep(&mut self, index: usize) {
        let Program { files, definitions, rings, .. } = &mut self.checker.program;
        let root = &mut files[0];
        let old_next = root.units.get(index + 1).map_or(self.old_end, |next| next.view);
        let (unit, now) = (&mut root.units[index], root.end);
        let (first_definition, first_ring) = (definitions.len(), rings.len());
        for mut definition in self.old_definitions.by_ref().take(unit.definitions.len()) {
            definition.statement = index;
            self.change.shift.span(&mut definition.span);
            self.stale_names.remove(&definition.hash);
            self.renumbered.push(definitions.len());
            root.scope.add(definition.hash, index, definitions.len());
            definitions.push(definition);
        }
        rings.extend(self.old_rings[unit.rings.clone()].iter_mut().filter_map(Option::take));

        let has_ring = old_next.ring.is_some() || old_next.ring_broken;
        let ring_since = if has_ring && old_next.ring_since == unit.view.statement { index } else { now.ring_since };
        root.end = View { statement: index + 1, ring_since, ..old_next };
        (unit.view, unit.definitions, unit.rings) = (now, first_definition..definitions.len(), first_ring..rings.len());
        move_unit(unit, self.change.shift, &self.renumbered);
    }

    /// Gives up an old unit, and returns its definitions. Their names are stale.
    fn retire(&mut self, unit: &Unit) -> Vec<Definition> {
        self.dropped.extend(unit.jobs.iter().cloned());
        let definitions: Vec<Definition> = self.old_definitions.by_ref().take(unit.definitions.len()).collect();
        self.stale_names.extend(definitions.iter().map(|definition| definition.hash));
        self.renumbered.extend((self.checker.program.definitions.len()..).take(definitions.len()));
        if !unit.rings.is_empty() {
            self.stale_names.insert(hash_of(ALL_RINGS));
        }
        definitions
    }

    /// Checks the next statement. Its definitions are stale, but for those that its text gave `before` as well.
    fn check(&mut self, before: Vec<Definition>) {
        let index = self.checker.program.root().end.statement;
        self.checker.next_statement();
        let program = &self.checker.program;
        let unit = &program.root().units[index];
        self.added.extend(unit.jobs.iter().cloned());
        for ring in unit.rings.clone() {
            self.stale_names.insert(hash_of(ALL_RINGS));
            if self.old_rings.get(ring).and_then(Option::as_ref) != Some(&program.rings[ring]) {
                self.stale_rings.insert(ring);
            }
        }
        for (place, definition) in program.definitions[unit.definitions.clone()].iter().enumerate() {
            let is_same = before.get(place).is_some_and(|old| old.means_the_same(definition));
            if is_same && !self.is_stale(definition.fact.ring()) && !self.is_stale(definition.fact.source) {
                self.stale_names.remove(&definition.hash);
            } else {
                self.stale_names.insert(definition.hash);
            }
        }
    }
}

/// Brings the spans of a unit, and the numbers of the definitions that it names, up to date.
fn move_unit(unit: &mut Unit, shift: Shift, renumbered: &[DefinitionId]) {
    let start = unit.span.start;
    shift.span(&mut unit.span);
    unit.moved += unit.span.start as isize - start as isize;
    if let UnitKind::Query { source, recorded, .. } = &mut unit.kind {
        recorded.iter_mut().chain([source]).for_each(|span| shift.span(span));
    }
    for occurrence in &mut unit.occurrences {
        shift.span(&mut occurrence.span);
        match &mut occurrence.target {
            Target::Definition(id) => *id = renumbered[*id],
            Target::Local(binder) => shift.span(binder),
            _ => {}
        }
    }
}
