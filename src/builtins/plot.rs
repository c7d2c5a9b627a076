//! `plot`: from its arguments to the figures, their plane and their window.

use std::collections::BTreeSet;

use super::prelude::*;
use crate::algebra::fields::Fraction;
use crate::algebra::solve;
use crate::algebra::solve::plane::{self, Figure, Patch, Path, Window};
use crate::algebra::{Coefficients, Domain, Order, PolyRing};
use crate::picture::{self, Axis, Caption, Series};
use crate::syntax::excerpt;
use crate::value::{Algebraic, Condition, arithmetic};

const MAX_FIGURES: usize = 100;
/// A legend has room for this many characters.
const MAX_LABEL: usize = 70;

/// What one argument asks to draw.
enum Subject {
    Zeros(Vec<Poly>),
    Points(Vec<[Rational; 2]>),
    /// Where all of these hold.
    Region(Vec<solve::Condition>),
    /// A curve with this parameter, which has a range.
    Path(usize, Box<[Fraction; 2]>),
    /// The vertices of one polytope or several.
    Polygons(Vec<[Rational; 2]>),
}

/// A variable, and the ends of its range.
type Range = (usize, [Rational; 2]);

pub fn plot(call: &Call, arguments: &[Value]) -> Fallible<Value> {
    let (mut drawn, mut ranges) = sort_arguments(call, arguments)?;
    let subjects: Vec<Subject> = drawn.iter().map(|value| subject(call, value, &ranges)).collect::<Fallible<_>>()?;
    let is_parameter =
        |v: usize| subjects.iter().any(|it| matches!(it, Subject::Path(parameter, _) if *parameter == v));
    let parameters: Vec<Range> = ranges.extract_if(.., |range| is_parameter(range.0)).collect();
    let axes = axes(call, &subjects, &ranges, &parameters)?;
    let figure = |subject| figure(call, subject, axes, &parameters);
    let figures: Vec<Figure> = subjects.iter().map(figure).collect::<Fallible<_>>()?;
    let given = |axis: usize| ranges.iter().find(|range| Some(range.0) == axes.map(|axes| axes[axis])).cloned();
    let reach = if ranges.len() < 2 { plane::reach(&figures) } else { Rational::ZERO };
    let polygons: Option<Vec<_>> = drawn.iter().map(Value::as_polytopes).collect();
    let fitted = polygons.and_then(|polygons| picture::window_about(&polygons.concat()));
    let fitted = fitted.unwrap_or_else(|| [(); 2].map(|()| [-&reach, reach.clone()]));
    let window: Window = [0, 1].map(|axis| given(axis).map_or_else(|| fitted[axis].clone(), |range| range.1));
    let series = drawn.iter().zip(&subjects).zip(&figures).map(|((value, subject), figure)| {
        let mut trace = match value.as_polytopes() {
            Some(polygons) => picture::polygon_trace(&polygons, &window),
            None => figure.trace(&window),
        };
        if let Subject::Region(conditions) = subject {
            trace.patches = region(conditions, axes, &window);
        }
        Series { label: label(value, subject), trace, marks: Vec::new() }
    });
    let name = |axis: usize| axes.map_or(["x", "y"][axis], |axes| &call.ring.variables[axes[axis]]);
    let picture = picture::chart([0, 1].map(|axis| Axis { name: name(axis), ends: &window[axis] }), series.collect());
    call.note(|notes| notes.picture = Some(picture));
    if drawn.len() == 1 { Ok(drawn.remove(0)) } else { Value::list(drawn) }
}

fn label(value: &Value, subject: &Subject) -> Caption {
    match (value.brief(), subject) {
        (text, Subject::Points(points)) if text.len() > MAX_LABEL / 2 => {
            let words = if points.len() == 1 { " real point" } else { " real points" };
            Caption { formula: points.len().to_string(), words: words.to_owned() }
        }
        (text, _) if value.is_scalar() => excerpt(&format!("{text} = 0"), MAX_LABEL).into(),
        (text, _) => excerpt(&text, MAX_LABEL).into(),
    }
}

/// The things to draw, with each equation as the difference of its sides, and the ranges of the window.
fn sort_arguments(call: &Call, arguments: &[Value]) -> Fallible<(Vec<Value>, Vec<Range>)> {
    let (mut drawn, mut ranges) = (Vec::new(), Vec::<Range>::new());
    for argument in arguments {
        match argument {
            Value::Equation(sides) if sides[1].is_scalar() => drawn.push(arithmetic::subtract(&sides[0], &sides[1])?),
            Value::Equation(sides) => {
                let range = range(call, &sides[0], &sides[1])?;
                if ranges.iter().any(|earlier| earlier.0 == range.0) {
                    return Err(call.refuse(&format!("is given two ranges for `{}`", sides[0].brief())));
                }
                ranges.push(range);
            }
            other => drawn.push(other.clone()),
        }
    }
    match drawn.len() {
        0 => Err(call.refuse("needs something to draw")),
        1..=MAX_FIGURES => Ok((drawn, ranges)),
        _ => Err(call.refuse(&format!("draws at most {MAX_FIGURES} figures")).with_hint("multiply the polynomials")),
    }
}

