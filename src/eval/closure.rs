//! Functions that a document defines.
//!
//! Nothing recurses, but a chain of functions that each call the one before can be as long as the document.

use std::cell::{Cell, RefCell};
use std::sync::Arc;

use super::interpreter::Interpreter;
use super::invariants::{Calls, has_constant_part};
use crate::algebra::runtime::{self, STACK_SIZE};
use crate::check::Job;
use crate::value::{Answer, Failure, Fallible, Function, Value, Warning};

thread_local! {
    /// The first stack address seen on this thread.
    static STACK_START: Cell<Option<usize>> = const { Cell::new(None) };
    /// What the outermost closure being dropped has still to drop.
    static ORPHANS: RefCell<Option<Vec<Answer>>> = const { RefCell::new(None) };
}

/// How many bytes of this thread's stack are in use.
fn stack_used() -> usize {
    let marker = 0u8;
    let here = std::ptr::from_ref(&marker).addr();
    let start = STACK_START.get().unwrap_or(here);
    STACK_START.set(Some(start));
    start.abs_diff(here)
}

/// Stops with a `limit` error before the stack runs out.
pub fn require_stack() {
    if stack_used() > STACK_SIZE / 4 * 3 {
        runtime::exceed("calls or loops are nested too deeply");
    }
}

struct Closure {
    job: Arc<Job>,
    inputs: Vec<Answer>,
    parameters: usize,
    has_constant_part: bool,
}

/// The function that `job` defines.
pub fn function(job: &Arc<Job>, inputs: &[Answer], parameters: usize) -> Value {
    let has_constant_part = has_constant_part(&job.node.args[0], parameters);
    Value::Function(Arc::new(Closure { job: job.clone(), inputs: inputs.to_vec(), parameters, has_constant_part }))
}

impl Function for Closure {
    fn call(&self, arguments: Vec<Value>) -> Fallible<Answer> {
        if stack_used() > STACK_SIZE / 2 {
            return runtime::on_fresh_stack(|| self.call(arguments));
        }
        if arguments.len() != self.parameters {
            let plural = if self.parameters == 1 { "" } else { "s" };
            return Err(Failure::mistyped(format!(
                "the function takes {} argument{plural}, not {}",
                self.parameters,
                arguments.len()
            )));
        }
        let mut interpreter = Interpreter::new(&self.job, &self.inputs, arguments);
        let address = std::ptr::from_ref(self).addr();
        if self.has_constant_part {
            interpreter.loops = Calls::resume(address);
        }
        let answer = interpreter.answer(&self.job.node.args[0]).map_err(|fault| fault.failure)?;
        // A value that drew a warning has to draw it again at the next call.
        if self.has_constant_part && interpreter.warnings.is_empty() {
            Calls::suspend(address, interpreter.loops);
        }
        // The warnings are shown at the call, where the body's text cannot be rewritten.
        let warnings = interpreter.warnings.into_iter().map(|(_, warning)| Warning { rewrites: Vec::new(), ..warning });
        Ok(Answer { warnings: warnings.collect(), ..answer })
    }
}

impl Drop for Closure {
    /// Takes a chain apart in a loop.
    fn drop(&mut self) {
        let is_outermost = ORPHANS.with_borrow_mut(|orphans| {
            let is_outermost = orphans.is_none();
            orphans.get_or_insert_default().append(&mut self.inputs);
            is_outermost
        });
        if is_outermost {
            while ORPHANS.with_borrow_mut(|orphans| orphans.as_mut()?.pop()).is_some() {}
            ORPHANS.set(None);
        }
    }
}
