//! Random residues.

use frobenius_traits::Rng;

/// A uniform residue below `p`, as limbs, by rejection sampling: it draws as many bits as `p - 1`
/// has until they fit.
///
/// Every prime field samples this way, so one seed gives the same residues in all of their types.
pub fn sample_below<G: Rng + ?Sized>(p: &[u64], out: &mut [u64], rng: &mut G) {
    let top = p.len() - 1;
    let mask = u64::MAX >> (p[top] - u64::from(top == 0)).leading_zeros();
    loop {
        out.fill_with(|| rng.next_u64());
        out[top] &= mask;
        if out.iter().rev().lt(p.iter().rev()) {
            return;
        }
    }
}
