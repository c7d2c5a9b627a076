use math_core::MathDisplay;

use super::formula::of_text;
use super::mathml::is_contained;
use super::pieces::{parts, without_breaks};
use super::tex::{mathml, vetted_latex, vetted_mathml, without_operator_names};
use super::value::typeset;
use crate::value::{Data, Term};

fn tex(text: &str) -> String {
    without_breaks(&of_text(text).unwrap()).replace([' '], "").replace(r"\,", "")
}

#[test]
fn formulas_keep_their_meaning() {
    assert_eq!(tex("-3/2*x^2*y - z_1 + 1"), r"-\tfrac{3}{2}x^{2}y-z_{1}+1");
    assert_eq!(tex("(-a + 1)/(b - 1)*x"), r"\frac{-a+1}{b-1}x");
    assert_eq!(tex("2*3*f*(x + 1)^2"), r"2\cdot3f\cdot(x+1)^{2}");
    assert_eq!(tex("dim(R/I) = lambda"), r"\mathrm{dim}(R/I)=\lambda");
    assert_eq!(tex("matrix([[1, a_1_2]])"), r"\begin{pmatrix}{1}&{a_{1,2}}\end{pmatrix}");
    assert_eq!(tex("x + … (30 terms)"), r"x+\cdots\;\text{(30terms)}");
}

#[test]
fn a_long_value_is_cut_into_parts_that_are_formulas() {
    let number = |numerator: &str, denominator: &str| Data::Number {
        numerator: numerator.into(),
        denominator: denominator.into(),
    };
    let term = |exponent: u32| Term { coefficient: number("-1", "2"), exponents: vec![exponent, 1] };
    let (variables, terms) = (["x_1".to_owned(), "é".to_owned()].into(), (0..10_000).rev().map(term).collect());
    let items = vec![Data::Polynomial { variables, characteristic: "0".into(), terms }, number("1", "1")];
    let value = typeset(&Data::Set { items: vec![Data::List { items }] });
    let tex = value.tex;
    assert!(value.is_cut && tex.starts_with(r"\{[-\tfrac{1}{2} x_{1}^{9999} é - ") && !tex.contains("^{5000}"));
    assert!(parts(&tex, 24).iter().all(|part| part.len() < 100 && mathml(part, MathDisplay::Inline).is_some()));
}

#[test]
fn only_harmless_tex_reaches_latex() {
    for harmless in
        [r"\frac{a}{b} \in \mathbb{Q}", r"\begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix}", r"\{x : \text{if so}\}"]
    {
        assert_eq!(vetted_latex(harmless).as_deref(), Some(harmless));
    }
    for refused in [
        r"\input{notes}",
        r"\write18{ls}",
        r"\text{\input{notes}}",
        r"\text{^^5cinput notes}",
        r"\csname input\endcsname",
        r"\begin{input}{notes}\end{input}",
        r"\def\x{1}",
        r"x % $",
        r"\frac{1}{",
    ] {
        assert_eq!(vetted_latex(refused), None, "{refused}");
    }
}

#[test]
fn ordinary_mathematics_passes_and_markup_does_not() {
    for tex in [
        r"a < b > c \& \text{if $x$ <i> is \textbf{bold} and \texttt{<b>}}",
        r"\operatorname{rank} A + \operatorname{\Gamma}_x \cancel{y}",
        r"\left\langle \sqrt[3]{x}, \binom{n}{k}, \overline{z} \right\rangle \quad \underbrace{a + b}_{c} \pmod{7}",
        r"\begin{array}{c|l} 1 & 2 \\ \hline 3 & 4 \end{array} \begin{cases} 1 & x \\ 0 \end{cases} \xrightarrow{f} \!",
        r"\begin{align*} a &= \phantom{b} \\ &\le \big( \sum_{i=1}^n \mathcal{O} \big) \end{align*}",
    ] {
        assert!(vetted_mathml(tex, MathDisplay::Block).is_some(), "{tex}: {:?}", mathml(tex, MathDisplay::Block));
    }
    for markup in [
        "<style>",
        "<style></style>",
        "<!-- -->",
        "<mi style='position:fixed'>x</mi>",
        "<mi href='a'/>",
        "<mtext><b/></mtext>",
    ] {
        assert!(!is_contained(&format!("<math>{markup}</math>")), "{markup}");
    }
    assert_eq!(without_operator_names(r"\operatorname{Ext}^1").unwrap(), r"\mathop{\mathrm{Ext}}\nolimits ^1");
}
