//! Polynomials over Z and Q.
