//! A test in the manner of dudect, for instructions that valgrind cannot run.
//!
//! Runs on all-zero secrets and on random ones are mixed at random, and Welch's t-test compares
//! their times. Interrupts make a long tail, so the slowest runs are cropped at several points.

use std::sync::atomic::{Ordering, fence};
use std::time::{Duration, Instant};

use frobenius::prelude::*;

use crate::{Case, Secrets};

/// Noise stays below this, and a leak grows past it with the root of the number of runs.
const MAX_T: f64 = 10.0;
const TIME_FOR_A_CASE: Duration = Duration::from_millis(500);
const MIN_RUNS: usize = 200;

pub(crate) fn leak<F: FiniteField>(work: Case<'_, F>) -> Option<String> {
    let mut inputs: Vec<_> = (0..32).map(|i| Secrets::<F>::new(i % 2 * (i + 3))).collect();
    let mut classes: Vec<usize> = (0..inputs.len()).map(|i| i % 2).collect();
    let (mut secrets, mut rng) = (inputs[0].clone(), frobenius::seeded_rng(0));
    let (start, mut runs) = (Instant::now(), Vec::new());
    while start.elapsed() < TIME_FOR_A_CASE || runs.len() < MIN_RUNS {
        // The address of an input shows in the time too, so the classes keep changing places.
        let [index, i, j] = [(); 3].map(|()| rng.next_u32() as usize % inputs.len());
        if let Ok([first, second]) = inputs.get_disjoint_mut([i, j]) {
            first.a.swap_with_slice(&mut second.a);
            first.b.swap_with_slice(&mut second.b);
            first.words.swap_with_slice(&mut second.words);
            classes.swap(i, j);
        }
        secrets.a.copy_from_slice(&inputs[index].a);
        secrets.b.copy_from_slice(&inputs[index].b);
        secrets.words.copy_from_slice(&inputs[index].words);
        // The copies must end before the clock starts.
        fence(Ordering::SeqCst);
        let before = Instant::now();
        work(&mut secrets);
        runs.push((before.elapsed(), classes[index]));
    }
    // A stable sort keeps the classes mixed among equal times.
    runs.sort_by_key(|run| run.0);
    let tests = [50, 75, 90, 99].map(|percent| welch(&runs[..runs.len() * percent / 100]));
    let (t, [fixed, random]) = tests.into_iter().max_by(|a, b| a.0.total_cmp(&b.0))?;
    let count = runs.len();
    (t > MAX_T)
        .then(|| format!("t = {t:.1}, {fixed:.2} ns against {random:.2} ns, after {count} runs"))
}

/// t, and the mean of each class.
fn welch(runs: &[(Duration, usize)]) -> (f64, [f64; 2]) {
    let [(fixed, fixed_error), (random, random_error)] = [0, 1].map(|class| {
        let times = runs.iter().filter(|run| run.1 == class).map(|run| run.0.as_nanos() as f64);
        let count = times.clone().count() as f64;
        let mean = times.clone().sum::<f64>() / count;
        (mean, times.map(|time| (time - mean).powi(2)).sum::<f64>() / (count - 1.0) / count)
    });
    // Classes with one time each, and the same one, give 0/0.
    (((fixed - random).abs() / (fixed_error + random_error).sqrt()).max(0.0), [fixed, random])
}
