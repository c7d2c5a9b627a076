//! A matrix modulo a prime below 2^31, laid out to be multiplied by many vectors.
//!
//! A row with a lone 1 only copies an entry of the vector. The others are taken in bands, each on the columns where one of
//! its rows is not zero, so dense and sparse rows need no separate code.

use super::Sparse;
use crate::algebra::arith::WordField;
use crate::algebra::arith::kernel::{BAND, BandColumn, Kernel, Modulus};
use crate::algebra::runtime::{reserve, tick};

const UNUSED: u32 = u32::MAX;

pub struct BandedMatrix {
    pub modulus: Modulus<i64>,
    /// The number of rows.
    pub height: usize,
    /// Each row that has a lone 1, and the column of that 1.
    copies: Vec<[u32; 2]>,
    bands: Vec<Band>,
}

#[derive(Default)]
struct Band {
    /// The numbers of its rows and of its columns in the matrix.
    rows: Vec<u32>,
    places: Vec<u32>,
    columns: Vec<BandColumn>,
}

impl BandedMatrix {
    /// The matrix with these rows, and `width` columns. It is quickest if neighbouring rows have much the same support.
    pub fn new(field: WordField, width: usize, rows: &mut dyn Iterator<Item = Sparse<u64>>) -> BandedMatrix {
        let mut matrix =
            BandedMatrix { modulus: Modulus::new(field), height: 0, copies: Vec::new(), bands: Vec::new() };
        // For each column of the matrix, its index in the open band.
        let (mut band, mut indices) = (Band::default(), vec![UNUSED; width]);
        for row in rows {
            tick(2 + row.len());
            match row[..] {
                [(place, 1)] => matrix.copies.push([matrix.height as u32, place as u32]),
                _ => band.push(matrix.height, &row, &matrix.modulus, &mut indices),
            }
            matrix.height += 1;
            if band.rows.len() == BAND {
                band.places.iter().for_each(|&place| indices[place as usize] = UNUSED);
                band.columns.shrink_to_fit();
                matrix.bands.push(std::mem::take(&mut band));
            }
        }
        matrix.bands.push(band);
        matrix
    }

    /// Writes the `product` with a `vector`. Both hold entries, as the modulus gives them.
    pub fn multiply(&self, vector: &[i32], product: &mut [i32]) {
        tick(self.height / 4);
        for &[row, place] in &self.copies {
            product[row as usize] = vector[place as usize];
        }
        let kernel = Kernel::chosen();
        for Band { rows, places, columns } in &self.bands {
            let terms = columns.iter().zip(places).map(|(column, &place)| (column, vector[place as usize]));
            for (&row, sum) in rows.iter().zip(kernel.combine(&self.modulus, terms)) {
                product[row as usize] = self.modulus.entry(sum);
            }
        }
    }
}

impl Band {
    fn push(&mut self, number: usize, row: &Sparse<u64>, modulus: &Modulus<i64>, indices: &mut [u32]) {
        reserve(row.len().saturating_sub(self.columns.len()) * size_of::<BandColumn>());
        for &(place, residue) in row {
            if indices[place] == UNUSED {
                indices[place] = self.places.len() as u32;
                self.places.push(place as u32);
                self.columns.push([0; BAND]);
            }
            self.columns[indices[place] as usize][self.rows.len()] = modulus.entry(residue);
        }
        self.rows.push(number as u32);
    }
}
