//! Everything that is bit-packed in characteristic 2.

mod fields;
