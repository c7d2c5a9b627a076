//! Classes of characters, and the plain spelling of typeset ones.

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺ⁿⁱᵏᵈᵐ";
const PLAIN_SUPERSCRIPTS: &str = "0123456789-+nikdm";

pub fn is_line_end(c: char) -> bool {
    matches!(c, '\n' | '\r')
}

/// A break that word processors and PDF readers write, and that editors show as a space or not at all.
pub fn is_foreign_break(c: char) -> bool {
    matches!(c, '\u{B}' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// Zero-width spaces and joiners, direction marks, the soft hyphen and the byte-order mark.
pub fn is_invisible(c: char) -> bool {
    matches!(c, '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{2060}'..='\u{2064}' | '\u{FEFF}')
}

pub fn is_subscript(c: char) -> bool {
    matches!(c, '₀'..='₉')
}

/// Whether a word can start with it.
pub fn is_letter(c: char) -> bool {
    if c.is_ascii() { c.is_ascii_alphabetic() || c == '_' } else { unicode_ident::is_xid_start(c) && !is_typeset(c) }
}

pub fn is_word_part(c: char) -> bool {
    if c.is_ascii() {
        c.is_ascii_alphanumeric() || c == '_'
    } else {
        unicode_ident::is_xid_continue(c) && !is_typeset(c)
    }
}

/// Characters that Unicode allows in a name, but that in mathematics stand for something else.
fn is_typeset(c: char) -> bool {
    matches!(c, '·' | 'ˆ') || is_invisible(c) || plain_superscript(c).is_some() || plain_letters(c).is_some()
}

pub fn plain_superscript(c: char) -> Option<char> {
    if c.is_ascii() {
        return None;
    }
    SUPERSCRIPTS.chars().zip(PLAIN_SUPERSCRIPTS.chars()).find(|&(raised, _)| raised == c).map(|(_, plain)| plain)
}

/// What a ligature, a mathematical italic letter or a full-width character stands for.
pub fn plain_letters(c: char) -> Option<String> {
    let shifted = |first: char, plain: char| char::from_u32(c as u32 - first as u32 + plain as u32).map(String::from);
    match c {
        'ﬀ'..='ﬆ' => Some(["ff", "fi", "fl", "ffi", "ffl", "st", "st"][c as usize - 'ﬀ' as usize].into()),
        'ℎ' => Some("h".into()),
        '𝐴'..='𝑍' => shifted('𝐴', 'A'),
        '𝑎'..='𝑧' => shifted('𝑎', 'a'),
        '𝛼'..='𝜔' => shifted('𝛼', 'α'),
        '！'..='～' => shifted('！', '!'),
        _ => None,
    }
}

/// LaTeX's names for the characters that a document can use.
pub const LATEX_SYMBOLS: [(&str, &str); 51] = [
    ("alpha", "α"),
    ("beta", "β"),
    ("gamma", "γ"),
    ("delta", "δ"),
    ("epsilon", "ε"),
    ("varepsilon", "ε"),
    ("zeta", "ζ"),
    ("eta", "η"),
    ("theta", "θ"),
    ("iota", "ι"),
    ("kappa", "κ"),
    ("lambda", "λ"),
    ("mu", "μ"),
    ("nu", "ν"),
    ("xi", "ξ"),
    ("pi", "π"),
    ("rho", "ρ"),
    ("sigma", "σ"),
    ("tau", "τ"),
    ("upsilon", "υ"),
    ("phi", "φ"),
    ("varphi", "φ"),
    ("chi", "χ"),
    ("psi", "ψ"),
    ("omega", "ω"),
    ("Gamma", "Γ"),
    ("Delta", "Δ"),
    ("Theta", "Θ"),
    ("Lambda", "Λ"),
    ("Sigma", "Σ"),
    ("Phi", "Φ"),
    ("Psi", "Ψ"),
    ("Omega", "Ω"),
    ("QQ", "ℚ"),
    ("langle", "⟨"),
    ("rangle", "⟩"),
    ("cdot", "·"),
    ("times", "×"),
    ("cap", "∩"),
    ("cup", "∪"),
    ("infty", "∞"),
    ("in", "∈"),
    ("notin", "∉"),
    ("subseteq", "⊆"),
    ("supseteq", "⊇"),
    ("ne", "≠"),
    ("neq", "≠"),
    ("le", "≤"),
    ("leq", "≤"),
    ("ge", "≥"),
    ("geq", "≥"),
];
