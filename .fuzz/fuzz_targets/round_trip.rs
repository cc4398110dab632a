#![no_main]

libfuzzer_sys::fuzz_target!(|input: (u16, &str, &[u8])| {
    p3sols_fuzz::round_trip(input.1, input.2, input.0.into());
});
