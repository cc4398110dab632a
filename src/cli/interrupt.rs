//! Ctrl-C and its kin: the drafts under way are removed, and the process ends as it would have.

use crate::draft::discard_all;

/// Starts listening. If the system refuses, the work can still be done, so that is no error.
pub fn remove_drafts_when_interrupted() {
    let _ = listen();
}

#[cfg(unix)]
fn listen() -> std::io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
    use signal_hook::{iterator::Signals, low_level::emulate_default_handler};

    let mut signals = Signals::new([0; 0])?;
    let handle = signals.handle();
    std::thread::Builder::new().name("interrupt".into()).spawn(move || {
        for signal in signals.forever() {
            let _no_more_drafts = discard_all();
            // A shell leaves its loop only if the process dies of the signal itself.
            let _ = emulate_default_handler(signal);
        }
    })?;
    let ending = [SIGINT, SIGTERM, SIGHUP, SIGQUIT].into_iter();
    ending.filter(|&signal| !is_ignored(signal)).try_for_each(|signal| handle.add_signal(signal))
}

/// Whether the caller asked for the signal to be ignored, as `nohup` does.
#[cfg(unix)]
#[expect(unsafe_code, reason = "no safe call reads the action of a signal without changing it")]
fn is_ignored(signal: libc::c_int) -> bool {
    // SAFETY: all zeros is a valid `sigaction`, and given no new action the call only fills it in.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &raw mut action) == 0
            && action.sa_sigaction == libc::SIG_IGN
    }
}

#[cfg(windows)]
fn listen() -> Result<(), ctrlc::Error> {
    /// What Windows itself reports for a process ended by Ctrl-C.
    const STATUS_CONTROL_C_EXIT: u32 = 0xC000_013A;
    ctrlc::set_handler(|| {
        let _no_more_drafts = discard_all();
        std::process::exit(STATUS_CONTROL_C_EXIT.cast_signed());
    })
}

#[cfg(all(test, unix))]
mod tests {
    use crate::draft::DraftFile;
    use std::os::unix::process::ExitStatusExt;
    use std::{env, fs, path::Path, process::Command};

    /// On Linux the program's own draft files seldom have names, so this test makes one, in a
    /// second process that runs only this test.
    #[test]
    fn a_named_draft_goes_with_the_process() {
        const FOLDER: &str = "P3SOLS_TEST_DRAFT_FOLDER";
        if let Some(folder) = env::var_os(FOLDER) {
            super::remove_drafts_when_interrupted();
            let _draft = DraftFile::create_named(&Path::new(&folder).join("out.csv")).unwrap();
            assert_eq!(fs::read_dir(folder).unwrap().count(), 1);
            signal_hook::low_level::raise(libc::SIGTERM).unwrap();
            std::thread::sleep(std::time::Duration::from_secs(600));
            return;
        }
        let folder = tempfile::tempdir().unwrap();
        let mut second = Command::new(env::current_exe().unwrap());
        second.arg("a_named_draft_goes_with_the_process").env(FOLDER, folder.path());
        assert_eq!(second.output().unwrap().status.signal(), Some(libc::SIGTERM));
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
    }
}
