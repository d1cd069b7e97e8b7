//! ML-KEM (FIPS 203), with no allocator and no `std`.
//!
//! The caller brings the randomness. Keys hold the expanded matrix, which takes `512·K²` bytes and
//! spares each use most of its hashing. Keys wipe their secrets on drop, but the values in between
//! are left on the stack: `Secret` coefficients would wipe those too.

use core::array::from_fn;

use frobenius::fields::MlKem as Fq;
use frobenius::fixed::{FixedPoly, Ntt, Transformed};
use frobenius::prelude::*;
use frobenius::subtle::ConditionallySelectable;
use frobenius::{Error, Result};
use keccak::{Backend, BackendClosure, Keccak, ParState1600};
use sha3::{Digest, Sha3_256, Sha3_512};
use shake::{ExtendableOutput, Shake256, Update};

type Poly = FixedPoly<Fq, 256, Ntt<17, 7>>;
type Values = Transformed<Fq, 256, Ntt<17, 7>>;

/// A seed, a message, a hash or a shared key.
pub type Bytes32 = [u8; 32];

/// The key of ML-KEM-512, whose public half has 800 bytes, and whose ciphertexts have 768.
pub type MlKem512 = DecapsulationKey<2, 3, 10, 4>;
/// The key of ML-KEM-768: 1,184 and 1,088 bytes.
pub type MlKem768 = DecapsulationKey<3, 2, 10, 4>;
/// The key of ML-KEM-1024: 1,568 bytes for both.
pub type MlKem1024 = DecapsulationKey<4, 2, 11, 5>;

/// The bytes of a polynomial that is not rounded.
const POLY_BYTES: usize = 384;

/// A public key, for the parameters k, η₁, dᵤ and dᵥ.
#[derive(Debug)]
pub struct EncapsulationKey<const K: usize, const ETA: u32, const DU: u32, const DV: u32> {
    /// The transpose of Â.
    columns: [[Values; K]; K],
    t: [Values; K],
    rho: Bytes32,
    hash: Bytes32,
}

/// A private key. It is stored as the two seeds that make it.
#[derive(Debug)]
pub struct DecapsulationKey<const K: usize, const ETA: u32, const DU: u32, const DV: u32> {
    s: Secret<[Values; K]>,
    z: Secret<Bytes32>,
    /// Its public half.
    pub public: EncapsulationKey<K, ETA, DU, DV>,
}

impl<const K: usize, const ETA: u32, const DU: u32, const DV: u32>
    EncapsulationKey<K, ETA, DU, DV>
{
    /// The length of the encoded key.
    pub const BYTES: usize = POLY_BYTES * K + 32;
    /// The length of a ciphertext.
    pub const CIPHERTEXT_BYTES: usize = 32 * (K * DU as usize + DV as usize);

    /// Reads a key, with the checks of section 7.2.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        let (Some((packed, rho)), true) = (bytes.split_last_chunk(), bytes.len() == Self::BYTES)
        else {
            return Err(Error::length_mismatch(Self::BYTES, bytes.len()));
        };
        let mut key = Self::blank(rho);
        key.expand_matrix()?;
        for (t, bytes) in key.t.iter_mut().zip(packed.as_chunks::<POLY_BYTES>().0) {
            let is_canonical;
            (*t, is_canonical) = Values::unpack::<12>(bytes)?;
            if !bool::from(is_canonical) {
                return Err(Error::invalid_argument("a coefficient of the key is not below 3329"));
            }
        }
        key.hash = Sha3_256::digest(bytes).into();
        Ok(key)
    }

    /// Writes the key to [`BYTES`](Self::BYTES) bytes.
    pub fn write_bytes(&self, bytes: &mut [u8]) -> Result<()> {
        check_len(bytes, Self::BYTES)?;
        let (packed, rho) = bytes.as_chunks_mut::<POLY_BYTES>();
        for (t, bytes) in self.t.iter().zip(packed) {
            t.pack::<12>(bytes)?;
        }
        rho.copy_from_slice(&self.rho);
        Ok(())
    }

    /// Writes a ciphertext and gives the shared key, for 32 fresh random bytes (Algorithm 17).
    pub fn encapsulate(&self, message: &Bytes32, ciphertext: &mut [u8]) -> Result<Bytes32> {
        check_len(ciphertext, Self::CIPHERTEXT_BYTES)?;
        let [key, coins] = hash_g(message, &self.hash);
        self.encrypt(message, &coins, ciphertext)?;
        Ok(key)
    }

    #[inline(always)]
    fn blank(rho: &Bytes32) -> Self {
        let zero = Values::new([Fq::ZERO; 256]);
        Self { columns: [[zero; K]; K], t: [zero; K], rho: *rho, hash: [0; 32] }
    }

    /// Algorithm 7, for each entry.
    fn expand_matrix(&mut self) -> Result<()> {
        let mut filled = [[0; K]; K];
        let indices = |n: usize| [(n / K) as u8, (n % K) as u8];
        squeeze::<168, 2>(&self.rho, K * K, indices, |n, block| {
            let (entry, filled) = (&mut self.columns[n / K][n % K], &mut filled[n / K][n % K]);
            *filled = entry.fill_uniform_vartime::<12>(*filled, block)?;
            Ok(*filled == 256)
        })
    }

    /// Algorithm 14.
    fn encrypt(&self, message: &Bytes32, coins: &Bytes32, ciphertext: &mut [u8]) -> Result<()> {
        let (mut y, mut errors) = ([Values::zero(); K], [Poly::zero(); K]);
        let mut v = Poly::unpack::<1>(message)?.0.decompress::<1>();
        noise::<ETA>(coins, 2 * K + 1, K, |n, noise| match n / K {
            0 => y[n] = noise.ntt(),
            1 => errors[n - K] = *noise,
            _ => v += noise,
        })?;
        let (first, second) = ciphertext.split_at_mut(32 * DU as usize * K);
        for ((column, u), bytes) in
            self.columns.iter().zip(&mut errors).zip(first.chunks_mut(32 * DU as usize))
        {
            *u += &Values::dot(column, &y).inverse_ntt();
            u.compress::<DU>().pack::<DU>(bytes)?;
        }
        v += &Values::dot(&self.t, &y).inverse_ntt();
        v.compress::<DV>().pack::<DV>(second).map(drop)
    }
}

