//! A picture in TikZ, so that a LaTeX page is one file.

use super::{formula, pieces, tex};
use crate::picture::{AREA_OPACITY, Anchor, DOT_RADIUS, Ink, Picture, Place, Shape};

/// The size of a pixel, in points.
const SCALE: f64 = 0.62;

pub fn drawing(picture: &Picture) -> String {
    let mut colours: Vec<&str> = picture.shapes.iter().map(|(ink, _)| ink.colour()).collect();
    colours.sort_unstable();
    colours.dedup();
    let mut tikz: String = colours.iter().map(|rgb| format!("\\definecolor{{ink{rgb}}}{{HTML}}{{{rgb}}}%\n")).collect();
    tikz +=
        &format!("\\begin{{tikzpicture}}[x={SCALE}pt, y=-{SCALE}pt, line cap=round, line join=round, inner sep=0pt]\n");
    tikz.extend(picture.shapes.iter().map(|(ink, shape)| command(*ink, shape) + ";\n"));
    tikz + "\\end{tikzpicture}"
}

fn command(ink: Ink, shape: &Shape) -> String {
    let colour = format!("ink{}", ink.colour());
    let at = |[x, y]: &Place| format!("({x:.1},{y:.1})");
    let path = |places: &[Place]| places.iter().map(at).collect::<Vec<_>>().join(" -- ");
    match shape {
        Shape::Line(places) => {
            format!(
                r"\draw[{colour}, line width={:.2}pt, opacity={}] {}",
                SCALE * ink.width(),
                ink.opacity(),
                path(places)
            )
        }
        Shape::Area(places) => format!(r"\fill[{colour}, opacity={AREA_OPACITY}] {} -- cycle", path(places)),
        Shape::Dot(place) => format!(r"\fill[{colour}] {} circle[radius={:.2}pt]", at(place), SCALE * DOT_RADIUS),
        Shape::Label(place, anchor, label) => {
            let anchor = match anchor {
                Anchor::Start => "west",
                Anchor::Middle => "center",
                Anchor::End => "east",
            };
            let maths = formula::of_text(&label.formula).map(|tex| tex::in_ascii(&pieces::without_breaks(&tex)));
            let formula = maths.map_or_else(|| tex::escaped(&label.formula), |maths| format!("${maths}$"));
            let label = formula + &tex::escaped(&label.words);
            format!(r"\node[anchor={anchor}, font=\footnotesize] at {} {{{label}}}", at(place))
        }
    }
}
