use super::tree::{Clause, Expr, ExprKind, Joint, Pattern, Sign, StatementKind};
use super::{Code, LineIndex, apply_edits, parse};

/// A tree with every operator's operands in brackets.
fn show(expr: &Expr) -> String {
    let all = |items: &[Expr], between: &str| items.iter().map(show).collect::<Vec<_>>().join(between);
    match &expr.kind {
        ExprKind::Number(digits) => digits.to_string(),
        ExprKind::Approximate(digits) => format!("~{digits}"),
        ExprKind::Bool(value) => value.to_string(),
        ExprKind::Name(name) => name.text.to_string(),
        ExprKind::Group(inner) => show(inner),
        ExprKind::Tuple(items) => format!("Tuple[{}]", all(items, ", ")),
        ExprKind::Collection(bracket, items) => format!("{bracket:?}[{}]", all(items, ", ")),
        ExprKind::Comprehension(bracket, item, clauses) => {
            let clause = |clause: &Clause| match clause {
                Clause::For(pattern, source) => format!(" for {} in {}", show_pattern(pattern), show(source)),
                Clause::If(test) => format!(" if {}", show(test)),
            };
            format!("{bracket:?}[{}{}]", show(item), clauses.iter().map(clause).collect::<String>())
        }
        ExprKind::Sum(terms) => {
            chain(&terms[0].1, &terms[1..], |&sign| if sign == Sign::Plus { "+" } else { "-" }.into())
        }
        ExprKind::Product(factors) => {
            chain(&factors[0].1, &factors[1..], |&joint| if joint == Joint::Over { "/" } else { "*" }.into())
        }
        ExprKind::Compare(first, rest) => chain(first, rest, |relation| format!("{relation:?}")),
        ExprKind::Negate(inner) => format!("(-{})", show(inner)),
        ExprKind::Not(inner) => format!("(not {})", show(inner)),
        ExprKind::Power(base, exponent) => format!("({}^{})", show(base), show(exponent)),
        ExprKind::Call(name, arguments) => format!("{}({})", name.text, all(arguments, ", ")),
        ExprKind::Index(value, indices) => format!("{}[{}]", show(value), all(indices, ", ")),
        ExprKind::Range(low, high) => format!("({}..{})", show(low), show(high)),
        ExprKind::Quotient(left, right) => format!("({} : {})", show(left), show(right)),
        ExprKind::Equation(left, right) => format!("({} = {})", show(left), show(right)),
        ExprKind::Intersection(items) => format!("({})", all(items, " ∩ ")),
        ExprKind::Union(_, items) => format!("({})", all(items, " ∪ ")),
        ExprKind::Saturation(_, items) => format!("({}^∞)", all(items, " : ")),
        ExprKind::Let(bindings, body) => {
            let binding = |(pattern, value): &(Pattern, Expr)| format!("{} = {}; ", show_pattern(pattern), show(value));
            format!("Let({}{})", bindings.iter().map(binding).collect::<String>(), show(body))
        }
        ExprKind::And(items) => format!("({})", all(items, " and ")),
        ExprKind::Or(items) => format!("({})", all(items, " or ")),
        ExprKind::If(test, yes, no) => format!("If({}, {}, {})", show(test), show(yes), show(no)),
    }
}

fn chain<T>(first: &Expr, rest: &[(T, Expr)], operator: impl Fn(&T) -> String) -> String {
    let rest: String = rest.iter().map(|(joint, operand)| format!(" {} {}", operator(joint), show(operand))).collect();
    format!("({}{rest})", show(first))
}

fn show_pattern(pattern: &Pattern) -> String {
    match pattern {
        Pattern::Name(name) => name.text.to_string(),
        Pattern::Tuple(parts, _) => format!("({})", parts.iter().map(show_pattern).collect::<Vec<_>>().join(", ")),
    }
}

