//! Seeded, well-typed documents that ask every row of the function table about small random input.

/// A ring's declaration, and the constants that its field adds.
const FIELDS: &[(&str, &str, &[&str])] = &[
    ("", "QQ", &["1/2", "2/3"]),
    ("", "QQ", &["5"]),
    ("", "GF(32003)", &["1/2", "16001"]),
    ("", "GF(2)", &[]),
    ("", "GF(3)", &[]),
    ("", "GF(7)", &["3"]),
    ("", "GF(2^31 - 1)", &["2^30"]),
    ("", "GF(2^61 - 1)", &["2^59"]),
    ("", "GF(2^89 - 1)", &["2^70"]),
    ("", "QQ(a)", &["a", "(a + 1)"]),
    ("", "GF(5)(a)", &["a"]),
    ("ring K = QQ[r] / <r^2 - 2>\n", "K", &["r", "(r - 1)"]),
    ("ring K = GF(3)[r] / <r^2 + 1>\n", "K", &["r"]),
];

const GLOBAL_ORDERS: &[&str] = &[
    "grevlex",
    "grevlex",
    "lex",
    "grlex",
    "lex(z, x, y)",
    "grevlex(y, z, x)",
    "block(lex(x), grevlex(y, z))",
    "weights(1, 2, 3)",
    "matrix_order([[1, 0, 1], [0, 1, 1], [0, 0, 1]])",
    "pot(grevlex)",
];

const LOCAL_ORDERS: &[&str] = &["neggrevlex", "neggrlex", "neglex", "block(grevlex(x), neggrevlex(y, z))"];

