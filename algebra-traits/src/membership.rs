//! The checks that keep the values of two run-time rings apart, where there is no `Result` to give.
//!
//! A value that carries its ring is checked by every operation, in O(1). A bare element is checked
//! where it enters a container or a plan. For a [`Static`](crate::Static) ring both compile away.

use crate::{Error, Result, RingOps};

/// Panics unless the ring [contains](RingOps::contains) these elements.
#[inline]
#[track_caller]
pub fn assert_members<'a, R: RingOps>(ring: &R, elements: impl IntoIterator<Item = &'a R::Elem>) {
    if ring.check_members(elements).is_err() {
        mismatch();
    }
}

/// Refuses operands that carry another ring. It lets pass what is merely not reduced.
///
/// # Errors
/// [`Error::RingMismatch`].
#[inline]
pub fn check_operands<R: RingOps, const N: usize>(ring: &R, operands: [&R::Elem; N]) -> Result<()> {
    if operands.iter().any(|a| ring.is_of_other_ring(a)) {
        Err(Error::RingMismatch)
    } else {
        Ok(())
    }
}

/// Panics where [`check_operands`] gives an error.
#[inline]
#[track_caller]
pub fn assert_operands<R: RingOps, const N: usize>(ring: &R, operands: [&R::Elem; N]) {
    if check_operands(ring, operands).is_err() {
        mismatch();
    }
}

#[cold]
#[track_caller]
fn mismatch() -> ! {
    panic!("the operands belong to different rings")
}
