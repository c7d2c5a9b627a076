//! A LaTeX article that any of the usual engines compiles, with standard packages alone.

use std::collections::BTreeSet;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use pulldown_cmark::{Alignment, BlockQuoteKind, Event, Tag, TagEnd};

use super::tex::{escaped, in_ascii, vetted_latex};
use super::{Item, Page, pieces, tikz};

const PREAMBLE: &str = include_str!("preamble.tex");
/// LaTeX nests lists no deeper.
const MAX_DEPTH: usize = 4;
const UNSAFE: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b':')
    .remove(b'/')
    .remove(b'.')
    .remove(b'-')
    .remove(b'_')
    .remove(b'?')
    .remove(b'=')
    .remove(b'&')
    .remove(b'#')
    .remove(b'@')
    .remove(b'+')
    .remove(b'%');

impl Page {
    pub fn latex(&self) -> String {
        let body = written(&self.items);
        let foreign: BTreeSet<char> = body.chars().filter(|c| !c.is_ascii()).collect();
        let fallbacks: String =
            foreign.iter().map(|&c| format!("\\fallback{{{c}}}{{{:04X}}}\n", u32::from(c))).collect();
        format!("{PREAMBLE}{fallbacks}\\begin{{document}}\n{}\n\\end{{document}}\n", body.trim())
    }
}

fn written(items: &[Item]) -> String {
    let mut writer = Writer::default();
    for (index, item) in items.iter().enumerate() {
        let latex = writer.item(item, &items[index + 1..]);
        writer.text += &latex;
    }
    writer.text
}

#[derive(Default)]
struct Writer {
    text: String,
    /// What ends each open element.
    ends: Vec<(TagEnd, String)>,
    /// For each open list, the number of its next item if it has numbers.
    lists: Vec<Option<u64>>,
    is_row_start: bool,
}

impl Writer {
    fn count_open(&self, is_counted: impl Fn(&TagEnd) -> bool) -> usize {
        self.ends.iter().filter(|(tag, _)| is_counted(tag)).count()
    }

    fn item(&mut self, item: &Item, following: &[Item]) -> String {
        match item {
            Item::Prose(Event::Start(tag)) => {
                let (start, end) = self.element(tag, following);
                self.ends.push((tag.to_end(), end));
                start
            }
            Item::Prose(Event::End(tag)) => {
                if matches!(tag, TagEnd::List(_)) {
                    self.lists.pop();
                }
                self.ends.pop().map(|(_, end)| end).unwrap_or_default()
            }
            Item::Prose(event) => self.content(event),
            Item::Formula(tex) => format!("${}$", maths(tex)),
            Item::Statement { tex, remark, .. } => {
                let remark = if remark.is_empty() { String::new() } else { format!(r"\remark{{{}}}", written(remark)) };
                format!("\\statement{{{}}}{{{remark}}}\n", maths(tex))
            }
            Item::Picture(picture) => format!("\n{{\\centering\n{}\\par}}\n", tikz::drawing(picture)),
        }
    }

    fn content(&self, event: &Event) -> String {
        let code = |code: &str| format!(r"\texttt{{{}}}", escaped(code));
        let is_confined = || {
            self.count_open(|tag| {
                !matches!(tag, TagEnd::Paragraph | TagEnd::Item | TagEnd::List(_) | TagEnd::BlockQuote(_))
            }) > 0
        };
        match event {
            Event::Text(text) if matches!(self.ends.last(), Some((TagEnd::CodeBlock, _))) => {
                let line = |line: &str| {
                    escaped(line.trim_end_matches(['\n', '\r'])).replace(' ', r"\ ")
                        + if line.ends_with('\n') { "\\par\n" } else { "" }
                };
                text.split_inclusive('\n').map(|text| format!(r"\mbox{{}}{}", line(text))).collect()
            }
            Event::Text(text) => escaped(text),
            Event::Code(text) => code(text),
            Event::InlineMath(tex) | Event::DisplayMath(tex) => match vetted_latex(tex) {
                None => code(&format!("${tex}$")),
                Some(tex) if matches!(event, Event::DisplayMath(_)) && !is_confined() => {
                    format!(r"\[{}\]", in_ascii(&tex))
                }
                Some(tex) => format!("${}$", in_ascii(&tex)),
            },
            Event::SoftBreak => "\n".to_owned(),
            Event::HardBreak => "\\leavevmode\\newline\n".to_owned(),
            Event::Rule => "\n\\noindent\\rule{\\linewidth}{0.4pt}\n\n".to_owned(),
            _ => String::new(),
        }
    }

