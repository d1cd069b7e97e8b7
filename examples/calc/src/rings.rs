//! Reads the name of a ring, and runs an operation over it.

use frobenius::prelude::*;

use crate::command_line::Operation;
use crate::operations;
use crate::refusal::{Answer, Refusal};

/// Testing a larger prime would take minutes.
const MAX_PRIME_BITS: usize = 1 << 16;

pub(crate) fn run_over(name: &str, operation: &Operation) -> Answer {
    let compact: String = name.split_whitespace().collect();
    match compact.to_ascii_uppercase().as_str() {
        "QQ" | "Q" | "ℚ" => operations::over_field(&Static::<Q>::new(), operation),
        "ZZ" | "Z" | "ℤ" => operations::over_integers(operation),
        _ => over_prime_field(&field_size(&compact)?, operation),
    }
}

/// The q of `GF(q)`, `Fq` or `F_q`.
fn field_size(name: &str) -> Result<Z, Refusal> {
    let size = name.strip_prefix(['G', 'g']).unwrap_or(name).strip_prefix(['F', 'f']);
    let size = size.map(|size| size.strip_prefix('_').unwrap_or(size));
    let size = size.filter(|size| !size.is_empty() && !size.starts_with(char::is_alphabetic));
    let size = size.ok_or_else(|| {
        Refusal::new(format!("expected QQ, ZZ or GF(p) as the ring, found {name:?}"))
    })?;
    size.parse().map_err(|error| Refusal::in_text(size, &error))
}

fn over_prime_field(p: &Z, operation: &Operation) -> Answer {
    if let Ok(p) = u32::try_from(p) {
        operations::over_finite_field(&DynFp32::new(p)?, operation)
    } else if let Ok(p) = u64::try_from(p) {
        operations::over_finite_field(&DynFp64::new(p)?, operation)
    } else if p.bit_len() <= MAX_PRIME_BITS {
        operations::over_finite_field(&DynFpBig::new(p)?, operation)
    } else {
        Err(frobenius::Error::limit_exceeded(
            "the number of bits in the prime",
            MAX_PRIME_BITS as u64,
        )
        .into())
    }
}
