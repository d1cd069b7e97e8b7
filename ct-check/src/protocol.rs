//! What an emulated program and the emulator agree on.

/// The program and the stacks lie below the heap.
pub(crate) const HEAP_START: usize = 16 << 20;
pub(crate) const MEMORY_END: usize = 128 << 20;

// Requests with an address and a length. Those that read are answered with a length.
pub(crate) const SAY: usize = 0;
pub(crate) const READ_FILTER: usize = 1;
pub(crate) const READ_FINDING: usize = 2;
// Requests with a function and its argument.
pub(crate) const RECORD: usize = 3;
pub(crate) const COMPARE: usize = 4;
/// With whether all passed.
pub(crate) const EXIT: usize = 5;

// The answers on a trace. Any other says that the function crashed.
pub(crate) const SAME: usize = 0;
pub(crate) const CUT_SHORT: usize = 1;
pub(crate) const DIFFERENT: usize = 2;
