//! Turns tokens into steps for a stack machine, by operator precedence.
//!
//! Nesting is kept on the heap, here and in the evaluator, so no text can overflow the call stack.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use dashu_int::UBig;
use dashu_int::ops::{BitTest, Gcd};

use super::ambiguity::{self, Standing};
use super::lexer::{Lexer, NO_LISTS, Token, syntax_error};
use super::program::{Program, Step};
use super::{MAX_NESTING, Syntax};
use crate::{Error, Result};

/// A longer unknown name is not tried as a product of known ones.
const MAX_RUN_OF_NAMES: usize = 64;

/// Which names a text may have.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Names {
    Known,
    /// Only the names are wanted, so no step is kept and memory does not grow with the terms.
    Any,
}

/// An operator that waits for its right operand.
#[derive(Clone, Copy)]
enum Pending {
    /// With the character that closes it.
    Bracket(char, Role),
    Equals,
    Sum(usize),
    Subtract,
    Multiply,
    Divide,
    Negate,
    Power,
}

/// What a bracket holds.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Group,
    Numerator,
    Denominator,
    /// The c of `Mod(c, m)`.
    Residue,
    /// Its m, if that is an integer.
    Characteristic,
    /// Any other m, which starts at this byte.
    Modulus(usize),
}

impl Pending {
    fn precedence(self) -> u8 {
        match self {
            Self::Bracket(..) => 0,
            Self::Equals => 1,
            Self::Sum(_) => 2,
            Self::Subtract => 3,
            Self::Multiply | Self::Divide => 4,
            Self::Negate => 5,
            Self::Power => 6,
        }
    }
}

struct Parser<'a> {
    text: &'a str,
    lexer: Lexer<'a>,
    syntax: &'a Syntax,
    is_known: &'a dyn Fn(&str) -> bool,
    names: Names,
    program: Program,
    /// Each name's index and standing.
    seen: BTreeMap<String, (usize, Standing)>,
    pending: Vec<Pending>,
    open_brackets: usize,
    open_integers: usize,
}

pub(super) fn parse(
    text: &str,
    syntax: &Syntax,
    is_known: &dyn Fn(&str) -> bool,
    names: Names,
) -> Result<Program> {
    let mut parser = Parser {
        text,
        lexer: Lexer::new(text, is_known),
        syntax,
        is_known,
        names,
        program: Program { steps: Vec::new(), names: Vec::new() },
        seen: BTreeMap::new(),
        pending: Vec::new(),
        open_brackets: 0,
        open_integers: 0,
    };
    let (mut after_operand, mut after_number) = (false, false);
    loop {
        if names == Names::Any {
            parser.program.steps.clear();
        }
        let (token, at) = parser.lexer.next()?;
        let follows_number =
            core::mem::replace(&mut after_number, matches!(token, Token::Number(..)));
        after_operand = match token {
            Token::End if after_operand => return parser.finish(at),
            Token::Number(..) | Token::Name(_) | Token::Open(_) | Token::Fraction
                if after_operand =>
            {
                parser.implicit_product(&token, at, follows_number)?;
                parser.operand(token, at)?
            }
            _ if after_operand => parser.operator(token, at)?,
            _ => parser.operand(token, at)?,
        };
    }
}

