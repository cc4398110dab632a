//! Drafts: files and folders that take the place of their target only once they are whole.
//!
//! A draft lies beside its target, so that a rename puts it in place. Where Linux and the file
//! system allow, a draft file has no name until then, and even a kill leaves nothing behind. Every
//! other draft has a hidden name, which is kept in a register so that [`discard_all`] can remove it
//! when the process is interrupted. No draft ever replaces a write-protected file.

use std::fs::{self, File};
use std::io::{self, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

const MOST_BYTES_UNSENT: u64 = 16 << 20;

/// The named drafts under way. They are made, filled with files and put in place only under this
/// lock, so an interruption comes before or after each of those steps.
static REGISTER: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn register() -> MutexGuard<'static, Vec<PathBuf>> {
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

/// Fails if the file is write-protected. A rename would not ask, and root is never refused.
pub fn check_replaceable(path: &Path) -> io::Result<()> {
    let Some(metadata) = fs::metadata(path).ok().filter(fs::Metadata::is_file) else {
        return Ok(());
    };
    #[cfg(unix)]
    let is_marked = std::os::unix::fs::MetadataExt::mode(&metadata) & 0o200 == 0;
    #[cfg(not(unix))]
    let is_marked = metadata.permissions().readonly();
    let is_denied = |error: io::Error| error.kind() == io::ErrorKind::PermissionDenied;
    if is_marked || File::options().write(true).open(path).is_err_and(is_denied) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "it is write-protected"));
    }
    Ok(())
}

/// A registered name. What still bears it when it is dropped is removed.
struct HiddenName(PathBuf);

