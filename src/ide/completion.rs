//! What can be written at a cursor.

use std::path::Path;

use rustc_hash::FxHashSet;
use serde::Serialize;

use super::{Analysis, documentation};
use crate::builtins::{self, Family};
use crate::check::View;
use crate::syntax::token::{KEYWORDS, Kind, Token};
use crate::syntax::{self, LATEX_SYMBOLS, Span, is_letter, is_word_part};
use crate::value::Type;

/// How each statement goes on, in the snippet syntax that editors share.
const STATEMENTS: [(&str, &str); 7] = [
    ("ring", "ring ${1:R} = ${2:QQ}[${3:x, y}]"),
    ("ideal", "ideal ${1:I} = <$2>"),
    ("poly", "poly ${1:f} = $0"),
    ("let", "let ${1:name} = $0"),
    ("assert", "assert $0"),
    ("use", "use $0"),
    ("import", "import \"$1\""),
];

pub struct Completions {
    /// What an item replaces.
    pub span: Span,
    /// The likeliest first.
    pub items: Vec<Item>,
}

#[derive(Serialize)]
pub struct Item {
    pub label: String,
    pub sort: Sort,
    pub detail: String,
    /// Markdown.
    pub documentation: Option<String>,
    pub text: String,
    /// For editors that can, to be written in place of `text`.
    pub snippet: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Sort {
    Keyword,
    Variable,
    Value,
    Function,
    Ring,
    Symbol,
    File,
}

impl Item {
    fn new(label: &str, sort: Sort, detail: impl Into<String>) -> Item {
        Item {
            label: label.into(),
            sort,
            detail: detail.into(),
            documentation: None,
            text: label.into(),
            snippet: None,
        }
    }
}

pub fn complete(analysis: &Analysis, offset: usize) -> Option<Completions> {
    let code = analysis.code();
    let line = code.get(analysis.line_at(offset).start..offset).filter(|_| analysis.is_code(offset))?;
    if let Some((_, path)) = line.rsplit_once('"').filter(|_| line.matches('"').count() % 2 == 1) {
        return Some(paths(analysis, path, offset));
    }
    let word = &line[line.trim_end_matches(is_word_part).len()..];
    let word = word.trim_start_matches(|c| !is_letter(c));
    let start = offset - word.len();
    if code[..start].ends_with('\\') {
        return Some(Completions { span: Span::new(start - 1, offset), items: LATEX_SYMBOLS.map(symbol).into() });
    }

    let unit = analysis.unit_before(start);
    let earlier = unit.map_or(Vec::new(), |unit| syntax::tokens(&code[unit.span.start..start]));
    let last = earlier.last().map(|token| token.kind);
    let goes_on =
        |end: usize| end >= start || last.is_some_and(Kind::dangles) || !code[end..start].contains(['\n', '\r', ';']);
    let mut items = match unit {
        Some(unit) if goes_on(unit.span.end) => {
            inside_statement(analysis, unit.view, &code[unit.span.start..unit.span.end.max(start)], &earlier)
        }
        _ => {
            let keywords = STATEMENTS.map(|(word, snippet)| Item { snippet: Some(snippet.into()), ..keyword(word) });
            let view = unit.map_or_else(View::default, |unit| analysis.view_after(unit));
            keywords.into_iter().chain(names(analysis, view)).collect()
        }
    };
    if items.iter().any(|item| item.sort == Sort::Function) {
        let offered: FxHashSet<&str> = items.iter().map(|item| item.label.as_str()).collect();
        let others: Vec<Item> = builtins::families()
            .filter(|family| offered.contains(family.name))
            .flat_map(|family| under_other_names(family, word))
            .collect();
        items.extend(others);
    }
    let (mut seen, is_called) =
        (FxHashSet::default(), code[offset..].trim_start_matches(is_word_part).starts_with('('));
    items.retain(|item| seen.insert(item.label.clone()));
    items.iter_mut().filter(|_| is_called).for_each(|item| item.snippet = None);
    Some(Completions { span: Span::new(start, offset), items })
}

/// `earlier` holds the tokens of `statement` that come before the word being typed.
fn inside_statement(analysis: &Analysis, view: View, statement: &str, earlier: &[Token]) -> Vec<Item> {
    let kinds: Vec<Kind> = earlier.iter().map(|token| token.kind).collect();
    let rings = || names(analysis, view).filter(|item| item.sort == Sort::Ring);
    match kinds[..] {
        [Kind::Ring | Kind::Poly | Kind::Ideal | Kind::Let] | [.., Kind::For] => Vec::new(),
        [Kind::Use] => rings().collect(),
        [Kind::Ring, _, Kind::Equals] => {
            let prime = Item { snippet: Some("GF(${1:32003})".into()), ..Item::new("GF", Sort::Ring, "a prime field") };
            [Item::new("QQ", Sort::Ring, "the rationals"), prime].into_iter().chain(rings()).collect()
        }
        [Kind::Ring, ..] if earlier.iter().any(|token| token.text(statement) == "order") => {
            builtins::families().filter(|family| family.is_order()).map(builtin).collect()
        }
        [Kind::Ring, .., last] if last.closes() => vec![keyword("order"), keyword("grading")],
        [Kind::Ring, ..] if !kinds.contains(&Kind::Over) => Vec::new(),
        _ => {
            let words =
                KEYWORDS.iter().map(|(word, _)| *word).filter(|word| STATEMENTS.iter().all(|(it, _)| it != word));
            locals(statement).into_iter().chain(names(analysis, view)).chain(words.map(keyword)).collect()
        }
    }
}

/// A statement's parameters and `for` names, from its tokens, since one that is being typed seldom parses.
fn locals(statement: &str) -> Vec<Item> {
    let tokens = syntax::tokens(statement);
    let is_function = matches!(&tokens[..], [first, name, ..] if (first.kind, name.kind) == (Kind::Let, Kind::Word));
    let mut binding = is_function;
    let bound = tokens.iter().skip(if is_function { 2 } else { 0 }).filter(|token| {
        binding =
            matches!(token.kind, Kind::For | Kind::Let) || binding && !matches!(token.kind, Kind::In | Kind::Equals);
        binding && token.kind == Kind::Word
    });
    bound.map(|token| Item::new(token.text(statement), Sort::Variable, "a local name")).collect()
}

/// The ring's variables, the definitions from the latest back, and the built-ins: each shadows those after it.
fn names(analysis: &Analysis, view: View) -> impl Iterator<Item = Item> {
    let program = &analysis.program;
    let variables = view.ring.into_iter().flat_map(|ring| {
        let ring = &program.rings[ring];
        ring.names
            .iter()
            .map(|variable| Item::new(&variable.name, Sort::Variable, format!("a variable of {}", ring.name)))
    });
    let definitions = program.visible(&view).into_iter().rev().map(|id| {
        let definition = &program.definitions[id];
        let (sort, snippet) = match definition.fact.ty {
            Type::Ring => (Sort::Ring, None),
            Type::Function(..) => (Sort::Function, Some(format!("{}($1)", definition.name))),
            _ => (Sort::Value, None),
        };
        let item = Item::new(&definition.name, sort, documentation::declaration(analysis, definition));
        Item { documentation: documentation::comment_above(analysis, definition), snippet, ..item }
    });
    variables.chain(definitions).chain(builtins::families().map(builtin))
}

fn builtin(family: &Family) -> Item {
    let form = &family.forms[0];
    let is_complete = family.is_order() && form.signature.places(0, &[]).is_some();
    Item {
        documentation: Some(documentation::of_builtin(family)),
        // Typing a bracket over a placeholder would surround it, so there is none. Signature help names the parameters.
        snippet: (!is_complete).then(|| format!("{}($1)", family.name)),
        ..Item::new(family.name, Sort::Function, form.signature.to_string())
    }
}

/// The built-in under each name in another system that starts as the typed `word` does.
fn under_other_names(family: &'static Family, word: &str) -> impl Iterator<Item = Item> {
    let typed = word.to_lowercase();
    let names = family.other_names().filter(move |name| !typed.is_empty() && name.to_lowercase().starts_with(&typed));
    names.map(|name| Item {
        label: name.into(),
        detail: format!("here it is called {}", family.name),
        ..builtin(family)
    })
}

fn keyword(word: &str) -> Item {
    Item::new(word, Sort::Keyword, "keyword")
}

fn symbol((name, character): (&str, &str)) -> Item {
    Item { text: character.into(), ..Item::new(&format!("\\{name}"), Sort::Symbol, character) }
}

/// The documents and folders that an import's path, typed this far, can go on with.
fn paths(analysis: &Analysis, typed: &str, offset: usize) -> Completions {
    let (folder, name) = typed.split_at(typed.rfind('/').map_or(0, |slash| slash + 1));
    let here = analysis.input.path.as_deref();
    let entries = here.and_then(Path::parent).and_then(|parent| parent.join(folder).read_dir().ok());
    let name_of = |path: std::path::PathBuf| {
        let name = path.file_name()?.to_str().filter(|name| !name.starts_with('.') && Some(&*path) != here)?;
        if path.is_dir() { Some(format!("{name}/")) } else { name.ends_with(".ideal").then(|| name.to_owned()) }
    };
    let mut names: Vec<String> =
        entries.into_iter().flatten().flatten().filter_map(|entry| name_of(entry.path())).collect();
    names.sort();
    let items = names.iter().map(|name| Item::new(name, Sort::File, "")).collect();
    Completions { span: Span::new(offset - name.len(), offset), items }
}
