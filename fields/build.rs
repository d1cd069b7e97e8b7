//! Sets `cfg(on_demand)`, as the build script of the kernels does and explains.

use std::env;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(on_demand)");
    let is_release = env::var("PROFILE").is_ok_and(|profile| profile == "release");
    if is_release && env::var_os("CARGO_FEATURE_NUMBERS").is_none() {
        println!("cargo::rustc-cfg=on_demand");
    }
}
