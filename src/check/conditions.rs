//! Comparisons that a function solves or draws, and which are therefore not decided.

use super::lowering::Typed;
use super::{Node, Op};
use crate::builtins::Role;
use crate::value::Type;

impl Typed {
    /// The same expression, giving a condition wherever it would give the truth of a comparison.
    pub(super) fn with_conditions_kept(mut self) -> Typed {
        if keep_conditions(&mut self.node) {
            self.fact.ty = Type::Any;
        }
        self
    }
}

/// Changes the comparisons whose values would end up in the node's value, and returns whether there are any.
fn keep_conditions(node: &mut Node) -> bool {
    let first = match &mut node.op {
        Op::Compare(relations) => {
            node.op = Op::Condition(std::mem::take(relations));
            return true;
        }
        Op::And => {
            node.op = Op::List;
            0
        }
        Op::List | Op::Tuple | Op::Set => 0,
        Op::Call { family, .. } if family.has_role(Role::Joining) => 0,
        Op::If => 1,
        Op::Comprehension | Op::Let(_) => node.args.len() - 1,
        _ => return false,
    };
    node.args[first..].iter_mut().map(keep_conditions).filter(|&changed| changed).count() > 0
}
