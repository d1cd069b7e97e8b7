//! The matrices of other programs.

use alloc::vec::Vec;
use core::iter::successors;

use frobenius_algorithms::DynGf2m;
use frobenius_traits::{Result, RingOps};

use super::CustomCode;
use crate::checks::check_range;
use crate::shards::MatrixCode;

const BYTES: u64 = 0x11d;
const Z: [u8; 2] = [2, 0];

/// All but PAR2 are over GF(2^8) modulo 0x11d. Each gives
/// [`OutOfRange`](frobenius_traits::Error::OutOfRange) for no data shard, or more shards than it says.
impl CustomCode {
    /// The code of Backblaze's JavaReedSolomon and of the crate reed-solomon-erasure's `galois_8`,
    /// for up to 256 shards. Shard i is the value at the byte i of a polynomial of degree below k.
    #[inline]
    #[doc(alias = "reed-solomon-erasure")]
    pub fn backblaze(data_shards: usize, parity_shards: usize) -> Result<Self> {
        Self::on_points((data_shards, parity_shards), |_, i| [i as u8, 0])
    }

    /// The code of zfec, for up to 256 shards. They are the values of a polynomial of degree below k
    /// at `0, 1, z, z², …`. These are the library's blocks, without the headers of its files.
    #[inline]
    pub fn zfec(data_shards: usize, parity_shards: usize) -> Result<Self> {
        Self::on_points((data_shards, parity_shards), |field, i| {
            i.checked_sub(1).map_or(field.zero(), |exponent| field.pow(&Z, exponent as u64))
        })
    }

    /// The code of ISA-L's `gf_gen_rs_matrix`, for up to 256 shards. Entry (i, j) is `z^(i·j)`.
    /// With more than three parity shards, it may not repair every loss of that many.
    #[inline]
    pub fn isal_vandermonde(data_shards: usize, parity_shards: usize) -> Result<Self> {
        Self::from_rows(BYTES, (data_shards, parity_shards), 256, write_powers)
    }

    /// The P and Q of RAID-6, for up to 255 data shards: their sum, and that of the `z^j·data[j]`.
    #[inline]
    pub fn raid6(data_shards: usize) -> Result<Self> {
        Self::from_rows(BYTES, (data_shards, 2), 257, write_powers)
    }

    /// The recovery blocks of PAR2 with these exponents, for up to 32,768 input blocks. The data is
    /// in the order of the set's main packet, and padded with zeros; this reads no `.par2` file.
    ///
    /// The field is GF(2^16) modulo 0x1100b. The entry for the exponent e and the block j is
    /// `z^(e·n)`, where n is the j-th number that is prime to 65,535. A few losses cannot be repaired
    /// from as many recovery blocks. It has the limits of [`new`](Self::new).
    pub fn par2(data_shards: usize, exponents: impl IntoIterator<Item = u32>) -> Result<Self> {
        const MOST: usize = 1 << 16;
        check_range("the number of data shards", data_shards, 1, 1 << 15)?;
        let exponents: Vec<u32> = exponents.into_iter().take(MOST).collect();
        let mut powers: Vec<u16> = Vec::new();
        Self::from_rows(0x1100b, (data_shards, exponents.len()), MOST as u64, |field, i, row| {
            if powers.is_empty() {
                powers.resize(MOST - 1, 0);
                write_powers(field, 1, &mut powers);
            }
            let logs = (1..).filter(|n| [3, 5, 17, 257].iter().all(|p| n % p != 0));
            for (entry, log) in row.iter_mut().zip(logs) {
                *entry = powers[(log * u64::from(exponents[i]) % 65_535) as usize];
            }
        })
    }

    /// The values at these points of a polynomial of degree below k, by Lagrange's formula.
    fn on_points(
        (k, m): (usize, usize),
        point: impl Fn(&DynGf2m<2>, usize) -> [u8; 2],
    ) -> Result<Self> {
        let (mut points, mut weights) = (Vec::new(), Vec::new());
        Self::from_rows(BYTES, (k, m), 256, |field, i, row| {
            if i == 0 {
                points.extend((0..k + m).map(|j| point(field, j)));
                let weight = |x: &[u8; 2]| {
                    let differences =
                        points[..k].iter().filter(|y| *y != x).map(|y| field.sub(x, y));
                    differences.fold(field.one(), |product, a| field.mul(&product, &a))
                };
                weights.extend(points.iter().map(weight));
            }
            for (j, entry) in row.iter_mut().enumerate() {
                let divisor = field.mul(&weights[j], &field.sub(&points[k + i], &points[j]));
                *entry = quotient(field, &weights[k + i], &divisor);
            }
        })
    }
}

/// The code with the same parity, which can plan repairs and find corrupt shards.
impl From<MatrixCode> for CustomCode {
    #[inline]
    fn from(code: MatrixCode) -> Self {
        let (k, m) = (code.data_shards(), code.parity_shards());
        let cauchy = Self::from_rows(BYTES, (k, m), 256, |field, i, row| {
            for (j, entry) in row.iter_mut().enumerate() {
                *entry = quotient(field, &field.one(), &[((k + i) ^ j) as u8, 0]);
            }
        });
        cauchy.expect("the two codes have the same limits")
    }
}

#[inline]
fn quotient(field: &DynGf2m<2>, a: &[u8; 2], divisor: &[u8; 2]) -> u16 {
    u16::from_le_bytes(field.div_exact(a, divisor).expect("the points are distinct"))
}

/// Writes the powers of `z^exponent`.
#[inline]
fn write_powers(field: &DynGf2m<2>, exponent: usize, row: &mut [u16]) {
    let base = field.pow(&Z, exponent as u64);
    let powers = successors(Some(field.one()), |power| Some(field.mul(power, &base)));
    row.iter_mut().zip(powers).for_each(|(entry, power)| *entry = u16::from_le_bytes(power));
}