fn range(call: &Call, variable: &Value, ends: &Value) -> Fallible<Range> {
    require_real(call)?;
    let listed = ends.sequence()?;
    let ends = listed
        .first()
        .zip(listed.last())
        .map(|(low, high)| Ok::<_, Failure>([low.to_rational()?, high.to_rational()?]));
    match ends.transpose()? {
        Some(ends) if ends[0] < ends[1] => Ok((call.ring.variable_index(variable)?, ends)),
        _ => Err(call.refuse(&format!("needs a range for `{}` that starts below its end", variable.brief()))),
    }
}

fn require_real(call: &Call) -> Fallible<()> {
    if *call.ring.field() == Coefficients::Rationals {
        return Ok(());
    }
    Err(call.refuse("needs the coefficients `QQ`: no other field comes with an embedding in the real numbers"))
}

/// A pair of polynomials or fractions in one variable that has a range.
fn path(call: &Call, value: &Value, ranges: &[Range]) -> Option<Subject> {
    let Value::Tuple(pair) = value else { return None };
    let [x, y] = &pair[..] else { return None };
    let coordinates = [call.ring.fraction(x).ok()?, call.ring.fraction(y).ok()?];
    let used =
        BTreeSet::from_iter(coordinates.iter().flat_map(|f| [&f.numerator, &f.denominator]).flat_map(Poly::support));
    let (parameter, _) = ranges.iter().find(|(variable, _)| used == BTreeSet::from([*variable]))?;
    Some(Subject::Path(*parameter, coordinates.into()))
}

fn subject(call: &Call, value: &Value, ranges: &[Range]) -> Fallible<Subject> {
    if let Some(polytopes) = value.as_polytopes() {
        let corner = |vertex: &Vec<Rational>| <[Rational; 2]>::try_from(vertex.clone()).ok();
        let corners = polytopes.iter().flat_map(|polytope| polytope.vertices()).map(corner).collect::<Option<_>>();
        return corners.map(Subject::Polygons).ok_or_else(|| call.refuse("draws polytopes only in the plane"));
    }
    require_real(call)?;
    if value.holds(&|part| matches!(part, Value::Condition(_))) {
        let conditions = Condition::all_in(value)?.into_iter().map(|condition| condition.with_zero(&call.ring));
        return Ok(Subject::Region(conditions.collect::<Fallible<Vec<_>>>()?.concat()));
    }
    if let Some(path) = path(call, value, ranges) {
        return Ok(path);
    }
    let is_point = |value: &Value| matches!(value, Value::Tuple(coordinates) if coordinates.iter().all(is_number));
    let points = match value {
        _ if is_point(value) => std::slice::from_ref(value),
        Value::Set(items) if items.iter().all(is_point) => items,
        Value::List(items) if !items.is_empty() && items.iter().all(is_point) => items,
        Value::Fraction(..) => return Ok(Subject::Zeros(vec![call.ring.fraction(value)?.numerator])),
        _ => {
            let ideal = call.ring.ideal_or_principal(value)?;
            if !ideal.is_written() && !value.is_scalar() {
                // Under a local order, a computed ideal's generators mean nothing away from the origin.
                call.require_global()?;
            }
            return Ok(Subject::Zeros(ideal.with_relations().into_owned()));
        }
    };
    points.iter().filter_map(|point| real_point(call, point).transpose()).collect::<Fallible<_>>().map(Subject::Points)
}

fn is_number(value: &Value) -> bool {
    matches!(value, Value::Algebraic(_)) || value.as_rational().is_some()
}

/// The point, near enough, unless it is not real.
fn real_point(call: &Call, point: &Value) -> Fallible<Option<[Rational; 2]>> {
    let coordinate = |value: &Value| match value {
        Value::Algebraic(number) => match &**number {
            Algebraic::Exact(number, _) => number.is_real().then(|| plane::nearly(number)),
            Algebraic::Approximate(_) => None,
        },
        other => other.as_rational(),
    };
    match &point.sequence()?[..] {
        [x, y] => Ok(coordinate(x).zip(coordinate(y)).map(Into::into)),
        _ => Err(call.refuse(&format!("draws points of the plane, and `{}` is not one", point.brief()))),
    }
}

