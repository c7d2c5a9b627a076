//! Parses again only the statements around an edit.
//!
//! An **anchor** is a sound statement that starts its line with no bracket open. How the text from an anchor on is cut
//! and parsed does not depend on what stands before it. So parsing starts at an anchor before the edit, and stops at
//! one after it that is still an anchor.

use std::ops::Range;

use super::encoding::MAX_BYTES;
use super::parser::parse_part;
use super::tree::{Document, Statement, StatementKind};
use super::{Shift, line_end_of};

/// Which statements an edit replaced. The others have the text that they had.
pub struct Change {
    /// The indices that the statements which have gone had.
    pub removed: Range<usize>,
    /// The indices of those that stand in their place.
    pub inserted: Range<usize>,
    /// How the statements after them have moved.
    pub shift: Shift,
}

/// Makes `document`, which was parsed from `old`, the document of `new`.
pub fn reparse(document: &mut Document, old: &str, new: &str) -> Change {
    let (head, tail) = shared_ends(old, new);
    let growth = new.len() as isize - old.len() as isize;
    let statements = &document.statements;

    // Where a statement ends depends on the line after it. So the anchor nearest to the edit is passed over.
    let before_edit = &statements[..statements.partition_point(|statement| statement.span.start < head)];
    let opening = (0..before_edit.len()).rev().filter(|&index| before_edit[index].is_anchor).nth(1);
    let (first, from) = opening.map_or((0, 0), |index| (index, statements[index].span.start));
    let after_edit = statements.partition_point(|statement| statement.span.start < old.len() - tail);
    let (fresh, kept) = parse_until_anchor(new, from, &statements[after_edit..], growth);
    let end = statements.len() - kept;
    let until = statements.get(end).map_or(usize::MAX, |statement| statement.span.start);

    // The first and last statements that were parsed again are mostly as they were.
    let pairs = statements[first..end].iter().zip(&fresh.statements);
    let same_first = pairs.take_while(|(was, is)| was.span.end <= head && is_moved(was, is, 0)).count();
    let pairs = statements[first + same_first..end].iter().rev().zip(fresh.statements[same_first..].iter().rev());
    let same_last =
        pairs.take_while(|(was, is)| was.span.start >= old.len() - tail && is_moved(was, is, growth)).count();
    let removed = first + same_first..end - same_last;
    let inserted = removed.start..first + fresh.statements.len() - same_last;
    let moved_from = statements.get(removed.end).map_or(usize::MAX, |statement| statement.span.start);
    let shift = Shift { from: moved_from, by: growth };

    let rest = Shift { from: until, by: growth };
    for statement in &mut document.statements[end..] {
        statement.move_by(growth);
    }
    document.statements.splice(first..end, fresh.statements);
    let comments = starting_in(&document.comments, from..until, |comment| comment.start);
    document.comments[comments.end..].iter_mut().for_each(|comment| rest.span(comment));
    document.comments.splice(comments, fresh.comments);
    let diagnostics = starting_in(&document.diagnostics, from..until, |diagnostic| diagnostic.span.start);
    document.diagnostics[diagnostics.end..].iter_mut().for_each(|diagnostic| rest.diagnostic(diagnostic));
    document.diagnostics.splice(diagnostics, fresh.diagnostics);
    Change { removed, inserted, shift }
}

/// How many bytes the texts share at their starts, and how many more at their ends. They count as sharing none if they
/// differ in something on which any statement's diagnostic may depend.
fn shared_ends(old: &str, new: &str) -> (usize, usize) {
    const BLOCK: usize = 1024;
    if line_end_of(old) != line_end_of(new) || old.len().max(new.len()) > MAX_BYTES {
        return (0, 0);
    }
    let (old, new) = (old.as_bytes(), new.as_bytes());
    let mut head = BLOCK * old.chunks_exact(BLOCK).zip(new.chunks_exact(BLOCK)).take_while(|(a, b)| a == b).count();
    head += old[head..].iter().zip(&new[head..]).take_while(|(a, b)| a == b).count();
    let (old, new) = (&old[head..], &new[head..]);
    let tail = BLOCK * old.rchunks_exact(BLOCK).zip(new.rchunks_exact(BLOCK)).take_while(|(a, b)| a == b).count();
    let (old, new) = (&old[..old.len() - tail], &new[..new.len() - tail]);
    (head, tail + old.iter().rev().zip(new.iter().rev()).take_while(|(a, b)| a == b).count())
}

/// Parses `text` from an offset until an anchor among the `later` statements of the old text, which have moved by
/// `growth`, turns out to be one still. Also tells how many of those statements are left from there on.
fn parse_until_anchor(text: &str, from: usize, later: &[Statement], growth: isize) -> (Document, usize) {
    let start = |index: usize| later[index].span.start.wrapping_add_signed(growth);
    let mut anchors = (0..later.len()).filter(|&index| later[index].is_anchor);
    // The edit may have changed the indentation of the first anchor. An unclosed bracket may reach over any number.
    let mut passed_over = 1;
    while let Some(anchor) = anchors.nth(passed_over) {
        let mut part = parse_part(text, from..anchors.next().map_or(text.len(), start));
        let place = part.statements.iter().rposition(|it| it.is_anchor && it.span.start == start(anchor));
        if let Some(place) = place {
            part.statements.truncate(place);
            part.comments.retain(|comment| comment.start < start(anchor));
            part.diagnostics.retain(|diagnostic| diagnostic.span.start < start(anchor));
            return (part, later.len() - anchor);
        }
        passed_over *= 8;
    }
    (parse_part(text, from..text.len()), 0)
}

/// Whether both statements parsed, and the second stands `growth` bytes after the first. A statement that parsed is
/// read from its own text alone.
fn is_moved(was: &Statement, is: &Statement, growth: isize) -> bool {
    let mut span = was.span;
    Shift { from: 0, by: growth }.span(&mut span);
    span == is.span && [was, is].iter().all(|statement| !matches!(statement.kind, StatementKind::Broken { .. }))
}

/// The indices of the items, which are in the order of the text, that start at these offsets.
fn starting_in<T>(items: &[T], offsets: Range<usize>, start: impl Fn(&T) -> usize) -> Range<usize> {
    items.partition_point(|item| start(item) < offsets.start)..items.partition_point(|item| start(item) < offsets.end)
}

#[cfg(test)]
mod tests {
    use crate::syntax::tree::Statement;
    use crate::syntax::{parse, reparse};

    #[test]
    fn any_edit_gives_the_tree_of_a_fresh_parse() {
        let old = "ring R = Q[x]\nlet (a, b) = (λ², -x[1]); use R\nlet p(k) = <k = 1 for i in 1..2 if not k>\n\n\
                   -x\nassert a > b or f(2x + 1)\nif a then I : J else {1} => I ∩ J\n(let c = I : J^∞; c ∪ c)\n\
                   1 # one\n<2>\n  3\n4\n5)\n6\n7 +* 8\nring S = GF(5)(t)[a..c, p[i] for i in 1..2] / <a> order lex\n";
        for (at, c) in old.char_indices() {
            for inserted in ["", "\n", "<", "(", " # ", "xy", ";", "\r"] {
                let new = [&old[..at], inserted, &old[at + c.len_utf8()..]].concat();
                for (from, to) in [(old, &*new), (&*new, old)] {
                    let mut reused = parse(from);
                    reparse(&mut reused, from, to);
                    reused.statements.iter_mut().for_each(Statement::settle);
                    assert_eq!(format!("{reused:?}"), format!("{:?}", parse(to)), "from {from:?} to {to:?}");
                }
            }
        }
    }
}
