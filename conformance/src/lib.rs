//! The tests here hold the ready-made fields against their definitions, against published values,
//! and against other libraries.
