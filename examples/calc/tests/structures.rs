//! The operations on groups and lattices, through the program.

use std::process::Command;

/// The answer, or the message of a refusal.
fn frob(arguments: &[&str]) -> Result<String, String> {
    let output = Command::new(env!("CARGO_BIN_EXE_frob")).args(arguments).output().unwrap();
    match output.status.code() {
        Some(0) => Ok(String::from_utf8(output.stdout).unwrap()),
        Some(1) if output.stdout.is_empty() => Err(String::from_utf8(output.stderr).unwrap()),
        _ => panic!("{output:?}"),
    }
}

#[test]
fn units_and_orders() {
    assert_eq!(frob(&["units", "--generators", "2*7^2"]).unwrap(), "42 3\n");
    assert_eq!(frob(&["group-order", "(0 1 2)", "(2,3)"]).unwrap(), "24\n");
}

#[test]
fn diagrams_have_their_nodes_and_edges() {
    for (arguments, counts) in [
        (&["divisors", "12"][..], [6, 7]),
        (&["subsets", "3"], [8, 12]),
        (&["partitions", "4"], [15, 31]),
        (&["subfields", "3^6"], [4, 4]),
        (&["subgroups", "(1,2)", "(1,2,3)"], [6, 8]),
        (&["congruences", "0 1 2; 1 1 2; 2 2 2"], [4, 4]),
        (&["order", "a < b < d", "a <= c; a < d; e"], [5, 3]),
    ] {
        let diagram = frob(&[&["hasse"], arguments].concat()).unwrap();
        assert_eq!(["label=", "->"].map(|mark| diagram.matches(mark).count()), counts, "{diagram}");
    }
}

#[test]
fn refusals_name_their_cause() {
    for (arguments, cause) in [
        (&["units", "0"][..], "positive"),
        (&["group-order", "(1,2"], "column 5"),
        (&["hasse", "subsets", "10^30"], "limit"),
        (&["hasse", "subfields", "12"], "prime"),
        (&["hasse", "congruences", "0 1; 1 5"], "f1(1, 1) = 5"),
        (&["hasse", "order", "a < b", "b < a"], "a ≤ b ≤ a"),
    ] {
        assert!(frob(arguments).unwrap_err().contains(cause), "{arguments:?}");
    }
}

#[test]
fn a_wrong_kind_or_number_of_arguments_exits_with_two() {
    for arguments in [&["ideals"][..], &["divisors"], &["divisors", "6", "7"]] {
        let output = Command::new(env!("CARGO_BIN_EXE_frob")).arg("hasse").args(arguments).output();
        assert_eq!(output.unwrap().status.code(), Some(2), "{arguments:?}");
    }
}