impl<const K: usize, const ETA: u32, const DU: u32, const DV: u32>
    DecapsulationKey<K, ETA, DU, DV>
{
    /// The key for two fresh random seeds (Algorithms 13 and 16).
    pub fn from_seeds(d: &Bytes32, z: &Bytes32) -> Result<Self> {
        let [rho, sigma] = hash_g(d, &[K as u8]);
        let (mut public, mut s) = (EncapsulationKey::blank(&rho), [Values::zero(); K]);
        public.expand_matrix()?;
        noise::<ETA>(&sigma, 2 * K, 2 * K, |n, noise| match n / K {
            0 => s[n] = noise.ntt(),
            _ => public.t[n - K] = noise.ntt(),
        })?;
        for (column, s) in public.columns.iter().zip(&s) {
            public.t.iter_mut().zip(column).for_each(|(t, entry)| t.add_product(entry, s));
        }
        let bytes = &mut [0; 4 * POLY_BYTES + 32][..EncapsulationKey::<K, ETA, DU, DV>::BYTES];
        public.write_bytes(bytes)?;
        public.hash = Sha3_256::digest(bytes).into();
        Ok(Self { s: Secret::new(s), z: Secret::new(*z), public })
    }

    /// The shared key. A ciphertext that was not made for this key gives an unrelated one, in the
    /// same time (Algorithm 18).
    pub fn decapsulate(&self, ciphertext: &[u8]) -> Result<Bytes32> {
        let len = EncapsulationKey::<K, ETA, DU, DV>::CIPHERTEXT_BYTES;
        check_len(ciphertext, len)?;
        let again = &mut [0; 1568][..len];
        let key = self.public.encapsulate(&self.decrypt(ciphertext)?, again)?;
        let mut rejection = [0; 32];
        Shake256::default()
            .chain(self.z.expose())
            .chain(ciphertext)
            .finalize_xof_into(&mut rejection);
        let mismatch = again.iter().zip(ciphertext).fold(0, |any, (a, b)| any | (a ^ b));
        let is_valid = Fq::new(mismatch.into()).ct_is_zero();
        Ok(from_fn(|i| u8::conditional_select(&rejection[i], &key[i], is_valid)))
    }

    /// Algorithm 15.
    fn decrypt(&self, ciphertext: &[u8]) -> Result<Bytes32> {
        let (first, second) = ciphertext.split_at(32 * DU as usize * K);
        let (mut u, mut message) = ([Values::zero(); K], [0; 32]);
        for (u, bytes) in u.iter_mut().zip(first.chunks(32 * DU as usize)) {
            *u = Poly::unpack::<DU>(bytes)?.0.decompress::<DU>().ntt();
        }
        let mut w = Poly::unpack::<DV>(second)?.0.decompress::<DV>();
        w -= &Values::dot(self.s.expose(), &u).inverse_ntt();
        w.compress::<1>().pack::<1>(&mut message)?;
        Ok(message)
    }
}

