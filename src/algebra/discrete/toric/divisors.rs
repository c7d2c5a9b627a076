//! A search tree that finds, among many vectors, one that divides a given vector.
//!
//! Here `g` divides `v` if each entry of `g` lies between 0 and that of `v`. A branch of the tree holds the vectors that
//! reach some bound in one coordinate, and is skipped when `v` does not.

use crate::algebra::arith::OrderBy;
use crate::algebra::discrete::entry::Entry;
use crate::algebra::runtime::tick;

/// How many vectors a leaf holds before it is split.
const LEAF_SIZE: usize = 24;

/// A bit for the sign of each nonzero entry. Beyond 64 entries the bits are shared. A vector has those of its divisors.
pub type Signs = u128;

pub fn signs<T: Entry>(vector: &[T]) -> Signs {
    let mut signs: Signs = 0;
    for (block, entries) in vector.chunks(64).enumerate() {
        let (mut positive, mut negative) = (0u64, 0u64);
        for entry in entries.iter().rev() {
            positive = positive << 1 | u64::from(*entry > T::ZERO);
            negative = negative << 1 | u64::from(*entry < T::ZERO);
        }
        signs |= (Signs::from(positive) | Signs::from(negative) << 64).rotate_left(64 * (block as u32 % 2));
    }
    signs
}

/// Whether `entry` is at least as far from 0 as the nonzero `bound`, on the same side.
fn reaches<T: Entry>(entry: &T, bound: &T) -> bool {
    if *bound > T::ZERO { entry >= bound } else { entry <= bound }
}

struct Stored<T> {
    label: usize,
    /// The nonzero entries, largest in size first, since those most often refuse.
    entries: Vec<(usize, T)>,
}

enum Branches<T> {
    Leaf {
        signs: Vec<Signs>,
        vectors: Vec<Stored<T>>,
    },
    /// The vectors that reach the bound in the coordinate, and the others.
    Fork {
        coordinate: usize,
        bound: T,
        reaching: Box<Divisors<T>>,
        others: Box<Divisors<T>>,
    },
}

pub struct Divisors<T> {
    /// Signs that every vector here has.
    common: Signs,
    branches: Branches<T>,
}

impl<T: Entry> Stored<T> {
    fn reaches(&self, coordinate: usize, bound: &T) -> bool {
        self.entries.iter().any(|(place, entry)| *place == coordinate && reaches(entry, bound))
    }
}

impl<T: Entry> Divisors<T> {
    pub fn new() -> Divisors<T> {
        Divisors { common: Signs::MAX, branches: Branches::Leaf { signs: Vec::new(), vectors: Vec::new() } }
    }

    pub fn insert(&mut self, label: usize, vector: &[T]) {
        tick(8 * vector.len());
        let mut entries: Vec<_> = vector.iter().cloned().enumerate().filter(|(_, entry)| *entry != T::ZERO).collect();
        entries.order_by_key(|(_, entry)| std::cmp::Reverse(entry.magnitude()));
        self.store(signs(vector), Stored { label, entries });
    }

    fn store(&mut self, own: Signs, vector: Stored<T>) {
        self.common &= own;
        match &mut self.branches {
            Branches::Fork { coordinate, bound, reaching, others } => {
                if vector.reaches(*coordinate, bound) { reaching } else { others }.store(own, vector);
            }
            Branches::Leaf { signs, vectors } => {
                signs.push(own);
                vectors.push(vector);
                if vectors.len() > LEAF_SIZE
                    && let Some((coordinate, bound)) = even_split(vectors)
                {
                    let held = std::mem::take(signs).into_iter().zip(std::mem::take(vectors));
                    let [reaching, others] = [Divisors::new(), Divisors::new()].map(Box::new);
                    self.branches = Branches::Fork { coordinate, bound, reaching, others };
                    held.for_each(|(signs, vector)| self.store(signs, vector));
                }
            }
        }
    }

    /// Removes the vector that was inserted with this label.
    pub fn remove(&mut self, label: usize, vector: &[T]) {
        match &mut self.branches {
            Branches::Fork { coordinate, bound, reaching, others } => {
                if reaches(&vector[*coordinate], bound) { reaching } else { others }.remove(label, vector);
            }
            Branches::Leaf { signs, vectors } => {
                let place = vectors.iter().position(|stored| stored.label == label).expect("it was inserted");
                signs.remove(place);
                vectors.remove(place);
            }
        }
    }

    /// The label of a divisor of `vector`, which has these `signs`.
    pub fn find(&self, vector: &[T], signs: Signs) -> Option<usize> {
        let mut work = vector.len();
        let found = self.search(vector, !signs, &mut work);
        tick(work);
        found
    }

    fn search(&self, vector: &[T], missing: Signs, work: &mut usize) -> Option<usize> {
        let mut node = self;
        while node.common & missing == 0 {
            *work += 2;
            match &node.branches {
                Branches::Fork { coordinate, bound, reaching, others } => {
                    if reaches(&vector[*coordinate], bound)
                        && let Some(found) = reaching.search(vector, missing, work)
                    {
                        return Some(found);
                    }
                    node = others;
                }
                Branches::Leaf { signs, vectors } => {
                    *work += signs.len();
                    let divides =
                        |stored: &Stored<T>| stored.entries.iter().all(|(j, bound)| reaches(&vector[*j], bound));
                    let found =
                        signs.iter().zip(vectors).find(|(signs, stored)| *signs & missing == 0 && divides(stored));
                    return found.map(|(_, stored)| stored.label);
                }
            }
        }
        None
    }
}

/// The coordinate and bound that come nearest to being reached by half of the vectors, if any tells them apart.
fn even_split<T: Entry>(vectors: &[Stored<T>]) -> Option<(usize, T)> {
    let mut entries: Vec<&(usize, T)> = vectors.iter().flat_map(|vector| &vector.entries).collect();
    tick(16 * entries.len());
    entries.order_by_key(|(coordinate, entry)| (*coordinate, *entry > T::ZERO, std::cmp::Reverse(entry.magnitude())));
    let sides = entries.chunk_by(|a, b| a.0 == b.0 && (a.1 > T::ZERO) == (b.1 > T::ZERO));
    let mut splits = Vec::new();
    for side in sides {
        // The entries descend in size, so the last of each value is reached by as many as its place tells.
        let lasts = (0..side.len()).filter(|&place| side.get(place + 1) != Some(&side[place]));
        splits.extend(lasts.map(|place| (place + 1, side[place])));
    }
    let proper = splits.into_iter().filter(|(count, _)| *count < vectors.len());
    proper.min_by_key(|(count, _)| (2 * count).abs_diff(vectors.len())).map(|(_, split)| split.clone())
}
