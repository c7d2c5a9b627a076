//! Computing only once what does not change in a loop, or from one call of a function to the next. It turns the
//! product of two costs into their sum.

use std::cell::RefCell;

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
        !self.open.is_empty() && is_costly(node)
    }
}

fn is_costly(node: &Node) -> bool {
    use Op::*;
    matches!(node.op, Call { .. } | Apply(_) | Ideal { .. } | Comprehension | Power | Chain(_) | Range | Set)
}

/// Whether the body of a function with so many parameters has a costly part that uses none of them.
pub fn has_constant_part(body: &Node, parameters: usize) -> bool {
    let is_parameter = |node: &Node| matches!(node.op, Op::Local(index) if index < parameters);
    body.descendants().any(|node| is_costly(node) && !node.descendants().any(is_parameter))
}

thread_local! {
    /// While a job runs on this thread: what each function that it has called keeps, by the function's address.
    static CALLS: RefCell<Option<FxHashMap<usize, Loops>>> = const { RefCell::new(None) };
}

/// While this lives, the calls of a function count as the passes of one loop. Nothing is kept from job to job, so no
/// job's work or warnings depend on which others have run.
pub struct Calls(());

impl Calls {
    pub fn remember() -> Calls {
        CALLS.set(Some(FxHashMap::default()));
        Calls(())
    }

    /// The loop of the calls of the function at this address, which must outlive the job.
    pub fn resume(function: usize) -> Loops {
        let first = || Loops { open: vec![Loop { fixed: 0, values: FxHashMap::default() }], ..Loops::default() };
        CALLS.with_borrow_mut(|calls| calls.as_mut()?.remove(&function)).unwrap_or_else(first)
    }

    pub fn suspend(function: usize, loops: Loops) {
        CALLS.with_borrow_mut(|calls| calls.as_mut().map(|calls| calls.insert(function, loops)));
    }
}

impl Drop for Calls {
    fn drop(&mut self) {
        CALLS.take();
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
