//! Bases of lattices against 4ti2's, and polytopes against Normaliz's; and their steps and pictures.

use crate::support::{Draw, ideal, peer, run, values};

type Rows = Vec<Vec<i64>>;

fn random_rows(draw: &mut Draw, rows: usize, columns: usize, low: i64, high: i64) -> Rows {
    (0..rows).map(|_| (0..columns).map(|_| low + draw.below((high - low + 1) as u64) as i64).collect()).collect()
}

fn plain(rows: &Rows) -> String {
    format!("{rows:?}").replace("], [", "\n").replace(['[', ']', ','], "") + "\n"
}

fn numbers(line: &str) -> Vec<i64> {
    line.split_whitespace().map(|number| number.parse().unwrap()).collect()
}

/// Runs a peer on a project that has one file, and reads the files with these suffixes; `None` if it is not installed.
fn project<const COUNT: usize>(
    command: [&str; 2],
    input: [&str; 2],
    outputs: [&str; COUNT],
) -> Option<[String; COUNT]> {
    let folder = tempfile::tempdir().unwrap();
    let file = |suffix: &str| folder.path().join(format!("case.{suffix}"));
    std::fs::write(file(input[0]), input[1]).unwrap();
    let output = run(peer(command[0])?.args([command[1], "case"]).current_dir(folder.path()), "");
    assert_eq!(output.status, 0, "{}{}", output.stdout, output.stderr);
    Some(outputs.map(|suffix| std::fs::read_to_string(file(suffix)).unwrap()))
}

fn four_ti_two(program: &str, suffix: &str, matrix: &Rows) -> Option<Rows> {
    let input = format!("{} {}\n{}", matrix.len(), matrix[0].len(), plain(matrix));
    let [output] = project([program, "-q"], ["mat", &input], [suffix])?;
    Some(output.lines().skip(1).map(numbers).filter(|row| !row.is_empty()).collect())
}

#[test]
fn markov_graver_and_hilbert_bases_are_those_of_4ti2() {
    let (mut draw, mut document) = (Draw(0), String::from("ring R = QQ[x]\n"));
    for round in 0..12 {
        let (rows, columns) = (1 + round % 3, 5 + round % 2 + round % 3);
        let positive = random_rows(&mut draw, rows, columns, 1, 7);
        let Some(moves) = four_ti_two("4ti2-markov", "mar", &positive) else { return };
        document += &format!("markov_basis(matrix({positive:?})) => {moves:?}\n");
        let signed = random_rows(&mut draw, rows, columns, -3, 3);
        for (kind, suffix) in [("graver", "gra"), ("hilbert", "hil")] {
            let Some(mut basis) = four_ti_two(&format!("4ti2-{kind}"), suffix, &signed) else { return };
            for vector in &mut basis {
                let sign = vector.iter().find(|entry| **entry != 0).unwrap().signum();
                vector.iter_mut().for_each(|entry| *entry *= sign);
            }
            document += &format!("{kind}_basis(matrix({signed:?})) => {{v for v in {basis:?}}}\n");
        }
    }
    assert_eq!(values(&document).len(), 36);
}

/// The numbers of an entry of Normaliz's file of invariants.
fn invariant(file: &str, name: &str) -> Vec<i64> {
    numbers(
        file.lines()
            .find_map(|line| line.split_once(&format!(" {name} = ")))
            .unwrap_or_else(|| panic!("{name}: {file}"))
            .1,
    )
}

#[test]
fn polytopes_are_those_of_normaliz() {
    let (mut draw, mut document) = (Draw(1000), String::from("ring R = QQ[t]\n"));
    for round in 0..12 {
        let dimension = 2 + round % 4;
        let points = random_rows(&mut draw, dimension + 3 + round % 5, dimension, -2, 7 - dimension as i64);
        // Normaliz 3.9 crashes when it is asked for the numbers of faces.
        let goals = "LatticePoints\nHilbertSeries\nSupportHyperplanes\n";
        let input = format!("amb_space {}\npolytope {}\n{}{goals}", dimension + 1, points.len(), plain(&points));
        let Some([invariants, constraints]) = project(["normaliz", "-f"], ["in", &input], ["inv", "cst"]) else {
            return;
        };
        let [corners, count] = ["number_extreme_rays", "degree_1_elements"].map(|name| invariant(&invariants, name)[0]);
        let facets = constraints.lines().skip(2).take_while(|line| *line != "inequalities").map(numbers);
        let facets = Vec::from_iter(facets.map(|row| format!("({:?}, {})", &row[..dimension], row[dimension])));
        // The series is this numerator over `(1 - t)^(dimension + 1)`.
        let numerator = invariant(&invariants, "hilbert_series_num");
        let term = |(k, h): (usize, &i64)| format!("{h}*product([t - {k} + j for j in 1..{dimension}])");
        let ehrhart = Vec::from_iter(numerator.iter().enumerate().map(term)).join(" + ");
        let (name, volume) = (format!("P{round}"), numerator.iter().sum::<i64>());
        document += &format!(
            "let {name} = convex_hull({points:?})
            facets({name}) => {{{}}}
            len(vertices({name})) => {corners}
            len(lattice_points({name})) => {count}
            factorial({dimension})*volume({name}) => {volume}
            factorial({dimension})*ehrhart_polynomial({name}, t) => {ehrhart}\n",
            facets.join(", "),
        )
        .replace("            ", "");
    }
    assert_eq!(values(&document).len(), 60);
}

fn page(document: &str) -> String {
    run(ideal().args(["render", "-"]), format!("ring R = QQ[x, y]\n{document}")).stdout
}

#[test]
fn polygons_show_their_lattice_points_and_splines_their_cells() {
    let triangle = "convex_hull([(0, 0), (3, 0), (0, 3)])";
    let dots = |query: &str| page(query).matches("<circle").count();
    assert_eq!(dots(triangle), 10);
    assert_eq!(dots(&format!("plot({triangle}, x = 1..5, y = -1..1)")), 5);
    assert_eq!(dots(&format!("10^9*{triangle}")), 0);
    let cells = format!("splines([{triangle}, convex_hull([(3, 3), (3, 0), (0, 3)])], 1)");
    assert!(page(&cells).contains("2 cells"));
}

#[test]
fn the_steps_reach_the_answer() {
    let steps = |query: &str| run(ideal().args(["eval", "-"]), format!("ring R = QQ[x, y]\nexplain({query})")).stdout;
    assert!(steps("mixed_volume([x + y + 1, x*y + x + y + 1])").contains("7/2 - 1/2 - 1 = 2"));
    let coins = steps("integer_program(matrix([[1, 7, 10]]), [34], [1, 1, 1])");
    assert!(coins.contains("[34, 0, 0]") && coins.contains("No move can be taken from"), "{coins}");
}
