//! The calculator over Z, Q and number fields.

use std::process::Command;

/// Whether it succeeds, its lines with bars between them, and its message. Spaces separate the
/// arguments.
fn frob(line: &str) -> (bool, String, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_frob")).args(line.split(' ')).output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (output.status.success(), Vec::from_iter(out.lines()).join(" | "), err)
}

#[test]
fn each_operation_answers() {
    for (line, expected) in [
        ("factor --over ZZ 2-2t^2", "-2*(t - 1)*(t + 1)"),
        ("factor --over QQ[i]/(i^2+1) x^4+1", "(x^2 - i)*(x^2 + i)"),
        ("roots --over ZZ (2x-1)(x-3)", "3"),
        ("irreducible --over QQ[a]/(a^2-2) x^4+1", "false"),
        ("eval --over QQ[i]/(i^2+1) i^(10^9)", "1"),
        ("sqrt 4/9", "2/3"),
        ("sqrt --over QQ[a]/(a^2-2) 3+2a", "a + 1"),
        ("minpoly --over QQ[a]/(a^2-2)[b]/(b^2-3) a*b", "x^2 - 6"),
        ("dft --over QQ[i]/(i^2+1) i 1 2 3 4", "10 | -2*i - 2 | -2 | 2*i - 2"),
        ("resultant --over QQ[i]/(i^2+1) --var y x^2+i*y^2 x*y-1", "x^4 + i"),
        ("norm --over QQ[a]/(2a^3-1) a", "1/2"),
        ("trace --over QQ[a]/(a^3-a-1) a^2", "2"),
        ("count-real-roots --over ZZ x^5-x^3", "3"),
        ("count-real-roots --over QQ[a]/(a^2-2) --embedding 1 x^2-a", "0"),
        ("numerical-roots --digits 2 x^3-1", "1.00 | -0.50 - 0.87*I | -0.50 + 0.87*I"),
        ("embeddings --digits 3 --over QQ[a]/(a^2-5) (1+a)/2", "-0.618 | 1.618"),
        (
            "primitive-element --over QQ[a]/(a^2-2)[b]/(b^2-3)",
            "b + a | t^4 - 10*t^2 + 1 | 1/2*t^3 - 9/2*t | -1/2*t^3 + 11/2*t",
        ),
        ("splitting-field x^2-2", "QQ[r1]/(r1^2 - 2) | r1 | -r1"),
        ("chebotarev x^2+1 6", "2 3 | 1,1 2"),
        ("galois-group x^4+x+1", "S4, of order 24: proved"),
        ("constructible x^4+x+1", "false"),
        ("constructible-polygon 2^16+1", "true"),
    ] {
        assert_eq!(frob(line), (true, expected.into(), String::new()), "{line}");
    }
}

#[test]
fn a_refusal_names_its_cause() {
    for (line, cause) in [
        ("eval --over QQ[a]/(a^2-2)[b]/(b^2-8) b", "reducible: it has the factor b - 2*a"),
        ("eval --over ZZ[a]/(a^2-2) a", "expected QQ"),
        ("eval --over QQ[a]/(a^2-10^1000-1) a^(10^7)", "limit"),
        ("count-real-roots 0", "zero"),
        ("count-real-roots --over GF(7) x", "expected ZZ"),
        ("count-real-roots --over QQ[a]/(a^2-2) x-a", "--embedding"),
        ("count-real-roots --over QQ[a]/(a^2+2) --embedding 1 x-a", "real embedding"),
        ("numerical-roots --embedding 2 x", "range"),
        ("numerical-roots --digits 10^9 x", "limit"),
        ("chebotarev x^2+1 10^30", "limit"),
        ("chebotarev x^2 10", "square-free"),
        ("galois-group --primes 10^8 x^300-x-1", "limit"),
        ("galois-group --primes 10^8 x^2-1", "reducible"),
        ("constructible x^2-1", "reducible"),
        ("constructible-polygon 2", "range"),
    ] {
        let (succeeds, out, err) = frob(line);
        assert!(!succeeds && out.is_empty() && err.contains(cause), "{line}: {err}");
    }
}
