//! The differences between two texts.
//!
//! `similar`'s own entry points compile all of its algorithms for each caller, which comes to a megabyte of code.
//! So Myers's algorithm is called here alone, for one type.

use std::time::{Duration, Instant};

use similar::algorithms::{Capture, Compact, Replace, myers};
use similar::udiff::UnifiedHunkHeader;
use similar::{DiffOp, DiffableStr};

/// How many unchanged lines are shown on each side of a change.
const CONTEXT: usize = 3;

/// The lines of a text, each with its ending.
pub fn lines(text: &str) -> Vec<&str> {
    text.tokenize_lines()
}

/// The operations that turn `old` into `new`. If the `time` runs out, they are coarser than they need be.
pub fn operations(old: &[&str], new: &[&str], time: Duration) -> Vec<DiffOp> {
    let mut hook = Compact::new(Replace::new(Capture::new()), old, new);
    let Ok(()) = myers::diff_deadline(&mut hook, old, 0..old.len(), new, 0..new.len(), Some(Instant::now() + time));
    hook.into_inner().into_inner().into_ops()
}

/// The changes to the file of this `name`, in the unified format that `patch` reads.
pub fn unified(name: &str, old: &str, new: &str, time: Duration) -> String {
    let (old, new) = (lines(old), lines(new));
    let mut text = format!("--- {name}\n+++ {name}\n");
    for hunk in similar::group_diff_ops(operations(&old, &new, time), CONTEXT) {
        text += &format!("{}\n", UnifiedHunkHeader::new(&hunk));
        for change in hunk.iter().flat_map(|operation| operation.iter_changes(&old, &new)) {
            text += &format!("{}{}", change.tag(), change.value());
            if !change.value().ends_with(['\r', '\n']) {
                text += "\n\\ No newline at end of file\n";
            }
        }
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn distant_changes_get_a_hunk_each() {
        let (old, new) = ("a\n1\n2\n3\n4\n5\n6\n7\nz", "b\n1\n2\n3\n4\n5\n6\n7\nz\n");
        let expected = "--- f\n+++ f\n@@ -1,4 +1,4 @@\n-a\n+b\n 1\n 2\n 3\n\
            @@ -6,4 +6,4 @@\n 5\n 6\n 7\n-z\n\\ No newline at end of file\n+z\n";
        assert_eq!(unified("f", old, new, Duration::from_secs(60)), expected);
    }
}
