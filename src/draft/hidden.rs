//! The hidden names of drafts, and the register by which an interrupted process removes them.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// The named drafts under way. They are made, filled with files and put in place only under this
/// lock, so an interruption comes before or after each of those steps.
static REGISTER: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

pub fn register() -> MutexGuard<'static, Vec<PathBuf>> {
    REGISTER.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes every draft under way. Until the result is dropped, no other is begun or put in place.
#[must_use = "hold it until the process ends"]
pub fn discard_all() -> impl Sized {
    let mut drafts = register();
    drafts.drain(..).for_each(|path| remove(&path));
    drafts
}

/// Nothing can be done about a draft that will not go, and its target is unharmed.
fn remove(draft: &Path) {
    let _ = if draft.is_dir() { fs::remove_dir_all(draft) } else { fs::remove_file(draft) };
}

/// A registered name. What still bears it when it is dropped is removed.
pub struct HiddenName(pub PathBuf);

impl HiddenName {
    /// Lets `make` create something under a new name in the folder.
    pub fn create<T>(
        folder: &Path,
        make: impl Fn(&Path) -> io::Result<T>,
    ) -> io::Result<(Self, T)> {
        let mut drafts = register();
        loop {
            let path = folder.join(format!(".p3sols-draft-{:016x}", fastrand::u64(..)));
            match make(&path) {
                Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
                Err(error) => return Err(error),
                Ok(made) => {
                    drafts.push(path.clone());
                    return Ok((Self(path), made));
                }
            }
        }
    }
}

impl Drop for HiddenName {
    fn drop(&mut self) {
        let mut drafts = register();
        remove(&self.0);
        drafts.retain(|path| *path != self.0);
    }
}
