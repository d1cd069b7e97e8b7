use std::hint::black_box;
use std::time::{Duration, Instant};

use criterion::{Criterion, SamplingMode};

use crate::Peer;

/// Work is slow if one turn of both sides takes longer.
const SLOW: Duration = Duration::from_millis(200);

/// Runs comparisons under criterion, and prints their ratios as a Markdown table when dropped.
pub struct Table {
    criterion: Criterion,
    rows: Vec<String>,
}

impl Default for Table {
    fn default() -> Self {
        let criterion = Criterion::default()
            .sample_size(15)
            .nresamples(1001)
            .warm_up_time(Duration::from_millis(100))
            .measurement_time(Duration::from_millis(400));
        Self { criterion: criterion.configure_from_args(), rows: Vec::new() }
    }
}

impl Table {
    /// Adds the row `work`, unless the command line filters it out.
    ///
    /// `prepare` starts the peer, checks its answer against ours, and gives our side as a closure.
    /// The sides take turns in each sample, so that a drift in the machine's speed meets both.
    /// Criterion reports on our side, and the row has the medians. Slow work has three samples,
    /// which are too few for criterion.
    pub fn compare<T, F: FnMut() -> T>(&mut self, work: &str, prepare: impl Fn() -> (Peer, F)) {
        if !is_wanted(work) {
            return;
        }
        let ((mut peer, mut ours), mut samples) = (prepare(), Vec::<[f64; 2]>::new());
        let mut sample = |iterations: u64| -> [Duration; 2] {
            let theirs = peer.time(iterations);
            let start = Instant::now();
            (0..iterations).for_each(|_| drop(black_box(ours())));
            let times = [start.elapsed(), theirs];
            samples.push(times.map(|time| time.as_secs_f64() / iterations as f64));
            times
        };
        if sample(1).into_iter().sum::<Duration>() > SLOW {
            sample(1);
            sample(1);
        } else {
            let mut group = self.criterion.benchmark_group(work);
            group.sampling_mode(SamplingMode::Flat).bench_function("frobenius", |bencher| {
                bencher.iter_custom(|iterations| sample(iterations)[0]);
            });
        }
        // The first samples are the warm-up.
        let measured = &samples[samples.len().saturating_sub(15)..];
        let [ours, theirs] = [0, 1].map(|side| median(measured.iter().map(|sample| sample[side])));
        self.push(work, &peer.name, ours, theirs);
    }

    /// Adds a row whose work takes seconds, from one run of each side and without criterion. A filter
    /// on the command line must be a plain part of `work`.
    ///
    /// `prepare` gives the peer, its input, and a closure that makes our answer. The two answers
    /// must be equal, and the times include writing them.
    pub fn compare_once<F: FnOnce() -> String>(
        &mut self,
        work: &str,
        prepare: impl FnOnce() -> (Peer, String, F),
    ) {
        if !is_wanted(work) {
            return;
        }
        let (mut peer, input, ours) = prepare();
        let start = Instant::now();
        let (expected, theirs) = (peer.answer(&input), start.elapsed());
        let (found, both) = (ours(), start.elapsed());
        assert!(found == expected, "the answers differ");
        self.push(work, &peer.name, (both - theirs).as_secs_f64(), theirs.as_secs_f64());
    }

    /// Adds a row whose sides are both child processes, ours first, which must give one answer.
    pub fn compare_peers(&mut self, work: &str, input: &str, start: impl FnOnce() -> [Peer; 2]) {
        const ITERATIONS: u32 = 100;
        if !is_wanted(work) {
            return;
        }
        let mut sides = start();
        assert!(sides[0].answer(input) == sides[1].answer(input), "the answers differ");
        let samples: [[Duration; 2]; 15] = std::array::from_fn(|_| {
            sides.each_mut().map(|side| side.time(ITERATIONS.into()) / ITERATIONS)
        });
        let [ours, theirs] =
            [0, 1].map(|side| median(samples.iter().map(|sample| sample[side].as_secs_f64())));
        self.push(work, &sides[1].name, ours, theirs);
    }

    /// Adds a row whose other side, called `name`, runs in this process. The sides take turns for three
    /// seconds. The row has their best times, since other machines may take a core away for most of
    /// that. The caller checks that they agree.
    pub fn compare_here<A, B>(
        &mut self,
        work: &str,
        mut ours: impl FnMut() -> A,
        name: &str,
        mut theirs: impl FnMut() -> B,
    ) {
        if !is_wanted(work) {
            return;
        }
        let (begun, mut samples) = (Instant::now(), Vec::<[f64; 2]>::new());
        while samples.len() < 7 || begun.elapsed() < Duration::from_secs(3) {
            samples.push([seconds(&mut ours), seconds(&mut theirs)]);
        }
        let [ours, theirs] =
            [0, 1].map(|side| samples.iter().fold(f64::MAX, |best, sample| best.min(sample[side])));
        self.push(work, name, ours, theirs);
    }

    fn push(&mut self, work: &str, name: &str, ours: f64, theirs: f64) {
        let ratio = theirs / ours;
        self.rows.push(format!(
            "| {work} | {} | {name} | {} | {ratio:.2} |",
            time(ours),
            time(theirs)
        ));
    }
}

impl Drop for Table {
    fn drop(&mut self) {
        println!("\nBack end: {}\n", frobenius::backend_name());
        println!("| work | frobenius | peer | its time | ratio |\n|---|---|---|---|---|");
        self.rows.iter().for_each(|row| println!("{row}"));
    }
}

/// Whether the command line asks for this row. A filter is a plain part of its name.
fn is_wanted(work: &str) -> bool {
    let (flags, filters): (Vec<String>, Vec<String>) =
        std::env::args().skip(1).partition(|word| word.starts_with('-'));
    let matches = filters.is_empty() || filters.iter().any(|filter| work.contains(filter));
    matches && !flags.iter().any(|flag| flag == "--list")
}

fn seconds<T>(work: &mut impl FnMut() -> T) -> f64 {
    let start = Instant::now();
    black_box(work());
    start.elapsed().as_secs_f64()
}

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut sorted: Vec<f64> = values.collect();
    sorted.sort_by(f64::total_cmp);
    sorted.get(sorted.len() / 2).copied().unwrap_or(f64::NAN)
}

/// To three significant digits.
fn time(seconds: f64) -> String {
    let units: [(f64, &str); 3] = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (size, unit) = units.into_iter().find(|&(size, _)| seconds >= size).unwrap_or((1e-9, "ns"));
    let value = seconds / size;
    let decimals = usize::from(value < 100.0) + usize::from(value < 10.0);
    format!("{value:.decimals$} {unit}")
}
