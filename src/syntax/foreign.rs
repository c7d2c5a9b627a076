//! Text from other notations (LaTeX, a PDF, other systems): what to say of it, and how to write it here.

use super::build::{MAX_HEIGHT, too_deep};
use super::characters::{LATEX_SYMBOLS, is_foreign_break, is_invisible, plain_letters, plain_superscript};
use super::lexer::lex;
use super::token::{Gap, Kind, Token, span_of};
use super::{Code, Diagnostic, Edit, Fix, Span, brackets, excerpt, line_end_of};

/// Reports a statement's first foreign token, with one fix that translates them all.
pub fn refuse(text: &str, tokens: &[Token]) -> Result<(), Diagnostic> {
    let Some(index) = tokens.iter().position(|token| matches!(token.kind, Kind::Foreign | Kind::ForeignComment)) else {
        return Ok(());
    };
    let token = tokens[index];
    if token.text(text).contains(is_foreign_break) {
        return Err(foreign_breaks(text, Span::new(token.span().start, span_of(tokens).end)));
    }
    if token.kind == Kind::ForeignComment {
        return Err(comment_or_operator(text, &tokens[..index], token));
    }
    if tokens[0].kind == Kind::Import && token.text(text) == "." {
        let path = span_of(&tokens[1..]);
        let problem = Diagnostic::error(Code::Syntax, path, "a path is written in double quotes");
        return Err(problem.with_rewrite(path, format!("\"{}\"", path.of(text))));
    }
    let mut problem = describe(token.text(text), token.span());
    if token.text(text) == "." && index + 1 == tokens.len() {
        return Err(problem.with_fix("Remove it", token.span(), ""));
    }
    let edits = translate(text, tokens);
    let title = match edits.as_slice() {
        [] => return Err(problem),
        [edit] if edit.text.is_empty() => "Remove it".into(),
        [edit] => format!("Write `{}`", excerpt(&edit.text, 40)),
        _ => "Rewrite in plain notation".into(),
    };
    problem.fixes.push(Fix { title, edits });
    Err(problem)
}

/// Reports the first foreign break in `span`, with a fix for each reading of them all.
fn foreign_breaks(text: &str, span: Span) -> Diagnostic {
    let found = span.of(text).match_indices(is_foreign_break);
    let breaks: Vec<Span> = found.map(|(at, it)| Span::new(span.start + at, span.start + at + it.len())).collect();
    let code = breaks[0].of(text).chars().next().unwrap_or_default() as u32;
    let fix = |title: &str, plain: &str| Fix {
        title: title.into(),
        edits: breaks.iter().map(|&span| Edit { span, text: plain.into() }).collect(),
    };
    let problem = Diagnostic::error(Code::Ambiguous, breaks[0], format!("U+{code:04X} may be a line end or a space"));
    Diagnostic { fixes: vec![fix("Make it a line end", line_end_of(text)), fix("Make it a space", " ")], ..problem }
}

fn describe(written: &str, span: Span) -> Diagnostic {
    let error = |message: String| Diagnostic::error(Code::Syntax, span, message);
    let first = written.chars().next().unwrap_or_default();
    let shown = excerpt(written, 30);
    let problem = match first {
        '\\' | '$' => error(format!("`{shown}` is LaTeX, which is read only in comments")),
        '"' => error("this `\"` is never closed".into()),
        '~' => error("an approximate number is written like `~1.414` or `-~2.0`, with a decimal point".into()),
        _ if is_invisible(first) => error(format!("an invisible character, U+{:04X}, cuts this word", first as u32)),
        _ if first.is_control() => error(format!("the control character U+{:04X} cannot be read", first as u32)),
        _ if first.is_ascii() => error(format!("`{shown}` is not part of the language")),
        _ => error(format!("`{shown}` (U+{:04X}) is not part of the language", first as u32)),
    };
    let hint = match written {
        _ if first == '\'' && written.len() > 1 => "a name has no quotes, and a path has double ones".into(),
        "'" | "′" | "’" => "a derivative is `diff(f, x)`, and a name has no primes".into(),
        "!" => "write `factorial(n)`, or `not`".into(),
        "|" => "a comprehension is written `{f for f in L if …}`".into(),
        "." => "a decimal has digits after its point, and a product is written with `*`".into(),
        "..." | "…" | "⋯" | "\\dots" | "\\ldots" | "\\cdots" => {
            "write a range such as `x1..x5`, or a comprehension".into()
        }
        "√" | "\\sqrt" => "write `sqrt(2)`, or adjoin a root with `ring K = QQ[r] / <r^2 - 2>`".into(),
        _ => match plain(written).filter(|plain| !plain.is_empty()) {
            Some(plain) => format!("write `{}`", excerpt(&plain, 30)),
            None => return problem,
        },
    };
    problem.with_hint(hint)
}

