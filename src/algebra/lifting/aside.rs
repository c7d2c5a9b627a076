//! Rationals that are lifted beside a vote, from what its images give on the way.
//!
//! An intermediate result is often far shorter than the answer. Once it is lifted, later images start from its residues.
//! It is a lift of its own, with as many spare primes as a vote would ask for. The values are found in order, and it stops at the
//! first that is not short.

use std::ops::Range;
use std::sync::Mutex;

use super::Lifted;
use super::odds::Odds;
use super::reconstruction::Reconstruction;
use crate::algebra::arith::WordField;
use crate::algebra::runtime::lock;

pub struct Aside {
    state: State,
    /// The images that have arrived since the last call of [`advance`](Self::advance).
    arrivals: Mutex<Vec<(WordField, Vec<u32>)>>,
    odds: Odds,
    most_primes: usize,
    most_residues: usize,
}

enum State {
    Open(Box<Reconstruction>),
    /// It needs no more images, and has these values.
    Closed(Lifted),
}

impl Aside {
    /// A lift for input of this height, which is given up past so many primes, or past so many stored residues.
    pub fn new(input_height: u64, most_primes: usize, most_residues: usize) -> Aside {
        let odds = Odds { input_height, courses: 1, ..Odds::default() };
        let state = if most_primes == 0 { State::Closed(Lifted::default()) } else { State::Open(Box::default()) };
        Aside { state, arrivals: Mutex::default(), odds, most_primes, most_residues }
    }

    /// Whether it still needs images.
    pub fn is_open(&self) -> bool {
        matches!(self.state, State::Open(_))
    }

    /// Takes in the residues at one prime. There must be as many at every prime.
    pub fn push(&self, field: WordField, residues: Vec<u32>) {
        lock(&self.arrivals).push((field, residues));
    }

    /// Lifts as many values as the images so far allow.
    pub fn advance(&mut self) {
        let arrivals = std::mem::take(&mut *lock(&self.arrivals));
        let State::Open(reconstruction) = &mut self.state else { return };
        for (field, residues) in arrivals {
            // A vote may look at a prime twice, when it breaks off a wave to confirm its course.
            if !reconstruction.has(field) {
                reconstruction.push(field, residues, 0);
            }
        }
        let primes = reconstruction.primes();
        if primes == 0 {
            return;
        }
        let is_complete = reconstruction.advance(self.odds.spare_bits(primes, reconstruction.missing()));
        if is_complete
            || primes > self.most_primes
            || primes.saturating_mul(reconstruction.missing()) > self.most_residues
        {
            self.state = State::Closed(std::mem::take(&mut **reconstruction).finish());
        }
    }

    /// Some of the values modulo a prime, if they have been lifted and it divides no denominator.
    pub fn residues(&self, field: WordField, Range { start, end }: Range<usize>) -> Option<Vec<u32>> {
        let lifted = match &self.state {
            State::Open(reconstruction) => reconstruction.found(),
            State::Closed(lifted) => lifted,
        };
        if lifted.len() < end { None } else { lifted.residues(field, &[start, end])?.pop() }
    }
}
