#[test]
fn messages() {
    let cases = trybuild::TestCases::new();
    // With a case that passes, trybuild builds and does not just check, so constants are evaluated.
    cases.pass("tests/cases/control/*.rs");
    cases.compile_fail("tests/cases/*.rs");
}
