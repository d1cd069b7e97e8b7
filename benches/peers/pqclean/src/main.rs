//! PQClean's AVX2 product in the ring of ML-KEM. The input is two polynomials.

use peer_protocol::{answer, input, serve};
// The crate builds and links the assembly, but has no Rust names for these functions.
use pqcrypto_mlkem as _;

#[derive(Clone, Copy)]
#[repr(C, align(64))]
struct Poly([i16; 256]);

unsafe extern "C" {
    #[link_name = "PQCLEAN_MLKEM768_AVX2_poly_ntt"]
    safe fn forward(a: &mut Poly);
    #[link_name = "PQCLEAN_MLKEM768_AVX2_poly_reduce"]
    safe fn reduce(a: &mut Poly);
    #[link_name = "PQCLEAN_MLKEM768_AVX2_poly_basemul_montgomery"]
    safe fn multiply(product: &mut Poly, a: &Poly, b: &Poly);
    #[link_name = "PQCLEAN_MLKEM768_AVX2_poly_invntt_tomont"]
    safe fn inverse(a: &mut Poly);
}

/// Only the transforms, the product and the last reduction are timed, with no copy.
fn main() {
    assert!(is_x86_feature_detected!("avx2"), "this peer needs AVX2");
    let words: Vec<i16> = input();
    let [mut a, mut b] = [0, 256].map(|start| Poly(std::array::from_fn(|i| words[start + i])));
    let mut product = a;
    let mut run = |product: &mut Poly| {
        forward(&mut a);
        forward(&mut b);
        multiply(product, &a, &b);
        inverse(product);
        reduce(product);
    };
    run(&mut product);
    answer(product.0.map(|c| c.rem_euclid(3329)));
    serve(|| run(&mut product));
}
