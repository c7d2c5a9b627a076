//! Products and exact quotients over the integers, the rationals and prime fields, in machine words.
//!
//! A monomial becomes one integer, its key, by a linear map that keeps the order, so that the key of a product is a sum.
//! Coefficients become integers cut into short digits, whose products are summed with no carry and no reduction.

use std::collections::BinaryHeap;

use super::{Poly, PolyRing, monomial};
use crate::algebra::runtime::{reserve, tick};
use crate::algebra::{Domain, Integer, Order, Step};

const DIGIT_BITS: u64 = 50;
/// So many products of digits can be summed in 126 bits.
const MAX_SUMMANDS: usize = 1 << 26;
/// Beyond this many digits in both factors, products of long integers are quicker.
const MAX_DIGITS: usize = 24;
/// Fewer products of terms do not repay the conversion.
const MIN_PRODUCTS: usize = 24;
/// A wider range of keys is always hashed.
const MAX_DIRECT: usize = 1 << 26;
/// The keys in one page of a direct table.
const PAGE: usize = 16;

struct Keys {
    /// What each variable adds to a key.
    shares: Vec<i128>,
    /// Two keys differ by less.
    range: i128,
}

impl Keys {
    /// For the monomials of at most this `degree` that divide `bound`, if their keys fit.
    fn new(order: &Order, bound: &[u32], degree: u64) -> Option<Keys> {
        // The last step of `grevlex` never decides.
        let steps = &order.steps()[..order.steps().len() - usize::from(order.is_grevlex())];
        let mut shares = vec![0i128; bound.len()];
        let mut radix = 1i128;
        for step in steps.iter().rev() {
            let weights = match step {
                Step::Weight(weights) => &weights[..],
                Step::Larger(variable) => &[(*variable, 1)],
                Step::Smaller(variable) => &[(*variable, -1)],
            };
            let range: i128 = weights.iter().map(|&(v, weight)| i128::from(weight).abs() * i128::from(bound[v])).sum();
            let range = if weights.iter().all(|&(_, weight)| weight == 1) { range.min(degree.into()) } else { range };
            let next = radix.checked_mul(range + 1).filter(|next| next >> 126 == 0)?;
            weights.iter().filter(|(v, _)| bound[*v] > 0).for_each(|&(v, w)| shares[v] += radix * i128::from(w));
            radix = next;
        }
        Some(Keys { shares, range: radix })
    }

    fn of(&self, monomial: &[u32]) -> i128 {
        monomial.iter().zip(&self.shares).map(|(&exponent, share)| share * i128::from(exponent)).sum()
    }
}

fn digit_count(values: &[Integer]) -> usize {
    Integer::max_bits(values).div_ceil(DIGIT_BITS).max(1) as usize
}

fn digits(values: &[Integer], count: usize) -> Vec<i64> {
    let mut digits = Vec::with_capacity(values.len() * count);
    values.iter().for_each(|value| value.push_digits(count, DIGIT_BITS, &mut digits));
    digits
}

/// A table of sums, by key. It is direct if the keys are dense enough, and otherwise hashed.
struct Sums {
    /// An entry's index plus one, or zero.
    slots: Vec<u32>,
    keys: Vec<i128>,
    /// The row and column of the product that made each entry, from which its monomial is found.
    origins: Vec<(u32, u32)>,
    sums: Vec<i128>,
    stride: usize,
    /// In a direct table, where each page of keys starts among the slots. The first page is that of all the unused
    /// keys, and stays empty.
    pages: Vec<u32>,
}

#[inline(always)]
fn page_of(pages: &[u32], key: i128) -> usize {
    (key as usize / PAGE) & (pages.len() - 1)
}

#[inline(always)]
fn direct_slot(pages: &[u32], key: i128) -> usize {
    pages[page_of(pages, key)] as usize + key as usize % PAGE
}

impl Sums {
    /// For about so many `products` of terms.
    fn new(stride: usize, keys: &Keys, products: usize) -> Sums {
        let is_direct = keys.range <= (4 * products).min(MAX_DIRECT) as i128;
        let pages = if is_direct { (keys.range as usize).div_ceil(PAGE).next_power_of_two() } else { 0 };
        let (slots, pages) = (vec![0; if is_direct { PAGE } else { 0 }], vec![0; pages]);
        Sums { slots, keys: Vec::new(), origins: Vec::new(), sums: Vec::new(), stride, pages }
    }

