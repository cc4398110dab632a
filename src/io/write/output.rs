//! Where results go: standard output, or a file that appears only once it is whole.

use super::atomic::AtomicFile;
use super::gzip::GzipWriter;
use crate::io::{CHECKPOINT_MAGIC, Compression};
use crate::{Error, Result};
use bzip2::write::BzEncoder;
use same_file::Handle;
use std::fs::File;
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

const STANDARD_OUTPUT: &str = "standard output";

const BUFFER_BYTES: usize = 1 << 16;

/// A buffered destination. A file keeps its old contents until [`Self::commit`].
pub struct Output {
    name: String,
    writer: BufWriter<Encoder>,
}

impl Output {
    /// Opens the file, compressed if its name ends in `.gz` or `.bz2`. No path, or `-`, is
    /// standard output. A write-protected file is refused, and so is one of the `inputs`.
    pub fn create(path: Option<&Path>, inputs: &[PathBuf]) -> Result<Self> {
        refuse_inputs(path, inputs)?;
        let (name, encoder) = match path.and_then(unless_standard) {
            None => (STANDARD_OUTPUT.into(), Encoder::Plain(Sink::Stream(Box::new(io::stdout())))),
            Some(path) => {
                let name = path.display().to_string();
                let sink = Sink::open(path).map_err(|source| cannot_write(&name, source))?;
                (name, Encoder::new(sink, Compression::from_path(path)))
            }
        };
        Ok(Self { name, writer: BufWriter::with_capacity(BUFFER_BYTES, encoder) })
    }

    /// Writes out the rest and puts the file in its place.
    pub fn commit(self) -> Result<()> {
        let encoder = self.writer.into_inner().map_err(io::IntoInnerError::into_error);
        let done = encoder.and_then(Encoder::finish).and_then(Sink::commit);
        done.map_err(|source| cannot_write(&self.name, source))
    }

    fn named(&self, error: io::Error) -> io::Error {
        io::Error::new(error.kind(), format!("{}: {error}", self.name))
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes).map_err(|error| self.named(error))
    }

    /// Passes on what a reader may be waiting for. A compressor is left alone: flushing it would
    /// make the file's bytes depend on when that happened.
    fn flush(&mut self) -> io::Result<()> {
        match self.writer.get_ref() {
            Encoder::Plain(_) => self.writer.flush().map_err(|error| self.named(error)),
            _ => Ok(()),
        }
    }
}

/// Fails if the destination is one of the input files under any name, or lies in one of the input
/// directories, which are checkpoints. The input `-` is standard input, and one that names nothing
/// is passed over. A file of any other checkpoint is refused too.
pub fn refuse_inputs(path: Option<&Path>, inputs: &[PathBuf]) -> Result<()> {
    let path = path.and_then(unless_standard);
    let cause = if let Some(input) = input_at(path, inputs) {
        match unless_standard(input) {
            None => "it is the file on standard input, which would be lost".into(),
            Some(input) => format!("it is the input {}, which would be lost", input.display()),
        }
    } else if let Some(checkpoint) = path.and_then(|path| directory_around(path, inputs)) {
        format!("it is in the checkpoint {}", checkpoint.display())
    } else if path.is_some_and(is_file_of_checkpoint) {
        "it belongs to a checkpoint, which another run may be using".into()
    } else {
        return Ok(());
    };
    let name = path.map_or(STANDARD_OUTPUT.into(), Path::to_string_lossy);
    Err(Error::input(format!("cannot write {name}: {cause}; write elsewhere")))
}

fn is_file_of_checkpoint(path: &Path) -> bool {
    let mut start = [0; CHECKPOINT_MAGIC.len()];
    path.is_file()
        && File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok()
        && start == CHECKPOINT_MAGIC.as_bytes()
}

/// The path, unless it is `-`.
fn unless_standard(path: &Path) -> Option<&Path> {
    (path != Path::new("-")).then_some(path)
}

/// The input that is the same file as the destination, or as standard output if there is none.
/// Terminals and pipes hold nothing that could be lost.
fn input_at<'a>(destination: Option<&Path>, inputs: &'a [PathBuf]) -> Option<&'a Path> {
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

