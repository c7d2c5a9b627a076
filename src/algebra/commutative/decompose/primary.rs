//! Primary components, one dimension at a time, with no redundant ones.
//!
//! Let `Q` be the intersection of the components of `I` found so far. The largest primes in the support of `Q / I` are
//! associated to `I`, and the Hilbert series give the module's multiplicity there. For such a prime `P` and a high enough
//! `k`, the top part of `I + P^[k]`, with the `k`-th powers of generators of `P`, is a component. It is high enough
//! once `Q / I` maps injectively to the quotient, that is, once the degrees of the images add up to the multiplicity.
//! (The order of work is that of Kawazoe and Noro, 2011.)

use super::generic::{Generic, saturate_by_each};
use super::sought::Sought;
use super::variety::Variety;
use super::{either, minimal};
use crate::algebra::arith::OrderBy;
use crate::algebra::commutative::ideal;
use crate::algebra::fields::factor;
use crate::algebra::poly::hilbert;
use crate::algebra::runtime::{report, tick};
use crate::algebra::{Domain, Integer, Poly, PolyRing};

pub struct Component {
    pub primary: Variety,
    pub prime: Variety,
}

pub fn of_hypersurface(ring: &PolyRing, f: &Poly) -> Vec<Component> {
    let component = |(g, exponent): (Poly, u32)| Component {
        primary: Variety::new(ring, &[ring.pow(&g, exponent.into())]),
        prime: Variety::new(ring, &[g]),
    };
    factor::factor(ring, f).factors.into_iter().map(component).collect()
}

/// An irredundant decomposition of an ideal that has so many `generators` and these minimal `primes`.
pub fn components(whole: &Variety, generators: usize, primes: &[Variety]) -> Vec<Component> {
    let ring = whole.ring();
    let (mut components, mut known) = (Vec::new(), Variety::union(ring, &[]));
    let mut last_dimension = None;
    while let Some((dimension, multiplicity)) = gap(whole, &known) {
        report(|| format!("{} components found, dimension {dimension}", components.len()));
        let minimal: Vec<&Variety> = primes.iter().filter(|prime| prime.dimension == dimension).collect();
        let found = if last_dimension.replace(dimension) == Some(dimension) || minimal.is_empty() {
            embedded(whole, &known, dimension, &multiplicity)
        } else {
            isolated(whole, minimal, primes, multiplicity)
        };
        let parts: Vec<Variety> = found.iter().map(|component| component.primary.clone()).collect();
        components.extend(found);
        if whole.is_unmixed(generators) {
            break;
        }
        known = known.join(&Variety::union(ring, &parts));
    }
    components
}

/// The dimension and multiplicity of the quotient of the larger ideal, `known`, by the smaller, unless they are equal.
fn gap(whole: &Variety, known: &Variety) -> Option<(i64, Integer)> {
    let width = whole.ring().width();
    let numerator = |variety: &Variety| hilbert::numerator(&vec![1; width], &variety.basis.leading_monomials());
    let (plus, minus) = (numerator(whole), numerator(known));
    // The first coefficient that is not zero when the difference is expanded in powers of `1 - t`.
    (0..=width).find_map(|order| {
        tick(plus.len() + minus.len());
        let term = |(exponent, c): &(u128, Integer)| c * &Integer::binomial(&(*exponent).into(), order as u64);
        let sum = |terms: &[(u128, Integer)]| terms.iter().map(term).fold(Integer::ZERO, |sum, term| sum + term);
        let coefficient = sum(&plus) - sum(&minus);
        (!coefficient.is_zero()).then(|| ((width - order) as i64, coefficient.abs()))
    })
}

/// The components of the `minimal` primes of one dimension, whose degrees add up to at most `multiplicity`.
fn isolated(whole: &Variety, mut minimal: Vec<&Variety>, all: &[Variety], multiplicity: Integer) -> Vec<Component> {
    minimal.order_by_key(|prime| prime.degree());
    let mut excess = minimal.iter().fold(multiplicity, |excess, prime| excess - prime.degree());
    let component = |prime: &Variety| {
        let primary = if excess < prime.degree() { prime.clone() } else { isolated_component(whole, prime, all) };
        excess -= &(primary.degree() - prime.degree());
        Component { primary, prime: prime.clone() }
    };
    minimal.into_iter().map(component).collect()
}

/// The component of one of the minimal primes, which are `all`.
pub fn isolated_component(whole: &Variety, prime: &Variety, all: &[Variety]) -> Variety {
    let rivals = all.iter().filter(|other| other.dimension >= prime.dimension);
    let separator = |other: &Variety| other.equations().iter().find(|f| !prime.basis.contains(f)).cloned();
    let mut separators: Vec<Poly> = rivals.filter_map(separator).collect();
    separators.order_by(|f, g| factor::compare(whole.ring(), f, g));
    separators.dedup();
    // Saturation removes the other large components (Shimoyama and Yokoyama, 1996).
    let by_saturation = || {
        let alone = saturate_by_each(whole.ring(), whole.equations().to_vec(), &separators);
        if alone.degree() == prime.degree() { prime.clone() } else { top_part(&alone, prime) }
    };
    if separators.is_empty() { by_saturation() } else { either(|| by_powers(whole, prime), by_saturation) }
}

