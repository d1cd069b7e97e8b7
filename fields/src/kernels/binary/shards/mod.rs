//! The kernels of erasure codes. Their factors are public, and index tables.

pub(crate) mod matrix;
#[cfg(feature = "alloc")]
pub(crate) mod planes;
#[cfg(all(test, feature = "alloc"))]
mod tests;
#[cfg(feature = "alloc")]
pub(crate) mod transfer;

/// A block that starts with these bytes, of which there are at most `N`.
#[inline(always)]
fn padded<const N: usize>(bytes: &[u8]) -> [u8; N] {
    let mut block = [0; N];
    block[..bytes.len()].copy_from_slice(bytes);
    block
}

/// Asks for the `N` bytes from `offset`, which may lie past the end.
#[inline(always)]
fn prefetch_block<const N: usize>(bytes: &[u8], offset: usize) {
    for line in 0..N / 64 {
        crate::kernels::prefetch::prefetch(bytes.as_ptr().wrapping_add(offset + 64 * line));
    }
}
