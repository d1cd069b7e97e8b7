//! Reduced Gröbner bases.