/// An isolated component. By Nakayama's lemma, once a higher power changes nothing at the prime, none does.
fn by_powers(whole: &Variety, prime: &Variety) -> Variety {
    let mut thickening = Thickening::new(whole, prime);
    loop {
        let previous = thickening.variety.clone();
        thickening.grow();
        if thickening.variety.degree() == previous.degree() {
            return top_part(&previous, prime);
        }
    }
}

/// The component of `prime` in a power of an ideal that is primary to it, modulo `relations`.
pub fn symbolic_power(primary: &Variety, prime: &Variety, exponent: u64, relations: &[Poly]) -> Variety {
    let ring = primary.ring();
    let product = |a: &Variety, b: &Variety| {
        let products = a.equations().iter().flat_map(|f| b.equations().iter().map(|g| ring.mul(f, g)));
        Variety::new(ring, &products.chain(relations.iter().cloned()).collect::<Vec<_>>())
    };
    let is_principal = primary.equations().len() == 1;
    let power = match exponent {
        0 => return Variety::union(ring, &[]),
        _ if is_principal => Variety::new(ring, &[&[ring.pow(&primary.equations()[0], exponent)], relations].concat()),
        _ => (1..exponent).fold(primary.clone(), |power, _| product(&power, primary)),
    };
    // The powers of a complete intersection or of a primary monomial ideal have no embedded primes.
    let is_monomial = primary.equations().iter().all(|f| f.len() == 1);
    if relations.is_empty() && (is_monomial || primary.is_unmixed(usize::MAX)) {
        power
    } else {
        top_part(&power, prime)
    }
}

/// The component of `prime`, which is the only one of top dimension in the variety.
fn top_part(variety: &Variety, prime: &Variety) -> Variety {
    if variety.equations() == prime.equations() || prime.dimension == 0 {
        return variety.clone();
    }
    Generic::over_independent_set(variety).contraction()
}

/// The components of this `dimension` that `known` lacks, when none of them is isolated.
fn embedded(whole: &Variety, known: &Variety, dimension: i64, multiplicity: &Integer) -> Vec<Component> {
    let ring = whole.ring();
    let primes = minimal::primes(
        ring,
        &ideal::quotient(ring, whole.equations(), known.equations()),
        Sought::of_dimension(dimension),
    );
    let mut thickenings: Vec<Thickening> = primes.iter().map(|prime| Thickening::new(whole, prime)).collect();
    let mut best: Vec<(Integer, Variety)> = primes.iter().map(|prime| (Integer::ZERO, prime.clone())).collect();
    let mut missing = multiplicity.clone();
    assert!(!primes.is_empty(), "a module that is not zero has a prime in its support");
    for index in (0..primes.len()).cycle() {
        if missing.is_zero() {
            break;
        }
        let thickening = &mut thickenings[index];
        thickening.grow();
        let image = thickening.variety.degree() - known.cut(thickening.variety.equations()).degree();
        if image > best[index].0 {
            missing -= &(&image - &best[index].0);
            best[index] = (image, thickening.variety.clone());
        }
    }
    let component =
        |((_, thick), prime): ((Integer, Variety), Variety)| Component { primary: top_part(&thick, &prime), prime };
    best.into_iter().zip(primes).map(component).collect()
}

/// An ideal plus ever higher powers of the generators of a prime that contains it.
struct Thickening<'a> {
    whole: &'a Variety,
    prime: &'a Variety,
    exponent: u64,
    /// The normal forms of the powers.
    powers: Vec<Poly>,
    variety: Variety,
}

impl<'a> Thickening<'a> {
    fn new(whole: &'a Variety, prime: &'a Variety) -> Thickening<'a> {
        Thickening { whole, prime, exponent: 1, powers: prime.equations().to_vec(), variety: prime.clone() }
    }

    /// Small exponents are all tried, since they give the plainest components.
    fn grow(&mut self) {
        let ring = self.whole.ring();
        let (factors, step) =
            if self.exponent < 4 { (self.prime.equations(), 1) } else { (&self.powers[..], self.exponent) };
        let products: Vec<Poly> = self.powers.iter().zip(factors).map(|(f, g)| ring.mul(f, g)).collect();
        self.powers = self.whole.basis.reduce_all(&products);
        self.exponent += step;
        self.variety = self.whole.cut(&self.powers);
    }
}
