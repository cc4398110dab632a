//! Drafts: files and folders that take the place of their target only once they are whole.
//!
//! A draft lies beside its target, so that a rename puts it in place. Where Linux and the file
//! system allow, a draft file has no name until then, and even a kill leaves nothing behind. Every
//! other draft has a hidden name, which is kept in a register so that [`discard_all`] can remove it
//! when the process is interrupted. No draft ever replaces a write-protected file.

mod file;
mod folder;
mod hidden;
mod target;
#[cfg(test)]
mod tests;

pub use file::DraftFile;
pub use folder::DraftFolder;
pub use hidden::discard_all;
pub use target::check_replaceable;
