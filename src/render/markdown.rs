//! Markdown as GitHub displays it: `math` blocks, alerts for errors, and pictures by address.

use math_core::MathDisplay;
use percent_encoding::{AsciiSet, CONTROLS, NON_ALPHANUMERIC, utf8_percent_encode};
use pulldown_cmark::{Alignment, BlockQuoteKind, CodeBlockKind, Event, Tag, TagEnd};

use super::{Item, Page, pieces, tex};
use crate::picture::Picture;

/// About as much TeX as fits on a line.
const LINE: usize = 110;
/// What would end an address early.
const UNSAFE: &AsciiSet = &CONTROLS.add(b' ').add(b'(').add(b')').add(b'<').add(b'>').add(b'\\').add(b'|').add(b'"');

/// An address that holds the picture itself. Most viewers show it; GitHub wants a file.
pub fn inline_address(picture: &Picture) -> String {
    format!("data:image/svg+xml,{}", utf8_percent_encode(&picture.svg(), NON_ALPHANUMERIC))
}

impl Page {
    /// `address` says where each picture will be found.
    pub fn markdown(&self, address: &mut dyn FnMut(&Picture) -> String) -> String {
        let mut writer = Writer { is_fresh: true, ..Writer::default() };
        let joins_next = |item: &Item| matches!(item, Item::Statement { remark, .. } if remark.is_empty());
        for run in self.items.chunk_by(|a, b| joins_next(a) && matches!(b, Item::Statement { .. })) {
            match &run[run.len() - 1] {
                Item::Statement { remark, .. } => writer.statements(run, remark),
                Item::Picture(picture) => {
                    writer.block();
                    writer.write(&format!("![{}]({})", escaped(&picture.description), encoded(&address(picture))));
                }
                other => writer.inline(other),
            }
        }
        writer.end_line();
        writer.text
    }
}

#[derive(Default)]
struct Writer {
    text: String,
    /// What each open quotation and list item puts before a line.
    margins: Vec<String>,
    /// Whether the innermost of those is still empty.
    is_fresh: bool,
    /// For each open list, the number of its next item if it has numbers.
    lists: Vec<Option<u64>>,
    addresses: Vec<String>,
    /// The alignments of the open table.
    table: Option<Vec<Alignment>>,
    in_heading: bool,
    /// The language and the text so far of the open code block.
    code: Option<(String, String)>,
}

impl Writer {
    fn at_line_start(&self) -> bool {
        self.text.is_empty() || self.text.ends_with('\n')
    }

    fn write(&mut self, text: &str) {
        for line in text.split_inclusive('\n') {
            if self.at_line_start() {
                let margin = self.margins.concat();
                self.text.push_str(if line == "\n" { margin.trim_end() } else { &margin });
            }
            self.text.push_str(line);
        }
        self.is_fresh = false;
    }

    fn end_line(&mut self) {
        if !self.at_line_start() {
            self.text.push('\n');
        }
    }

    /// Makes room for a new block.
    fn block(&mut self) {
        if !self.is_fresh {
            self.end_line();
            self.write("\n");
            self.is_fresh = true;
        }
    }

    fn open(&mut self, marker: &str, margin: String) {
        self.write(marker);
        self.margins.push(margin);
        self.is_fresh = true;
    }

    fn fenced(&mut self, language: &str, content: &str) {
        let fence = "`".repeat(longest_run_of_backticks(content).max(2) + 1);
        self.block();
        self.write(&format!("{fence}{language}\n{}\n{fence}\n", content.trim_end().replace('\r', "")));
    }

    fn statements(&mut self, run: &[Item], remark: &[Item]) {
        let formulas =
            run.iter().filter_map(|item| if let Item::Statement { tex, .. } = item { Some(tex) } else { None });
        let rows: Vec<String> = formulas.map(|tex| pieces::parts(tex, LINE).join("{} \\\\\n&\\qquad ")).collect();
        self.fenced("math", &format!("\\begin{{aligned}}\n&{}\n\\end{{aligned}}", rows.join(" \\\\\n&")));
        if !remark.is_empty() {
            self.block();
            remark.iter().for_each(|item| self.inline(item));
        }
    }

