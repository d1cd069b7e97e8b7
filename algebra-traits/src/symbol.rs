/// What a name stands for in text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Symbol<E> {
    /// An algebraic element, such as the generator of an extension.
    Constant(E),
    /// An indeterminate, whose powers count towards the limit on degrees.
    Variable(E),
}

impl<E> Symbol<E> {
    /// The element that it stands for.
    #[must_use]
    pub fn into_value(self) -> E {
        let (Self::Constant(value) | Self::Variable(value)) = self;
        value
    }

    /// The same kind of symbol, in a larger ring.
    #[must_use]
    pub fn map<T>(self, embed: impl FnOnce(E) -> T) -> Symbol<T> {
        match self {
            Self::Constant(value) => Symbol::Constant(embed(value)),
            Self::Variable(value) => Symbol::Variable(embed(value)),
        }
    }
}
