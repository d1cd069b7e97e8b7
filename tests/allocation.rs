//! What the transforms and the product take from the heap. One test, since the counts are global.

use std::alloc::System;

use frobenius::prelude::*;

#[global_allocator]
static HEAP: cap::Cap<System> = cap::Cap::new(System, usize::MAX);

type F = Fp32<998244353>;

#[test]
fn a_transform_allocates_nothing_and_a_product_little() {
    let mut rng = frobenius::seeded_rng(0);
    let mut random = |len: usize| -> Vec<F> { (0..len).map(|_| F::random(&mut rng)).collect() };

    let (plan, mut values) = (Fft::<F>::new(1 << 12).unwrap(), random(1 << 12));
    let before = HEAP.total_allocated();
    plan.forward(&mut values).unwrap();
    plan.inverse(&mut values).unwrap();
    plan.forward_coset(&mut values, &F::new(3)).unwrap();
    plan.inverse_coset(&mut values, &F::new(3)).unwrap();
    FixedFft::<F, 64>::new().unwrap().forward(&mut values[..64]).unwrap();
    assert_eq!(HEAP.total_allocated(), before);

    let (f, g) = (Poly::from_coeffs(random(1 << 20)), Poly::from_coeffs(random(1 << 20)));
    let before = HEAP.allocated();
    let product = &f * &g;
    let (peak, result) = (HEAP.max_allocated() - before, size_of_val(product.coeffs()));
    println!("the peak is {:.2} times the result", peak as f64 / result as f64);
    assert!(result <= peak && peak < 8 * result);
}
