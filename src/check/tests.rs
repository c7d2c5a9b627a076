//! The checker's quick fixes. The documents under `tests/documents/language` test its verdicts.

use super::{Detail, Disk, Source, check};
use crate::syntax::{Code, apply_edits};

const PRELUDE: &str = "ring R = QQ[x, y, z]\nlet (m, n) = (2, 3)\n";

/// Each mistake draws one error, and each of its fixes leaves none.
fn assert_fixes(code: Code, cases: &[(&str, &[&str])]) {
    let problems = |text: &str| {
        check(Source { path: None, text: text.into() }, &mut Disk, Detail::Jobs).files.remove(0).diagnostics
    };
    for (mistake, expected) in cases {
        let text = format!("{PRELUDE}{mistake}");
        let [problem] = &problems(&text)[..] else { panic!("{mistake}: {:?}", problems(&text)) };
        let fixed: Vec<String> = problem.fixes.iter().map(|fix| apply_edits(&text, &fix.edits)).collect();
        let statements: Vec<&str> = fixed.iter().map(|text| &text[PRELUDE.len()..]).collect();
        assert_eq!((problem.code, &statements[..]), (code, *expected));
        fixed.iter().for_each(|text| assert_eq!(problems(text), [], "in {text}"));
    }
}

#[test]
fn each_reading_of_a_loose_product_has_its_fix() {
    assert_fixes(
        Code::Ambiguous,
        &[
            ("1/xy", &["1/(x*y)", "1/x*y"]),
            ("1/xy^2", &["1/(x*y^2)", "1/x*y^2"]),
            ("1/-xyz", &["1/(-x*y*z)", "1/-x*y*z"]),
            ("1/x (y + 1)^2", &["1/(x*(y + 1)^2)", "1/x*(y + 1)^2"]),
            ("1/xy(z + 1)", &["1/(x*y*(z + 1))", "1/x*y*(z + 1)"]),
            ("x^mn", &["x^(m*n)", "x^m*n"]),
            ("x^ny", &["x^(n*y)", "x^n*y"]),
            ("x^n(y + 1)", &["x^(n*(y + 1))", "x^n*(y + 1)"]),
        ],
    );
}

#[test]
fn a_fix_keeps_a_denominator_together() {
    assert_fixes(Code::UnknownName, &[("x2y3", &["x^2*y^3"]), ("1/x2y3", &["1/(x^2*y^3)"])]);
}

#[test]
fn familiar_notation_gets_its_spelling_here() {
    assert_fixes(
        Code::Type,
        &[
            ("ideal I = (x, y) + (z)", &["ideal I = <x, y> + <z>"]),
            ("ideal I = (x) ∩ (y, z)^2", &["ideal I = <x> ∩ <y, z>^2"]),
            ("ideal I = (x) ∩ (y)", &["ideal I = <x> ∩ <y>"]),
            ("ideal I = (x + 1)*(y + true)", &[]),
            ("2[x, y]", &["2*[x, y]"]),
        ],
    );
    assert_fixes(
        Code::Syntax,
        &[
            ("len [1, 2]", &["len([1, 2])"]),
            ("ring S = QQ[t_1..t_n]", &["ring S = QQ[t[1..n]]"]),
            ("x + y.", &["x + y"]),
        ],
    );
    assert_fixes(Code::UnknownName, &[("ring S = QQ[t]\norder lex", &["ring S = QQ[t]\n    order lex"])]);
}

#[test]
fn a_break_from_a_word_processor_is_never_a_silent_space() {
    assert_fixes(
        Code::Ambiguous,
        &[
            ("x\u{2028}y\u{b}z", &["x\ny\nz", "x y z"]),
            ("# Check:\u{2029}assert x == y", &["# Check:\nassert x == y", "# Check: assert x == y"]),
        ],
    );
}

#[test]
fn a_newcomer_is_told_what_to_write() {
    assert_fixes(
        Code::UnknownName,
        &[
            ("expand((x + y)^2)", &["(x + y)^2"]),
            ("2*Simplify[x + x]", &["2*(x + x)"]),
            ("dimension(<x>)", &["dim(<x>)"]),
            ("multideg(xy)", &["multidegree(xy)"]),
            ("mingens(<x, x^2>)", &["minimal_generators(<x, x^2>)"]),
            ("trim(<x, x^2>)", &["minimal_generators(<x, x^2>)"]),
            ("factorise(x^2 - 1)", &["factor(x^2 - 1)"]),
            ("Factor[x^2 - 1]", &["factor(x^2 - 1)"]),
            ("leading_term(x + y)", &["lt(x + y)"]),
            ("primaryDecomposition(<x>)", &["primary_decomposition(<x>)"]),
            ("ring S = QQ[t] order alex", &["ring S = QQ[t] order neggrlex"]),
            ("groebner(<x>, lp)", &["groebner(<x>, lex)"]),
            ("<x*y> : <x>^infinity", &["<x*y> : <x>^∞"]),
            ("grobner(<x>)", &["groebner(<x>)"]),
            ("sort([x], degre)", &["sort([x], degree)"]),
            // A function that is spelt alike, but does not fit, is not offered.
            ("dot([x], [y])", &[]),
            ("x + rnk", &[]),
            ("let power(k) = if k == 0 then 1 else x*power(k - 1)", &[]),
        ],
    );
    assert_fixes(
        Code::Syntax,
        &[
            ("x^2 % <x>", &["reduce(x^2, <x>)", "x^2 # <x>"]),
            ("factor[x^2 - 1]", &["factor(x^2 - 1)"]),
            ("groebner([x], order='lex')", &["groebner([x], order=lex)"]),
            ("(let a = x\n  a^2)", &["(let a = x;\n  a^2)"]),
        ],
    );
    assert_fixes(
        Code::Type,
        &[
            ("(x^2 - x, y^2 - y) : (x - y)", &["<x^2 - x, y^2 - y> : <x - y>"]),
            ("dim(((x, y)^2 + (z)) ∩ (x + 1))", &["dim((<x, y>^2 + <z>) ∩ <x + 1>)"]),
            ("(1, 2) + (3, 4)", &[]),
            ("size([x, y])", &["len([x, y])"]),
        ],
    );
}

#[test]
fn hints_name_the_cause() {
    for (mistake, words) in [
        ("let f(k) = f(k - 1)", "recursion"),
        ("g + 1\nlet g = 2", "further down"),
        ("coeffs(x, x, x, x)", "coefficient"),
        ("det(x)", "`det(matrix([[x, y], [y, z]]))`"),
    ] {
        let source = Source { path: None, text: format!("{PRELUDE}{mistake}").into() };
        let problems = check(source, &mut Disk, Detail::Jobs).files.remove(0).diagnostics;
        assert!(problems[0].hint.as_ref().is_some_and(|hint| hint.contains(words)), "{problems:?}");
    }
}