/// The statements of `text`, with ` | ` between them.
pub(super) fn outline(text: &str) -> String {
    let optional =
        |label: &str, expr: &Option<Expr>| expr.as_ref().map_or(String::new(), |e| format!(" {label} {}", show(e)));
    let statement = |kind: &StatementKind| match kind {
        StatementKind::Ring { ring, .. } => {
            let count = |list: &Option<Vec<_>>| list.as_ref().map_or(0, Vec::len);
            let (base, sizes) = (&ring.base, (count(&ring.base.parameters), count(&ring.variables)));
            let parts =
                [optional("mod", &base.modulus), optional("/", &ring.relations), optional("order", &ring.order)];
            format!("ring {} {sizes:?}{}", base.name.text, parts.concat())
        }
        StatementKind::Use { name } => format!("use {}", name.text),
        StatementKind::Define { pattern, value, .. } => format!("{} = {}", show_pattern(pattern), show(value)),
        StatementKind::Function { name, parameters, body } => {
            format!("{}/{} = {}", name.text, parameters.len(), show(body))
        }
        StatementKind::Assert(test) => format!("assert {}", show(test)),
        StatementKind::Query { value, recorded: None } => show(value),
        StatementKind::Query { value, recorded: Some(result) } => format!("{} => {}", show(value), show(&result.value)),
        StatementKind::Import { path, .. } => format!("import {path}"),
        StatementKind::Broken { defines, .. } => {
            defines.iter().fold("broken".into(), |all: String, name| all + " " + &name.text)
        }
    };
    parse(text).statements.iter().map(|s| statement(&s.kind)).collect::<Vec<_>>().join(" | ")
}

fn assert_outlines(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        assert_eq!(outline(text), *expected, "in {text:?}: {:?}", parse(text).diagnostics);
    }
}

#[test]
fn operators_bind_as_the_manual_says() {
    assert_outlines(&[
        ("2x^2y - 3(x + 1)", "((2 * (x^2) * y) - (3 * (x + 1)))"),
        ("-1/2x + x^-1y", "(((-1) / 2 * x) + ((x^(-1)) * y))"),
        ("-x**2", "(-(x^2))"),
        ("x(y + 1)^2 (z)", "((x((y + 1))^2) * z)"),
        ("not 0 <= i < n and a not in I or b", "(((not (0 LessOrEqual i Less n)) and (a NotIn I)) or b)"),
        ("if a then 1..n + 1 else I : x - y", "If(a, (1..(n + 1)), (I : (x - y)))"),
        ("I ∩ J ∩ K*L", "(I ∩ J ∩ (K * L))"),
        ("A[1, 2][3]^L[1]", "(A[1, 2][3]^L[1])"),
        ("[(a), (a,), (), +1, .5,]", "Square[a, Tuple[a], Tuple[], 1, 0.5]"),
        ("{i for (i, j) in E if i > j for k in 1..2}", "Curly[i for (i, j) in E if (i Greater j) for k in (1..2)]"),
        ("sum(i for i in L)", "sum(Square[i for i in L])"),
        ("f => -1/2 + ~0.866i - ~1.5e-20", "f => (((-1) / 2) + (~0.866 * i) - ~1.5e-20)"),
    ]);
}

#[test]
fn angles_are_brackets_or_comparisons_by_position() {
    assert_outlines(&[
        ("<x>==<x = 1, <y>>", "(Angle[x] Equal Angle[(x = 1), Angle[y]])"),
        ("<x>=><>", "Angle[x] => Angle[]"),
        ("I < <x> > J", "(I Less Angle[x] Greater J)"),
        ("<g for g in G if (d > 1) and d >= 2>", "Angle[g for g in G if ((d Greater 1) and (d GreaterOrEqual 2))]"),
        ("I\n<x>", "I | Angle[x]"),
        ("(a\n< b)", "(a Less b)"),
    ]);
}

#[test]
fn typeset_mathematics_is_read() {
    assert_outlines(&[
        ("x₁x₂² − 2·y⁻¹ ∉ ⟨x^{10}, a_{1,2}⟩", "(((x₁ * (x₂^2)) - (2 * (y^(-1)))) NotIn Angle[(x^10), a_{1,2}])"),
        ("\u{feff}λ\u{a0}–\u{2009}1\u{200b} ≠ 2 × 3", "((λ - 1) NotEqual (2 * 3))"),
    ]);
}

