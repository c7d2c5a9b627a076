//! Making a picture lower, for a hover. The figure shrinks, and the text keeps a size that can be read.

use super::{Anchor, Caption, Picture, Place, Shape};

/// The room, in pixels, that a character and a line of a label take.
const CHARACTER: f64 = 7.0;
const LINE_HEIGHT: f64 = 14.0;

/// Left, top, right and bottom.
type Rectangle = [f64; 4];

impl Picture {
    /// The picture at no more than this height. A label that would run into an earlier one is left out.
    pub fn fitted(&self, height: f64) -> Picture {
        if self.size[1] <= height {
            return self.clone();
        }
        // The margin is for the halves of the first and last labels.
        let scale = (height - LINE_HEIGHT) / self.size[1];
        let mut shapes = self.shapes.clone();
        shapes.iter_mut().flat_map(|(_, shape)| places(shape)).for_each(|place| *place = place.map(|at| at * scale));
        let mut taken: Vec<Rectangle> = Vec::new();
        // A label that starts at its place names an axis or a figure, and matters more than a number on an axis.
        for is_name in [true, false] {
            shapes.retain(|(_, shape)| {
                let Shape::Label(place, anchor, caption) = shape else { return true };
                if matches!(anchor, Anchor::Start) != is_name {
                    return true;
                }
                let room = rectangle(*place, *anchor, caption);
                let is_free = !taken.iter().any(|other| overlap(other, &room));
                taken.extend(is_free.then_some(room));
                is_free
            });
        }
        let left = taken.iter().map(|room| room[0]).fold(0.0, f64::min);
        let right = taken.iter().map(|room| room[2]).fold(self.size[0] * scale, f64::max);
        for [x, y] in shapes.iter_mut().flat_map(|(_, shape)| places(shape)) {
            (*x, *y) = (*x - left, *y + LINE_HEIGHT / 2.0);
        }
        Picture { size: [right - left, height], description: self.description.clone(), shapes }
    }
}

fn places(shape: &mut Shape) -> &mut [Place] {
    match shape {
        Shape::Line(places) | Shape::Area(places) => places,
        Shape::Dot(place) | Shape::Label(place, ..) => std::slice::from_mut(place),
    }
}

fn rectangle([x, y]: Place, anchor: Anchor, Caption { formula, words }: &Caption) -> Rectangle {
    let width = CHARACTER * (formula.chars().count() + words.chars().count() + 1) as f64;
    let left = match anchor {
        Anchor::Start => x,
        Anchor::Middle => x - width / 2.0,
        Anchor::End => x - width,
    };
    [left, y - LINE_HEIGHT / 2.0, left + width, y + LINE_HEIGHT / 2.0]
}

fn overlap(a: &Rectangle, b: &Rectangle) -> bool {
    a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3]
}
