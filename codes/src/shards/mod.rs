//! Erasure codes on shards of bytes.
