//! The course that a route took on one image of a problem, to be followed on others for a fraction of the work.
//!
//! Images come from reducing modulo a prime, and from giving values to parameters and roots. Each run of F4 on the
//! route is replayed from its trace. That repeats whatever an unlucky image got wrong, so the lifting driver has
//! other images confirm the course, each in a full run of its own.

use crate::algebra::groebner::Basis;
use crate::algebra::groebner::conversion::{convert, finite_staircase};
use crate::algebra::groebner::f4::{Trace, Trust};
use crate::algebra::groebner::problem::Problem;
use crate::algebra::groebner::strategy::Route;
use crate::algebra::runtime::{Runner, race};
use crate::algebra::{Poly, Scalar};

/// The coefficients of each element of a basis, largest term first.
pub type Residues = Vec<Vec<u64>>;

pub struct Course {
    route: Route,
    /// For each run of F4, its generators and its trace.
    runs: Vec<(Vec<Poly<u64>>, Trace)>,
    /// The answer for the first image.
    answer: Basis,
    /// Whether it went through FGLM.
    pub is_finite: bool,
}

impl Course {
    /// The course of the quickest route.
    pub fn learn(image: &Problem) -> Course {
        let runner = |(share, route)| Runner::new(share, move || Course::along(route, image));
        race(&Route::all(image).into_iter().map(runner).collect::<Vec<_>>()).expect("every route arrives")
    }

    fn along(route: Route, image: &Problem) -> Option<Course> {
        let (mut runs, mut is_finite) = (Vec::new(), false);
        let learn = |problem: &Problem| {
            let (ring, generators) = problem.over_words();
            let (trace, residues) = Trace::learn(&ring, &generators, problem.gap.as_ref());
            let basis = expand(problem, &trace, residues);
            runs.push((generators, trace));
            Some(basis)
        };
        let answer = travel(route, image, learn, |source| is_finite = finite_staircase(source).is_some())?;
        Some(Course { route, runs, answer, is_finite })
    }

    /// The answer for another image, unless that is seen to take another course.
    pub fn follow(&self, image: &Problem, trust: Trust) -> Option<Residues> {
        let mut runs = self.runs.iter();
        let replay = |problem: &Problem| {
            let ((ring, generators), (learnt, trace)) = (problem.over_words(), runs.next()?);
            let residues =
                have_same_terms(&generators, learnt).then(|| trace.replay(*ring.field(), &generators, trust))??;
            Some(expand(problem, trace, residues))
        };
        let answer = travel(self.route, image, replay, |_| ())?;
        let residues = |f: &Poly| f.coefficients().iter().map(|c| *c.word()).collect();
        have_same_terms(answer.elements(), self.answer.elements())
            .then(|| answer.elements().iter().map(residues).collect())
    }

    /// The polynomials with the answer's terms. They take the `coefficients` in turn.
    pub fn answer_with(&self, mut coefficients: impl Iterator<Item = Scalar>) -> Vec<Poly> {
        let element = |f: &Poly| f.clone().with_coefficients(|_| coefficients.next().expect("one for each term"));
        self.answer.elements().iter().map(element).collect()
    }
}

/// Takes a route with `f4` for its runs of F4, and shows `inspect` the graded basis if there is one on the way.
fn travel(
    route: Route,
    image: &Problem,
    mut f4: impl FnMut(&Problem) -> Option<Basis>,
    inspect: impl FnOnce(&Basis),
) -> Option<Basis> {
    match route {
        Route::Buchberger(_) => Some(route.run(image)),
        Route::F4 => f4(image),
        Route::Converted => {
            let graded = image.graded();
            let source = if image.has_graded_basis {
                Basis::new(&graded.ring, graded.generators.to_vec())
            } else {
                f4(&graded)?
            };
            inspect(&source);
            convert(&source, image, &mut f4)
        }
    }
}

fn expand(problem: &Problem, trace: &Trace, residues: Vec<u32>) -> Basis {
    problem.answer_from(trace.basis(residues).map(Scalar::Word))
}

fn have_same_terms<C>(a: &[Poly<C>], b: &[Poly<C>]) -> bool {
    a.len() == b.len() && a.iter().zip(b).all(|(f, g)| f.monomials().eq(g.monomials()))
}
