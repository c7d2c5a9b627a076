//! Renaming, the `x` of `xy^2` included.
//!
//! A new name can capture another, or turn a product into a word. Rather than foresee every such case, the edited
//! documents are checked again, and the renaming stands only if every name in them means what it did. That includes
//! the names that are not written: those inside a range `a..d`, behind an index `x[i]`, and matched by a carry `S(f)`.
//! Where a carry matches a variable with its namesakes in the other rings of its file, they are renamed together.

use std::mem::{Discriminant, discriminant};
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::navigation::{Declared, Places, Reader, readers, unopened_importers, uses_in};
use super::{Analysis, Input, Workspace};
use crate::builtins::Role;
use crate::check::{File, Job, Node, Op, Program, RingInfo, Target};
use crate::syntax::token::Kind;
use crate::syntax::{self, Edit, Span, apply_edits, is_word_part};
use crate::value::{Type, names};

type Changes = Vec<(Places, Vec<Edit>)>;

/// A declaration to rename.
struct Renamed {
    declared: Declared,
    /// If it is one of a range such as `a..d`, all of that range's names. They are spelt out, so that one can change.
    range: Vec<String>,
}

/// The name that would be renamed at a cursor, or why none can be.
pub fn prepare(workspace: &Workspace, document: &str, offset: usize) -> Result<Span, String> {
    renameable(workspace, document, offset).map(|(span, _)| span)
}

/// For each text that changes, its edits.
pub fn rename(workspace: &Workspace, document: &str, offset: usize, new: &str) -> Result<Changes, String> {
    let (_, namesakes) = renameable(workspace, document, offset)?;
    if !matches!(syntax::tokens(new)[..], [word] if word.kind == Kind::Word && word.text(new) == new) {
        return Err(format!("`{new}` cannot be a name"));
    }
    let declared = &namesakes[0].declared;
    let unopened = unopened_importers(workspace, declared);
    let readers = readers(workspace, &unopened, declared);
    let is_letter = new.chars().nth(1).is_none();
    let groups = std::iter::once(&namesakes[..1]).chain((namesakes.len() > 1).then_some(&namesakes[..]));
    let ways =
        groups.flat_map(|group| [(group, false), (group, true)]).filter(|&(_, with_stars)| with_stars || is_letter);
    ways.map(|(group, with_stars)| changes(&readers, group, new, with_stars))
        .find(|changes| readers.iter().all(|reader| keeps_meaning(workspace, reader, changes)))
        .ok_or_else(|| format!("renaming `{}` to `{new}` would change what the document means", declared.name))
}

fn changes(readers: &[Reader], group: &[Renamed], new: &str, with_stars: bool) -> Changes {
    let mut changes = Changes::new();
    for Renamed { declared, range } in group {
        let listed: Vec<&str> = range.iter().map(|name| if *name == declared.name { new } else { name }).collect();
        for places in uses_in(readers, declared) {
            let edit = |&span: &Span| {
                let is_range = !listed.is_empty() && span == declared.span && places.origin == declared.origin;
                Edit {
                    span,
                    text: if is_range { listed.join(", ") } else { spelt(&places.text, span, new, with_stars) },
                }
            };
            let edits: Vec<Edit> = places.spans.iter().map(edit).collect();
            match changes.iter_mut().find(|(known, _)| known.origin == places.origin) {
                Some((_, known)) => known.extend(edits),
                None => changes.push((places, edits)),
            }
        }
    }
    changes
}

/// The span at the cursor; and its declaration, then for a variable those of that name in the same file.
fn renameable(workspace: &Workspace, document: &str, offset: usize) -> Result<(Span, Vec<Renamed>), String> {
    let nothing = || "there is no name of the document's own here".to_owned();
    let indexed = || "a variable of an indexed range cannot be renamed, since an index may be computed".to_owned();
    let reader = Reader::open(workspace, document).ok_or_else(nothing)?;
    let (occurrence, declared) =
        reader.analysis.occurrence_at(offset).zip(reader.declared_at(offset)).ok_or_else(nothing)?;
    let program = &reader.analysis.program;
    let (own, index) = match occurrence.target {
        Target::Variable(ring, index) => (&program.rings[ring], index),
        Target::Stem(_) => return Err(indexed()),
        _ => return Ok((occurrence.span, vec![Renamed { declared, range: Vec::new() }])),
    };
    let (file, mut seen) = (own.names[index].file, FxHashSet::default());
    let renamed = |ring: &RingInfo| {
        let variable = &ring.names[ring.place(&declared.name)?];
        let span = Some(variable.span).filter(|&span| variable.file == file && seen.insert(span))?;
        let is_listed = span.of(&program.files[file].source.text) == variable.name;
        let together = ring.names.iter().filter(|it| !is_listed && (it.file, it.span) == (file, span));
        let declared = Declared { origin: declared.origin.clone(), span, name: variable.name.clone() };
        Some(Renamed { declared, range: together.map(|it| it.name.clone()).collect() })
    };
    let declared_rings =
        program.definitions.iter().filter(|it| it.fact.ty == Type::Ring).filter_map(|it| it.fact.ring());
    let rings = std::iter::once(own).chain(declared_rings.map(|ring| &program.rings[ring]));
    let namesakes: Vec<Renamed> = rings.filter_map(renamed).collect();
    match namesakes.first() {
        Some(first) if !first.range.is_empty() && !names::split(&declared.name).1.is_empty() => Err(indexed()),
        Some(_) => Ok((occurrence.span, namesakes)),
        None => Err(nothing()),
    }
}

