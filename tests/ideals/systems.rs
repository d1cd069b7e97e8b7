use frobenius::ideals::{Ideal, System};
use frobenius::prelude::*;

use crate::{RATIONALS, assert_refused, gf, list, ring};

fn read(text: &str) -> frobenius::Result<Vec<MPoly<Q>>> {
    text.parse::<System>()?.polynomials(&ring(RATIONALS, "xy"))
}

#[test]
fn every_layout_reads_as_the_plain_list() {
    let expected = Ok(list(&ring(RATIONALS, "xy"), "x^2 - y, 1 - x*y, y"));
    for text in [
        "x^2 - y\n-x*y + 1\ny",
        "x^2 - y, -x*y + 1, y,",
        "x^2 - y, 1 - x*y\ny\n",
        "\u{feff}# a, b\r\n\r\nx^2 - y # (\r\n  \r\n1 - xy\r\ny\r\n",
        "x^2 - y\r1 - x*y\ry",
        "x^2 -\n y\n(1\n - x*y)\ny",
        "x^2 \\\n - y\n1 - x\n * y\ny",
        "x^2\n - y,\n-x*y\n+ 1,\ny",
        "x² − y; 1 − x·y; y;",
        "[x^2 - y,\n1 - x*y,\ny]:\n",
        "{x^2 - y, 1 - x*y, y}",
        "(x^2 = y,\n 1 ==\n x*y, y);",
        "\\left\\{x^{2} - y,\\, 1 - x\\,y,\\; y\\right\\}",
        "{x^2\n - y}\n{1 - x*y}{1}\n(y)",
        "x, y\n0\nx^2\n-y, 1 - x*y, y",
    ] {
        assert_eq!(read(text), expected, "{text:?}");
    }
    for text in ["", "\n# nothing\n", "[]", "{}", "x,y\n0\n"] {
        assert_eq!(read(text), Ok(vec![]));
    }
}

#[test]
fn a_header_declares_the_variables_and_the_characteristic() {
    let system: System = "# msolve\ny , x\r\n7\r\n7*x + y,\r\nx/2".parse().unwrap();
    assert_eq!(system.variables().unwrap(), ["y", "x"]);
    assert_eq!(system.characteristic(), Some(&Z::from(7)));
    let ring = ring(gf(7), "yx");
    assert_eq!(system.polynomials(&ring), Ok(list(&ring, "y, 4x")));
    assert_refused(system.polynomials(&crate::ring(gf(5), "yx")), "declares 7, and the ring has 5");
    let composite: System = "y, x\n49\nx*y".parse().unwrap();
    assert_refused(composite.polynomials(&ring), "not prime");
    let indexed: System = "_x[1], y[1,2], z_{3}\n0\n_x[1] - y[1,2]".parse().unwrap();
    assert_eq!(indexed.variables().unwrap(), ["_x[1]", "y[1,2]", "z_3"]);
    let plain: System = "y + b\n7\na".parse().unwrap();
    assert_eq!((plain.variables(), plain.names().unwrap().join(",")), (None, "a,b,y".into()));
}

#[test]
fn an_error_gives_its_place_in_the_whole_text() {
    for (text, message) in [
        ("x + 1\n\ny, x + z", "line 3, column 8: unknown name `z`"),
        ("x,y\n0\nx +\n  2 3", "line 4, column 5"),
        ("x,,y", "column 3: expected a polynomial"),
        ("x + 1\n  y/0", "line 2, column 3: division by zero"),
        ("x^2\n  - y", "line 2, column 3: expected the line before"),
        ("y, x^2\n- y", "line 2, column 1: expected the line before"),
        ("[x, y", "unmatched"),
        ("{x, y]", "unmatched"),
        ("y\nx - 2 #1 + #1^3 &", "line 2, column 7"),
        ("x, y(1)", "column 4"),
        ("[x] y", "nothing after"),
        ("x + 1\n(y", "line 2"),
        ("x^(2^40)", "limit"),
    ] {
        assert_refused(read(text), message);
    }
}

#[test]
#[ignore = "reads ../shared"]
fn the_published_eliminations_are_reproduced() {
    let file = |name: String| -> System {
        let path = format!("{}/../../shared/published/msolve/{name}", env!("CARGO_MANIFEST_DIR"));
        std::fs::read_to_string(path).unwrap().parse().unwrap()
    };
    for (name, dropped) in [("elim-qq", 1), ("elim-qq", 2), ("cyclic5-qq", 1), ("cyclic5-qq", 2)] {
        let system = file(format!("{name}.ms"));
        let names = system.variables().unwrap();
        let [ring, subring] = [names, &names[dropped..]]
            .map(|names| MPoly::<Q>::new_ring(names, Order::Grevlex).unwrap());
        let ideal = Ideal::new(&ring, &system.polynomials(&ring).unwrap()).unwrap();
        let expected = file(format!("{name}.g2.e{dropped}.res")).polynomials(&subring).unwrap();
        let expected = Vec::from_iter(expected.iter().map(MPoly::normalized));
        assert_eq!(ideal.eliminate(&subring).unwrap().basis(), expected);
    }
}
