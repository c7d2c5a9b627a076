//! The `ideal` command.

use std::process::ExitCode;

#[global_allocator]
static ALLOCATOR: ideal::CountingAllocator = ideal::CountingAllocator;

fn main() -> ExitCode {
    ideal::run()
}
