//! Local invariants, modules and resolutions of random input, against Singular and Macaulay2.

use crate::support::{macaulay2, singular, values};

struct Dice(u64);

impl Dice {
    fn below(&mut self, bound: u64) -> u64 {
        self.0 += 1;
        xxhash_rust::xxh3::xxh3_64(&self.0.to_le_bytes()) % bound
    }

    /// A sum of terms in `variables`, each of a degree from `least` to `most`.
    fn poly(&mut self, variables: &[&str], terms: usize, least: u64, most: u64) -> String {
        let mut term = |_| {
            let degree = least + self.below(most - least + 1);
            let factors: String =
                (0..degree).map(|_| format!("*{}", variables[self.below(variables.len() as u64) as usize])).collect();
            format!("({}){factors}", [-3, -2, -1, 1, 2, 5][self.below(6) as usize])
        };
        (0..terms).map(&mut term).collect::<Vec<_>>().join("+")
    }

    fn list(&mut self, count: usize, mut entry: impl FnMut(&mut Dice) -> String) -> String {
        (0..count).map(|_| entry(self)).collect::<Vec<_>>().join(",")
    }
}

const XYZ: &[&str] = &["x", "y", "z"];

/// Each field as we, Singular and Macaulay2 name it.
const FIELDS: [[&str; 3]; 3] = [["QQ", "0", "QQ"], ["GF(32003)", "32003", "ZZ/32003"], ["GF(3)", "3", "ZZ/3"]];

/// Checks our value of each query against the line that the peer printed for it.
fn assert_recorded(cases: &[(String, Vec<&str>)], printed: &str) {
    let mut answers = printed.lines();
    let mut document = String::new();
    for (definitions, queries) in cases {
        document += &format!("{definitions}\n");
        for query in queries {
            document += &format!("{}\n", query.replace('@', answers.next().expect("the peer answers every query")));
        }
    }
    assert_eq!(answers.next(), None);
    assert!(!values(&document).is_empty());
}

#[test]
fn milnor_and_tjurina_numbers_agree_with_singular() {
    let (mut dice, mut script, mut cases) = (Dice(0), String::new(), Vec::new());
    for round in 0..16 {
        let [ours, theirs, _] = FIELDS[round % 2];
        let f = format!("x^5+y^6+z^{}+{}", 4 + round % 3, dice.poly(XYZ, 3, 3, 6));
        // Singular's own rational arithmetic can take minutes here, so it works modulo a large prime.
        let characteristic = if theirs == "0" { "536870909" } else { theirs };
        script += &format!("ring R = {characteristic}, (x,y,z), ds; poly f = {f};\n");
        script += "vdim(std(jacob(f))); vdim(std(jacob(f) + f));\n";
        let definitions = format!("ring R = {ours}[x, y, z]\npoly f = {f}");
        cases.push((definitions, vec!["milnor(f) => @", "tjurina(subst(f, x = x - 1), (1, 0, 0)) => @"]));
    }
    singular(&script).inspect(|printed| assert_recorded(&cases, printed));
}

#[test]
fn standard_bases_agree_with_singular() {
    let orders = [
        ["neggrevlex", "ds"],
        ["neggrlex", "Ds"],
        ["neglex", "ls"],
        ["block(lex(x), neggrevlex(y, z))", "(lp(1), ds(2))"],
        ["block(neglex(x), grevlex(y, z))", "(ls(1), dp(2))"],
    ];
    let (mut dice, mut script, mut cases) = (Dice(1 << 20), String::new(), Vec::new());
    for round in 0..30 {
        let ([field, characteristic, _], [order, their_order]) = (FIELDS[round % 3], orders[round % 5]);
        let generators = dice.list(2 + round % 2, |dice| dice.poly(XYZ, 2, 2, 4));
        let f = dice.poly(XYZ, 2, 2, 5);
        script += &format!("ring R = {characteristic}, (x,y,z), {their_order}; short = 0; ideal I = {generators};\n");
        script += &format!("ideal G = std(I); string(G); string(lead(G)); dim(G); string(reduce({f}, G, 1));\n");
        let definitions = format!("ring R = {field}[x, y, z] order {order}\nideal I = <{generators}>\npoly f = {f}");
        let queries = vec!["groebner(I) => {@}", "leading_ideal(I) => <@>", "dim(I) => @", "reduce(f, I) => @"];
        cases.push((definitions, queries));
    }
    singular(&script).inspect(|printed| assert_recorded(&cases, printed));
}

