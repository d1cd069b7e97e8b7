/// Swaps the rows of a row-major matrix whose indices are each other's bits in reverse. The number
/// of rows is a power of two.
pub fn bit_reverse<T>(values: &mut [T], columns: usize) {
    let bits = (0..usize::BITS).find(|&bits| values.len() >> bits <= columns).unwrap_or(0);
    if columns == 1 {
        return reversed_pairs(bits, 3, (0, 1), |i, j| values.swap(i, j));
    }
    reversed_pairs(bits, 1, (0, 1), |i, j| {
        if i < j {
            let (before, after) = values.split_at_mut(j * columns);
            before[i * columns..][..columns].swap_with_slice(&mut after[..columns]);
        }
    });
}

/// Visits each pair `i <= j` of indices that are each other's `bits` bits in reverse, or those in
/// one of several parts. Each pair is in exactly one part.
///
/// The lowest and the highest `tile_bits` bits vary fastest, so that both sides use up a cache
/// line before they leave it.
#[inline(always)]
pub fn reversed_pairs(
    bits: u32,
    tile_bits: u32,
    (part, parts): (usize, usize),
    mut visit: impl FnMut(usize, usize),
) {
    let reverse = |i: usize, bits: u32| i.reverse_bits().unbounded_shr(usize::BITS - bits);
    let edge = tile_bits.min(bits / 2).min(3);
    let middle_bits = bits - 2 * edge;
    let reversed_edges: [usize; 8] = core::array::from_fn(|i| reverse(i, edge));
    let per_part = (1usize << middle_bits).div_ceil(parts);
    for middle in (part * per_part..1 << middle_bits).take(per_part) {
        let mirror = reverse(middle, middle_bits);
        if mirror < middle {
            continue;
        }
        for corners in 0..1usize << (2 * edge) {
            let (high, low) = (corners >> edge, corners & ((1 << edge) - 1));
            let i = high << (bits - edge) | middle << edge | low;
            let j = reversed_edges[low] << (bits - edge) | mirror << edge | reversed_edges[high];
            if mirror > middle || i <= j {
                visit(i.min(j), i.max(j));
            }
        }
    }
}
