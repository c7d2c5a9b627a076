//! The calls that ask about an ideal, and the statements that show or assert a value.
//!
//! Where a system's answer is ours only under a condition, the document asserts that condition first.

use super::document::{Document, Grading, RingId};
use super::parser::Expr;
use super::term::{Binding, COMPUTED, Listing, Sort, Term, texts};
use super::{Dialect, Translated, refuse};

/// What shows or times a value and leaves it as it is.
const TRANSPARENT: &[&str] =
    &["print", "time", "elapsedTime", "toString", "toExternalString", "netList", "string", "show"];

impl Document {
    /// A statement that assigns nothing.
    pub fn ask(&mut self, expr: &Expr) -> Translated<()> {
        match (expr, expr.call()) {
            (_, Some((name, [inner]))) if TRANSPARENT.contains(&name) && self.is_built_in(name) => self.ask(inner),
            (_, Some(("assert", [claim]) | ("ASSUME", [_, claim]))) => match self.term(claim)? {
                claim if claim.sort == Sort::Truth => {
                    self.write(claim.ring, format!("assert {}", claim.text));
                    Ok(())
                }
                _ => refuse("what it asserts is not a comparison"),
            },
            (Expr::Chain(first, links), _) if links[0].0 == "<<" && matches!(**first, Expr::Word("stdio")) => {
                links.iter().try_for_each(|(_, shown)| self.ask(shown))
            }
            (Expr::Word("endl" | "flush"), _) => Ok(()),
            (Expr::Text(text), _) => {
                self.comment(text);
                Ok(())
            }
            _ => {
                let value = self.term(expr)?;
                let query = match value.sort {
                    Sort::Ideal(Listing::Basis) | Sort::Generators(Listing::Basis) => {
                        format!("groebner({})", value.text)
                    }
                    Sort::Generators(Listing::Written) => format!("gens({})", value.text),
                    Sort::Matrix if value.ring.is_none() => return refuse("a matrix of integers needs a ring here"),
                    Sort::Ring | Sort::Field | Sort::Generators(_) => {
                        return refuse("such a value cannot be shown here");
                    }
                    // A sign at the start of a line could go on with the line before.
                    _ => value.at_least(Binding::Comparison),
                };
                self.write(value.ring, query);
                Ok(())
            }
        }
    }

    pub fn compared(&mut self, left: &Term, operator: &str, right: &Term) -> Translated<Term> {
        let ring = self.common_ring([left, right])?;
        let is_singular = self.dialect == Dialect::Singular;
        let is_equality = ["==", "!="].contains(&operator);
        let (sorts, mut right) = ((left.sort, right.sort), right.at_least(Binding::Sum));
        let is_alike = match sorts {
            (Sort::Integer(_), Sort::Integer(_)) => true,
            _ if !is_equality => false,
            // Singular compares ideals generator by generator, and the elements of a quotient ring unreduced.
            _ if is_singular && ring.is_some_and(|ring| self.rings[ring].is_quotient) => false,
            (Sort::Integer(_) | Sort::Constant | Sort::Poly, Sort::Integer(_) | Sort::Constant | Sort::Poly) => true,
            (Sort::Ideal(_), Sort::Ideal(_)) => !is_singular,
            (Sort::Ideal(_), Sort::Integer(Some(0 | 1))) if !is_singular => {
                right = format!("<{right}>");
                true
            }
            _ => false,
        };
        if !is_alike {
            return refuse(format!("this use of `{operator}` has no counterpart"));
        }
        let text = format!("{} {operator} {right}", left.at_least(Binding::Sum));
        Ok(Term { binding: Binding::Comparison, ..Term::new(text, Sort::Truth, ring) })
    }

