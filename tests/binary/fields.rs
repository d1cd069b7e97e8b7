use frobenius::prelude::*;
use frobenius::{BitPoly, laws, seeded_rng};

macro_rules! moduli {
    ($($name:ident = $words:expr;)*) => {$(
        pub(crate) struct $name;

        impl BinaryModulus for $name {
            const MODULUS: &'static [u64] = &$words;
        }
    )*};
}

moduli! {
    Linear = [0b11];
    Aes = [0x11b];
    Bch = [0x201b];
    Shards = [0x1002d];
    Degree32 = [0x1_0000_008d];
    Degree64 = [0x1b, 1];
    // The cyclotomic polynomial of a prime that has 2 as a primitive root is irreducible.
    AllOnes28 = [(1 << 29) - 1];
    AllOnes130 = [u64::MAX, u64::MAX, 7];
    Gcm = [0x87, 0, 1];
    B571 = [0x425, 0, 0, 0, 0, 0, 0, 0, 1 << 59];
}

fn bits(bytes: &[u8]) -> BitPoly {
    BitPoly::from_exponents((0..8 * bytes.len()).filter(|i| bytes[i / 8] >> (i % 8) & 1 == 1))
}

/// Compares with polynomials over GF(2), and with the definitions.
fn check<M: BinaryModulus, const B: usize>() {
    let modulus = BitPoly::from_words(M::MODULUS.to_vec());
    let m = Gf2m::<M, B>::DEGREE;
    assert_eq!(size_of::<Gf2m<M, B>>(), m.div_ceil(8));
    let mut rng = seeded_rng(1);
    let ones = (0..m as u64).map(|i| Gf2m::<M, B>::Z.pow(i)).sum();
    let mut samples = vec![Gf2m::ZERO, Gf2m::ONE, Gf2m::Z, ones];
    samples.extend((0..4).map(|_| Gf2m::<M, B>::random(&mut rng)));
    for a in &samples {
        for b in &samples {
            let product = bits(&a.to_packed()) * bits(&b.to_packed());
            assert_eq!(bits(&(a * b).to_packed()), product.div_rem(&modulus).unwrap().1);
            assert_eq!(a.const_mul(*b), a * b);
        }
        assert_eq!(a.square(), a * a);
        assert_eq!(a.inverse(), a.const_inverse());
        assert_eq!(a.inverse().map(|inverse| inverse * a), (!a.is_zero()).then_some(Gf2m::ONE));
        assert_eq!(a.const_pow(11), a.pow(11));
        assert_eq!(a.square().pth_root(), Some(*a));

        let conjugates: Vec<_> =
            std::iter::successors(Some(*a), |a| Some(a.square())).take(m + 1).collect();
        assert_eq!(Gf2m::from(a.trace()), conjugates[..m].iter().sum());
        let minimal: Vec<_> = a.minimal_polynomial().map(Gf2m::from).collect();
        assert_eq!(Some(minimal.len() - 2), conjugates[1..].iter().position(|b| a == b));
        assert_eq!(minimal.last(), Some(&Gf2m::ONE));
        assert!(minimal.iter().rev().fold(Gf2m::ZERO, |high, c| high * a + c).is_zero());
    }
    assert!(Gf2m::<M, B>::from_words(M::MODULUS).is_zero());

    let [a, b] = [37, 41].map(|len| (0..len).map(|_| Gf2m::random(&mut rng)).collect::<Vec<_>>());
    let (mut found, mut expected) = ([Gf2m::<M, B>::ONE; 50], [Gf2m::ZERO; 50]);
    (0..37 * 41).for_each(|k| expected[(k / 41 + k % 41) % 50] += a[k / 41] * b[k % 41]);
    assert!(Gf2m::convolve(&mut found, &a, &b) && found == expected);
    assert_eq!(Gf2m::dot(&a, &b), a.iter().zip(&b).map(|(a, b)| a * b).sum());
    Gf2m::mul_slice(&mut found, &a);
    Gf2m::add_scaled(&mut found, &ones, &b);
    assert!((0..37).all(|i| found[i] == expected[i] * a[i] + ones * b[i]));
    assert_eq!(found[41..], expected[41..]);
}

#[test]
fn arithmetic_agrees_with_polynomials() {
    check::<Linear, 1>();
    check::<Aes, 1>();
    check::<Bch, 2>();
    check::<AllOnes28, 4>();
    check::<Degree32, 4>();
    check::<Degree64, 8>();
    check::<Gcm, 16>();
    check::<AllOnes130, 17>();
    check::<B571, 72>();
}

#[test]
fn the_laws_hold() {
    laws::check_finite_field::<Gf2m<Shards, 2>>().unwrap();
    laws::check_finite_field::<Gf2mVartime<Aes, 1>>().unwrap();
}

#[test]
fn aes_has_its_published_values() {
    type F = Gf2m<Aes, 1>;
    const PRODUCT: F = F::new(0x57).const_mul(F::new(0x83));
    assert_eq!(PRODUCT.bits(), 0xc1);
    assert_eq!(F::new(0x53).inverse(), Some(F::new(0xca)));
    assert_eq!(F::new(0x100), F::new(0x1b));
    assert_eq!(F::from_i64(0x57), F::from(true));
    assert_eq!(Gf2mVartime::<Aes, 1>::BASE.bits(), 3);
}

#[test]
fn text_and_bytes_come_back() {
    type F = Gf2m<Bch, 2>;
    assert_eq!(F::new(0x1003).to_string(), "z^12 + z + 1");
    assert_eq!(F::ZERO.to_string(), "0");
    assert_eq!(format!("{:>7}|{:2}|", F::new(3), F::ONE), "  z + 1|1 |");
    assert_eq!("z^13 + 3".parse(), Ok(F::new(0x1a)));
    assert!("y".parse::<F>().is_err());
    assert_eq!(F::from_packed([0xff, 0x1f]), Some(F::new(0x1fff)));
    assert_eq!(F::from_packed([0, 0x20]), None);
}

#[test]
fn samples_are_drawn_as_a_tower_draws_them() {
    let mut rng = seeded_rng(5);
    let bits = (0..128).map(|i| u128::from(Fp16::<2>::random(&mut rng).residue()) << i).sum();
    assert_eq!(Gf2m::<Gcm, 16>::random(&mut seeded_rng(5)).bits(), bits);
}

#[test]
fn log_tables_agree_with_products() {
    fn check<M: BinaryModulus, const B: usize>() {
        let units = (1 << Gf2m::<M, B>::DEGREE) - 1;
        let (mut power, mut rng) = (Gf2m::<M, B>::ONE, seeded_rng(2));
        for log in 0..units {
            let (a, b) = (Gf2mVartime::from(power), Gf2m::random(&mut rng));
            assert_eq!((a.log(), Gf2mVartime::exp(log + 3 * units)), (Some(log), a));
            assert_eq!(a * Gf2mVartime::from(b), (power * b).into());
            assert_eq!(a.inverse().map(Gf2m::from), power.inverse());
            power *= Gf2m::from(Gf2mVartime::BASE);
        }
        assert_eq!(Gf2mVartime::<M, B>::ZERO.log(), None);
    }
    check::<Linear, 1>();
    check::<Aes, 1>();
    check::<Bch, 2>();
}