fn check_len(bytes: &[u8], len: usize) -> Result<()> {
    if bytes.len() == len { Ok(()) } else { Err(Error::length_mismatch(len, bytes.len())) }
}

fn hash_g(first: &[u8], second: &[u8]) -> [Bytes32; 2] {
    let hash: [u8; 64] = Sha3_512::new().chain_update(first).chain_update(second).finalize().into();
    from_fn(|i| hash.as_chunks().0[i])
}

/// Hands over `count` polynomials of noise (Algorithm 8): the first `wide` for `ETA`, the rest for 2.
fn noise<const ETA: u32>(
    seed: &Bytes32,
    count: usize,
    wide: usize,
    mut take: impl FnMut(usize, &Poly),
) -> Result<()> {
    // For η = 3 a polynomial takes more than one block, so the first waits here.
    let mut waiting = [None; 4];
    squeeze::<136, 1>(
        seed,
        count,
        |n| [n as u8],
        |n, block| {
            if ETA == 2 || n >= wide {
                take(n, &Poly::centered_binomial::<2>(&block[..128])?);
            } else if let Some(first) = waiting[n].replace(*block) {
                take(
                    n,
                    &Poly::centered_binomial::<ETA>(
                        &[first, *block].as_flattened()[..64 * ETA as usize],
                    )?,
                );
            } else {
                return Ok(false);
            }
            Ok(true)
        },
    )
}

/// Runs `count` streams of the SHAKE with this rate, each on the seed and its own suffix, and hands
/// blocks of each to `take` until that says it has enough.
///
/// The hashes take most of the scheme's time, and `shake` runs one stream at a time. So this asks
/// the permutation under it for as many as the CPU can run side by side.
fn squeeze<const RATE: usize, const SUFFIX: usize>(
    seed: &Bytes32,
    count: usize,
    suffix: impl Fn(usize) -> [u8; SUFFIX],
    mut take: impl FnMut(usize, &[u8; RATE]) -> Result<bool>,
) -> Result<()> {
    let start = |n: usize| {
        let mut block = [0; 200];
        block[..32].copy_from_slice(seed);
        block[32..32 + SUFFIX].copy_from_slice(&suffix(n));
        (block[32 + SUFFIX], block[RATE - 1]) = (0x1f, 0x80);
        from_fn(|i| u64::from_le_bytes(block.as_chunks().0[i]))
    };
    let mut outcome = Ok(());
    let take = |n: usize, state: &[u64; 25]| {
        let mut block = [0; RATE];
        block
            .as_chunks_mut()
            .0
            .iter_mut()
            .zip(state)
            .for_each(|(out, word)| *out = word.to_le_bytes());
        take(n, &block).map_err(|error| outcome = Err(error)).unwrap_or(true)
    };
    Keccak::new().with_backend(Streams { count, start, take });
    outcome
}

struct Streams<S, T> {
    count: usize,
    start: S,
    take: T,
}

impl<S: Fn(usize) -> [u64; 25], T: FnMut(usize, &[u64; 25]) -> bool> BackendClosure
    for Streams<S, T>
{
    fn call_once<B: Backend>(mut self) {
        let mut states = ParState1600::<B>::default();
        for first in (0..self.count).step_by(states.len()) {
            // A bit for each stream that wants more.
            let mut open = 0u32;
            for (lane, n) in (first..self.count).take(states.len()).enumerate() {
                (states[lane], open) = ((self.start)(n), open | 1 << lane);
            }
            while open != 0 {
                match open.is_power_of_two() {
                    true => B::get_f1600()(&mut states[open.ilog2() as usize]),
                    false => B::get_par_f1600()(&mut states),
                }
                for (lane, state) in states.iter().enumerate() {
                    if open >> lane & 1 == 1 && (self.take)(first + lane, state) {
                        open ^= 1 << lane;
                    }
                }
            }
        }
    }
}
