//! Chooses the board for the target, and gives the linker its memory map.

use std::path::Path;
use std::{env, fs};

fn main() {
    let target = env::var("TARGET").expect("cargo sets it");
    let board = match target.split('-').next() {
        Some("thumbv7em") => "mps2",
        Some("thumbv6m") => "microbit",
        Some("riscv32imac") => "virt",
        _ => panic!("there is no board for {target}"),
    };
    let out = env::var("OUT_DIR").expect("cargo sets it");
    fs::copy(format!("memory/{board}.x"), Path::new(&out).join("memory.x")).expect("a memory map");
    println!("cargo::rerun-if-changed=memory");
    println!(r#"cargo::rustc-check-cfg=cfg(board, values("mps2", "microbit", "virt"))"#);
    println!(r#"cargo::rustc-cfg=board="{board}""#);
    println!("cargo::rustc-link-search={out}");
    // The script of cortex-m-rt includes the map by itself.
    if board == "virt" {
        println!("cargo::rustc-link-arg-bins=-Tmemory.x");
    }
    println!("cargo::rustc-link-arg-bins=-Tlink.x");
}
