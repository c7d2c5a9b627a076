//! A matrix modulo a prime below 2^31, laid out to be multiplied by many vectors.
//!
//! A row with a lone 1 only copies an entry of the vector. The others are taken in bands, each on the columns where one of
//! its rows is not zero, so dense and sparse rows need no separate code.

use std::ops::Range;

use super::Sparse;
use crate::algebra::arith::WordField;
use crate::algebra::arith::kernel::{BAND, Kernel, Modulus};
use crate::algebra::runtime::{reserve, tick};

const UNUSED: usize = usize::MAX;

pub struct BandedMatrix {
    pub modulus: Modulus<i64>,
    /// The number of rows.
    pub height: usize,
    /// Each row that has a lone 1, and the column of that 1.
    copies: Vec<[u32; 2]>,
    bands: Vec<Band>,
}

struct Band {
    /// The numbers of its rows and of its columns in the matrix.
    rows: Vec<usize>,
    places: Places,
    /// The columns, of which the first starts at `offset`, on the boundary of a cache line.
    entries: Vec<i32>,
    offset: usize,
}

enum Places {
    /// Consecutive columns, whose factors can be read straight from the vector.
    Range(Range<usize>),
    List(Vec<usize>),
}

impl BandedMatrix {
    /// The matrix with these rows, and `width` columns. It is quickest if neighbouring rows have much the same support.
    pub fn new(field: WordField, width: usize, rows: &mut dyn Iterator<Item = Sparse<u64>>) -> BandedMatrix {
        let (modulus, mut height, mut indices) = (Modulus::new(field), 0, vec![UNUSED; width]);
        let (mut copies, mut bands, mut waiting) = (Vec::new(), Vec::new(), Vec::new());
        for row in rows {
            tick(2 + row.len());
            match row[..] {
                [(place, 1)] => copies.push([height as u32, place as u32]),
                _ => waiting.push((height, row)),
            }
            height += 1;
            if waiting.len() == BAND {
                bands.push(Band::new(&std::mem::take(&mut waiting), &modulus, &mut indices));
            }
        }
        bands.push(Band::new(&waiting, &modulus, &mut indices));
        BandedMatrix { modulus, height, copies, bands }
    }

    /// Writes the `product` with a `vector`. Both hold entries, as the modulus gives them.
    pub fn multiply(&self, vector: &[i32], product: &mut [i32]) {
        tick(self.height / 4);
        for &[row, place] in &self.copies {
            product[row as usize] = vector[place as usize];
        }
        let (kernel, mut gathered) = (Kernel::chosen(), Vec::new());
        for Band { rows, places, entries, offset } in &self.bands {
            let factors = match places {
                Places::Range(range) => &vector[range.clone()],
                Places::List(list) => {
                    gathered.clear();
                    gathered.extend(list.iter().map(|&place| vector[place]));
                    &gathered
                }
            };
            for (&row, sum) in rows.iter().zip(kernel.combine(&self.modulus, &entries[*offset..], BAND, factors)) {
                product[row] = sum;
            }
        }
    }
}

impl Band {
    /// The band of some rows, each after its number. `indices` is scratch space, with [`UNUSED`] for each column of the matrix.
    fn new(rows: &[(usize, Sparse<u64>)], modulus: &Modulus<i64>, indices: &mut [usize]) -> Band {
        let mut list = Vec::new();
        for &(place, _) in rows.iter().flat_map(|(_, row)| row) {
            if indices[place] == UNUSED {
                indices[place] = list.len();
                list.push(place);
            }
        }
        list.sort_unstable();
        let range = list.first().map_or(0, |&first| first)..list.last().map_or(0, |last| last + 1);
        // Gathering a factor costs about a quarter as much as its column's products.
        let is_dense = 4 * range.len() <= 5 * list.len();
        if is_dense {
            list = range.clone().collect();
        }
        list.iter().enumerate().for_each(|(index, &place)| indices[place] = index);
        reserve(list.len() * BAND * size_of::<i32>());
        let mut entries = vec![0; (list.len() + 1) * BAND];
        let offset = entries.as_ptr().align_offset(64).min(BAND);
        for (lane, (_, row)) in rows.iter().enumerate() {
            row.iter()
                .for_each(|&(place, residue)| entries[offset + indices[place] * BAND + lane] = modulus.entry(residue));
        }
        list.iter().for_each(|&place| indices[place] = UNUSED);
        let places = if is_dense { Places::Range(range) } else { Places::List(list) };
        Band { rows: rows.iter().map(|(number, _)| *number).collect(), places, entries, offset }
    }
}
