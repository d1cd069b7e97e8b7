//! The bounds through all layers of the NTT, for any twiddles.

use alloc::{format, vec};

use super::ranges::{self, OnRanges, Range, Ranges};
use super::*;
use crate::prover::{prove, prove_tightly, refute, reject};
use crate::word::transform::quarters;
use crate::word::{Block, Piece, Twiddles, ntt, slices};

/// Requires `work` to take stored values to stored values.
fn keeps_stored<W: Word>(modulus: &Modulus<W>, len: usize, work: impl FnOnce(&mut [W])) {
    let stored = Range { low: 0, high: i128::from(modulus.limbs[0]) - 1, is_double: false };
    let mut values = vec![stored.stored(); len];
    work(&mut values);
    let found = Range::loaded(&values);
    if found.is_double || found.low < 0 || found.high > stored.high {
        refute(format!("{len} values end in {found:?}"));
    }
}

/// Every way in which `word::transform` runs the kernel, on up to `2^layers` rows.
fn transforms<W: Word, L: Lanes<W>, A: Arithmetic<W, L>, const SPLIT: bool>(
    lanes: L,
    modulus: &Modulus<W>,
    layers: usize,
) {
    let table = vec![W::default(); 4 << layers];
    let run = |piece: Piece<'_, W>| {
        ntt::run::<W, L, A, SPLIT>(lanes, modulus, piece, Twiddles::new(&table))
    };
    for (layers, columns) in (1..=layers).flat_map(|k| [1, 2, 3, 4, 2 * L::WIDTH].map(|c| (k, c))) {
        if columns > 1 && layers > 7 {
            continue;
        }
        let len = columns << layers;
        keeps_stored(modulus, len, |values| run(Piece::Layers(values, columns, Block::Whole)));
        keeps_stored(modulus, len, |values| {
            let mut pieces = [0, 1];
            pieces.rotate_left(usize::from(!SPLIT));
            for piece in pieces {
                run(if piece == 0 {
                    Piece::Form(values)
                } else {
                    Piece::Layers(values, columns, Block::Part(1))
                });
            }
        });
        // Threads cut only long blocks, into whole units.
        if layers >= 6 && len.is_multiple_of(32 * L::WIDTH) {
            keeps_stored(modulus, len, |values| {
                in_quarters::<W, SPLIT>(values, columns, Block::Whole, 2, &run)
            });
        }
    }
}

fn in_quarters<W, const SPLIT: bool>(
    values: &mut [W],
    columns: usize,
    block: Block,
    depth: u32,
    run: &dyn Fn(Piece<'_, W>),
) {
    if depth == 0 {
        return run(Piece::Layers(values, columns, block));
    } else if SPLIT {
        run(Piece::Quarters(quarters(values), block));
    }
    for (i, quarter) in quarters(values).into_iter().enumerate() {
        in_quarters::<W, SPLIT>(quarter, columns, block.quarter(i), depth - 1, run);
    }
    if !SPLIT {
        run(Piece::Quarters(quarters(values), block));
    }
}

fn both_ways<W: Word, A: Arithmetic<W, Ranges<WIDTH>>, const WIDTH: usize>(
    modulus: &Modulus<W>,
    layers: usize,
) where
    [W; WIDTH]: Default,
{
    ranges::start();
    transforms::<W, _, A, true>(Ranges, modulus, layers);
    transforms::<W, _, A, false>(Ranges, modulus, layers);
}

/// Past the size at which a transform on `u32` goes depth first.
const LAYERS: usize = 13;

#[test]
fn transforms_on_each_arithmetic() {
    fn check<W: Word, const BIAS: u64, A: Claims<W, BIAS>>(modulus: &Modulus<W>) {
        let p = modulus.limbs[0];
        prove(p, || both_ways::<W, OnRanges<W, A, BIAS>, 8>(modulus, LAYERS));
    }
    for_each_family!(check);
}

/// Only doubles reduce at some layers and not at others, so only they depend on the width.
#[test]
fn transforms_on_doubles_need_their_shrinking() {
    let modulus = &Modulus::<u64>::new((1 << 50) - 27);
    type Faulty = OnRanges<u64, Float<Symbolic>, 0, false>;
    prove(modulus.p, || both_ways::<_, OnRanges<_, Float<_>, 0>, 4>(modulus, LAYERS));
    reject(modulus.p, || both_ways::<_, Faulty, 4>(modulus, LAYERS));
}

#[test]
fn lazy_transforms_need_their_room_and_their_corrections() {
    let claim = |p| both_ways::<_, OnRanges<_, Lazy<_, _>, 0>, 8>(&Modulus::<u32>::new(p), 7);
    prove_tightly((1 << 30) - 35, || claim((1 << 30) - 35));
    reject((1 << 30) + 3, || claim((1 << 30) + 3));
}

#[test]
fn slices_with_any_factor() {
    fn check<W: Word, const BIAS: u64, A: Claims<W, BIAS>>(modulus: &Modulus<W>) {
        prove(modulus.limbs[0], || {
            ranges::start();
            keeps_stored(modulus, 16, |values| {
                let ((sum, values), unused) = (values.split_at_mut(8), W::default());
                slices::add_scaled::<W, _, OnRanges<W, A, BIAS>>(
                    Ranges::<8>,
                    modulus,
                    sum,
                    unused,
                    values,
                );
                slices::scale::<W, _, OnRanges<W, A, BIAS>>(Ranges::<8>, modulus, values, unused);
            });
        });
    }
    for_each_family!(check);
}
