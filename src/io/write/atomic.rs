//! Files and folders that take the place of their target only once they are whole.
//!
//! They are written beside the target under a hidden name, so that a rename puts them in place.
//! None ever replaces a write-protected file.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use tempfile::{Builder, NamedTempFile, TempDir};

const HIDDEN_PREFIX: &str = ".p3sols-draft-";

/// A file on its way. Dropping it leaves the target as it was.
pub struct AtomicFile {
    target: PathBuf,
    /// It is made by the first write, so a run that is interrupted before that leaves nothing.
    temporary: Option<NamedTempFile>,
}

impl AtomicFile {
    /// Fails now, and not after a long run, if the target cannot be written.
    pub fn create(target: &Path) -> io::Result<Self> {
        temporary_for(target)?;
        Ok(Self { target: target.into(), temporary: None })
    }

    /// Puts the file on the disk and in its place.
    pub fn commit(self) -> io::Result<()> {
        persist(self.temporary.map_or_else(|| temporary_for(&self.target), Ok)?, &self.target)
    }
}

impl Write for AtomicFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let temporary = match &mut self.temporary {
            Some(temporary) => temporary,
            none => none.insert(temporary_for(&self.target)?),
        };
        temporary.as_file().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Like [`fs::write`], but whole or not at all.
pub fn write_atomically(target: &Path, bytes: &[u8]) -> io::Result<()> {
    let temporary = temporary_for(target)?;
    temporary.as_file().write_all(bytes)?;
    persist(temporary, target)
}

/// A new file with the permissions that the target has, or would get.
fn temporary_for(target: &Path) -> io::Result<NamedTempFile> {
    check_replaceable(target)?;
    let folder = target.parent().unwrap_or(target);
    let temporary =
        Builder::new().prefix(HIDDEN_PREFIX).make_in(folder, |path| File::create_new(path))?;
    if let Ok(old) = fs::metadata(target) {
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            // Only root may give a file away, but a member may keep it in its group.
            let _ = fchown(&temporary, Some(old.uid()), Some(old.gid()))
                .or_else(|_| fchown(&temporary, None, Some(old.gid())));
        }
        temporary.as_file().set_permissions(old.permissions())?;
    }
    Ok(temporary)
}

fn persist(temporary: NamedTempFile, target: &Path) -> io::Result<()> {
    unless_unsupported(temporary.as_file().sync_all())?;
    check_replaceable(target)?;
    Ok(temporary.into_temp_path().persist(target)?)
}

/// Some file systems cannot sync, such as an SMB share on a Mac, and they say so in many ways. The
/// file is whole all the same. But a network disk may also report only now that it took no bytes.
fn unless_unsupported(synced: io::Result<()>) -> io::Result<()> {
    use ErrorKind::{FileTooLarge, QuotaExceeded, StaleNetworkFileHandle, StorageFull};
    /// The error of a failed device has this number on every Unix, and no `ErrorKind`.
    const EIO: i32 = 5;
    let is_loss = |error: &io::Error| {
        matches!(error.kind(), StorageFull | QuotaExceeded | FileTooLarge | StaleNetworkFileHandle)
            || cfg!(unix) && error.raw_os_error() == Some(EIO)
    };
    synced.or_else(|error| if is_loss(&error) { Err(error) } else { Ok(()) })
}

/// Fails if the file is write-protected. A rename would not ask, and root is never refused.
pub fn check_replaceable(path: &Path) -> io::Result<()> {
    let Some(metadata) = fs::metadata(path).ok().filter(fs::Metadata::is_file) else {
        return Ok(());
    };
    let is_denied = |error: io::Error| error.kind() == ErrorKind::PermissionDenied;
    if metadata.permissions().readonly()
        || File::options().write(true).open(path).is_err_and(is_denied)
    {
        return Err(io::Error::new(ErrorKind::PermissionDenied, "it is write-protected"));
    }
    Ok(())
}

