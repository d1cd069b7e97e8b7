//! The calculator as a user meets it: arguments, output and exit status.

use std::io::Write;
use std::process::{Command, Stdio};

/// The exit status, standard output and standard error.
fn frob(arguments: &[&str], input: &[u8]) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_frob"));
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

/// Arguments are separated by spaces.
#[track_caller]
fn answer(line: &str) -> String {
    let (status, out, err) = frob(&line.split(' ').collect::<Vec<_>>(), b"");
    assert_eq!((status, &*err), (0, ""), "{line}");
    out
}

#[test]
fn each_operation_answers() {
    for (line, expected) in [
        ("eval (b+a)^2/2", "1/2*a^2 + a*b + 1/2*b^2\n"),
        ("divrem t^3 2t-1", "1/2*t^2 + 1/4*t + 1/8\n1/8\n"),
        ("divrem --over ZZ -7 2", "-4\n1\n"),
        ("gcd --over ZZ -6x^2+6 4x+4", "2*x + 2\n"),
        ("xgcd --over ZZ 240 46", "2\n-9\n47\n"),
        ("xgcd --over F_7 x^2-1 2x+1", "1\n1\n3*x + 2\n"),
        ("series-inv 1-x-x^2 2^2", "3*x^3 + 2*x^2 + x + 1\n"),
        ("dft --over GF(17) 4 1 2 3 4", "10\n7\n15\n6\n"),
        ("squarefree 2x^3+2x^2", "2*(x + 1)*(x)^2\n"),
        ("factor --over gf(2^61-1) X^2-1", "(X + 1)*(X + 2305843009213693950)\n"),
        ("divide --order lex --vars y,x xy+1 y-x", "x\nx^2 + 1\n"),
    ] {
        assert_eq!(answer(line), expected, "{line}");
    }
}

#[test]
fn extension_fields_are_towers_or_prime_powers() {
    for (line, expected) in [
        ("minpoly --over GF(2)[a]/(a^2+a+1)[b]/(b^2+b+a) b", "x^4 + x + 1\n"),
        ("minpoly --over GF(9)[b]/(b^2-a) b", "x^4 + 2*x^2 + 2\n"),
        ("minpoly --over GF(7) 3", "x + 4\n"),
        ("eval --over GF(256) a^8", "a^4 + a^3 + a^2 + 1\n"),
        ("sqrt --over GF(7)[a]/(a^2+1) 6", "a\n"),
        ("sqrt --over GF(7) 3", "none\n"),
    ] {
        assert_eq!(answer(line), expected, "{line}");
    }
    for (ring, status, message) in [
        ("GF(2^128)", 0, "a^128 + a^7 + a^2 + a + 1"),
        ("GF(36)", 1, "not prime"),
        ("GF(5)[a]/(a^2+1)", 1, "reducible"),
        ("GF(7)[a", 1, "expected a step"),
    ] {
        let (found, _, err) = frob(&["eval", "--over", ring, "a"], b"");
        assert!(found == status && err.contains(message), "{ring}: {err}");
    }
}

#[test]
fn the_trace_is_a_table() {
    let table =
        "q | r  | s  | t\n  | 12 | 1  | 0\n  | 8  | 0  | 1\n1 | 4  | 1  | -1\n2 | 0  | -2 | 3\n";
    assert_eq!(answer("xgcd --trace --over ZZ 12 8"), format!("{table}\n4\n1\n-1\n"));
}

#[test]
fn an_argument_may_start_with_a_minus_and_flags_may_stand_anywhere() {
    for line in
        ["eval --over F7 -x", "eval -x --over F7", "--over=F7 eval -- -x", "eval --over F7 -- ---x"]
    {
        assert_eq!(answer(line), "6*x\n", "{line}");
    }
}

#[test]
fn standard_input_may_be_utf_8_or_utf_16() {
    let units = || "\u{feff}x² −\r\n1\r\n".encode_utf16();
    let encodings: [Vec<u8>; 3] = [
        "x² −\n1\n".into(),
        units().flat_map(u16::to_le_bytes).collect(),
        units().flat_map(u16::to_be_bytes).collect(),
    ];
    for input in encodings {
        assert_eq!(frob(&["gcd", "-", "x+1"], &input), (0, "x + 1\n".into(), String::new()));
    }
}