    fn inline(&mut self, item: &Item) {
        match item {
            Item::Prose(event) => self.event(event),
            Item::Formula(tex) => self.maths(&pieces::without_breaks(tex)),
            Item::Statement { .. } | Item::Picture(_) => {}
        }
    }

    /// Between backticks GitHub leaves maths alone; plain dollars serve where Markdown has nothing to take from it.
    fn maths(&mut self, tex: &str) {
        let tex = tex.split_whitespace().collect::<Vec<_>>().join(" ");
        let has_escape = tex.split('\\').skip(1).any(|rest| !rest.starts_with(char::is_alphabetic));
        let is_apart = self.at_line_start() || self.text.ends_with([' ', '(']);
        let is_plain = is_apart && !has_escape && !tex.contains(['*', '_', '<', '[', '&', '~', '$']);
        self.in_cell(&if is_plain { format!("${tex}$") } else { format!("$`{tex}`$") });
    }

    fn code_span(&mut self, code: &str) {
        let fence = "`".repeat(longest_run_of_backticks(code) + 1);
        let space = if fence.len() > 1 { " " } else { "" };
        self.in_cell(&format!("{fence}{space}{}{space}{fence}", code.replace(['\n', '\r'], " ")));
    }

    /// Writes what has no escapes of its own, though a bar in it would still end a table's cell.
    fn in_cell(&mut self, text: &str) {
        self.write(&if self.table.is_some() { text.replace('|', r"\|") } else { text.to_owned() });
    }

    fn event(&mut self, event: &Event) {
        let is_vetted = |tex: &str| tex::vetted_mathml(tex, MathDisplay::Block).is_some();
        match (event, &mut self.code) {
            (Event::Text(text), Some((_, code))) => code.push_str(text),
            (Event::Text(text), None) => {
                let starts_line = self.at_line_start() || self.is_fresh;
                self.write(&if starts_line { escaped_at_start(text.trim_start()) } else { escaped(text) });
            }
            (Event::Start(tag), _) => self.start(tag),
            (Event::End(tag), _) => self.end(*tag),
            (Event::Code(code), _) => self.code_span(code),
            (Event::InlineMath(tex) | Event::DisplayMath(tex), _) if !is_vetted(tex) => {
                self.code_span(&format!("${tex}$"))
            }
            (Event::DisplayMath(tex), _) if self.table.is_none() && !self.in_heading => {
                self.fenced("math", for_github(tex).trim());
                self.block();
            }
            (Event::InlineMath(tex) | Event::DisplayMath(tex), _) => self.maths(&for_github(tex)),
            (Event::SoftBreak | Event::HardBreak, _) if self.in_heading => self.write(" "),
            (Event::SoftBreak, _) => self.end_line(),
            (Event::HardBreak, _) => self.write("\\\n"),
            (Event::Rule, _) => {
                self.block();
                self.write("***");
            }
            _ => {}
        }
    }

