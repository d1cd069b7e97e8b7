//! Hasse diagrams, as Graphviz text.

use alloc::format;
use alloc::string::String;

use super::Poset;

impl<T> Poset<T> {
    /// The Hasse diagram in Graphviz's DOT language: a node for each element, named by its place,
    /// and an edge up to each that covers it. It costs what [`covers`](Self::covers) does.
    #[must_use]
    pub fn hasse(&self) -> String {
        let mut text = String::from("digraph hasse {\n  rankdir=BT;\n");
        text += "  node [shape=plaintext];\n  edge [arrowhead=none];\n";
        let nodes = self.labels.iter().enumerate();
        text.extend(nodes.map(|(a, label)| format!("  {a} [label=\"{}\"];\n", escaped(label))));
        text.extend(self.covers().iter().map(|(a, b)| format!("  {a} -> {b};\n")));
        text + "}\n"
    }
}

/// Within quotes, Graphviz still expands `\N` and `&amp;`, and it takes no control characters.
fn escaped(label: &str) -> String {
    let mut text = String::new();
    for c in label.chars() {
        match c {
            '"' | '\\' => text.extend(['\\', c]),
            '&' => text += "&amp;",
            '\n' => text += "\\n",
            _ if c.is_control() => text.push(' '),
            _ => text.push(c),
        }
    }
    text
}
