//! Finds where each polynomial of a list starts and ends. The text's lines end in `\n`.

use alloc::vec::Vec;
use core::ops::Range;

use frobenius_traits::{Error, Position, Result};

/// What stands between two characters of the text.
#[derive(Clone, Copy, PartialEq)]
enum Break {
    None,
    /// A new line, which starts with this many blanks.
    Line(usize),
}

/// The polynomials in `text[start..]`. With `needs_commas`, a sign never starts one after a line.
pub(super) fn split(text: &str, start: usize, needs_commas: bool) -> Result<Vec<Range<usize>>> {
    let error = |at: usize, problem: &str| {
        let Position { line, column } = position(text, at);
        Err(Error::syntax(line, column, problem.into()))
    };
    let marks = || marks(text, start);
    let has_commas = marks().any(|(_, c, _)| is_separator(c));
    let ends_lines_in_commas = needs_commas
        || marks().zip(marks().skip(1)).any(|(a, b)| is_separator(a.1) && b.2 != Break::None);

    let mut found = Vec::new();
    let (mut current, mut last): (Option<Range<usize>>, char) = (None, ' ');
    let (mut depth, mut indent, mut list) = (0usize, 0, List::Ahead);
    for (at, c, gap) in marks() {
        if let Break::Line(blanks) = gap {
            let is_complete = depth == 0 && current.is_some() && !is_operator(last) && last != '\\';
            let is_continued = is_operator(c) && (!is_sign(c) || ends_lines_in_commas);
            if is_complete && !is_continued && !is_separator(c) {
                if is_sign(c) && (has_commas || blanks > indent) {
                    return error(at, AMBIGUOUS);
                }
                found.extend(current.take());
            }
            if current.is_none() {
                indent = blanks;
            }
        }
        match (c, list) {
            (':' | ';', List::Closed) => {}
            (_, List::Closed) => return error(at, "expected nothing after the list"),
            ('[', List::Ahead) => list = List::Open(at),
            (']', List::Open(_)) => list = List::Closed,
            _ if is_separator(c) && depth == 0 => match current.take() {
                Some(range) => found.push(range),
                None => return error(at, "expected a polynomial"),
            },
            _ => {
                depth = (depth + usize::from(matches!(c, '(' | '{')))
                    .saturating_sub(usize::from(matches!(c, ')' | '}')));
                current.get_or_insert(at..at).end = at + c.len_utf8();
            }
        }
        if list == List::Ahead {
            list = List::Bare;
        }
        last = c;
    }
    if let List::Open(at) = list {
        return error(at, "unmatched '['");
    }
    found.extend(current);
    Ok(found)
}

const AMBIGUOUS: &str = "expected the line before this sign to end in `,` if a new polynomial \
                         starts here, or in `\\` if it goes on";

/// How far reading has come in a list that may be in square brackets.
#[derive(Clone, Copy, PartialEq)]
enum List {
    Ahead,
    Bare,
    Open(usize),
    Closed,
}

/// Each character that is no blank and in no comment, with its byte and what comes before it.
fn marks(text: &str, start: usize) -> impl Iterator<Item = (usize, char, Break)> {
    let (mut gap, mut in_comment) = (Break::Line(0), false);
    text[start..].char_indices().filter_map(move |(at, c)| {
        in_comment = c != '\n' && (in_comment || c == '#');
        match gap {
            _ if c == '\n' => gap = Break::Line(0),
            _ if !in_comment && !is_blank(c) => {
                return Some((start + at, c, core::mem::replace(&mut gap, Break::None)));
            }
            Break::Line(blanks) if c.is_whitespace() => gap = Break::Line(blanks + 1),
            _ => {}
        }
        None
    })
}

pub(super) fn trimmed(text: &str) -> &str {
    text.trim_matches(is_blank)
}

pub(super) fn position(text: &str, at: usize) -> Position {
    let before = &text[..at];
    let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
    Position { line: before.split('\n').count(), column }
}

/// Spaces, and the invisible characters that come along with pasted text.
fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2062}')
}

fn is_separator(c: char) -> bool {
    matches!(c, ',' | ';')
}

fn is_sign(c: char) -> bool {
    matches!(c, '+' | '＋' | '-' | '−' | '‐'..='―' | '﹣' | '－')
}

fn is_operator(c: char) -> bool {
    is_sign(c) || matches!(c, '*' | '·' | '×' | '⋅' | '∙' | '∗' | '/' | '÷' | '∕' | '⁄' | '^')
}
