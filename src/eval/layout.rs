//! Breaking a value's one line of text into lines that still read as that value.

/// Lines longer than this are broken where they can be.
const WIDTH: usize = 100;

/// The text of a value, cut after each outermost comma and around the brackets that hold them. One piece if there are none.
pub fn pieces(value: &str) -> Vec<&str> {
    let name = value.find(|c: char| !c.is_ascii_lowercase() && c != '_').unwrap_or(0);
    let rest = &value[name..];
    let two = (name > 0 && rest.starts_with("([") && rest.ends_with("])")).then(|| cut(value, name + 2, 2)).flatten();
    let one = || rest.starts_with(['[', '{', '<', '(']).then(|| cut(value, name + 1, 1)).flatten();
    two.or_else(one).unwrap_or_else(|| vec![value])
}

/// The pieces, if the first `opening` and the last `closing` bytes enclose all the rest, and that has a comma.
fn cut(value: &str, opening: usize, closing: usize) -> Option<Vec<&str>> {
    let inner = value.get(opening..value.len() - closing)?;
    let (mut pieces, mut start, mut depth) = (vec![&value[..opening]], 0, 0);
    for (offset, byte) in inner.bytes().enumerate() {
        depth += i32::from(b"([{<".contains(&byte)) - i32::from(b")]}>".contains(&byte));
        if depth < 0 {
            return None;
        }
        if byte == b',' && depth == 0 {
            pieces.push(inner[start..=offset].trim());
            start = offset + 1;
        }
    }
    if start == 0 {
        return None;
    }
    pieces.extend([inner[start..].trim(), &value[value.len() - closing..]].into_iter().filter(|it| !it.is_empty()));
    Some(pieces)
}

/// The lines of a value, not yet indented. A matrix has a row to a line, and so has a value that `is_table`.
pub fn lines(value: &str, is_table: bool) -> Vec<String> {
    let by_rows = is_table || value.contains("matrix([[") && value.contains("], [");
    if value.len() <= WIDTH && !by_rows {
        return vec![value.to_owned()];
    }
    let [opening, entries @ .., closing] = &pieces(value)[..] else { return filled(terms(value)) };
    let mut broken = vec![(*opening).to_owned()];
    if by_rows || entries.iter().any(|entry| entry.len() > WIDTH) {
        for entry in entries {
            let (bare, comma) = entry.split_at(entry.trim_end_matches(',').len());
            broken.extend(lines(bare, false));
            broken.last_mut().into_iter().for_each(|last| last.push_str(comma));
        }
    } else {
        broken.extend(filled(entries.iter().map(|entry| format!("{entry} "))));
    }
    broken.push((*closing).to_owned());
    broken
}

/// The text cut after each sign, comma and `*` between brackets. A line that ends in one of these goes on. What a
/// pair of brackets holds stays together if it fits on a line.
fn terms(value: &str) -> impl Iterator<Item = String> {
    let outermost = cut_at_joints(value, 0).into_iter();
    let parts = outermost.flat_map(|part| if part.len() > WIDTH { cut_at_joints(part, i32::MAX) } else { vec![part] });
    parts.map(str::to_owned)
}

/// The text cut at the joints that lie within at most `deepest` round brackets.
fn cut_at_joints(text: &str, deepest: i32) -> Vec<&str> {
    let (mut parts, mut start, mut depth) = (Vec::new(), 0, 0);
    for (offset, character) in text.char_indices() {
        depth += i32::from(character == '(') - i32::from(character == ')');
        let end = offset + character.len_utf8();
        let is_joint = [" + ", " - ", ", ", ")*"].iter().any(|joint| text[..end].ends_with(joint));
        if end == text.len() || is_joint && depth <= deepest {
            parts.push(&text[start..end]);
            start = end;
        }
    }
    parts
}

/// As many of the parts on each line as fit.
fn filled(parts: impl Iterator<Item = String>) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for part in parts {
        match lines.last_mut() {
            Some(line) if line.len() + part.len() <= WIDTH => line.push_str(&part),
            _ => lines.push(part),
        }
    }
    for line in &mut lines {
        line.truncate(line.trim_end().len());
        // The formatter sets an operator that ends a line apart.
        if line.ends_with('*') {
            line.insert(line.len() - 1, ' ');
        }
    }
    lines
}
