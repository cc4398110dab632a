//! The draft of many files in one folder.

use super::hidden::{HiddenName, register};
use super::target::{check_replaceable, folder_of};
use std::fs;
use std::io;
use std::path::{Path, PathBuf};

/// Files on their way into one folder. None arrives before all are written, or if one would replace
/// a write-protected file.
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
