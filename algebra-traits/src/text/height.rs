/// How large an element is, where elements can grow. The limits on text rest on it.
///
/// It is the largest degree and the largest integer, in any coordinate, numerator or denominator.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Height {
    /// The total degree in the ring's variables.
    pub degree: usize,
    /// The number of bits.
    pub bits: usize,
}

impl Height {
    /// That of an integer with this many bits.
    pub const fn of_bits(bits: usize) -> Self {
        Self { degree: 0, bits }
    }

    /// That of an element with these parts.
    pub fn of_parts(parts: impl IntoIterator<Item = Self>) -> Self {
        parts.into_iter().fold(Self::default(), |a, b| Self {
            degree: a.degree.max(b.degree),
            bits: a.bits.max(b.bits),
        })
    }

    /// That of a polynomial of this degree, whose coefficients have the height `self`.
    #[must_use]
    pub const fn raised(self, degree: usize) -> Self {
        Self { degree: self.degree.saturating_add(degree), ..self }
    }
}
