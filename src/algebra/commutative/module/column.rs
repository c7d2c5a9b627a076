//! Sparse vectors. The maps of a resolution have thousands of rows, and few entries in each column.

use std::collections::BTreeMap;

use crate::algebra::runtime::{reserve, tick};
use crate::algebra::{Domain, Poly, PolyRing};

/// The nonzero entries of a vector, each after its position, ascending.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Column(Vec<(usize, Poly)>);

/// From entries at distinct positions, in any order. Zeros are dropped.
impl FromIterator<(usize, Poly)> for Column {
    fn from_iter<I: IntoIterator<Item = (usize, Poly)>>(entries: I) -> Column {
        let mut entries: Vec<(usize, Poly)> = entries.into_iter().filter(|(_, f)| !f.is_zero()).collect();
        tick(4 + 16 * entries.len());
        entries.sort_by_key(|&(position, _)| position);
        entries.shrink_to_fit();
        Column(entries)
    }
}

impl Column {
    pub fn from_dense(vector: &[Poly]) -> Column {
        tick(vector.len());
        vector.iter().enumerate().filter(|(_, f)| !f.is_zero()).map(|(i, f)| (i, f.clone())).collect()
    }

    /// The vector with `entry` at one position and zero elsewhere.
    pub fn single(position: usize, entry: Poly) -> Column {
        Column::from_iter([(position, entry)])
    }

    /// The sum of entries whose positions may repeat.
    pub fn sum_of(ring: &PolyRing, entries: impl IntoIterator<Item = (usize, Poly)>) -> Column {
        let mut summands: BTreeMap<usize, Vec<Poly>> = BTreeMap::new();
        entries.into_iter().for_each(|(position, f)| summands.entry(position).or_default().push(f));
        summands.into_iter().map(|(position, summands)| (position, ring.sum(&summands))).collect()
    }

    pub fn dense(&self, ring: &PolyRing, rank: usize) -> Vec<Poly> {
        tick(rank);
        if rank > 1 << 16 {
            reserve(rank * size_of::<Poly>());
        }
        let mut vector = vec![ring.zero(); rank];
        self.entries().for_each(|(position, f)| vector[position] = f.clone());
        vector
    }

    pub fn entries(&self) -> impl ExactSizeIterator<Item = (usize, &Poly)> + Clone {
        self.0.iter().map(|(position, f)| (*position, f))
    }

    /// The entry at a position, unless it is zero.
    pub fn at(&self, position: usize) -> Option<&Poly> {
        self.0.binary_search_by_key(&position, |&(at, _)| at).ok().map(|place| &self.0[place].1)
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn map(&self, mut map: impl FnMut(&Poly) -> Poly) -> Column {
        self.entries().map(|(position, f)| (position, map(f))).collect()
    }

    /// The same entries, each at `place(position)`. Different positions have different places.
    pub fn moved(&self, place: impl Fn(usize) -> usize) -> Column {
        self.entries().map(|(position, f)| (place(position), f.clone())).collect()
    }
}

/// The rows of the matrix with these columns.
pub fn transpose(columns: &[Column], rows: usize) -> Vec<Column> {
    let mut transposed = vec![Column::default(); rows];
    for (j, column) in columns.iter().enumerate() {
        tick(16 * column.0.len());
        column.entries().for_each(|(i, f)| transposed[i].0.push((j, f.clone())));
    }
    transposed
}
