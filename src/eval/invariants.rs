//! Computing only once what does not change in a loop, or from one call of a function to the next. It turns the
//! product of two costs into their sum.
//!
//! In `[f(i)*g(j) for i in A for j in B]` the inner loop keeps `f(i)`. The outer one keeps `g(j)`, once for each pass of the
//! inner loop, since its own name changes neither `g(j)` nor `B`.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::interpreter::{Evaluated, Interpreter};
use crate::algebra::runtime::measure_retained;
use crate::check::{Node, Op};
use crate::value::Value;

/// A loop stops keeping values for the passes of inner loops once they take this many bytes.
const MOST_BYTES: usize = 16 << 20;

/// A node's address, which is its identity while its job runs.
type NodeId = usize;

/// A node, and the passes of the inner loops that it depends on.
type Occasion = (NodeId, Vec<usize>);

/// A `for` that is under way.
#[derive(Default)]
struct Loop {
    /// The local names that it binds. Those before them keep their values until it ends.
    names: Range<usize>,
    /// The local names that its list depends on, and the place in that list.
    source: Rc<[usize]>,
    pass: usize,
    values: FxHashMap<NodeId, Value>,
    values_by_pass: FxHashMap<Occasion, Value>,
    bytes: usize,
}

#[derive(Default)]
pub struct Loops {
    /// The outermost is first.
    open: Vec<Loop>,
    /// So many of those are not to keep values by pass, since what they are keeping has those values as its parts.
    busy: usize,
    /// For each node met in a loop, the local names that it uses, in ascending order.
    used: FxHashMap<NodeId, Rc<[usize]>>,
}

impl Loops {
    /// Whether the node is in a loop, and may cost more to compute than to look up.
    pub fn may_keep(&self, node: &Node) -> bool {
        !self.open.is_empty() && is_costly(node)
    }

    /// The names that a node uses among the first so many, which are `bound`. Later names are bound inside the node.
    fn names_in(&mut self, node: &Node, bound: usize) -> Rc<[usize]> {
        let find = || {
            let local = |node: &Node| if let Op::Local(index) = node.op { Some(index) } else { None };
            Rc::from_iter(BTreeSet::from_iter(node.descendants().filter_map(local).filter(|&index| index < bound)))
        };
        self.used.entry(id_of(node)).or_insert_with(find).clone()
    }

    /// Whether the values of some `names` may change with the passes of each open loop.
    fn changes(&self, names: &[usize]) -> Vec<bool> {
        let (mut changes, mut pending) = (vec![false; self.open.len()], names.to_vec());
        while let Some(name) = pending.pop() {
            let around = self.open.partition_point(|it| it.names.start <= name);
            match self.open[..around].last().filter(|it| it.names.contains(&name)) {
                Some(_) if changes[around - 1] => {}
                Some(binder) => {
                    changes[around - 1] = true;
                    pending.extend(binder.source.iter());
                }
                // A parameter, or a name from a `let`, may change with every loop around it.
                None => changes[..around].fill(true),
            }
        }
        changes
    }

    /// The outermost loop that changes none of a node's `names`, and the node's present occasion there. The innermost
    /// loop does change them.
    fn keeper_by_pass(&self, node: &Node, names: &[usize]) -> Option<(usize, Occasion)> {
        let count = self.open.len();
        let binds_one = |it: &Loop| names.iter().any(|name| it.names.contains(name));
        if count < self.busy + 2 || self.open[self.busy..count - 1].iter().all(binds_one) {
            return None;
        }
        let changes = self.changes(names);
        let keeper = (self.busy..count).find(|&index| !changes[index])?;
        let passes = (keeper..count).filter(|&index| changes[index]).map(|index| self.open[index].pass);
        Some((keeper, (id_of(node), passes.collect())))
    }
}

fn id_of(node: &Node) -> NodeId {
    std::ptr::from_ref(node).addr()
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
        let first = || Loops { open: vec![Loop::default()], ..Loops::default() };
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
    /// Runs all the passes of one `for`, over the list that `source` gave.
    pub fn looping(&mut self, source: &Node, passes: impl FnOnce(&mut Self) -> Evaluated<()>) -> Evaluated<()> {
        let bound = self.locals.len();
        let source = self.loops.names_in(source, bound);
        self.loops.open.push(Loop { names: bound..bound, source, ..Loop::default() });
        let outcome = passes(self);
        self.loops.open.pop();
        outcome
    }

    /// Notes that the innermost loop has bound its names to the entry at this place in its list.
    pub fn begin_pass(&mut self, place: usize) {
        let innermost = self.loops.open.last_mut().expect("a loop is open");
        (innermost.pass, innermost.names.end) = (place, self.locals.len());
    }

    /// The node's value, which the outermost loop that cannot change it keeps. It is computed only once it is
    /// reached, so a guard before it still guards.
    pub fn kept(&mut self, node: &Node) -> Evaluated<Value> {
        let names = self.loops.names_in(node, self.locals.len());
        let keeper = self.loops.open.partition_point(|it| names.last().is_some_and(|&last| it.names.start <= last));
        if let Some(value) = self.loops.open.get(keeper).and_then(|it| it.values.get(&id_of(node))) {
            return Ok(value.clone());
        }
        // These loops will not ask for the node's parts again, so they are not to keep them.
        let inner = self.loops.open.split_off(keeper);
        let value = self.kept_by_pass(node, &names);
        self.loops.open.extend(inner);
        if let (Ok(value), Some(keeper)) = (&value, self.loops.open.get_mut(keeper)) {
            keeper.values.insert(id_of(node), value.clone());
        }
        value
    }

    /// The value of a node that depends on the innermost loop, if any is open. An outer loop may have kept it.
    fn kept_by_pass(&mut self, node: &Node, names: &[usize]) -> Evaluated<Value> {
        let Some((keeper, occasion)) = self.loops.keeper_by_pass(node, names) else { return self.compute(node) };
        let Loop { values_by_pass, bytes, .. } = &self.loops.open[keeper];
        if let Some(value) = values_by_pass.get(&occasion) {
            return Ok(value.clone());
        }
        if *bytes > MOST_BYTES {
            return self.compute(node);
        }
        let busy = std::mem::replace(&mut self.loops.busy, self.loops.open.len());
        let (value, bytes) = measure_retained(|| self.compute(node));
        self.loops.busy = busy;
        let keeper = &mut self.loops.open[keeper];
        keeper.bytes += bytes;
        value.inspect(|value| _ = keeper.values_by_pass.insert(occasion, value.clone()))
    }
}
