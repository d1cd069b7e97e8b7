//! The standard monomials: those that no leading monomial of a basis divides.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_traits::{Error, Result};

use super::exponents::divides;

/// The monomials in this many variables that none of `leads` divides, in increasing lex order, or
/// `None` if they are infinitely many. Each costs a pass over `leads` for each variable at most.
///
/// # Errors
/// [`Error::LimitExceeded`] if they are more than `limit`.
pub(crate) fn standard_monomials(
    variables: usize,
    leads: &[impl AsRef<[u32]>],
    limit: usize,
) -> Result<Option<Vec<Vec<u32>>>> {
    let leads = || leads.iter().map(AsRef::as_ref);
    let is_power_of = |lead: &[u32], i| lead.iter().enumerate().all(|(j, &e)| j == i || e == 0);
    if !(0..variables).all(|i| leads().any(|lead| is_power_of(lead, i))) {
        return Ok(None);
    }
    let is_standard = |monomial: &[u32]| !leads().any(|lead| divides(lead, monomial));
    let (mut found, mut monomial) = (Vec::new(), vec![0; variables]);
    let mut more = is_standard(&monomial);
    while more {
        if found.len() == limit {
            return Err(Error::limit_exceeded("the number of standard monomials", limit as u64));
        }
        found.push(monomial.clone());
        // Counts like an odometer, whose wheel carries when it leaves the staircase.
        more = (0..variables).rev().any(|i| {
            monomial[i] += 1;
            let stays = is_standard(&monomial);
            if !stays {
                monomial[i] = 0;
            }
            stays
        });
    }
    Ok(Some(found))
}
