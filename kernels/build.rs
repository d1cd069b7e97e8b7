//! Sets a `cfg` for the SIMD or assembly kernels that this target can run, `cfg(word_lanes)` if any
//! are SIMD, and `cfg(on_demand)`, `cfg(short_products)` and `cfg(small_stack)`.

use std::env;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(on_demand, word_lanes)");
    println!("cargo::rustc-check-cfg=cfg(x86_kernels, neon_kernels, wasm_kernels, umaal_kernels)");
    println!("cargo::rustc-check-cfg=cfg(short_products, small_stack)");
    let target = |key: &str| env::var(format!("CARGO_CFG_TARGET_{key}")).unwrap_or_default();
    let is_core = |start: &str| env::var("TARGET").is_ok_and(|name| name.starts_with(start));
    // These cores have no instruction for the high word of a product.
    if is_core("thumbv6m") || is_core("thumbv8m.base") {
        println!("cargo::rustc-cfg=short_products");
    }
    let stack = env::var("CARGO_CFG_FROBENIUS_STACK");
    if stack.map_or(target("OS") == "none", |choice| choice == "small") {
        println!("cargo::rustc-cfg=small_stack");
    }
    // `cfg_attr(on_demand, inline)` leaves a function to be compiled by a crate that calls it, if
    // any does. It is off in a debug build, where the caller may be unoptimised, and under
    // `numbers`, which calls nearly all such functions anyway.
    let is_release = env::var("PROFILE").is_ok_and(|profile| profile == "release");
    if is_release && env::var_os("CARGO_FEATURE_NUMBERS").is_none() {
        println!("cargo::rustc-cfg=on_demand");
    }
    // The proofs come out the same in every build of the tests, so only the usual one has them.
    println!("cargo::rustc-check-cfg=cfg(proofs)");
    if !is_release && env::var_os("CARGO_CFG_FROBENIUS_BACKEND").is_none() {
        println!("cargo::rustc-cfg=proofs");
    }
    if env::var_os("CARGO_FEATURE_SIMD").is_none() {
        return;
    }
    // Soft-float targets, such as those of operating systems, must not touch the SIMD registers.
    let has = |feature: &str| target("FEATURE").split(',').any(|name| name == feature);
    let simd = |kernels: &str| println!("cargo::rustc-cfg={kernels}\ncargo::rustc-cfg=word_lanes");
    match (target("ARCH").as_str(), target("ENDIAN").as_str()) {
        // The assembly takes a whole register as an address, and x32 defines only its low half.
        ("x86_64", _) if has("sse2") && target("POINTER_WIDTH") == "64" => simd("x86_kernels"),
        ("aarch64", "little") if has("neon") => simd("neon_kernels"),
        // WebAssembly cannot detect features at run time.
        ("wasm32", _) if has("simd128") => simd("wasm_kernels"),
        ("arm", _) if is_core("thumbv7em") => {
            println!("cargo::rustc-cfg=umaal_kernels");
        }
        _ => {}
    }
}
