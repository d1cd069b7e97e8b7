//! Cuts text into tokens, and folds the many spellings of each into one.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;

use dashu_int::UBig;

use super::characters::{
    BYTE_ORDER_MARK, comment_len, continues_name, is_blank, lowered, operator, starts_name,
};
use super::{INTEGER_TOO_LARGE, MAX_INTEGER_BITS};
use crate::{Error, Result};

/// Lists run from the top in some programs and from the bottom in others.
pub(super) const NO_LISTS: &str = "a list of coefficients is not read, so write the terms out";

/// LaTeX's commands that only give a space, or the size of a bracket.
const LATEX_BLANKS: [&str; 19] = [
    ",",
    ";",
    ":",
    "!",
    " ",
    "quad",
    "qquad",
    "displaystyle",
    "textstyle",
    "left",
    "right",
    "big",
    "bigl",
    "bigr",
    "Big",
    "Bigl",
    "Bigr",
    "biggl",
    "biggr",
];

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
    Equals,
    Comma,
    /// An opening bracket, with the character that closes it.
    Open(char),
    Close(char),
    /// LaTeX's `\frac`, which two [arguments](Lexer::latex_argument) follow.
    Fraction,
    End,
}

#[derive(Clone)]
pub(super) struct Lexer<'a> {
    text: &'a str,
    offset: usize,
    /// A known name is never taken for the digits of `0b1` or `0o7`.
    is_known: &'a dyn Fn(&str) -> bool,
    in_superscript: bool,
}

impl<'a> Lexer<'a> {
    /// Leaves out LaTeX's dollar signs, if they enclose all of the text.
    pub(super) fn new(text: &'a str, is_known: &'a dyn Fn(&str) -> bool) -> Self {
        let (mut start, mut end) = (0, text.len());
        let whole = text.trim_matches(is_blank);
        if whole.starts_with('$') && whole.ends_with('$') {
            start = text.len() - text.trim_start_matches(is_blank).trim_start_matches('$').len();
            end = start + whole.trim_matches('$').len();
        }
        Self { text: &text[..end], offset: start, is_known, in_superscript: false }
    }

    /// The byte after the last token.
    pub(super) fn offset(&self) -> usize {
        self.offset
    }

