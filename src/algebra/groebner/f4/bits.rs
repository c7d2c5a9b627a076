//! Words as sets of small numbers.

/// The places of a word's one bits, lowest first.
#[inline]
pub fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        if word == 0 {
            return None;
        }
        let place = word.trailing_zeros() as usize;
        word &= word - 1;
        Some(place)
    })
}

/// The places of the one bits in a list of words, lowest first.
pub fn members(words: &[u64]) -> impl Iterator<Item = usize> {
    words.iter().enumerate().flat_map(|(index, &word)| ones(word).map(move |place| 64 * index + place))
}

/// The list of words whose one bits are at these places.
pub fn set_of(places: &[u32]) -> Vec<u64> {
    let mut words = vec![0; places.iter().max().map_or(0, |&last| last as usize / 64 + 1)];
    places.iter().for_each(|&place| words[place as usize / 64] |= 1 << (place % 64));
    words
}

/// Whether a list of words has a one bit at this place.
pub fn contains(words: &[u64], place: u32) -> bool {
    words.get(place as usize / 64).is_some_and(|word| word >> (place % 64) & 1 == 1)
}