    /// The answer of a function that is no construction.
    pub fn question(&mut self, name: &str, arguments: &[Term], ring: RingId) -> Translated<Term> {
        use Sort::*;
        let own = self.rings[ring].clone();
        let is_singular = self.dialect == Dialect::Singular;
        let sorts: Vec<Sort> = arguments.iter().map(|argument| argument.sort).collect();
        let (first, last) = (&arguments[0].text, &arguments[arguments.len() - 1].text);
        let call = |name: &str, sort| Ok(Term::new(format!("{name}({})", texts(arguments)), sort, Some(ring)));
        let made = |text: String, sort| Ok(Term::new(text, sort, Some(ring)));
        let (count, is_standard) = (Integer(None), own.grading == Grading::Standard);
        if !own.is_global {
            return refuse(format!("`{name}` has no counterpart here, at least under such an order"));
        }
        match (name, &sorts[..]) {
            // Singular takes the generators for a standard basis, whether they are one or not.
            ("dim" | "vdim" | "reduce" | "NF", [.., Ideal(Listing::Written | Listing::Unknown)]) if is_singular => {
                refuse("its ideal is not known to be a standard basis")
            }
            ("dim", [Ideal(_)]) => call("dim", count),
            ("dim", [Ring]) => made("dim(<0>)".into(), count),
            ("vdim", [Ideal(_)]) => made(format!("(if dim({first}) > 0 then -1 else degree({first}))"), count),
            ("reduce" | "NF" | "%", [Poly | Constant | Integer(_), Ideal(_) | Generators(_)]) => call("reduce", Poly),
            ("isSubset", [Ideal(_), Ideal(_)]) => {
                Ok(Term { binding: Binding::Comparison, ..Term::new(format!("{first} <= {last}"), Truth, Some(ring)) })
            }
            ("isPrime", [Ideal(_)]) => call("is_prime", Truth),
            ("isPrimary", [Ideal(_)]) => call("is_primary", Truth),
            ("decompose" | "minimalPrimes" | "minAssGTZ" | "minAssChar", [Ideal(_)]) => call("minimal_primes", Answer),
            ("primaryDecomposition" | "primdecGTZ" | "primdecSY", [Ideal(_)]) => call("primary_decomposition", Answer),
            ("ass" | "associatedPrimes", [Ideal(_)]) => call("associated_primes", Answer),
            ("trace", [Matrix]) => call("trace", Poly),
            _ if own.is_quotient => refuse(format!("`{name}` has no counterpart here, at least in a quotient ring")),
            ("rank", [Matrix]) if !is_singular => call("rank", count),
            ("factor" | "factorize", [Poly]) => call("factor", Answer),
            ("lead" | "leadTerm", [Poly]) => call("lt", Poly),
            ("leadmonom" | "leadMonomial", [Poly]) => call("lm", Poly),
            ("leadcoef" | "leadCoefficient", [Poly]) => call("lc", Constant),
            ("lead", [Ideal(Listing::Basis)]) => call("leading_ideal", COMPUTED),
            ("leadTerm", [Ideal(_)]) => call("leading_ideal", Generators(Listing::Unknown)),
            ("size", [Poly]) => made(format!("len(terms({first}))"), count),
            ("size", [Ideal(Listing::Basis)]) => made(format!("len(groebner({first}))"), count),
            ("size", [Ideal(Listing::Written)]) => made(format!("len([g_ for g_ in gens({first}) if g_ != 0])"), count),
            ("deg", [Poly]) if is_standard => call("degree", count),
            ("resultant", [Poly, Poly, Poly]) if is_singular && self.is_variable(&arguments[2]) => {
                let degrees = [0, 1].map(|at| format!("degree({}, {last}) > 0", arguments[at].text));
                self.provided(ring, &degrees.join(" and "));
                call("resultant", Poly)
            }
            ("isHomogeneous", [Ideal(_) | Poly]) if own.grading != Grading::Other => call("is_homogeneous", Truth),
            ("codim", [Ideal(_)]) => {
                self.provided(ring, &format!("1 not in {}", arguments[0].atom()));
                call("codim", count)
            }
            ("degree", [Ideal(_)]) if is_standard && !is_singular => {
                if !own.is_by_degree {
                    self.provided(ring, &format!("is_homogeneous({first}) or dim({first}) <= 0"));
                }
                call("degree", count)
            }
            ("hilbertFunction", [Integer(_), Ideal(_)]) if own.grading != Grading::Other => {
                self.provided(ring, &format!("is_homogeneous({last})"));
                made(format!("hilbert_function({last}, {first})"), count)
            }
            ("betti res" | "minimalBetti" | "res" | "resolution", [Ideal(_)])
                if own.grading != Grading::Other && !is_singular =>
            {
                self.provided(ring, &format!("is_homogeneous({first})"));
                call(if name.starts_with("res") { "resolution" } else { "betti" }, Answer)
            }
            _ => refuse(format!("`{name}` has no counterpart here")),
        }
    }

    fn provided(&mut self, ring: RingId, condition: &str) {
        self.write(Some(ring), format!("assert {condition}  # Otherwise the source's next answer is not ours."));
    }
}
