//! Finite fields that the block declares, and their extensions: checked here, with their constants
//! derived.

use std::rc::Rc;

use frobenius_algorithms::{DynExt, ResidueExt};
use frobenius_fields::{DynFpBig, ResidueBig};
use frobenius_traits::{PrimeFieldOps, RingOps};

use crate::Failure;
use crate::emit::{ExtModulus, Items};
use crate::syntax::Step;

/// Up to this size, a product with an integer costs only additions.
const MAX_SMALL_INTEGER: u64 = 31;

/// Up to this degree, so does a product with a generator.
const MAX_CHEAP_DEGREE: usize = 8;

/// A table for the Frobenius map has the square of the degree in entries.
const MAX_TABLE_DEGREE: usize = 32;

/// A checked finite field: the type that the output calls it, and its twin that runs here.
#[derive(Clone)]
pub(crate) struct FiniteTower {
    pub(crate) type_name: String,
    layout: Layout,
    twin: DynExt<DynFpBig>,
}

#[derive(Clone)]
pub(crate) enum Layout {
    Word,
    Wide,
    Binary,
    Extension { base: Rc<FiniteTower>, generator: String },
}

impl FiniteTower {
    pub(crate) fn prime(field: DynFpBig, type_name: String, layout: Layout) -> Self {
        Self { type_name, layout, twin: DynExt::trivial(field) }
    }

    /// Makes the compiler confirm that the type has as many elements as its twin.
    pub(crate) fn assert_size(&self, message: &str, items: &mut Items<'_>) {
        let name = &self.type_name;
        let (p, degree) = (self.twin.characteristic(), self.twin.dimension());
        items.source(&format!(
            "const _: () = ::core::assert!(
                ::core::matches!(<{name} as __FACADE::Ring>::CHARACTERISTIC, {p:?})
                    && <{name} as __FACADE::FiniteField>::DEGREE == {degree},
                {message:?},
            );"
        ));
    }

    pub(crate) fn extend(self, step: &Step, items: &mut Items<'_>) -> Result<Self, Failure> {
        let (generator, twin) = (&step.generator, step.extend(&self.twin, DynExt::extend)?);
        let monic = twin.modulus().into_coeffs();
        let degree = monic.len() - 1;

        if self.twin.characteristic() == [2] && self.twin.dimension() == 1 {
            let bits = Vec::from_iter(monic.iter().map(|c| c.coordinates()[0].clone()));
            let (name, words) = (items.modulus_type(true), self.words(&bits));
            items.source(&format!(
                "impl __FACADE::BinaryModulus for {name} {{
                    const MODULUS: &'static [u64] = &{words:?};
                    const NAME: &'static str = {generator:?};
                    const CHECKED: bool = true;
                }}"
            ));
            if degree.is_multiple_of(8) {
                items.source(&format!("impl __FACADE::WholeBytes for {name} {{}}"));
            }
            let type_name = format!("__FACADE::Gf2m<{name}, {}>", degree.div_ceil(8));
            return Ok(Self { type_name, layout: Layout::Binary, twin });
        }

        let terms = monic[..degree].iter().enumerate();
        let terms = terms.flat_map(|(i, c)| self.coefficient(c).into_iter().map(move |c| (i, c)));
        let wants_table = degree <= MAX_TABLE_DEGREE && self.twin.characteristic() != [2];
        let table = if wants_table { twin.frobenius_table() } else { Vec::new() };
        let frobenius = table.iter().map(|entry| self.constant(entry.coordinates())).collect();
        let base = &self.type_name;
        let (_, type_name) =
            ExtModulus { base, generator, degree, terms: terms.collect(), frobenius }
                .declare(items);
        let layout = Layout::Extension { base: Rc::new(self), generator: generator.clone() };
        Ok(Self { type_name, layout, twin })
    }

    /// `c` as a sum of variants of `Coefficient`: cheap ones if it can be.
    fn coefficient(&self, c: &ResidueExt<ResidueBig>) -> Vec<String> {
        let ground = self.twin.ground();
        let parts = c.coordinates().iter().enumerate().filter(|(_, part)| !ground.is_zero(part));
        let cheap = parts.map(|(place, part)| {
            let small = |a: &ResidueBig| {
                // `ZechVartime` reads the integers of a modulus over a prime of one byte.
                let is_byte =
                    c.coordinates().len() == 1 && matches!(ground.characteristic(), [0..256]);
                u64::try_from(&ground.residue(a))
                    .ok()
                    .filter(|&n| is_byte || n <= MAX_SMALL_INTEGER)
            };
            let signed = [(small(part), ""), (small(&ground.neg(part)), "-")];
            let (size, sign) =
                signed.into_iter().filter_map(|(size, sign)| Some((size?, sign))).min()?;
            if place == 0 {
                return Some(format!("Integer({sign}{size})"));
            }
            Some(format!("Generator({sign}{size}, {:?})", self.cheap_generator_at(place)?))
        });
        let whole = || vec![format!("Element(|| const {{ {} }})", self.constant(c.coordinates()))];
        cheap.collect::<Option<Vec<String>>>().unwrap_or_else(whole)
    }

    /// The generator whose coordinates are a one at this place, if a product with it is cheap.
    fn cheap_generator_at(&self, place: usize) -> Option<&str> {
        let Layout::Extension { base, generator } = &self.layout else { return None };
        if place < base.twin.dimension() {
            return base.cheap_generator_at(place);
        }
        let degree = self.twin.dimension() / base.twin.dimension();
        (place == base.twin.dimension() && degree <= MAX_CHEAP_DEGREE).then_some(generator)
    }

    /// A constant expression for the element with these coordinates over the prime field.
    fn constant(&self, coordinates: &[ResidueBig]) -> String {
        let (name, limbs) = (&self.type_name, self.twin.ground().to_limbs(&coordinates[0]));
        match &self.layout {
            Layout::Word => format!("<{name}>::new({})", limbs.as_ref()[0]),
            Layout::Wide => format!("<{name}>::from_array({:?})", limbs.as_ref()),
            Layout::Binary => format!("<{name}>::from_words(&{:?})", self.words(coordinates)),
            Layout::Extension { base, .. } => {
                let parts =
                    coordinates.chunks(base.twin.dimension()).map(|part| base.constant(part));
                format!("<{name}>::new([{}])", Vec::from_iter(parts).join(","))
            }
        }
    }

    /// Packs elements of GF(2), lowest first.
    fn words(&self, bits: &[ResidueBig]) -> Vec<u64> {
        let push =
            |high: u64, bit: &ResidueBig| high << 1 | u64::from(self.twin.ground().is_one(bit));
        bits.chunks(64).map(|word| word.iter().rev().fold(0, push)).collect()
    }
}