/// `new` for the name at `span`, if need be with a `*` between it and the other letters of its word.
fn spelt(text: &str, span: Span, new: &str, with_stars: bool) -> String {
    let (before, after) = (&text[..span.start], &text[span.end..]);
    let after_letter = before[before.trim_end_matches(is_word_part).len()..].contains(|c: char| !c.is_ascii_digit());
    let is_exponent_mark = before.ends_with(|c: char| c.is_ascii_digit()) && new.starts_with(['e', 'E']);
    // In `xx` the first `x` brings the star.
    let star_before = (after_letter || is_exponent_mark) && !before.ends_with(span.of(text));
    let star = |wanted: bool| if wanted && with_stars { "*" } else { "" };
    format!("{}{new}{}", star(star_before), star(after.starts_with(is_word_part)))
}

fn keeps_meaning(workspace: &Workspace, reader: &Reader, changes: &[(Places, Vec<Edit>)]) -> bool {
    let before = reader.analysis;
    let edited = |file: usize| {
        let (places, edits) = changes.iter().find(|(places, _)| places.origin == reader.origins[file])?;
        Some(Arc::<str>::from(apply_edits(&places.text, edits)))
    };
    let mut loader = workspace.loader();
    let files = before.program.files.iter().enumerate();
    loader.texts.extend(files.filter_map(|(id, file)| file.source.path.clone().zip(edited(id))));
    let text = edited(0).unwrap_or_else(|| before.input.text.clone());
    let after = Analysis::new(Input { text, ..before.input.clone() }, &mut loader, &workspace.session);
    let (before, after) = (&before.program, &after.program);
    before.files.iter().map(meaning).eq(after.files.iter().map(meaning))
        && operations(before).eq(operations(after))
        && found_by_name(before) == found_by_name(after)
}

/// Every node of the statements, parents first.
fn nodes(program: &Program) -> impl Iterator<Item = (&Job, &Node)> {
    let jobs = program.files.iter().flat_map(|file| &file.units).flat_map(|unit| &unit.jobs);
    jobs.flat_map(|job| job.node.descendants().map(move |node| (&**job, node)))
}

fn operations(program: &Program) -> impl Iterator<Item = (Discriminant<Op>, usize)> {
    nodes(program).map(|(_, node)| (discriminant(&node.op), node.args.len()))
}

/// What the evaluator can find by name: in a ring that values may be carried into, each variable of each other ring;
/// and in a ring with computed indices, each variable with a subscript.
fn found_by_name(program: &Program) -> (Vec<Option<usize>>, Vec<String>) {
    let (mut carried_into, mut indexed) = (FxHashSet::default(), FxHashSet::default());
    for (job, node) in nodes(program) {
        match &node.op {
            Op::Indexed(slot, _) => _ = indexed.insert(job.dependencies[*slot]),
            Op::Polynomials(_) | Op::Derive(_) => {}
            Op::Call { family, .. } if family.has_role(Role::ByPosition) => {}
            _ => carried_into.extend(node.args.iter().filter_map(|argument| match argument.op {
                Op::Global(slot) => Some(job.dependencies[slot]),
                _ => None,
            })),
        }
    }
    let rings = program.definitions.iter().filter(|definition| definition.fact.ty == Type::Ring);
    let rings = rings.filter_map(|definition| Some((definition.key?, &program.rings[definition.fact.ring()?])));
    let (mut places, mut subscripted) = (Vec::new(), Vec::new());
    for (key, ring) in rings {
        if carried_into.contains(&key) {
            places
                .extend(program.rings.iter().flat_map(|other| &other.names).map(|variable| ring.place(&variable.name)));
        }
        if indexed.contains(&key) {
            let spellings = ring.names.iter().map(|variable| names::canonical(&variable.name).into_owned());
            subscripted.extend(spellings.filter(|name| !names::split(name).1.is_empty()));
        }
    }
    (places, subscripted)
}

/// What a name means, free of spelling and position.
#[derive(PartialEq)]
enum Sense {
    Definition(usize),
    Variable(usize, usize),
    Stem(usize),
    /// By the rank of its binder among the names of the file.
    Local(usize),
    Symbol,
    Builtin(&'static str),
}

/// How many problems a file has, and the sense of each name in it but those that declare a variable.
fn meaning(file: &File) -> (usize, Vec<Sense>) {
    let mut occurrences: Vec<_> = file.occurrences().collect();
    occurrences.sort_by_key(|occurrence| occurrence.span);
    let declares_variables = |span: Span| {
        let index = file.units.partition_point(|unit| unit.span.end < span.end);
        if !file.units[index].declares_ring() {
            return false;
        }
        let statement = file.statement(index);
        let syntax::tree::StatementKind::Ring { ring, .. } = &statement.kind else { return false };
        ring.span.start <= span.start
            && [&ring.relations, &ring.order, &ring.grading].into_iter().flatten().all(|it| span.end <= it.span.start)
    };
    occurrences.retain(|it| !(matches!(it.target, Target::Variable(..)) && declares_variables(it.span)));
    let sense = |target: Target| match target {
        Target::Definition(id) => Sense::Definition(id),
        Target::Variable(ring, index) => Sense::Variable(ring, index),
        Target::Stem(ring) => Sense::Stem(ring),
        Target::Local(binder) => Sense::Local(occurrences.partition_point(|it| it.span < binder)),
        Target::Symbol => Sense::Symbol,
        Target::Builtin(family) => Sense::Builtin(family.name),
    };
    (file.diagnostics.len(), occurrences.iter().map(|it| sense(it.target)).collect())
}