#[test]
fn every_statement_form_is_read() {
    assert_outlines(&[
        ("ring R = GF(5)(t)[x, a..d, y[1..2, 3]] order lex(x)", "ring GF (1, 3) mod 5 order lex(x)"),
        ("ring R = ZZ/7[order] order lex / <x>", "ring ZZ (0, 1) mod 7 / Angle[x] order lex"),
        ("ring R = (ZZ/p)[x]; ring A = Z / I^2 order lex", "ring ZZ (0, 1) mod p | ring Z (0, 0) / (I^2) order lex"),
        ("ideal I = f, g = h; ideal(f)", "I = Angle[f, (g = h)] | ideal(f)"),
        ("let (q, r) = d; let p(i, j) = i;; use R", "(q, r) = d | p/2 = i | use R"),
        ("import \"a #b.ideal\" # c", "import a #b.ideal"),
    ]);
}

#[test]
fn lines_continue_by_the_rules() {
    assert_outlines(&[
        ("poly f =\nx +\n# why\ny\n* z\n  - 1\nf", "f = (x + (y * z) - 1) | f"),
        ("f\r\n=> [1,\r2\n-3\n]", "f => Square[1, (2 - 3)]"),
        ("x\n\n-y\n# new\n-z;\n-w", "x | (-y) | (-z) | (-w)"),
        ("\tring R = Q[x]\n\t\torder lex\n\tx\n\t\t- y\n\ty", "ring Q (0, 1) order lex | (x - y) | y"),
        ("ideal I = f,\ng\nx\n\n  y", "I = Angle[f, g] | x | y"),
    ]);
}

#[test]
fn a_mistake_costs_one_statement() {
    let cases = [
        ("poly f = (x + 1\ndim(I)\nlet a = 1", "broken f | dim(I) | a = 1"),
        ("ideal I = <x,\n  y\ndim(J) > 0", "broken I | (dim(J) Greater 0)"),
        ("ideal I = <\nx,\ny\ndim(J)", "broken I | dim(J)"),
        ("groebner(\ndim(J)\n<x>", "broken | dim(J) | Angle[x]"),
        ("let A = matrix([[1],\n[2]\n]\nA", "broken A | A"),
        ("groebner(I\n=> {x,\ny}\nz", "broken | z"),
        ("dim(I; x", "broken | x"),
        ("let (q, r) = [1 2)\nq", "broken q r | q"),
        ("poly f = x +\nlet g = 1", "broken f | g = 1"),
        ("poly f = x +\ndim(I) => 0", "broken f | dim(I) => 0"),
        ("// it's (a note,\nx", "broken | x"),
        ("f = x)\nf", "broken f | f"),
        ("ideal I = <\nx\ny\n>\nx", "broken I | x"),
        ("2<x>\ny", "broken | y"),
        ("use R\n-x\ny", "use R | broken | y"),
    ];
    assert_outlines(&cases);
    for (text, _) in cases {
        assert_eq!(parse(text).diagnostics.len(), 1, "in {text:?}");
    }
}

fn assert_fixes(code: Code, cases: &[(&str, &[&str])]) {
    for (text, expected) in cases {
        let problems = parse(text).diagnostics;
        assert_eq!(problems.iter().map(|problem| problem.code).collect::<Vec<_>>(), [code], "in {text:?}");
        let fixed: Vec<String> = problems[0].fixes.iter().map(|fix| apply_edits(text, &fix.edits)).collect();
        assert_eq!(fixed, *expected);
        assert!(fixed.iter().all(|text| parse(text).diagnostics.is_empty()), "a fix of {text:?} does not parse");
    }
}

#[test]
fn each_reading_of_an_ambiguity_has_a_fix() {
    assert_fixes(
        Code::Ambiguous,
        &[
            ("1 + x/2y z", &["1 + (x/2)y z", "1 + x/(2y z)"]),
            ("x^2^3", &["(x^2)^3", "x^(2^3)"]),
            ("x²^3", &["(x²)^3", "x^(2^3)"]),
            ("I + J ∩ K", &["(I + J) ∩ K", "I + (J ∩ K)"]),
            ("I : J + K", &["I : (J + K)", "(I : J) + K"]),
            ("I : J ∩ K", &["(I : J) ∩ K", "I : (J ∩ K)"]),
            ("[z -w -1]", &["[z, -w, -1]", "[z - w - 1]"]),
            ("ideal I = (x) + (y)", &["ideal I = <x> + <y>", "ideal I = <(x) + (y)>"]),
            ("poly f = x\r\n- y", &["poly f = x\r\n    - y", "poly f = x\r\n\r\n- y"]),
            ("<x\n y>", &["<x,\n y>", "<x *\n y>"]),
            ("ideal I = x\n  (y)", &["ideal I = x,\n  (y)", "ideal I = x *\n  (y)"]),
        ],
    );
}

