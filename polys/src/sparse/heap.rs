//! The products of two descending lists of monomials, highest first: Johnson's heap, with Monagan
//! and Pearce's chains of equal keys.
//!
//! A pair of a row and a column enters the heap only once the pairs above it and before it have
//! left. So the heap is no longer than the shorter list, and columns may be added on the way, as the
//! terms of a quotient are. It never sees a coefficient, and so is compiled once.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Add;

use frobenius_traits::RingOps;

use super::keys::Keys;

/// Ends a chain.
const END: u32 = u32::MAX;

/// The indices of a row and of a column.
type Pair = (u32, u32);

trait Merge {
    fn push_column(&mut self, key: u128);
    fn top(&self) -> Option<u128>;
    /// Takes out all pairs with the highest key.
    fn pop(&mut self, pairs: &mut Vec<Pair>);
}

/// The terms of a product, highest first.
pub(super) struct Products<E> {
    merge: Box<dyn Merge>,
    pairs: Vec<Pair>,
    factors: [Vec<E>; 2],
}

impl<E: Clone> Products<E> {
    /// With these rows, which are fewer than 2^32, and no column yet.
    pub(super) fn new(keys: &Keys, rows: &[u128]) -> Self {
        Self { merge: merge(keys, rows), pairs: Vec::new(), factors: [Vec::new(), Vec::new()] }
    }

    /// Adds a column, whose products are all lower than those that have left.
    pub(super) fn push_column(&mut self, key: u128) {
        self.merge.push_column(key);
    }

    /// The key of the next term.
    pub(super) fn top(&self) -> Option<u128> {
        self.merge.top()
    }

    /// Takes out the next term, given the coefficients of the rows and of the columns.
    #[inline]
    pub(super) fn pop<R: RingOps<Elem = E>>(&mut self, base: &R, rows: &[E], columns: &[E]) -> E {
        self.merge.pop(&mut self.pairs);
        if let [(i, j)] = self.pairs[..] {
            return base.mul(&rows[i as usize], &columns[j as usize]);
        }
        let [a, b] = &mut self.factors;
        a.clear();
        a.extend(self.pairs.iter().map(|&(i, _)| rows[i as usize].clone()));
        b.clear();
        b.extend(self.pairs.iter().map(|&(_, j)| columns[j as usize].clone()));
        base.dot(a, b)
    }
}

#[inline]
fn merge(keys: &Keys, rows: &[u128]) -> Box<dyn Merge> {
    if keys.bits < u64::BITS {
        Box::new(Heap::<u64>::new(rows))
    } else {
        Box::new(Heap::<u128>::new(rows))
    }
}

trait Key: Copy + Ord + Add<Output = Self> + Into<u128> {
    fn truncate(key: u128) -> Self;
}

impl Key for u64 {
    fn truncate(key: u128) -> Self {
        key as Self
    }
}

impl Key for u128 {
    fn truncate(key: u128) -> Self {
        key
    }
}

#[derive(Clone, Copy)]
struct Row<K> {
    key: K,
    /// The first column whose pair with this row has not left.
    column: u32,
    /// The next row of its chain.
    link: u32,
    is_waiting: bool,
}

struct Heap<K> {
    rows: Vec<Row<K>>,
    columns: Vec<K>,
    /// A key and the first row of its chain. Entry 0 is above all keys, and i is above 2i and 2i + 1.
    entries: Vec<(K, u32)>,
    /// The entry that was joined last, as the next pair often does too.
    recent: usize,
}

impl<K: Key> Heap<K> {
    fn new(rows: &[u128]) -> Self {
        let row = |&key| Row { key: K::truncate(key), column: 0, link: END, is_waiting: true };
        let entries = vec![(K::truncate(u128::MAX), END)];
        Self { rows: rows.iter().map(row).collect(), columns: Vec::new(), entries, recent: 0 }
    }

    /// Lets the next pair of this row in, if its time has come.
    #[inline(always)]
    fn offer(&mut self, i: usize) {
        let Some(&Row { key, column, is_waiting: true, .. }) = self.rows.get(i) else { return };
        let ready = if i == 0 { self.columns.len() as u32 } else { self.rows[i - 1].column };
        if column >= ready {
            return;
        }
        let (key, entries) = (key + self.columns[column as usize], &mut self.entries);
        let (row, mut hole) = (&mut self.rows[i], entries.len());
        row.is_waiting = false;
        if entries.get(self.recent).is_none_or(|entry| entry.0 != key) {
            let mut place = hole;
            while entries[place / 2].0 < key {
                place /= 2;
            }
            if entries[place / 2].0 != key {
                entries.push((key, i as u32));
                while hole > place {
                    entries[hole] = entries[hole / 2];
                    hole /= 2;
                }
                (entries[place], row.link, self.recent) = ((key, i as u32), END, place);
                return;
            }
            self.recent = place / 2;
        }
        row.link = core::mem::replace(&mut entries[self.recent].1, i as u32);
    }

    /// The hole at the top sinks to a leaf, where the last entry fills it: one comparison a level.
    #[inline(always)]
    fn remove_top(&mut self) {
        let (entries, mut hole) = (&mut self.entries[..], 1);
        let last = entries[entries.len() - 1];
        while 2 * hole + 1 < entries.len() {
            let child = 2 * hole + usize::from(entries[2 * hole].0 < entries[2 * hole + 1].0);
            entries[hole] = entries[child];
            hole = child;
        }
        while entries[hole / 2].0 < last.0 {
            entries[hole] = entries[hole / 2];
            hole /= 2;
        }
        entries[hole] = last;
        self.entries.pop();
    }
}

impl<K: Key> Merge for Heap<K> {
    fn push_column(&mut self, key: u128) {
        self.columns.push(K::truncate(key));
        self.offer(0);
    }

    fn top(&self) -> Option<u128> {
        self.entries.get(1).map(|entry| entry.0.into())
    }

    fn pop(&mut self, pairs: &mut Vec<Pair>) {
        pairs.clear();
        let key = self.entries[1].0;
        while let Some(&(_, mut i)) = self.entries.get(1).filter(|entry| entry.0 == key) {
            self.remove_top();
            while i != END {
                let row = &mut self.rows[i as usize];
                pairs.push((i, row.column));
                (row.column, row.is_waiting, i) = (row.column + 1, true, row.link);
            }
        }
        for &(i, _) in &*pairs {
            self.offer(i as usize + 1);
            self.offer(i as usize);
        }
    }
}