impl HiddenName {
    /// Lets `make` create something under a new name in the folder.
    fn create<T>(folder: &Path, make: impl Fn(&Path) -> io::Result<T>) -> io::Result<(Self, T)> {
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

/// A file on its way. Dropping it leaves the target as it was.
pub struct DraftFile {
    file: File,
    name: Option<HiddenName>,
    target: PathBuf,
    /// The bytes that the system has not yet been asked to put on the disk.
    unsent: Range<u64>,
}

impl DraftFile {
    /// Begins a file that is to appear as `target`.
    pub fn create(target: &Path) -> io::Result<Self> {
        match unnamed::create_in(folder_of(target)) {
            Ok(file) => Self::new(file, None, target),
            Err(_) => Self::create_named(target),
        }
    }

    /// The same with a hidden name, which every system allows.
    pub fn create_named(target: &Path) -> io::Result<Self> {
        let (name, file) = HiddenName::create(folder_of(target), |path| File::create_new(path))?;
        Self::new(file, Some(name), target)
    }

    fn new(file: File, name: Option<HiddenName>, target: &Path) -> io::Result<Self> {
        check_replaceable(target)?;
        if let Ok(old) = fs::metadata(target) {
            #[cfg(unix)]
            {
                use std::os::unix::fs::{MetadataExt, fchown};
                // Only root may give a file away, but a member may keep it in its group.
                let _ = fchown(&file, Some(old.uid()), Some(old.gid()))
                    .or_else(|_| fchown(&file, None, Some(old.gid())));
            }
            file.set_permissions(old.permissions())?;
        }
        Ok(Self { file, name, target: target.into(), unsent: 0..0 })
    }

    /// Puts the file on the disk and in its place.
    pub fn commit(self) -> io::Result<()> {
        let folder = folder_of(&self.target);
        let name = match self.name {
            Some(name) => name,
            None => HiddenName::create(folder, |path| unnamed::link(&self.file, path))?.0,
        };
        // Only now, since Btrfs does not write out a file that has no name.
        self.file.sync_all()?;
        check_replaceable(&self.target)?;
        {
            let _uninterrupted = register();
            fs::rename(&name.0, &self.target)?;
        }
        // The new name survives a power cut once its folder is written, where that can be asked for.
        let _ = File::open(folder).and_then(|folder| folder.sync_all());
        Ok(())
    }
}

impl Write for DraftFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = self.file.write(bytes)?;
        self.unsent.end += written as u64;
        if self.unsent.end - self.unsent.start >= MOST_BYTES_UNSENT {
            send_to_disk(&self.file, &self.unsent);
            self.unsent.start = self.unsent.end;
        }
        Ok(written)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

/// Starts the disk on these bytes, without waiting, so that the commit of a large file has little
/// left to wait for. It is only advice, and a failure to write shows at the commit.
#[cfg(target_os = "linux")]
fn send_to_disk(file: &File, bytes: &Range<u64>) {
    let length = std::num::NonZero::new(bytes.end - bytes.start);
    let _ = rustix::fs::fadvise(file, bytes.start, length, rustix::fs::Advice::DontNeed);
}

#[cfg(not(target_os = "linux"))]
fn send_to_disk(_file: &File, _bytes: &Range<u64>) {}

fn folder_of(file: &Path) -> &Path {
    file.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Files on their way into one folder, which all arrive or none does.
pub struct DraftFolder {
    name: HiddenName,
    target: PathBuf,
    files: Vec<PathBuf>,
}

impl DraftFolder {
    /// Begins files for the folder `target`, which must exist.
    pub fn create(target: &Path) -> io::Result<Self> {
        let (name, ()) = HiddenName::create(target, |path| fs::create_dir(path))?;
        Ok(Self { name, target: target.into(), files: Vec::new() })
    }

    /// Adds a file, by its path from the folder.
    pub fn write(&mut self, file: &Path, bytes: &[u8]) -> io::Result<()> {
        let _uninterrupted = register();
        let path = self.name.0.join(file);
        fs::create_dir_all(folder_of(&path))?;
        self.files.push(file.into());
        fs::write(path, bytes)
    }

    /// Removes the `outdated` files of the folder, and puts the new ones in place.
    pub fn commit(self, outdated: &[PathBuf]) -> io::Result<()> {
        let _uninterrupted = register();
        for path in outdated.iter().chain(&self.files).map(|file| self.target.join(file)) {
            check_replaceable(&path).map_err(|error| {
                io::Error::new(error.kind(), format!("{}: {error}", path.display()))
            })?;
        }
        outdated.iter().try_for_each(|file| fs::remove_file(self.target.join(file)))?;
        self.files.iter().try_for_each(|file| {
            let path = self.target.join(file);
            fs::create_dir_all(folder_of(&path))?;
            fs::rename(self.name.0.join(file), path)
        })
    }
}

#[cfg(target_os = "linux")]
mod unnamed {
    use rustix::fs::{AtFlags, CWD, Mode, OFlags};
    use std::os::fd::AsRawFd;
    use std::{fs::File, io, path::Path};

    pub fn create_in(folder: &Path) -> io::Result<File> {
        let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
        let file = File::from(rustix::fs::open(folder, flags, Mode::from_raw_mode(0o666))?);
        // Without /proc it could never be given a name.
        std::fs::metadata(handle(&file)).map(|_| file)
    }

    pub fn link(file: &File, name: &Path) -> io::Result<()> {
        Ok(rustix::fs::linkat(CWD, handle(file), CWD, name, AtFlags::SYMLINK_FOLLOW)?)
    }

    fn handle(file: &File) -> String {
        format!("/proc/self/fd/{}", file.as_raw_fd())
    }
}

#[cfg(not(target_os = "linux"))]
mod unnamed {
    use std::{fs::File, io, path::Path};

    pub fn create_in(_folder: &Path) -> io::Result<File> {
        Err(io::ErrorKind::Unsupported.into())
    }

    pub fn link(_file: &File, _name: &Path) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn protect(path: &Path) {
        let mut permissions = fs::metadata(path).unwrap().permissions();
        permissions.set_readonly(true);
        fs::set_permissions(path, permissions).unwrap();
    }

    #[test]
    fn either_kind_of_draft_replaces_whole_or_not_at_all() {
        for create in [DraftFile::create, DraftFile::create_named] {
            let folder = tempfile::tempdir().unwrap();
            let path = folder.path().join("p7.yaml");
            let started = |text: &str| {
                let mut draft = create(&path).unwrap();
                draft.write_all(text.as_bytes()).unwrap();
                draft
            };
            started("first").commit().unwrap();
            drop(started("dropped"));
            assert_eq!(fs::read_to_string(&path).unwrap(), "first");
            started("second").commit().unwrap();
            let late = started("late");
            protect(&path);
            assert_eq!(late.commit().unwrap_err().to_string(), "it is write-protected");
            assert!(create(&path).is_err());
            assert_eq!(fs::read_to_string(&path).unwrap(), "second");
            assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
        }
    }

    #[cfg(unix)]
    #[test]
    fn a_private_file_stays_private() {
        use std::os::unix::fs::PermissionsExt;
        for create in [DraftFile::create, DraftFile::create_named] {
            let old = tempfile::NamedTempFile::new().unwrap();
            create(old.path()).unwrap().commit().unwrap();
            assert_eq!(fs::metadata(old.path()).unwrap().permissions().mode() & 0o777, 0o600);
        }
    }

    #[test]
    fn one_protected_file_keeps_a_whole_folder_as_it_was() {
        let folder = tempfile::tempdir().unwrap();
        let commit = |text: &str| {
            let mut draft = DraftFolder::create(folder.path()).unwrap();
            for file in ["a", "data/b"] {
                draft.write(Path::new(file), text.as_bytes()).unwrap();
            }
            draft.commit(&[])
        };
        commit("old").unwrap();
        protect(&folder.path().join("data/b"));
        assert!(commit("new").unwrap_err().to_string().ends_with("b: it is write-protected"));
        assert_eq!(fs::read_to_string(folder.path().join("a")).unwrap(), "old");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
    }
}
