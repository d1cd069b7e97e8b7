//! Gauss–Jordan elimination by the method of four Russians (M4RI), 64 columns at a time, in
//! O(m·n·rank/256).
//!
//! Elimination on one word of each row finds the pivots among those columns, and which rows sum to
//! each pivot row. One step of the four Russians forms those sums, and one more clears the columns
//! in every row.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_kernels::binary::packed::add_chosen_rows;

use super::BitMatrix;

impl BitMatrix {
    /// Brings this to reduced echelon form, and gives the pivot columns, ascending.
    pub(crate) fn eliminate(&mut self) -> Vec<usize> {
        let (stride, mut pivots) = (self.stride(), Vec::new());
        let mut pivot_rows = vec![0; 64 * stride];
        for panel in 0..stride {
            let rank = pivots.len();
            let (found, recipes) = self.gather_pivots(rank, panel);
            if found == 0 {
                continue;
            }
            pivot_rows.fill(0);
            add_chosen_rows(&mut pivot_rows, &recipes, &self.words[rank * stride..], stride, panel);
            let choices = self.word_column(panel);
            add_chosen_rows(&mut self.words, &choices, &pivot_rows, stride, panel);
            // The gathered rows have become zero, and the pivot rows take their places.
            for bit in ones(found) {
                self.row_mut(pivots.len()).copy_from_slice(&pivot_rows[bit * stride..][..stride]);
                pivots.push(64 * panel + bit);
            }
        }
        pivots
    }

    /// Of the rows from `first` on, moves to the front some whose words in this panel are a basis
    /// of those of all. Gives the pivot bits, and for each, which of the rows sum to its row.
    fn gather_pivots(&mut self, first: usize, panel: usize) -> (u64, [u64; 64]) {
        let (stride, most) = (self.stride(), (self.columns - 64 * panel).min(64));
        let (mut found, mut count, mut reduced, mut recipes) = (0, 0, [0u64; 64], [0; 64]);
        for i in first..self.rows {
            let (mut word, mut recipe) = (self.row(i)[panel], 1 << count);
            for bit in ones(word & found) {
                (word, recipe) = (word ^ reduced[bit], recipe ^ recipes[bit]);
            }
            let Some(pivot) = ones(word).next() else { continue };
            for (other, other_recipe) in reduced.iter_mut().zip(&mut recipes) {
                let mask = (*other >> pivot & 1).wrapping_neg();
                (*other, *other_recipe) = (*other ^ word & mask, *other_recipe ^ recipe & mask);
            }
            (reduced[pivot], recipes[pivot]) = (word, recipe);
            (panel..stride)
                .for_each(|j| self.words.swap(i * stride + j, (first + count) * stride + j));
            (found, count) = (found | 1 << pivot, count + 1);
            if count == most {
                break;
            }
        }
        (found, recipes)
    }
}

/// The places of the bits that are set, ascending.
fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let place = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        place
    })
}
