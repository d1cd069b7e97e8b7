//! Checks that a type or a ring object keeps the laws of its traits.
//!
//! Call the strongest one that applies from a test: each includes the weaker ones. They try every
//! triple of the samples, so a dozen samples is a good number. Zero, one and minus one are added.

mod constant_time;
mod domain;
mod field;
mod hooks;
mod ring;

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Debug};

pub use constant_time::check_ct_field;
pub use domain::{
    check_domain, check_domain_in, check_euclidean_domain, check_euclidean_domain_in,
    check_gcd_domain, check_gcd_domain_in,
};
pub use field::{
    check_field, check_field_in, check_finite_field, check_finite_field_in, check_prime_field,
    check_prime_field_in,
};
pub use ring::{check_ring, check_ring_in};

use crate::RingOps;

/// A law that does not hold, and the elements that show it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Violation {
    law: &'static str,
    witnesses: String,
}

impl Violation {
    fn new(law: &'static str, witnesses: &dyn Debug) -> Self {
        Self { law, witnesses: format!("{witnesses:?}") }
    }

    /// The law, in words.
    pub fn law(&self) -> &'static str {
        self.law
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the law \"{}\" fails for {}", self.law, self.witnesses)
    }
}

impl core::error::Error for Violation {}

/// What a check finds.
pub type Verdict = Result<(), Violation>;

/// A [`Violation`] of `law` by `witnesses`, unless it `holds`: for stating laws of one's own.
pub fn require(holds: bool, law: &'static str, witnesses: impl Debug) -> Verdict {
    if holds { Ok(()) } else { Err(Violation::new(law, &witnesses)) }
}

fn with_edges<R: RingOps>(ring: &R, samples: &[R::Elem]) -> Vec<R::Elem> {
    let edges = [ring.zero(), ring.one(), ring.neg(&ring.one())];
    edges.into_iter().chain(samples.iter().cloned()).collect()
}

fn pairs<T>(samples: &[T]) -> impl Iterator<Item = (&T, &T)> {
    samples.iter().flat_map(move |a| samples.iter().map(move |b| (a, b)))
}
