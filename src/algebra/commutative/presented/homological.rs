//! Homology, Ext and Tor, and the properties of a module that are read from a presentation.

use std::sync::Arc;

use super::{Origin, Presented};
use crate::algebra::commutative::decompose::Decomposer;
use crate::algebra::commutative::graded::resolution;
use crate::algebra::commutative::module::{Column, Links, Submodule, transpose};
use crate::algebra::groebner::local;
use crate::algebra::runtime::{MemoKey, shared};
use crate::algebra::{Degree, Domain, Integer, MathError, MathResult, Poly};

/// The start of a free resolution. Beyond the maps that it has, it is zero.
pub(super) struct Resolution {
    /// The degrees of the generators at each level.
    degrees: Vec<Vec<Degree>>,
    /// The columns of the map out of each level. Those of level 0 are zero.
    maps: Vec<Vec<Column>>,
    is_graded: bool,
}

impl Resolution {
    /// The resolution with these maps, of the quotient by `relations`.
    fn new(relations: &Submodule, maps: &[Submodule], is_graded: bool) -> Resolution {
        let mut degrees = vec![relations.degrees().to_vec()];
        let mut columns = vec![vec![Column::default(); relations.rank()]];
        for map in maps {
            let map = relations.sibling(degrees[degrees.len() - 1].clone(), map.columns().to_vec());
            degrees.push(map.column_degrees());
            columns.push(map.columns().to_vec());
        }
        Resolution { degrees, maps: columns, is_graded }
    }

    fn degrees(&self, level: Option<usize>) -> &[Degree] {
        level.and_then(|level| self.degrees.get(level)).map_or(&[], Vec::as_slice)
    }

    fn map(&self, level: usize) -> &[Column] {
        self.maps.get(level).map_or(&[], Vec::as_slice)
    }

    pub fn tor(&self, level: usize, other: &Presented) -> Presented {
        let (middle, below) = (self.degrees(Some(level)), self.degrees(level.checked_sub(1)));
        self.homology(other, self.map(level.saturating_add(1)), middle, self.map(level), below)
    }

    pub fn ext(&self, level: usize, other: &Presented) -> Presented {
        let next = level.saturating_add(1);
        let dual = |level: usize| self.degrees(Some(level)).iter().map(|degree| -degree).collect::<Vec<_>>();
        let transposed = |level: usize| transpose(self.map(level), self.degrees(level.checked_sub(1)).len());
        self.homology(other, &transposed(level), &dual(level), &transposed(next), &dual(next))
    }

    /// The homology of two maps between free modules, tensored with `other`.
    fn homology(
        &self,
        other: &Presented,
        incoming: &[Column],
        middle: &[Degree],
        outgoing: &[Column],
        last: &[Degree],
    ) -> Presented {
        let relations = other.fewest_relations();
        let (copies, target) = (relations.repeated(middle), relations.repeated(last));
        let inner = copies.sum(&copies.with_columns(relations.tensor_columns(incoming)));
        let map = target.with_columns(relations.tensor_columns(outgoing));
        Presented::homology_of(inner, map, target, self.is_graded && other.is_graded)
    }
}

impl Presented {
    fn homology_of(inner: Submodule, map: Submodule, target: Submodule, is_graded: bool) -> Presented {
        if map.columns().iter().all(Column::is_zero) {
            return Presented::quotient_by(inner.tidied(inner.columns()), is_graded);
        }
        Presented { origin: Origin::Homology { inner, map, target }, is_graded }
    }

    /// The first `length` maps of a resolution.
    pub(super) fn resolved(&self, length: usize) -> Arc<Resolution> {
        static RESOLUTION: MemoKey<Resolution> = MemoKey::new();
        let relations = self.fewest_relations();
        shared(&RESOLUTION, &(&*relations, length, self.is_graded), || {
            if length <= 1 {
                return Resolution::new(&relations, std::slice::from_ref(&relations), self.is_graded);
            }
            let maps = resolution(&relations, Some(length)).expect("a length is given");
            Resolution::new(&relations, &maps, self.is_graded)
        })
    }

    pub fn ext(&self, level: usize, other: &Presented) -> Presented {
        self.resolved(level.saturating_add(1)).ext(level, other)
    }

    pub fn tor(&self, level: usize, other: &Presented) -> Presented {
        self.resolved(level.saturating_add(1)).tor(level, other)
    }

