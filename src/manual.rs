//! Makes each sample in the manual a test.

macro_rules! pages {
    ($($module:ident = $file:literal,)*) => {$(
        #[doc = include_str!(concat!("../docs/", $file, ".md"))]
        mod $module {}
    )*};
}

pages! {
    binary = "binary",
    constant_time = "constant-time",
    encoding = "encoding",
    factoring = "factoring",
    fields = "fields",
    getting_started = "getting-started",
    matrices = "matrices",
    own_field = "own-field",
    polynomials = "polynomials",
    provers = "provers",
    towers = "towers",
    transforms = "transforms",
    wide_primes = "wide-primes",
}
