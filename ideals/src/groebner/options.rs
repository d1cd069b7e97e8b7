//! The choice of algorithm, and the callback that follows a computation.

use alloc::sync::Arc;
use core::fmt;
use core::ops::ControlFlow;

use frobenius_traits::{Error, Result};

/// A way to find a Gröbner basis. All give the same basis.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// F4. For an order other than grevlex it finds the grevlex basis, and converts that:
    /// by FGLM in dimension zero, and else by F4 on the homogenised basis.
    #[default]
    Automatic,
    /// F4 in the ring's own order: on the homogenised generators, unless that is grevlex or grlex.
    F4,
    /// Buchberger's algorithm: one pair at a time, in the field's own arithmetic.
    Buchberger,
}

/// What a computation is busy with.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stage {
    /// It reduces S-polynomials.
    Reducing,
    /// It lifts the rows of one step from prime fields to Q.
    Lifting,
    /// It proves the lifted rows right.
    Verifying,
    /// It changes the order by FGLM.
    Converting,
    /// It searches for points, or for the dimension.
    Searching,
}

/// How far a computation has come. `Display` gives one short line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What it is busy with.
    pub stage: Stage,
    /// The degree that it works in.
    pub degree: u64,
    /// How many polynomials the basis has so far.
    pub basis: usize,
    /// How many pairs are left, or in FGLM how many standard monomials. Pairs may yet be added.
    pub pending: usize,
    /// Over Q, how many primes this step has used so far.
    pub primes: usize,
    /// How many points a search has found so far.
    pub points: usize,
}

impl Progress {
    pub(crate) fn new(stage: Stage, degree: u64, basis: usize, pending: usize) -> Self {
        Self { stage, degree, basis, pending, primes: 0, points: 0 }
    }
}

impl fmt::Display for Progress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { stage, degree, basis, pending, primes, points } = self;
        if *stage != Stage::Searching {
            write!(f, "degree {degree}, {basis} in the basis, {pending} pending")?;
        }
        match stage {
            Stage::Reducing => Ok(()),
            Stage::Lifting => write!(f, ", lifting from {primes} primes"),
            Stage::Verifying => write!(f, ", verifying with {primes} primes"),
            Stage::Converting => f.write_str(", changing the order"),
            Stage::Searching => write!(f, "searching, {points} points so far"),
        }
    }
}

type Callback<'a> = dyn Fn(&Progress) -> ControlFlow<()> + Send + Sync + 'a;

/// How to find a Gröbner basis, and whom to tell meanwhile. It is cheap to clone.
#[derive(Clone, Default)]
pub struct Options<'a> {
    pub(super) algorithm: Algorithm,
    callback: Option<Arc<Callback<'a>>>,
}

impl<'a> Options<'a> {
    /// [`Algorithm::Automatic`], and no callback.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the algorithm.
    #[must_use]
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// Has `callback` called often, also within one matrix, and always on the calling thread.
    /// If it breaks, the computation ends with [`Error::Cancelled`].
    #[must_use]
    pub fn on_progress(
        self,
        callback: impl Fn(&Progress) -> ControlFlow<()> + Send + Sync + 'a,
    ) -> Self {
        Self { callback: Some(Arc::new(callback)), ..self }
    }

    pub(crate) fn report(&self, progress: Progress) -> Result<()> {
        match &self.callback {
            Some(callback) if callback(&progress).is_break() => Err(Error::Cancelled),
            _ => Ok(()),
        }
    }
}

impl fmt::Debug for Options<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options").field("algorithm", &self.algorithm).finish_non_exhaustive()
    }
}
