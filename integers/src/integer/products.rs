//! Sums of products of integers.

use dashu_int::{DoubleWord, IBig, Sign, Word};

use super::Z;

/// A product of up to this many words costs less than its allocation would.
const MAX_WORDS: usize = 18;

/// The hook `dot`. Short products are added in place, the negative ones apart.
#[cfg_attr(on_demand, inline)]
pub(super) fn dot(a: &[Z], b: &[Z]) -> Z {
    // The last two words take the carries.
    let (mut sums, mut used, mut long) = ([[0; MAX_WORDS + 2]; 2], 0, IBig::ZERO);
    for (a, b) in a.iter().zip(b) {
        let ((a_sign, a_words), (b_sign, b_words)) = (a.0.as_sign_words(), b.0.as_sign_words());
        let len = a_words.len() + b_words.len();
        if len > MAX_WORDS {
            long += &a.0 * &b.0;
        } else {
            add_product(&mut sums[usize::from(a_sign != b_sign)], a_words, b_words);
            used = used.max(len + 2);
        }
    }
    let [positive, negative] = &mut sums;
    let (mut larger, mut smaller) = (&mut positive[..used], &mut negative[..used]);
    let is_negative = larger.iter().rev().lt(smaller.iter().rev());
    if is_negative {
        core::mem::swap(&mut larger, &mut smaller);
    }
    let mut borrow = false;
    for (x, y) in larger.iter_mut().zip(smaller) {
        (*x, borrow) = x.borrowing_sub(*y, borrow);
    }
    let significant = larger.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1);
    let short = IBig::from_sign_words(Sign::from(is_negative), &larger[..significant]);
    Z(if long.is_zero() { short } else { long + short })
}

#[inline(always)]
fn add_product(sum: &mut [Word], a: &[Word], b: &[Word]) {
    for (i, &x) in a.iter().enumerate() {
        let (row, higher) = sum[i..].split_at_mut(b.len());
        let mut carry: Word = 0;
        for (to, &y) in row.iter_mut().zip(b) {
            let [x, y, old, carried] = [x, y, *to, carry].map(DoubleWord::from);
            let total = x * y + old + carried;
            (*to, carry) = (total as Word, (total >> Word::BITS) as Word);
        }
        for to in higher {
            let overflows;
            (*to, overflows) = to.overflowing_add(carry);
            if !overflows {
                break;
            }
            carry = 1;
        }
    }
}

/// Writes the terms of a product modulo `x^out.len() - 1`.
pub(crate) fn wrap_into(out: &mut [Z], product: impl IntoIterator<Item = Z>) {
    let mut product = product.into_iter();
    out.fill_with(|| product.next().unwrap_or_default());
    (0..out.len()).cycle().zip(product).for_each(|(i, term)| out[i].0 += term.0);
}
