use super::*;
use crate::algebra::discrete::polytope::Polytope;
use crate::algebra::{Random, Rational};

/// Triangles about the origin, whose other vertices lie on the boundary of a square, and the number of their slopes.
fn star(random: &mut Random) -> (Vec<Polytope>, i64) {
    let half = [(2, 0), (2, 1), (2, 2), (1, 2), (0, 2), (-1, 2), (-2, 2), (-2, 1)];
    let at = |place: usize| if place < 8 { half[place] } else { (-half[place - 8].0, -half[place - 8].1) };
    let chosen: Vec<usize> = (0..16).filter(|&place| [0, 5, 10].contains(&place) || random.below(5) == 0).collect();
    let point = |(x, y): (i32, i32)| vec![Rational::from(x), Rational::from(y)];
    let triangle =
        |k: usize| Polytope::hull(2, [(0, 0), at(chosen[k]), at(chosen[(k + 1) % chosen.len()])].map(point).to_vec());
    let slopes = (0..8).filter(|slope| chosen.iter().any(|place| place % 8 == *slope)).count();
    ((0..chosen.len()).map(triangle).collect(), slopes as i64)
}

#[test]
fn the_splines_about_a_vertex_have_the_dimension_of_schumakers_formula() {
    let mut random = Random::new(1);
    for _ in 0..6 {
        let (cells, slopes) = star(&mut random);
        let complex = Complex::new(2, &Vec::from_iter(&cells)).unwrap();
        for (r, k) in [(0, 1), (0, 3), (1, 2), (1, 4), (2, 3), (2, 6), (3, 5)] {
            let extra: i64 = (1..=k - r).map(|j| (r + j + 1 - j * slopes).max(0)).sum();
            let expected = (r + 2) * (r + 1) / 2 + cells.len() as i64 * (k - r + 1) * (k - r) / 2 + extra;
            assert_eq!(complex.spline_dimension(r as usize, &k.into()), Ok(expected.into()));
        }
    }
}

#[test]
fn rectangles_are_accepted_just_when_they_meet_face_to_face() {
    let mut random = Random::new(2);
    for _ in 0..200 {
        let mut interval = || [random.between(0, 2), random.between(1, 2)];
        let [a, b] = [(); 2].map(|()| [interval(), interval()].map(|[start, length]| [start, start + length]));
        let rectangle = |[x, y]: [[i64; 2]; 2]| {
            Polytope::hull(2, x.iter().flat_map(|&x| y.map(|y| vec![Rational::from(x), Rational::from(y)])).collect())
        };
        let common = [0, 1].map(|k| a[k][1].min(b[k][1]) - a[k][0].max(b[k][0]));
        let expected = match common {
            [x, y] if x > 0 && y > 0 => Some("cells 1 and 2 overlap"),
            [x, y] if x < 0 || y < 0 || (0..2).all(|k| common[k] == 0 || a[k] == b[k]) => None,
            _ => Some("cells 1 and 2 do not meet face to face"),
        };
        let error = Complex::new(2, &[&rectangle(a), &rectangle(b)]).err();
        assert_eq!(error.as_ref().map(|error| error.message.as_str()), expected, "{a:?} {b:?}");
    }
}
