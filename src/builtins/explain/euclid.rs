//! Greatest common divisors: by Euclid's algorithm, and in several variables from an intersection (Cox, Little and
//! O'Shea, chapter 1, section 5, and chapter 4, section 3).

use super::elimination::{MAX_ROUNDS, intersect_two, with_tag};
use super::steps::{counted, if_quick};
use super::{Notation, Query, Steps};
use crate::algebra::commutative::module::Submodule;
use crate::algebra::runtime::tick;
use crate::algebra::{Domain, Poly, Rational};
use crate::value::{Fallible, OrderSpec, Ring, Value};

pub fn gcd(steps: &mut Steps, query: &Query) -> Fallible<()> {
    let entries = match query.operands {
        [collection] if !collection.is_scalar() => collection.items()?,
        all => all.into(),
    };
    match entries.len() {
        0 | 1 => steps.say("With fewer than two arguments, there is nothing to divide."),
        2 => {}
        count => steps.say(format!("Take the {count} two at a time.")),
    }
    let told = &entries[..entries.len().min(MAX_ROUNDS + 1)];
    if matches!(query.value, Value::Number(_)) {
        let numbers: Vec<Rational> = told.iter().map(Value::to_rational).collect::<Fallible<_>>()?;
        two_at_a_time(numbers, |a, b| of_numbers(steps, a, b));
    } else {
        // Division ends only under a global order.
        let notation = Notation::of(&query.ring, None, query.ring.is_local().then_some(&OrderSpec::default()))?;
        let polynomials = told.iter().map(|entry| notation.encode(&query.ring, entry)).collect::<Fallible<_>>()?;
        two_at_a_time(polynomials, |f, g| of_polynomials(steps, &query.ring, &notation, f, g));
    }
    if entries.len() > told.len() {
        steps.say(format!("… and likewise for {}.", counted(entries.len() - told.len(), "more argument")));
    }
    Ok(())
}

/// Stops when `gcd` gives up.
fn two_at_a_time<T>(entries: Vec<T>, gcd: impl FnMut(T, T) -> Option<T>) {
    let mut entries = entries.into_iter();
    if let Some(first) = entries.next() {
        entries.try_fold(first, gcd);
    }
}

/// Tells the divisions, and gives the last nonzero remainder unless they take too long.
fn euclid<T>(
    steps: &mut Steps,
    [mut a, mut b]: [T; 2],
    text: impl Fn(&T) -> String,
    divide: impl Fn(&T, &T) -> Option<(T, T)>,
) -> Option<T> {
    steps.say("By Euclid's algorithm, divide each divisor by the remainder that it leaves, until that is `0`.");
    let mut rows = Vec::new();
    let last = if_quick(|| {
        while let Some((quotient, remainder)) = divide(&a, &b) {
            rows.push([&a, &b, &quotient, &remainder].map(&text));
            tick(100 * rows[rows.len() - 1].iter().map(String::len).sum::<usize>());
            (a, b) = (b, remainder);
        }
        a
    });
    steps.cut_table(["dividend", "divisor", "quotient", "remainder"], &rows);
    if last.is_none() {
        steps.say("… The steps are cut here, since the divisions take too long to show.");
    }
    last
}

fn of_numbers(steps: &mut Steps, a: Rational, b: Rational) -> Option<Rational> {
    let divide = |a: &Rational, b: &Rational| {
        if b.is_zero() {
            return None;
        }
        let quotient = Rational::from((a / b).floor());
        let remainder = a - &(&quotient * b);
        Some((quotient, remainder))
    };
    let text = |number: &Rational| Value::Number(number.clone()).brief();
    let last = euclid(steps, [a.abs(), b.abs()], text, divide)?;
    steps.say(format!("The last divisor, `{}`, is the gcd.", text(&last)));
    Some(last)
}

fn of_polynomials(steps: &mut Steps, named: &Ring, notation: &Notation, f: Poly, g: Poly) -> Option<Poly> {
    let ring = notation.ring();
    let variables = (0..ring.width()).filter(|&v| f.degree_in(v) > 0 || g.degree_in(v) > 0).count();
    if variables <= 1 || f.is_zero() || g.is_zero() {
        let divide = |f: &Poly, g: &Poly| {
            if g.is_zero() {
                return None;
            }
            let (mut quotients, remainder) = ring.divide(f, std::slice::from_ref(g));
            Some((quotients.remove(0), remainder))
        };
        let last = euclid(steps, [f, g], |f| notation.element(f), divide)?;
        let [text, monic] = [&last, &ring.monic(&last)].map(|f| notation.element(f));
        steps.say(format!("The last divisor is `{text}`. Made monic, it is the gcd `{monic}`."));
        return Some(ring.monic(&last));
    }
    steps.say(format!(
        "In several variables Euclid's algorithm fails, but the lcm generates the intersection of `<{}>` and `<{}>`.",
        notation.element(&f),
        notation.element(&g)
    ));
    let [first, second] = [&f, &g].map(|f| Submodule::ideal(ring, &[], std::slice::from_ref(f)));
    let common = intersect_two(steps, &with_tag(named, None), &first, &second)?;
    let gcd = ring.monic(&ring.divide_exact(&ring.mul(&f, &g), &common.first()?[0])?);
    steps.say(format!(
        "Divide the product of the two by this lcm. Made monic, that is the gcd `{}`.",
        notation.element(&gcd)
    ));
    Some(gcd)
}
