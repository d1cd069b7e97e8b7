//! Makes each sample in the manual a test.

#![cfg(doctest)]

macro_rules! pages {
    ($($module:ident = $file:literal,)*) => {$(
        #[doc = include_str!(concat!("../docs/", $file, ".md"))]
        mod $module {}
    )*};
}

pages! {
    binary = "binary",
    codes = "codes",
    constant_time = "constant-time",
    encoding = "encoding",
    erasure_coding = "erasure-coding",
    factoring = "factoring",
    fields = "fields",
    firmware = "firmware",
    fixed_size = "fixed-size",
    getting_started = "getting-started",
    groebner = "groebner",
    groups = "groups",
    ideals = "ideals",
    integer_polynomials = "integer-polynomials",
    lattices = "lattices",
    matrices = "matrices",
    multivariate = "multivariate",
    number_fields = "number-fields",
    number_rings = "number-rings",
    own_field = "own-field",
    polynomials = "polynomials",
    provers = "provers",
    towers = "towers",
    transforms = "transforms",
    wide_primes = "wide-primes",
}
