//! The ML-KEM ring product alone, for its size. It does not link if it can panic.

#![no_std]
#![no_main]

use core::hint::black_box;

use frobenius::fields::MlKem;
use frobenius::fixed::{FixedPoly, Ntt};

type Poly = FixedPoly<MlKem, 256, Ntt<17, 7>>;

#[firmware::entry]
fn start() -> ! {
    // 2·x^255 times 3·x^2 is -6·x.
    let (mut a, mut b) = (Poly::zero(), Poly::zero());
    (a[255], b[2]) = const { (MlKem::new(2), MlKem::new(3)) };
    *black_box(&mut a) *= black_box(&b);
    a[1] += const { MlKem::new(6) };
    firmware::exit(i32::from(a.iter().any(|c| *c != MlKem::ZERO)))
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    unsafe extern "C" {
        /// Nothing defines this, so the linker fails if it has to keep the handler.
        safe fn the_ring_product_can_panic() -> !;
    }
    the_ring_product_can_panic()
}
