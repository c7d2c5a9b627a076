//! Scripts run in their own systems, and every value that an import keeps must be the source's.

mod comparison;
mod generated;
mod manuals;
mod systems;

use crate::support::{ideal, run};

#[test]
fn the_statements_are_counted() {
    let output = run(ideal().args(["import", "-"]), "R = QQ[x]\nI = ideal x\nM = sheaf I\n");
    assert_eq!(output.stderr, "Translated 2 of 3 statements; 1 left as comments.\n");
}
