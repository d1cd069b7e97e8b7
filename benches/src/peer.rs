use std::fmt::Display;
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::Duration;
use std::{env, fs};

/// The peers that are held to AVX2 when we are.
const VECTORISED: [&str; 2] = ["peer-plonky3", "peer-tfhe"];

/// A running peer, set to one piece of work.
pub struct Peer {
    pub(crate) name: String,
    child: Child,
    output: BufReader<ChildStdout>,
}

/// Values with spaces between them.
pub fn line(values: impl IntoIterator<Item: Display>) -> String {
    values.into_iter().map(|value| value.to_string()).collect::<Vec<String>>().join(" ")
}

fn cached(path: &str) -> String {
    format!("{}/.cache/frobenius-peers/{path}", env::var("HOME").unwrap_or_default())
}

/// Where `build-<peer>` has installed it.
fn prefix(peer: &str) -> String {
    let prefix =
        env::var(format!("{}_PREFIX", peer.to_uppercase())).unwrap_or_else(|_| cached(peer));
    assert!(Path::new(&prefix).exists(), "there is no {prefix}: run benches/build-{peer}");
    prefix
}

impl Peer {
    /// Builds the crate `peers/<package>` for this very CPU, and starts it.
    pub fn rust(name: &str, package: &str, arguments: &[&dyn Display]) -> Self {
        let (root, package) = (env!("CARGO_MANIFEST_DIR"), format!("peer-{package}"));
        let (flags, directory, features) = match frobenius::backend_name() {
            "avx2" if is_x86_feature_detected!("avx512f") && VECTORISED.contains(&&*package) => {
                ("-Ctarget-cpu=x86-64-v3", "target/v3", Some("--no-default-features"))
            }
            // With this CPU's vector instructions, p256 signs at half the speed.
            _ if package == "peer-rustcrypto" => {
                ("-Ctarget-feature=+bmi2,+adx", "target/adx", None)
            }
            _ => ("-Ctarget-cpu=native", "target/native", None),
        };
        let built = Command::new(env!("CARGO"))
            .current_dir(root)
            .args(["build", "--quiet", "--profile", "peer", "--target-dir", directory])
            .args(["--package", &package])
            .args(features)
            .env("RUSTFLAGS", flags)
            .status();
        assert!(built.is_ok_and(|status| status.success()), "cannot build {package}");
        let mut command = Command::new(format!("{root}/{directory}/peer/{package}"));
        Self::start(name, command.args(arguments.iter().map(ToString::to_string)))
    }

    /// Builds the crate `peers/wasm` with these target features, and starts it under Node.
    pub fn wasm(name: &str, features: &str, work: &str) -> Self {
        let root = env!("CARGO_MANIFEST_DIR");
        let directory = format!("{root}/target/wasm{features}");
        let built = Command::new(env!("CARGO"))
            .current_dir(root)
            .args(["build", "--quiet", "--release", "--target-dir", &directory])
            .args(["--package=peer-wasm", "--target=wasm32-wasip1"])
            .env("RUSTFLAGS", format!("-Ctarget-feature={features}"))
            .status();
        assert!(built.is_ok_and(|status| status.success()), "cannot build for wasm32-wasip1");
        let program = format!("{directory}/wasm32-wasip1/release/peer-wasm.wasm");
        let runner = format!("{root}/../.ci/wasi.mjs");
        // V8's first tier does not optimise, and a call that is running never leaves it.
        Self::start(
            name,
            Command::new("node").args(["--no-warnings", "--no-liftoff", &runner, &program, work]),
        )
    }

    /// Compiles `peers/c/<file>` for this very CPU, with these further flags, and starts it.
    pub fn c(name: &str, file: &str, flags: &[&str], arguments: &[&dyn Display]) -> Self {
        let root = env!("CARGO_MANIFEST_DIR");
        let (sources, programs) = (format!("{root}/peers/c"), format!("{root}/target/c"));
        let (source, program) = (format!("{sources}/{file}"), format!("{programs}/{file}.out"));
        let modified = |path: &str| fs::metadata(path).and_then(|data| data.modified()).ok();
        if modified(&program) < modified(&source).max(modified(&format!("{sources}/protocol.h"))) {
            fs::create_dir_all(programs).expect("the target directory is writable");
            let built = Command::new(if file.ends_with(".c") { "cc" } else { "c++" })
                .args(["-O3", "-march=native", &source, "-o", &program])
                .args(flags)
                .status();
            assert!(built.is_ok_and(|status| status.success()), "cannot build {file}");
        }
        Self::start(name, Command::new(program).args(arguments.iter().map(ToString::to_string)))
    }

