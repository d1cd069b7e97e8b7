//! Asks for a cache line ahead of its use, on a CPU that can be told to. Any address will do.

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
    /// Into the first cache.
    prefetch,
    _MM_HINT_T0
);

prefetch!(
    /// Into the second cache, for lines that would compete for one set of the first.
    prefetch_far,
    _MM_HINT_T1
);
