//! Seeded scripts run in their own systems, and every value that an import keeps must be the source's.

use super::comparison::{Verdict, compare};
use super::systems::System;
use crate::support::Draw;

/// In a template, `P` stands for a random polynomial.
struct Language {
    system: System,
    opening: &'static str,
    /// Each of these may change the current ring, so `fresh` follows.
    rings: &'static [&'static str],
    fresh: &'static str,
    /// Some of these cannot be translated.
    steps: &'static [&'static str],
    questions: &'static [&'static str],
}

const MACAULAY2: Language = Language {
    system: System::Macaulay2,
    opening: "R = QQ[x, y, z]; A = R/ideal(x^2 - y); L = QQ[x, y, z, MonomialOrder => Lex]
        bump = () -> (f = f + 1); twice = p -> 2*p + x",
    rings: &[
        "use R",
        "use A",
        "T = R",
        "T = L",
        "use R; R/ideal(y^2)",
        "use R; B := R/ideal(z^2)",
        "use R; C = R/ideal(z^2 - x)",
        "use R; C = R/annihilator coker matrix{{y^2}}",
        "use R; T = first {A}",
    ],
    fresh: "f = P; g = P; I = ideal(x*(P), y*(P)); J = ideal(x*y, P)",
    steps: &[
        "f = f*g - P",
        "time g = twice g",
        "f = lift(3/1, ZZ)*f",
        "bump()",
        "scan({1}, k -> g = g + k)",
        "(f, g) = (g, f)",
        "I = I : ideal(x*y) : ideal(y)",
        "I = intersect(I, ideal(z))",
        "J = ideal(x*y, P); I = ideal(gens J + gens ideal(z, P))",
        "I = ideal apply(2, k -> x^(k + 1)*f)",
        "J = ideal for k from 1 to 2 list y^k - z",
        "J = saturate(J, x)",
        "f = sum flatten entries matrix{{f, g}, {x, 1}}",
        "f = det matrix{{matrix{{f}, {g}}, matrix{{x}, {y}}}}",
        "g = sub(g, {x => y, y => x + 1})",
        "g = diff(x, g*f)",
        "J = ideal jacobian ideal(f*x, y)",
        "f = first (ideal(f + z, g))_*",
        "g = -f % ideal(x*y - 1)",
        "f = leadTerm(f*x + z^3)",
        "g = (f*x^2 + y) // (x + z)",
        "for k from 1 to 2 do f = if even k then f + k*x else f - y",
        "g = (t := f + 1; t*t)",
        "f = (syz matrix{{x, y}})_(0, 0)",
        "J = ann coker matrix{{x, f}, {y, 0}}",
        "I = fittingIdeal(1, coker(matrix{{x, y}, {z, P}} | id_((ring x)^2) * z))",
        "J = ideal apply(terms f, t -> t*z)",
        "f + z; g = oo*y",
        "I = ideal mingens(J + ideal(z^2))",
        "g = sum(select(terms(f*x + y), t -> t % ideal x == 0)) + z",
    ],
    questions: &[
        "(x^3*y + z^2) % I",
        "(x*y^2*z + x) % J",
        "dim I",
        "gens gb J",
        "ker matrix{{f, g, x}}",
        "image matrix{{f}, {x}} : ideal(x)",
        "ann Ext^1(coker matrix{{x*y, x*z}}, comodule ideal(x, z^2))",
        "transpose matrix{{f, g}} ** matrix{{1, x}}",
        "exteriorPower(2, matrix{{x, y, z, f}, {1, g, 0, x}})",
        "betti res coker matrix{{x, y, 0}, {0, z, x}}",
        "hilbertSeries(module ideal(x*y, z^2))",
        "basis(2, ring x)",
    ],
};

