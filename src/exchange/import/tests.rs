use super::import;

/// The statements of the imported document, with the first line of each marked comment.
fn imported(extension: &str, source: &str) -> Vec<String> {
    let text = import(source, Some(extension)).unwrap().text;
    assert!(crate::syntax::parse(&text).diagnostics.is_empty(), "{text}");
    text.lines().filter(|line| !line.is_empty() && !line.starts_with("#  ")).map(str::to_owned).collect()
}

fn singular_poly(text: &str) -> String {
    imported("sing", &format!("ring r = 0, (x, y, z), dp; poly f = {text};")).remove(1)
}

#[test]
fn a_singular_term_is_one_operand() {
    assert_eq!(singular_poly("3/2x2y3 - z"), "poly f = 3/2*x^2*y^3 - z");
    assert_eq!(singular_poly("2x^2 + xy**2"), "poly f = (2*x)^2 + (x*y)^2");
    assert_eq!(singular_poly("-x^2^3"), "poly f = -(x^2)^3");
    assert_eq!(singular_poly("(x2 + 1)/x"), "poly f = divide(x^2 + 1, x, grevlex)[1]");
    assert_eq!(singular_poly("x - -y"), "poly f = x - (-y)");
}

#[test]
fn singular_arithmetic_that_differs_from_ours_is_marked() {
    for text in ["1 / 2*x", "2^40*x", "0.5*x", "x^2/3", "w"] {
        assert!(singular_poly(text).starts_with("# Not translated"), "{text}");
    }
}

#[test]
fn singular_rings() {
    let ring = |text: &str| imported("sing", text).pop().unwrap();
    assert_eq!(ring("ring r;"), "ring r = GF(32003)[x, y, z]");
    assert_eq!(ring("int n = 3; ring r = 7, x(1..n), lp;"), "ring r = GF(7)[x1, x2, x3] order lex");
    assert_eq!(ring("ring r = 0, a(1..2)(1..1), ds;"), "ring r = QQ[a_1_1, a_2_1] order neggrevlex");
    assert_eq!(
        ring("ring r = (0, a), (t, x, y), (dp, Dp);"),
        "ring r = QQ(a)[t, x, y] order block(grevlex(t), grlex(x, y))"
    );
    assert_eq!(ring("ring r = 0, (x, in), wp(2, 3);"), "ring r = QQ[x, in_] order weights(2, 3)");
    assert_eq!(
        ring("ring r = 0, (x, y), (a(1, 5, 0), lp);"),
        "ring r = QQ[x, y] order matrix_order([[1, 5], [1, 0], [0, 1]])"
    );
    assert_eq!(ring("ring r = (0, i), x, dp;"), "ring r = QQ(i_)[x]");
    assert_eq!(ring("ring r = (0, i), x, dp; minpoly = i2 + 1;"), "ring r = K[x]");
    assert!(ring("ring r = 9, x, dp;").contains("9 is not a prime"));
}

#[test]
fn a_name_that_another_ring_hides_is_kept_apart() {
    let source = "ring R = 0, x, dp; ideal I = x; ring S = 0, y, dp; ideal I = y; setring R; ideal J = I^2;";
    assert_eq!(
        imported("sing", source).join("; "),
        "ring R = QQ[x]; ideal I_ = <x>; ring S = QQ[y]; ideal I = <y>; use R; ideal J = I_^2"
    );
}

#[test]
fn what_an_untranslated_statement_changes_is_forgotten() {
    let lines = imported(
        "sing",
        "ring R = 0, x, dp; ideal I = x; for (int k = 1; k < random(1, 3); k++) { I[k] = x^k; } ideal J = I;",
    );
    assert!(lines[3].contains("`I` may differ") && lines[4].contains("`I` is not known"), "{lines:?}");
    let lines = imported("m2", "R = QQ[x]\nS = ZZ[x]\nI = ideal(x)");
    assert!(lines[1..].iter().all(|line| line.starts_with("# Not translated")), "{lines:?}");
}