    /// The text after the last token.
    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.offset..]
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
            (_, '\\') => self.latex(start)?,
            (_, c) if starts_name(c) => Token::Name(self.name(start)?),
            (plain, c) => {
                self.offset += c.len_utf8();
                self.sign(plain.unwrap_or(c), start)?
            }
        };
        Ok((token, start))
    }

    /// The next token, where a digit or a letter is one by itself, as in `\frac12`.
    pub(super) fn latex_argument(&mut self) -> Result<(Token<'a>, usize)> {
        self.skip_blanks();
        let start = self.offset;
        let Some(c) = self.peek().filter(char::is_ascii_alphanumeric) else { return self.next() };
        self.offset += 1;
        let name = || Token::Name(self.text[start..self.offset].into());
        Ok((c.to_digit(10).map_or_else(name, |digit| Token::Number(digit.into(), 0)), start))
    }

    fn sign(&mut self, sign: char, start: usize) -> Result<Token<'a>> {
        Ok(match operator(sign).unwrap_or(sign) {
            '+' => Token::Plus,
            '-' => Token::Minus,
            '*' if sign == '*' && self.eat('*') => Token::Caret,
            '*' => Token::Times,
            '/' if self.eat('/') && self.starts_words() => {
                return Err(self.error(start, "`//` divides: a comment starts with `#`"));
            }
            '/' => Token::Slash,
            '^' => Token::Caret,
            '=' => {
                self.eat('=');
                Token::Equals
            }
            ',' => Token::Comma,
            '(' => Token::Open(')'),
            '{' => Token::Open('}'),
            '[' if self.is_sized_bracket(start) => Token::Open(']'),
            '[' => return Err(self.error(start, format!("unexpected '[': {NO_LISTS}"))),
            ')' | '}' | ']' => Token::Close(sign),
            ';' if self.only_blanks_left() => Token::End,
            '#' => {
                let problem = "this `#` may be Mathematica's variable or start a comment: name the \
                               variable, or start the comment with `# ` and end it without `&`";
                return Err(self.error(start, problem));
            }
            _ => return Err(self.error(start, format!("unexpected {sign:?}"))),
        })
    }

    /// Whether a blank and a letter follow, as at the start of a comment.
    fn starts_words(&self) -> bool {
        let words = self.rest().trim_start();
        words.len() < self.rest().len() && words.starts_with(char::is_alphabetic)
    }

    /// Whether the bracket at this byte follows a command such as `\left`.
    fn is_sized_bracket(&self, at: usize) -> bool {
        let before = self.text[..at].trim_end();
        let command = before.trim_end_matches(|c: char| c.is_ascii_alphabetic());
        command.ends_with('\\') && command.len() < before.len()
    }

    fn latex(&mut self, start: usize) -> Result<Token<'a>> {
        let command = self.latex_command();
        self.offset += command.len() + 1;
        Ok(match command {
            "cdot" | "times" | "ast" => Token::Times,
            "div" => Token::Slash,
            "frac" | "dfrac" | "tfrac" => Token::Fraction,
            "(" => Token::Open(')'),
            "{" => Token::Open('}'),
            "[" => Token::Open(']'),
            ")" => Token::Close(')'),
            "}" => Token::Close('}'),
            "]" => Token::Close(']'),
            _ => return Err(self.error(start, format!("LaTeX's `\\{command}` is not read"))),
        })
    }

    /// What follows the backslash that is next: letters, or else one character.
    fn latex_command(&self) -> &'a str {
        let rest = &self.rest()[1..];
        match rest.bytes().take_while(u8::is_ascii_alphabetic).count() {
            0 => &rest[..rest.chars().next().map_or(0, char::len_utf8)],
            letters => &rest[..letters],
        }
    }

    /// A name with its indices: `x[1]` as it is, and `x_{1}` as `x_1`.
    fn name(&mut self, start: usize) -> Result<Cow<'a, str>> {
        let mut name = self.take_while(continues_name);
        let is_glued = || self.text[..start].ends_with(|c| continues_name(c) || ")}]".contains(c));
        if name.starts_with('_') && (is_glued() || name.trim_matches('_').is_empty()) {
            return Err(
                self.error(start, "expected a subscript right after its name, as in `x_1^2`")
            );
        }
        if name.ends_with('_') && self.peek() == Some('{') {
            let indices = self.indices('}', |c| continues_name(c) || c == ',');
            let refuse = || self.error(self.offset, "expected letters or digits as a subscript");
            return Ok(format!("{name}{}", indices.ok_or_else(refuse)?.replace(',', "_")).into());
        }
        while self.peek() == Some('[') {
            let indices = self.indices(']', |c| c.is_ascii_digit() || c == ',');
            let refuse = || self.error(self.offset, "expected an index of digits, as in `x[1]`");
            *name.to_mut() += &format!("[{}]", indices.ok_or_else(refuse)?);
        }
        Ok(name)
    }

    /// Takes the bracket that is next, if only these characters fill it, and gives them.
    fn indices(&mut self, closer: char, is_allowed: fn(char) -> bool) -> Option<String> {
        let inside = &self.rest()[1..];
        let (inside, after) = inside.split_at(inside.find(|c| !is_allowed(c) && c != ' ')?);
        let is_word = |index: &str| index.split_whitespace().count() == 1;
        (after.starts_with(closer) && inside.split(',').all(is_word)).then(|| {
            self.offset += inside.len() + 2;
            inside.replace(' ', "")
        })
    }

    fn number(&mut self, start: usize) -> Result<Token<'a>> {
        if self.eat('0')
            && let Some(radix) = self.radix()
        {
            let digits = self.digits(radix)?;
            if !digits.is_empty() {
                return Ok(Token::Number(integer(&digits, radix)?, 0));
            }
        }
        self.offset = start;
        let mut digits = self.digits(10)?;
        let whole = digits.len();
        if self.eat('.') {
            digits += self.digits(10)?;
        }
        if digits.is_empty() {
            return Err(self.error(start, "unexpected '.'"));
        }
        Ok(Token::Number(integer(&digits, 10)?, digits.len() - whole))
    }

    /// Takes the letter of `0x`, `0o` or `0b`.
    fn radix(&mut self) -> Option<u32> {
        let radix = match self.peek()? {
            'x' | 'X' => 16,
            'o' | 'O' => 8,
            'b' | 'B' => 2,
            _ => return None,
        };
        if radix != 16 && (self.is_known)(&self.clone().take_while(continues_name)) {
            return None;
        }
        self.offset += 1;
        if self.rest().strip_prefix('_').is_some_and(|r| r.starts_with(|c: char| c.is_digit(radix)))
        {
            self.offset += 1;
        }
        Some(radix)
    }

    /// Digits, which separators or a continued line may part. The scan of a run that is too long
    /// ends soon after the limit.
    fn digits(&mut self, radix: u32) -> Result<Cow<'a, str>> {
        let is_digit = |c: char| c.is_digit(radix);
        let mut digits = Cow::Borrowed("");
        self.peek();
        loop {
            let ahead = self.rest().bytes().take(MAX_INTEGER_BITS + 1);
            let run = ahead.take_while(|&byte| is_digit(byte.into())).count();
            check_len(digits.len() + run, radix)?;
            digits += &self.rest()[..run];
            self.offset += run;

            let (end, next) = (self.offset, self.peek());
            let rest = match next {
                Some('_' | '\'') => &self.rest()[1..],
                _ if self.offset > end => self.rest().trim_start_matches([' ', '\t']),
                _ => "",
            };
            if digits.is_empty() || !rest.starts_with(is_digit) {
                return Ok(digits);
            }
            self.offset = self.text.len() - rest.len();
        }
    }

    /// The next character. A backslash at the end of a line joins it to the next, even in a number.
    fn peek(&mut self) -> Option<char> {
        match self.text.as_bytes().get(self.offset) {
            Some(&byte) if byte.is_ascii() && byte != b'\\' => return Some(byte.into()),
            _ => {}
        }
        while let Some(rest) = self.rest().strip_prefix('\\') {
            let rest = rest.trim_start_matches([' ', '\t']);
            let next_line = rest.strip_prefix("\r\n").or_else(|| rest.strip_prefix(['\n', '\r']));
            let Some(next_line) = next_line.or(rest.is_empty().then_some(rest)) else { break };
            self.offset = self.text.len() - next_line.len();
        }
        self.rest().chars().next()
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
            let rest = self.rest();
            let piece = &rest[..rest.find(|c| !keep(c)).unwrap_or(rest.len())];
            self.offset += piece.len();
            taken += piece;
        }
        taken
    }

    fn skip_blanks(&mut self) {
        while let Some(c) = self.peek() {
            let blank = match c {
                '#' => comment_len(self.text, self.offset),
                '\\' => {
                    LATEX_BLANKS.iter().find(|&&b| b == self.latex_command()).map(|b| b.len() + 1)
                }
                _ => is_blank(c).then(|| c.len_utf8()),
            };
            let Some(len) = blank else { break };
            self.offset += len;
        }
    }

    fn only_blanks_left(&mut self) -> bool {
        self.skip_blanks();
        self.peek().is_none()
    }

    fn error(&self, at: usize, problem: impl Into<String>) -> Error {
        syntax_error(self.text, at, problem.into())
    }
}

fn check_len(digits: usize, radix: u32) -> Result<()> {
    let bits_per_digit =
        if radix == 10 { core::f64::consts::LOG2_10 } else { radix.ilog2().into() };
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
