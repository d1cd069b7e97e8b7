//! Memory that a child shares with its parent.

use std::ops::{Deref, DerefMut};
use std::ptr::{NonNull, null_mut};

/// The parent uses it only while no child runs.
pub(super) struct Shared<T>(NonNull<T>);

impl<T> Shared<T> {
    /// # Safety
    /// Zeros are a value of `T`.
    pub(super) unsafe fn zeroed() -> Self {
        let access = libc::PROT_READ | libc::PROT_WRITE;
        let kind = libc::MAP_SHARED | libc::MAP_ANONYMOUS;
        // SAFETY: it asks for new memory.
        let memory = unsafe { libc::mmap(null_mut(), size_of::<T>(), access, kind, -1, 0) };
        assert!(memory != libc::MAP_FAILED, "no memory for a trace");
        Self(NonNull::new(memory.cast()).expect("nothing is mapped at zero"))
    }
}

impl<T> Deref for Shared<T> {
    type Target = T;

    fn deref(&self) -> &T {
        // SAFETY: the mapping holds a value, and lasts as long as `self`.
        unsafe { self.0.as_ref() }
    }
}

impl<T> DerefMut for Shared<T> {
    fn deref_mut(&mut self) -> &mut T {
        // SAFETY: likewise.
        unsafe { self.0.as_mut() }
    }
}

impl<T> Drop for Shared<T> {
    fn drop(&mut self) {
        // SAFETY: nothing borrows the mapping any more.
        unsafe { libc::munmap(self.0.as_ptr().cast(), size_of::<T>()) };
    }
}