    /// Starts `peers/c/<program>.c`, linked to the FLINT that `build-flint` installs.
    pub fn flint(program: &str, arguments: &[&dyn Display]) -> Self {
        let prefix = prefix("flint");
        let (include, lib) = (format!("{prefix}/include"), format!("{prefix}/lib"));
        let flags = ["-I", &include, "-L", &lib, &format!("-Wl,-rpath,{lib}"), "-lflint", "-lgmp"];
        Self::c("FLINT 3.6", &format!("{program}.c"), &flags, arguments)
    }

    /// The same, or if that is not built, linked to conda-forge's, which multiplies without `fft_small`.
    pub fn any_flint(program: &str, arguments: &[&dyn Display]) -> Self {
        if env::var("FLINT_PREFIX").is_ok() || Path::new(&cached("flint")).exists() {
            return Self::flint(program, arguments);
        }
        Self::conda("FLINT 3.5, conda-forge", program, &["-lflint", "-lgmp"], arguments)
    }

    /// Starts `peers/c/<program>.c`, linked to conda-forge's PARI.
    pub fn pari(program: &str) -> Self {
        Self::conda("PARI 2.17", program, &["-lpari"], &[])
    }

    fn conda(name: &str, program: &str, libraries: &[&str], arguments: &[&dyn Display]) -> Self {
        let (include, lib) = (cached("conda/include"), cached("conda/lib"));
        let flags = ["-I", &include, "-L", &lib, &format!("-Wl,-rpath,{lib}")];
        Self::c(name, &format!("{program}.c"), &[&flags, libraries].concat(), arguments)
    }

    /// Starts `peers/c/<program>.cpp`, linked to the NTL that `build-ntl` installs.
    pub fn ntl(program: &str, arguments: &[&dyn Display]) -> Self {
        let prefix = prefix("ntl");
        let (include, lib) = (format!("{prefix}/include"), format!("{prefix}/lib/libntl.a"));
        let flags = ["-I", &include, &lib, "-lgmp"];
        Self::c("NTL 11.5", &format!("{program}.cpp"), &flags, arguments)
    }

    /// The decoder of minisketch, from `build-minisketch`.
    pub fn minisketch() -> Self {
        let prefix = prefix("minisketch");
        let library = format!("{prefix}/libminisketch.a");
        Self::c("minisketch", "minisketch.cpp", &["-I", &prefix, &library], &[])
    }

    /// The field arithmetic of s2n-bignum, from `build-s2n-bignum`.
    pub fn s2n_bignum(arguments: &[&dyn Display]) -> Self {
        let library = format!("{}/libs2nbignum.a", prefix("s2n_bignum"));
        Self::c("s2n-bignum", "s2n_bignum.c", &[&library], arguments)
    }

    /// The decoder of Linux's `lib/bch.c`, from `build-bch`.
    pub fn linux_bch(arguments: &[&dyn Display]) -> Self {
        Self::c("Linux's `bch.c`", "linux_bch.c", &["-w", "-I", &prefix("bch")], arguments)
    }

    /// The AVX2 code of a post-quantum scheme, from `build-pqclean`.
    pub fn post_quantum(name: &str, work: &str) -> Self {
        // Key generation is left out, with the random generator that it would need.
        let flags = [&format!("{}/libpqclean.a", prefix("pqclean")), "-Wl,--gc-sections"];
        Self::c(name, "post_quantum.c", &flags, &[&work])
    }

    /// Starts any program that speaks the protocol.
    pub fn start(name: &str, command: &mut Command) -> Self {
        let child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
        let mut child = child.unwrap_or_else(|error| panic!("cannot start {name}: {error}"));
        let output = BufReader::new(child.stdout.take().expect("it is piped"));
        Self { name: name.into(), child, output }
    }

    /// Sends the input, and returns the peer's answer for the caller to check. This comes first.
    pub fn answer(&mut self, input: &str) -> String {
        let stdin = self.child.stdin.as_mut().expect("it is piped");
        stdin.write_all(format!("{input}\n").as_bytes()).expect("the peer reads its input");
        let mut answer = String::new();
        let read = self.output.read_line(&mut answer).expect("the peer writes text");
        assert!(read > 0, "{} ended without an answer", self.name);
        answer.trim().into()
    }

    pub(crate) fn time(&mut self, iterations: u64) -> Duration {
        let nanoseconds = self.answer(&iterations.to_string());
        Duration::from_nanos(nanoseconds.parse().expect("the peer answers in nanoseconds"))
    }
}

impl Drop for Peer {
    fn drop(&mut self) {
        // Waiting closes its input, which is its sign to end.
        let _ = self.child.wait();
    }
}
