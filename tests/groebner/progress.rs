//! The callback, and threads.

use std::ops::ControlFlow;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use frobenius::Error;
use frobenius::ideals::{Algorithm, Options, Progress, Stage, groebner, groebner_with};
use frobenius::prelude::*;

use crate::systems::{cyclic, katsura};
use crate::{PRIME, load, modulo, rationals, read, ring};

#[test]
fn each_stage_reports_on_the_calling_thread() {
    let (ring, generators) = load(rationals(), &katsura(4), Order::Lex);
    let (seen, caller) = (Mutex::new(Vec::<Progress>::new()), thread::current().id());
    let options = Options::new().on_progress(|progress| {
        assert_eq!(thread::current().id(), caller);
        seen.lock().unwrap().push(*progress);
        ControlFlow::Continue(())
    });
    assert_eq!(groebner_with(&ring, &generators, &options), groebner(&ring, &generators));
    let seen = seen.lock().unwrap();
    for stage in [Stage::Reducing, Stage::Lifting, Stage::Converting] {
        assert!(seen.iter().any(|progress| progress.stage == stage), "{stage:?}");
    }
    assert_eq!(seen[0].to_string(), "degree 1, 0 in the basis, 5 pending");
}

#[test]
fn only_numbers_that_grow_take_many_primes() {
    let line = ring(rationals(), "x", Order::Grevlex);
    let options = Options::new().on_progress(|progress| {
        if progress.stage == Stage::Verifying {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    });
    let basis = |generators: &str| groebner_with(&line, &read(&line, generators), &options);
    assert_eq!(basis("x^20000 - 1, x + 1"), Ok(read(&line, "x + 1")));
    assert_eq!(basis("x^20000 - 1, x + 3"), Err(Error::Cancelled));
}

type Run<'a> = &'a dyn Fn(&Options<'_>) -> Option<Error>;

#[test]
fn any_call_can_cancel() {
    let (rational, over_q) = load(rationals(), &katsura(2), Order::Lex);
    let (finite, over_p) = load(modulo(PRIME), &katsura(2), Order::Lex);
    let runs: [Run<'_>; 2] =
        [&|options| groebner_with(&rational, &over_q, options).err(), &|options| {
            groebner_with(&finite, &over_p, options).err()
        }];
    for algorithm in [Algorithm::Automatic, Algorithm::F4, Algorithm::Buchberger] {
        for run in runs {
            for allowed in 0.. {
                let calls = AtomicUsize::new(0);
                let error = run(&Options::new().algorithm(algorithm).on_progress(|_| {
                    let go_on = calls.fetch_add(1, Ordering::Relaxed) < allowed;
                    if go_on { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
                }));
                let calls = calls.into_inner();
                if error.is_none() {
                    assert!(calls == allowed && calls > 3);
                    break;
                }
                assert_eq!((error, calls), (Some(Error::Cancelled), allowed + 1));
            }
        }
    }
}

#[test]
fn the_basis_does_not_depend_on_the_threads() {
    let (finite, over_p) = load(modulo(PRIME), &katsura(8), Order::Grevlex);
    let (rational, over_q) = load(rationals(), &cyclic(5), Order::Lex);
    let [one, five] = [1, 5].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| {
            (groebner(&finite, &over_p).unwrap(), groebner(&rational, &over_q).unwrap())
        })
    });
    assert!(one == five);
}
