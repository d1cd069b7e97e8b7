//! A test in the manner of dudect.
//!
//! Runs on all-zero secrets and on random ones are mixed at random, and Welch's t-test compares
//! their times. Interrupts make a long tail, so the slowest runs are cropped at several points.

use std::hint::black_box;
use std::sync::atomic::{Ordering, fence};
use std::time::{Duration, Instant};

use frobenius::prelude::*;

use crate::secrets::SETS;
use crate::{Subject, Verdict};

/// Noise stays below this, and a leak grows past it with the root of the number of runs.
const MAX_T: f64 = 10.0;
const TIME_FOR_A_TEST: Duration = Duration::from_millis(500);
const MIN_RUNS: usize = 200;

/// Indices in [`SETS`].
const RANDOM: usize = 0;
const ZEROS: usize = 1;
const ONES: usize = 2;
const OTHER_RANDOM: usize = 4;

/// A failure comes with controls. If equal inputs differ too, the test itself is at fault. If the time
/// grows from ones, which have few bits set, to random values, it follows the Hamming weight.
pub(super) fn judge(subject: &mut dyn Subject) -> Verdict {
    let (t, [zeros, random]) = compare(subject, [ZEROS, RANDOM]);
    if t <= MAX_T {
        return Verdict::Clean;
    }
    let mut report = format!("t = {t:.1}, {zeros:.2} ns on zeros and {random:.2} on random values");
    for sets in [[RANDOM, RANDOM], [RANDOM, OTHER_RANDOM], [ZEROS, ONES], [ZEROS, RANDOM]] {
        let ((t, [from, to]), [first, second]) =
            (compare(subject, sets), sets.map(|set| SETS[set]));
        report += &format!("\n    from {first} to {second}: {:+.2} ns, t = {t:.1}", to - from);
    }
    Verdict::Leak(report)
}

/// t, and the mean time of each set.
fn compare(subject: &mut dyn Subject, sets: [usize; 2]) -> (f64, [f64; 2]) {
    let images = sets.map(|set| {
        subject.load(set);
        // SAFETY: the regions are live, and elements of fields have no padding.
        subject.regions().map(|region| unsafe { &*region }.to_vec())
    });
    let (mut rng, start, mut runs) = (frobenius::seeded_rng(0), Instant::now(), Vec::new());
    while start.elapsed() < TIME_FOR_A_TEST || runs.len() < MIN_RUNS {
        // Both classes read both images, so the caches and the predictors see no difference.
        // The class is put away first, since a value that merely stays in a register can show.
        let class = rng.next_u32() as u8 & 1;
        runs.push((Duration::ZERO, class));
        let mask = black_box(class.wrapping_neg());
        for (i, region) in subject.regions().into_iter().enumerate() {
            // SAFETY: the region gets all the bytes of one image, and so holds elements again.
            let bytes = unsafe { &mut *region }.iter_mut().zip(&images[0][i]).zip(&images[1][i]);
            bytes.for_each(|((byte, first), second)| *byte = first ^ (first ^ second) & mask);
        }
        // The copies must end before the clock starts.
        fence(Ordering::SeqCst);
        let before = Instant::now();
        subject.run();
        let time = before.elapsed();
        runs.last_mut().expect("it was just added").0 = time;
    }
    // A stable sort keeps the classes mixed among equal times.
    runs.sort_by_key(|run| run.0);
    let tests = [50, 75, 90, 99].map(|percent| welch(&runs[..runs.len() * percent / 100]));
    tests.into_iter().max_by(|a, b| a.0.total_cmp(&b.0)).expect("there are four")
}

/// t, and the mean of each class.
fn welch(runs: &[(Duration, u8)]) -> (f64, [f64; 2]) {
    let [(fixed, fixed_error), (random, random_error)] = [0, 1].map(|class| {
        let times = runs.iter().filter(|run| run.1 == class).map(|run| run.0.as_nanos() as f64);
        let count = times.clone().count() as f64;
        let mean = times.clone().sum::<f64>() / count;
        (mean, times.map(|time| (time - mean).powi(2)).sum::<f64>() / (count - 1.0) / count)
    });
    // Classes with one time each, and the same one, give 0/0.
    (((fixed - random).abs() / (fixed_error + random_error).sqrt()).max(0.0), [fixed, random])
}