#[test]
fn other_notations_are_refused_with_a_fix() {
    assert_fixes(
        Code::Syntax,
        &[
            ("[2 3]", &["[2*3]", "[2, 3]"]),
            ("x 2", &["x*2", "x^2"]),
            ("x // y", &["x # y", "x / y"]),
            ("x--y", &["x #y", "x- -y"]),
            ("% note", &["# note"]),
            ("1 + 2a % 3 + 1", &["1 + mod(2a, 3) + 1", "1 + 2a # 3 + 1"]),
            ("f % g", &["reduce(f, <g>)", "mod(f, g)", "f # g"]),
            ("f % a note", &["f # a note"]),
            ("x#note", &["x #note"]),
            ("~1.5", &["1.5"]),
            ("x => ~-2", &["x => -~2.0"]),
            (r"$\langle \frac{1}{2}x \cdot \frac{\mu}{y}\rangle$", &["< (1/2)x * ((μ)/(y))>"]),
            (r"ring R = \mathbb{Q}[x1, \dots, x4]", &["ring R = QQ[x1..x4]"]),
            ("coeﬃcient(𝑓, gro\u{ad}up)", &["coefficient(f, group)"]),
            ("import “a.ideal”", &["import \"a.ideal\""]),
            ("import ../a.ideal", &["import \"../a.ideal\""]),
            ("f = x", &["let f = x", "f == x", "f => x"]),
            ("assert f = x", &["assert f == x"]),
            ("poly f(x) = x", &["let f(x) = x"]),
            ("ring R = QQ[x y]", &["ring R = QQ[x, y]"]),
            ("ring R = QQ[x] lex", &["ring R = QQ[x] order lex"]),
            ("dim(I => 0", &["dim(I) => 0"]),
        ],
    );
}

#[test]
fn messages_say_what_was_expected() {
    for (text, expected) in [
        ("x +", "expected an expression after `+`"),
        ("x + * y", "expected an expression, found `*`"),
        ("if a then b", "expected `else` after `b`"),
        ("poly f", "expected `=` after `f`"),
        ("let in = 1", "`in` is a keyword, and cannot be a name"),
        ("let a = 1 => 1", "only a query has a recorded result"),
        ("x, y", "a `,` cannot stand outside brackets"),
    ] {
        assert_eq!(parse(text).diagnostics[0].message, expected);
    }
}

#[test]
fn deep_nesting_is_a_limit_error() {
    let many = |part: &str| part.repeat(20_000);
    let horner = |depth: usize| "1 + x*-(".repeat(depth) + "x" + &")^2".repeat(depth);
    assert!(parse(&horner(200)).diagnostics.is_empty());
    let chains = [many("-"), many("- "), many("not "), many("if a then b else "), many("(")].map(|chain| chain + "x");
    for text in chains.into_iter().chain(["x".to_string() + &many("[1]"), horner(201)]) {
        let codes: Vec<Code> = parse(&text).diagnostics.iter().map(|problem| problem.code).collect();
        assert_eq!(codes, [Code::Limit], "in {}", &text[..20]);
    }
}

#[test]
fn long_documents_stay_flat() {
    let sum = parse(&("x".to_string() + &" + 2x^3".repeat(50_000)));
    let StatementKind::Query { value: Expr { kind: ExprKind::Sum(terms), .. }, .. } = &sum.statements[0].kind else {
        panic!("not a sum")
    };
    assert_eq!(terms.len(), 50_001);
    assert_eq!(parse(&"dim(<I\n".repeat(30_000)).diagnostics.len(), 30_000);
}

#[test]
fn lines_and_columns_count_characters() {
    let text = format!("a\r\n{}b\rc\n", "λ".repeat(1000));
    let index = LineIndex::new(&text);
    let of = |c: char| index.line_column(&text, text.find(c).unwrap());
    assert_eq!([of('a'), of('b'), of('c')], [(1, 1), (2, 1001), (3, 1)]);
    assert_eq!(index.line_column(&text, text.len()), (4, 1));
    assert_eq!(index.line_span(3).of(&text), "c");
}
