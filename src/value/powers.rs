//! The texts of small powers of a ring's variables, from which a long polynomial's monomials are put together.
//!
//! Every text is padded to one length, so it is copied without a call or a branch, and the padding is then cut off.
//! This saves about a tenth of the whole time on noon-7 over `QQ`.

/// The length of a padded text in bytes.
const PADDED: usize = 16;
/// How many exponents there are texts for, from 0 on.
const EXPONENTS: usize = 16;
/// With more variables than this, most are absent from a monomial, and it is quicker to pass over them.
const MOST_VARIABLES: usize = 24;

pub(super) struct Powers {
    texts: String,
    lengths: Vec<u8>,
}

impl Powers {
    /// `None` if the variables are too many, or their names too long.
    pub fn new(names: &[String]) -> Option<Powers> {
        if names.len() > MOST_VARIABLES {
            return None;
        }
        let mut powers = Powers { texts: String::new(), lengths: Vec::new() };
        for name in names {
            for exponent in 0..EXPONENTS {
                let text = match exponent {
                    0 => String::new(),
                    1 => format!("*{name}"),
                    _ => format!("*{name}^{exponent}"),
                };
                powers.texts += &text;
                powers.texts += &" ".repeat(PADDED.checked_sub(text.len())?);
                powers.lengths.push(text.len() as u8);
            }
        }
        Some(powers)
    }

    pub fn covers(&self, monomial: &[u32]) -> bool {
        monomial.iter().copied().max().unwrap_or(0) < EXPONENTS as u32
    }

    /// Appends each factor of a monomial that it [`covers`](Self::covers), after a `*`.
    pub fn write(&self, monomial: &[u32], text: &mut String) {
        for (variable, &exponent) in monomial.iter().enumerate() {
            let index = variable * EXPONENTS + exponent as usize;
            let end = text.len() + usize::from(self.lengths[index]);
            text.push_str(&self.texts[index * PADDED..][..PADDED]);
            text.truncate(end);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn powers_are_written_whatever_the_letters_and_refused_when_too_long() {
        let powers = Powers::new(&["x".into(), "α₁".into(), "y".into()]).unwrap();
        let mut text = String::from("3");
        powers.write(&[1, 15, 0], &mut text);
        assert_eq!(text, "3*x*α₁^15");
        assert!(powers.covers(&[15, 0, 15]) && !powers.covers(&[0, 16, 0]));
        assert!(Powers::new(&["a_rather_long".into()]).is_none());
    }
}
