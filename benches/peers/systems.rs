//! The usual families of polynomial systems, as expanded text that every peer reads.

use std::collections::BTreeMap;

/// Polynomials with integer coefficients in `x0`, `x1`, ….
pub struct System {
    pub name: String,
    pub variables: Vec<String>,
    pub polynomials: Vec<String>,
}

/// A coefficient, and the variables that are multiplied, with repeats.
type Term = (i64, Vec<usize>);

impl System {
    fn new(name: String, variables: usize, polynomials: impl IntoIterator<Item = Vec<Term>>) -> System {
        let variables = (0..variables).map(|index| format!("x{index}")).collect();
        System { name, variables, polynomials: polynomials.into_iter().map(text).collect() }
    }

    /// The same system with `x^2 + x` for each variable, so that its solutions lie in `GF(2)`.
    pub fn boolean(mut self) -> System {
        self.polynomials.extend(self.variables.iter().map(|variable| format!("{variable}^2+{variable}")));
        System { name: format!("{}, with the field equations,", self.name), ..self }
    }

    /// The statements that define the ring `R`, of this characteristic, and the ideal `I`.
    pub fn document(&self, characteristic: u64) -> String {
        let field = field_name(characteristic);
        format!("ring R = {field}[{}]\nideal I = <{}>\n", self.variables.join(", "), self.polynomials.join(",\n  "))
    }

    /// The same as an input file of msolve's.
    pub fn msolve(&self, characteristic: u64) -> String {
        format!("{}\n{characteristic}\n{}\n", self.variables.join(","), self.polynomials.join(",\n"))
    }
}

pub fn field_name(characteristic: u64) -> String {
    if characteristic == 0 { "QQ".to_owned() } else { format!("GF({characteristic})") }
}

fn text(terms: Vec<Term>) -> String {
    let mut sums = BTreeMap::<Vec<usize>, i64>::new();
    for (coefficient, mut factors) in terms {
        factors.sort_unstable();
        *sums.entry(factors).or_default() += coefficient;
    }
    let term = |(factors, coefficient): (&Vec<usize>, &i64)| {
        let powers = factors.chunk_by(|a, b| a == b).map(|equal| format!("*x{}^{}", equal[0], equal.len()));
        format!("{coefficient:+}{}", powers.collect::<String>())
    };
    let signed: String = sums.iter().rev().filter(|(_, coefficient)| **coefficient != 0).map(term).collect();
    signed.trim_start_matches('+').to_owned()
}

pub fn cyclic(n: usize) -> System {
    let sums = (1..n).map(|length| (0..n).map(|i| (1, (i..i + length).map(|j| j % n).collect())).collect());
    System::new(format!("cyclic-{n}"), n, sums.chain([vec![(1, (0..n).collect()), (-1, vec![])]]))
}

/// In `n + 1` variables.
pub fn katsura(n: usize) -> System {
    let range = || -(n as isize)..=n as isize;
    let quadric = |m: usize| {
        let products = range().map(|l| vec![l.unsigned_abs(), l.abs_diff(m as isize)]).filter(|pair| pair[1] <= n);
        products.map(|pair| (1, pair)).chain([(-1, vec![m])]).collect()
    };
    let linear = range().map(|l| (1, vec![l.unsigned_abs()])).chain([(-1, vec![])]).collect();
    System::new(format!("katsura-{n}"), n + 1, [linear].into_iter().chain((0..n).map(quadric)))
}

pub fn eco(n: usize) -> System {
    let last = n - 1;
    let cubic = |k: usize| {
        let products = (0..last - k).map(|i| (1, vec![i, i + k, last]));
        products.chain([(1, vec![k - 1, last]), (-(k as i64), vec![])]).collect()
    };
    let linear = (0..last).map(|i| (1, vec![i])).chain([(1, vec![])]).collect();
    System::new(format!("eco-{n}"), n, (1..n).map(cubic).chain([linear]))
}

pub fn noon(n: usize) -> System {
    let cubic = |i: usize| {
        let others = (0..n).filter(|&j| j != i).map(|j| (10, vec![i, j, j]));
        others.chain([(-11, vec![i]), (10, vec![])]).collect()
    };
    System::new(format!("noon-{n}"), n, (0..n).map(cubic))
}

pub fn reimer(n: usize) -> System {
    let sum = |k: usize| (0..n).map(|i| ([2, -2][i % 2], vec![i; k])).chain([(-1, vec![])]).collect();
    System::new(format!("reimer-{n}"), n, (2..n + 2).map(sum))
}

/// Chandrasekhar's H-equation of radiative transfer, discretised at `n` points. The coefficients are reduced modulo
/// a prime, since over a prime field msolve misreads those that do not fit 32 bits.
pub fn chandrasekhar(n: usize, prime: u64) -> System {
    let scale: i64 = (2..=2 * n as i64).fold(1, |lcm, k| (1..).map(|m| lcm * m).find(|m| m % k == 0).unwrap_or(lcm));
    let equation = |i: usize| {
        let products = (0..n - 1).map(|j| (-scale * (i as i64 + 1) / (i + j + 2) as i64, vec![i, j]));
        let terms = products.chain([((4 * n as i64 - 1) * scale, vec![i]), (-4 * n as i64 * scale, vec![])]);
        terms.map(|(coefficient, factors)| (coefficient % prime as i64, factors)).collect()
    };
    System::new(format!("chandra-{n}"), n, (0..n).map(equation))
}

/// `count` polynomials with every monomial up to `degree`, and seeded coefficients in `0..bound`.
pub fn random(variables: usize, count: usize, degree: usize, bound: u64) -> System {
    let mut monomials = vec![vec![]];
    for length in 0..degree {
        let shorter = monomials.clone().into_iter().filter(|factors: &Vec<usize>| factors.len() == length);
        monomials.extend(shorter.flat_map(|factors| {
            (factors.last().copied().unwrap_or(0)..variables).map(move |next| [&factors[..], &[next]].concat())
        }));
    }
    let mut seeds = (0u64..).map(|index| xxhash_rust::xxh3::xxh3_64(&index.to_le_bytes()));
    let mut dense = || monomials.iter().zip(&mut seeds).map(|(m, seed)| ((seed % bound) as i64, m.clone())).collect();
    let name = format!("{count} random of degree {degree} in {variables} variables");
    System::new(name, variables, (0..count).map(|_| dense()))
}
