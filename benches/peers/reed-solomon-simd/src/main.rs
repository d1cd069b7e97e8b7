//! reed-solomon-simd, with its encoder or decoder kept between calls. Results stay in its buffers.
//!
//! Arguments: the numbers of data and parity shards, their length, and how many are lost, or 0 to
//! encode. Input: the lost positions, then the bytes of the data. Answer: the parity, or the
//! restored data.

use peer_protocol::{answer, argument, input, serve};
use reed_solomon_simd::{DecoderResult, EncoderResult, ReedSolomonDecoder, ReedSolomonEncoder};

fn encode<'a>(encoder: &'a mut ReedSolomonEncoder, data: &[Vec<u8>]) -> EncoderResult<'a> {
    data.iter().for_each(|shard| encoder.add_original_shard(shard).unwrap());
    encoder.encode().unwrap()
}

fn decode<'a>(
    decoder: &'a mut ReedSolomonDecoder,
    data_shards: usize,
    sound: &[(usize, Vec<u8>)],
) -> DecoderResult<'a> {
    for (position, shard) in sound {
        match position.checked_sub(data_shards) {
            None => decoder.add_original_shard(*position, shard).unwrap(),
            Some(index) => decoder.add_recovery_shard(index, shard).unwrap(),
        }
    }
    decoder.decode().unwrap()
}

fn main() {
    let [k, m, len, losses] = [1, 2, 3, 4].map(argument::<usize>);
    let values: Vec<usize> = input();
    let (lost, bytes) = values.split_at(losses);
    let mut shards: Vec<Vec<u8>> =
        bytes.chunks(len).map(|shard| shard.iter().map(|&byte| byte as u8).collect()).collect();
    let encoder = &mut ReedSolomonEncoder::new(k, m, len).unwrap();
    let parity: Vec<Vec<u8>> = encode(encoder, &shards).recovery_iter().map(Vec::from).collect();
    if lost.is_empty() {
        answer(parity.concat());
        return serve(|| drop(encode(encoder, &shards)));
    }
    shards.extend(parity);
    let sound = Vec::from_iter(shards.into_iter().enumerate().filter(|(i, _)| !lost.contains(i)));
    let decoder = &mut ReedSolomonDecoder::new(k, m, len).unwrap();
    answer(decode(decoder, k, &sound).restored_original_iter().flat_map(|(_, shard)| shard));
    serve(|| drop(decode(decoder, k, &sound)));
}
