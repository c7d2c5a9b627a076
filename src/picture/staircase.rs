//! The staircase of an ideal in two variables: its leading monomials are shaded, and the standard ones are dots.

use super::{Anchor, Ink, Picture, Place, Shape};

const CORNER: Place = [46.0, 24.0];
/// The most that the staircase takes of each direction, and the most that one step does.
const SIDE: f64 = 220.0;
const MAX_CELL: f64 = 36.0;
/// With closer monomials there are no dots and no grid.
const MIN_CELL: f64 = 10.0;

/// The staircase of the minimal `leading` monomials, if they are in two variables.
pub fn staircase(variables: &[String], leading: &[Vec<u32>]) -> Option<Picture> {
    let [across, up] = variables else { return None };
    let mut corners: Vec<[u32; 2]> =
        leading.iter().map(|monomial| monomial[..].try_into().ok()).collect::<Option<_>>()?;
    corners.sort_unstable();
    let ends =
        [0, 1].map(|axis| corners.iter().map(|corner| corner[axis]).fold(2, u32::max)).map(|last| last + 1 + last / 10);
    let cell = ends.map(|end| (SIDE / f64::from(end)).min(MAX_CELL));
    let at = |[i, j]: [u32; 2]| [CORNER[0] + f64::from(i) * cell[0], CORNER[1] + f64::from(ends[1] - j) * cell[1]];
    let mut shapes = Vec::new();
    if cell.iter().all(|&side| side >= MIN_CELL) {
        shapes.extend((1..=ends[0]).map(|i| (Ink::Grid, Shape::Line(vec![at([i, 0]), at([i, ends[1]])]))));
        shapes.extend((1..=ends[1]).map(|j| (Ink::Grid, Shape::Line(vec![at([0, j]), at([ends[0], j])]))));
        let is_standard = |&[i, j]: &[u32; 2]| corners.iter().all(|corner| i < corner[0] || j < corner[1]);
        let monomials = (0..=ends[0]).flat_map(|i| (0..=ends[1]).map(move |j| [i, j]));
        shapes.extend(monomials.filter(is_standard).map(|monomial| (Ink::Series(1), Shape::Dot(at(monomial)))));
    }
    shapes.insert(0, (Ink::Plain, Shape::Line([[0, ends[1]], [0, 0], [ends[0], 0]].map(at).to_vec())));
    let edge: Vec<Place> = edge(&corners, ends).into_iter().map(at).collect();
    if !corners.is_empty() {
        shapes.push((Ink::Series(0), Shape::Area([&edge[..], &[at(ends)]].concat())));
        shapes.push((Ink::Series(0), Shape::Line(edge)));
        shapes.extend(corners.iter().map(|&corner| (Ink::Series(0), Shape::Dot(at(corner)))));
    }
    let label = |[x, y]: Place, [dx, dy]: Place, anchor, text: String| {
        (Ink::Plain, Shape::Label([x + dx, y + dy], anchor, text.into()))
    };
    let [along, upward] = [0, 1].map(|axis| marks(corners.iter().map(|corner| corner[axis]).collect(), cell[axis]));
    shapes.extend(along.into_iter().map(|i| label(at([i, 0]), [0.0, 15.0], Anchor::Middle, i.to_string())));
    shapes.extend(upward.into_iter().map(|j| label(at([0, j]), [-9.0, 0.0], Anchor::End, j.to_string())));
    shapes.push(label(at([ends[0], 0]), [10.0, -1.0], Anchor::Start, across.clone()));
    shapes.push(label(at([0, ends[1]]), [0.0, -14.0], Anchor::Middle, up.clone()));
    let [right, bottom] = at([ends[0], 0]);
    let size = [right + 22.0 + 8.0 * across.chars().count() as f64, bottom + 26.0];
    Some(Picture { size, description: format!("Staircase of the leading monomials in {across} and {up}"), shapes })
}

/// The boundary of the monomials that the corners divide, from the top of the picture to its right side.
fn edge(corners: &[[u32; 2]], ends: [u32; 2]) -> Vec<[u32; 2]> {
    let (mut edge, mut height) = (Vec::new(), ends[1]);
    for &[i, j] in corners {
        edge.extend([[i, height], [i, j]]);
        height = j;
    }
    edge.push([ends[0], height]);
    edge
}

/// Zero and those of the exponents whose labels have room.
fn marks(mut exponents: Vec<u32>, cell: f64) -> Vec<u32> {
    exponents.push(0);
    exponents.sort_unstable();
    exponents.dedup_by(|next, kept| f64::from(*next - *kept) * cell < 4.0 + 8.0 * next.to_string().len() as f64);
    exponents
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_standard_monomial_is_a_dot() {
        let names = ["x".to_owned(), "y".to_owned()];
        let picture = staircase(&names, &[vec![3, 0], vec![1, 1], vec![0, 2]]).unwrap();
        let dots = |wanted| {
            picture.shapes.iter().filter(|(ink, shape)| *ink == wanted && matches!(shape, Shape::Dot(_))).count()
        };
        assert_eq!((dots(Ink::Series(1)), dots(Ink::Series(0))), (4, 3));
        assert!(staircase(&names, &[vec![i32::MAX as u32, 0], vec![0, 1]]).unwrap().shapes.len() < 20);
    }
}