/// Files on their way into one folder. None arrives before all are written, or if one would replace
/// a write-protected file.
pub struct AtomicFolder {
    temporary: TempDir,
    target: PathBuf,
    files: Vec<PathBuf>,
}

impl AtomicFolder {
    /// Begins files for the folder `target`, which must exist.
    pub fn create(target: &Path) -> io::Result<Self> {
        let temporary = TempDir::with_prefix_in(HIDDEN_PREFIX, target)?;
        Ok(Self { temporary, target: target.into(), files: Vec::new() })
    }

    /// Adds a file, by its path from the folder.
    pub fn write(&mut self, file: &Path, bytes: &[u8]) -> io::Result<()> {
        self.files.push(file.into());
        fs::write(place_in(self.temporary.path(), file)?, bytes)
    }

    /// Removes the `outdated` files of the folder, and puts the new ones in place.
    pub fn commit(self, outdated: &[PathBuf]) -> io::Result<()> {
        for path in outdated.iter().chain(&self.files).map(|file| self.target.join(file)) {
            check_replaceable(&path).map_err(|error| {
                io::Error::new(error.kind(), format!("{}: {error}", path.display()))
            })?;
        }
        outdated.iter().try_for_each(|file| fs::remove_file(self.target.join(file)))?;
        self.files.iter().try_for_each(|file| {
            fs::rename(self.temporary.path().join(file), place_in(&self.target, file)?)
        })
    }
}

/// The path of a file in the folder, once the folders between them exist.
fn place_in(folder: &Path, file: &Path) -> io::Result<PathBuf> {
    let path = folder.join(file);
    fs::create_dir_all(path.parent().unwrap_or(folder)).map(|()| path)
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
    fn a_file_is_replaced_whole_or_not_at_all() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("p7.yaml");
        let started = |text: &str| {
            let mut file = AtomicFile::create(&path).unwrap();
            file.write_all(text.as_bytes()).unwrap();
            file
        };
        let unwritten = started("");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
        unwritten.commit().unwrap();
        drop(started("dropped"));
        assert_eq!(fs::read_to_string(&path).unwrap(), "");
        started("second").commit().unwrap();
        let late = started("late");
        protect(&path);
        assert_eq!(late.commit().unwrap_err().to_string(), "it is write-protected");
        assert!(AtomicFile::create(&path).is_err());
        assert_eq!(fs::read_to_string(&path).unwrap(), "second");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    }

    #[cfg(unix)]
    #[test]
    fn a_private_file_stays_private() {
        use std::os::unix::fs::PermissionsExt;
        let old = NamedTempFile::new().unwrap();
        write_atomically(old.path(), b"new").unwrap();
        assert_eq!(fs::metadata(old.path()).unwrap().permissions().mode() & 0o777, 0o600);
    }

    #[cfg(unix)]
    #[test]
    fn a_file_system_that_cannot_sync_loses_nothing_but_a_full_one_is_reported() {
        let synced = |code| unless_unsupported(Err(io::Error::from_raw_os_error(code)));
        // These are EINVAL, ENOTTY, and ENOTSUP on macOS and on Linux.
        assert!([22, 25, 45, 95].into_iter().all(|code| synced(code).is_ok()));
        // These are EIO and ENOSPC.
        assert!([5, 28].into_iter().all(|code| synced(code).is_err()));
    }

    #[test]
    fn one_protected_file_keeps_a_whole_folder_as_it_was() {
        let folder = tempfile::tempdir().unwrap();
        let commit = |text: &str| {
            let mut files = AtomicFolder::create(folder.path()).unwrap();
            for file in ["a", "data/b"] {
                files.write(Path::new(file), text.as_bytes()).unwrap();
            }
            files.commit(&[])
        };
        commit("old").unwrap();
        protect(&folder.path().join("data/b"));
        assert!(commit("new").unwrap_err().to_string().ends_with("b: it is write-protected"));
        assert_eq!(fs::read_to_string(folder.path().join("a")).unwrap(), "old");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
    }
}
