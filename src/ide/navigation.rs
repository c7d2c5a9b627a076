//! Where a name is declared, and everywhere that it is used.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{Analysis, Input, Origin, Workspace};
use crate::check::{Disk, Loader, Target, UnitKind, is_ideal_file, real_path};
use crate::syntax::{Span, markdown};
use crate::value::names;

/// The search for files that import another looks at no more entries than this.
const MOST_ENTRIES: usize = 20_000;

/// Places in one text.
pub struct Places {
    pub origin: Origin,
    pub text: Arc<str>,
    pub spans: Vec<Span>,
}

/// What a name means, in terms that hold in every program that reads its file.
#[derive(PartialEq)]
pub(super) struct Declared {
    pub origin: Origin,
    pub span: Span,
    /// The variables of a range share a span.
    pub name: String,
}

/// A checked document, open or not, with the origin of each of its files.
pub(super) struct Reader<'a> {
    pub analysis: &'a Analysis,
    pub origins: Vec<Origin>,
}

impl<'a> Reader<'a> {
    pub fn new(workspace: &Workspace, origin: Origin, analysis: &'a Analysis) -> Reader<'a> {
        let imported = analysis.program.files[1..].iter().filter_map(|file| file.source.path.as_deref());
        Reader {
            analysis,
            origins: std::iter::once(origin).chain(imported.map(|path| workspace.origin(path))).collect(),
        }
    }

    pub fn open(workspace: &'a Workspace, name: &str) -> Option<Reader<'a>> {
        Some(Reader::new(workspace, Origin::Open(name.into()), workspace.analysis(name)?))
    }

    fn text(&self, file: usize) -> Arc<str> {
        if file == 0 { &self.analysis.input.text } else { &self.analysis.program.files[file].source.text }.clone()
    }

    /// The file, the span and the name that declare what the name at `span` of `file` means.
    fn declaration(&self, file: usize, span: Span, target: Target) -> Option<(usize, Span, &'a str)> {
        let program = &self.analysis.program;
        let written = |span: Span| span.of(&program.files[file].source.text);
        match target {
            Target::Definition(id) => program.definitions.get(id).map(|it| (it.file, it.span, it.name.as_str())),
            Target::Variable(ring, index) => {
                program.rings.get(ring)?.names.get(index).map(|it| (it.file, it.span, it.name.as_str()))
            }
            Target::Stem(ring) => {
                let stem = names::split(written(span)).0;
                let first = program
                    .rings
                    .get(ring)?
                    .names
                    .iter()
                    .find(|it| it.name != stem && names::split(&it.name).0 == stem)?;
                Some((first.file, first.span, stem))
            }
            Target::Local(binder) => Some((file, binder, written(binder))),
            Target::Symbol | Target::Builtin(_) => None,
        }
    }

    pub fn declared_at(&self, offset: usize) -> Option<Declared> {
        let occurrence = self.analysis.occurrence_at(offset)?;
        let (file, span, name) = self.declaration(0, occurrence.span, occurrence.target)?;
        Some(Declared { origin: self.origins[file].clone(), span, name: name.into() })
    }

    /// In order, with the declaration if it is in that file.
    pub fn uses(&self, file: usize, declared: &Declared) -> Vec<Span> {
        let is_it = |(home, span, name): (usize, Span, &str)| {
            span == declared.span && name == declared.name && self.origins[home] == declared.origin
        };
        let occurrences = self.analysis.program.files[file].occurrences();
        let uses = occurrences.filter(|it| self.declaration(file, it.span, it.target).is_some_and(is_it));
        let mut spans: Vec<Span> =
            uses.map(|it| it.span).chain((self.origins[file] == declared.origin).then_some(declared.span)).collect();
        spans.sort_unstable();
        spans.dedup();
        spans
    }
}

/// The declaration of the name at a cursor, or the start of the file that is imported there.
pub fn definition(workspace: &Workspace, name: &str, offset: usize) -> Option<Places> {
    let reader = Reader::open(workspace, name)?;
    let (file, span) = match (reader.analysis.occurrence_at(offset), &reader.analysis.unit_at(offset)?.kind) {
        (Some(occurrence), _) => {
            reader.declaration(0, occurrence.span, occurrence.target).map(|(file, span, _)| (file, span))?
        }
        (None, UnitKind::Import(file)) => ((*file)?, Span::at(0)),
        _ => return None,
    };
    Some(Places { origin: reader.origins[file].clone(), text: reader.text(file), spans: vec![span] })
}

/// The uses in this document of the name at a cursor, each with whether it is the declaration.
pub fn highlights(workspace: &Workspace, name: &str, offset: usize) -> Option<Vec<(Span, bool)>> {
    let reader = Reader::open(workspace, name)?;
    let declared = reader.declared_at(offset)?;
    let declares = |span: Span| span == declared.span && declared.origin == reader.origins[0];
    Some(reader.uses(0, &declared).into_iter().map(|span| (span, declares(span))).collect())
}

pub fn references(workspace: &Workspace, name: &str, offset: usize, with_declaration: bool) -> Option<Vec<Places>> {
    let declared = Reader::open(workspace, name)?.declared_at(offset)?;
    let unopened = unopened_importers(workspace, &declared);
    let mut found = uses_in(&readers(workspace, &unopened, &declared), &declared);
    for places in found.iter_mut().filter(|places| !with_declaration && places.origin == declared.origin) {
        places.spans.retain(|span| *span != declared.span);
    }
    Some(found)
}

pub(super) fn uses_in(readers: &[Reader], declared: &Declared) -> Vec<Places> {
    let mut found = BTreeMap::new();
    for reader in readers {
        for (file, origin) in reader.origins.iter().enumerate() {
            let places =
                || Places { origin: origin.clone(), text: reader.text(file), spans: reader.uses(file, declared) };
            found.entry(origin).or_insert_with(places);
        }
    }
    found.into_values().filter(|places| !places.spans.is_empty()).collect()
}

/// The documents, open or among `unopened`, that can see a declaration.
pub(super) fn readers<'a>(
    workspace: &'a Workspace,
    unopened: &'a [(PathBuf, Analysis)],
    declared: &Declared,
) -> Vec<Reader<'a>> {
    let open = workspace.analyses().filter_map(|(name, _)| Reader::open(workspace, name));
    let closed = unopened.iter().map(|(path, analysis)| Reader::new(workspace, Origin::Disk(path.clone()), analysis));
    open.chain(closed).filter(|reader| reader.origins.contains(&declared.origin)).collect()
}

