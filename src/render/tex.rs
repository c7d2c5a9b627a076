//! Vetting the author's TeX. What does not pass is shown as it was written, as code.

use std::sync::LazyLock;

use math_core::{LatexToMathML, MathDisplay};

use super::{mathml::is_contained, symbols};

/// The converter recurses, and this bounds its depth.
const MAX_LENGTH: usize = 4000;

const TEXT_COMMANDS: [&str; 6] = ["text", "textrm", "textit", "textbf", "textsf", "texttt"];
const ENVIRONMENTS: [&str; 10] =
    ["matrix", "pmatrix", "bmatrix", "Bmatrix", "vmatrix", "Vmatrix", "cases", "aligned", "gathered", "array"];

pub fn mathml(tex: &str, display: MathDisplay) -> Option<String> {
    static CONVERTER: LazyLock<LatexToMathML> = LazyLock::new(LatexToMathML::default);
    Some(CONVERTER.convert_with_local_state(tex, display).ok()?.mathml)
}

/// The author's formula as MathML, if it is well-formed mathematics.
pub fn vetted_mathml(tex: &str, display: MathDisplay) -> Option<String> {
    // To TeX, `^^5c` is a backslash.
    let is_plain = tex.len() <= MAX_LENGTH && !tex.contains("^^") && !tex.contains('`') && !tex.trim().is_empty();
    if !is_plain || without_operator_names(tex).is_none() {
        return None;
    }
    mathml(tex, display).filter(|mathml| is_contained(mathml))
}

/// The formula with each `\operatorname`, which GitHub refuses, spelt out. `None` if the name of one is more than
/// words, since the converter copies it into its output as it stands.
pub fn without_operator_names(tex: &str) -> Option<String> {
    let mut parts = tex.split(r"\operatorname");
    let mut plain = parts.next()?.to_owned();
    for part in parts {
        let (limits, part) = part.strip_prefix('*').map_or((r"\nolimits ", part), |rest| ("", rest));
        let (name, rest) = match part.trim_start().strip_prefix('{') {
            Some(group) => group.split_once('}')?,
            None => part.strip_prefix(' ')?.split_at_checked(1)?,
        };
        if !is_words(name) {
            return None;
        }
        plain += &format!(r"\mathop{{\mathrm{{{name}}}}}{limits}{rest}");
    }
    Some(plain)
}

/// Whether TeX holds only letters, Greek ones too, digits, spaces and plain punctuation.
fn is_words(tex: &str) -> bool {
    let is_plain = |text: &str| text.chars().all(|c| c.is_alphanumeric() || " -.,'*/()".contains(c));
    let is_plain_command = |text: &str| {
        let (name, rest) = text.split_at(text.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(text.len()));
        let rest = if symbols::is_greek(name) { Some(rest) } else { text.strip_prefix([',', ';', '!', ' ', '_']) };
        rest.is_some_and(is_plain)
    };
    let mut parts = tex.split('\\');
    parts.next().is_some_and(is_plain) && parts.all(is_plain_command)
}

/// The author's formula for LaTeX, if it is well-formed and every command in it is known to be harmless.
pub fn vetted_latex(tex: &str) -> Option<String> {
    vetted_mathml(tex, MathDisplay::Block)?;
    // These cannot stand inside other mathematics.
    let unnumbered =
        [("{align*}", "{aligned}"), ("{align}", "{aligned}"), ("{gather*}", "{gathered}"), ("{gather}", "{gathered}")];
    let tex = unnumbered.iter().fold(tex.to_owned(), |tex, (outer, inner)| tex.replace(outer, inner));
    let mut rest = tex.as_str();
    while let Some(at) = rest.find(['\\', '%', '#', '$']) {
        rest = after_command(rest[at..].strip_prefix('\\')?)?;
    }
    Some(tex.split_whitespace().collect::<Vec<_>>().join(" ") + if tex.ends_with(' ') { " " } else { "" })
}

/// What follows the command that the text starts with, after its backslash, if that command may pass.
fn after_command(text: &str) -> Option<&str> {
    let (name, rest) = text.split_at(text.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(text.len()));
    let argument = || rest.trim_start().strip_prefix('{')?.split_once('}');
    match name {
        "" => rest.strip_prefix(['\\', '{', '}', '|', ',', ';', ':', '!', ' ', '_', '%', '#', '$', '&']),
        "begin" | "end" => argument().filter(|(name, _)| ENVIRONMENTS.contains(name)).map(|(_, rest)| rest),
        _ if TEXT_COMMANDS.contains(&name) => argument()
            .filter(|(words, _)| !words.contains(['\\', '{', '%', '#', '$', '&', '_', '^']))
            .map(|(_, rest)| rest),
        _ => symbols::is_harmless(name).then_some(rest),
    }
}

/// Mathematics with a command for each character that is not ASCII. It serves inside `\text` too.
pub fn in_ascii(maths: &str) -> String {
    let character = |c: char| match (!c.is_ascii()).then(|| symbols::maths_for(c)) {
        None => c.to_string(),
        // Braces make a letter one argument, but would take the space from around an operator.
        Some(Some(maths)) if c.is_alphanumeric() => format!(r"{{\ensuremath{{{maths}}}}}"),
        Some(Some(maths)) => format!(r"\ensuremath{{{maths}}}"),
        Some(None) => format!(r"{{\text{{{c}}}}}"),
    };
    maths.chars().map(character).collect()
}

/// Text that LaTeX prints as it stands.
pub fn escaped(text: &str) -> String {
    let character = |c: char| match c {
        '\\' => r"\textbackslash{}".to_owned(),
        '^' => r"\textasciicircum{}".to_owned(),
        '~' => r"\textasciitilde{}".to_owned(),
        '{' | '}' | '$' | '&' | '#' | '_' | '%' => format!(r"\{c}"),
        // These would be read as an argument, or joined in a ligature.
        '[' | ']' | '<' | '>' | '*' => format!("{{{c}}}"),
        '\u{a0}' => "~".to_owned(),
        _ if c.is_whitespace() => " ".to_owned(),
        _ if c.is_control() => "?".to_owned(),
        _ if c.is_ascii() || c == '…' => c.to_string(),
        _ => symbols::maths_for(c).map_or_else(|| c.to_string(), |maths| format!(r"\ensuremath{{{maths}}}")),
    };
    text.chars().map(character).collect()
}