    fn start(&mut self, tag: &Tag) {
        if matches!(tag, Tag::Paragraph | Tag::Heading { .. } | Tag::BlockQuote(_) | Tag::List(_) | Tag::Table(_)) {
            self.block();
        }
        match tag {
            Tag::Heading { level, .. } => {
                self.in_heading = true;
                self.write(&format!("{} ", "#".repeat(*level as usize)));
            }
            Tag::BlockQuote(kind) => {
                let marker = match kind {
                    Some(BlockQuoteKind::Caution) => "> [!CAUTION]\n",
                    Some(BlockQuoteKind::Warning) => "> [!WARNING]\n",
                    _ => "> ",
                };
                self.open(marker, "> ".to_owned());
            }
            Tag::CodeBlock(kind) => {
                let info = if let CodeBlockKind::Fenced(info) = kind { &**info } else { "" };
                // GitHub would typeset a `math` block, which has not been vetted.
                let language = info
                    .split(|c: char| !c.is_ascii_alphanumeric())
                    .next()
                    .filter(|name| !name.eq_ignore_ascii_case("math"));
                self.code = Some((language.unwrap_or_default().to_owned(), String::new()));
            }
            Tag::List(first) => self.lists.push(*first),
            Tag::Item => {
                let number =
                    self.lists.last_mut().and_then(Option::as_mut).map(|next| std::mem::replace(next, *next + 1));
                let marker = number.map_or_else(|| "- ".to_owned(), |number| format!("{number}. "));
                self.open(&marker, " ".repeat(marker.len()));
            }
            Tag::Table(alignments) => self.table = Some(alignments.clone()),
            Tag::TableCell => self.write("| "),
            Tag::Emphasis => self.write("*"),
            Tag::Strong => self.write("**"),
            Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. } => {
                self.addresses.push(encoded(dest_url));
                // An exclamation mark before a link would make it an image.
                if self.text.ends_with('!') {
                    self.text.insert(self.text.len() - 1, '\\');
                }
                self.write(if matches!(tag, Tag::Link { .. }) { "[" } else { "![" });
            }
            _ => {}
        }
    }

    fn end(&mut self, tag: TagEnd) {
        match tag {
            TagEnd::Heading(_) => self.in_heading = false,
            TagEnd::BlockQuote(_) | TagEnd::Item => {
                self.end_line();
                self.margins.pop();
                self.is_fresh = false;
            }
            TagEnd::CodeBlock => {
                let (language, code) = self.code.take().unwrap_or_default();
                self.fenced(&language, &code);
            }
            TagEnd::List(_) => _ = self.lists.pop(),
            TagEnd::Table => self.table = None,
            TagEnd::TableHead => {
                let rule = self.table.iter().flatten().map(|alignment| match alignment {
                    Alignment::Center => "|:-:",
                    Alignment::Right => "|--:",
                    Alignment::Left | Alignment::None => "|---",
                });
                self.write(&format!("|\n{}|\n", rule.collect::<String>()));
            }
            TagEnd::TableRow => self.write("|\n"),
            TagEnd::TableCell => self.write(" "),
            TagEnd::Emphasis => self.write("*"),
            TagEnd::Strong => self.write("**"),
            TagEnd::Link | TagEnd::Image => {
                let address = self.addresses.pop().unwrap_or_default();
                self.write(&format!("]({address})"));
            }
            _ => {}
        }
    }
}

/// The author's formula, once it has been vetted.
fn for_github(tex: &str) -> String {
    tex::without_operator_names(tex).unwrap_or_default()
}

/// An `&` is written so that what follows it cannot turn into a character, such as the colon of a script link.
fn encoded(address: &str) -> String {
    utf8_percent_encode(address, UNSAFE).to_string().replace('&', "&amp;")
}

fn longest_run_of_backticks(text: &str) -> usize {
    text.split(|c| c != '`').map(str::len).max().unwrap_or(0)
}

fn escaped(text: &str) -> String {
    let character = |c: char| match c {
        '<' => "&lt;".to_owned(),
        '>' => "&gt;".to_owned(),
        '&' => "&amp;".to_owned(),
        '\\' | '`' | '*' | '_' | '[' | ']' | '$' | '|' | '~' | '#' => format!("\\{c}"),
        _ if c.is_control() => " ".to_owned(),
        _ => c.to_string(),
    };
    text.chars().map(character).collect()
}

/// At the start of a line, a sign or a number with its point would open a list or underline a heading.
fn escaped_at_start(text: &str) -> String {
    let (digits, rest) = text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
    let is_marker = rest.starts_with(if digits.is_empty() { &['-', '+', '='][..] } else { &['.', ')'] });
    format!("{digits}{}{}", if is_marker { "\\" } else { "" }, escaped(rest))
}