    fn is_direct(&self) -> bool {
        !self.pages.is_empty()
    }

    #[inline]
    fn home(&self, key: i128) -> usize {
        let folded = (key as u64).wrapping_add(((key >> 64) as u64).wrapping_mul(0xbf58_476d_1ce4_e5b9));
        (folded.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - self.slots.len().trailing_zeros())) as usize
    }

    /// The slot that holds `key`, or the empty one where it belongs.
    #[inline(always)]
    fn slot(&self, key: i128) -> usize {
        if self.is_direct() {
            return direct_slot(&self.pages, key);
        }
        let mut slot = self.home(key);
        while self.slots[slot] != 0 && self.keys[self.slots[slot] as usize - 1] != key {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        slot
    }

    fn make_room(&mut self, extra: usize) {
        let entries = self.keys.len() + extra;
        if 3 * entries >= self.slots.len() && !self.is_direct() {
            if entries > 1 << 16 {
                reserve(entries * (64 + 32 * self.stride));
            }
            self.slots = vec![0; (4 * entries + 2).next_power_of_two()];
            for entry in 0..self.keys.len() {
                let slot = self.slot(self.keys[entry]);
                self.slots[slot] = entry as u32 + 1;
            }
        }
    }

    #[inline(always)]
    fn entry(&mut self, key: i128, origin: (usize, usize)) -> usize {
        let slot = self.slot(key);
        if self.slots[slot] == 0 {
            return self.insert(slot, key, origin);
        }
        self.slots[slot] as usize - 1
    }

    fn insert(&mut self, mut slot: usize, key: i128, origin: (usize, usize)) -> usize {
        if self.is_direct() && slot < PAGE {
            let page = page_of(&self.pages, key);
            self.pages[page] = self.slots.len() as u32;
            slot += self.slots.len();
            self.slots.extend([0; PAGE]);
        }
        self.keys.push(key);
        self.origins.push((origin.0 as u32, origin.1 as u32));
        self.sums.extend(std::iter::repeat_n(0, self.stride));
        self.slots[slot] = self.keys.len() as u32;
        self.keys.len() - 1
    }

    /// Adds products of single digits to a direct table, until one has no entry. Returns how many it has added.
    fn add_known(&mut self, key: i128, factor: i64, keys: &[i128], digits: &[i64]) -> usize {
        let (pages, slots, sums) = (&self.pages[..], &self.slots[..], &mut self.sums[..]);
        let add = |&(other, &digit): &(&i128, &i64)| {
            let entry = (slots[direct_slot(pages, key + other)] as usize).wrapping_sub(1);
            sums.get_mut(entry).map(|sum| *sum += i128::from(factor) * i128::from(digit)).is_some()
        };
        keys.iter().zip(digits).take_while(add).count()
    }

    /// Adds the products of one term and a run of terms, whose first is in column `origin.1`.
    fn add_row(&mut self, origin: (usize, usize), (key, factor): (i128, &[i64]), (keys, digits): (&[i128], &[i64])) {
        tick(keys.len() + factor.len() * digits.len() / 2);
        self.make_room(keys.len());
        if self.stride == 1 {
            let mut done = 0;
            while done < keys.len() {
                let entry = self.entry(key + keys[done], (origin.0, origin.1 + done));
                self.sums[entry] += i128::from(factor[0]) * i128::from(digits[done]);
                done += 1;
                if self.is_direct() {
                    done += self.add_known(key, factor[0], &keys[done..], &digits[done..]);
                }
            }
            return;
        }
        for (column, (other, digits)) in (origin.1..).zip(keys.iter().zip(digits.chunks(digits.len() / keys.len()))) {
            let start = self.entry(key + other, (origin.0, column)) * self.stride;
            for (offset, &a) in (start..).zip(factor) {
                let sums = self.sums[offset..].iter_mut().zip(digits);
                sums.for_each(|(sum, &b)| *sum += i128::from(a) * i128::from(b));
            }
        }
    }

    fn value(&self, entry: usize) -> Integer {
        Integer::from_digit_sums(&self.sums[entry * self.stride..][..self.stride], DIGIT_BITS)
    }
}

