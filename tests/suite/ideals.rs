//! Bases and operations on random ideals: Singular's answers are recorded as results, and must be right.

use xxhash_rust::xxh3::xxh3_64;

use crate::support::{evaluate, singular, values};

/// A field as a document declares it and as Singular does, with a coefficient that is not an integer.
struct Field {
    declaration: &'static str,
    singular: &'static str,
    minimal_polynomial: &'static str,
    element: &'static str,
}

const fn field(declaration: &'static str, singular: &'static str, element: &'static str) -> Field {
    Field { declaration, singular, minimal_polynomial: "", element }
}

const RATIONALS: Field = field("ring R = QQ", "0", "1/2");
const PRIME_FIELDS: [Field; 3] =
    [RATIONALS, field("ring R = GF(32003)", "32003", "1/2"), field("ring R = GF(3)", "3", "1")];
const TOWERS: [Field; 3] = [
    field("ring R = QQ(a)", "(0, a)", "a"),
    field("ring R = GF(101)(a)", "(101, a)", "a"),
    Field {
        minimal_polynomial: "minpoly = a^2 + a + 2;",
        ..field("ring K = QQ[a] / <a^2 + a + 2>\nring R = K", "(0, a)", "a")
    },
];

const ORDERS: [[&str; 2]; 4] = [
    ["grevlex", "dp"],
    ["lex", "lp"],
    ["weights(2, 3, 1)", "wp(2, 3, 1)"],
    ["block(lex(x), grevlex(y, z))", "(lp(1), dp(2))"],
];

/// Singular's `sat` gives an ideal or a list that starts with one, as its version has it.
const PRELUDE: &str =
    "LIB \"elim.lib\"; proc saturated(ideal a, ideal b) { list both = sat(a, b); return(both[1]); }\n";

/// Each query, with Singular's, and the brackets around the answer.
const BASIS: [&str; 3] = ["groebner(I)", "simplify(std(I), 2)", "{}"];
const OPERATIONS: [[&str; 3]; 7] = [
    BASIS,
    ["reduce(f^2, I)", "reduce(f^2, std(I))", "()"],
    ["dim(I)", "dim(std(I))", "()"],
    ["eliminate(I, [y])", "eliminate(I, y)", "<>"],
    ["intersect(I, J)", "intersect(I, J)", "<>"],
    ["quotient(I * J, <f, x>)", "quotient(I * J, ideal(f, x))", "<>"],
    ["saturate(I * f, J)", "saturated(I * f, J)", "<>"],
];

/// A polynomial in `x`, `y` and `z` with this many terms, each of degree at most `degree`.
fn polynomial(seed: &mut u64, field: &Field, terms: usize, degree: u64) -> String {
    let mut below = |bound: u64| {
        *seed += 1;
        xxh3_64(&seed.to_le_bytes()) % bound
    };
    let term = |index: usize| {
        let factors: String = (0..degree).map(|_| ["*x", "*y", "*z", ""][below(4) as usize]).collect();
        format!(
            "({})*({}){factors}",
            if index == 0 { field.element } else { "1" },
            [1, 2, -1, 4, -5, 7][below(6) as usize]
        )
    };
    (0..terms).map(term).collect::<Vec<_>>().join(" + ")
}

/// A document about an ideal with this `shape` (generators, terms, degree), with Singular's answers to `queries`.
fn recorded(
    mut seed: u64,
    field: &Field,
    order: [&str; 2],
    shape: (usize, usize, u64),
    queries: &[[&str; 3]],
) -> Option<String> {
    let mut ideal = |count, terms, degree| {
        Vec::from_iter((0..count).map(|_| polynomial(&mut seed, field, terms, degree))).join(", ")
    };
    let definitions =
        [("ideal I", ideal(shape.0, shape.1, shape.2)), ("ideal J", ideal(2, 2, 1)), ("poly f", ideal(1, 2, 2))];
    let definitions: String = definitions.map(|(name, value)| format!("{name} = {value};\n")).concat();
    let printing: String = queries.iter().map(|query| format!("string({});\n", query[1])).collect();
    let ring = format!("ring R = {}, (x, y, z), {}; {}", field.singular, order[1], field.minimal_polynomial);
    let answers = singular(&format!("{PRELUDE} {ring} short = 0; option(redSB);\n{definitions}{printing}"))?;
    assert_eq!(answers.lines().count(), queries.len(), "{answers}");
    let record =
        |(query, answer): (&[&str; 3], &str)| format!("{} => {}{answer}{}\n", query[0], &query[2][..1], &query[2][1..]);
    let results: String = queries.iter().zip(answers.lines()).map(record).collect();
    Some(format!("{}[x, y, z] order {}\n{definitions}{results}", field.declaration, order[0]))
}

#[test]
fn operations_agree_with_singular() {
    let cases = PRIME_FIELDS.iter().chain(&TOWERS).flat_map(|field| ORDERS.map(|order| (field, order)));
    for (seed, (field, order)) in (0..).zip(cases) {
        let Some(document) = recorded(seed << 16, field, order, (2, 3, 2), &OPERATIONS) else { return };
        assert_eq!(values(&document).len(), OPERATIONS.len());
    }
}

#[test]
fn bases_beyond_the_exact_engine_agree_with_singular() {
    let large = PRIME_FIELDS.iter().flat_map(|field| [(field, (3, 12, 3)), (field, (2, 9, 3))]);
    for (seed, (field, shape)) in (100..).zip(large.chain(TOWERS.iter().map(|field| (field, (3, 6, 2))))) {
        for order in &ORDERS[..2] {
            let Some(document) = recorded(seed << 16, field, *order, shape, &[BASIS]) else { return };
            assert_eq!(values(&document).len(), 1);
        }
    }
}

#[test]
fn certifying_proves_what_lifting_finds() {
    let cubics: Vec<String> = (0..3).map(|seed| polynomial(&mut (seed << 16), &RATIONALS, 16, 3)).collect();
    let document =
        format!("ring R = QQ[x, y, z]\nideal I = {}\ngroebner(I, lex)\ngroebner(<xy - 1, x + y>)\n", cubics.join(", "));
    let [quick, certified] = [&[][..], &["--certify"]].map(|options| evaluate(&document, options)["results"].take());
    assert_eq!((&quick[0]["proved"], &quick[1]["proved"]), (&false.into(), &true.into()));
    assert_eq!((&certified[0]["value"], &certified[0]["proved"]), (&quick[0]["value"], &true.into()));
}