/// The horizontal and the vertical variable: those that occur, in the ring's order, except that `x` goes across and `y`
/// up. Points, polygons and parametric curves alone need none.
fn axes(call: &Call, subjects: &[Subject], ranges: &[Range], parameters: &[Range]) -> Fallible<Option<[usize; 2]>> {
    let (ring, mut used) = (&call.ring, BTreeSet::from_iter(ranges.iter().map(|range| range.0)));
    for subject in subjects {
        match subject {
            Subject::Zeros(generators) => used.extend(generators.iter().flat_map(Poly::support)),
            Subject::Region(conditions) => used.extend(conditions.iter().flat_map(|it| it.polynomial.support())),
            Subject::Points(_) | Subject::Path(..) | Subject::Polygons(_) => {}
        }
    }
    let is_parameter = |variable: usize| parameters.iter().any(|range| range.0 == variable);
    if let Some(&both) = used.iter().find(|&&variable| is_parameter(variable)) {
        return Err(call
            .refuse(&format!("cannot have `{}` both as a curve's parameter and as an axis", ring.variables[both]))
            .with_hint("give the parameter a new name, as in `plot((t, t^2), t = -1..1)`"));
    }
    if used.len() > 2 {
        let names: Vec<&str> = used.iter().take(3).map(|&v| ring.variables[v].as_str()).collect();
        let message = format!("draws in a plane, but is given more than two variables: `{}`", names.join("`, `"));
        return Err(call.refuse(&message).with_hint("`subst` cuts a slice, and `eliminate` projects"));
    }
    let (x, y) = (ring.place("x"), ring.place("y"));
    for spare in x.into_iter().chain(y).chain(0..ring.poly.width()) {
        if used.len() < 2 && !is_parameter(spare) {
            used.insert(spare);
        }
    }
    match Vec::from_iter(used)[..] {
        [first, second] if Some(second) == x || Some(first) == y => Ok(Some([second, first])),
        [first, second] => Ok(Some([first, second])),
        _ if ranges.is_empty()
            && subjects.iter().all(|subject| !matches!(subject, Subject::Zeros(_) | Subject::Region(_))) =>
        {
            Ok(None)
        }
        _ => Err(call.refuse("needs a ring with two variables").with_hint("the graph of `f` is `plot(y = f)`")),
    }
}

/// The polynomials of the picture's plane.
fn plane_ring() -> PolyRing {
    PolyRing::new(Coefficients::Rationals, Order::grevlex(2))
}

fn in_plane(f: &Poly, axes: Option<[usize; 2]>) -> Poly {
    plane_ring().rename(f, |variable| axes?.iter().position(|&axis| axis == variable))
}

/// The lines and dots of a subject. Those of a region are its border.
fn figure(call: &Call, subject: &Subject, axes: Option<[usize; 2]>, parameters: &[Range]) -> Fallible<Figure> {
    let ring = plane_ring();
    let generators: Vec<Poly> = match subject {
        Subject::Points(points) | Subject::Polygons(points) => return Ok(Figure::of_points(points.clone())),
        Subject::Path(parameter, coordinates) => {
            let dense = |f| call.ring.poly.to_dense(f, *parameter).iter().map(|c| c.rational().clone()).collect();
            let (_, range) = parameters.iter().find(|range| range.0 == *parameter).expect("a parameter has a range");
            return Ok(Figure::of_path(Path::new(
                coordinates.each_ref().map(|f| [&f.numerator, &f.denominator].map(dense)),
                range,
            )));
        }
        Subject::Region(conditions) => {
            let borders = conditions.iter().map(|it| in_plane(&it.polynomial, axes)).filter(|f| !f.is_zero());
            vec![borders.fold(ring.one(), |product, f| ring.mul(&product, &f))]
        }
        Subject::Zeros(generators) => generators.iter().map(|f| in_plane(f, axes)).collect(),
    };
    if generators.iter().all(Poly::is_zero) {
        return Err(call.refuse("cannot draw the zeros of `0`: they are the whole plane"));
    }
    Ok(Figure::of_zeros(&ring, &generators)?)
}

/// The patches of the window where all the conditions hold.
fn region(conditions: &[solve::Condition], axes: Option<[usize; 2]>, window: &Window) -> Vec<Patch> {
    let conditions: Vec<solve::Condition> = conditions.iter().map(|it| it.map(|f| in_plane(f, axes))).collect();
    let border: Vec<Poly> = conditions.iter().map(|it| it.polynomial.clone()).collect();
    plane::patches(&border, window, &|point| {
        let point: Vec<solve::Algebraic> = point.iter().cloned().map(Into::into).collect();
        conditions.iter().all(|condition| condition.holds_at(&point)).then_some(0)
    })
}
