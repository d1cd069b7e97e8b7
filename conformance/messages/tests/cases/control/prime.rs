use frobenius::prelude::*;

fn main() {
    assert_eq!(Fp32::<13>::new(20).residue(), 7);
}
