//! Twiddle tables for products, which have no plan to hold them.
//!
//! Under `std` the last few are kept, up to a bound on their number and on their total size.

use alloc::sync::Arc;

use frobenius_traits::{RingOps, plain};

use super::buffer::Buffer;
use crate::word::{Modulus, Word};

pub(super) type Table<W> = Arc<Buffer<W>>;

/// A table for transforms of length `n` or more. `n` is a power of two that divides `p - 1`.
#[cfg(not(feature = "std"))]
pub(super) fn get<W: Word>(field: &Modulus<W>, n: usize) -> Table<W> {
    Arc::new(make(field, n))
}

#[cfg(feature = "std")]
pub(super) use cache::get;

fn make<W: Word>(field: &Modulus<W>, n: usize) -> Buffer<W> {
    let cofactor = (field.limbs[0] - 1) >> n.ilog2();
    let root = (2..)
        .map(|g: u64| field.pow(&field.from_limbs(&[g]), cofactor))
        .find(|root| plain::has_order(field, root, n as u64))
        .expect("half of all residues give a root of this order");
    let mut table = Buffer::new(n);
    plain::fill_twiddles(field, &mut table[..n / 2], &root);
    field.prepare_twiddles(&mut table);
    table
}

#[cfg(feature = "std")]
mod cache {
    use alloc::sync::Arc;
    use alloc::vec::Vec;
    use core::any::Any;
    use std::sync::{Mutex, MutexGuard, PoisonError};

    use super::{Buffer, Modulus, Table, Word, make};

    const MAX_TABLES: usize = 64;
    const MAX_BYTES: usize = 96 << 20;

    struct Entry {
        p: u64,
        bytes: usize,
        table: Arc<dyn Any + Send + Sync>,
    }

    /// The one that was used last comes last.
    static ENTRIES: Mutex<Vec<Entry>> = Mutex::new(Vec::new());

    fn entries() -> MutexGuard<'static, Vec<Entry>> {
        ENTRIES.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// A table for transforms of length `n` or more. `n` is a power of two that divides `p - 1`.
    pub(in crate::convolution) fn get<W: Word>(field: &Modulus<W>, n: usize) -> Table<W> {
        let (p, bytes) = (field.limbs[0], n * size_of::<W>());
        let is_for_field = |entry: &Entry| entry.p == p && entry.table.is::<Buffer<W>>();
        {
            let mut entries = entries();
            if let Some(i) = entries.iter().rposition(|e| is_for_field(e) && e.bytes >= bytes) {
                let table = Arc::clone(&entries[i].table);
                entries[i..].rotate_left(1);
                return table.downcast().expect("its type was just checked");
            }
        }
        // Other threads go on meanwhile, and at worst make the same table.
        let table = Arc::new(make(field, n));
        if bytes <= MAX_BYTES {
            let mut entries = entries();
            entries.retain(|entry| !is_for_field(entry));
            entries.push(Entry { p, bytes, table: table.clone() });
            while entries.len() > MAX_TABLES
                || entries.iter().map(|e| e.bytes).sum::<usize>() > MAX_BYTES
            {
                entries.remove(0);
            }
        }
        table
    }
}
