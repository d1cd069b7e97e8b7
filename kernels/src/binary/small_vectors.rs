//! SIMD kernels for slices over a binary field of degree up to 16.

use super::byte_maps::tables::Maps;
use super::byte_maps::{Mapper, MaskedMaps, products};
use super::small::Scaling;
#[cfg(x86_kernels)]
use crate::cpu::Avx2 as Vectors;
#[cfg(neon_kernels)]
use crate::cpu::Neon as Vectors;
use crate::cpu::Token;

impl Mapper {
    /// The twin of [`small::scale`](super::small::scale). It is false, and does nothing, if this
    /// back end has no vectors.
    #[inline]
    pub(crate) fn scale<const B: usize>(
        self,
        out: &mut [u8],
        how: Scaling,
        factor: u16,
        maps: &Maps,
    ) -> bool {
        match self {
            Self::Portable => return false,
            #[cfg(x86_kernels)]
            Self::Shuffles(cpu) => scale_on::<B, _>(cpu, out, how, factor, maps),
            #[cfg(x86_kernels)]
            Self::Gfni256(cpu) => scale_on::<B, _>(cpu, out, how, factor, maps),
            #[cfg(neon_kernels)]
            Self::Neon(cpu) => scale_on::<B, _>(cpu, out, how, factor, maps),
            #[cfg(x86_kernels)]
            Self::Gfni512(cpu) => scale_on::<B, _>(cpu, out, how, factor, maps),
        }
        true
    }
}

/// Multiplies the elements at the start of `product` by those of `values`, and tells how many.
#[inline]
pub(crate) fn mul_slice<const B: usize>(
    product: &mut [u8],
    values: &[u8],
    modulus: usize,
) -> usize {
    let Some(cpu) = Vectors::detect() else { return 0 };
    let (a, b) = (product.as_chunks_mut().0, values.as_chunks().0);
    cpu.enable(
        #[inline(always)]
        || {
            for (a, b) in a.iter_mut().zip(b) {
                *a = products::<B>(cpu, a, b, modulus);
            }
        },
    );
    a.len().min(b.len()) * 32 / B
}

#[inline(always)]
fn scale_on<const B: usize, const N: usize>(
    cpu: impl MaskedMaps<N>,
    out: &mut [u8],
    how: Scaling,
    factor: u16,
    maps: &Maps,
) {
    cpu.enable(
        #[inline(always)]
        || {
            let mut map = [cpu.masked::<B>(maps, 0, factor); 4];
            if B == 2 {
                map[1] = cpu.masked::<B>(maps, 1, factor);
                map[2] = cpu.masked::<B>(maps, 2, factor);
                map[3] = cpu.masked::<B>(maps, 3, factor);
            }
            how.by_blocks(
                out,
                #[inline(always)]
                |source, sum| {
                    let (source, sum) = (cpu.load(source), cpu.load(sum));
                    let product = if B == 1 {
                        cpu.apply_to_both(map[0], source)
                    } else {
                        let [low, high] = cpu.split(source);
                        cpu.join(
                            cpu.xor(cpu.apply(map[0], low), cpu.apply(map[1], high)),
                            cpu.xor(cpu.apply(map[2], low), cpu.apply(map[3], high)),
                        )
                    };
                    cpu.store(cpu.add(sum, product))
                },
            );
        },
    );
}
