//! One HTML page that needs nothing else: MathML, inline SVG, no script and no request.

use math_core::MathDisplay;
use pulldown_cmark::{Event, Tag, TagEnd};

use super::{Item, Page, pieces, tex};
use crate::picture::escaped;

const STYLE: &str = include_str!("page.css");
/// Browsers break no line inside `<math>`, so a formula is several, each of about this much TeX.
const PART: usize = 24;

impl Page {
    pub fn html(&self) -> String {
        format!(
            "<!DOCTYPE html>\n<html>\n<head>\n<meta charset=\"utf-8\">\n\
             <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
             <title>{}</title>\n<style>\n{STYLE}</style>\n</head>\n<body>\n<main>\n{}</main>\n</body>\n</html>\n",
            escaped(&self.title),
            self.html_content()
        )
    }

    /// An element for another's page, whose styles reach nothing outside it. It takes that page's colours and font.
    pub fn html_fragment(&self) -> String {
        let style = STYLE.replace(":root", ":scope").replace("color-scheme: light dark;", "");
        format!("<div><style>@scope {{\n{style}}}</style>\n{}</div>\n", self.html_content())
    }

    /// The elements alone, for a page that has `page.css` already.
    pub fn html_content(&self) -> String {
        written(&self.items)
    }
}

fn written(items: &[Item]) -> String {
    let mut html = String::new();
    pulldown_cmark::html::push_html(&mut html, items.iter().map(event));
    html
}

fn event(item: &Item) -> Event<'_> {
    let raw = |html: String| Event::InlineHtml(html.into());
    let maths = |tex: &str, display| tex::vetted_mathml(tex, display).map(raw);
    match item {
        Item::Prose(Event::InlineMath(tex)) => {
            maths(tex, MathDisplay::Inline).unwrap_or_else(|| Event::Code(format!("${tex}$").into()))
        }
        Item::Prose(Event::DisplayMath(tex)) => {
            maths(tex, MathDisplay::Block).unwrap_or_else(|| Event::Code(format!("$${tex}$$").into()))
        }
        // An image would be a request.
        Item::Prose(Event::Start(Tag::Image { link_type, dest_url, title, id })) => {
            let (link_type, dest_url, title, id) = (*link_type, dest_url.clone(), title.clone(), id.clone());
            Event::Start(Tag::Link { link_type, dest_url, title, id })
        }
        Item::Prose(Event::End(TagEnd::Image)) => Event::End(TagEnd::Link),
        Item::Prose(event) => event.clone(),
        Item::Formula(tex) => raw(breakable(tex, "")),
        Item::Statement { tex, source, line, remark } => {
            let remark = if remark.is_empty() { String::new() } else { format!("<aside>{}</aside>", written(remark)) };
            let place = line.map(|line| format!(" data-line=\"{line}\"")).unwrap_or_default();
            let (source, formula) = (escaped(source), breakable(tex, r"\displaystyle "));
            raw(format!("<div class=\"statement\"{place}><div title=\"{source}\">{formula}</div>{remark}</div>\n"))
        }
        Item::Picture(picture) => raw(format!("<figure>{}</figure>\n", picture.svg())),
    }
}

fn breakable(tex: &str, style: &str) -> String {
    let parts = pieces::parts(tex, PART);
    let part = |(index, part): (usize, &String)| {
        // An operator keeps its spacing only if something follows it.
        let tex = format!("{style}{part}{}", if index + 1 < parts.len() { "{}" } else { "" });
        tex::mathml(&tex, MathDisplay::Inline).unwrap_or_else(|| format!("<code>{}</code>", escaped(part)))
    };
    parts.iter().enumerate().map(part).collect()
}
