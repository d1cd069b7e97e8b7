use frobenius::prelude::*;

const COMPOSITE: Fp16<15> = Fp16::new(1);
const STRONG_PSEUDOPRIME: Fp32<3215031751> = Fp32::new(1);

fn main() {
    println!("{COMPOSITE} {STRONG_PSEUDOPRIME}");
}
