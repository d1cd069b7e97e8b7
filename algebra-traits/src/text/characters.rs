//! The many spellings of blanks, signs and comments. Whatever cuts or reads text asks here.

pub(super) const BYTE_ORDER_MARK: char = '\u{feff}';

/// A space, or a zero-width space, joiner or direction mark, which come along with pasted text.
#[inline]
pub fn is_blank(c: char) -> bool {
    c.is_whitespace()
        || matches!(c, BYTE_ORDER_MARK | '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2062}')
}

/// The ASCII form of an operator.
#[inline]
pub fn operator(c: char) -> Option<char> {
    match c {
        '+' | '＋' => Some('+'),
        '-' | '−' | '‐'..='―' | '﹣' | '－' => Some('-'),
        '*' | '·' | '×' | '⋅' | '∙' | '∗' => Some('*'),
        '/' | '÷' | '∕' | '⁄' => Some('/'),
        '^' | '=' => Some(c),
        _ => None,
    }
}

/// The length of the comment that starts at the byte `at`, without the end of its line.
///
/// Mathematica writes a variable as `#` or `#1`, in a function that ends in `&`. So neither
/// `#1` inside a line nor what ends in `&` is a comment.
#[inline]
pub fn comment_len(text: &str, at: usize) -> Option<usize> {
    let rest = text[at..].strip_prefix('#')?;
    let comment = &rest[..rest.find(is_line_end).unwrap_or(rest.len())];
    let before = text[..at].trim_end_matches(|c| is_blank(c) && !is_line_end(c));
    let is_inside_line = !before.is_empty() && !before.ends_with(is_line_end);
    let is_slot = is_inside_line && comment.starts_with(|c: char| c.is_ascii_digit())
        || comment.trim_end_matches(|c| is_blank(c) || matches!(c, ',' | ';')).ends_with('&');
    (!is_slot).then_some(comment.len() + 1)
}

fn is_line_end(c: char) -> bool {
    matches!(c, '\n' | '\r')
}

pub(super) fn starts_name(c: char) -> bool {
    c.is_alphabetic() || c == '_'
}

pub(super) fn continues_name(c: char) -> bool {
    c.is_alphabetic() || matches!(c, '0'..='9' | '_' | '₀'..='₉')
}

/// The plain form of a superscript.
pub(super) fn lowered(c: char) -> Option<char> {
    match c {
        '¹' => Some('1'),
        '²' => Some('2'),
        '³' => Some('3'),
        '⁰' | '⁴'..='⁹' => char::from_digit(c as u32 - '⁰' as u32, 10),
        '⁺' => Some('+'),
        '⁻' => Some('-'),
        _ => None,
    }
}