/// How a foreign token is written here, if that does not depend on its neighbours.
fn plain(written: &str) -> Option<String> {
    let first = written.chars().next()?;
    let fixed = match written {
        "\\left" | "\\right" | "\\big" | "\\Big" | "\\bigl" | "\\bigr" | "\\!" | "\\\\" | "\\displaystyle" => "",
        "\\(" | "\\)" | "\\[" | "\\]" | "\\" => "",
        "\\," | "\\;" | "\\:" | "\\ " | "\\quad" | "\\qquad" => " ",
        "\\cdot" | "\\times" | "\\ast" | "•" => "*",
        "\\langle" | "‹" => "<",
        "\\rangle" | "›" => ">",
        "\\{" => "{",
        "\\}" => "}",
        "\\subset" | "⊂" => "<=",
        "\\supset" | "⊃" => ">=",
        ":=" | "≔" => "=",
        "⇒" | "⟹" => "=>",
        "&&" | "∧" => " and ",
        "||" | "∨" => " or ",
        "¬" => "not ",
        "&" => "∩",
        "½" => "(1/2)",
        "⅓" => "(1/3)",
        "⅔" => "(2/3)",
        "¼" => "(1/4)",
        "¾" => "(3/4)",
        _ if first == '$' || is_invisible(first) || first.is_control() => "",
        _ => return derived(first, written),
    };
    Some(fixed.into())
}

fn derived(first: char, written: &str) -> Option<String> {
    let rest = &written[first.len_utf8()..];
    match first {
        '\\' => LATEX_SYMBOLS.iter().find(|(name, _)| *name == rest).map(|(_, symbol)| symbol.to_string()),
        '"' | '“' | '”' | '„' | '‘' | '\'' if !rest.is_empty() => {
            Some(format!("\"{}\"", rest.trim_end().trim_end_matches(['“', '”', '’', '\'', '"'])))
        }
        '~' if !rest.is_empty() => {
            let sign = if rest.contains('-') && !rest.starts_with(|c: char| c.is_ascii_digit()) { "-" } else { "" };
            let number = rest.trim_start_matches([' ', '-']);
            let (digits, exponent) = number.split_at(number.find(['e', 'E']).unwrap_or(number.len()));
            Some(format!("{sign}~{digits}{}{exponent}", if digits.contains('.') { "" } else { ".0" }))
        }
        _ if plain_superscript(first).is_some() => {
            Some(format!("^({})", written.chars().filter_map(plain_superscript).collect::<String>()))
        }
        _ => plain_letters(first),
    }
}

/// Edits that rewrite every foreign token that has a translation.
fn translate(text: &str, tokens: &[Token]) -> Vec<Edit> {
    let mut edits = Vec::new();
    let mut edit = |span: Span, text: &str| edits.push(Edit { span, text: text.into() });
    let closers = closing_braces(tokens);
    let is = |index: usize, kind: Kind| tokens.get(index).is_some_and(|token| token.kind == kind);
    let group = |open: usize| closers.get(open).copied().flatten();
    for (index, token) in tokens.iter().enumerate().filter(|(_, token)| token.kind == Kind::Foreign) {
        match (token.text(text), group(index + 1)) {
            ("\\frac" | "\\dfrac" | "\\tfrac", Some(middle)) => {
                let Some(end) = group(middle + 1) else { continue };
                let is_number = |open: usize, close: usize| close == open + 2 && is(open + 1, Kind::Number);
                let brackets = |open, close| if is_number(open, close) { ("", "") } else { ("(", ")") };
                let (top, bottom) = (brackets(index + 1, middle), brackets(middle + 1, end));
                edit(span_of(&tokens[index..=index + 1]), &format!("({}", top.0));
                edit(span_of(&tokens[middle..=middle + 1]), &format!("{}/{}", top.1, bottom.0));
                edit(tokens[end].span(), &format!("{})", bottom.1));
            }
            ("\\mathbb", Some(end)) if end == index + 3 && is(index + 2, Kind::Word) => {
                edit(span_of(&tokens[index..=end]), &tokens[index + 2].text(text).repeat(2));
            }
            ("..." | "…" | "\\dots" | "\\ldots", _)
                if index > 0 && is(index - 1, Kind::Comma) && is(index + 1, Kind::Comma) =>
            {
                if index > 1
                    && is(index - 2, Kind::Word)
                    && is(index + 2, Kind::Word)
                    && !is(index.wrapping_sub(4), Kind::Word)
                {
                    edit(Span::new(tokens[index - 1].span().start, tokens[index + 2].span().start), "..");
                }
            }
            // Only a path stands in quotes, and SymPy's `order='lex'` is a name here.
            (written, _) if written.starts_with('\'') && written.len() > 1 && tokens[0].kind != Kind::Import => {
                edit(token.span(), written.trim_matches('\''));
            }
            (written, _) => plain(written).into_iter().for_each(|plain| edit(token.span(), &plain)),
        }
    }
    edits.sort_by_key(|edit| edit.span);
    edits
}

