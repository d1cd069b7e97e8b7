//! Software prefetch of a cache line on x86-64, and nothing elsewhere. Any address will do.

macro_rules! prefetch {
    ($(#[$attribute:meta])* $name:ident, $hint:ident) => {
        $(#[$attribute])*
        #[inline(always)]
        pub(crate) fn $name<T>(_address: *const T) {
            #[cfg(x86_kernels)]
            // SAFETY: every x86-64 has the instruction, and it reads nothing and cannot fault.
            unsafe {
                use core::arch::x86_64::{_mm_prefetch, $hint};
                _mm_prefetch::<$hint>(_address.cast());
            }
        }
    };
}

prefetch!(
    /// Into L1.
    prefetch,
    _MM_HINT_T0
);

prefetch!(
    /// Into L2, for lines that would compete for one set of L1.
    prefetch_far,
    _MM_HINT_T1
);