#[test]
fn module_operations_agree_with_singular() {
    let mut script = String::from(
        "proc vectors(module M, int m) { string s; int i, j; for (j = 1; j <= ncols(M); j++) { s = s + \"[\";\n\
         for (i = 1; i <= m; i++) { s = s + string(M[j][i]) + \",\"; } s = s + \"],\"; } return(s); }\n",
    );
    let (mut dice, mut cases) = (Dice(2 << 20), Vec::new());
    for round in 0..9 {
        let [field, characteristic, _] = FIELDS[round % 3];
        let mut module = |count| dice.list(count, |dice| format!("[{}]", dice.list(2, |dice| dice.poly(XYZ, 2, 0, 2))));
        let (first, second) = (module(3), module(1));
        script += &format!("ring R = {characteristic}, (x,y,z), (dp, c); short = 0; option(redSB); option(redTail);\n");
        script += &format!("module M = {first}; module N = {second}; vectors(std(M), 2); vectors(syz(M), 3);\n");
        script += "vectors(intersect(M, N), 2); string(quotient(M, N)); string(quotient(M, freemodule(2)));\n";
        let definitions = format!("ring R = {field}[x, y, z]\nlet M = module({first})\nlet N = module({second})");
        let queries = vec![
            "groebner(M) => {@}",
            "syzygies(gens(M)) => module(@)",
            "intersect(M, N) => module(@)",
            "quotient(M, N) => <@>",
            "annihilator(M) => <@>",
        ];
        cases.push((definitions, queries));
    }
    singular(&script).inspect(|printed| assert_recorded(&cases, printed));
}

#[test]
fn resolutions_agree_with_macaulay2() {
    let mut script = String::from(
        "line = v -> print replace(\"\\\\}\", \"]\", replace(\"\\\\{\", \"[\", toString v));\n\
         show' = M -> (C = res M; B = betti C; n = length C;\n\
         line table(toList(0..regularity M), toList(0..n), (r, i) -> if B#?(i, {r+i}, r+i) then B#(i, {r+i}, r+i) else 0);\n\
         line regularity M; line n; line apply(8, d -> hilbertFunction(d, M));\n\
         line apply(n, i -> entries C.dd_(i+1)));\n",
    );
    let (mut dice, mut cases) = (Dice(3 << 20), Vec::new());
    for round in 0..15 {
        let ([field, _, their_field], rank) = (FIELDS[round % 3], 1 + round % 2);
        let column = |dice: &mut Dice| {
            let degree = 1 + (rank == 1) as u64 + dice.below(2);
            format!("[{}]", dice.list(rank, |dice| dice.poly(&["x", "y", "z", "w"], 2, degree, degree)))
        };
        let columns = dice.list(4, column);
        let braced = columns.replace('[', "{").replace(']', "}");
        script +=
            &format!("R = {their_field}[x,y,z,w]; show' coker map(R^{rank}, , transpose matrix(R, {{{braced}}}));\n");
        let queries = vec![
            "betti(M) => @",
            "regularity(M) => @",
            "projective_dimension(M) => @",
            "[hilbert_function(M, d) for d in 0..7] => @",
            "resolution(M) => @",
        ];
        cases.push((format!("ring R = {field}[x, y, z, w]\nlet M = module({columns})"), queries));
    }
    macaulay2(&script).inspect(|printed| assert_recorded(&cases, printed));
}