    /// The homology at `level` of a complex with at least one map, whose first ends at level 0. It is graded if the
    /// maps can keep degrees when that level has degree 0.
    pub fn homology(maps: &[Submodule], level: usize) -> MathResult<Presented> {
        require_complex(maps)?;
        let zero = maps[0].ring().multigrading().zero();
        let mut forced = Links::of(&Vec::from_iter(maps)).forced_degrees(&zero).into_iter();
        let ranks = maps.iter().map(Submodule::rank).chain(maps.last().map(|last| last.columns().len()));
        let degrees: Vec<Vec<Degree>> = ranks.map(|rank| forced.by_ref().take(rank).collect()).collect();
        let graded_ring = maps[0].zero().graded().ok();
        let over = graded_ring.as_ref().unwrap_or(&maps[0]);
        let into = |level: usize| {
            over.sibling(degrees[level].clone(), maps.get(level).map(|map| map.columns().to_vec()).unwrap_or_default())
        };
        let is_graded =
            degrees[0].iter().all(Degree::is_zero) && (0..maps.len()).all(|i| into(i).is_homogeneous_as_given());
        if level == 0 {
            return Ok(Presented::quotient_by(into(0), is_graded));
        }
        Ok(Presented::homology_of(into(level), into(level - 1), into(level - 1).zero(), is_graded))
    }

    /// The rank over a domain: the ratio of the module's degree to the ring's, if their dimensions are equal.
    pub fn rank(&self) -> MathResult<Integer> {
        let relations = self.relations();
        let whole = Decomposer::new(relations.ring(), relations.relations());
        let mut prime = Vec::new();
        if !relations.relations().is_empty() {
            if !whole.is_prime() {
                return Err(MathError::new("the ring is not a domain, so a module over it need not have one rank")
                    .with_hint("take the rank over the quotient by one of the ring's `minimal_primes`"));
            }
            prime = whole.minimal_primes().remove(0);
        }
        let module = Submodule::clone(&relations).with_relations(&prime).globalised();
        let ring = module.ideal_of(&[]);
        Ok(if module.dimension() < ring.dimension() { Integer::ZERO } else { module.degree() / ring.degree() })
    }

    /// The cokernel of `A` is projective exactly when `A * X * A = A` for some matrix `X`, which then splits `A`.
    pub fn is_projective(&self) -> bool {
        let relations = self.fewest_relations();
        if relations.is_zero() || self.is_graded || local::is_local(relations.ring()) {
            return relations.is_zero();
        }
        let (ring, rank) = (relations.ring(), relations.rank());
        // A matrix is written as one vector, column after column.
        let product = |column: &Column, row: &Column| -> Column {
            let pairs = row.entries().flat_map(|(j, g)| column.entries().map(move |(i, f)| (j * rank + i, f, g)));
            pairs.map(|(position, f, g)| (position, ring.mul(f, g))).collect()
        };
        let rows = transpose(relations.columns(), rank);
        let products = relations.columns().iter().flat_map(|column| rows.iter().map(|row| product(column, row)));
        let columns = relations.columns().iter().enumerate();
        let whole = columns.flat_map(|(j, column)| column.entries().map(move |(i, f)| (j * rank + i, f.clone())));
        let degrees = vec![ring.multigrading().zero(); rank * relations.columns().len()];
        relations.sibling(degrees, products.collect()).first_column_outside(&[whole.collect()]).is_none()
    }

    /// Whether each element is no zero divisor on the quotient by those before it, and the last quotient is not zero.
    pub fn has_regular_sequence(&self, sequence: &[Poly]) -> bool {
        let relations = self.fewest_relations();
        let modulo_first = |count: usize| relations.sum(&relations.ambient().times(&sequence[..count]));
        let is_regular = |i: usize| modulo_first(i).colon(&sequence[i..=i]).is_subset(&modulo_first(i));
        modulo_first(sequence.len()).dimension() >= 0 && (0..sequence.len()).all(is_regular)
    }
}

fn require_complex(maps: &[Submodule]) -> MathResult<()> {
    for (number, pair) in (1..).zip(maps.windows(2)) {
        let (columns, rows, next) = (pair[0].columns().len(), pair[1].rank(), number + 1);
        if columns != rows {
            let sizes = format!("map {number} has {columns} columns, and map {next} has {rows} rows");
            return Err(MathError::new(format!("the maps do not form a complex: {sizes}")));
        }
        if !pair[0].with_columns(pair[1].columns().iter().map(|column| pair[0].apply(column)).collect()).is_zero() {
            let message = format!("the maps do not form a complex: map {number} times map {next} is not zero");
            return Err(MathError::new(message).with_hint("list them as `resolution` does, the map to level 0 first"));
        }
    }
    Ok(())
}