/// The documents on the disk that import anything: in the workspace's folders, in the repository that holds the
/// declaration, and beside it.
pub(super) fn unopened_importers(workspace: &Workspace, declared: &Declared) -> Vec<(PathBuf, Analysis)> {
    let home = match &declared.origin {
        Origin::Open(name) => workspace.analysis(name).and_then(|analysis| analysis.input.path.as_deref()),
        Origin::Disk(path) => Some(path.as_path()),
    };
    let Some(beside) = home.and_then(Path::parent) else { return Vec::new() };
    let is_covered = |path: &&Path| workspace.folders.iter().any(|folder| path.starts_with(folder));
    let repository = beside.ancestors().find(|folder| folder.join(".git").exists()).filter(|_| !is_covered(&beside));
    let folders = workspace.folders.iter().map(PathBuf::as_path).chain(repository).map(|folder| (folder, None));
    let walk = |(folder, depth)| {
        ignore::WalkBuilder::new(folder).ignore(false).max_depth(depth).sort_by_file_name(Ord::cmp).build()
    };
    let entries = std::iter::once((beside, Some(1))).chain(folders).flat_map(walk).take(MOST_ENTRIES).flatten();
    let mut seen = std::collections::BTreeSet::new();
    let importer = |entry: ignore::DirEntry| {
        let is_markdown = markdown::is_markdown(entry.path());
        if !is_markdown && !is_ideal_file(entry.path()) || !seen.insert(real_path(entry.path())) {
            return None;
        }
        let Origin::Disk(path) = workspace.origin(&real_path(entry.path())) else { return None };
        let text =
            Disk.load(&path).ok().filter(|text| text.contains("import") && text.to_lowercase().contains(".ideal\""))?;
        let input = Input { path: Some(path.clone()), is_copy: false, text, is_markdown };
        Some((path, Analysis::new(input, &mut workspace.loader(), &workspace.session)))
    };
    entries.filter_map(importer).collect()
}
