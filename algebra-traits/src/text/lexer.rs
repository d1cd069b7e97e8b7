//! Cuts text into tokens, and folds the many spellings of each into one.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;

use dashu_int::UBig;

use super::{INTEGER_TOO_LARGE, MAX_INTEGER_BITS};
use crate::{Error, Result};

const BYTE_ORDER_MARK: char = '\u{feff}';

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token<'a> {
    /// The digits of a number, and how many of them follow a decimal point.
    Number(UBig, usize),
    Name(Cow<'a, str>),
    Plus,
    Minus,
    Times,
    Slash,
    Caret,
    /// An opening bracket, with the character that closes it.
    Open(char),
    Close(char),
    End,
}

pub(super) struct Lexer<'a> {
    text: &'a str,
    offset: usize,
    in_superscript: bool,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, offset: 0, in_superscript: false }
    }

    /// The next token, and the byte at which it starts.
    pub(super) fn next(&mut self) -> Result<(Token<'a>, usize)> {
        // A run of superscripts reads as a caret, and then as the plain characters.
        self.in_superscript = self.in_superscript && self.peek().and_then(lowered).is_some();
        self.skip_blanks();
        let start = self.offset;
        let Some(first) = self.peek() else { return Ok((Token::End, start)) };
        let token = match (lowered(first), first) {
            (Some(_), _) if !self.in_superscript => {
                self.in_superscript = true;
                Token::Caret
            }
            (Some('0'..='9'), _) => {
                let raised = self.take_while(|c| matches!(lowered(c), Some('0'..='9')));
                let digits = String::from_iter(raised.chars().filter_map(lowered));
                Token::Number(integer(&digits, 10)?, 0)
            }
            (_, '0'..='9' | '.') => self.number(start)?,
            (_, c) if starts_name(c) => Token::Name(self.take_while(continues_name)),
            (plain, c) => {
                self.offset += c.len_utf8();
                self.sign(plain.unwrap_or(c), start)?
            }
        };
        Ok((token, start))
    }

    fn sign(&mut self, sign: char, start: usize) -> Result<Token<'a>> {
        Ok(match sign {
            '+' | '＋' => Token::Plus,
            '-' | '−' | '‐'..='―' | '﹣' | '－' => Token::Minus,
            '*' if self.eat('*') => Token::Caret,
            '*' | '·' | '×' | '⋅' | '∙' | '∗' => Token::Times,
            '/' | '÷' | '∕' | '⁄' => Token::Slash,
            '^' => Token::Caret,
            '(' => Token::Open(')'),
            '{' => Token::Open('}'),
            ')' | '}' => Token::Close(sign),
            ';' if self.only_blanks_left() => Token::End,
            _ => return Err(syntax_error(self.text, start, format!("unexpected {sign:?}"))),
        })
    }

    fn number(&mut self, start: usize) -> Result<Token<'a>> {
        if self.eat('0') && (self.eat('x') || self.eat('X')) {
            let digits = self.digits(16)?;
            if !digits.is_empty() {
                return Ok(Token::Number(integer(&digits, 16)?, 0));
            }
        }
        self.offset = start;
        let mut digits = self.digits(10)?;
        let whole = digits.len();
        if self.eat('.') {
            digits += self.digits(10)?;
        }
        if digits.is_empty() {
            return Err(syntax_error(self.text, start, "unexpected '.'".into()));
        }
        // Read as a product with a variable e, a pasted `1.5e-3` would give a wrong value.
        let exponent =
            self.text[self.offset..].strip_prefix(['e', 'E']).filter(|_| digits.len() > whole);
        if exponent.is_some_and(|rest| {
            rest.trim_start_matches(['+', '-']).starts_with(|c: char| c.is_ascii_digit())
        }) {
            return Err(syntax_error(
                self.text,
                self.offset,
                "expected `*10^n`, not `e` notation".into(),
            ));
        }
        Ok(Token::Number(integer(&digits, 10)?, digits.len() - whole))
    }

    /// A run of digits. The scan of one that is too long on a single line ends soon after the limit.
    fn digits(&mut self, radix: u32) -> Result<Cow<'a, str>> {
        let ahead = self.text[self.offset..].bytes().take(MAX_INTEGER_BITS / 3);
        check_len(ahead.take_while(|&byte| char::from(byte).is_digit(radix)).count(), radix)?;
        Ok(self.take_while(|c| c.is_digit(radix)))
    }

    /// The next character. A backslash at the end of a line joins it to the next, even in a number.
    fn peek(&mut self) -> Option<char> {
        match self.text.as_bytes().get(self.offset) {
            Some(&byte) if byte.is_ascii() && byte != b'\\' => return Some(byte.into()),
            _ => {}
        }
        while let Some(rest) = self.text[self.offset..].strip_prefix('\\') {
            let rest = rest.trim_start_matches([' ', '\t']);
            let next_line = rest.strip_prefix("\r\n").or_else(|| rest.strip_prefix(['\n', '\r']));
            let Some(next_line) = next_line.or(rest.is_empty().then_some(rest)) else { break };
            self.offset = self.text.len() - next_line.len();
        }
        self.text[self.offset..].chars().next()
    }

    fn eat(&mut self, wanted: char) -> bool {
        let found = self.peek() == Some(wanted);
        self.offset += usize::from(found) * wanted.len_utf8();
        found
    }

    /// A run of characters, which is copied only if it continues on another line.
    fn take_while(&mut self, keep: impl Fn(char) -> bool) -> Cow<'a, str> {
        let mut taken = Cow::Borrowed("");
        while self.peek().is_some_and(&keep) {
            let rest = &self.text[self.offset..];
            let piece = &rest[..rest.find(|c| !keep(c)).unwrap_or(rest.len())];
            self.offset += piece.len();
            taken += piece;
        }
        taken
    }

    fn skip_blanks(&mut self) {
        while let Some(c) = self.peek() {
            if c == '#' {
                let rest = &self.text[self.offset..];
                self.offset += rest.find(['\n', '\r']).unwrap_or(rest.len());
            } else if c.is_whitespace() || is_invisible(c) {
                self.offset += c.len_utf8();
            } else {
                break;
            }
        }
    }

    fn only_blanks_left(&mut self) -> bool {
        self.skip_blanks();
        self.peek().is_none()
    }
}

