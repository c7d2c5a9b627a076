//! Divisibility masks: words that rule out most monomials as divisors of another at one glance.

/// Each variable has a bit for each of the first few of these, which is set if its exponent is greater.
const LEVELS: [u32; 16] = [0, 1, 2, 3, 4, 5, 7, 9, 12, 16, 22, 30, 42, 60, 90, 140];

#[derive(Clone)]
pub struct Masks {
    /// For each variable, the bits that each exponent below `stride` sets. The last entry serves all higher exponents.
    bits: Vec<u64>,
    stride: usize,
}

impl Masks {
    /// Masks that look at the first `variables` exponents alone.
    pub fn new(variables: usize) -> Masks {
        let levels = &LEVELS[..(64 / variables.max(1)).clamp(1, LEVELS.len())];
        let stride = levels[levels.len() - 1] as usize + 2;
        let passed = |entry: usize| levels.iter().filter(|&&level| (level as usize) < entry % stride).count();
        let bits = |entry: usize| ((1u64 << passed(entry)) - 1) << (entry / stride * levels.len() % 64);
        Masks { bits: (0..variables * stride).map(bits).collect(), stride }
    }

    /// Bits that a monomial shares with all its multiples.
    pub fn of(&self, exponents: &[u32]) -> u64 {
        let bits = |(bits, &exponent): (&[u64], &u32)| bits[(exponent as usize).min(self.stride - 1)];
        self.bits.chunks_exact(self.stride).zip(exponents).map(bits).fold(0, |mask, bits| mask | bits)
    }
}
