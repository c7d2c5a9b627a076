//! Computing only once what does not change in a loop. It turns the product of two costs into their sum.

use rustc_hash::FxHashMap;

use super::interpreter::{Evaluated, Interpreter};
use crate::check::{Node, Op};
use crate::value::Value;

/// A node's address, which is its identity while its job runs.
type NodeId = usize;

/// A `for` that is under way.
struct Loop {
    /// How many local names were bound when it began. These keep their values until it ends.
    fixed: usize,
    values: FxHashMap<NodeId, Value>,
}

#[derive(Default)]
pub struct Loops {
    /// The outermost is first.
    open: Vec<Loop>,
    /// For each node met in a loop, how many of the local names reach to the last one that it uses.
    needed: FxHashMap<NodeId, usize>,
}

impl Loops {
    /// Whether the node is in a loop, and may cost more to compute than to look up.
    pub fn may_keep(&self, node: &Node) -> bool {
        use Op::*;
        !self.open.is_empty()
            && matches!(node.op, Call { .. } | Apply(_) | Ideal { .. } | Comprehension | Power | Chain(_) | Range | Set)
    }
}

impl Interpreter<'_> {
    /// Runs all the passes of one `for`.
    pub fn looping(&mut self, passes: impl FnOnce(&mut Self) -> Evaluated<()>) -> Evaluated<()> {
        self.loops.open.push(Loop { fixed: self.locals.len(), values: FxHashMap::default() });
        let outcome = passes(self);
        self.loops.open.pop();
        outcome
    }

    /// The node's value, which the outermost loop that cannot change it keeps. It is computed only once it is
    /// reached, so a guard before it still guards.
    pub fn kept(&mut self, node: &Node) -> Evaluated<Value> {
        let (id, bound) = (std::ptr::from_ref(node).addr(), self.locals.len());
        let needed = *self.loops.needed.entry(id).or_insert_with(|| {
            let used = node
                .descendants()
                .filter_map(|node| if let Op::Local(index) = node.op { Some(index + 1) } else { None });
            // Later names are bound inside the node.
            used.filter(|&count| count <= bound).max().unwrap_or(0)
        });
        let Some(keeper) = self.loops.open.iter().position(|it| it.fixed >= needed) else { return self.compute(node) };
        if let Some(value) = self.loops.open[keeper].values.get(&id) {
            return Ok(value.clone());
        }
        // These loops will not ask for the node's parts again, so they are not to keep them.
        let inner = self.loops.open.split_off(keeper);
        let value = self.compute(node);
        self.loops.open.extend(inner);
        value.inspect(|value| _ = self.loops.open[keeper].values.insert(id, value.clone()))
    }
}
