//! Loops that are written out at every opt-level. A build for size unrolls nothing by itself, and
//! then keeps in memory what a kernel means for registers.

/// Calls `body` for each index below `count`, with a copy of it for each of the first eight. The
/// count should be a constant, and the closure `#[inline(always)]`.
#[inline(always)]
pub(crate) fn unrolled(count: usize, mut body: impl FnMut(usize)) {
    let mut i = 0;
    macro_rules! copies {
        ($($index:literal)+) => {$(
            if $index < count {
                body($index);
            }
            i += 1;
        )+};
    }
    if const { !cfg!(debug_assertions) } {
        copies!(0 1 2 3 4 5 6 7);
    }
    while i < count {
        body(i);
        i += 1;
    }
}

/// `for $i in 0..$count`, by [`unrolled`].
macro_rules! unroll {
    (for $i:tt in 0..$count:expr => $body:expr) => {
        $crate::unrolled::unrolled(
            $count,
            #[inline(always)]
            |$i: usize| $body,
        )
    };
}
pub(crate) use unroll;
