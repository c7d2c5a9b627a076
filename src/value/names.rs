//! The spellings of a variable: `x1`, `x_1`, `x_{1}` and `x₁` are one, as are `a_1_2` and `a_{1,2}`.

use std::borrow::Cow;

fn plain_digit(c: char) -> char {
    if ('₀'..='₉').contains(&c) { char::from(b'0' + (c as u32 - '₀' as u32) as u8) } else { c }
}

/// The stem and indices of a name. A name without a numeric subscript is all stem.
pub fn split(name: &str) -> (&str, Vec<u64>) {
    let in_subscript = |c: char| plain_digit(c).is_ascii_digit() || "_{}, ".contains(c);
    let stem = name.trim_end_matches(in_subscript);
    let subscript: String = name[stem.len()..].chars().filter(|c| !"{} ".contains(*c)).map(plain_digit).collect();
    let index = |digits: &str| digits.parse::<u64>().ok().filter(|index| index.to_string() == digits);
    let indices = subscript.strip_prefix('_').unwrap_or(&subscript).split(['_', ',']).map(index).collect();
    match indices {
        Some(indices) if !stem.is_empty() && !stem.contains('{') => (stem, indices),
        _ => (name, Vec::new()),
    }
}

/// How `stem[indices]` is spelt: `x1`, or `a_1_2`.
pub fn indexed(stem: &str, indices: &[u64]) -> String {
    let (stem, mut all) = split(stem);
    all.extend(indices);
    match all[..] {
        [index] => format!("{stem}{index}"),
        _ => all.iter().fold(stem.to_owned(), |name, index| format!("{name}_{index}")),
    }
}

/// The one spelling that all those of a variable share.
pub fn canonical(name: &str) -> Cow<'_, str> {
    if name.bytes().all(|byte| byte.is_ascii_alphanumeric()) { name.into() } else { indexed(name, &[]).into() }
}

#[cfg(test)]
mod tests {
    use super::canonical;

    #[test]
    fn spellings_of_one_variable_agree() {
        assert_eq!(["x12", "x_12", "x_{12}", "x₁₂"].map(canonical), ["x12"; 4]);
        assert_eq!(["a_1_2", "a_{1,2}", "a_{1, 2}", "a1_2"].map(canonical), ["a_1_2"; 4]);
        for distinct in ["x_01", "x_i", "x_", "λ", "x_{i+1}", "x__1"] {
            assert_eq!(canonical(distinct), distinct);
        }
    }
}
