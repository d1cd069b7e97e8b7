//! Slices at places that the caller knows to be in range, with no path to a panic in firmware.
//!
//! The compiler cannot prove most such bounds, least of all in a build for size. So a release build
//! for bare metal takes an empty part, or skips a write, where any other build would panic.

use core::slice::SliceIndex;

const PANICS: bool = cfg!(any(debug_assertions, not(target_os = "none")));

/// The twins of indexing, `split_at`, `reverse` and `clone_from_slice`.
pub trait Within<T> {
    /// `&self[range]`.
    fn part(&self, range: impl SliceIndex<[T], Output = [T]>) -> &[T];
    /// `&mut self[range]`.
    fn part_mut(&mut self, range: impl SliceIndex<[T], Output = [T]>) -> &mut [T];
    /// `split_at`.
    fn cut(&self, place: usize) -> (&[T], &[T]);
    /// `split_at_mut`.
    fn cut_mut(&mut self, place: usize) -> (&mut [T], &mut [T]);
    /// `&self[i]`, or else the stand-in.
    fn at<'a>(&'a self, i: usize, stand_in: &'a T) -> &'a T;
    /// Calls `change` on `&mut self[i]`.
    fn update(&mut self, i: usize, change: impl FnOnce(&mut T));

    /// `self[i] = value`.
    #[inline(always)]
    fn put(&mut self, i: usize, value: T) {
        self.update(
            i,
            #[inline(always)]
            |place| *place = value,
        );
    }

    /// `reverse`.
    fn mirror(&mut self);

    /// `clone_from_slice`.
    fn assign(&mut self, values: &[T])
    where
        T: Clone;
}

impl<T> Within<T> for [T] {
    #[inline(always)]
    #[track_caller]
    fn part(&self, range: impl SliceIndex<[T], Output = [T]>) -> &[T] {
        if PANICS {
            &self[range]
        } else if let Some(part) = self.get(range) {
            part
        } else {
            &[]
        }
    }

    #[inline(always)]
    #[track_caller]
    fn part_mut(&mut self, range: impl SliceIndex<[T], Output = [T]>) -> &mut [T] {
        if PANICS {
            &mut self[range]
        } else if let Some(part) = self.get_mut(range) {
            part
        } else {
            &mut []
        }
    }

    #[inline(always)]
    #[track_caller]
    fn cut(&self, place: usize) -> (&[T], &[T]) {
        if PANICS {
            self.split_at(place)
        } else {
            self.split_at_checked(place).unwrap_or((&[], &[]))
        }
    }

    #[inline(always)]
    #[track_caller]
    fn cut_mut(&mut self, place: usize) -> (&mut [T], &mut [T]) {
        if PANICS {
            self.split_at_mut(place)
        } else {
            self.split_at_mut_checked(place).unwrap_or((&mut [], &mut []))
        }
    }

    #[inline(always)]
    #[track_caller]
    fn at<'a>(&'a self, i: usize, stand_in: &'a T) -> &'a T {
        if PANICS || i < self.len() { &self[i] } else { stand_in }
    }

    #[inline(always)]
    #[track_caller]
    fn update(&mut self, i: usize, change: impl FnOnce(&mut T)) {
        if PANICS || i < self.len() {
            change(&mut self[i]);
        }
    }

    #[inline(always)]
    fn mirror(&mut self) {
        if PANICS {
            return self.reverse();
        }
        let mut rest = self;
        while let [first, middle @ .., last] = rest {
            core::mem::swap(first, last);
            rest = middle;
        }
    }

    #[inline(always)]
    #[track_caller]
    fn assign(&mut self, values: &[T])
    where
        T: Clone,
    {
        if PANICS {
            return self.clone_from_slice(values);
        }
        let mut i = 0;
        while i < self.len() && i < values.len() {
            self[i].clone_from(&values[i]);
            i += 1;
        }
    }
}