/// The queries of each row. `$p` is a polynomial, `$l` a linear one, `$o` an order, `$v` a variable, `$c` a constant,
/// `$k` a small integer, and `$1` to `$3` forms of these degrees. The other names are defined by [`document`].
const ROWS: &[(&str, &str)] = &[
    (
        "general",
        "len(terms($p)); sum([f^k for k in 0..$k]); product([v - $c for v in vars()]); concat([f], gens(I)); \
         all([p in I for p in [f, f*g]]); any([p in J for p in gens(I)]); max(degree(f), degree(g)); \
         min([degree(p) for p in gens(J)]); [product(s) for s in subsets([f, g, $l], 2)]; iterate(step, $l, 2); \
         sign(degree(f) - 2); binomial(7, degree(g)); factorial(degree(f) + 3); mod(degree(f) - 9, 4); \
         if f in J then g else f*g; {f, g, f}; gcd(12, 6*$k); lcm(4/3, 6)",
    ),
    (
        "polynomials",
        "lt($p, $o); lm(f); lc(g, $o); multidegree(f*g, $o); degree(f*g); degree(f, $v); terms(f*g); monomials($k); \
         coefficient(f*g, x*y); coefficients(f*g, $v); monic(f); diff(f*g, $v); subst(f, x = $l, y = x); \
         subst(I, z = $l); homogenize(subst(f, z = 1), z); is_homogeneous(f); is_homogeneous(I); \
         homogenize(subst(I, z = $c), z); numerator(f/g); denominator(f/(g*f + f)); f/g + g/f; diff(f/g, $v); \
         subst(f, x = y/(z + 1)); (f*g)/g",
    ),
    (
        "groebner",
        "groebner(I); groebner(J, $o); groebner(Z, $o); reduce($p*$p, I); reduce($p*$p, groebner(Z, $o)); \
         divide($p*$p, [f, g], $o); spoly(f, g, $o); is_groebner([f, g], $o); is_minimal_groebner([monic(f), monic(g)]); \
         is_reduced_groebner(groebner(I)); leading_ideal(J, $o); gens(I + J); lift($l*f + $l*g, I); $p in Z",
    ),
    (
        "ideals",
        "eliminate(I, [$v]); eliminate(Z, [x, y]); intersect(I, J); quotient(I*J, J); J : <$l>; saturate(J, $v); \
         saturate(J*I, I); saturation_exponent(J, $v); in_radical(f, I^2); in_radical($l, J); dim(I); codim(J); degree(J); \
         degree(Z); implicitize([x = z^2 + $c, y = z^3 + $c*z]); implicitize([x = $c/(z^2 + 1), y = z/(z + 1)]); \
         vanishing_ideal([($c, $c, 0), (1, $c, $c), (0, 0, $c)]); singular_locus(<f>); I*J <= I ∩ J; I + J == Z",
    ),
    (
        "maps",
        "kernel(map(R, R, [$l, x*y, x + y^2])); kernel(phi); phi(f); phi(I); preimage(phi, <$l>); \
         in_subalgebra(f*g + f, [f, g]); in_subalgebra($p, [x + y, x*y, z])",
    ),
    (
        "factoring",
        "gcd(f*g, f*$p); lcm(f*g, g*$l); squarefree(f^2*g^3); factor(f*g*$l^2); factors(f^2*$p); is_irreducible($p); \
         factor(x^4 - $c*y^4); factor(x^6 + $c*x^3 + $c)",
    ),
    (
        "matrices",
        "A*transpose(A); B^2 - B*$l; B[1, 2]; A[[1, 2], [1, 3]]; det(B); det(C); trace(B); rank(A); rank(transpose(A)*A); \
         rref(C[[1, 2], [1, 2, 3]]); inverse(C); nullspace(A); charpoly(B, t); minimal_polynomial(C, t); minors(A, 2); \
         jacobian([f, g]); hessian(f*g); A*[f, g, 1]; identity(2) + B",
    ),
    (
        "resultants",
        "sylvester(f + x^3, g + x^2, x); resultant(f, g, $v); resultant_cofactors(f + x^3, g + x^2, x); \
         bezout_matrix(f + x^3, g, x); discriminant(f + x^3, x); discriminant(x^4*$c + $p, x); \
         resultant([$1, $2, $2], [x, y, z]); macaulay_matrix([$1, $1, $2], [x, y, z]); discriminant($2, [x, y, z]); \
         resultant([x^2 + $l, y + $c*x, x*y + $c], [x, y])",
    ),
    (
        "solutions",
        "standard_monomials(Z, $o); multiplication_matrix($l, Z); minimal_polynomial($l, Z, t); count_solutions(Z); \
         count_real_solutions(Z); hermite_matrix($l, Z); signature(C + transpose(C)); solve(Z); solve_real(Z); \
         sturm_sequence(x^4 + $c*x^2 + $c*x + $c); solve(<(x - $c)*(x - 1), y^2 - x^2, z - $c>)",
    ),
    (
        "decomposition",
        "radical(J); radical(Z); is_radical(J); is_prime(I); is_primary(J); is_maximal(Z); minimal_primes(J); \
         minimal_primes(Z); associated_primes(J); primary_decomposition(J); primary_decomposition(Z); \
         primary_decomposition(<x^2*$l, x*y*$l>)",
    ),
    (
        "local",
        "multiplicity(Z); multiplicity(<x^2*$l + x^3, y^2 + x*z, z^2 + y^3>, (0, 0, 0)); milnor(x^3 + y^4 + z^2 + x*y*$l); \
         tjurina(x^4 + y^5 + z^2 + $c*x^2*y^3); tangent_cone(J); tangent_cone(I, ($c, 0, 0))",
    ),
    (
        "modules",
        "groebner(M); groebner(M, pot(lex)); reduce([f*g, g], M); [f, g] in M; lift($l*gens(M)[1] + gens(M)[2], M); \
         intersect(M, N); M + N; N <= M; <x, y>*N; lt([f, g], $o); spoly([f, g], [g, f]); divide([f*g, g], gens(M)); \
         quotient(M, N); annihilator(M); presentation(M + N, N); syzygies([f, g, $l]); kernel(A); image(A); \
         fitting_ideal(A, 1); minimal_generators(H); dim(M)",
    ),
    (
        "graded",
        "hilbert_function(H, $k + 2); hilbert_series(H, t); hilbert_polynomial(H, t); hilbert_series(syzygies(gens(H)), t); \
         standard_monomials(H, 3); resolution(H); resolution(I); betti(H); betti(syzygies(gens(H))); regularity(H); \
         projective_dimension(H); depth(H); is_regular_sequence([f, g]); koszul([f, g, z^3]); \
         mu_basis([x^3 + $c, x^2 + $c*x, x + $c])",
    ),
];

/// SplitMix64.
struct Dice {
    state: u64,
    constants: &'static [&'static str],
    weights: [usize; 3],
}

