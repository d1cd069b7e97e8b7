//! A peer's side of a comparison.
//!
//! Its arguments name the work. It reads one line of input, and writes one line with its answer.
//! Then, for each line with a count, it does the work that often and writes the nanoseconds taken.

use std::fmt::{Debug, Display};
use std::hint::black_box;
use std::io::stdin;
use std::str::FromStr;
use std::time::Instant;

/// The argument with this index, from 1.
pub fn argument<T: FromStr<Err: Debug>>(index: usize) -> T {
    std::env::args().nth(index).expect("an argument is missing").parse().expect("a bad argument")
}

/// The values on the line of input.
pub fn input<T: FromStr<Err: Debug>>() -> Vec<T> {
    let line = stdin().lines().next().expect("no input").expect("the input is text");
    line.split_whitespace().map(|word| word.parse().expect("a bad value")).collect()
}

/// Writes the line with the answer.
pub fn answer(values: impl IntoIterator<Item: Display>) {
    println!("{}", values.into_iter().map(|v| v.to_string()).collect::<Vec<String>>().join(" "));
}

/// Times `work` on request, until the input ends.
pub fn serve<T>(mut work: impl FnMut() -> T) {
    for line in stdin().lines().map_while(Result::ok) {
        let iterations: u64 = line.parse().expect("a count");
        let start = Instant::now();
        (0..iterations).for_each(|_| drop(black_box(work())));
        println!("{}", start.elapsed().as_nanos());
    }
}
