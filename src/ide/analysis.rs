//! One version of a document, checked, and what stands at each place in it.

use std::borrow::Cow;
use std::path::PathBuf;
use std::sync::Arc;

use crate::check::{self, Definition, File, Loader, Occurrence, Program, Revision, Source, Unit, View};
use crate::eval::Session;
use crate::syntax::tree::Statement;
use crate::syntax::{self, Code, Edit, LineIndex, Span, markdown};

/// A document as the editor has it.
#[derive(Clone)]
pub struct Input {
    /// `None` for a buffer that was never saved.
    pub path: Option<PathBuf>,
    /// Whether it is some other version of the file at `path`, as in a diff, which importers must not take for that file.
    pub is_copy: bool,
    pub text: Arc<str>,
    pub is_markdown: bool,
}

pub struct Analysis {
    pub input: Input,
    pub program: Program,
    pub lines: LineIndex,
    /// In Markdown, where the language is written.
    blocks: Vec<markdown::Block>,
}

impl Analysis {
    pub fn new(input: Input, loader: &mut dyn Loader, session: &Session) -> Analysis {
        Analysis::revised(None, input, loader, session).0
    }

    /// The same, from what an `earlier` version of the document has left. Also tells how the jobs differ, as
    /// [`check::revise`] does.
    pub(super) fn revised(
        earlier: Option<Analysis>,
        input: Input,
        loader: &mut dyn Loader,
        session: &Session,
    ) -> (Analysis, Option<Revision>) {
        let code = if input.is_markdown { markdown::mask(&input.text).into() } else { input.text.clone() };
        let blocks = if input.is_markdown { markdown::blocks(&input.text) } else { Vec::new() };
        let (source, earlier) = (Source { path: input.path.clone(), text: code }, earlier.map(|it| it.program));
        let (mut program, revision) = check::revise(&session.reading_budget(), earlier, source, loader);
        // The files that another version imported may since have changed or gone, which is no mistake of that version.
        if input.is_copy {
            program.files[0].diagnostics.retain(|diagnostic| diagnostic.code != Code::Import);
        }
        (Analysis { lines: LineIndex::new(&input.text), input, program, blocks }, revision)
    }

    pub fn root(&self) -> &File {
        self.program.root()
    }

    /// What the checker read: the text with any prose blanked out, so that offsets agree.
    pub fn code(&self) -> &str {
        &self.root().source.text
    }

    /// The whole text, formatted.
    pub fn formatted(&self) -> String {
        if self.input.is_markdown { markdown::format(&self.input.text) } else { syntax::format(&self.input.text) }
    }

    /// Makes edits of the code edits of the text, which in Markdown may have a `>` before each line.
    pub fn adapted(&self, edits: &[Edit]) -> Vec<Edit> {
        edits.iter().map(|edit| markdown::adapt(&self.input.text, &self.blocks, edit)).collect()
    }

    /// Whether a cursor is in the language, rather than in prose or a comment.
    pub fn is_code(&self, offset: usize) -> bool {
        let comments = self.root().comments();
        let comment = comments[..comments.partition_point(|comment| comment.start < offset)].last();
        let is_prose = self.input.is_markdown && !self.blocks.iter().any(|block| block.span.touches(offset));
        !is_prose && comment.is_none_or(|comment| comment.end < offset)
    }

    /// The line that holds `offset`, without its line end.
    pub fn line_at(&self, offset: usize) -> Span {
        self.lines.line_span(self.lines.line(offset))
    }

    /// The statements that overlap or touch `span`.
    pub fn units_in(&self, span: Span) -> &[Unit] {
        let units = &self.root().units;
        let rest = &units[units.partition_point(|unit| unit.span.end < span.start)..];
        &rest[..rest.partition_point(|unit| unit.span.start <= span.end)]
    }

    pub fn unit_at(&self, offset: usize) -> Option<&Unit> {
        self.units_in(Span::at(offset)).last()
    }

    /// The last statement that starts before `offset`: the one being typed there.
    pub fn unit_before(&self, offset: usize) -> Option<&Unit> {
        self.units_in(Span::new(0, offset.checked_sub(1)?)).last()
    }

    pub fn statement(&self, unit: &Unit) -> Cow<'_, Statement> {
        self.program.files[unit.view.file].statement(unit.view.statement)
    }

    /// The statement that makes a definition, in whichever file, and that file's text.
    pub fn source_of(&self, definition: &Definition) -> (&Unit, &str) {
        let file = &self.program.files[definition.file];
        (&file.units[definition.statement], &file.source.text)
    }

    /// The scope in which a statement written after this one would be read.
    pub fn view_after(&self, unit: &Unit) -> View {
        let file = &self.program.files[unit.view.file];
        file.units.get(unit.view.statement + 1).map_or(file.end, |next| next.view)
    }

    /// The name under a cursor, or else the one that ends there.
    pub fn occurrence_at(&self, offset: usize) -> Option<&Occurrence> {
        let near = self.units_in(Span::at(offset)).iter().flat_map(|unit| &unit.occurrences);
        let touched = near.filter(|occurrence| occurrence.span.touches(offset));
        touched.max_by_key(|occurrence| occurrence.span.start)
    }
}
