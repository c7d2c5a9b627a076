//! Factorisations, gcds and decompositions of seeded random input, beside Singular's.
//!
//! Singular's answers are written into a document as recorded results, which must then pass.

use crate::support::{singular, values};

/// A field as Singular declares it, with what follows the declaration; the same in a document; and its generator.
struct Field {
    theirs: (&'static str, &'static str),
    ours: &'static str,
    generator: &'static str,
}

const FIELDS: [Field; 8] = [
    Field { theirs: ("0", ""), ours: "ring R = QQ", generator: "5" },
    Field { theirs: ("2", ""), ours: "ring R = GF(2)", generator: "0" },
    Field { theirs: ("3", ""), ours: "ring R = GF(3)", generator: "1" },
    Field { theirs: ("32003", ""), ours: "ring R = GF(32003)", generator: "5" },
    Field { theirs: ("(0, a)", ""), ours: "ring R = QQ(a)", generator: "a" },
    Field { theirs: ("(101, a)", ""), ours: "ring R = GF(101)(a)", generator: "a" },
    Field { theirs: ("(0, a)", "minpoly = a^3 - 2;"), ours: "ring K = QQ[a] / <a^3 - 2>\nring R = K", generator: "a" },
    Field {
        theirs: ("(7, a)", "minpoly = a^2 + 1;"),
        ours: "ring K = GF(7)[a] / <a^2 + 1>\nring R = K",
        generator: "a",
    },
];

struct Source(u64);

impl Source {
    fn below(&mut self, bound: usize) -> usize {
        self.0 += 1;
        xxhash_rust::xxh3::xxh3_64(&self.0.to_le_bytes()) as usize % bound
    }

    /// A polynomial in brackets. Its first term has the highest degree, so it is never constant.
    fn polynomial(&mut self, field: &Field, terms: usize, degree: usize) -> String {
        let term = |index: usize| {
            let coefficient = if index == 0 { "1" } else { ["1", "(-1)", "2", field.generator][self.below(4)] };
            let degree = if index == 0 { degree } else { self.below(degree) };
            (0..degree).fold(coefficient.to_owned(), |term, _| term + ["*x", "*y", "*z"][self.below(3)])
        };
        format!("({})", (0..terms).map(term).collect::<Vec<_>>().join(" + "))
    }
}

/// Runs a script that prints statements, and checks them as a document with `count` queries.
fn confirm(field: &Field, script: &str, count: usize) {
    let (declaration, rest) = field.theirs;
    let start = format!(
        "LIB \"primdec.lib\"; ring R = {declaration}, (x, y, z), dp; {rest} short = 0; int i; list L; string s;"
    );
    if let Some(statements) = singular(&format!("{start}\n{script}")) {
        assert_eq!(values(&format!("{}[x, y, z]\n{statements}", field.ours)).len(), count);
    }
}

#[test]
fn factors_and_gcds_agree_with_singular() {
    let source = &mut Source(0);
    for field in &FIELDS {
        let round = |_| {
            let [f, g, h] = [(4, 3), (5, 4), (3, 2)].map(|(terms, degree)| source.polynomial(field, terms, degree));
            format!(
                r#"L = factorize({f} * {g} * {h}^2); s = "";
                for (i = 2; i <= size(L[1]); i++) {{ s = s + "(monic(" + string(L[1][i]) + "), " + string(L[2][i]) + "), "; }}
                print("factors({f} * {g} * {h}^2) => {{" + s + "}}");
                print("gcd({f} * {h}, {g} * {h}) => monic(" + string(gcd({f} * {h}, {g} * {h})) + ")");"#
            )
        };
        confirm(field, &(0..5).map(round).collect::<String>(), 10);
    }
}

#[test]
fn primes_and_components_agree_with_singular() {
    let source = &mut Source(1 << 32);
    for field in &FIELDS {
        let round = |count: usize| {
            let product =
                |_| format!("{} * {}", source.polynomial(field, 2, 1), source.polynomial(field, 1 + count % 2, 2));
            let generators = (0..count).map(product).collect::<Vec<_>>().join(", ");
            let set = |entry: &str| {
                format!(
                    r#"s = "{{"; for (i = 1; i <= size(L); i++) {{ s = s + "<" + string({entry}) + ">, "; }} s = s + "}}";"#
                )
            };
            format!(
                r#"print("ideal I = <{generators}>");
                if (dim(std(ideal({generators}))) < 0) {{ L = list(); }} else {{ L = primdecSY(ideal({generators})); }}
                {} print("primary_decomposition(I) => " + s);
                {} print("associated_primes(I) => " + s);
                print("radical(I) => <" + string(radical(ideal({generators}))) + ">");"#,
                set("L[i][1]"),
                set("L[i][2]")
            )
        };
        confirm(field, &[2, 2, 3, 3].map(round).concat(), 12);
    }
}
