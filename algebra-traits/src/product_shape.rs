/// The sizes in [`add_matrix_product`](crate::Ring::add_matrix_product), whose matrices are stored
/// row by row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ProductShape {
    /// The rows of the left factor, and of the sum.
    pub rows: usize,
    /// The columns of the left factor, and the rows of the right one.
    pub inner: usize,
    /// The columns of the right factor, and of the sum.
    pub columns: usize,
    /// The distance between the starts of rows in the right factor and in the sum. It is above
    /// `columns` if they are blocks of wider matrices.
    pub stride: usize,
}

impl ProductShape {
    /// The shape for whole matrices, with no gap between rows.
    pub const fn new(rows: usize, inner: usize, columns: usize) -> Self {
        Self { rows, inner, columns, stride: columns }
    }
}