#[test]
fn macaulay2_rings_and_ideals() {
    let last = |text: &str| imported("m2", text).pop().unwrap();
    assert_eq!(last("R = ZZ/7[x_1..x_3, MonomialOrder => Lex]"), "ring R = GF(7)[x1, x2, x3] order lex");
    assert_eq!(
        last("R = QQ[a..c, MonomialOrder => {1, Lex => 2}]"),
        "ring R = QQ[a, b, c] order block(grevlex(a), lex(b, c))"
    );
    assert_eq!(last("R = QQ[x, y, Degrees => {2, 3}]"), "ring R = QQ[x, y] order weights(2, 3)");
    assert_eq!(last("K = frac(QQ[t]); R = K[x]\nI = ideal(t*x,\n x^2/t)"), "ideal I = <t*x, x^2/t>");
    assert_eq!(last("R = QQ[x, y, z]; I = ideal\"x2y-3z3,(x+y)2\""), "ideal I = <x^2*y - 3*z^3, (x + y)^2>");
    assert_eq!(last("R = QQ[x_1..x_2]; I = ideal x_1^2 + ideal(x_2) -- note"), "ideal I = <x1^2> + <x2>");
    assert_eq!(
        last("R = QQ[x]; I = monomialIdeal(x^2 + x)"),
        "ideal I = <lt(g_) for g_ in gens(<x^2 + x>) if g_ != 0>"
    );
    assert_eq!(imported("m2", "A = QQ[x]/(x^2)"), ["ring A = QQ[x] / <x^2>"]);
}

#[test]
fn letters_that_are_notation_here_make_no_names() {
    assert_eq!(imported("ms", "ˆÏy,xⁿ,ﬁ\n7\nxⁿ"), ["ring R = GF(7)[v_Ïy, x_, v_]", "ideal I = <x_>"]);
}

#[test]
fn files_are_told_apart_by_their_content() {
    assert_eq!(
        import("x,y\r\n7\r\nx^2-1/2*y,\r\ny\r\n", None).unwrap().text,
        "ring R = GF(7)[x, y]\nideal I = <x^2 - 1/2*y, y>\n"
    );
    assert_eq!(import("ring r=0,x,dp;", Some("txt")).unwrap().text, "ring r = QQ[x]\n");
    assert_eq!(import("R = QQ[x]", None).unwrap().text, "ring R = QQ[x]\n");
    assert!(import("Dear reader", None).is_err());
}

#[test]
fn damaged_files_give_a_document_that_parses() {
    let sources = [
        (
            "sing",
            "ring r=(0,a),(x(1..2),y),(wp(1,2),lp);minpoly=a2+1;poly f=3/2ay2-x(1)^2;ideal I=f,y;qring q=std(I);/*é*/",
        ),
        (
            "m2",
            "K=frac(QQ[t]);R=K[x_1..x_2,y,MonomialOrder=>{2,Lex=>1}]\nI=ideal\"y2-x[1]\"+ideal(x_2^2/t)\nA=R/I -*é*-",
        ),
        ("ms", "x,y\n7\nx^2-1/2*y,\ny"),
    ];
    let mut random = crate::algebra::Random::new(8);
    for (extension, source) in sources.iter().cycle().take(3000) {
        let mut damaged: Vec<char> = source.chars().collect();
        for _ in 0..=random.below(3) {
            let [from, to] = [0, 1].map(|_| random.below(damaged.len() as u64) as usize);
            if random.below(2) == 0 { damaged.insert(to, damaged[from]) } else { _ = damaged.remove(to) }
        }
        let damaged = String::from_iter(damaged);
        let text = import(&damaged, Some(extension)).map(|imported| imported.text).unwrap_or_default();
        assert!(crate::syntax::parse(&text).diagnostics.is_empty(), "{damaged}\ngave\n{text}");
    }
}

fn last(extension: &str, source: &str) -> String {
    imported(extension, source).pop().unwrap()
}

#[test]
fn only_a_global_name_makes_a_quotient_current() {
    for step in ["R/ideal(x^2)", "A := R/ideal(x^2)", "A = R/ideal(x^2); T = R"] {
        let lines = imported("m2", &format!("R = QQ[x]; {step}; f = x^2"));
        assert_eq!(lines[lines.len() - 2..], ["use R", "poly f = x^2"], "{step}");
    }
    for step in ["K = frac R", "A = R/unknown(x)", "A = unknown R", "x = lift(3/1, ZZ)", "load \"other.m2\""] {
        assert!(last("m2", &format!("R = QQ[x]; {step}; f = x^2")).starts_with("# Not translated"), "{step}");
    }
    assert_eq!(last("m2", "R = QQ[x]; M = coker vars R; f = x^2"), "poly f = x^2");
}

