//! A test in the manner of dudect, for instructions that valgrind cannot run.
//!
//! Runs on all-zero secrets and on random ones are mixed at random, and Welch's t-test compares
//! their times. Interrupts make a long tail, so the slowest runs are cropped at several points.

use std::time::{Duration, Instant};

use frobenius::prelude::*;

use crate::{Case, Secrets};

/// Noise stays below this, and a leak grows past it with the root of the number of runs.
const MAX_T: f64 = 10.0;
const TIME_FOR_A_CASE: Duration = Duration::from_millis(500);
const MIN_RUNS: usize = 200;

pub(crate) fn leak<F: FiniteField>(work: Case<'_, F>) -> Option<String> {
    // Both classes are copied from as many places, so that they meet the same caches.
    let inputs: Vec<_> = (0..32).map(|i| Secrets::<F>::new(i % 2 * (i + 3))).collect();
    let (mut secrets, mut rng) = (inputs[0].clone(), frobenius::seeded_rng(0));
    let (start, mut runs) = (Instant::now(), Vec::new());
    while start.elapsed() < TIME_FOR_A_CASE || runs.len() < MIN_RUNS {
        let index = rng.next_u32() as usize % inputs.len();
        secrets.a.copy_from_slice(&inputs[index].a);
        secrets.b.copy_from_slice(&inputs[index].b);
        secrets.words.copy_from_slice(&inputs[index].words);
        let before = Instant::now();
        work(&mut secrets);
        runs.push((before.elapsed(), index % 2));
    }
    // A stable sort keeps the classes mixed among equal times.
    runs.sort_by_key(|run| run.0);
    let t = [50, 75, 90, 99].map(|percent| welch(&runs[..runs.len() * percent / 100]));
    let t = t.into_iter().fold(0.0, f64::max);
    (t > MAX_T).then(|| format!("t = {t:.1} after {} runs", runs.len()))
}

fn welch(runs: &[(Duration, usize)]) -> f64 {
    let [(fixed, fixed_error), (random, random_error)] = [0, 1].map(|class| {
        let times = runs.iter().filter(|run| run.1 == class).map(|run| run.0.as_nanos() as f64);
        let count = times.clone().count() as f64;
        let mean = times.clone().sum::<f64>() / count;
        (mean, times.map(|time| (time - mean).powi(2)).sum::<f64>() / (count - 1.0) / count)
    });
    (fixed - random).abs() / (fixed_error + random_error).sqrt()
}
