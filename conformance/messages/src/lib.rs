//! The test here pins what the compiler says about the usual mistakes.
