//! The row that needs Python with the module installed.

use crate::measure::{Bench, print_ratio};
use crate::timing::{Run, both_in_turn};
use std::process::{Command, Stdio};

const ROW: &str = "a loop over size 16 from Python against the command line";
const COMMAND: &str = "list --size 16 --columns label,level,dehornoy_class --format csv";
const LOOP: &str = "
import p3sols
p3sols.options.quiet = True
for s in p3sols.solutions(size=16):
    print(s.label, s.level, s.dehornoy_class, sep=',')
";

/// `P3SOLS_PYTHON` names the interpreter, if it is not `python3`.
fn python(bench: &Bench, script: &str) -> Command {
    let mut command = Command::new(std::env::var_os("P3SOLS_PYTHON").unwrap_or("python3".into()));
    command.args(["-c", script]).current_dir(bench.folder());
    command
}

pub fn run(bench: &Bench) {
    if !bench.wants(ROW, false) {
        return;
    }
    if !python(bench, "import p3sols").output().is_ok_and(|output| output.status.success()) {
        return println!("| {ROW} | not measured: Python cannot import p3sols |");
    }
    let of_loop = || Run::of_command(python(bench, LOOP).stdout(Stdio::null()));
    print_ratio(ROW, both_in_turn(of_loop, || bench.run(COMMAND)).each_ref());
}
