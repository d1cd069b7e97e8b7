//! Generic loops over `Fp32<P>`, beside the same loops written by hand for that one prime.

use std::hint::black_box;

use frobenius::prelude::*;
use frobenius_benches::Table;

const P: u32 = 998_244_353;
const LEN: usize = 1 << 12;
const PLAIN: &str = "the loop by hand";
const CONSTANT_TIME: &str = "the loop by hand, constant-time";

type F = Fp32<P>;

mod generic {
    use frobenius::prelude::*;

    #[inline(never)]
    pub fn horner<F: FiniteField>(coeffs: &[F], x: F) -> F {
        coeffs.iter().rev().fold(F::zero(), |value, &c| value * x + c)
    }

    #[inline(never)]
    pub fn running_products<F: FiniteField>(values: &mut [F]) {
        let mut product = F::one();
        for value in values {
            product *= *value;
            *value = product;
        }
    }

    #[inline(never)]
    pub fn add_scaled<F: FiniteField>(sum: &mut [F], factor: F, values: &[F]) {
        sum.iter_mut().zip(values).for_each(|(sum, &value)| *sum += factor * value);
    }

    #[inline(never)]
    pub fn add_scaled_by_hook<F: FiniteField>(sum: &mut [F], factor: F, values: &[F]) {
        F::add_scaled(sum, &factor, values);
    }
}

/// Montgomery's arithmetic on bare words. Only `CONSTANT_TIME` keeps the compiler from branching.
mod by_hand {
    use super::P;

    const P_INVERSE: u32 = 3_296_722_945;

    pub fn encode(residue: u32) -> u32 {
        ((u64::from(residue) << 32) % u64::from(P)) as u32
    }

    fn sub<const CONSTANT_TIME: bool>(a: u32, b: u32) -> u32 {
        #[cfg(target_arch = "x86_64")]
        if CONSTANT_TIME {
            let (mut difference, raised) = (a, a.wrapping_add(P).wrapping_sub(b));
            // SAFETY: these instructions touch only registers.
            unsafe {
                std::arch::asm!(
                    "sub {0:e}, {1:e}", "cmovb {0:e}, {2:e}",
                    inout(reg) difference, in(reg) b, in(reg) raised,
                    options(pure, nomem, nostack),
                );
            }
            return difference;
        }
        let (difference, borrow) = a.overflowing_sub(b);
        if borrow { difference.wrapping_add(P) } else { difference }
    }

    fn add<const CONSTANT_TIME: bool>(a: u32, b: u32) -> u32 {
        sub::<CONSTANT_TIME>(a, P - b)
    }

    fn mul<const CONSTANT_TIME: bool>(a: u32, b: u32) -> u32 {
        let product = u64::from(a) * u64::from(b);
        let multiple = u64::from((product as u32).wrapping_mul(P_INVERSE)) * u64::from(P);
        sub::<CONSTANT_TIME>((product >> 32) as u32, (multiple >> 32) as u32)
    }

    #[inline(never)]
    pub fn horner(coeffs: &[u32], x: u32) -> u32 {
        coeffs.iter().rev().fold(0, |value, &c| add::<false>(mul::<false>(value, x), c))
    }

    #[inline(never)]
    pub fn running_products(values: &mut [u32]) {
        let mut product = encode(1);
        for value in values {
            product = mul::<false>(product, *value);
            *value = product;
        }
    }

    #[inline(never)]
    pub fn add_scaled<const CONSTANT_TIME: bool>(sum: &mut [u32], factor: u32, values: &[u32]) {
        sum.iter_mut().zip(values).for_each(|(sum, &value)| {
            *sum = add::<CONSTANT_TIME>(*sum, mul::<CONSTANT_TIME>(factor, value))
        });
    }
}

fn words(values: &[F]) -> Vec<u32> {
    values.iter().map(|value| by_hand::encode(value.residue())).collect()
}

/// Each side changes its own copy of `start`, again and again.
fn in_place(
    table: &mut Table,
    (work, peer): (&str, &str),
    start: &[F],
    ours: impl Fn(&mut [F]),
    theirs: impl Fn(&mut [u32]),
) {
    let (mut elements, mut bare) = (start.to_vec(), words(start));
    ours(&mut elements);
    theirs(&mut bare);
    assert!(words(&elements) == bare, "the answers differ");
    let work = format!("{work}, {LEN} terms");
    table.compare_here(&work, || ours(&mut elements), peer, || theirs(&mut bare));
}

fn main() {
    let (table, mut rng) = (&mut Table::default(), frobenius::seeded_rng(0));
    let values: Vec<F> = (0..LEN).map(|_| F::random(&mut rng)).collect();
    let bare: Vec<u32> = words(&values);
    let (x, bare_x) = black_box((values[0], bare[0]));

    in_place(
        table,
        ("Horner's rule", PLAIN),
        &values,
        |values| values[0] = generic::horner(values, x),
        |values| values[0] = by_hand::horner(values, bare_x),
    );
    let work = ("running products", PLAIN);
    in_place(table, work, &values, generic::running_products, by_hand::running_products);
    let ours = |sum: &mut [F]| generic::add_scaled(sum, x, &values);
    let work = ("adding a multiple, by operators", CONSTANT_TIME);
    if cfg!(target_arch = "x86_64") {
        in_place(table, work, &values, ours, |sum| by_hand::add_scaled::<true>(sum, bare_x, &bare));
    }
    let theirs = |sum: &mut [u32]| by_hand::add_scaled::<false>(sum, bare_x, &bare);
    in_place(table, ("adding a multiple, by operators", PLAIN), &values, ours, theirs);
    let work = ("adding a multiple, by `add_scaled`", PLAIN);
    in_place(table, work, &values, |sum| generic::add_scaled_by_hook(sum, x, &values), theirs);
}
