//! The block of the smallest QR code: encode a text, scratch it, and read it back.

use frobenius::fields::Gf256;
use frobenius::prelude::*;

/// Version 1 at level M has 26 codewords, of which 16 are data.
const WORD_LEN: usize = 26;
const DATA_LEN: usize = 16;

/// The byte mode: a nibble that names it, the length, the text, a zero nibble, and padding.
fn data_codewords(text: &str) -> Result<Vec<Gf256>, String> {
    if text.len() > DATA_LEN - 2 {
        return Err(format!("the text has {} bytes, and {} fit", text.len(), DATA_LEN - 2));
    }
    let bytes = [&[0b0100, text.len() as u8], text.as_bytes(), &[0]].concat();
    let shifted = bytes.windows(2).map(|pair| pair[0] << 4 | pair[1] >> 4);
    let padded = shifted.chain([0xec, 0x11].into_iter().cycle()).take(DATA_LEN);
    Ok(padded.map(|byte| Gf256::new(byte.into())).collect())
}

fn text_of(word: &[Gf256]) -> String {
    let mut bytes = word.windows(2).map(|pair| (pair[0].bits() << 4 | pair[1].bits() >> 4) as u8);
    let len = bytes.next().map_or(0, usize::from);
    String::from_utf8_lossy(&bytes.take(len).collect::<Vec<u8>>()).into()
}

fn show(label: &str, word: &[Gf256]) {
    let hex: Vec<String> = word.iter().map(|symbol| format!("{:02x}", symbol.bits())).collect();
    println!("{label:9} {}", hex.join(" "));
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let text = std::env::args().nth(1).unwrap_or_else(|| "frobenius".into());
    let code = ReedSolomon::with_roots(WORD_LEN, DATA_LEN, Gf256::Z, 0)?;
    let mut word = code.encode(&data_codewords(&text)?)?;
    show("printed", &word);

    // The reader knows where the blot is, so that costs half as much as the specks.
    let (blot, specks) = ([2, 3, 4, 5], [0, 9, 20]);
    blot.into_iter().for_each(|i| word[i] = Gf256::ZERO);
    specks.into_iter().for_each(|i| word[i] += Gf256::new(0x55));
    show("scanned", &word);

    let changed = code.correct_with_erasures(&mut word, &blot)?;
    show("corrected", &word);
    println!("{changed} codewords were wrong, and the text is {:?}", text_of(&word));
    Ok(())
}
