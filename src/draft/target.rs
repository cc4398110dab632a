//! The place that a draft is to take.

use std::fs::{self, File};
use std::io;
use std::path::Path;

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

pub fn folder_of(file: &Path) -> &Path {
    file.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
