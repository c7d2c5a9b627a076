//! Factorisations and gcds beside Singular's `factorize` and `gcd`. Both programs multiply the factors out first.

use num_bigint::BigInt;

use crate::answers::same_polynomials;
use crate::case::{Case, Peer, Suite};
use crate::systems::field_name;

const QQ: u64 = 0;
const PRIME: u64 = 32003;

fn case(name: &str, characteristic: u64, definitions: &[(&str, String)], ours: &str, theirs: &str) -> Case {
    let (field, variables) = (field_name(characteristic), "x0, x1, x2, x3, x4");
    let definitions: String = definitions.iter().map(|(name, value)| format!("poly {name} = {value};\n")).collect();
    let script = format!(
        "ring R = {characteristic}, ({variables}), dp; short = 0;\n{definitions}print(string(simplify({theirs}, 1))); quit;"
    );
    Case {
        name: format!("{name} over {field}"),
        document: format!("ring R = {field}[{variables}]\n{definitions}{ours}"),
        threads: 1,
        peers: vec![Peer::new("Singular", &["-q"], script).less_start_up("quit;")],
        agree: same_polynomials,
    }
}

fn factors(name: &str, characteristic: u64, parts: &[String]) -> Case {
    let product = parts.iter().map(|part| format!("({part})")).collect::<Vec<_>>().join(" * ");
    case(name, characteristic, &[("f", product)], "[g for (g, e) in factors(f)]", "factorize(f, 1)")
}

fn gcd(name: &str, characteristic: u64, [a, b, c]: &[String; 3]) -> Case {
    let definitions = [("c", c.clone()), ("f", format!("({a}) * c")), ("g", format!("({b}) * c"))];
    case(name, characteristic, &definitions, "gcd(f, g)", "gcd(f, g)")
}

/// The minimal polynomial of the sum of the square roots of the first `count` primes.
fn swinnerton_dyer(count: usize) -> String {
    let mut f = vec![BigInt::ZERO, BigInt::from(1)];
    for prime in [2, 3, 5, 7, 11, 13, 17, 19, 23].into_iter().take(count) {
        // By Horner's rule, f(x + √prime) = even + √prime * odd.
        let (mut even, mut odd) = (vec![BigInt::ZERO; f.len()], vec![BigInt::ZERO; f.len()]);
        for c in f.iter().rev() {
            let below = |part: &[BigInt], k: usize| k.checked_sub(1).map_or(BigInt::ZERO, |k| part[k].clone());
            (even, odd) = (0..f.len()).map(|k| (below(&even, k) + &odd[k] * prime, below(&odd, k) + &even[k])).unzip();
            even[0] += c;
        }
        f = vec![BigInt::ZERO; 2 * f.len() - 1];
        for (i, j) in (0..even.len()).flat_map(|i| (0..even.len()).map(move |j| (i, j))) {
            f[i + j] += &even[i] * &even[j] - &odd[i] * &odd[j] * prime;
        }
    }
    f.iter().enumerate().step_by(2).map(|(k, c)| format!("({c})*x0^{k}")).collect::<Vec<_>>().join(" + ")
}

/// Seeded polynomials with coefficients of two digits.
struct Source(u64);

impl Source {
    fn below(&mut self, bound: u64) -> u64 {
        self.0 += 1;
        xxhash_rust::xxh3::xxh3_64(&self.0.to_le_bytes()) % bound
    }

    fn polynomial(&mut self, monomials: &[Vec<u64>]) -> String {
        let term = |monomial: &Vec<u64>| {
            let powers: String = monomial.iter().enumerate().map(|(v, exponent)| format!("*x{v}^{exponent}")).collect();
            format!("{}{}{powers}", ["+", "-"][self.below(2) as usize], 1 + self.below(99))
        };
        monomials.iter().map(term).fold("1".to_owned(), |sum, term| sum + &term)
    }

    fn sparse(&mut self, terms: usize, degree: u64) -> String {
        let monomials: Vec<Vec<u64>> = (0..terms).map(|_| (0..5).map(|_| self.below(degree + 1)).collect()).collect();
        self.polynomial(&monomials)
    }

    fn dense(&mut self, variables: usize, degree: u64) -> String {
        let extend =
            |m: &Vec<u64>| Vec::from_iter((0..=degree - m.iter().sum::<u64>()).map(|e| [&m[..], &[e]].concat()));
        self.polynomial(&(0..variables).fold(vec![Vec::new()], |all, _| all.iter().flat_map(extend).collect()))
    }
}

pub fn suites() -> Vec<Suite> {
    let source = &mut Source(0);
    let mut cases = vec![
        factors("Swinnerton-Dyer, degree 64", QQ, &[swinnerton_dyer(6)]),
        factors("Swinnerton-Dyer, degree 256", QQ, &[swinnerton_dyer(8)]),
        factors("x^1001 - 1", QQ, &["x0^1001 - 1".to_owned()]),
        factors("(x + 1)^385 - 1", QQ, &["(x0 + 1)^385 - 1".to_owned()]),
        factors("three random factors of degree 200", QQ, &[(); 3].map(|_| source.dense(1, 200))),
        factors("a random polynomial of degree 2000", PRIME, &[source.dense(1, 2000)]),
        factors("three dense factors in 2 variables, degree 30", PRIME, &[(); 3].map(|_| source.dense(2, 30))),
    ];
    for (characteristic, degree) in [(QQ, 11), (PRIME, 11), (3, 8)] {
        cases.extend([
            factors(
                "three sparse factors in 5 variables, 20 terms",
                characteristic,
                &[(); 3].map(|_| source.sparse(20, 5)),
            ),
            factors(
                "three dense factors in 5 variables, degree 5",
                characteristic,
                &[(); 3].map(|_| source.dense(5, 5)),
            ),
            gcd("sparse gcd in 5 variables, 100 terms", characteristic, &[(); 3].map(|_| source.sparse(100, 10))),
            gcd(
                &format!("dense gcd in 5 variables, degree {degree}"),
                characteristic,
                &[(); 3].map(|_| source.dense(5, degree)),
            ),
        ]);
    }
    vec![Suite { name: "factoring", about: "Factorisations and gcds beside Singular, on one thread.", cases }]
}
