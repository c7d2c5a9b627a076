//! Replacing a file's text, so that whatever happens it holds either the old text or the new.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;
use std::sync::Mutex;

use super::document::Document;
use crate::algebra::runtime::lock;

/// Held while a temporary file exists.
pub static WRITING: Mutex<()> = Mutex::new(());

/// Writes `text` in the document's encoding. A symbolic link is followed, and the permissions and owner stay.
pub fn replace(document: &Document, text: &str) -> io::Result<()> {
    let written = || {
        let bytes = document
            .encoding
            .encode(text)
            .ok_or_else(|| io::Error::other("its encoding lacks a character of the new text; save it as UTF-8"))?;
        let Some(path) = &document.path else { return Err(io::Error::other("it is standard input")) };
        require_room(&bytes)?;
        swap(&path.canonicalize()?, &document.encoding.encode(&document.text).unwrap_or_default(), &bytes)
    };
    written().map_err(|error| io::Error::other(format!("`{}` is left as it was: {error}", document.name())))
}

/// Writes a file that the command made, whether or not there is one already.
pub fn write(path: &Path, bytes: &[u8]) -> io::Result<()> {
    require_room(bytes)?;
    if path.is_file() { swap(&path.canonicalize()?, &fs::read(path)?, bytes) } else { fs::write(path, bytes) }
}

/// Writing past `ulimit -f` would end the process by a signal, with nothing said and a temporary file left behind.
fn require_room(bytes: &[u8]) -> io::Result<()> {
    #[cfg(unix)]
    let most = rlimit::Resource::FSIZE.get_soft().unwrap_or(u64::MAX);
    #[cfg(not(unix))]
    let most = u64::MAX;
    if bytes.len() as u64 > most { Err(io::ErrorKind::FileTooLarge.into()) } else { Ok(()) }
}

fn swap(path: &Path, old: &[u8], new: &[u8]) -> io::Result<()> {
    let _writing = lock(&WRITING);
    if !fs::metadata(path)?.is_file() {
        return Err(io::Error::other("it is not a regular file"));
    }
    // Renaming would get round a read-only file, so ask first.
    let metadata = File::options().write(true).open(path)?.metadata()?;
    let mut temporary = tempfile::Builder::new().prefix(".ideal-").tempfile_in(path.parent().unwrap_or(path))?;
    temporary.as_file_mut().write_all(new)?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only a privileged user may give a file away; anyone may keep its group.
        let file = temporary.as_file();
        let _ = fchown(file, Some(metadata.uid()), Some(metadata.gid()))
            .or_else(|_| fchown(file, None, Some(metadata.gid())));
    }
    temporary.as_file().set_permissions(metadata.permissions())?;
    temporary.as_file().sync_all()?;
    if fs::read(path)? != old {
        return Err(io::Error::other("it changed during the computation; run the command again"));
    }
    temporary.persist(path).map(drop).map_err(|error| error.error)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_that_changed_since_it_was_read_is_left_alone() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.ideal");
        fs::write(&path, "1 => 2").unwrap();
        let document = Document::read(&path).unwrap();
        fs::write(&path, "1 => 2 # A thought.").unwrap();
        assert!(replace(&document, "1 => 1").unwrap_err().to_string().contains("changed during the computation"));
        assert_eq!(fs::read_to_string(&path).unwrap(), "1 => 2 # A thought.");
    }
}