#[test]
fn singular_is_followed_exactly_or_not_at_all() {
    for source in [
        "ring r = 0, (a, f), dp; poly f1 = random(1, 2)*a; poly g = f1;",
        "ring r = (0, a, b), x, dp; poly f = a*x; ring s = (0, b, a), x, dp; poly g = fetch(r, f);",
        "ring r = 0, (x, y), wp(1, 0);",
        "ring r = 0, x, dp; ideal I = x; matrix T; ideal J = liftstd(I, T); T;",
        "ring r = 0, (x, y), dp; ideal I = x, y; module M = syz(I); M[1];",
        "ring r = 0, (x, h), (a(2, 1), dp); poly f = homog(x + 1, h);",
        "ring r = 0, (x, y), dp; ideal I = x2, xy + 1; dim(I);",
        "ring r = 0, (x, y), dp; ideal I = x, y; ideal J = y, x; I == J;",
    ] {
        assert!(last("sing", source).starts_with("# Not translated"), "{source}");
    }
}

#[test]
fn functions_and_loops_are_written_out() {
    let ring = "R = QQ[x_1..x_3]; k = 2; g = j -> x_j^k;";
    assert_eq!(last("m2", &format!("{ring} I = ideal apply(2, k -> g(k + 1))")), "ideal I = <x1^k, x2^k>");
    assert_eq!(last("m2", &format!("{ring} f = sum for i in {{3, 1}} list x_i")), "poly f = x3 + x1");
    assert!(last("m2", "f = n -> f(n) + f(n); R = QQ[x]; a = f x").starts_with("# Not translated"));
}

#[test]
fn a_choice_of_generators_flows_into_nothing_that_depends_on_it() {
    let start = "R = QQ[x, y]; I = ideal(x^2, x*y + 1); A = matrix{{x, y}};";
    for question in ["(gens gb I)_(0, 0)", "syz mingens I", "numcols syz A", "coker transpose syz A", "(decompose I)#0"]
    {
        assert!(last("m2", &format!("{start} {question}")).starts_with("# Not translated"), "{question}");
    }
    assert_eq!(last("m2", &format!("{start} syz A")), "kernel(A)  # The source may choose other generators.");
}

#[test]
fn a_name_with_a_value_is_no_variable_of_a_new_ring() {
    for start in ["R = QQ[a, b]; v = gens R", "v = {a, b}"] {
        assert!(imported("m2", &format!("{start}; S = QQ[v]")).iter().all(|line| !line.starts_with("ring S")));
    }
    assert_eq!(last("m2", "v = {a, b}; v = symbol v; S = QQ[v]"), "ring S = QQ[v]");
}

#[test]
fn singular_loops_and_procedures_are_written_out() {
    let source = "ring r = 0, x(1..2), dp; proc p(int k) { if (k > 1) { return(x(k)^2); } return(x(k)); }
                  ideal I; for (int k = 1; k <= 2; k++) { I[k] = p(k); }";
    assert_eq!(last("sing", source), "ideal I = <gens(I)[1], x2^2>");
    let hiding = "ring r = 0, x, dp; poly f = x; map m = r, x2; proc p(poly f) { return(m(f)); } p(1);";
    for source in [hiding, "while (1) { int k = 1; }"] {
        assert!(imported("sing", source).iter().any(|line| line.starts_with("# Not translated")), "{source}");
    }
}

#[test]
fn sage_and_magma_keep_their_own_default_orders() {
    let sage = "R.<x, y> = PolynomialRing(GF(7))\nI = R.ideal([x^2^3, y])\nI.radical().dimension()";
    assert_eq!(imported("sage", sage), ["ring R = GF(7)[x, y]", "ideal I = <x^(2^3), y>", "dim(radical(I))"]);
    let magma = "P<x, y> := PolynomialRing(Rationals(), 2);\nI := ideal<P | x*y>;\nNormalForm(x, I);";
    assert_eq!(imported("txt", magma), ["ring P = QQ[x, y] order lex", "ideal I = <x*y>", "reduce(x, I)"]);
    assert!(last("sage", "R.<x> = QQ[]\nf = x\nfor k in [1]:\n    f = f + k\ng = f").contains("`f` is not known"));
    assert!(last("sage", "R.<x> = QQ[]\n[x] + [x]").starts_with("# Not translated"));
    let magma = "P<x> := PolynomialRing(GF(7), 1); f := x; if true then g := x; f := 1; end if; h := f;";
    assert!(last("mag", magma).contains("`f` is not known"));
}

#[test]
fn other_languages_are_refused_by_name() {
    let reason = |text, extension| import(text, extension).err().unwrap();
    assert!(reason("using Oscar\nR, (x, y) = QQ[:x, :y]", None).contains("Julia"));
    assert!(reason("I := [x];", Some("mpl")).contains("Maple"));
    assert_eq!(imported("ms", "x[1],\u{200b}x[2]\n0\nx[1]*x[2]"), ["ring R = QQ[x1, x2]", "ideal I = <x1*x2>"]);
}
