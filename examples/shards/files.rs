//! Files that appear whole or not at all, and errors that name their file.

use std::fmt::Display;
use std::fs::File;
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

pub(crate) type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// For `map_err`.
pub(crate) fn about<E: Display>(path: &Path) -> impl Fn(E) -> String {
    move |error| format!("{}: {error}", path.display())
}

/// An output, under a temporary name beside its own. It is removed if it is dropped.
pub(crate) struct Draft {
    temporary: NamedTempFile,
    pub(crate) path: PathBuf,
}

impl Draft {
    pub(crate) fn new(path: PathBuf) -> Result<Self> {
        // A rename would put a plain file in the place of a device or a pipe.
        if path.metadata().is_ok_and(|metadata| !metadata.is_file()) {
            return Err(about(&path)("it exists, and is not a plain file").into());
        }
        let directory = path.parent().unwrap_or(Path::new("."));
        Ok(Self { temporary: NamedTempFile::new_in(directory).map_err(about(&path))?, path })
    }

    pub(crate) fn file(&self) -> &File {
        self.temporary.as_file()
    }

    /// Gives the drafts their names, once all of them are on the disk.
    pub(crate) fn publish(drafts: Vec<Self>) -> Result<Vec<PathBuf>> {
        for draft in &drafts {
            draft.file().sync_all().map_err(about(&draft.path))?;
        }
        let rename = |Self { temporary, path }| {
            temporary.persist(&path).map_err(about(&path))?;
            Ok(path)
        };
        drafts.into_iter().map(rename).collect()
    }
}
