//! Turns tokens into steps for a stack machine, by operator precedence.
//!
//! Nesting is kept on the heap, here and in the evaluator, so no text can overflow the call stack.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use dashu_int::UBig;
use dashu_int::ops::Gcd;

use super::MAX_NESTING;
use super::lexer::{Lexer, Token, syntax_error};
use crate::{Error, Result};

/// A longer unknown name is not tried as a product of known ones.
const MAX_RUN_OF_NAMES: usize = 64;

/// One step of an expression in postfix order.
pub(super) enum Step {
    Number(UBig),
    /// The name with this index in [`Program::names`], to a power. Most of a long polynomial is
    /// such powers, so each is one step and not four.
    Name {
        index: usize,
        exponent: u32,
    },
    Negate,
    /// Adds this many values.
    Sum(usize),
    Multiply,
    Divide,
    /// The steps from here to the matching [`Step::Power`] work on integers. It holds the byte at
    /// which the exponent starts.
    Exponent(usize),
    Power,
}

/// The top of the stack that steps run on.
pub(super) fn pop<T>(stack: &mut Vec<T>) -> T {
    stack.pop().expect("the parser balanced the steps")
}

pub(super) struct Program {
    pub(super) steps: Vec<Step>,
    pub(super) names: Vec<String>,
}

/// An operator that waits for its right operand.
#[derive(Clone, Copy)]
enum Pending {
    Bracket(char),
    Sum(usize),
    Subtract,
    Multiply,
    Divide,
    Negate,
    Power,
}

impl Pending {
    fn precedence(self) -> u8 {
        match self {
            Self::Bracket(_) => 0,
            Self::Sum(_) => 1,
            Self::Subtract => 2,
            Self::Multiply | Self::Divide => 3,
            Self::Negate => 4,
            Self::Power => 5,
        }
    }
}

struct Parser<'a> {
    text: &'a str,
    is_known: &'a dyn Fn(&str) -> bool,
    program: Program,
    name_indices: BTreeMap<String, usize>,
    pending: Vec<Pending>,
    open_brackets: usize,
    open_exponents: usize,
}

pub(super) fn parse(text: &str, is_known: &dyn Fn(&str) -> bool) -> Result<Program> {
    run(text, is_known, true)
}

/// The names of a text, in memory that does not grow with its terms.
pub(super) fn names(text: &str) -> Result<Vec<String>> {
    Ok(run(text, &|_| true, false)?.names)
}

