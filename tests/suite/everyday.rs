//! The everyday tools against their definitions, on seeded input, and the values of `random_…`, which never change.

use crate::support::{column, evaluate, values};

/// Each line is a law, in which `s` is a seed.
const LAWS: &str = "\
let f(s) = random_poly(3, s)
let g(s) = random_poly(2, 100 + s)
let A(s) = random_matrix(3, 3, 0, s) + x*random_matrix(3, 3, 0, 100 + s)
let B(s) = random_matrix(3, 4, 0, s)
let skew(n, s) = (let M = random_matrix(n, n, 0, s); M - transpose(M))
let mixed(s) = concat(terms(g(s)), [0], reverse(terms(g(s + 1))), terms(g(s)))
let points(s) = unique([(a, b, a*b) for (a, b) in rows(random_matrix(6, 2, 0, s))])
---
sum([homogeneous_part(f(s), d) for d in 0..2]) == jet(f(s), 2)
jet(f(s)*g(s), 2) == jet(jet(f(s), 2)*g(s), 2)
sum([m*c for (m, c) in coefficients(f(s), [z, x])]) == f(s)
all([set(variables(c)) <= {y} and c != 0 for (m, c) in coefficients(f(s), [z, x])])
monomials(3, [z, x]) == [m for m in monomials(3) if degree(m, y) == 0]
contract(x*y^2 + 2z, f(s)) == diff(diff(diff(f(s), x), y), y) + 2diff(f(s), z)
contract(g(s)*g(s + 1), f(s)^2) == contract(g(s), contract(g(s + 1), f(s)^2))
(let d = 1 + x*g(s); (series(f(s)/d, x, 4)*d - f(s)) in <x^4> and degree(series(f(s)/d, x, 4), x) < 4)
(let d = y + x*(z + x); numerator(series(1/d, x, 3)*d - 1) in <x^3>)
binomial(g(s) + 1, 2) == binomial(g(s), 2) + g(s)
(let P = points(s); let h = interpolate(P, [p[1]^3 + 1 for p in P]); h == reduce(x^3 + 1, vanishing_ideal(P)))
initial_ideal(<f(s) + x^4 + y^4>, [1, 1, 1]) == <x^4 + y^4>
(let I = <x*y - g(s), x^2 - z>; initial_ideal(I, [10000, 100, 1]) == leading_ideal(I, lex))
matrix(entries(B(s)), 3, 4) == matrix(rows(B(s))) == transpose(matrix(columns(B(s))))
kronecker(A(s), B(s))*kronecker(A(s + 1), transpose(B(s))) == kronecker(A(s)*A(s + 1), B(s)*transpose(B(s)))
exterior_power(A(s)*B(s), 2) == exterior_power(A(s), 2)*exterior_power(B(s), 2)
<entries(exterior_power(A(s), 2))> == minors(A(s), 2)
det(block_matrix([[A(s), B(s)], [0, y]])) == det(A(s))*y^4
all([pfaffian(skew(n, s))^2 == det(skew(n, s)) for n in 0..9])
(let M = random_matrix(8, 8, 0, s); pfaffian(M*skew(8, s + 1)*transpose(M)) == det(M)*pfaffian(skew(8, s + 1)))
(let M = monomials(2); coefficient_matrix([random_form(2, s), x*y], M)*M == [random_form(2, s), x*y])
subst(charpoly(A(s), z), z = A(s)) == 0
(let M = A(s); subst(x^5*y + 2y^2 + z, x = M, y = M + identity(3), z = x) == M^6 + M^5 + 2(M + identity(3))^2 + x*identity(3))
(let (q, r) = divide(f(s), g(s)); q*g(s) + r == f(s) and r == reduce(f(s), <g(s)>))
random_element(<x*y, z^3>, 3, s) in <x*y, z^3>
sort(mixed(s)) == concat([0], concat([[h for h in mixed(s) if h != 0 and lm(h) == m] for m in reverse(terms(sum(monomials(0)) + sum(monomials(1)) + sum(monomials(2))))]))
sort(mixed(s), degree) == concat([[h for h in mixed(s) if degree(h) == d] for d in -1..3])
(let L = mixed(s); unique(L) == [L[k] for k in 1..len(L) if position(L, L[k]) == k])
(let S = set(mixed(s)); let T = set(mixed(s + 1)); difference(S, T) == {h for h in S if h not in T})
(let S = set(mixed(s)); let T = set(mixed(s + 1)); difference(S, T) ∪ (S ∩ T) == S)
permutations(1..4) == [[a, b, c, d] for a in 1..4 for b in 1..4 for c in 1..4 for d in 1..4 if len({a, b, c, d}) == 4]
(let p = map(R, R, [g(s), x, y]); let q = map(R, R, [y + 1, z^2, x*y]); compose(p, q)(g(s + 1)) == p(q(g(s + 1))))";

#[test]
fn the_tools_obey_their_definitions() {
    let (definitions, laws) = LAWS.split_once("---\n").unwrap();
    let assertions: String = laws.lines().map(|law| format!("assert all([{law} for s in 1..3])\n")).collect();
    for ring in ["QQ[x, y, z]", "GF(3)[x, y, z] order lex", "GF(32003)[x, y, z] order grlex"] {
        assert_eq!(values(&format!("ring R = {ring}\n{definitions}{assertions}")), [""; 0]);
    }
}

/// Documents have recorded these values. If this test fails, mend the code: the values must stay.
#[test]
fn general_choices_never_change() {
    let pinned = [
        ["ring R = QQ[x, y]", "random_form(2, 1)", "530*x^2 + 556*x*y + 257*y^2"],
        ["ring R = QQ[a, b] order lex(b, a)", "random_form(2, 1)", "257*b^2 + 556*a*b + 530*a^2"],
        ["ring R = QQ[x, y]", "random_poly(1, -7)", "354*x + 489*y - 160"],
        ["use R", "random_matrix(1, 2, 0, 3)", "matrix([[228, 953]])"],
        ["use R", "random_element(<x, y^2>, 2, 5)", "169*x^2 + 270*x*y - 489*y^2"],
        ["ring R = GF(32003)[x, y]", "random_form(1, 1)", "549*x - 5674*y"],
        ["ring R = GF(2^127 - 1)[x]", "random_form(0, 1)", "-16817331413750501612488706961208229345"],
        ["ring R = QQ(t)[x, y]", "random_form(2, 1)", "530*x^2 + 556*x*y + 257*y^2"],
        ["ring K = GF(3)[i] / <i^2 + 1>; ring R = K[x, y]", "random_form(2, 1)", "(i + 1)*x^2 + x*y"],
    ];
    let document: String = pinned.iter().map(|[ring, query, _]| format!("{ring}\n{query}\n")).collect();
    for options in [&[][..], &["--seed", "99", "--threads", "1"]] {
        assert_eq!(column(&evaluate(&document, options)["results"], "value"), pinned.map(|[.., value]| value));
    }
}

#[test]
fn general_coefficients_are_spread_evenly() {
    let counts = "ring R = GF(5)[x]\nlet L = entries(random_matrix(50, 50, 0, 1))\n\
                  assert all([430 < len([a for a in L if a == k]) < 570 for k in 0..4])\n\
                  ring S = QQ[x]\nlet M = sort(entries(random_matrix(100, 100, 0, 1)))\n(M[1], M[10000], 0 in M)";
    assert_eq!(values(counts), ["(-999, 999, false)"]);
}
