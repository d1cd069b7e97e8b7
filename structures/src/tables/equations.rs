//! Equations between terms: reading them, and trying them on all elements.

use alloc::vec::Vec;

use frobenius_traits::{Error, Result};

use super::FiniteStructure;
use super::tuples::Tuples;
use crate::limits::Steps;
use crate::reader::Reader;

const MAX_NESTING: usize = 200;

/// Both sides in postfix order, so that running it leaves two values.
#[derive(Default)]
pub(super) struct Equation<'a> {
    pub(super) variables: Vec<&'a str>,
    steps: Vec<Step>,
}

enum Step {
    Variable(usize),
    Apply(usize),
}

impl<'a> Equation<'a> {
    /// Takes postfix text in the variables x, y and z, and the operations f and g.
    pub(super) fn of_pattern(pattern: &'a str, f: usize, g: usize) -> Self {
        let mut equation = Self::default();
        for token in pattern.split_whitespace() {
            match token {
                "f" => equation.steps.push(Step::Apply(f)),
                "g" => equation.steps.push(Step::Apply(g)),
                variable => equation.push_variable(variable),
            }
        }
        equation
    }

    pub(super) fn read(structure: &FiniteStructure, text: &'a str) -> Result<Self> {
        let mut parser = Parser { structure, reader: Reader::new(text), equation: Self::default() };
        parser.term(0)?;
        parser.reader.require("=", "`=`, or brackets around each operation")?;
        parser.term(0)?;
        parser.reader.require("", "the end, or brackets around each operation")?;
        Ok(parser.equation)
    }

    fn push_variable(&mut self, name: &'a str) {
        let index = self.variables.iter().position(|&known| known == name);
        self.steps.push(Step::Variable(index.unwrap_or(self.variables.len())));
        self.variables.extend(index.is_none().then_some(name));
    }

    /// Counts the work of [`counterexample`](Self::counterexample) at its worst.
    pub(super) fn charge(&self, structure: &FiniteStructure, steps: &mut Steps) -> Result<()> {
        let tuples =
            self.variables.iter().fold(1usize, |count, _| count.saturating_mul(structure.size()));
        steps.take(tuples, self.steps.len())
    }

    /// The first values of the variables at which the sides differ.
    pub(super) fn counterexample(&self, structure: &FiniteStructure) -> Option<Vec<usize>> {
        let (mut tuples, mut stack) =
            (Tuples::all(structure.size(), self.variables.len()), Vec::new());
        while let Some(values) = tuples.advance() {
            stack.clear();
            for step in &self.steps {
                let value = match *step {
                    Step::Variable(i) => values[i],
                    Step::Apply(i) => {
                        let operation = &structure.operations[i];
                        structure.value(operation, stack.drain(stack.len() - operation.arity..))
                    }
                };
                stack.push(value);
            }
            if stack[0] != stack[1] {
                return Some(values.to_vec());
            }
        }
        None
    }
}

struct Parser<'a, 's> {
    structure: &'s FiniteStructure,
    reader: Reader<'a>,
    equation: Equation<'a>,
}

impl Parser<'_, '_> {
    /// An operand, or two with a binary operation between them.
    fn term(&mut self, depth: usize) -> Result<()> {
        self.operand(depth)?;
        if let Some((operation, 2)) = self.next_operation() {
            self.reader.advance();
            self.operand(depth)?;
            self.equation.steps.push(Step::Apply(operation));
        }
        Ok(())
    }

    fn operand(&mut self, depth: usize) -> Result<()> {
        if depth > MAX_NESTING {
            return Err(Error::limit_exceeded("the nesting", MAX_NESTING as u64));
        }
        if self.reader.peek() == "(" {
            return self.arguments(1, depth);
        }
        let (token, operation) = (self.reader.peek(), self.next_operation());
        if operation.is_none() && !token.starts_with(char::is_alphabetic) {
            return Err(self.reader.expected("a variable or an operation"));
        }
        self.reader.advance();
        match operation {
            None => self.equation.push_variable(token),
            Some((_, 0)) => {}
            Some((_, 1)) => self.operand(depth + 1)?,
            Some((_, arity)) => self.arguments(arity, depth)?,
        }
        self.equation.steps.extend(operation.map(|(operation, _)| Step::Apply(operation)));
        Ok(())
    }

    fn arguments(&mut self, count: usize, depth: usize) -> Result<()> {
        for i in 0..count {
            if i == 0 { self.reader.require("(", "`(`") } else { self.reader.require(",", "`,`") }?;
            self.term(depth + 1)?;
        }
        self.reader.require(")", "`)`")
    }

    /// The position and the arity of the operation that comes next, if one does.
    fn next_operation(&self) -> Option<(usize, usize)> {
        let position = self.structure.position(self.reader.peek())?;
        Some((position, self.structure.operations[position].arity))
    }
}
