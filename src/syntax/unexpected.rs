//! Words for what the grammar did not expect, with a fix where the intent is plain.

use super::token::{Kind, Token, starts_with_statement_keyword};
use super::{Code, Diagnostic, Span, excerpt};

/// The statement stops too early. `expected` holds the grammar's names for the tokens that could go on.
pub fn end(text: &str, tokens: &[Token], expected: &[String]) -> Diagnostic {
    let last = tokens[tokens.len() - 1];
    let wanted = describe(expected).unwrap_or_else(|| "more".into());
    let message = format!("expected {wanted} after `{}`", excerpt(last.text(text), 30));
    let problem = Diagnostic::error(Code::Syntax, last.span(), message);
    match last.kind {
        Kind::CloseAngle | Kind::Greater if tokens.iter().any(|token| token.kind == Kind::Less) => {
            problem.with_hint("a `<` after an operand compares: multiply an ideal with `*`, as in `f * <x, y>`")
        }
        _ => with_usage(problem, tokens[0].kind),
    }
}

/// `tokens[index]` cannot stand where it does.
pub fn token(text: &str, tokens: &[Token], index: usize, expected: &[String]) -> Diagnostic {
    let site = Site { text, tokens, index, expected };
    let found = tokens[index];
    site.familiar_mistake().unwrap_or_else(|| {
        let written = excerpt(found.text(text), 30);
        let problem = site.error(match describe(expected) {
            Some(wanted) => format!("expected {wanted}, found `{written}`"),
            None => format!("`{written}` cannot stand here"),
        });
        if index <= 2 || tokens[0].kind == Kind::Ring { with_usage(problem, tokens[0].kind) } else { problem }
    })
}

/// The index of the `=` of `f(a, b) = …`, a function's definition that lacks its `let`.
pub fn parameters_end(tokens: &[Token]) -> Option<usize> {
    let equals = tokens.iter().position(|token| token.kind == Kind::Equals)?;
    let [name, open, parameters @ .., close] = &tokens[..equals] else { return None };
    let is_head = (name.kind, open.kind, close.kind) == (Kind::Word, Kind::OpenRound, Kind::CloseRound);
    (is_head && parameters.iter().all(|token| matches!(token.kind, Kind::Word | Kind::Comma))).then_some(equals)
}

fn with_usage(problem: Diagnostic, keyword: Kind) -> Diagnostic {
    let example = match keyword {
        Kind::Ring => "ring R = QQ[x, y] order lex",
        Kind::Use => "use R",
        Kind::Poly => "poly f = x^2 + y",
        Kind::Ideal => "ideal I = <x^2, x*y>",
        Kind::Let => "let n = 3",
        Kind::Import => "import \"other.ideal\"",
        _ => return problem,
    };
    problem.with_hint(format!("this statement is written like `{example}`"))
}

/// What could come next, if that can be said briefly. Operators, which can nearly always, go unsaid.
fn describe(expected: &[String]) -> Option<String> {
    let has = |name: &str| expected.iter().any(|terminal| terminal.trim_matches('"') == name);
    if has("NUMBER") {
        return Some("an expression".into());
    }
    let named = [("WORD", "a name"), ("STRING", "a path in double quotes"), ("⟩", "`>`")];
    let named = named.into_iter().filter(|(terminal, _)| has(terminal)).map(|(_, words)| words.to_string());
    let operators: &[&str] = if has("==") { &[] } else { &["=", "in", "["] };
    let marks = operators.iter().chain(&["then", "else", "order", ",", ")", "]", "}"]);
    let options: Vec<String> = named.chain(marks.filter(|mark| has(mark)).map(|mark| format!("`{mark}`"))).collect();
    (!options.is_empty()).then(|| options.join(" or "))
}

struct Site<'t> {
    text: &'t str,
    tokens: &'t [Token],
    index: usize,
    expected: &'t [String],
}

