//! Sheaf cohomology, Hom, Ext and Tor, Rees ideals and multidegrees, beside Macaulay2.

use crate::case::{Case, Peer, Suite};
use crate::homological::{same_numbers, seeds};

const PRIME: u64 = 32003;

/// Forms with every monomial of their degree, and random coefficients.
struct Forms(Box<dyn Iterator<Item = u64>>);

impl Forms {
    fn new() -> Forms {
        Forms(Box::new(seeds().map(|seed| 1 + seed % (PRIME - 1))))
    }

    fn over(&mut self, monomials: Vec<String>) -> String {
        monomials.iter().zip(&mut self.0).map(|(m, c)| format!("{c}{m}")).collect::<Vec<_>>().join("+")
    }

    fn of_degrees(&mut self, variables: usize, degrees: &[usize]) -> String {
        degrees.iter().map(|&degree| self.over(monomials(0..variables, degree))).collect::<Vec<_>>().join(",\n")
    }
}

/// Each as factors such as `*x0*x2`.
fn monomials(variables: std::ops::Range<usize>, degree: usize) -> Vec<String> {
    if degree == 0 {
        return vec![String::new()];
    }
    let starting = |v: usize| monomials(v..variables.end, degree - 1).into_iter().map(move |m| format!("*x{v}{m}"));
    variables.clone().flat_map(starting).collect()
}

fn names(count: usize) -> String {
    (0..count).map(|index| format!("x{index}")).collect::<Vec<_>>().join(",")
}

fn case(name: &str, document: String, script: String) -> Case {
    let peers = vec![Peer::new("M2", &["--script"], script).less_start_up("")];
    Case { name: name.to_owned(), document, threads: 1, peers, agree: same_numbers }
}

/// A question about the ideal `I` of the ring `R`, as we and Macaulay2 put it.
fn about(name: &str, variables: usize, generators: &str, ours: &str, theirs: &str) -> Case {
    let names = names(variables);
    let document = format!("ring R = GF({PRIME})[{names}]\nideal I = <{generators}>\n{ours}");
    case(name, document, format!("R = ZZ/{PRIME}[{names}];\nI = ideal({generators});\n{theirs}\n"))
}

/// The rows `p = 0` and `p = 1` of the Hodge diamond, which give the others up to dimension 3.
fn hodge_numbers(name: &str, variables: usize, degrees: &[usize]) -> Case {
    let top = variables - 1 - degrees.len();
    let ours = format!("[[cohomology(q, M, 0) for q in 0..{top}] for M in [R/I, cotangent(I)]]");
    let theirs =
        format!("X = Proj(R/I); print table({{OO_X^1, cotangentSheaf X}}, toList(0..{top}), (F, q) -> rank HH^q F)");
    about(name, variables, &Forms::new().of_degrees(variables, degrees), &ours, &theirs)
}

/// The Pfaffians of a skew 5 by 5 matrix of linear forms, and a quadric.
fn canonical_curve() -> Case {
    let mut forms = Forms::new();
    let entries: Vec<String> = (0..25).map(|_| format!("({})", forms.of_degrees(6, &[1]))).collect();
    let pfaffian = |omitted: usize| {
        let kept: Vec<usize> = (0..5).filter(|&i| i != omitted).collect();
        let at = |i: usize, j: usize| &entries[5 * kept[i] + kept[j]];
        format!("{}*{}-{}*{}+{}*{},\n", at(0, 1), at(2, 3), at(0, 2), at(1, 3), at(0, 3), at(1, 2))
    };
    let generators = (0..5).map(pfaffian).collect::<String>() + &forms.of_degrees(6, &[2]);
    let (ours, theirs) = ("hilbert_function(hom(subquotient(I), R/I), 0)", "print hilbertFunction(0, Hom(I, R^1/I))");
    about("Tangent space to the Hilbert scheme, canonical curve of genus 6", 6, &generators, ours, theirs)
}

/// The lengths of `Ext^i(M, M)` and `Tor_i(M, M)` for the quotient `M` of `R/I` by `forms`.
fn ext_and_tor(name: &str, variables: usize, relations: &str, forms: &str) -> Case {
    let ours =
        format!("ring A = R / I\nlet M = A/<{forms}>\n[[degree(ext(i, M, M)), degree(tor(i, M, M))] for i in 0..6]");
    let theirs =
        format!("A = R/I; M = A^1/ideal({forms}); print apply(7, i -> {{degree Ext^i(M, M), degree Tor_i(M, M)}})");
    about(&format!("Ext and Tor to step 6, {name}"), variables, relations, &ours, &theirs)
}

fn rees_ideal() -> Case {
    let binomials = "x4^2-x3*x5, x2*x3-x1*x5, x1*x3-x0*x5, x1^2-x0*x2, x2^3-x0*x3*x4, x3^3*x4-x2^2*x5^2, \
                     x3^4-x2^2*x4*x5, x0*x3^3-x1*x2^2*x4";
    let ours = format!("ring S = GF({PRIME})[{}, w1..w8]\ndim(rees_ideal(I, S))", names(6));
    about("Rees ideal of eight binomials", 6, binomials, &ours, "print dim reesIdeal I")
}

/// The 2 by 2 minors of a 3 by 3 matrix whose rows have the degrees `(1, 1, 0)`, `(0, 1, 1)` and `(1, 0, 1)`. The two
/// multidegrees are compared by a value.
fn multidegree() -> Case {
    let mut forms = Forms::new();
    let mut row = |[first, second]: [usize; 2]| {
        let plane = |index: usize| monomials(3 * index..3 * index + 3, 1);
        let products =
            || plane(first).iter().flat_map(|a| plane(second).into_iter().map(move |b| format!("{a}{b}"))).collect();
        format!("[{}]", [(); 3].map(|()| forms.over(products())).join(",\n"))
    };
    let (rows, names) = ([[0, 1], [1, 2], [0, 2]].map(&mut row).join(",\n"), names(9));
    let document = format!(
        "ring R = GF({PRIME})[{names}] grading [[if 3*i <= j < 3*i + 3 then 1 else 0 for j in 0..8] for i in 0..2]\n\
         subst(multidegree(minors(matrix([{rows}]), 2), [s, t, u]), s = 1, t = 100, u = 10000)"
    );
    let script = format!(
        "R = ZZ/{PRIME}[{names}, Degrees => {{3:{{1,0,0}}, 3:{{0,1,0}}, 3:{{0,0,1}}}}];\n\
         f = multidegree minors(2, matrix {{{}}}); print sub(f, matrix {{{{1, 100, 10000}}}})\n",
        rows.replace('[', "{").replace(']', "}")
    );
    case("Multidegree of 2 by 2 minors in a product of three planes", document, script)
}

pub fn suites() -> Vec<Suite> {
    let mut forms = Forms::new();
    let cases = vec![
        hodge_numbers("Hodge numbers of a quintic threefold", 5, &[5]),
        hodge_numbers("Hodge numbers of a surface of type (2, 2, 3) in P^5", 6, &[2, 2, 3]),
        canonical_curve(),
        ext_and_tor(
            "the residue field of five quadrics",
            4,
            "x0^2, x1^2, x2^2, x3^2, x0*x1+x2*x3+x0*x2",
            "x0, x1, x2, x3",
        ),
        ext_and_tor(
            "a quadric and three cubics",
            3,
            &forms.of_degrees(3, &[2, 3, 3, 3]),
            &forms.of_degrees(3, &[1, 2]),
        ),
        rees_ideal(),
        multidegree(),
    ];
    vec![Suite { name: "modules", about: "Beside Macaulay2, less its start-up, on one thread.", cases }]
}
