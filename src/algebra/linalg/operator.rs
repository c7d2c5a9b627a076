//! A linear map of a vector space to itself, as sparse columns.

use crate::algebra::Field;
use crate::algebra::runtime::tick;

/// The nonzero coordinates of a vector, each with its place in the basis.
pub type Sparse<C> = Vec<(usize, C)>;

/// The image of each basis vector.
pub struct Operator<C>(pub Vec<Sparse<C>>);

impl<C: Clone> Operator<C> {
    /// The image of a vector.
    pub fn apply<F: Field<Element = C>>(&self, field: &F, vector: &[C]) -> Vec<C> {
        let mut product = vec![field.zero(); vector.len()];
        for (image, factor) in self.0.iter().zip(vector).filter(|(_, factor)| !field.is_zero(factor)) {
            tick(2 + 2 * image.len());
            image.iter().for_each(|(place, c)| field.add_product(&mut product[*place], factor, c));
        }
        product
    }

    /// The functional that applies this map first. A functional is its values on the basis.
    pub fn pull<F: Field<Element = C>>(&self, field: &F, functional: &[C]) -> Vec<C> {
        let value = |image: &Sparse<C>| {
            tick(2 + 2 * image.len());
            let mut sum = field.zero();
            let terms = image.iter().filter(|(place, _)| !field.is_zero(&functional[*place]));
            terms.for_each(|(place, c)| field.add_product(&mut sum, c, &functional[*place]));
            sum
        };
        self.0.iter().map(value).collect()
    }

    pub fn try_map<T>(&self, map: impl Fn(&C) -> Option<T>) -> Option<Operator<T>> {
        let image = |image: &Sparse<C>| image.iter().map(|(place, c)| Some((*place, map(c)?))).collect();
        self.0.iter().map(image).collect::<Option<_>>().map(Operator)
    }
}
