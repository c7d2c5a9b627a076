#![no_main]

libfuzzer_sys::fuzz_target!(init: ideal::fuzz::prepare(), |bytes: &[u8]| ideal::fuzz::format(bytes));