/// The one of these directories that holds the path, at any depth. The path need not exist yet.
fn directory_around<'a>(path: &Path, directories: &'a [PathBuf]) -> Option<&'a PathBuf> {
    let path = std::path::absolute(links_from(path).last()?).ok()?;
    let existing = path.ancestors().find_map(|place| place.canonicalize().ok())?;
    let folders = || existing.ancestors().filter(|place| place.is_dir());
    directories.iter().filter(|directory| directory.is_dir()).find(|directory| {
        folders().any(|folder| same_file::is_same_file(folder, directory).unwrap_or(false))
    })
}

/// The path, and then each place that its symbolic links lead to. The last need not exist.
fn links_from(path: &Path) -> impl Iterator<Item = PathBuf> {
    /// Linux follows this many links in a row.
    const MOST_LINKS: usize = 40;
    let target = |link: &PathBuf| Some(link.parent()?.join(link.read_link().ok()?));
    std::iter::successors(Some(path.into()), target).take(MOST_LINKS + 1)
}

/// Whether the error only says that the reader of a pipe has gone, as `head` does.
pub fn is_closed_pipe(error: &Error) -> bool {
    matches!(error, Error::Io { source, .. } if source.kind() == io::ErrorKind::BrokenPipe)
}

fn cannot_write(name: &str, source: io::Error) -> Error {
    Error::io(format!("cannot write {name}"), source)
}

/// What the name of an output leads to.
enum Sink {
    Stream(Box<dyn Write + Send>),
    File(AtomicFile),
}

impl Sink {
    /// A symbolic link stays a link, and the file at its end is replaced.
    fn open(path: &Path) -> io::Result<Self> {
        if path.to_string_lossy().ends_with(std::path::is_separator) {
            return Err(io::ErrorKind::IsADirectory.into());
        }
        // The file behind a name such as /dev/stdout is the shell's, which may be appending to it.
        let is_descriptor =
            |place: PathBuf| place.starts_with("/dev/fd") || place.starts_with("/proc");
        let end = links_from(path).last().unwrap_or_default();
        let is_special = end.symlink_metadata().is_ok_and(|metadata| !metadata.is_file());
        Ok(if is_special || links_from(path).any(is_descriptor) {
            Self::Stream(Box::new(File::options().append(true).open(path)?))
        } else {
            Self::File(AtomicFile::create(&end)?)
        })
    }

    fn commit(self) -> io::Result<()> {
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

enum Encoder {
    Plain(Sink),
    Gzip(GzipWriter<Sink>),
    Bzip2(BzEncoder<Sink>),
}

impl Encoder {
    fn new(sink: Sink, compression: Option<Compression>) -> Self {
        match compression {
            None => Self::Plain(sink),
            Some(Compression::Gzip) => Self::Gzip(GzipWriter::new(sink)),
            Some(Compression::Bzip2) => Self::Bzip2(BzEncoder::new(sink, Default::default())),
        }
    }

    fn writer(&mut self) -> &mut dyn Write {
        match self {
            Self::Plain(sink) => sink,
            Self::Gzip(encoder) => encoder,
            Self::Bzip2(encoder) => encoder,
        }
    }

    fn finish(self) -> io::Result<Sink> {
        match self {
            Self::Plain(sink) => Ok(sink),
            Self::Gzip(encoder) => encoder.finish(),
            Self::Bzip2(encoder) => encoder.finish(),
        }
    }
}

impl Write for Encoder {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer().flush()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::fs;

    fn started(path: &Path) -> Output {
        let mut output = Output::create(Some(path), &[]).unwrap();
        output.write_all(b"new").unwrap();
        output.flush().unwrap();
        output
    }

    #[test]
    fn the_old_file_stays_until_the_commit() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("p7.yaml");
        fs::write(&path, "old").unwrap();
        drop(started(&path));
        assert_eq!(fs::read(&path).unwrap(), b"old");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
        started(&path).commit().unwrap();
        assert_eq!(fs::read(&path).unwrap(), b"new");
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn a_link_stays_a_link_and_a_full_device_is_named() {
        let folder = tempfile::tempdir().unwrap();
        let link = folder.path().join("link");
        std::os::unix::fs::symlink("target", &link).unwrap();
        started(&link).commit().unwrap();
        assert_eq!(fs::read(folder.path().join("target")).unwrap(), b"new");

        let mut full = Output::create(Some(Path::new("/dev/full")), &[]).unwrap();
        full.write_all(b"x").unwrap();
        let error = full.commit().unwrap_err();
        assert!(error.to_string().starts_with("cannot write /dev/full: No space"), "{error}");
        assert!(!is_closed_pipe(&error));
    }
}
