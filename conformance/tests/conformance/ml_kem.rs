//! The ML-KEM example, byte for byte against the crate ml-kem.

#[path = "../../../examples/shared/ml_kem.rs"]
mod scheme;

use frobenius::prelude::*;
use ml_kem::{Decapsulate, KeyExport};

macro_rules! agreement {
    ($($test:ident: $size:ident),+) => {$(
        #[test]
        fn $test() {
            let mut rng = frobenius::seeded_rng(1);
            for round in 0..100 {
                let mut seeds = [[1; 32], [2; 32], [3; 32]];
                if round > 0 {
                    rng.fill_bytes(seeds.as_flattened_mut());
                }
                let [d, z, message] = seeds;
                let ours = scheme::$size::from_seeds(&d, &z).unwrap();
                let seed = seeds.as_flattened()[..64].try_into().unwrap();
                let theirs = ml_kem::DecapsulationKey::<ml_kem::$size>::from_seed(seed);

                let public = theirs.encapsulation_key().to_bytes();
                let mut bytes = vec![0; public.len()];
                ours.public.write_bytes(&mut bytes).unwrap();
                assert_eq!(bytes, public[..]);

                let (mut ciphertext, key) = theirs.encapsulation_key().encapsulate_deterministic(&message.into());
                for public in [&ours.public, &scheme::EncapsulationKey::from_bytes(&public).unwrap()] {
                    let mut bytes = vec![0; ciphertext.len()];
                    assert_eq!(public.encapsulate(&message, &mut bytes).unwrap(), key[..]);
                    assert_eq!(bytes, ciphertext[..]);
                }
                assert_eq!(ours.decapsulate(&ciphertext).unwrap(), key[..]);
                let place = round * 97 % ciphertext.len();
                ciphertext[place] ^= 1;
                assert_eq!(ours.decapsulate(&ciphertext).unwrap(), theirs.decapsulate(&ciphertext)[..]);
                assert!(ours.decapsulate(&ciphertext[1..]).is_err());

                // The first coefficient becomes 3329.
                (bytes[0], bytes[1]) = (0x01, bytes[1] & 0xf0 | 0x0d);
                let read = |bytes| scheme::EncapsulationKey::from_bytes(bytes).map(|key| [&ours.public, &key].len());
                assert!(read(&bytes).is_err() && read(&public[1..]).is_err());
            }
        }
    )+};
}

agreement!(ml_kem_512: MlKem512, ml_kem_768: MlKem768, ml_kem_1024: MlKem1024);
