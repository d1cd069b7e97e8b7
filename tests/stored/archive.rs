//! A file of stored records, one a line, as `name: value`.

use std::collections::BTreeMap;
use std::io::Write;
use std::path::PathBuf;
use std::{env, fs, thread};

/// It fails its test if it is dropped while some record is unread.
pub(crate) struct Archive {
    path: PathBuf,
    unread: BTreeMap<String, String>,
}

impl Archive {
    pub(crate) fn open(name: &str) -> Self {
        let path = [env!("CARGO_MANIFEST_DIR"), "stored/data", name].iter().collect();
        let text = fs::read_to_string(&path).unwrap_or_default();
        let records = text.lines().map(|line| line.split_once(": ").unwrap());
        Self { path, unread: records.map(|(name, value)| (name.into(), value.into())).collect() }
    }

    /// The stored text, which must be what this tree has just `written`.
    pub(crate) fn text(&mut self, name: &str, written: &str) -> String {
        let stored = self.unread.remove(name).unwrap_or_else(|| self.add(name, written));
        assert_eq!(written, stored, "{name}");
        stored
    }

    /// The stored bytes, which must be what this tree has just `written`.
    pub(crate) fn bytes(&mut self, name: &str, written: &[u8]) -> Vec<u8> {
        let hex = self.text(name, &String::from_iter(written.iter().map(|b| format!("{b:02x}"))));
        (0..hex.len()).step_by(2).map(|i| u8::from_str_radix(&hex[i..i + 2], 16).unwrap()).collect()
    }

    fn add(&self, name: &str, value: &str) -> String {
        assert!(env::var_os("STORE").is_some(), "{:?} has no record of {name}", self.path);
        let mut file = fs::File::options().create(true).append(true).open(&self.path).unwrap();
        writeln!(file, "{name}: {value}").unwrap();
        value.into()
    }
}

impl Drop for Archive {
    fn drop(&mut self) {
        let names = self.unread.keys();
        assert!(self.unread.is_empty() || thread::panicking(), "no test reads {names:?}");
    }
}
