//! The tests here hold the codes against the programs whose formats they read. Each side must write
//! the same parity, and mend what the other wrote.
//!
//! They need Debian's `libfec-dev`, `libisal-dev`, `par2` and `python3-zfec`.
