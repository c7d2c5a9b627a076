//! The table in which products of terms are summed.

use super::DIGIT_BITS;
use super::keys::Keys;
use crate::algebra::Integer;
use crate::algebra::runtime::{reserve, tick};

/// A wider range of keys is always hashed.
const MAX_DIRECT: usize = 1 << 26;
/// The keys in one page of a direct table.
const PAGE: usize = 16;

/// A table of sums, by key. It is direct if the keys are dense enough, and otherwise hashed.
pub struct Sums {
    /// An entry's index plus one, or zero.
    slots: Vec<u32>,
    pub keys: Vec<i128>,
    /// The row and column of the product that made each entry, from which its monomial is found.
    pub origins: Vec<(u32, u32)>,
    sums: Vec<i128>,
    /// How many digits each sum has.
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
    /// An empty table that suits about this many `products` of terms.
    pub fn new(stride: usize, keys: &Keys, products: usize) -> Sums {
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
    pub fn add_row(
        &mut self,
        origin: (usize, usize),
        (key, factor): (i128, &[i64]),
        (keys, digits): (&[i128], &[i64]),
    ) {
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

    pub fn value(&self, entry: usize) -> Integer {
        Integer::from_digit_sums(&self.sums[entry * self.stride..][..self.stride], DIGIT_BITS)
    }
}