impl Site<'_> {
    fn error(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(Code::Syntax, self.tokens[self.index].span(), message)
    }

    fn expects(&self, terminal: &str) -> bool {
        self.expected.iter().any(|name| name.trim_matches('"') == terminal)
    }

    fn familiar_mistake(&self) -> Option<Diagnostic> {
        let (first, found) = (self.tokens[0], self.tokens[self.index]);
        let Some(previous) = self.index.checked_sub(1).map(|before| self.tokens[before]) else {
            return (found.kind == Kind::Arrow).then(|| self.error("this `=>` has no query before it"));
        };
        let between = Span::new(previous.span().end, found.span().start);
        let after_operand = previous.kind.ends_operand();
        let is_complete = after_operand && describe(self.expected).is_none();
        Some(match found.kind {
            Kind::Equals if after_operand && first.kind != Kind::Ring => self.equals_sign(),
            Kind::Equal if self.expects("=") && self.index == 2 => {
                self.error("a definition has a single `=`").with_rewrite(found.span(), "=")
            }
            Kind::Arrow if is_complete => self.misplaced_result(),
            Kind::Greater if previous.kind == Kind::Less => {
                self.error("`<>` is not an operator").with_rewrite(previous.span().to(found.span()), "!=")
            }
            Kind::CloseRound if self.expects(";") || previous.kind == Kind::Semicolon => self
                .error("local names need an expression after them, which is the value of the brackets")
                .with_hint("they are written `(let a = x + y; let b = a^2; b - a)`"),
            Kind::OpenRound if self.index > 2 && self.tokens[self.index - 2].kind == Kind::Let => {
                self.error("a function cannot be local to brackets").with_hint("define it in a statement of its own")
            }
            Kind::Let if previous.kind == Kind::OpenRound => {
                self.error("local names need brackets of their own").with_hint("write `f((let a = x + y; a^2))`")
            }
            Kind::Infinity => super::build::stray_infinity(found.span()),
            Kind::Semicolon => self.error("a `;` cannot stand inside brackets").with_rewrite(found.span(), ","),
            Kind::OpenRound if self.index == 2 && matches!(first.kind, Kind::Poly | Kind::Ideal) => self
                .error(format!("a `{}` definition takes no parameters", first.text(self.text)))
                .with_hint("`let` defines a function")
                .with_rewrite(first.span(), "let"),
            Kind::Comma if is_complete => self
                .error("a `,` cannot stand outside brackets")
                .with_hint("write a list as `[a, b]` and an ideal as `<f, g>`; a decimal has a point, as in `0.5`"),
            Kind::Word if after_operand && self.expects(",") => {
                self.error("a comma is missing before this name").with_fix("Insert `,`", Span::at(between.start), ",")
            }
            Kind::Word if first.kind == Kind::Ring && self.expects("order") => self
                .error("the keyword `order` is missing")
                .with_fix("Insert `order`", Span::at(found.span().start), "order "),
            _ if after_operand && self.index > 1 && starts_with_statement_keyword(&self.tokens[self.index..]) => self
                .error(format!("`{}` begins a new statement", found.text(self.text)))
                .with_fix("Insert `;`", Span::at(between.start), ";"),
            kind if kind.is_keyword() && self.expects("WORD") && !self.expects("NUMBER") => {
                self.error(format!("`{}` is a keyword, and cannot be a name", found.text(self.text)))
            }
            Kind::If | Kind::Not if self.expects("NUMBER") => self
                .error(format!("`{}` binds too loosely to stand here", found.text(self.text)))
                .with_hint("put it in brackets"),
            _ => return None,
        })
    }

    fn equals_sign(&self) -> Diagnostic {
        let (first, equals) = (self.tokens[0], self.tokens[self.index].span());
        let problem = self.error("a single `=` only defines a name");
        let problem = if self.index == 1 && first.kind == Kind::Word || parameters_end(self.tokens) == Some(self.index)
        {
            let is_ideal = self.index == 1 && self.tokens.get(2).is_some_and(|value| value.kind == Kind::OpenAngle);
            let keyword = if is_ideal { "ideal" } else { "let" };
            problem.with_hint("a definition begins with `let`, `poly`, `ideal` or `ring`; `==` compares").with_fix(
                format!("Define it with `{keyword}`"),
                Span::at(first.span().start),
                format!("{keyword} "),
            )
        } else {
            problem.with_hint("`==` compares, and `=>` records a result")
        };
        let problem = problem.with_fix("Compare with `==`", equals, "==");
        if self.expects("=>") { problem.with_fix("Record with `=>`", equals, "=>") } else { problem }
    }

    fn misplaced_result(&self) -> Diagnostic {
        if starts_with_statement_keyword(self.tokens) {
            self.error("only a query has a recorded result").with_hint("write the query on a line of its own")
        } else {
            self.error("a query has one recorded result")
        }
    }
}
