//! Monomials packed into as few words as their exponents allow, so that one addition multiplies two
//! of them and one comparison tells them apart.

use alloc::vec::Vec;

/// Where each variable's exponent lies.
pub(super) struct Packing {
    fields: Vec<Field>,
    words: usize,
}

struct Field {
    word: usize,
    shift: u32,
    /// The largest exponent that fits: all its bits are set.
    most: u32,
}

impl Packing {
    /// The narrowest that holds each variable up to its degree here.
    pub(super) fn new(degrees: &[u32]) -> Self {
        let (mut word, mut used) = (0, 0);
        let place = |&degree: &u32| {
            let bits = u32::BITS - degree.leading_zeros();
            if bits == 0 {
                return Field { word: 0, shift: 0, most: 0 };
            }
            if used + bits > u64::BITS {
                (word, used) = (word + 1, 0);
            }
            used += bits;
            Field { word, shift: used - bits, most: u32::MAX >> (u32::BITS - bits) }
        };
        Self { fields: degrees.iter().map(place).collect(), words: word + 1 }
    }

    /// How many words a monomial takes: at least one.
    #[inline]
    pub(super) fn words(&self) -> usize {
        self.words
    }

    /// Whether the product of two monomials fits.
    #[inline]
    pub(super) fn holds_product(&self, a: &[u32], b: &[u32]) -> bool {
        let sums = a.iter().zip(b).map(|(&a, &b)| u64::from(a) + u64::from(b));
        sums.zip(&self.fields).all(|(sum, field)| sum <= u64::from(field.most))
    }

    /// A packing that holds what this does, and twice `degrees` as far as 32 bits go.
    pub(super) fn widened(&self, degrees: &[u32]) -> Self {
        let room = |(field, degree): (&Field, &u32)| field.most.max(degree.saturating_mul(2));
        Self::new(&Vec::from_iter(self.fields.iter().zip(degrees).map(room)))
    }

    /// Appends the words of a monomial that fits.
    #[inline]
    pub(super) fn pack(&self, monomial: &[u32], packed: &mut Vec<u64>) {
        let start = packed.len();
        packed.resize(start + self.words, 0);
        for (field, &exponent) in self.fields.iter().zip(monomial) {
            packed[start + field.word] |= u64::from(exponent) << field.shift;
        }
    }

    /// The words of these monomials, end to end.
    pub(super) fn pack_all<'a>(&self, monomials: impl Iterator<Item = &'a [u32]>) -> Vec<u64> {
        let mut packed = Vec::with_capacity(monomials.size_hint().0 * self.words);
        monomials.for_each(|monomial| self.pack(monomial, &mut packed));
        packed
    }

    /// Appends the exponents of a packed monomial.
    #[inline]
    pub(super) fn unpack(&self, packed: &[u64], exponents: &mut Vec<u32>) {
        let read = |field: &Field| (packed[field.word] >> field.shift) as u32 & field.most;
        exponents.extend(self.fields.iter().map(read));
    }
}
