//! Questions that are easy for a method that fits them and out of reach for the general one, beside Macaulay2.

use crate::case::{Case, Peer, Suite};
use crate::homological::same_numbers;

const COMMUTING: [&str; 2] = [
    "ring R = GF(32003)[x[1..4, 1..4], y[1..4, 1..4]]
let X = matrix([[x[i, j] for j in 1..4] for i in 1..4])
let Y = matrix([[y[i, j] for j in 1..4] for i in 1..4])
ideal I = minors(X*Y - Y*X, 1)",
    "R = ZZ/32003[x_1..x_16, y_1..y_16];
X = genericMatrix(R, x_1, 4, 4); Y = genericMatrix(R, y_1, 4, 4);
I = ideal(X*Y - Y*X);",
];
const SIX_VARIABLES: [&str; 2] = ["ring R = GF(101)[x0..x5]", "R = ZZ/101[x_0..x_5];"];
const FORMS: &str =
    "e^2 - d*f, c*d - b*f, b*d - a*f, b^2 - a*c, c^3 - a*d*e, d^3*e - c^2*f^2, d^4 - c^2*e*f, a*d^3 - b*c^2*e";

/// The definitions and then the question, as we and Macaulay2 put them.
fn case(name: &str, definitions: [&str; 2], [ours, theirs]: [&str; 2]) -> Case {
    let script = format!("{}\nprint toString({theirs});\n", definitions[1]);
    let peers = vec![Peer::new("M2", &["--script"], script).less_start_up("")];
    Case {
        name: name.to_owned(),
        document: format!("{}\n{ours}\n", definitions[0]),
        threads: 1,
        peers,
        agree: same_numbers,
    }
}

pub fn suites() -> Vec<Suite> {
    let cases = vec![
        case(
            "commuting matrices: standard monomials of degree 3",
            COMMUTING,
            ["len(standard_monomials(I, 3))", "hilbertFunction(3, ideal leadTerm gb(I, DegreeLimit => 3))"],
        ),
        case(
            "commuting matrices: a normal form",
            COMMUTING,
            ["degree(reduce(trace(X*X*Y), I))", "first degree(trace(X*X*Y) % gb(I, DegreeLimit => 3))"],
        ),
        case(
            "syzygies of 1,287 monomials",
            SIX_VARIABLES,
            ["len(gens(syzygies(monomials(8))))", "numColumns syz super basis(8, R)"],
        ),
        case(
            "resolution of 252 monomials",
            SIX_VARIABLES,
            ["size(resolution(<monomials(5)>)[4])[2]", "rank (res ideal basis(5, R))_4"],
        ),
        case(
            "12 steps over five squares",
            [
                "ring S = GF(101)[a..e]\nring A = S / <v^2 for v in vars()>",
                "S = ZZ/101[a..e]; A = S / ideal apply(gens S, v -> v^2);",
            ],
            ["size(resolution(<vars()>, 12)[12])[2]", "rank (res(coker vars A, LengthLimit => 12))_12"],
        ),
        case(
            "elimination with hidden weights",
            [
                &format!("ring R = GF(32003)[u, w1..w8, a..f]\nlet F = [{FORMS}]"),
                &format!("R = ZZ/32003[u, w_1..w_8, a..f, Degrees => {{1, 4:3, 4, 3:5, 6:1}}]; F = {{{FORMS}}};"),
            ],
            [
                "dim(eliminate(<w[i] - u*F[i] for i in 1..8>, [u]))",
                "dim eliminate(u, ideal apply(8, i -> w_(i + 1) - u*F_i))",
            ],
        ),
        case(
            "a sum in separate variables",
            [
                "ring R = GF(32003)[x1..x4, y1..y4, z1..z4]
ideal I = <concat([[x[i]*y[i] - z[i]^2, x[i]^3, x[i]^2*z[i]] for i in 1..4])>",
                "R = ZZ/32003[x_1..x_4, y_1..y_4, z_1..z_4];
I = sum(1..4, i -> ideal(x_i*y_i - z_i^2, x_i^3, x_i^2*z_i));",
            ],
            ["regularity(I)", "regularity minimalBetti I"],
        ),
        case(
            "a constant in a function",
            ["ring R = QQ[x1..x9]\nlet nth(k) = monomials(4)[k]", "R = QQ[x_1..x_9]; L = flatten entries basis(4, R);"],
            ["len([nth(k) for j in 1..165 for k in 1..165])", "#flatten table(165, 165, (j, k) -> L_k)"],
        ),
    ];
    vec![Suite { name: "cliffs", about: "Questions that need less than the general method does.", cases }]
}
