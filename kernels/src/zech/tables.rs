//! Builds the tables of logarithms, at compile time or at run time.

/// A field of up to 2^16 elements has no higher degree.
const MAX_DEGREE: usize = 16;

/// The most values that the upper half of the digits takes, in GF(37³).
const MAX_HALF: usize = 37 * 37;

/// The field `GF(p)[z]/(z^degree - top)`.
#[derive(Clone, Copy)]
pub struct Modulus {
    pub p: usize,
    pub degree: usize,
    /// The index of `z^degree`.
    pub top: usize,
}

impl Modulus {
    /// The number of elements, unless it is above 2^16.
    pub const fn size(p: &[u64], degree: usize) -> Option<usize> {
        match p {
            [p] if degree <= MAX_DEGREE => match p.checked_pow(degree as u32) {
                Some(size @ ..=0x1_0000) => Some(size as usize),
                _ => None,
            },
            _ => None,
        }
    }

    /// Writes three tables of `size` entries, to the base of the generator with the least index:
    /// Zech's logarithms, the index of each power, and the logarithm of each index.
    ///
    /// # Panics
    /// If the modulus is reducible.
    pub const fn fill(&self, table: &mut [u16], size: usize) {
        let (zero, base) = (size - 1, self.least_generator(size));
        // A product with the base is linear, so it is the sum of those with each half of the digits.
        // That keeps the largest tables within the compiler's limit on the steps of a constant.
        let split = if self.degree == 1 { 1 } else { self.p.pow(self.degree as u32 / 2) };
        let (mut halves, mut i) = ([[0u16; 2]; MAX_HALF], 0);
        while self.degree > 1 && i < size / split {
            halves[i] = [self.product(i, base) as u16, self.product(i * split, base) as u16];
            i += 1;
        }
        let (mut index, mut log) = (1, 0);
        while log < zero {
            (table[size + log], table[2 * size + index]) = (index as u16, log as u16);
            index = match self.degree {
                1 => index * base % self.p,
                _ => self.add_multiple(
                    halves[index % split][0] as usize,
                    1,
                    halves[index / split][1] as usize,
                ),
            };
            log += 1;
        }
        (table[size + zero], table[2 * size]) = (0, zero as u16);
        while log > 0 {
            log -= 1;
            let next = table[size + log] as usize + 1;
            table[log] =
                table[2 * size + if next.is_multiple_of(self.p) { next - self.p } else { next }];
        }
    }

    const fn least_generator(&self, size: usize) -> usize {
        let mut index = 1;
        while !self.generates(index, size - 1) {
            index += 1;
            assert!(index < size, "the modulus is reducible");
        }
        index
    }

    const fn generates(&self, index: usize, units: usize) -> bool {
        let (mut rest, mut prime) = (units, 2);
        while rest > 1 {
            if prime * prime > rest {
                prime = rest;
            }
            if !rest.is_multiple_of(prime) {
                prime += 1;
            } else if self.pow(index, units / prime) == 1 {
                return false;
            } else {
                rest /= prime;
            }
        }
        self.pow(index, units) == 1
    }

    const fn pow(&self, mut square: usize, mut exponent: usize) -> usize {
        let mut power = 1;
        while exponent > 0 {
            if exponent % 2 == 1 {
                power = self.product(square, power);
            }
            (square, exponent) = (self.product(square, square), exponent / 2);
        }
        power
    }

    /// The product of two indices, by Horner's rule on b.
    const fn product(&self, a: usize, b: usize) -> usize {
        let highest = self.p.pow(self.degree as u32 - 1);
        let (mut sum, mut place) = (0, highest);
        while place > 0 {
            let shifted = self.add_multiple(sum % highest * self.p, sum / highest, self.top);
            (sum, place) = (self.add_multiple(shifted, b / place % self.p, a), place / self.p);
        }
        sum
    }

    /// `a + factor·b`, digit by digit.
    const fn add_multiple(&self, mut a: usize, factor: usize, mut b: usize) -> usize {
        let (p, mut sum, mut place) = (self.p, 0, 1);
        while b > 0 {
            sum += (a % p + factor * (b % p)) % p * place;
            (a, b, place) = (a / p, b / p, place * p);
        }
        sum + a * place
    }
}
