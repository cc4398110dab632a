//! The `p3sols` command.

fn main() -> std::process::ExitCode {
    p3sols::run_command_line_with(std::env::args_os()).into()
}