fn run(text: &str, is_known: &dyn Fn(&str) -> bool, keeps_steps: bool) -> Result<Program> {
    let mut parser = Parser {
        text,
        is_known,
        program: Program { steps: Vec::new(), names: Vec::new() },
        name_indices: BTreeMap::new(),
        pending: Vec::new(),
        open_brackets: 0,
        open_exponents: 0,
    };
    let mut lexer = Lexer::new(text);
    let (mut after_operand, mut after_number) = (false, false);
    loop {
        if !keeps_steps {
            parser.program.steps.clear();
        }
        let (token, at) = lexer.next()?;
        let is_number = matches!(token, Token::Number(..));
        if is_number && after_number {
            return Err(parser.error(at, "expected an operator between two numbers"));
        }
        after_number = is_number;
        after_operand = match token {
            Token::End if after_operand => return parser.finish(at),
            Token::Number(..) | Token::Name(_) | Token::Open(_) if after_operand => {
                parser.product(Pending::Multiply);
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
        match token {
            Token::Number(digits, places) => self.number(digits, places),
            Token::Name(name) => self.name(&name, at)?,
            Token::Plus => return Ok(false),
            Token::Minus => {
                self.pending.push(Pending::Negate);
                return Ok(false);
            }
            Token::Open(closer) => {
                self.open_brackets += 1;
                if self.open_brackets > MAX_NESTING {
                    return Err(Error::limit_exceeded("the nesting", MAX_NESTING as u64));
                }
                self.pending.push(Pending::Bracket(closer));
                return Ok(false);
            }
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
                self.open_exponents += 1;
                self.program.steps.push(Step::Exponent(at));
                self.pending.push(Pending::Power);
            }
            Token::Close(bracket) => {
                self.emit_down_to(Pending::Sum(0));
                return match self.pending.pop() {
                    Some(Pending::Bracket(closer)) if closer == bracket => {
                        self.open_brackets -= 1;
                        Ok(true)
                    }
                    _ => Err(self.error(at, &format!("unmatched {bracket:?}"))),
                };
            }
            _ => return Err(self.error(at, "expected an operator")),
        }
        Ok(false)
    }

    fn finish(mut self, at: usize) -> Result<Program> {
        self.emit_down_to(Pending::Sum(0));
        match self.pending.last() {
            Some(Pending::Bracket(closer)) => Err(self.error(at, &format!("expected {closer:?}"))),
            _ => Ok(self.program),
        }
    }

    fn product(&mut self, operator: Pending) {
        self.emit_down_to(operator);
        self.pending.push(operator);
    }

    /// Emits the waiting operators that bind at least as tightly as `weakest`.
    fn emit_down_to(&mut self, weakest: Pending) {
        while let Some(top) = self.pending.pop_if(|top| top.precedence() >= weakest.precedence()) {
            let step = match top {
                Pending::Sum(terms) => Step::Sum(terms),
                Pending::Subtract | Pending::Negate => Step::Negate,
                Pending::Multiply => Step::Multiply,
                Pending::Divide => Step::Divide,
                Pending::Power => self.close_power(),
                Pending::Bracket(_) => unreachable!("a bracket binds less than any operator"),
            };
            self.program.steps.push(step);
        }
    }

    /// The step that ends a power. A name to a short literal power takes the place of its parts.
    fn close_power(&mut self) -> Step {
        self.open_exponents -= 1;
        let steps = &mut self.program.steps;
        if let [.., Step::Name { index, exponent: 1 }, Step::Exponent(_), Step::Number(ref n)] =
            steps[..]
            && let Ok(exponent) = u32::try_from(n)
        {
            steps.truncate(steps.len() - 3);
            return Step::Name { index, exponent };
        }
        Step::Power
    }

    /// A decimal fraction goes in lowest terms, so that `0.5` has a value modulo 5.
    fn number(&mut self, digits: UBig, places: usize) {
        if places == 0 {
            return self.program.steps.push(Step::Number(digits));
        }
        let scale = UBig::from(10u8).pow(places);
        let common = (&digits).gcd(&scale);
        let (numerator, denominator) = (digits / &common, scale / &common);
        self.program.steps.extend([
            Step::Number(numerator),
            Step::Number(denominator),
            Step::Divide,
        ]);
    }

    /// Takes a name, or a run of known names as their product.
    fn name(&mut self, name: &str, at: usize) -> Result<()> {
        if let Some(index) = self.index_of(name) {
            if self.open_exponents > 0 {
                return Err(self.error(at, "expected an integer exponent, found a name"));
            }
            self.program.steps.push(Step::Name { index, exponent: 1 });
            return Ok(());
        }
        let run = self.split_into_known(name);
        let run = run.ok_or_else(|| self.error(at, &format!("unknown name `{name}`")))?;
        for (i, name) in run.into_iter().enumerate() {
            if i > 0 {
                self.product(Pending::Multiply);
            }
            self.name(name, at)?;
        }
        Ok(())
    }

    /// The index of a known name, which it gets at its first use.
    fn index_of(&mut self, name: &str) -> Option<usize> {
        self.name_indices.get(name).copied().or_else(|| {
            let index = (self.is_known)(name).then_some(self.program.names.len())?;
            self.name_indices.insert(name.into(), index);
            self.program.names.push(name.into());
            Some(index)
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

    fn error(&self, at: usize, problem: &str) -> Error {
        syntax_error(self.text, at, problem.into())
    }
}
