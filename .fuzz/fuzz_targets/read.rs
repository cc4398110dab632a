#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| p3sols_fuzz::read(bytes));