/// The monomials and integer coefficients of some polynomials, one after another.
struct Terms<'a> {
    monomials: Vec<&'a [u32]>,
    values: Vec<Integer>,
    denominator: Integer,
}

impl<'a> Terms<'a> {
    fn new<D: Domain>(domain: &D, polynomials: &[&'a Poly<D::Element>]) -> Option<Terms<'a>> {
        let (values, denominator) = domain.to_integers(polynomials.iter().flat_map(|f| f.coefficients()))?;
        Some(Terms { monomials: polynomials.iter().flat_map(|f| f.monomials()).collect(), values, denominator })
    }

    fn keys(&self, keys: &Keys) -> Vec<i128> {
        self.monomials.iter().map(|monomial| keys.of(monomial)).collect()
    }
}

/// The sum of the products of consecutive runs of terms, with the `lengths` given.
fn multiply(keys: &Keys, left: &Terms, right: &Terms, lengths: &[(usize, usize)]) -> Option<Sums> {
    let (a, b) = (digit_count(&left.values), digit_count(&right.values));
    if a.min(b) > MAX_DIGITS || left.values.len() * a.min(b) > MAX_SUMMANDS {
        return None;
    }
    let (left_digits, right_digits, right_keys) = (digits(&left.values, a), digits(&right.values, b), right.keys(keys));
    let mut sums = Sums::new(a + b - 1, keys, lengths.iter().map(|(rows, columns)| rows * columns).sum());
    let (mut first_row, mut column) = (0, 0);
    for &(rows, columns) in lengths {
        let run = (&right_keys[column..][..columns], &right_digits[column * b..][..columns * b]);
        for row in first_row..first_row + rows {
            sums.add_row((row, column), (keys.of(left.monomials[row]), &left_digits[row * a..][..a]), run);
        }
        (first_row, column) = (first_row + rows, column + columns);
    }
    Some(sums)
}

/// How a division in digits ended.
enum Division {
    Quotient(Poly<Integer>),
    Inexact,
    /// A coefficient of the quotient outgrew its digits.
    Overflow,
}

/// Divides modulo the `characteristic`; if that is zero, `g` is primitive. The quotient's monomials divide `bound`,
/// and have at most the `degree`.
fn divide(keys: &Keys, f: &Terms, g: &Terms, (bound, degree): (&[u32], u64), characteristic: &Integer) -> Division {
    let inverse = (!characteristic.is_zero()).then(|| g.values[0].inverse_modulo(characteristic));
    let room = if inverse.is_some() { characteristic.bits() } else { Integer::max_bits(&f.values) + 8 };
    let (a, b) = (room.div_ceil(DIGIT_BITS) as usize, digit_count(&g.values));
    if a.min(b) > MAX_DIGITS || g.values.len() * a.min(b) >= MAX_SUMMANDS || inverse == Some(None) {
        return Division::Overflow;
    }
    let (tail_keys, tail_digits) = (&g.keys(keys)[1..], digits(&g.values[1..], b));
    let mut rest = Sums::new(a + b - 1, keys, f.values.len() * g.values.len() / 8);
    // Row 0 is the dividend, and row `k + 1` comes from the quotient's term `k`.
    rest.add_row((0, 0), (0, &[1]), (&f.keys(keys), &digits(&f.values, a)));
    let mut heap: BinaryHeap<(i128, usize)> = rest.keys.iter().copied().zip(0..).collect();
    let mut quotient = Poly::with_capacity(bound.len(), 0);
    while let Some((_, entry)) = heap.pop() {
        tick(16);
        let (value, remainder) = match &inverse {
            Some(Some(inverse)) => ((rest.value(entry) % characteristic * inverse) % characteristic, Integer::ZERO),
            _ => rest.value(entry).div_rem(&g.values[0]),
        };
        if value.is_zero() && remainder.is_zero() {
            continue;
        }
        let leading = match rest.origins[entry] {
            (0, column) => f.monomials[column as usize].to_vec(),
            (row, column) => monomial::product(quotient.monomial(row as usize - 1), g.monomials[column as usize]),
        };
        let shift = monomial::divides(g.monomials[0], &leading).then(|| monomial::quotient(&leading, g.monomials[0]));
        let fits = |shift: &Vec<u32>| monomial::divides(shift, bound) && monomial::degree(shift) <= degree;
        let Some(shift) = shift.filter(|shift| remainder.is_zero() && fits(shift)) else {
            return Division::Inexact;
        };
        if value.bits() > a as u64 * DIGIT_BITS {
            return Division::Overflow;
        }
        let known = rest.keys.len();
        rest.add_row((quotient.len() + 1, 1), (keys.of(&shift), &digits(&[-&value], a)), (tail_keys, &tail_digits));
        heap.extend(rest.keys[known..].iter().copied().zip(known..));
        quotient.push(value, &shift);
    }
    Division::Quotient(quotient)
}

impl<D: Domain> PolyRing<D> {
    /// The sum of the products of corresponding entries, if it suits this method.
    pub(super) fn packed_dot(&self, left: &[Poly<D::Element>], right: &[Poly<D::Element>]) -> Option<Poly<D::Element>> {
        if left.iter().zip(right).map(|(f, g)| f.len() * g.len()).sum::<usize>() < MIN_PRODUCTS {
            return None;
        }
        let pairs = left.iter().zip(right).filter(|(f, g)| !f.is_zero() && !g.is_zero());
        let (short, long): (Vec<_>, Vec<_>) =
            pairs.map(|(f, g)| if f.len() <= g.len() { (f, g) } else { (g, f) }).unzip();
        let (left, right) = (Terms::new(self.field(), &short)?, Terms::new(self.field(), &long)?);
        let bounds = short.iter().zip(&long).map(|(f, g)| monomial::product(&f.degrees(), &g.degrees()));
        let degree = short.iter().zip(&long).filter_map(|(f, g)| Some(f.degree()? + g.degree()?)).max()?;
        let keys = Keys::new(self.order(), &bounds.reduce(|a, b| monomial::lcm(&a, &b))?, degree)?;
        let lengths: Vec<_> = short.iter().zip(&long).map(|(f, g)| (f.len(), g.len())).collect();
        let sums = multiply(&keys, &left, &right, &lengths)?;
        let mut entries: Vec<(i128, usize)> = sums.keys.iter().copied().zip(0..).collect();
        entries.sort_unstable_by_key(|&(key, _)| -key);
        let denominator = &left.denominator * &right.denominator;
        let (mut sum, mut product) = (Poly::with_capacity(self.width(), entries.len()), vec![0; self.width()]);
        for (_, entry) in entries {
            tick(8 + self.width() / 4);
            let coefficient = self.field().ratio(&sums.value(entry), &denominator)?;
            if !self.field().is_zero(&coefficient) {
                let (row, column) = sums.origins[entry];
                product.copy_from_slice(left.monomials[row as usize]);
                monomial::multiply(&mut product, right.monomials[column as usize]);
                sum.push(coefficient, &product);
            }
        }
        Some(sum)
    }

    /// The outcome of dividing by `g`, which has several terms, if it suits this method. A quotient has the degrees `bound`.
    pub(super) fn packed_quotient(
        &self,
        f: &Poly<D::Element>,
        g: &Poly<D::Element>,
        bound: &[u32],
    ) -> Option<Option<Poly<D::Element>>> {
        if f.len() * g.len() < MIN_PRODUCTS {
            return None;
        }
        let (dividend, mut divisor) = (Terms::new(self.field(), &[f])?, Terms::new(self.field(), &[g])?);
        let (characteristic, degree) = (self.characteristic(), f.degree()?);
        let Some(spare) = degree.checked_sub(g.degree()?) else { return Some(None) };
        let content = if characteristic.is_zero() { Integer::content(&divisor.values) } else { Integer::ONE };
        divisor.values.iter_mut().for_each(|value| *value = &*value / &content);
        match divide(
            &Keys::new(self.order(), &f.degrees(), degree)?,
            &dividend,
            &divisor,
            (bound, spare),
            &characteristic,
        ) {
            Division::Quotient(quotient) => {
                let denominator = content * &dividend.denominator;
                let restore = |value: &Integer| self.field().ratio(&(value * &divisor.denominator), &denominator);
                Some(self.try_map_coefficients(&quotient, restore))
            }
            Division::Inexact => Some(None),
            Division::Overflow => None,
        }
    }
}
