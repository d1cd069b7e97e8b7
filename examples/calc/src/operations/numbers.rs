//! Operations on real and algebraic numbers.

use clap::{Args, Subcommand};
use frobenius::numbers::{self, ComplexEmbedding, FactorPatterns, NumberField};
use frobenius::prelude::*;
use frobenius::text::MAX_DEGREE;
use frobenius::{Error, ResidueExt};

use super::{lacunary, lines, read};
use crate::progress;
use crate::refusal::{Answer, Refusal};

/// Rust formats no more.
const MAX_DIGITS: usize = u16::MAX as usize;

/// The library's limits, which are checked here before a polynomial is made dense.
const MAX_ENCLOSED_ROOTS: u64 = 1 << 14;
const MAX_NAMED_DEGREE: usize = 7;

/// No field within the limit on a tower has this many roots of unity.
const MAX_SPLIT_ROOTS: u64 = 1 << 17;

#[derive(Debug, Subcommand)]
pub(crate) enum Operation {
    /// The number of distinct real roots of f
    CountRealRoots {
        #[command(flatten)]
        embedding: Embedding,
        f: String,
    },
    /// The distinct complex roots of f in decimals, the real ones first
    NumericalRoots {
        #[command(flatten)]
        digits: Digits,
        #[command(flatten)]
        embedding: Embedding,
        f: String,
    },
    /// The value of an element under each embedding of its field, the real ones first
    Embeddings {
        #[command(flatten)]
        digits: Digits,
        element: String,
    },
    /// The norm of an element over QQ
    Norm { element: String },
    /// The trace of an element over QQ
    Trace { element: String },
    /// A primitive element t of the tower, its minimal polynomial, and each generator in terms of t
    PrimitiveElement,
    /// The splitting field of f, and then the distinct roots in it
    SplittingField { f: String },
    /// How often each pattern of degrees occurs when f is factored modulo the first n primes
    Chebotarev { f: String, n: String },
    /// The groups that can be the Galois group of an irreducible f, the likeliest first
    GaloisGroup {
        /// How many primes to factor modulo
        #[arg(long, default_value = "1000", value_name = "N")]
        primes: String,
        f: String,
    },
    /// Whether ruler and compass can construct the roots of an irreducible f
    Constructible { f: String },
    /// Whether ruler and compass can construct the regular polygon of n sides
    ConstructiblePolygon { n: String },
}

#[derive(Debug, Args)]
pub(crate) struct Digits {
    /// How many digits to write after the point
    #[arg(long, default_value = "20", value_name = "N")]
    digits: String,
}

#[derive(Debug, Args)]
pub(crate) struct Embedding {
    /// Which embedding the coefficients take: a line of `embeddings`, counted from 1
    #[arg(long, value_name = "K")]
    embedding: Option<String>,
}

impl Operation {
    /// Every argument that is an expression.
    pub(crate) fn arguments_mut(&mut self) -> Vec<&mut String> {
        match self {
            Self::CountRealRoots { f, .. }
            | Self::NumericalRoots { f, .. }
            | Self::Embeddings { element: f, .. }
            | Self::Norm { element: f }
            | Self::Trace { element: f }
            | Self::SplittingField { f }
            | Self::GaloisGroup { f, .. }
            | Self::Constructible { f }
            | Self::ConstructiblePolygon { n: f } => vec![f],
            Self::Chebotarev { f, n } => vec![f, n],
            Self::PrimitiveElement => vec![],
        }
    }