impl Dice {
    fn below(&mut self, bound: usize) -> usize {
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.state ^ (self.state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ (mixed >> 31)) % bound as u64) as usize
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    fn constant(&mut self) -> String {
        match self.below(4) {
            0 if !self.constants.is_empty() => format!("({})", self.pick(self.constants)),
            _ => self.pick(&["1", "(-1)", "2", "(-3)", "1"]).to_owned(),
        }
    }

    /// A few terms whose exponents are `wanted`.
    fn polynomial(&mut self, count: usize, wanted: impl Fn([usize; 3]) -> bool) -> String {
        let mut exponents: Vec<_> = (0..64).map(|n| [n % 4, n / 4 % 4, n / 16]).filter(|&e| wanted(e)).collect();
        let mut terms = Vec::new();
        while terms.len() < count && !exponents.is_empty() {
            let chosen = self.below(exponents.len());
            let powers = exponents.swap_remove(chosen).into_iter().zip(["x", "y", "z"]).filter(|(e, _)| *e > 0);
            let coefficient = if terms.is_empty() { "1".to_owned() } else { self.constant() };
            terms.push(powers.fold(coefficient, |term, (e, variable)| format!("{term}*{variable}^{e}")));
        }
        format!("({})", terms.join(" + "))
    }

    fn hole(&mut self, kind: char) -> String {
        let (total, weights) = (|e: [usize; 3]| e.iter().sum::<usize>(), self.weights);
        let count = 2 + self.below(2);
        match kind {
            'p' => self.polynomial(count, |e| total(e) <= 2),
            'l' => self.polynomial(2, |e| total(e) <= 1),
            'o' => self.pick(GLOBAL_ORDERS).to_owned(),
            'v' => self.pick(&["x", "y", "z"]).to_owned(),
            'c' => self.constant(),
            'k' => (1 + self.below(3)).to_string(),
            'w' => {
                let degree = 2 + self.below(2);
                self.polynomial(2, |e| e.iter().zip(weights).map(|(e, w)| e * w).sum::<usize>() == degree)
            }
            digit => self.polynomial(3, |e| Some(total(e) as u32) == digit.to_digit(10)),
        }
    }

    fn fill(&mut self, template: &str) -> String {
        let mut pieces = template.split('$');
        let start = pieces.next().unwrap_or_default().to_owned();
        pieces.fold(start, |text, piece| format!("{text}{}{}", self.hole(char::from(piece.as_bytes()[0])), &piece[1..]))
    }
}

const DEFINITIONS: &str = "poly f = $p\npoly g = $p\nideal I = <f, g>\nideal J = <$v*$l, $l*$l*$v>\n\
    ideal Z = <x^2 + $l, y^2 + $c*x*y, z - $c*x - $c*y>\nideal H = <$w, $w, $v*$w>\nlet step(p) = p^2 + $c\n\
    let A = matrix([[$l, $l, $c], [$v, $l, $v]])\nlet B = matrix([[$l, $c], [$v, $p]])\n\
    let C = matrix([[$c, $c, 0], [0, $c, $c], [$c, 1, $c]])\nlet M = module([$l, $v], [$v, $p], [0, $l*$v])\n\
    let N = module([$l, $c])\nlet phi = map(R, R, [x + y, x*y, $l])\n";

/// The document for a seed: a ring, some definitions, and `per_row` queries from each row, one to a line.
pub fn document(seed: u64, per_row: usize) -> String {
    let (preamble, field, constants) = FIELDS[seed as usize % FIELDS.len()];
    let mut dice = Dice { state: seed, constants, weights: [1; 3] };
    let kind = dice.below(6);
    let order = dice.pick(if kind == 0 { LOCAL_ORDERS } else { GLOBAL_ORDERS });
    if order.starts_with("weights") {
        dice.weights = [1, 2, 3];
    }
    let relations = if kind == 1 { dice.fill(" / <$v*$w>") } else { String::new() };
    let mut text = format!("{preamble}ring R = {field}[x, y, z]{relations} order {order}\n{}", dice.fill(DEFINITIONS));
    for (_, queries) in ROWS {
        let mut queries: Vec<&str> = queries.split("; ").collect();
        for _ in 0..per_row.min(queries.len()) {
            let chosen = dice.below(queries.len());
            text += &format!("\n{}\n", dice.fill(queries.swap_remove(chosen)));
        }
    }
    text
}