/// For each `{`, the index of its `}`.
fn closing_braces(tokens: &[Token]) -> Vec<Option<usize>> {
    let mut closers = vec![None; tokens.len()];
    let mut open = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        if token.kind == Kind::OpenCurly {
            open.push(index);
        } else if let Some(opener) = open.pop_if(|_| token.kind == Kind::CloseCurly) {
            closers[opener] = Some(index);
        }
    }
    closers
}

/// `//`, `--`, `%`, `/*` or a `#` with no space before it, and the rest of its line.
fn comment_or_operator(text: &str, before: &[Token], token: Token) -> Diagnostic {
    let (written, start) = (token.text(text), token.span().start);
    let length =
        if written.starts_with("/*") { 2 } else { written.len() - written.trim_start_matches(&written[..1]).len() };
    let span = Span::new(start, start + length);
    let mark = &written[..length.min(2)];
    if mark == "--" && length > MAX_HEIGHT {
        return too_deep(span);
    }
    let message = match mark {
        "#" | "##" => "a `#` starts a comment only after white space".into(),
        _ => format!("`{mark}` is neither a comment nor an operator"),
    };
    let problem = Diagnostic::error(Code::Syntax, span, message)
        .with_hint("a comment starts with `#`, at the start of a line or after a space");
    let problem = as_comment(problem, token, span);
    if token.starts_line() || !before.last().is_some_and(|last| last.kind.ends_operand()) {
        return if mark == "--" && !token.starts_line() { problem.with_rewrite(span, "- -") } else { problem };
    }
    match mark {
        "//" => problem.with_fix("Divide with `/`", span, "/"),
        "--" => problem.with_fix("Subtract a negative with `- -`", span, "- -"),
        "%" => remainder(text, before, token, span).unwrap_or(problem),
        _ => problem,
    }
}

/// The error for `a % n` or `f % I`, where the `%` is at `span`. `None` if it lacks an operand.
fn remainder(text: &str, before: &[Token], percent: Token, span: Span) -> Option<Diagnostic> {
    let rest = &percent.text(text)[1..];
    let (mut after, _) = lex(rest, 0);
    brackets::pair(&mut after);
    let left = operand_length(before.iter().rev(), Kind::closes, &[Kind::Caret, Kind::Times, Kind::Over]);
    let right = operand_length(after.iter(), Kind::opens, &[Kind::Caret]);
    if left == 0 || right == 0 {
        return None;
    }
    let (first, is_prose) = (after[0], right > 1 && after[..2].iter().all(|token| token.kind == Kind::Word));
    let (left, right) = (span_of(&before[before.len() - left..]), span_of(&after[..right]));
    let whole = Span::new(left.start, percent.span().start + 1 + right.end);
    let (left, right) = (left.of(text), right.of(rest));
    let calls = match first.kind {
        _ if is_prose => return None,
        Kind::Number => vec![format!("mod({left}, {right})")],
        Kind::OpenAngle | Kind::OpenSquare | Kind::Ideal => vec![format!("reduce({left}, {right})")],
        Kind::Word if right.starts_with(char::is_uppercase) || right.contains('(') => {
            vec![format!("reduce({left}, {right})")]
        }
        _ => vec![format!("reduce({left}, <{right}>)"), format!("mod({left}, {right})")],
    };
    let problem = Diagnostic::error(Code::Syntax, span, "`%` is neither a comment nor an operator")
        .with_hint("a remainder is `reduce(f, I)`, or for integers `mod(a, n)`; a comment starts with `#`");
    let problem = calls.into_iter().fold(problem, |problem, call| problem.with_rewrite(whole, call));
    Some(as_comment(problem, percent, span))
}

fn as_comment(problem: Diagnostic, token: Token, mark: Span) -> Diagnostic {
    problem.with_fix("Make it a comment", mark, if token.gap == Gap::None { " #" } else { "#" })
}

/// How many of `tokens` make one operand, whose parts `operators` may join.
fn operand_length<'t>(tokens: impl Iterator<Item = &'t Token>, enters: fn(Kind) -> bool, operators: &[Kind]) -> usize {
    let mut depth = 0;
    let inside = tokens.take_while(|token| {
        let kind = token.kind;
        if kind.opens() || kind.closes() {
            depth += if enters(kind) { 1 } else { -1 };
            return depth >= 0;
        }
        depth > 0 || kind.ends_operand() || operators.contains(&kind)
    });
    inside.count()
}
