//! Agrees on a key by ML-KEM, at each of its three sizes. The scheme is in `shared/ml_kem.rs`.

#[path = "shared/ml_kem.rs"]
pub mod scheme;

use frobenius::Result;
use scheme::{DecapsulationKey, EncapsulationKey, MlKem512, MlKem768, MlKem1024};

fn exchange<const K: usize, const ETA: u32, const DU: u32, const DV: u32>(
    alice: &DecapsulationKey<K, ETA, DU, DV>,
) -> Result<()> {
    let mut sent = vec![0; EncapsulationKey::<K, ETA, DU, DV>::BYTES];
    alice.public.write_bytes(&mut sent)?;

    let bob = EncapsulationKey::<K, ETA, DU, DV>::from_bytes(&sent)?;
    let mut ciphertext = vec![0; EncapsulationKey::<K, ETA, DU, DV>::CIPHERTEXT_BYTES];
    let key = bob.encapsulate(&[3; 32], &mut ciphertext)?;

    assert_eq!(alice.decapsulate(&ciphertext)?, key);
    ciphertext[0] ^= 1;
    assert_ne!(alice.decapsulate(&ciphertext)?, key);
    let (bits, lens) = (256 * K, (sent.len(), ciphertext.len()));
    println!(
        "ML-KEM-{bits}: {} bytes out, {} back, and the key {:02x?}…",
        lens.0,
        lens.1,
        &key[..4]
    );
    Ok(())
}

fn main() -> Result<()> {
    // A real program takes these seeds, and the message, from the system's random generator.
    let (d, z) = ([1; 32], [2; 32]);
    exchange(&MlKem512::from_seeds(&d, &z)?)?;
    exchange(&MlKem768::from_seeds(&d, &z)?)?;
    exchange(&MlKem1024::from_seeds(&d, &z)?)
}
