//! Finds where each polynomial of a list starts and ends. The text's lines end in `\n`.

use alloc::format;
use alloc::vec::Vec;
use core::ops::Range;

use frobenius_traits::text::characters::{comment_len, is_blank, operator};
use frobenius_traits::{Error, Position, Result};

/// A character that is no blank and in no comment, or one of LaTeX's brackets.
#[derive(Clone)]
struct Mark {
    bytes: Range<usize>,
    c: char,
    /// If it is the first of its line, the number of blanks before it.
    indent: Option<usize>,
}

/// The polynomials in `text[start..]`. With `needs_commas`, a sign never starts one after a line.
pub(super) fn split(text: &str, start: usize, needs_commas: bool) -> Result<Vec<Range<usize>>> {
    let inside = inside_of_list(text, start)?;
    let marks = || marks(&text[..inside.end], inside.start);
    let has_commas = marks().any(|(mark, depth)| depth == 0 && is_separator(mark.c));
    let ends_lines_in_commas = needs_commas
        || marks().zip(marks().skip(1)).any(|((mark, depth), (next, _))| {
            depth == 0 && is_separator(mark.c) && next.indent.is_some()
        });

    let mut found = Vec::new();
    let (mut current, mut last, mut indent): (Option<Range<usize>>, char, usize) = (None, ' ', 0);
    for (Mark { bytes, c, indent: blanks }, depth) in marks() {
        if let Some(blanks) = blanks {
            let is_complete =
                depth == 0 && current.is_some() && operator(last).is_none() && last != '\\';
            let is_sign = matches!(operator(c), Some('+' | '-'));
            let is_continued = operator(c).is_some() && (!is_sign || ends_lines_in_commas);
            if is_complete && !is_continued && !is_separator(c) {
                if is_sign && (has_commas || blanks > indent) {
                    return Err(error(text, bytes.start, AMBIGUOUS));
                }
                found.extend(current.take());
            }
            if current.is_none() {
                indent = blanks;
            }
        }
        if is_separator(c) && depth == 0 {
            found.push(
                current.take().ok_or_else(|| error(text, bytes.start, "expected a polynomial"))?,
            );
        } else {
            current.get_or_insert(bytes.clone()).end = bytes.end;
        }
        last = c;
    }
    found.extend(current);
    Ok(found)
}

const AMBIGUOUS: &str = "expected the line before this sign to end in `,` if a new polynomial \
                         starts here, or in `\\` if it goes on";

/// The text within the brackets around the whole list, or else all from `start`.
///
/// Braces and parentheses also group, so they make a list only if no one polynomial fits them.
fn inside_of_list(text: &str, start: usize) -> Result<Range<usize>> {
    let mut marks = marks(text, start);
    let Some((Mark { bytes: first, c: opener @ ('[' | '{' | '('), .. }, _)) = marks.next() else {
        return Ok(start..text.len());
    };
    let (mut is_list, mut is_empty) = (opener == '[', true);
    let closer = marks.find(|(mark, depth)| {
        let closes = *depth == 1 && matches!(mark.c, ']' | '}' | ')');
        is_list |= *depth == 1 && matches!(mark.c, ',' | ';' | '=') || closes && is_empty;
        is_empty = false;
        closes
    });
    if !is_list {
        return Ok(start..text.len());
    }
    let closer =
        closer.filter(|(mark, _)| matches!((opener, mark.c), ('[', ']') | ('{', '}') | ('(', ')')));
    let (closer, _) =
        closer.ok_or_else(|| error(text, first.start, &format!("unmatched {opener:?}")))?;
    match marks.find(|(mark, _)| !matches!(mark.c, ':' | ';')) {
        Some((mark, _)) => Err(error(text, mark.bytes.start, "expected nothing after the list")),
        None => Ok(first.end..closer.bytes.start),
    }
}

/// Each mark, and the number of brackets that are open before it.
fn marks(text: &str, mut at: usize) -> impl Iterator<Item = (Mark, usize)> {
    let (mut indent, mut depth) = (Some(0), 0usize);
    core::iter::from_fn(move || {
        loop {
            let (start, (c, len)) = (at, first_character(&text[at..])?);
            let comment = comment_len(text, at);
            at += comment.unwrap_or(len);
            if c == '\n' {
                indent = Some(0);
            } else if comment.is_some() || is_blank(c) {
                indent = indent.map(|blanks| blanks + usize::from(c.is_whitespace()));
            } else {
                let before = depth;
                depth += usize::from(matches!(c, '(' | '{' | '['));
                depth = depth.saturating_sub(usize::from(matches!(c, ')' | '}' | ']')));
                return Some((Mark { bytes: start..at, c, indent: indent.take() }, before));
            }
        }
    })
}

/// The first character and its length, where LaTeX's `\,` is a space and `\left\{` a brace.
fn first_character(text: &str) -> Option<(char, usize)> {
    let first = text.chars().next()?;
    let Some(command) = text.strip_prefix('\\') else { return Some((first, first.len_utf8())) };
    let sized = command.strip_prefix("left").or(command.strip_prefix("right"));
    let rest = sized.map_or(command, |bracket| bracket.strip_prefix('\\').unwrap_or(bracket));
    Some(match rest.chars().next() {
        Some(',' | ';' | ':' | '!') if sized.is_none() => (' ', 2),
        Some(c @ ('(' | '{' | '[' | ')' | '}' | ']')) => (c, text.len() - rest.len() + 1),
        _ => (first, 1),
    })
}

/// The parts of a line between the commas that are in no bracket. It may end in one.
pub(super) fn split_at_commas(line: &str) -> Vec<&str> {
    let (mut parts, mut start) = (Vec::new(), 0);
    for (Mark { bytes, .. }, _) in
        marks(line, 0).filter(|(mark, depth)| mark.c == ',' && *depth == 0)
    {
        parts.push(&line[start..bytes.start]);
        start = bytes.end;
    }
    parts.extend(Some(&line[start..]).filter(|last| !last.is_empty()));
    parts
}

pub(super) fn position(text: &str, at: usize) -> Position {
    let before = &text[..at];
    let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
    Position { line: before.split('\n').count(), column }
}

fn error(text: &str, at: usize, problem: &str) -> Error {
    let Position { line, column } = position(text, at);
    Error::syntax(line, column, problem.into())
}

fn is_separator(c: char) -> bool {
    matches!(c, ',' | ';')
}