const SINGULAR: Language = Language {
    system: System::Singular,
    opening: "LIB \"elim.lib\"; ring R = 0, (x, y, z), dp; poly f, g; ideal I, J;
        qring A = std(ideal(x2 - y)); poly f, g; ideal I, J;
        ring L = 0, (z, y, x), lp; poly f, g; ideal I, J;
        ring W = 0, (x, y, z), Wp(2, 3, 1); poly f, g; ideal I, J;
        proc bump() { f = f + 1; } proc twice(poly p) { poly g = 2*p; return(g + x); } int n = 1;",
    rings: &["setring R;", "setring A;", "setring L;", "setring W;", "if (1) { setring R; }"],
    fresh: "poly f = P; poly g = P; ideal I = x*(P), y*(P); ideal J = xy, P;",
    steps: &[
        "f = f*g - 2x^2;",
        "bump();",
        "g = jet(g, 1);",
        "for (n = 1; n < 3; n++) { g = g + n; }",
        "I[1] = z;",
        "f = imap(R, g);",
        "f = imap(A, f);",
        "g = fetch(L, f);",
        "I = imap(W, J);",
        "f = diff(x2*f, x);",
        "g = subst(g*x2, x, y, y, z + 1);",
        "g = homog(x2 + y, z);",
        "f = resultant(x2 - y, x3 - z + xy, x);",
        "I = quotient(I, ideal(x));",
        "J = jacob(f*x);",
        "f = lead(x2 + yz3 + f);",
        "g = size(f*x) + vdim(std(I + ideal(x3, y2, z2)));",
        "for (n = 1; n <= 2; n++) { if (n == 2) { J[n] = J[n] + z; } else { f = twice(f); } }",
        "g = (f*x2 + y)/x;",
        "f = syz(ideal(x, y))[1][1];",
        "J = sat(J, ideal(x))[1];",
        "I = minor(jacob(ideal(f, g*z)), 2);",
        "matrix T; J = liftstd(I, T); f = T[1, 1]; kill T;",
        "map phi = R, y, x + z; f = phi(g); kill phi;",
    ],
    questions: &[
        "reduce(x3y + z2, std(I));",
        "dim(std(J));",
        "std(J);",
        "syz(ideal(f, g, x));",
        "modulo(module([x, y], [z, 1]), module([f, x]));",
        "transpose(matrix(ideal(f, g)))*matrix(ideal(x, 1));",
        "betti(mres(ideal(xy, xz, z3), 0));",
        "kbase(std(ideal(x3, y2, z, xy)));",
        "leadexp(f*x + z);",
    ],
};

fn script(language: &Language, draw: &mut Draw) -> String {
    let mut text = format!("{}\n", language.opening);
    let mut pick = |choices: &[&'static str]| choices[draw.below(choices.len() as u64) as usize];
    for _ in 0..30 {
        let mut lines = vec![pick(language.rings), language.fresh];
        lines.extend([0; 3].map(|_| pick(language.steps)));
        lines.extend([0; 3].map(|_| pick(language.questions)));
        for (index, part) in lines.join("\n").split('P').enumerate() {
            if index > 0 {
                let (coefficient, monomial) = (pick(&["1", "2", "3"]), pick(&["x^2", "x*y", "z^2"]));
                text += &format!("({coefficient}*{monomial} - {})", pick(&["y", "z", "x"]));
            }
            text += part;
        }
        text += "\n";
    }
    text
}

fn check(language: &Language) {
    let statements = language.system.statements(&script(language, &mut Draw(21)));
    let Some(mut verdicts) = compare(language.system, std::slice::from_ref(&statements)) else { return };
    let verdicts = verdicts.remove(0).expect("the source reports an error");
    let differs = |(_, verdict): &(_, &Verdict)| matches!(verdict, Verdict::Differs(_));
    let differing: Vec<_> = statements.iter().zip(&verdicts).filter(differs).collect();
    assert!(differing.is_empty(), "{differing:#?}");
    let same = verdicts.iter().filter(|verdict| **verdict == Verdict::Same).count();
    let left = verdicts.iter().filter(|verdict| matches!(verdict, Verdict::Left(_))).count();
    assert!(2 * same > verdicts.len() && left > 10, "{same} of {} are the same, and {left} are left", verdicts.len());
}

#[test]
fn what_is_kept_of_macaulay2_has_its_value() {
    check(&MACAULAY2);
}

#[test]
fn what_is_kept_of_singular_has_its_value() {
    check(&SINGULAR);
}
