//! Cycle notation.

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::fmt;
use core::str::FromStr;

use frobenius_traits::{Error, Result};

use super::Permutation;
use crate::joined;
use crate::reader::Reader;

/// Reads disjoint cycles, whose points have commas or spaces between them. `()` is the identity.
impl FromStr for Permutation {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut reader = Reader::new(text);
        let mut cycles = vec![read_cycle(&mut reader)?];
        while !reader.take(";") && !reader.peek().is_empty() {
            reader.take("*");
            cycles.push(read_cycle(&mut reader)?);
        }
        reader.require("", "the end")?;
        Self::from_cycles(&cycles)
    }
}

fn read_cycle(reader: &mut Reader<'_>) -> Result<Vec<usize>> {
    reader.require("(", "a cycle, such as (1,2,3)")?;
    let mut cycle = Vec::new();
    while !reader.take(")") {
        let has_comma = !cycle.is_empty() && reader.take(",");
        let digits = reader.peek();
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(reader.expected(if has_comma { "a point" } else { "a point or `)`" }));
        }
        // One that is too long for a word meets the limit on points later.
        cycle.push(digits.parse().unwrap_or(usize::MAX));
        reader.advance();
    }
    Ok(cycle)
}

impl fmt::Display for Permutation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cycles: Vec<String> = self.cycles().iter().map(|cycle| joined(cycle, ",")).collect();
        f.pad(&format!("({})", cycles.join(")(")))
    }
}

impl fmt::Debug for Permutation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
