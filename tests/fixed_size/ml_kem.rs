//! The ring arithmetic of ML-KEM's key generation, encryption and decryption, on the intermediate
//! values of C2SP's CCTV.

use frobenius::fields::MlKem;
use frobenius::fixed::{Ntt, Transformed};

use crate::Kem;

type Values = Transformed<MlKem, 256, Ntt<17, 7>>;

struct Vectors(String);

impl Vectors {
    /// The bytes on the last line with this name. An earlier `r` is a seed.
    fn bytes(&self, name: &str) -> Vec<u8> {
        let line = self.0.lines().rfind(|line| line.split(" = ").any(|part| part == name));
        let hex = line.unwrap_or_else(|| panic!("no {name}")).rsplit(' ').next().unwrap();
        (0..hex.len()).step_by(2).map(|i| u8::from_str_radix(&hex[i..i + 2], 16).unwrap()).collect()
    }

    fn polys(&self, name: &str) -> Vec<Kem> {
        let unpack = |bytes| {
            let (poly, is_canonical) = Kem::unpack::<12>(bytes).unwrap();
            assert!(bool::from(is_canonical));
            poly
        };
        self.bytes(name).chunks(384).map(unpack).collect()
    }

    fn values(&self, name: &str) -> Vec<Values> {
        self.bytes(name).chunks(384).map(|bytes| Values::unpack::<12>(bytes).unwrap().0).collect()
    }

    /// Checks the transform of a vector both ways, and gives it.
    fn transformed(&self, name: &str) -> Vec<Values> {
        let (polys, values) = (self.polys(name), self.values(&format!("NTT({name})")));
        assert_eq!(polys.iter().map(Kem::ntt).collect::<Vec<_>>(), values);
        assert_eq!(values.iter().map(Values::inverse_ntt).collect::<Vec<_>>(), polys);
        values
    }
}

fn dot(a: &[Values], b: &[Values]) -> Values {
    let mut sum = Values::zero();
    a.iter().zip(b).for_each(|(a, b)| sum.add_product(a, b));
    sum
}

fn compressed<const BITS: u32>(poly: &Kem) -> Vec<u8> {
    let mut bytes = vec![0; 32 * BITS as usize];
    assert!(bool::from(poly.compress::<BITS>().pack::<BITS>(&mut bytes).unwrap()));
    bytes
}

fn decompressed<const BITS: u32>(bytes: &[u8]) -> Kem {
    Kem::unpack::<BITS>(bytes).unwrap().0.decompress::<BITS>()
}

#[test]
#[ignore = "reads ../shared"]
fn published_values_are_reproduced() {
    for (name, k) in [("ML-KEM-512", 2), ("ML-KEM-768", 3)] {
        let path =
            format!("{}/../../shared/published/mlkem/{name}.txt", env!("CARGO_MANIFEST_DIR"));
        let file = Vectors(std::fs::read_to_string(path).unwrap());
        let [s, e, r] = ["s", "e", "r"].map(|name| file.transformed(name));

        let a = file.values("A");
        let t: Vec<Values> = a.chunks(k).zip(e).map(|(row, e)| dot(row, &s) + e).collect();
        let mut bytes = vec![0; 384 * k];
        for (t, bytes) in t.iter().zip(bytes.chunks_mut(384)) {
            t.pack::<12>(bytes).unwrap();
        }
        assert_eq!(bytes, file.bytes("t"));

        let (columns, e1) = (file.values("A^T"), file.polys("e1"));
        let u: Vec<Kem> =
            columns.chunks(k).zip(e1).map(|(row, e)| dot(row, &r).inverse_ntt() + e).collect();
        assert_eq!(u, file.polys("u"));
        assert_eq!(u.iter().flat_map(compressed::<10>).collect::<Vec<u8>>(), file.bytes("c1"));
        let v =
            dot(&t, &r).inverse_ntt() + file.polys("e2")[0] + decompressed::<1>(&file.bytes("m"));
        assert_eq!(compressed::<4>(&v), file.bytes("c2"));

        let u: Vec<Kem> = file.bytes("c1").chunks(320).map(decompressed::<10>).collect();
        assert_eq!(u, file.polys("uᵈ"));
        let w =
            decompressed::<4>(&file.bytes("c2")) - dot(&s, &file.transformed("uᵈ")).inverse_ntt();
        assert_eq!(compressed::<1>(&w), file.bytes("m"));
    }
}