    /// What starts an element, and what will end it.
    fn element(&mut self, tag: &Tag, following: &[Item]) -> (String, String) {
        let pair = |start: &str, end: &str| (start.to_owned(), end.to_owned());
        let depth = self.count_open(|tag| matches!(tag, TagEnd::List(_) | TagEnd::BlockQuote(_)));
        if let Tag::List(first) = tag {
            self.lists.push(*first);
        }
        match tag {
            Tag::Paragraph => pair("\n", "\n\n"),
            Tag::Heading { level, .. } => {
                pair(&format!("\n\\{}section*{{", "sub".repeat((*level as usize - 1).min(2))), "}\n")
            }
            Tag::BlockQuote(_) | Tag::List(_) if depth >= MAX_DEPTH => pair("\n\n", "\n\n"),
            Tag::BlockQuote(kind) => {
                let style = match kind {
                    Some(BlockQuoteKind::Note) => r"\small\raggedright",
                    Some(BlockQuoteKind::Caution) => r"\small\raggedright\color{red!70!black}",
                    Some(BlockQuoteKind::Warning) => r"\small\raggedright\color{orange!70!black}",
                    _ => "",
                };
                pair(&format!("\\begin{{aside}}{style}\n"), "\\end{aside}\n")
            }
            Tag::List(_) => pair("\n\\begin{itemize}\n", "\\end{itemize}\n"),
            Tag::Item => {
                let number =
                    self.lists.last_mut().and_then(Option::as_mut).map(|next| std::mem::replace(next, *next + 1));
                let label = number.map_or_else(|| r"\textbullet".to_owned(), |number| format!("{number}."));
                pair(&if depth > MAX_DEPTH { format!("\\par{{{label}}} ") } else { format!(r"\item[{label}] ") }, "\n")
            }
            Tag::CodeBlock(_) => {
                pair("\\par\\medskip{\\small\\ttfamily\\raggedright\\parskip=0pt\\leftskip=1.5em\n", "\\par}\n")
            }
            Tag::Table(alignments) => {
                pair(&format!("\\begin{{longtable}}{{{}}}\n", columns(alignments, following)), "\\end{longtable}\n")
            }
            Tag::TableHead | Tag::TableRow => {
                self.is_row_start = true;
                pair(
                    "",
                    if *tag == Tag::TableHead { " \\tabularnewline\\hline\\endhead\n" } else { " \\tabularnewline\n" },
                )
            }
            Tag::TableCell => pair(if std::mem::take(&mut self.is_row_start) { "" } else { " & " }, ""),
            Tag::Emphasis => pair(r"\emph{", "}"),
            Tag::Strong => pair(r"\textbf{", "}"),
            Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }
                if dest_url.starts_with("http") || dest_url.starts_with("mailto:") =>
            {
                let address = utf8_percent_encode(dest_url, UNSAFE).to_string();
                pair(
                    &format!(r"\href{{{}}}{{", address.replace('%', r"\%").replace('#', r"\#").replace('&', r"\&")),
                    "}",
                )
            }
            _ => pair("", ""),
        }
    }
}

/// Our own TeX, on lines of a moderate length.
fn maths(tex: &str) -> String {
    let pieces: Vec<&str> = tex.split(pieces::BREAK).collect();
    let lines: Vec<String> = pieces.chunks(4).map(|line| line.join(pieces::BREAK)).collect();
    in_ascii(&lines.join(&format!("{}\n  ", pieces::BREAK)))
}

/// Columns that wrap, each with a share of the line that goes by its longest cell among the `items` of the table.
fn columns(alignments: &[Alignment], items: &[Item]) -> String {
    let (mut widths, mut cells, mut width) = (vec![8; alignments.len()], 0, 0);
    for item in items.iter().take_while(|item| !matches!(item, Item::Prose(Event::End(TagEnd::Table)))) {
        match item {
            Item::Formula(tex) => width += pieces::without_breaks(tex).len() / 2,
            Item::Prose(Event::Text(text) | Event::Code(text) | Event::InlineMath(text)) => width += text.len(),
            Item::Prose(Event::End(TagEnd::TableCell)) => {
                let longest = &mut widths[cells % alignments.len()];
                (*longest, cells, width) = (width.min(60).max(*longest), cells + 1, 0);
            }
            _ => {}
        }
    }
    let total = widths.iter().map(|width| width + 4).sum::<usize>().max(90);
    let column = |(alignment, width): (&Alignment, &usize)| {
        let flush = match alignment {
            Alignment::Center => "centering",
            Alignment::Right => "raggedleft",
            Alignment::Left | Alignment::None => "raggedright",
        };
        format!(r">{{\{flush}}}p{{\dimexpr {:.3}\linewidth-2\tabcolsep}}", (width + 4) as f64 / total as f64)
    };
    alignments.iter().zip(&widths).map(column).collect()
}
