//! The multiplication table of the last variable, and the coordinates, as one list of residues with the same layout at
//! every prime.

use rustc_hash::FxHashMap;

use crate::algebra::arith::{OrderBy, WordField};
use crate::algebra::groebner::f4::Border;
use crate::algebra::groebner::modular::Traced;
use crate::algebra::groebner::{Quotient, f4};
use crate::algebra::linalg::krylov::Multiplication;
use crate::algebra::poly::monomial;
use crate::algebra::runtime::tick;
use crate::algebra::{Domain, Poly, PolyRing};

/// Where the residues of a table stand. Its rows are normal forms: those of the last variable times each standard
/// monomial, and then those of the coordinates.
pub(super) struct Layout {
    dimension: usize,
    rows: Vec<Row>,
    /// The rows that cannot be read off the basis. In generic coordinates there are none.
    border: Option<Box<Border>>,
    /// Where each residue stands, with the other sign, among those of the basis and then those of the border.
    sources: Vec<u32>,
}

enum Row {
    Standard(usize),
    /// The places of the standard monomials that occur, largest first. Each has a residue.
    Terms(Vec<usize>),
}

impl Layout {
    /// The layout for the basis that has these `residues` and these `standard` monomials. The first so many variables are
    /// `coordinates`.
    pub fn learn(
        traced: &Traced,
        field: WordField,
        residues: &[u32],
        standard: &[Vec<u32>],
        coordinates: usize,
    ) -> Layout {
        let ring = traced.ring().with_field(field);
        let variable = |index: usize| monomial::power(ring.width(), index, 1);
        let products = standard.iter().map(|m| monomial::product(m, &variable(ring.width() - 1)));
        let monomials = Vec::from_iter(products.chain((0..coordinates).map(variable)));
        let places: FxHashMap<&[u32], usize> = standard.iter().map(Vec::as_slice).zip(0..).collect();
        // In these polynomials each coefficient is one more than the index of its residue.
        let numbers = |first: usize, count: usize| Vec::from_iter((first as u32 + 1..).take(count));
        let mut numbered = traced.basis(field, numbers(0, residues.len()));
        let is_missing = |m: &&[u32]| !places.contains_key(m) && led_by(&ring, &numbered, m).is_none();
        let missing = Vec::from_iter(monomials.iter().map(Vec::as_slice).filter(is_missing));
        let border = (!missing.is_empty()).then(|| Box::new(Border::learn(&traced.trace, &ring, residues, &missing)));
        if let Some(border) = &border {
            numbered.extend(border.polynomials(numbers(residues.len(), border.len())).polynomials(&field));
            numbered.order_by(|f, g| ring.order().compare(f.leading_monomial(), g.leading_monomial()));
        }
        let mut sources = Vec::new();
        let row = |m: &Vec<u32>| {
            let Some(element) = led_by(&ring, &numbered, m) else { return Row::Standard(places[&m[..]]) };
            tick(8 * element.len());
            // A support may list monomials that are not standard, whose coefficients are always zero.
            let terms = element.terms().skip(1).filter_map(|(&c, m)| Some((c as u32 - 1, *places.get(m)?)));
            let (indices, places): (Vec<u32>, Vec<usize>) = terms.unzip();
            sources.extend(indices);
            Row::Terms(places)
        };
        let rows = monomials.iter().map(row).collect();
        Layout { dimension: standard.len(), rows, border, sources }
    }

    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// How many residues a table has.
    pub fn len(&self) -> usize {
        self.sources.len()
    }

    /// The table for the basis that has these `residues`, unless it has a term that the layout lacks.
    pub fn table(&self, traced: &Traced, field: WordField, mut residues: Vec<u32>) -> Option<Vec<u32>> {
        if let Some(border) = &self.border {
            residues.extend(border.replay(&traced.trace, field, &residues)?);
        }
        tick(self.len());
        Some(self.sources.iter().map(|&source| field.neg(&residues[source as usize].into()) as u32).collect())
    }

    /// Multiplication by the last variable, with the coordinates for its elements.
    pub fn read(&self, field: WordField, mut table: &[u32]) -> Multiplication {
        let row = |row: &Row| match row {
            Row::Standard(place) => vec![(*place, 1)],
            Row::Terms(places) => {
                let residues = table.split_off(..places.len()).expect("the table has this layout");
                places.iter().zip(residues).map(|(&place, &c)| (place, c.into())).collect()
            }
        };
        Multiplication::new(field, self.dimension(), self.rows.iter().map(row))
    }
}

/// The quotient by a reduced basis, in which only monomials may be reduced.
pub(super) fn quotient<'a>(
    ring: &'a PolyRing<WordField>,
    basis: &'a [Poly<u64>],
    standard: Vec<Vec<u32>>,
) -> Quotient<'a, WordField> {
    Quotient::new(ring, standard, Box::new(|batch| normal_forms(ring, basis, batch)))
}

fn led_by<'a>(ring: &PolyRing<WordField>, basis: &'a [Poly<u64>], monomial: &[u32]) -> Option<&'a Poly<u64>> {
    basis.binary_search_by(|f| ring.order().compare(f.leading_monomial(), monomial)).ok().map(|place| &basis[place])
}

/// The normal forms of monomials. That of a leading monomial is read off the basis.
fn normal_forms(ring: &PolyRing<WordField>, basis: &[Poly<u64>], monomials: &[Poly<u64>]) -> Vec<Poly<u64>> {
    let element = |m: &Poly<u64>| led_by(ring, basis, m.leading_monomial());
    let others: Vec<_> = monomials.iter().filter(|m| element(m).is_none()).cloned().collect();
    let mut others = if others.is_empty() { others } else { f4::normal_forms(ring, basis, &others) }.into_iter();
    monomials.iter().filter_map(|m| element(m).map_or_else(|| others.next(), |f| Some(ring.sub(m, f)))).collect()
}