impl Parser<'_> {
    /// Takes a token where an operand must start, and tells whether that completes one.
    fn operand(&mut self, token: Token, at: usize) -> Result<bool> {
        let (before, after) = (&self.text[..at], self.lexer.rest());
        match token {
            Token::Number(digits, places) => {
                let written = &self.text[at..self.lexer.offset()];
                let doubt =
                    ambiguity::of_number(before, written, after, &|name| self.standing(name));
                if let Some((at, cause)) = doubt {
                    return Err(self.error(at, cause));
                }
                self.number(digits, places, at)?;
            }
            Token::Name(name) => {
                let standing = self.standing(&name);
                if name == "Mod" && standing == Standing::Free && self.is_next(&Token::Open(')')) {
                    self.lexer.next()?;
                    return self.open(')', Role::Residue);
                }
                if let Some(cause) = ambiguity::of_name(before, &name, after, standing) {
                    return Err(self.error(at, cause));
                }
                self.name(&name, at)?;
            }
            Token::Plus => return Ok(false),
            Token::Minus => {
                self.pending.push(Pending::Negate);
                return Ok(false);
            }
            Token::Open(closer) => return self.open(closer, Role::Group),
            Token::Fraction => return self.fraction_part(Role::Numerator),
            _ => return Err(self.error(at, "expected a number, a name or '('")),
        }
        Ok(true)
    }

    /// Takes a token that follows an operand, and tells whether it ends a larger one.
    fn operator(&mut self, token: Token, at: usize) -> Result<bool> {
        match token {
            Token::Plus | Token::Minus => {
                self.emit_down_to(Pending::Subtract);
                match self.pending.last_mut() {
                    Some(Pending::Sum(terms)) => *terms += 1,
                    _ => self.pending.push(Pending::Sum(2)),
                }
                if token == Token::Minus {
                    self.pending.push(Pending::Subtract);
                }
            }
            Token::Times => self.product(Pending::Multiply),
            Token::Slash => self.product(Pending::Divide),
            Token::Caret => {
                self.open_integer(at);
                self.pending.push(Pending::Power);
            }
            Token::Equals => {
                self.emit_down_to(Pending::Sum(0));
                if !self.syntax.has_equations {
                    return Err(self.error(at, "unexpected '=': an equation has no value"));
                } else if !self.pending.is_empty() {
                    return Err(self.error(at, "expected one '=', outside all brackets"));
                }
                self.pending.push(Pending::Equals);
            }
            Token::Comma => self.modulus(at)?,
            Token::Close(bracket) => {
                self.emit_down_to(Pending::Equals);
                return match self.pending.last() {
                    Some(&Pending::Bracket(closer, role)) if closer == bracket => {
                        self.close(role, at)
                    }
                    _ => Err(self.error(at, format!("unmatched {bracket:?}"))),
                };
            }
            _ => return Err(self.error(at, "expected an operator")),
        }
        Ok(false)
    }

    /// Takes the product that `token` starts, unless it has a second reading.
    fn implicit_product(&mut self, token: &Token, at: usize, follows_number: bool) -> Result<()> {
        let (before, after) = self.text.split_at(at);
        if ambiguity::is_spaced_hexadecimal(before, after, &|name| self.standing(name)) {
            return Err(self.error(at, "expected hexadecimal with `0x` and without spaces"));
        } else if follows_number && matches!(token, Token::Number(..)) {
            return Err(
                self.error(at, format!("expected an operator between two numbers: {NO_LISTS}"))
            );
        } else if follows_number
            && self.open_integers == 0
            && *token == Token::Fraction
            && ambiguity::is_fraction_of_digits(self.lexer.rest())
        {
            return Err(self.error(at, "this may be a mixed number: write `+` or `\\cdot` here"));
        }
        self.product(Pending::Multiply);
        Ok(())
    }

    fn finish(mut self, at: usize) -> Result<Program> {
        self.emit_down_to(Pending::Equals);
        match self.pending.last() {
            Some(Pending::Bracket(closer, _)) => {
                Err(self.error(at, format!("expected {closer:?}")))
            }
            _ => Ok(self.program),
        }
    }

    fn open(&mut self, closer: char, role: Role) -> Result<bool> {
        self.open_brackets += 1;
        if self.open_brackets > MAX_NESTING {
            return Err(Error::limit_exceeded("the nesting", MAX_NESTING as u64));
        }
        self.pending.push(Pending::Bracket(closer, role));
        Ok(false)
    }

    /// Ends the bracket on top, and tells whether that completes an operand.
    fn close(&mut self, role: Role, at: usize) -> Result<bool> {
        self.pending.pop();
        self.open_brackets -= 1;
        self.program.steps.push(match role {
            Role::Group => return Ok(true),
            Role::Numerator => return self.fraction_part(Role::Denominator),
            Role::Denominator => Step::Divide,
            Role::Residue => return Err(self.error(at, "expected ',' and a modulus")),
            Role::Characteristic => Step::Characteristic,
            Role::Modulus(start) => Step::Vanishing(start),
        });
        self.open_integers -= usize::from(role == Role::Characteristic);
        Ok(true)
    }

    /// Starts an argument of `\frac`. One without braces is a single character, and ends at once.
    fn fraction_part(&mut self, role: Role) -> Result<bool> {
        let (token, at) = self.lexer.latex_argument()?;
        self.open('}', role)?;
        match token {
            Token::Open('}') => return Ok(false),
            Token::Number(digit, places) => self.number(digit, places, at)?,
            Token::Name(name) => self.name(&name, at)?,
            _ => return Err(self.error(at, "expected '{', for an argument of `\\frac`")),
        }
        self.emit_down_to(Pending::Equals);
        self.close(role, at)
    }

    /// Takes the comma of `Mod(c, m)`, which is the only one in an expression.
    fn modulus(&mut self, at: usize) -> Result<()> {
        self.emit_down_to(Pending::Sum(0));
        if self.open_integers > 0
            || !matches!(self.pending.pop(), Some(Pending::Bracket(_, Role::Residue)))
        {
            let problem = format!("unexpected ',': a decimal point is '.', and {NO_LISTS}");
            return Err(self.error(at, problem));
        }
        let (mut ahead, mut depth) = (self.lexer.clone(), 0usize);
        let role = loop {
            match ahead.next()?.0 {
                Token::Name(_) => break Role::Modulus(at),
                Token::Open(_) => depth += 1,
                Token::Close(_) if depth > 0 => depth -= 1,
                Token::Close(_) | Token::End => {
                    self.open_integer(at);
                    break Role::Characteristic;
                }
                _ => {}
            }
        };
        self.pending.push(Pending::Bracket(')', role));
        Ok(())
    }

    fn open_integer(&mut self, at: usize) {
        self.open_integers += 1;
        self.program.steps.push(Step::Integer(at));
    }

    fn product(&mut self, operator: Pending) {
        self.emit_down_to(operator);
        self.pending.push(operator);
    }

    /// Emits the waiting operators that bind at least as tightly as `weakest`.
    fn emit_down_to(&mut self, weakest: Pending) {
        while let Some(top) = self.pending.pop_if(|top| top.precedence() >= weakest.precedence()) {
            let step = match top {
                Pending::Equals => {
                    self.program.steps.push(Step::Negate);
                    Step::Sum(2)
                }
                Pending::Sum(terms) => Step::Sum(terms),
                Pending::Subtract | Pending::Negate => Step::Negate,
                Pending::Multiply => Step::Multiply,
                Pending::Divide => Step::Divide,
                Pending::Power => self.close_power(),
                Pending::Bracket(..) => unreachable!("a bracket binds less than any operator"),
            };
            self.program.steps.push(step);
        }
    }

    /// The step that ends a power. A name to a short literal power takes the place of its parts.
    fn close_power(&mut self) -> Step {
        self.open_integers -= 1;
        let steps = &mut self.program.steps;
        if let [.., Step::Name { index, exponent: 1 }, Step::Integer(_), Step::Number(ref n)] =
            steps[..]
            && let Ok(exponent) = u32::try_from(n)
        {
            steps.truncate(steps.len() - 3);
            return Step::Name { index, exponent };
        }
        Step::Power
    }

    /// A decimal fraction goes in lowest terms, so that `0.5` has a value modulo 5.
    fn number(&mut self, digits: UBig, places: usize, at: usize) -> Result<()> {
        if places > 0 {
            let scale = UBig::from(10u8).pow(places);
            let common = (&digits).gcd(&scale);
            self.number(digits / &common, 0, at)?;
            self.number(scale / &common, 0, at)?;
            self.program.steps.push(Step::Divide);
        } else if self.syntax.bits.is_empty() || self.open_integers > 0 || digits.bit_len() < 2 {
            self.program.steps.push(Step::Number(digits));
        } else {
            self.bit_pattern(&digits, at)?;
        }
        Ok(())
    }

    /// Takes an integer as the sum of the monomials that its bits stand for.
    fn bit_pattern(&mut self, n: &UBig, at: usize) -> Result<()> {
        let names = &self.syntax.bits;
        let width = names.iter().fold(1, |width: usize, (_, powers)| width.saturating_mul(*powers));
        if n.bit_len() > width {
            return Err(self.error(at, format!("expected an integer of at most {width} bits")));
        }
        let mut terms = 0;
        for mut place in (0..n.bit_len()).filter(|&i| n.bit(i)) {
            self.program.steps.push(Step::Number(UBig::ONE));
            for (name, powers) in names {
                let index = self.index_of(name).ok_or_else(|| self.unknown(name, at))?;
                let power = Step::Name { index, exponent: (place % powers) as u32 };
                self.program.steps.extend([power, Step::Multiply]);
                place /= powers;
            }
            terms += 1;
        }
        self.program.steps.push(Step::Sum(terms));
        Ok(())
    }

    /// Takes a name, or a run of known names as their product.
    fn name(&mut self, name: &str, at: usize) -> Result<()> {
        if let Some(index) = self.index_of(name) {
            if self.open_integers > 0 {
                return Err(self.error(at, "expected an integer exponent, found a name"));
            }
            self.program.steps.push(Step::Name { index, exponent: 1 });
            return Ok(());
        }
        let run = self.split_into_known(name).ok_or_else(|| self.unknown(name, at))?;
        for (i, name) in run.into_iter().enumerate() {
            if i > 0 {
                self.product(Pending::Multiply);
            }
            self.name(name, at)?;
        }
        Ok(())
    }

    fn standing(&self, name: &str) -> Standing {
        match self.seen.get(name) {
            Some(&(_, standing)) => standing,
            None if !(self.is_known)(name) => Standing::Free,
            None if self.syntax.declares_names => Standing::Declared,
            None => Standing::Known,
        }
    }

    /// The index of a name that the text may have, which it gets at its first use.
    fn index_of(&mut self, name: &str) -> Option<usize> {
        if let Some(&(index, _)) = self.seen.get(name) {
            return Some(index);
        }
        let (index, standing) = (self.program.names.len(), self.standing(name));
        (standing > Standing::Free || self.names == Names::Any).then(|| {
            self.seen.insert(name.into(), (index, standing));
            self.program.names.push(name.into());
            index
        })
    }

    /// Cuts `run` into known names, each as long as the rest allows.
    fn split_into_known<'n>(&self, run: &'n str) -> Option<Vec<&'n str>> {
        if run.len() > MAX_RUN_OF_NAMES {
            return None;
        }
        // For each byte from which the rest can be cut, where its first name ends.
        let mut ends: BTreeMap<usize, usize> = BTreeMap::from([(run.len(), run.len())]);
        for (start, _) in run.char_indices().rev() {
            if let Some(&end) = ends.keys().rev().find(|&&end| (self.is_known)(&run[start..end])) {
                ends.insert(start, end);
            }
        }
        let (mut names, mut start) = (Vec::new(), 0);
        while start < run.len() {
            let end = *ends.get(&start)?;
            names.push(&run[start..end]);
            start = end;
        }
        Some(names)
    }

    fn is_next(&self, token: &Token) -> bool {
        self.lexer.clone().next().is_ok_and(|(next, _)| next == *token)
    }

    fn unknown(&self, name: &str, at: usize) -> Error {
        let is_like_digits = name.len() > 2 || name.starts_with(char::is_uppercase);
        let is_hexadecimal = is_like_digits && ambiguity::is_hexadecimal(name);
        let hint = if is_hexadecimal { ": hexadecimal starts with `0x`" } else { "" };
        self.error(at, format!("unknown name `{name}`{hint}"))
    }

    fn error(&self, at: usize, problem: impl Into<String>) -> Error {
        syntax_error(self.text, at, problem.into())
    }
}
