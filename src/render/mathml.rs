//! Checking the MathML that is made from an author's TeX, before it goes into a page.
//!
//! The converter copies some of its input into its output as it stands. So the output is parsed, and passes only if it
//! is one well-formed `math` element made of what the converter itself would write. Such an element ends where it
//! should, and can neither hide nor cover anything else on the page.

use roxmltree::{Document, Node};

/// The elements that hold other elements.
const LAYOUT: &str = "math mrow mfrac msqrt mroot msub msup msubsup munder mover munderover mmultiscripts mprescripts \
    mtable mtr mtd mspace mpadded mphantom menclose";
/// The elements that hold text.
const TOKENS: &str = "mi mn mo mtext";
/// The HTML elements that style the text of an `mtext`.
const TEXT_STYLES: &str = "b i em code span u s";
const ATTRIBUTES: &str = "display displaystyle scriptlevel mathvariant form fence separator stretchy symmetric largeop \
    movablelimits accent accentunder lspace rspace minsize maxsize width height linethickness notation class id";
/// What a `style` may set, by the start of its name. None of these takes an element out of the flow of the page.
const PROPERTIES: &str = "color font- text-align justify-items math- padding border width margin-left";

fn is_among(words: &str, word: &str) -> bool {
    words.split_whitespace().any(|known| known == word)
}

pub fn is_contained(mathml: &str) -> bool {
    Document::parse(mathml).is_ok_and(|document| document.root().descendants().skip(1).all(is_plain))
}

fn is_plain(node: Node) -> bool {
    if !node.is_element() {
        return node.is_text();
    }
    let name = node.tag_name().name();
    let fits = match node.parent_element().map(|parent| parent.tag_name().name()) {
        None => name == "math",
        Some(parent) if is_among(LAYOUT, parent) => is_among(LAYOUT, name) || is_among(TOKENS, name),
        // HTML does not close an element that is written as `<b/>`.
        Some(parent) => {
            (parent == "mtext" || is_among(TEXT_STYLES, parent)) && is_among(TEXT_STYLES, name) && node.has_children()
        }
    };
    let is_known = |setting: &str| PROPERTIES.split_whitespace().any(|known| setting.starts_with(known));
    let is_layout =
        |style: &str| style.split(';').map(str::trim).all(|setting| setting.is_empty() || is_known(setting));
    fits && node.attributes().all(|attribute| match attribute.name() {
        "style" => is_layout(attribute.value()),
        name => is_among(ATTRIBUTES, name),
    })
}
