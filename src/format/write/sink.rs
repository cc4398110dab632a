//! What the name of an output leads to: a file to replace, or a stream to write on.

use crate::draft::DraftFile;
use same_file::Handle;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// As many links in a row as Linux follows.
const MAX_LINKS: usize = 40;

pub enum Sink {
    Stream(Box<dyn Write + Send>),
    File(DraftFile),
}

impl Sink {
    pub fn standard_output() -> Self {
        Self::Stream(Box::new(io::stdout()))
    }

    pub fn open(path: &Path) -> io::Result<Self> {
        if path.to_string_lossy().ends_with(std::path::is_separator) {
            return Err(io::ErrorKind::IsADirectory.into());
        }
        let is_special = fs::metadata(path).is_ok_and(|metadata| !metadata.is_file());
        Ok(match follow_links(path)? {
            LinkEnd::File(target) if !is_special => Self::File(DraftFile::create(&target)?),
            #[cfg(unix)]
            LinkEnd::Descriptor(number) => Self::Stream(Box::new(inherited(number)?)),
            _ => Self::Stream(Box::new(File::options().append(true).open(path)?)),
        })
    }

    pub fn commit(self) -> io::Result<()> {
        match self {
            Self::Stream(mut stream) => stream.flush(),
            Self::File(file) => file.commit(),
        }
    }

    fn writer(&mut self) -> &mut dyn Write {
        match self {
            Self::Stream(stream) => stream,
            Self::File(file) => file,
        }
    }
}

impl Write for Sink {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer().flush()
    }
}

enum LinkEnd {
    File(PathBuf),
    /// A descriptor of this process, as for `/dev/stdout`. The file behind it belongs to the shell.
    #[cfg(unix)]
    Descriptor(i32),
    /// Anything else under `/proc`, such as a descriptor of another process.
    Process,
}

/// Follows symbolic links, which are to stay links.
fn follow_links(path: &Path) -> io::Result<LinkEnd> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..MAX_LINKS {
        let Some(Ok(folder)) = path.parent().map(fs::canonicalize) else {
            return Ok(LinkEnd::File(path));
        };
        #[cfg(unix)]
        if let Some(number) = path.file_name().and_then(|name| name.to_str()?.parse().ok())
            && ["/dev/fd", "/proc/self/fd", "/proc/thread-self/fd"]
                .iter()
                .any(|descriptors| fs::canonicalize(descriptors).is_ok_and(|own| own == folder))
        {
            return Ok(LinkEnd::Descriptor(number));
        }
        if folder.starts_with("/proc") {
            return Ok(LinkEnd::Process);
        }
        match fs::read_link(&path) {
            Ok(target) => path = folder.join(target),
            Err(_) => return Ok(LinkEnd::File(path)),
        }
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

/// A copy of a descriptor that the caller handed to this process. It shares the caller's position
/// in the file, where opening `/dev/fd/N` anew on Linux would let later writers overwrite us.
#[cfg(unix)]
#[expect(unsafe_code, reason = "no safe call takes a descriptor by its number")]
fn inherited(number: i32) -> io::Result<File> {
    // SAFETY: this only reads flags, and any number may be asked about.
    let flags = unsafe { libc::fcntl(number, libc::F_GETFD) };
    // Those that this process opened itself are all closed on exec.
    if flags < 0 || flags & libc::FD_CLOEXEC != 0 {
        return Err(io::Error::other(format!("descriptor {number} is not open")));
    }
    // SAFETY: it is open, and nothing here closes a descriptor that it did not open.
    let borrowed = unsafe { std::os::fd::BorrowedFd::borrow_raw(number) };
    Ok(borrowed.try_clone_to_owned()?.into())
}

/// The input that is the same file as the destination, by whatever name. No destination is standard
/// output, and the input `-` is standard input. Terminals and pipes hold nothing that could be lost.
pub fn input_at<'a>(destination: Option<&Path>, inputs: &'a [PathBuf]) -> Option<&'a Path> {
    let regular_file = |path: Option<&Path>, standard: fn() -> io::Result<Handle>| match path {
        // Opening a named pipe would wait for its other end.
        Some(path) => path.is_file().then(|| Handle::from_path(path).ok()).flatten(),
        None => standard().ok().filter(|it| it.as_file().metadata().is_ok_and(|it| it.is_file())),
    };
    let destination = regular_file(destination, Handle::stdout)?;
    inputs.iter().map(PathBuf::as_path).find(|input| {
        regular_file(unless_standard(input), Handle::stdin).is_some_and(|it| it == destination)
    })
}

/// The path, unless it is `-`.
pub fn unless_standard(path: &Path) -> Option<&Path> {
    (path != Path::new("-")).then_some(path)
}
