//! Pins what the compiler says about the usual mistakes.

#[test]
fn messages() {
    let cases = trybuild::TestCases::new();
    // With a case that passes, trybuild builds and does not just check, so constants are evaluated.
    cases.pass("tests/compile_fail/control/*.rs");
    cases.compile_fail("tests/compile_fail/*.rs");
}
