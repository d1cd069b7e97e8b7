use frobenius::numbers::{EisensteinInteger, GaussianInteger, NumberRing, QuadraticInteger, ZMod};
use frobenius::prelude::*;
use frobenius::{Error, Primality, ResidueRing, laws};

use crate::{read, read_all};

fn grid<const T: i64>(radius: i64) -> Vec<QuadraticInteger<-1, T>> {
    let line = || -radius..=radius;
    line().flat_map(|a| line().map(move |b| QuadraticInteger::new(a, b))).collect()
}

#[test]
fn residues_of_integers_are_a_ring() {
    laws::check_ring(&[0, 2, 5, 6, 11].map(ZMod::<12>::new)).unwrap();
    laws::check_ring(&[2, 3, 1 << 63, u64::MAX - 2].map(ZMod::<{ u64::MAX }>::new)).unwrap();
    assert_eq!(ZMod::<1>::one().inverse(), Some(ZMod::zero()));
    assert_eq!(read::<ZMod<12>>("-1/5").value(), 7);
    for n in ["0", "1", "-12", "2^70 + 2"] {
        let ring = ResidueRing::new(read::<Z>(n));
        let samples = [2, 5, -6, 1 << 62].map(|n| ring.from_i64(n));
        laws::check_ring_in(&ring, &samples).unwrap();
    }
    let ring = ResidueRing::new(Z::from(360));
    assert_eq!((0..360).filter_map(|n| ring.inverse(&n.into())).count(), 96);
    assert_eq!(ring.parse("7^(10^30)"), Ok(Z::from(241)));
}

#[test]
fn residues_of_gaussian_integers_number_the_norm() {
    for modulus in read_all::<GaussianInteger>(&["2", "1 + i", "2 - i", "4 + 2i", "3i"]) {
        let ring = ResidueRing::new(modulus.clone());
        let classes: std::collections::HashSet<_> =
            grid(6).iter().map(|z| ring.reduce(z).unwrap()).collect();
        assert_eq!(Z::from(classes.len()), modulus.norm());
        laws::check_ring_in(&ring, &[ring.parse("i").unwrap(), ring.parse("2 + i").unwrap()])
            .unwrap();
    }
}

#[test]
fn quadratic_integers_keep_their_laws() {
    let texts = ["w", "2", "1 + w", "3 - 2w", "7w - 12", "10^20 + w"];
    laws::check_domain(&read_all::<QuadraticInteger<-5>>(&texts)).unwrap();
    laws::check_euclidean_domain(&read_all::<EisensteinInteger>(&texts)).unwrap();
    let gaussian = texts.map(|text| read::<GaussianInteger>(&text.replace('w', "i")));
    laws::check_euclidean_domain(&gaussian).unwrap();
    assert_eq!(gaussian[3].to_string(), "-2*i + 3");
    assert_eq!(read::<QuadraticInteger<2>>("(1 + w)^-3"), QuadraticInteger::new(-7, 5));
    assert_eq!(read::<QuadraticInteger<1, 1>>("w^10"), QuadraticInteger::new(34, 55));
    assert_eq!("(1 + w)/2".parse::<QuadraticInteger<-5>>(), Err(Error::NotDivisible));
}

macro_rules! check_factoring {
    ($values:expr) => {
        for z in $values.into_iter().filter(|z| !z.is_zero()) {
            let (unit, factors) = z.factor().unwrap();
            assert_eq!(unit.norm(), Z::ONE);
            assert_eq!(factors.iter().fold(unit, |all, (p, e)| all * p.pow(*e as u64)), z);
            assert!(factors.iter().all(|(p, _)| p.is_prime_element().unwrap()), "{z}");
            assert!(factors.iter().all(|(p, _)| p.normalized() == *p), "{z}");
            let mut smaller =
                grid(4).into_iter().filter(|d| Z::ONE < d.norm() && d.norm() < z.norm());
            let is_prime = z.norm() > Z::ONE && smaller.all(|d| z.div_exact(&d).is_err());
            assert_eq!(z.is_prime_element(), Ok(is_prime), "{z}");
        }
    };
}

#[test]
fn factors_are_normal_primes() {
    check_factoring!(grid::<0>(7));
    check_factoring!(grid::<-1>(7));
    let (unit, factors) = GaussianInteger::from(60).factor().unwrap();
    let primes = read_all::<GaussianInteger>(&["1 + i", "1 + 2i", "2 + i", "3"]);
    assert_eq!((unit, factors), (read("i"), primes.into_iter().zip([4, 1, 1, 1]).collect()));
    assert_eq!(read::<GaussianInteger>("2^255 - 19").factor().unwrap().1.len(), 2);
    assert_eq!(GaussianInteger::zero().factor(), Err(Error::FactorOfZero));
}

#[test]
fn high_powers_of_primes_are_stripped() {
    let (_, factors) = read::<GaussianInteger>("2^100000 * (2 + i)^777").factor().unwrap();
    let primes = read_all::<GaussianInteger>(&["1 + i", "2 + i"]);
    assert_eq!(factors, Vec::from_iter(primes.into_iter().zip([200_000usize, 777])));
}

#[test]
fn number_rings_divide_exactly() {
    let ring = NumberRing::cyclotomic("z", 5).unwrap();
    let samples = ["z", "1 - z", "1 + z", "2z^3 - 7"].map(|text| ring.parse(text).unwrap());
    laws::check_domain_in(&ring, &samples).unwrap();
    assert_eq!(samples.each_ref().map(|a| ring.norm(a))[..3], [1, 5, 1].map(Z::from));
    assert_eq!(ring.display(&ring.parse("1/(1 + z)").unwrap()).to_string(), "-z^3 - z");
    assert_eq!(ring.parse("1/(1 - z)"), Err(Error::NotDivisible));

    let ring = NumberRing::quadratic("r", 61).unwrap();
    assert_eq!(ring.norm(&ring.parse("1766319049 + 226153980r").unwrap()), Z::ONE);
    assert_eq!(NumberRing::new("r", read("(x^2 + 1)^2")), Err(Error::reducible("r^2 + 1".into())));
    assert!(
        NumberRing::new("r", read("2x^2 - 1")).is_err() && NumberRing::new("r", read("1")).is_err()
    );
    assert!(NumberRing::quadratic("r", 0).is_err() && NumberRing::cyclotomic("z", 0).is_err());
    assert_eq!(NumberRing::cyclotomic("z", 2).unwrap().generator(), -Poly::<Z>::one());
}
