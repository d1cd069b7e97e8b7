//! Upper bounds on magnitudes, as their logarithms.

use frobenius_integers::Z;

/// Covers the rounding of floats in a size.
const SLACK: f64 = 1e-4;

/// At least `log₂|n|`.
pub(super) fn log_size(n: &Z) -> f64 {
    let dropped = n.bit_len().saturating_sub(50);
    let top = (n.abs().as_dashu() >> dropped).to_f64().value();
    libm::log2(top) + dropped as f64 + SLACK
}

/// At least `log₂ Σ 2^term`.
pub(super) fn log_sum(terms: impl Iterator<Item = f64> + Clone) -> f64 {
    let most = terms.clone().fold(f64::NEG_INFINITY, f64::max);
    if most.is_infinite() {
        return most;
    }
    most + libm::log2(terms.map(|term| libm::exp2(term - most)).sum()) + SLACK
}

/// The size of the roots of a monic polynomial whose other coefficients have these sizes. By
/// Cauchy's bound, it is where the leading term outweighs the rest.
pub(super) fn root_size(sizes: &[f64]) -> f64 {
    let terms = || sizes.iter().rev().zip((1u32..).map(f64::from));
    let least = terms().map(|(size, i)| size / i).fold(0.0, f64::max);
    (1..10).fold(least + 1.0, |enough, halvings| {
        let less = enough - libm::exp2(-f64::from(halvings));
        if log_sum(terms().map(|(size, i)| size - i * less)) < 0.0 { less } else { enough }
    })
}
