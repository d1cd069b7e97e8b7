//! Erasure codes on shards, and the example that protects a file.

mod bad_input;
mod custom;
mod example;
mod leopard;
mod parity;
mod repair;

use frobenius::Result;
use frobenius::codes::shards::{FftCode, MatrixCode};
use frobenius::prelude::*;

type Shards = Vec<Vec<u8>>;

/// Either code.
enum Code {
    Matrix(MatrixCode),
    Fft(FftCode),
}

macro_rules! either {
    ($code:expr, $($call:tt)*) => {
        match $code {
            Code::Matrix(code) => code.$($call)*,
            Code::Fft(code) => code.$($call)*,
        }
    };
}

impl Code {
    fn matrix(k: usize, m: usize) -> Self {
        Self::Matrix(MatrixCode::new(k, m).unwrap())
    }

    fn fft(k: usize, m: usize) -> Self {
        Self::Fft(FftCode::new(k, m).unwrap())
    }

    fn both(k: usize, m: usize) -> [Self; 2] {
        [Self::matrix(k, m), Self::fft(k, m)]
    }

    fn counts(&self) -> (usize, usize) {
        (either!(self, data_shards()), either!(self, parity_shards()))
    }

    fn encode(&mut self, data: &[Vec<u8>], parity: &mut [Vec<u8>]) -> Result<()> {
        either!(self, encode(data, parity))
    }

    fn repair(&mut self, shards: &mut [Vec<u8>], lost: &[usize]) -> Result<()> {
        either!(self, repair(shards, lost))
    }

    fn repair_data(&mut self, shards: &mut [Vec<u8>], lost: &[usize]) -> Result<()> {
        either!(self, repair_data(shards, lost))
    }

    /// The data, then its parity, which overwrites other bytes.
    fn extended(&mut self, data: Shards) -> Shards {
        let mut parity = vec![vec![0xa5; data[0].len()]; self.counts().1];
        self.encode(&data, &mut parity).unwrap();
        data.into_iter().chain(parity).collect()
    }
}

fn random(count: usize, len: usize) -> Shards {
    let mut rng = frobenius::seeded_rng((count + len) as u64);
    let mut shards = vec![vec![0; len]; count];
    shards.iter_mut().for_each(|shard| rng.fill_bytes(shard));
    shards
}

fn from_hex(text: &str) -> Vec<u8> {
    (0..text.len()).step_by(2).map(|i| u8::from_str_radix(&text[i..i + 2], 16).unwrap()).collect()
}
