//! The draft of one file.

use super::hidden::{HiddenName, register};
use super::target::{check_replaceable, folder_of};
use std::fs::{self, File};
use std::io::{self, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};

const MOST_BYTES_UNSENT: u64 = 16 << 20;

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
