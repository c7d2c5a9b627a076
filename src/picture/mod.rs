//! Pictures, as shapes that can be written as SVG or in any other way. Nothing here knows what a value is.

mod chart;
mod count_map;
mod fit;
mod polygons;
mod staircase;
mod svg;

use serde::{Deserialize, Serialize};

pub use chart::{Axis, Series, chart};
pub use count_map::count_map;
pub use polygons::{cells, polygon, polygon_trace, window_about};
pub use staircase::staircase;
pub use svg::SIGNATURE;

/// In pixels, from the top left corner.
pub type Place = [f64; 2];

#[derive(Clone, Serialize, Deserialize)]
pub struct Picture {
    pub size: Place,
    /// For a reader who cannot see it.
    pub description: String,
    /// The last is on top.
    pub shapes: Vec<(Ink, Shape)>,
}

#[derive(Clone, Serialize, Deserialize)]
pub enum Shape {
    Line(Vec<Place>),
    /// A lightly shaded polygon.
    Area(Vec<Place>),
    Dot(Place),
    /// Centred on the height of its place.
    Label(Place, Anchor, Caption),
}

/// A formula, as a value prints, and any words that follow it.
#[derive(Clone, Serialize, Deserialize)]
pub struct Caption {
    pub formula: String,
    pub words: String,
}

impl From<String> for Caption {
    fn from(formula: String) -> Caption {
        Caption { formula, words: String::new() }
    }
}

/// The part of a label that stands at its place.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Ink {
    Grid,
    /// For axes and text.
    Plain,
    /// For the figure with this number.
    Series(usize),
}

impl Ink {
    /// As `RRGGBB`. Each has a contrast of at least 3 with both a white and a near-black page.
    pub fn colour(self) -> &'static str {
        const SERIES: [&str; 6] = ["2F81F7", "E5620A", "1F9D55", "C653D6", "0E9AA7", "E5484D"];
        if let Ink::Series(index) = self { SERIES[index % SERIES.len()] } else { "7D8590" }
    }

    /// The width of a line, in pixels.
    pub fn width(self) -> f64 {
        if matches!(self, Ink::Series(_)) { 2.0 } else { 1.0 }
    }

    pub fn opacity(self) -> f64 {
        if self == Ink::Grid { 0.22 } else { 1.0 }
    }
}

pub const DOT_RADIUS: f64 = 3.5;
pub const AREA_OPACITY: f64 = 0.18;

/// The text with the characters that HTML and XML give a meaning made plain, and those that they forbid replaced.
pub fn escaped(text: &str) -> String {
    let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;");
    text.replace(|c: char| c.is_control() && !c.is_ascii_whitespace(), "\u{fffd}")
}
