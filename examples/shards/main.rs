//! Protects a file as shards, and restores it from those that are left, in bounded memory.
//!
//! ```sh
//! cargo run --release --example shards -- protect film.mkv vault --data 10 --parity 4
//! rm vault/film.mkv.00[0358].shard
//! cargo run --release --example shards -- restore vault/*.shard --output film.mkv
//! ```

mod files;
mod format;
mod protect;
mod restore;

use std::fs;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Parser, Subcommand};
use frobenius::codes::shards::MatrixCode;
use frobenius::prelude::Rng;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use self::files::Result;
use self::protect::protect;
use self::restore::restore;

/// Protects a file as shards, and restores it. With no command, it shows both on a file of its own.
#[derive(Parser)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    /// Writes the shards of a file to a directory
    Protect {
        file: PathBuf,
        directory: PathBuf,
        /// How many shards it takes to restore the file
        #[arg(long, default_value_t = 10)]
        data: usize,
        /// How many shards may be lost
        #[arg(long, default_value_t = 4)]
        parity: usize,
    },
    /// Restores a file from the shards that are left, in any order and under any names
    Restore {
        #[arg(required = true)]
        shards: Vec<PathBuf>,
        /// Where the file goes, once it is whole
        #[arg(long, short)]
        output: PathBuf,
    },
}

/// It is drawn only on a terminal, and wiped when dropped.
fn progress_bar() -> Result<ProgressBar> {
    let style = ProgressStyle::with_template("{wide_bar} {bytes}/{total_bytes}, {eta} left")?;
    Ok(ProgressBar::no_length().with_style(style).with_finish(ProgressFinish::AndClear))
}

fn run(command: Command) -> Result<()> {
    let bar = progress_bar()?;
    match command {
        Command::Protect { file, directory, data, parity } => {
            protect(&file, &directory, MatrixCode::new(data, parity)?, &bar).map(drop)
        }
        Command::Restore { shards, output } => restore(&shards, &output, &bar, &mut |text| {
            bar.suspend(|| eprintln!("warning: {text}"))
        }),
    }
}

fn demonstrate() -> Result<()> {
    let directory = tempfile::tempdir()?;
    let (file, mut contents) = (directory.path().join("sample"), vec![0; 3_000_000]);
    frobenius::seeded_rng(0).fill_bytes(&mut contents);
    fs::write(&file, &contents)?;
    let mut shards = protect(&file, directory.path(), MatrixCode::new(10, 4)?, &progress_bar()?)?;
    println!("Protected {} bytes as 10 + 4 shards.", contents.len());

    fs::remove_file(&file)?;
    shards.drain(..3).try_for_each(fs::remove_file)?;
    let mut damaged = fs::read(&shards[0])?;
    damaged[1000] ^= 1;
    fs::write(&shards[0], damaged)?;
    println!("Removed the file and three shards, and flipped a bit in a fourth.");

    run(Command::Restore { shards, output: file.clone() })?;
    assert!(fs::read(file)? == contents);
    println!("Restored the file.");
    Ok(())
}

fn main() -> ExitCode {
    match Arguments::parse().command.map_or_else(demonstrate, run) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
