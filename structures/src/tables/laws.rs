//! Which laws hold in a finite structure.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use frobenius_traits::{Error, Result};

use super::FiniteStructure;
use super::equations::Equation;
use crate::joined;
use crate::limits::Steps;

/// The arities of the operations f and g that a law speaks of, its name, and its sides in postfix.
const CATALOGUE: [(&[usize], &str, &str); 7] = [
    (&[1], "is an involution", "x f f   x"),
    (&[2], "is associative", "x y f z f   x y z f f"),
    (&[2], "is commutative", "x y f   y x f"),
    (&[2], "is idempotent", "x x f   x"),
    (&[2, 2], "distributes from the left over", "x y z g f   x y f x z f g"),
    (&[2, 2], "distributes from the right over", "x y g z f   x z f y z f g"),
    (&[2, 2], "absorbs", "x x y g f   x"),
];

/// A law, and whether it holds. It is written as its name and its verdict.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Law {
    name: String,
    /// The elements that break it, and the same as text.
    failure: Option<(Vec<usize>, String)>,
}

impl Law {
    /// What it says, such as `* is associative`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether it holds for all elements.
    pub fn holds(&self) -> bool {
        self.failure.is_none()
    }

    /// The values of its variables, in the order of their first use, at which it fails. Where there
    /// is no identity, it has for each element one that this does not leave as it is.
    pub fn counterexample(&self) -> Option<&[usize]> {
        self.failure.as_ref().map(|(elements, _)| &elements[..])
    }
}

impl fmt::Display for Law {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.failure {
            None => write!(f, "{}: true", self.name),
            Some((_, witness)) => write!(f, "{}: false, {witness}", self.name),
        }
    }
}

impl FiniteStructure {
    /// Tries an equation, such as `x * (y + z) = (x * y) + (x * z)` or `m(x, x, -y) = 0`, on all
    /// values of its variables. A word that names no operation is a variable. Operations have no
    /// precedence, so each inner one needs its brackets.
    ///
    /// # Errors
    /// [`Error::Syntax`], or [`Error::LimitExceeded`] at once if that may take more than
    /// [`MAX_STEPS`](crate::limits::MAX_STEPS).
    pub fn law(&self, equation: &str) -> Result<Law> {
        let (name, equation) = (equation.trim().into(), Equation::read(self, equation)?);
        equation.charge(self, &mut Steps::default())?;
        Ok(self.verdict(name, &equation))
    }

    /// Tries the common laws, in O(n³). A unary operation may be an involution. A binary one may be
    /// associative, commutative or idempotent, distribute over another or absorb it, have an
    /// identity, and then have inverses.
    ///
    /// # Errors
    /// [`Error::LimitExceeded`], as for [`law`](Self::law).
    pub fn laws(&self) -> Result<Vec<Law>> {
        let operations = || self.signature().enumerate();
        let (mut equations, mut steps) = (Vec::new(), Steps::default());
        for (f, (name, arity)) in operations() {
            for (g, (other, other_arity)) in operations() {
                let arities = &[arity, other_arity][..if f == g { 1 } else { 2 }];
                for (_, law, pattern) in CATALOGUE.iter().filter(|(wanted, ..)| *wanted == arities)
                {
                    let equation = Equation::of_pattern(pattern, f, g);
                    equation.charge(self, &mut steps)?;
                    equations.push((joined(&[name, law, other][..=arities.len()], " "), equation));
                }
            }
        }
        let mut laws: Vec<Law> =
            equations.into_iter().map(|(name, equation)| self.verdict(name, &equation)).collect();
        for (f, (name, _)) in operations().filter(|(_, (_, arity))| *arity == 2) {
            let identity = self.identity(f);
            laws.push(Law {
                name: format!("{name} has an identity"),
                failure: identity.clone().err(),
            });
            laws.extend(identity.ok().map(|identity| Law {
                name: format!("{name} has inverses"),
                failure:
                    self.without_inverse(f, identity).map(|x| self.witness(&["x"], [x].into())),
            }));
        }
        Ok(laws)
    }

    /// The identity of the first operation, under which every element must have an inverse.
    pub(crate) fn group_identity(&self) -> Result<usize> {
        let identity = self.identity(0);
        let identity =
            identity.map_err(|(_, text)| Error::counterexample("there is no identity", text))?;
        match self.without_inverse(0, identity) {
            Some(x) => {
                Err(Error::counterexample("an element has no inverse", self.labels[x].clone()))
            }
            None => Ok(identity),
        }
    }

    fn verdict(&self, name: String, equation: &Equation<'_>) -> Law {
        let failure =
            equation.counterexample(self).map(|values| self.witness(&equation.variables, values));
        Law { name, failure }
    }

    fn witness(&self, variables: &[&str], values: Vec<usize>) -> (Vec<usize>, String) {
        let pairs =
            variables.iter().zip(&values).map(|(x, &a)| format!("{x} = {}", self.labels[a]));
        let text = if values.is_empty() {
            "as the sides differ".into()
        } else {
            format!("for {}", joined(pairs, ", "))
        };
        (values, text)
    }

    /// The identity of a binary operation, or else what each element fails on.
    fn identity(&self, f: usize) -> Result<usize, (Vec<usize>, String)> {
        const SHOWN: usize = 8;
        let (n, operation) = (self.size(), &self.operations[f]);
        let (mut changed, mut entries) = (Vec::new(), Vec::new());
        for e in 0..n {
            let mut places = (0..n).flat_map(|x| [(x, e * n + x), (x, x * n + e)]);
            let Some((x, place)) = places.find(|&(x, place)| operation.table[place] != x) else {
                return Ok(e);
            };
            changed.push(x);
            entries.extend((e < SHOWN).then(|| self.entry(operation, place)));
        }
        entries.extend(
            (n > SHOWN).then(|| "…".into()).or((n == 0).then(|| "the set is empty".into())),
        );
        Err((changed, format!("as {}", entries.join(", "))))
    }

    fn without_inverse(&self, f: usize, identity: usize) -> Option<usize> {
        let are_inverse =
            |x: usize, y: usize| self.row(f, x)[y] == identity && self.row(f, y)[x] == identity;
        (0..self.size()).find(|&x| !(0..self.size()).any(|y| are_inverse(x, y)))
    }
}
