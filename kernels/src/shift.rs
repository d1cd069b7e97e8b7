//! Moves by one place. `copy_within` would leave a path to a panic in a build for size.

/// Moves each value up, drops the last, and puts `first` at the start.
#[inline]
pub fn up<T: Copy>(values: &mut [T], first: T) {
    let (Some(moved), start) = (values.len().checked_sub(1), values.as_mut_ptr()) else { return };
    // SAFETY: there are `moved + 1` values.
    unsafe {
        start.copy_to(start.add(1), moved);
        start.write(first);
    }
}

/// Moves each value down, drops the first, and puts `last` at the end.
#[inline]
pub fn down<T: Copy>(values: &mut [T], last: T) {
    let (Some(moved), start) = (values.len().checked_sub(1), values.as_mut_ptr()) else { return };
    // SAFETY: there are `moved + 1` values.
    unsafe {
        start.copy_from(start.add(1), moved);
        start.add(moved).write(last);
    }
}
