#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| p3sols_fuzz::condition::condition(text));
