//! Monomials as single integers.

use crate::algebra::{Order, Step};

/// A linear map from monomials to integers that keeps their order.
pub struct Keys {
    /// What each variable adds to a key.
    shares: Vec<i128>,
    /// Two keys differ by less.
    pub range: i128,
}

impl Keys {
    /// The keys of the monomials that divide `bound` and have at most this `degree`, if they fit 126 bits.
    pub fn new(order: &Order, bound: &[u32], degree: u64) -> Option<Keys> {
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

    pub fn of(&self, monomial: &[u32]) -> i128 {
        monomial.iter().zip(&self.shares).map(|(&exponent, share)| share * i128::from(exponent)).sum()
    }
}