pub(super) fn starts_name(c: char) -> bool {
    c.is_alphabetic()
}

pub(super) fn continues_name(c: char) -> bool {
    c.is_alphabetic() || matches!(c, '0'..='9' | '_' | '₀'..='₉')
}

/// Zero-width spaces, joiners and direction marks, which come along with pasted text.
fn is_invisible(c: char) -> bool {
    matches!(c, BYTE_ORDER_MARK | '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2062}')
}

/// The plain form of a superscript.
fn lowered(c: char) -> Option<char> {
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

fn check_len(digits: usize, radix: u32) -> Result<()> {
    let bits_per_digit = if radix == 16 { 4.0 } else { core::f64::consts::LOG2_10 };
    if digits as f64 * bits_per_digit > MAX_INTEGER_BITS as f64 {
        return Err(INTEGER_TOO_LARGE);
    }
    Ok(())
}

fn integer(digits: &str, radix: u32) -> Result<UBig> {
    check_len(digits.len(), radix)?;
    Ok(UBig::from_str_radix(digits, radix).expect("the lexer took digits of this radix"))
}

/// A syntax error at a byte of `text`.
pub(super) fn syntax_error(text: &str, offset: usize, problem: String) -> Error {
    let before = text[..offset].trim_start_matches(BYTE_ORDER_MARK);
    let line = before.split('\n').count();
    let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
    Error::syntax(line, column, problem)
}
