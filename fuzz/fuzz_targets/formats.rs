//! Codes whose shape comes from a header: it is refused, or the code keeps its promises.

#![no_main]

use frobenius::DynGf2m;
use frobenius::codes::shards::CustomCode;
use frobenius::prelude::*;
use frobenius_fuzz::Choices;

fn reed_solomon(from: &mut Choices) {
    let degree = 1 + from.below(16);
    let modulus = (1 << degree | from.below(1 << degree)) as u64;
    let Ok(field) = DynGf2m::<2>::new(&[modulus]) else { return };
    let (n, k, first, root) = (from.below(100), from.below(100), from.byte(), field.generator());
    let Ok(code) = ReedSolomon::with_roots_in(field, n, k, root, first.into()) else { return };
    let mut sent = Vec::from_iter((0..n).map(|_| from.below(1 << degree) as u16));
    code.encode_u16(&mut sent).unwrap();

    // Some of the noise is no element, and some erasures repeat or lie past the word.
    let (mut word, noise) = (sent.clone(), (1 << degree << from.below(2)).min(1 << 16));
    for _ in 0..from.below(n - k + 2) {
        word[from.below(n)] = from.below(noise) as u16;
    }
    let erasures = Vec::from_iter((0..from.below(4)).map(|_| from.below(n + 1)));
    let errors = (0..n).filter(|i| word[*i] != sent[*i] && !erasures.contains(i)).count();
    let is_sound = word.iter().all(|&symbol| u32::from(symbol) >> degree == 0)
        && erasures.iter().enumerate().all(|(i, at)| *at < n && !erasures[..i].contains(at));
    let received = word.clone();
    let outcome = code.correct_u16(&mut word, &erasures);
    if is_sound && 2 * errors + erasures.len() <= n - k {
        assert!(outcome.is_ok() && word == sent);
    } else if outcome.is_ok() {
        let mut encoded = word.clone();
        code.encode_u16(&mut encoded).unwrap();
        assert_eq!(encoded, word);
    } else {
        assert_eq!(word, received);
    }
}

fn raid6(from: &mut Choices) {
    let (k, len) = (from.below(300) >> from.below(6), 1 + from.below(200));
    let Ok(code) = CustomCode::raid6(k) else { return };
    let mut shards =
        Vec::from_iter((0..k + 2).map(|_| Vec::from_iter((0..len).map(|_| from.byte()))));
    let (data, parity) = shards.split_at_mut(k);
    code.encode(data, parity).unwrap();
    let (sent, rotten) = (shards.clone(), from.below(k + 2));
    shards[rotten][from.below(len)] ^= from.byte().max(1);
    assert_eq!(code.find_corrupt(&shards, &[]).unwrap(), [rotten]);
    code.plan_repair(&[rotten]).unwrap().repair(&mut shards).unwrap();
    assert_eq!(shards, sent);
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let from = &mut Choices::new(bytes);
    if from.byte().is_multiple_of(4) { raid6(from) } else { reed_solomon(from) }
});
