//! Figures in a frame, with a grid, axes and a legend.

use super::{Anchor, Caption, Ink, Picture, Place, Shape};
use crate::algebra::solve::plane::{Spot, Trace, share};
use crate::algebra::{Integer, Rational};

/// The longer side of the frame.
const SIDE: f64 = 400.0;
const TOP: f64 = 26.0;
const LINE_HEIGHT: f64 = 20.0;
/// Enough for a character of a label.
const CHARACTER: f64 = 8.0;

pub struct Axis<'a> {
    pub name: &'a str,
    pub ends: &'a [Rational; 2],
}

pub struct Series {
    pub label: Caption,
    pub trace: Trace,
    /// Formulas to write in the frame.
    pub marks: Vec<(Spot, String)>,
}

struct Chart {
    /// The top left corner of the frame, and its size.
    corner: Place,
    frame: Place,
    shapes: Vec<(Ink, Shape)>,
}

pub fn chart(axes: [Axis; 2], series: Vec<Series>) -> Picture {
    let ticks = axes.each_ref().map(|axis| ticks(axis.ends));
    let left = 14.0 + ticks[1].iter().map(|(_, label)| width_of(label)).fold(0.0, f64::max);
    let mut chart = Chart { corner: [left, TOP], frame: frame(&axes).unwrap_or([SIDE; 2]), shapes: Vec::new() };
    chart.grid(&axes, &ticks);
    let [right, bottom] = chart.at([1.0, 0.0]);
    let mut size = [right + 22.0 + width_of(axes[0].name), bottom + 28.0];
    for (index, series) in series.iter().enumerate() {
        let label_end = chart.legend(Ink::Series(index), series, size[1] + LINE_HEIGHT / 2.0);
        size = [size[0].max(label_end), size[1] + LINE_HEIGHT];
    }
    for (index, Series { trace, .. }) in series.iter().enumerate() {
        for patch in &trace.patches {
            let outline = patch.outline.iter().map(|&spot| chart.at(spot)).collect();
            chart.shapes.push((Ink::Series(index), Shape::Area(outline)));
        }
    }
    for (index, Series { trace, .. }) in series.iter().enumerate() {
        trace.lines.iter().for_each(|line| chart.line(Ink::Series(index), line));
    }
    for (index, Series { trace, .. }) in series.iter().enumerate() {
        trace.dots.iter().for_each(|&dot| chart.shapes.push((Ink::Series(index), Shape::Dot(chart.at(dot)))));
    }
    for (spot, text) in series.iter().flat_map(|series| &series.marks) {
        chart.label(*spot, [0.0, 0.0], Anchor::Middle, text);
    }
    let labels: Vec<String> = series.iter().map(|Series { label, .. }| label.formula.clone() + &label.words).collect();
    Picture {
        size: [size[0], size[1] + 4.0],
        description: format!("Plot of {}", labels.join("; ")),
        shapes: chart.shapes,
    }
}

fn width_of(label: &str) -> f64 {
    CHARACTER * label.chars().filter(|c| !"^*".contains(*c)).count() as f64
}

/// The size of a frame in which both axes have one scale, so that a circle is round. `None` if one side would be over
/// twenty times the other, which leaves no room to see anything.
fn frame([across, up]: &[Axis; 2]) -> Option<Place> {
    let [width, height] = [across, up].map(|axis| &axis.ends[1] - &axis.ends[0]);
    let part = share(&width, &[Rational::ZERO, &width + &height]);
    let (shorter, longer) = (part.min(1.0 - part), part.max(1.0 - part));
    if longer > 20.5 * shorter {
        return None;
    }
    // A narrow frame is made longer, so that it is not narrower still.
    let side = if longer > 2.0 * shorter { 1.4 * SIDE } else { SIDE };
    Some([part, 1.0 - part].map(|share| side * share / longer))
}

impl Chart {
    fn at(&self, [x, y]: Spot) -> Place {
        // Rounded, so that a picture is the same after it has been stored as text.
        [self.corner[0] + x * self.frame[0], self.corner[1] + (1.0 - y) * self.frame[1]]
            .map(|c| (c * 10.0).round() / 10.0)
    }

    fn line(&mut self, ink: Ink, spots: &[Spot]) {
        self.shapes.push((ink, Shape::Line(spots.iter().map(|&spot| self.at(spot)).collect())));
    }

    fn label(&mut self, spot: Spot, offset: Place, anchor: Anchor, text: &str) {
        let [x, y] = self.at(spot);
        self.shapes.push((Ink::Plain, Shape::Label([x + offset[0], y + offset[1]], anchor, text.to_owned().into())));
    }

