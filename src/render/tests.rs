use math_core::MathDisplay;

use super::formula::{of_text, of_value, parts, without_breaks};
use super::tex::{mathml, vetted_latex};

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
    let value = format!("{{[{}1]}}", "(a + 1)/(a - 1)*x_1^2 - 1/2*é + ".repeat(10_000));
    let tex = of_value(&value);
    assert!(tex.contains("characters in all") && tex.len() < value.len());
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
