//! The `p3sols` command.

/// The C library's allocator took a third of the time of a count of size 40.
#[cfg(target_os = "linux")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    p3sols::run_command_line_with(std::env::args_os()).into()
}
