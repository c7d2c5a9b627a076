//! A picture as SVG, with no background, no style sheet and no reference to anything outside it.

use super::{AREA_OPACITY, Anchor, Caption, DOT_RADIUS, Ink, Picture, Place, Shape, escaped};

/// How every picture starts.
pub const SIGNATURE: &str = r#"<svg xmlns="http://www.w3.org/2000/svg" class="ideal-picture""#;

impl Picture {
    /// Axes and text take the `color` of the root element, which a page may set.
    pub fn svg(&self) -> String {
        let ([width, height], grey) = (self.size.map(f64::round), Ink::Plain.colour());
        let mut svg = format!(
            "{SIGNATURE} width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" role=\"img\" \
             color=\"#{grey}\" font-family=\"sans-serif\" font-size=\"13\" stroke-linecap=\"round\" \
             stroke-linejoin=\"round\"><title>{}</title>",
            escaped(&self.description)
        );
        svg.extend(self.shapes.iter().map(|(ink, shape)| element(*ink, shape)));
        svg + "</svg>"
    }
}

fn element(ink: Ink, shape: &Shape) -> String {
    let colour = if matches!(ink, Ink::Series(_)) { format!("#{}", ink.colour()) } else { "currentColor".to_owned() };
    let opacity = if ink.opacity() < 1.0 { format!(r#" opacity="{}""#, ink.opacity()) } else { String::new() };
    match shape {
        Shape::Line(places) => {
            format!(
                r#"<path d="{}" fill="none" stroke="{colour}" stroke-width="{}"{opacity}/>"#,
                path(places),
                ink.width()
            )
        }
        Shape::Area(places) => format!(r#"<path d="{}Z" fill="{colour}" opacity="{AREA_OPACITY}"/>"#, path(places)),
        Shape::Dot([x, y]) => format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="{DOT_RADIUS}" fill="{colour}"/>"#),
        Shape::Label([x, y], anchor, Caption { formula, words }) => {
            let anchor = match anchor {
                Anchor::Start => "start",
                Anchor::Middle => "middle",
                Anchor::End => "end",
            };
            let (baseline, text) = (y + 4.5, escaped(&(typeset(formula) + words)));
            format!(r#"<text x="{x:.1}" y="{baseline:.1}" text-anchor="{anchor}" fill="{colour}">{text}</text>"#)
        }
    }
}

fn path(places: &[Place]) -> String {
    format!("M{}", places.iter().map(|[x, y]| format!("{x:.1},{y:.1}")).collect::<Vec<_>>().join("L"))
}

/// The formula with raised exponents, real minus signs and angle brackets.
fn typeset(formula: &str) -> String {
    const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let mut in_exponent = false;
    let character = |c: char| {
        in_exponent = c == '^' || in_exponent && c.is_ascii_digit();
        Some(match c {
            '^' => return None,
            _ if in_exponent => RAISED[c as usize - '0' as usize],
            '*' => '\u{2009}',
            '-' => '−',
            '<' => '⟨',
            '>' => '⟩',
            _ => c,
        })
    };
    let signs = formula.replace(" <= ", " ≤ ").replace(" >= ", " ≥ ").replace(" != ", " ≠ ");
    let text: String = signs.chars().filter_map(character).collect();
    // Between spaces these are comparisons, and no brackets.
    text.replace(" ⟨ ", " < ").replace(" ⟩ ", " > ")
}
