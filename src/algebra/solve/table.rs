//! The multiplication table of the last variable, and the coordinates, as one list of residues with the same layout at
//! every prime.

use rustc_hash::FxHashMap;

use crate::algebra::arith::WordField;
use crate::algebra::groebner::modular::Traced;
use crate::algebra::groebner::{Quotient, f4};
use crate::algebra::linalg::Sparse;
use crate::algebra::linalg::krylov::Multiplication;
use crate::algebra::poly::monomial;
use crate::algebra::runtime::tick;
use crate::algebra::{Domain, Poly, PolyRing};

/// Where the residues of a table stand. Its rows are normal forms: those of the last variable times each standard
/// monomial, and then those of the coordinates.
pub(super) struct Layout {
    standard: Vec<Vec<u32>>,
    /// The monomial of each row.
    monomials: Vec<Vec<u32>>,
    rows: Vec<Row>,
    /// If every row can be read off the basis, as in generic coordinates: where each residue stands among those of the
    /// basis, with the other sign.
    sources: Option<Vec<u32>>,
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
        residues: Vec<u32>,
        standard: Vec<Vec<u32>>,
        coordinates: usize,
    ) -> Layout {
        let (ring, count) = (traced.ring().with_field(field), residues.len() as u32);
        let variable = |index: usize| monomial::power(ring.width(), index, 1);
        let products = standard.iter().map(|m| monomial::product(m, &variable(ring.width() - 1)));
        let monomials = products.chain((0..coordinates).map(variable)).collect();
        let mut layout = Layout { standard, monomials, rows: Vec::new(), sources: None };
        let places: FxHashMap<&[u32], usize> = layout.standard.iter().map(Vec::as_slice).zip(0..).collect();
        // In this basis each coefficient is one more than the index of its residue.
        let numbered = traced.basis(field, (1..=count).collect());
        let mut sources = Some(Vec::new());
        for (m, form) in layout.monomials.iter().zip(layout.normal_forms(&ring, &traced.basis(field, residues))) {
            tick(8 * form.len());
            layout.rows.push(match (places.get(&m[..]), led_by(&ring, &numbered, m)) {
                (Some(&place), _) => Row::Standard(place),
                (None, Some(element)) => {
                    // A support may list monomials that are not standard, whose coefficients are always zero.
                    let terms = element.terms().skip(1).filter_map(|(&c, m)| Some((c as u32 - 1, *places.get(m)?)));
                    let (indices, places): (Vec<u32>, Vec<usize>) = terms.unzip();
                    sources.iter_mut().for_each(|sources| sources.extend(&indices));
                    Row::Terms(places)
                }
                (None, None) => {
                    sources = None;
                    Row::Terms(form.into_iter().map(|(place, _)| place).collect())
                }
            });
        }
        Layout { sources, ..layout }
    }

    pub fn dimension(&self) -> usize {
        self.standard.len()
    }

    /// How many residues a table has.
    pub fn len(&self) -> usize {
        self.rows.iter().map(|row| if let Row::Terms(places) = row { places.len() } else { 0 }).sum()
    }

    fn normal_forms(&self, ring: &PolyRing<WordField>, basis: &[Poly<u64>]) -> Vec<Sparse<u64>> {
        let monomials = Vec::from_iter(self.monomials.iter().map(|m| ring.monomial(m)));
        quotient(ring, basis, self.standard.clone()).vectors(&monomials)
    }

    /// The table for the basis that has these `residues`, unless it has a term that the layout lacks.
    pub fn table(&self, traced: &Traced, field: WordField, residues: Vec<u32>) -> Option<Vec<u32>> {
        if let Some(sources) = &self.sources {
            tick(sources.len());
            return Some(sources.iter().map(|&source| field.neg(&residues[source as usize].into()) as u32).collect());
        }
        let forms = self.normal_forms(&traced.ring().with_field(field), &traced.basis(field, residues));
        let mut table = Vec::new();
        for (row, form) in self.rows.iter().zip(forms) {
            let Row::Terms(places) = row else { continue };
            let mut terms = form.into_iter().peekable();
            for &place in places {
                table.push(terms.next_if(|term| term.0 == place).map_or(0, |(_, c)| c as u32));
            }
            if terms.next().is_some() {
                return None;
            }
        }
        Some(table)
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
