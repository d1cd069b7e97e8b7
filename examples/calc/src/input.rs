//! Reads text from standard input and from files.

use std::fs;
use std::io::{self, Read};
use std::path::Path;

use crate::refusal::Refusal;

/// Replaces the argument `-`, if there is one, by all of standard input.
pub(crate) fn fill_from_stdin(arguments: Vec<&mut String>) -> Result<(), Refusal> {
    let mut dashes = arguments.into_iter().filter(|argument| *argument == "-");
    let Some(argument) = dashes.next() else { return Ok(()) };
    if dashes.next().is_some() {
        return Err(Refusal::new("expected at most one `-`: standard input holds one argument"));
    }
    *argument = read_file(Path::new("-"))?;
    Ok(())
}

/// The text of a file, or of standard input for `-`.
pub(crate) fn read_file(path: &Path) -> Result<String, Refusal> {
    let mut bytes = Vec::new();
    let read = if is_stdin(path) {
        io::stdin().read_to_end(&mut bytes)
    } else {
        fs::File::open(path).and_then(|mut file| file.read_to_end(&mut bytes))
    };
    read.map_err(|error| Refusal::new(format!("cannot read {}: {error}", name(path))))?;
    decode(bytes)
}

pub(crate) fn is_stdin(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// What a message calls a file.
pub(crate) fn name(path: &Path) -> String {
    if is_stdin(path) { "standard input".into() } else { path.display().to_string() }
}

/// Takes UTF-8, and UTF-16 in either byte order, as Windows tools save it.
fn decode(bytes: Vec<u8>) -> Result<String, Refusal> {
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        let (pairs, odd) = bytes.as_chunks();
        char::decode_utf16(pairs.iter().copied().map(unit))
            .collect::<Result<String, _>>()
            .ok()
            .filter(|_| odd.is_empty())
    };
    let text = match bytes[..] {
        [0xff, 0xfe, ..] | [1..=0xff, 0, ..] => utf16(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=0xff, ..] => utf16(u16::from_be_bytes),
        _ => String::from_utf8(bytes).ok(),
    };
    text.ok_or_else(|| Refusal::new("expected text in UTF-8 or UTF-16"))
}