    fn grid(&mut self, axes: &[Axis; 2], ticks: &[Vec<(f64, String)>; 2]) {
        let ink = |label: &str| if label == "0" { Ink::Plain } else { Ink::Grid };
        self.line(Ink::Grid, &[[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0], [0.0, 0.0]]);
        let mut free_from = 0.0;
        for (x, label) in &ticks[0] {
            self.line(ink(label), &[[*x, 0.0], [*x, 1.0]]);
            let (middle, half) = (self.at([*x, 0.0])[0], width_of(label) / 2.0);
            if middle - half >= free_from {
                self.label([*x, 0.0], [0.0, 13.0], Anchor::Middle, label);
                free_from = middle + half + CHARACTER;
            }
        }
        let mut free_above = f64::INFINITY;
        for (y, label) in &ticks[1] {
            self.line(ink(label), &[[0.0, *y], [1.0, *y]]);
            let height = self.at([0.0, *y])[1];
            if height <= free_above {
                self.label([0.0, *y], [-7.0, 0.0], Anchor::End, label);
                free_above = height - 0.75 * LINE_HEIGHT;
            }
        }
        if frame(axes).is_none() {
            let ([right, top], words) = (self.at([1.0, 1.0]), "not to scale".to_owned());
            let caption = Caption { formula: String::new(), words };
            self.shapes.push((Ink::Plain, Shape::Label([right - 6.0, top + 12.0], Anchor::End, caption)));
        }
        let [x, y] =
            axes.each_ref().map(|axis| Some(share(&Rational::ZERO, axis.ends)).filter(|at| (0.0..=1.0).contains(at)));
        self.label([1.0, y.unwrap_or(0.0)], [9.0, -1.0], Anchor::Start, axes[0].name);
        self.label([x.unwrap_or(0.0), 1.0], [0.0, -14.0], Anchor::Middle, axes[1].name);
    }

    /// Adds a row of the legend at this height, and gives its right end.
    fn legend(&mut self, ink: Ink, Series { label, trace, .. }: &Series, y: f64) -> f64 {
        let left = self.corner[0];
        let sample = match trace {
            Trace { patches, .. } if !patches.is_empty() => {
                Shape::Area(vec![[left, y - 6.0], [left + 20.0, y - 6.0], [left + 20.0, y + 6.0], [left, y + 6.0]])
            }
            Trace { lines, dots, .. } if lines.is_empty() && !dots.is_empty() => Shape::Dot([left + 10.0, y]),
            _ => Shape::Line(vec![[left, y], [left + 20.0, y]]),
        };
        let is_empty = trace.lines.is_empty() && trace.dots.is_empty() && trace.patches.is_empty();
        let label =
            Caption { words: label.words.clone() + if is_empty { " (none in view)" } else { "" }, ..label.clone() };
        let end = left + 32.0 + width_of(&label.formula) + width_of(&label.words);
        self.shapes.extend([(ink, sample), (Ink::Plain, Shape::Label([left + 28.0, y], Anchor::Start, label))]);
        end
    }
}

/// Up to nine round numbers in the range, each with how far along it lies.
fn ticks(ends: &[Rational; 2]) -> Vec<(f64, String)> {
    let least = &(&ends[1] - &ends[0]) * &Rational::new(Integer::ONE, 8.into());
    let size = least.numerator().bits() as i64 - least.denominator().bits() as i64;
    let mut steps =
        (size * 30103 / 100_000 - 2..).flat_map(|exponent| [1, 2, 5].map(|digit| (Integer::from(digit), exponent)));
    let value = |digits: &Integer, exponent: i64| {
        let power = Integer::from(10).pow(exponent.unsigned_abs());
        if exponent < 0 { Rational::new(digits.clone(), power) } else { Rational::from(digits * &power) }
    };
    let (digit, exponent) = steps.find(|(digit, exponent)| value(digit, *exponent) >= least).expect("steps grow");
    let first = -&(&-&ends[0] * &value(&digit, exponent).inverse()).floor();
    let all = (0..).map(|index: i64| &(&first + &Integer::from(index)) * &digit);
    let inside = all.take_while(|digits| value(digits, exponent) <= ends[1]);
    inside.map(|digits| (share(&value(&digits, exponent), ends), decimal(&digits, exponent))).collect()
}

/// `digits * 10^exponent`
fn decimal(digits: &Integer, exponent: i64) -> String {
    let (sign, size) = (if digits.is_negative() { "-" } else { "" }, digits.abs().to_string());
    match exponent {
        _ if digits.is_zero() => size,
        0..=4 => format!("{digits}{}", "0".repeat(exponent as usize)),
        _ if exponent < 0 && -exponent < size.len() as i64 + 5 => {
            let places = exponent.unsigned_abs() as usize;
            let padded = "0".repeat((places + 1).saturating_sub(size.len())) + &size;
            let (whole, fraction) = padded.split_at(padded.len() - places);
            format!("{sign}{whole}.{fraction}").trim_end_matches('0').trim_end_matches('.').to_owned()
        }
        _ => format!("{digits}e{exponent}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_axes_have_one_scale() {
        for (width, height) in [(4, 4), (10, 2), (1, 7), (20, 1)] {
            let ends = [width, height].map(|end| [Rational::ZERO, Rational::from(end)]);
            let [across, up] = frame(&ends.each_ref().map(|ends| Axis { name: "", ends })).unwrap();
            assert!((across / f64::from(width) - up / f64::from(height)).abs() < 1e-3);
        }
    }

    #[test]
    fn ticks_are_round_numbers_inside_the_range() {
        let labels = |low: &str, high: &str| {
            let ends = [-&Rational::from_decimal(low), Rational::from_decimal(high)];
            ticks(&ends).into_iter().map(|(_, label)| label).collect::<Vec<_>>().join(" ")
        };
        assert_eq!(labels("1.6", "2"), "-1.5 -1 -0.5 0 0.5 1 1.5 2");
        assert_eq!(labels("10", "250"), "0 50 100 150 200 250");
        assert_eq!(labels("1e-400", "4e-400"), "-1e-400 0 1e-400 2e-400 3e-400 4e-400");
    }
}