#[test]
fn a_refusal_names_its_cause_and_prints_no_answer() {
    for (line, status, cause) in [
        ("eval --over GF(15) 1", 1, "prime"),
        ("eval --over RR 1", 1, "expected"),
        ("eval --vars x y", 1, "column 1"),
        ("divrem x 0", 1, "zero"),
        ("divrem x y", 1, "one variable"),
        ("factor --over F7 7x", 1, "zero"),
        ("series-inv x 4", 1, "invertible"),
        ("series-inv 1+x 10^30", 1, "limit"),
        ("series-inv 1+x -1", 1, "negative"),
        ("dft --over F17 2 1 2 3 4", 1, "order"),
        ("crt 2 3 3 5", 1, "ZZ"),
        ("gcd - -", 1, "standard input"),
        ("gcd x", 2, "required"),
        ("eval --ovr F7 x", 2, "--ovr"),
    ] {
        let (found, out, err) = frob(&line.split(' ').collect::<Vec<_>>(), b"");
        assert!(found == status && out.is_empty() && err.contains(cause), "{line}: {found} {err}");
    }
}

#[test]
fn systems_come_from_arguments_and_from_files() {
    for (line, expected) in [
        ("groebner --order lex x^2-y xy-1 --vars x,y", "y^3 - 1\nx - y^2\n"),
        ("groebner --order weighted(1,3) x^2-y", "y - x^2\n"),
        ("groebner", ""),
        ("eliminate --drop t x-t^2 y-t^3", "x^3 - y^2\n"),
        ("solve --over GF(4) x^2+x+1 y-x-1", "a,a+1\na+1,a\n"),
        ("solve 2x+1 y-x^2", "-1/2,1/4\n"),
        ("member --certificate x^2-y^2 x-1 y+1", "true\nx + 1\n-y + 1\n"),
        ("member x x^2", "false\n"),
        ("member --radical x x^2", "true\n"),
    ] {
        assert_eq!(answer(line), expected, "{line}");
    }
    let msolve = "\u{feff}y,x\r\n5\r\nx^2+y^2-1,\r\nx-y\r\n-1\r\n".encode_utf16();
    let msolve = Vec::from_iter(msolve.flat_map(u16::to_le_bytes));
    assert_eq!(frob(&["solve", "--file", "-"], &msolve), (0, "0,1\n4,0\n".into(), String::new()));
    for (line, input, cause) in [
        ("solve --file - --over QQ", &msolve[..], "declares 5"),
        ("groebner --file - --vars x", b"x+1\n\nx+y", "line 3, column 3"),
        ("groebner --file no-such-file", b"", "cannot read no-such-file"),
        ("eliminate --drop s x-t", b"", "undeclared variable: s"),
        ("solve x-y", b"", "infinitely many"),
        ("solve --over GF(2^61-1) x-y", b"", "limit"),
    ] {
        let (found, out, err) = frob(&line.split(' ').collect::<Vec<_>>(), input);
        assert!(found == 1 && out.is_empty() && err.contains(cause), "{line}: {found} {err}");
    }
}

#[test]
fn rings_and_systems_are_read_as_others_write_them() {
    for (line, expected) in [
        ("eval --over Z/7Z 8", "1\n"),
        ("eval --over ZZ/(7) 8", "1\n"),
        ("eval --over GF(2,8) a^8", "a^4 + a^3 + a^2 + 1\n"),
        ("eval --over GF(2)[a]/(0x11b) a^8", "a^4 + a^3 + a + 1\n"),
        ("eval --over QQ[e5]/(e5^2-2) 2e5*e5", "4\n"),
        ("eval --vars x_{2},x x(2)+x_2", "x_2 + 2*x\n"),
        ("eval x[10]+x[2]", "x[2] + x[10]\n"),
        ("roots x^2==4x-4", "2\n"),
        ("count-real-roots x^2=2", "2\n"),
        ("solve {x+y=3,x-y=1}", "2,1\n"),
        ("solve --over F7 Mod(2,7)*x=1 [y-1]", "4,1\n"),
    ] {
        assert_eq!(answer(line), expected, "{line}");
    }
    for (line, cause) in [
        ("eval --over Z/49Z 1", "prime"),
        ("eval --over GF(4,2) 1", "prime"),
        ("eval --over GF(2,0) 1", "positive"),
        ("eval --over GF(2,10^30) 1", "limit"),
        ("eval --over GF(7F) 1", "0x"),
        ("eval x=1", "equation"),
        ("factor --over GF(2^8) x^2+z8", "generator is `a`"),
        ("eval --bits --over GF(7) 1", "characteristic 2"),
        ("eval --bits --over GF(16) 16", "4 bits"),
    ] {
        let (status, out, err) = frob(&Vec::from_iter(line.split(' ')), b"");
        assert!(status == 1 && out.is_empty() && err.contains(cause), "{line}: {err}");
    }
}

