use super::*;
use crate::algebra::{Coefficients, Order, Random};

fn ring() -> PolyRing {
    PolyRing::new(Coefficients::Rationals, Order::grevlex(2))
}

fn poly(terms: &[(i64, [u32; 2])]) -> Poly {
    ring().from_terms(terms.iter().map(|&(c, monomial)| (ring().field().integer(&c.into()), monomial)))
}

fn traced(generators: &[Poly]) -> Trace {
    let side = [Rational::from(-2), Rational::from(2)];
    Figure::of_zeros(&ring(), generators).unwrap().trace(&[side.clone(), side])
}

fn is_drawn(trace: &Trace, point: [f64; 2]) -> bool {
    trace.lines.iter().any(|line| polyline::distance(line, point.map(|c| (c + 2.0) / 4.0)) < PIXEL)
}

#[test]
fn isolated_points_and_tiny_ovals_are_dots() {
    let acnode = traced(&[poly(&[(1, [0, 2]), (-1, [3, 0]), (1, [2, 0])])]);
    assert_eq!(acnode.dots, [[0.5, 0.5]]);
    assert!(is_drawn(&acnode, [1.0, 0.0]) && !is_drawn(&acnode, [0.5, 0.0]));
    let node = traced(&[poly(&[(1, [0, 2]), (-1, [3, 0]), (-1, [2, 0])])]);
    assert!(node.dots.is_empty() && is_drawn(&node, [0.0, 0.0]));
    assert_eq!(traced(&[poly(&[(1 << 40, [2, 0]), (1 << 40, [0, 2]), (-1, [0, 0])])]).dots.len(), 1);
    let line_and_point = traced(&[poly(&[(1, [2, 0]), (-1, [1, 0])]), poly(&[(1, [1, 1])])]);
    assert_eq!(line_and_point.dots, [[0.75, 0.5]]);
    assert!(is_drawn(&line_and_point, [0.0, 1.9]));
}

#[test]
fn repeated_components_and_narrow_spikes_are_drawn() {
    let circle = traced(&[ring().pow(&poly(&[(1, [2, 0]), (1, [0, 2]), (-1, [0, 0])]), 2)]);
    assert!((0..100).all(|step| is_drawn(&circle, f64::from(step).sin_cos().into())));
    let spike = traced(&[poly(&[(1 << 50, [2, 1]), (1, [0, 1]), (-1, [0, 0])])]);
    assert!(is_drawn(&spike, [0.0, 1.0]) && is_drawn(&spike, [0.0, 0.5]) && !is_drawn(&spike, [0.0, 1.1]));
    let flat = traced(&[poly(&[(1, [20, 0]), (1, [0, 20]), (-1, [0, 0])])]);
    assert!(is_drawn(&flat, [1.0, 0.0]) && is_drawn(&flat, [0.0, -1.0]));
}

#[test]
fn every_change_of_sign_lies_on_a_line() {
    let (mut random, mut crossings) = (Random::new(8), 0);
    for _ in 0..12 {
        let mut term = || (random.below(19) as i64 - 9, [random.below(4) as u32, random.below(3) as u32]);
        let terms: Vec<_> = (0..6).map(|_| term()).collect();
        let trace = traced(&[poly(&terms)]);
        let sign = |[x, y]: [f64; 2]| {
            terms.iter().map(|&(c, [i, j])| c as f64 * x.powi(i as i32) * y.powi(j as i32)).sum::<f64>() > 0.0
        };
        for (row, column) in (0..20).flat_map(|row| (0..799).map(move |column| (row, column))) {
            let point = [-1.999 + f64::from(column) / 200.0, -1.93 + f64::from(row) / 5.0];
            if sign(point) != sign([point[0] + 0.005, point[1]]) {
                crossings += 1;
                assert!(is_drawn(&trace, point), "{terms:?} at {point:?}");
            }
        }
    }
    assert!(crossings > 100);
}
