//! Mixed volumes beside gfan, bases of lattices beside 4ti2, and lattice points beside Normaliz.

use crate::case::{Case, Peer, Suite};

type Rows = Vec<Vec<i64>>;

/// Both print one number. The peers read and write files, so a shell `command` runs them on the file `$0`.
fn counting(name: &str, document: String, command: &str, input: String) -> Case {
    let peers = vec![Peer::new("sh", &["-c", command], input)];
    let agree = |ours: &str, theirs: &str| theirs.split_whitespace().next() == Some(ours);
    Case { name: name.to_owned(), document, threads: 1, peers, agree }
}

fn plain(rows: &Rows) -> String {
    format!("{rows:?}").replace("], [", "\n").replace(['[', ']', ','], "") + "\n"
}

fn cyclic_mixed_volume(size: usize) -> Case {
    // gfan cannot tell `x1` from the start of `x10`.
    let names: Vec<String> = ('a'..).take(size).map(String::from).collect();
    let term = |start: usize, degree| Vec::from_iter((0..degree).map(|k| &*names[(start + k) % size])).join("*");
    let sum = |degree: usize| Vec::from_iter((0..size).map(|start| term(start, degree))).join("+");
    let system = Vec::from_iter((1..size).map(sum).chain([term(0, size) + "-1"])).join(",");
    let (name, variables) = (format!("mixed volume of cyclic-{size}"), names.join(","));
    let document = format!("ring R = QQ[{variables}]\nmixed_volume([{system}])");
    counting(&name, document, r#"gfan _mixedvolume < "$0""#, format!("Q[{variables}]{{{system}}}"))
}

/// The size of the basis that 4ti2's program of this `kind` writes to a file with this `suffix`.
fn basis(name: &str, [kind, suffix]: [&str; 2], rows: Rows) -> Case {
    let document = format!("ring R = QQ[x]\nlen({kind}_basis(matrix({rows:?})))");
    let command = format!(r#"cp "$0" "$0-1.mat" && 4ti2-{kind} -q "$0-1" >&2 && head -n 1 "$0-1.{suffix}""#);
    counting(name, document, &command, format!("{} {}\n{}", rows.len(), rows[0].len(), plain(&rows)))
}

/// The two-way margins of a table with three indices.
fn margins([l, m, n]: [usize; 3]) -> Rows {
    let cells: Vec<[usize; 3]> = (0..l * m * n).map(|cell| [cell / (m * n), cell / n % m, cell % n]).collect();
    let mut rows = Rows::new();
    for summed in 0..3 {
        for first in cells.iter().filter(|cell| cell[summed] == 0) {
            rows.push(cells.iter().map(|cell| (0..3).all(|k| k == summed || cell[k] == first[k]).into()).collect());
        }
    }
    rows
}

/// Each row, column and diagonal of a square has the sum of the first row.
fn magic_squares(size: usize) -> Rows {
    let equation = |line: &dyn Fn(usize, usize) -> bool| {
        (0..size * size).map(|cell| i64::from(line(cell / size, cell % size)) - i64::from(cell < size)).collect()
    };
    let rows = (1..size).map(|k| equation(&|i, _| i == k));
    let columns = (0..size).map(|k| equation(&|_, j| j == k));
    rows.chain(columns).chain([equation(&|i, j| i == j), equation(&|i, j| i + j + 1 == size)]).collect()
}

fn permutohedron(size: i64) -> Case {
    let mut permutations: Rows = vec![Vec::new()];
    for new in 0..size {
        let inserted =
            |old: Vec<i64>| (0..=old.len()).map(move |place| [&old[..place], &[new], &old[place..]].concat());
        permutations = permutations.into_iter().flat_map(inserted).collect();
    }
    counting(
        &format!("lattice points of the permutations of {size}"),
        format!("len(lattice_points(convex_hull({permutations:?})))"),
        r#"cp "$0" "$0.in" && normaliz -x=1 "$0.in" && grep -m 1 'lattice points' "$0.out""#,
        format!("amb_space {}\npolytope {}\n{}LatticePoints\n", size + 1, permutations.len(), plain(&permutations)),
    )
}

pub fn suites() -> Vec<Suite> {
    let cases = vec![
        cyclic_mixed_volume(11),
        cyclic_mixed_volume(12),
        basis("Markov basis of 3 by 3 by 5 tables", ["markov", "mar"], margins([3, 3, 5])),
        basis("Graver basis of 3 by 3 by 4 tables", ["graver", "gra"], margins([3, 3, 4])),
        basis("Graver basis of the row 1 to 12", ["graver", "gra"], vec![(1..=12).collect()]),
        basis("Hilbert basis of 5 by 5 magic squares", ["hilbert", "hil"], magic_squares(5)),
        permutohedron(7),
    ];
    let about = "Mixed volumes beside gfan, bases of lattices beside 4ti2, and lattice points beside Normaliz.";
    vec![Suite { name: "discrete", about, cases }]
}