#[test]
fn integers_are_bits_on_request_and_else_draw_a_warning() {
    for (line, expected) in [
        ("eval --bits --over GF(2)[a]/(0x11b) 0x57*0x83*x+a^2+1", "193*x + 5\n"),
        ("factor --bits --over GF(4) x^2+x+1", "(x + 2)*(x + 3)\n"),
        ("eval --bits --over GF(4)[b]/(b^2+b+a) 4*4", "6\n"),
        ("factor --bits --over GF(2) 0b110", "(x)*(x + 1)\n"),
        ("gcd --bits --over GF(2) t^2+1 6", "t + 1\n"),
        ("series-inv --bits --over GF(2) 3 3", "x^2 + x + 1\n"),
        ("solve --bits --over GF(8) x=5,y=2x", "5,1\n"),
        ("series-inv --over GF(2) x^2+Mod(1,2) 3", "x^2 + 1\n"),
    ] {
        assert_eq!(answer(line), expected, "{line}");
    }
    for line in ["eval --over GF(2^8) 3*a", "solve --over GF(2) x=3,y=2", "gcd --over F2 3x 5x"] {
        let (status, _, err) = frob(&Vec::from_iter(line.split(' ')), b"");
        assert!(status == 0 && err.matches("--bits").count() == 1, "{line}: {err}");
    }
}

#[test]
fn few_terms_of_a_huge_degree_stay_few() {
    for (line, expected) in [
        ("divrem --over GF(2^8) x^(2^26)+a x^(2^25)+1", "x^33554432 + 1\na + 1\n"),
        ("gcd --over GF(9) x^(2^26)-1 x^4+x^2", "x^2 + 1\n"),
        ("gcd x^(2^26)-1 2-2x^(3*2^24)", "x^16777216 - 1\n"),
        ("resultant x^(2^26-1)+3 x+1", "-2\n"),
        ("resultant --over F7 2x-1 x^(6*10^7)+1", "2\n"),
        ("series-inv x^(2^26)-x+1 3", "x^2 + x + 1\n"),
        ("factor --over GF(2^8) x^(2^26)+a*x^(2^26-1)", "(x)^67108863*(x + a)\n"),
        ("squarefree 2x^(2^26-2)(x+1)^2", "2*(x + 1)^2*(x)^67108862\n"),
        ("irreducible x^(2^26)", "false\n"),
        ("count-real-roots x^(2^26)-x^(2^26-2)", "3\n"),
    ] {
        assert_eq!(answer(line), expected, "{line}");
    }
    for line in [
        "eval --over QQ[a]/(a^(2^26)-2) a",
        "eval --over GF(4)[b]/((b+a)^(2^25)+1) a",
        "numerical-roots x^(2^26)-2",
        "galois-group x^(2^26)-2",
        "galois-group (x+1)^50000-2",
        "eval --over GF(3^(10^8)) a",
        "series-inv 1-x 3^(10^8)",
        "solve --over GF(65537) --vars x,y x^65536-1",
        "splitting-field x^(2^26)-2",
    ] {
        let (status, _, err) = frob(&Vec::from_iter(line.split(' ')), b"");
        assert!(status == 1 && err.contains("limit"), "{line}: {err}");
    }
}

#[test]
fn gcds_and_factors_take_several_variables() {
    for (line, expected) in [
        ("factor (x-1)*(y-1)", "(y - 1)*(x - 1)\n"),
        ("factor --over ZZ --vars y,x 2x^2-2y^2", "-2*(y - x)*(y + x)\n"),
        ("factor --over GF(4) a*x*y+x*y", "(a + 1)*(y)*(x)\n"),
        ("factor --over GF(4) --vars x,z2 x^2+z2^2", "(x + z2)^2\n"),
        ("squarefree --over GF(3) 2x^3*z+2y^3*z", "2*(z)*(x + y)^3\n"),
        ("gcd --over ZZ 4x^2-4y^2 6y-6x", "2*x - 2*y\n"),
        ("irreducible x^2+y^2", "true\n"),
        ("irreducible --over QQ[i]/(i^2+1) x^2+y^2", "false\n"),
    ] {
        let sorted = |text: &str| {
            let mut parts = Vec::from_iter(text.trim().split('*').map(String::from));
            parts.sort();
            parts
        };
        assert_eq!(sorted(&answer(line)), sorted(expected), "{line}");
    }
    for (line, cause) in [("factor x*y-y*x", "zero"), ("factor --over GF(4) x^2+z2", "generator")] {
        let (status, _, err) = frob(&line.split(' ').collect::<Vec<_>>(), b"");
        assert!(status == 1 && err.contains(cause), "{line}: {err}");
    }
}