    pub(crate) fn over(&self, field: &NumberField) -> Answer {
        let polynomial = |text, max_roots| {
            Ok::<_, Refusal>(lacunary::with_same_roots(
                &read::equation(field, text, MAX_DEGREE)?,
                max_roots,
            )?)
        };
        let rational = |text, max_degree| {
            let f = read::equation(field, text, max_degree)?;
            rational(&f.to_dense(0)?).ok_or_else(|| Refusal::new("expected rational coefficients"))
        };
        let line = |value: &dyn ToString| Ok(vec![value.to_string()]);
        match self {
            Self::CountRealRoots { embedding, f } => {
                line(&embedding.count_real_roots(&polynomial(f, MAX_ENCLOSED_ROOTS)?)?)
            }
            Self::NumericalRoots { digits, embedding, f } => {
                let (f, (digits, bits)) = (polynomial(f, MAX_ENCLOSED_ROOTS)?, digits.and_bits()?);
                let roots = embedding.of(&f)?.roots(&f, bits)?;
                Ok(roots.iter().map(|root| format!("{root:.digits$}")).collect())
            }
            Self::Embeddings { digits, element } => {
                let (a, (digits, bits)) = (read::element(field, element)?, digits.and_bits()?);
                let value = |e: &ComplexEmbedding| Ok(format!("{:.digits$}", e.value(&a, bits)?));
                field.embeddings()?.iter().map(value).collect()
            }
            Self::Norm { element } => line(&field.norm(&read::element(field, element)?)?),
            Self::Trace { element } => line(&field.trace(&read::element(field, element)?)?),
            Self::PrimitiveElement => primitive_element(field),
            Self::SplittingField { f } => {
                let (larger, roots) =
                    field.splitting_field("r", &polynomial(f, MAX_SPLIT_ROOTS)?)?;
                Ok([vec![larger.to_string()], lines(&larger, &roots)].concat())
            }
            Self::Chebotarev { f, n } => {
                let primes = number_of_primes(n)?;
                let patterns = sample(&rational(f, MAX_DEGREE)?, primes)?;
                let row = |(degrees, count): (&[usize], u64)| {
                    format!(
                        "{} {count}",
                        Vec::from_iter(degrees.iter().map(usize::to_string)).join(",")
                    )
                };
                Ok(patterns.counts().rev().map(row).collect())
            }
            Self::GaloisGroup { primes, f } => {
                let f = rational(f, MAX_NAMED_DEGREE)?;
                // An empty tally refuses a reducible f before any prime.
                FactorPatterns::new(&f)?.galois_evidence()?;
                let evidence = sample(&f, number_of_primes(primes)?)?.galois_evidence()?;
                let first =
                    if evidence.proved().is_some() { "proved" } else { "likeliest, not proved" };
                let marks = std::iter::once(first).chain(std::iter::repeat("not ruled out"));
                let groups = evidence.candidates().iter().zip(marks);
                Ok(groups
                    .map(|(group, mark)| format!("{group}, of order {}: {mark}", group.order()))
                    .collect())
            }
            Self::Constructible { f } => {
                line(&numbers::is_constructible(&rational(f, MAX_DEGREE)?)?)
            }
            Self::ConstructiblePolygon { n } => {
                let sides = u64::try_from(&read::short_integer(n, u64::BITS as usize)?);
                let sides = sides.map_err(|_| Refusal::new("expected 3 to 2^64 - 1 sides"))?;
                line(&numbers::is_constructible_polygon(sides)?)
            }
        }
    }
}

type Polynomial = Poly<ResidueExt<Q>, NumberField>;

impl Digits {
    /// Their number, and enough bits for them.
    fn and_bits(&self) -> Result<(usize, usize), Refusal> {
        match read::count(&self.digits)? {
            digits @ ..=MAX_DIGITS => Ok((digits, digits * 10 / 3 + 16)),
            _ => Err(Error::limit_exceeded("the number of digits", MAX_DIGITS as u64).into()),
        }
    }
}

impl Embedding {
    /// The chosen one. Any will do for rational coefficients.
    fn of(&self, f: &Polynomial) -> Result<ComplexEmbedding, Refusal> {
        let degree = f.base().degree();
        match self.embedding.as_deref().map(read::count).transpose()? {
            None if rational(f).is_some() => Ok(f.base().embeddings()?.swap_remove(0)),
            None => Err(Refusal::new(format!(
                "expected --embedding, from 1 to {degree}, for these coefficients"
            ))),
            Some(k) if (1..=degree).contains(&k) => Ok(f.base().embeddings()?.swap_remove(k - 1)),
            Some(k) => Err(Error::out_of_range("the embedding", k as u64, 1, degree as u64).into()),
        }
    }

    fn count_real_roots(&self, f: &Polynomial) -> Result<usize, Refusal> {
        match (self.of(f)?, rational(f)) {
            (_, Some(f)) => Ok(numbers::count_real_roots(&f)?),
            (embedding, None) if embedding.is_real() => {
                Ok(embedding.roots(f, 0)?.iter().filter(|root| root.is_real()).count())
            }
            _ => Err(Refusal::new("expected a real embedding for these coefficients")),
        }
    }
}

fn rational(f: &Polynomial) -> Option<Poly<Q>> {
    f.coeffs().iter().map(|c| f.base().to_rational(c)).collect()
}

fn primitive_element(field: &NumberField) -> Answer {
    let mut names = std::iter::once("t".into()).chain((1..).map(|i: usize| format!("t{i}")));
    let name: String = names.find(|name: &String| field.symbol(name).is_none()).unwrap_or_default();
    let map = field.primitive_element(&name)?;
    let ring = PolyRing::with_variable(NumberField::rationals(), &name)?;
    let modulus = lines(&ring, [&map.source().modulus()]);
    Ok([lines(field, map.images()), modulus, lines(map.source(), map.inverse()?.images())].concat())
}

fn number_of_primes(text: &str) -> Result<u64, Refusal> {
    match read::count(text)? as u64 {
        primes @ ..=FactorPatterns::MAX_PRIMES => Ok(primes),
        _ => Err(Error::limit_exceeded("the number of primes", FactorPatterns::MAX_PRIMES).into()),
    }
}

/// The patterns of `f` modulo the first `primes` primes, with a bar for the progress.
fn sample(f: &Poly<Q>, primes: u64) -> Result<FactorPatterns, Refusal> {
    let mut patterns = FactorPatterns::new(f)?;
    let bar = progress::bar(Some(primes)).with_message("primes");
    for _ in 0..primes {
        patterns.sample(1)?;
        bar.inc(1);
    }
    Ok(patterns)
}
