use super::*;
use crate::algebra::Random;
use crate::algebra::linalg::integral::tests::{all_vectors, random_matrix};

/// The first row is positive and its target at most 6, so no solution has a larger entry.
fn bounded_programme(random: &mut Random, rows: usize) -> Programme {
    let (mut matrix, mut target) =
        (random_matrix(random, rows, 4, -3, 4), random_matrix(random, 1, rows, 0, 6).row(0).to_vec());
    matrix.row_mut(0).iter_mut().for_each(|entry| *entry = random.between(1, 3).into());
    target[0] = random.between(3, 6).into();
    let cost = (0..4).map(|_| Rational::new(random.between(-5, 5).into(), random.between(1, 3).into())).collect();
    Programme { matrix, target, cost }
}

#[test]
fn each_method_finds_the_optimum_of_trying_everything() {
    let (mut random, cube, mut feasible) = (Random::new(1), all_vectors(4, 0, 6), 0);
    for round in 0..150 {
        let programme = bounded_programme(&mut random, 1 + round % 3);
        let least = cube.iter().filter(|v| programme.is_solution(v)).map(|v| programme.cost_of(v)).min();
        let cost = |best: Option<Vector>| {
            assert!(best.as_ref().is_none_or(|best| programme.is_solution(&best[..4])));
            best.map(|best| programme.cost_of(&best))
        };
        assert_eq!(cost(programme.solve().ok()), least);
        let descent = programme.descent().ok();
        assert_eq!(cost(descent.map(|way| way.steps.last().map_or(way.start.clone(), |step| step.2.clone()))), least);
        if let Ok(solutions) = programme.solutions(&programme.cost)
            && let Ok(Ok(relaxation)) = solutions.relaxation()
        {
            assert_eq!(cost(Branching::on_variables(&solutions, &relaxation).run().unwrap()), least);
            assert_eq!(cost(Branching::on_lattice(&solutions, &relaxation).run().unwrap()), least);
            assert_eq!(cost(relaxations::solve(&solutions, relaxation.tight())), least);
        }
        feasible += usize::from(least.is_some());
    }
    assert!((40..130).contains(&feasible));
}

#[test]
fn the_methods_agree_where_the_solutions_are_unbounded() {
    let (mut random, mut compared) = (Random::new(2), 0);
    for _ in 0..100 {
        let (matrix, target) = (random_matrix(&mut random, 2, 5, -9, 9), random_matrix(&mut random, 1, 2, -20, 20));
        let cost = to_rationals(random_matrix(&mut random, 1, 5, -1, 6).row(0));
        let programme = Programme { matrix, target: target.row(0).to_vec(), cost };
        if let Ok(solutions) = programme.solutions(&programme.cost)
            && let Ok(Ok(relaxation)) = solutions.relaxation()
            && let Some(branched) = Branching::on_lattice(&solutions, &relaxation).run()
        {
            let gain = |best: Option<Vector>| best.map(|best| best[5].clone());
            assert_eq!(gain(relaxations::solve(&solutions, relaxation.tight())), gain(branched));
            compared += 1;
        }
    }
    assert!(compared > 40);
}
