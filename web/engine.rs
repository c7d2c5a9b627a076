//! The engine as one function from text to text, which `src/worker.ts` calls.

use std::cell::RefCell;
use std::ffi::{CStr, CString, c_char};

#[global_allocator]
static ALLOCATOR: ideal::CountingAllocator = ideal::CountingAllocator;

thread_local! {
    static PLAYGROUND: RefCell<ideal::Playground> = RefCell::default();
    static ANSWER: RefCell<CString> = RefCell::default();
}

/// The answer to a request, which is valid until the next call. A panic reaches JavaScript as an exception.
///
/// # Safety
/// `request` must point to a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn respond(request: *const c_char) -> *const c_char {
    // SAFETY: the caller vouches for the pointer.
    let request = unsafe { CStr::from_ptr(request) }.to_string_lossy();
    let answer = PLAYGROUND.with_borrow_mut(|playground| playground.respond(&request));
    let answer = answer.expect("the page sends only the requests that the engine knows");
    ANSWER.set(CString::new(answer).expect("JSON holds no null byte"));
    ANSWER.with_borrow(|answer| answer.as_ptr())
}

/// Emscripten makes a module only of a program.
fn main() {}
