//! Mutates the sample models. Reading must end in a sound model or in errors that can be shown.
//!
//! For a longer run: `CSYMC_FUZZ_SECONDS=600 cargo test --release -p csymc-dsl fuzz`.

use crate::common::{Random, samples};
use csymc_dsl::{Expr, Language, Model, decode, read};
use std::time::{Duration, Instant};

const PIECES: &str = "( ) [ ] { } , ; : .. . ' | + - * / ^ ** = == <= >= < > != -> # // /* */ % \n \r \t \0 \
    0 1 2 -1 0.5 1e400 1e-400 1,5 99999 9223372036854775807 -9223372036854775808 #7ff0000000000000 \
    x y i n pi inf -inf oo in mod and or not where wrap var param input let fn for sum prod det( sqrt( \
    min( floor( gamma( besselj(1, mid( [0,1] [] (1;2) <1,2> 1..0 (:) end function return Variables Constants Constraints \
    log10 log2 cot hypot( trace cross complex 2i 0i .re .im conj re( sqrt asin diff diff( np. .^ ~= && || & := ? @ \\ if if( lambda Sin[ √ Aliases Functions integer tol( − ≤ × ² ⁻¹ α ∞ \u{a0} \u{feff} \u{301} \u{202e} 漢 😀";

fn token<'a>(tokens: &[&'a str], random: &mut Random) -> &'a str {
    tokens[random.below(tokens.len())]
}

/// Words, and single other characters.
fn tokens(text: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let word = rest
            .find(|c: char| !c.is_alphanumeric())
            .unwrap_or(rest.len());
        let (token, after) = rest.split_at(word.max(first.len_utf8()));
        tokens.push(token);
        rest = after;
    }
    tokens
}

fn mutate(seed: &[&str], other: &[&str], pieces: &[&str], random: &mut Random) -> Vec<u8> {
    let mut mutant = seed.to_vec();
    for _ in 0..1 + random.below(3) * random.below(3) {
        let at = random.below(mutant.len() + 1);
        let end = mutant.len().min(at + 1 + random.below(8));
        match random.below(12) {
            0 => drop(mutant.drain(at..end)),
            1 => mutant.insert(at, token(pieces, random)),
            2 => {
                let from = random.below(other.len());
                mutant.splice(at..at, other[from..].iter().take(random.below(30)).copied());
            }
            3 => {
                let copies = mutant[at..end].repeat(1 << random.below(10));
                mutant.splice(at..at, copies);
            }
            // A word for a word mostly keeps the syntax, and so reaches the later passes.
            _ => {
                let is_word = |token: &&str| token.ends_with(char::is_alphanumeric);
                let from = if random.below(2) == 0 { pieces } else { seed };
                let word = (0..20).map(|_| token(from, random)).find(is_word);
                if let (Some(place), Some(word)) =
                    (mutant[at..].iter_mut().find(|t| is_word(t)), word)
                {
                    *place = word;
                }
            }
        }
    }
    let mut bytes = mutant.concat().into_bytes();
    let at = random.below(bytes.len() + 1);
    match random.below(30) {
        0 => bytes.truncate(at),
        1 => bytes.insert(at, random.below(256) as u8),
        _ => {}
    }
    bytes
}

/// What the documentation of [`Model`] promises.
fn check_invariants(model: &Model) {
    let mut varies = Vec::new();
    for (position, expr) in model.exprs.iter().enumerate() {
        assert!(expr.operands().all(|id| id.index() < position));
        match expr {
            Expr::Sum(list) | Expr::Product(list) => assert!(list.len() >= 2),
            Expr::Variable(which) => assert!(*which < model.variables.len()),
            Expr::Input(which) => assert!(*which < model.inputs.len()),
            Expr::Uncertain(which) => assert!(*which < model.uncertain.len()),
            _ => {}
        }
        varies.push(
            matches!(expr, Expr::Variable(_) | Expr::Uncertain(_))
                || expr.operands().any(|id| varies[id.index()]),
        );
    }
    let domains = model.variables.iter().flat_map(|v| [v.low, v.high]);
    let ranges = model.uncertain.iter().flat_map(|u| [u.low, u.high]);
    let defaults = model.inputs.iter().map(|input| input.default);
    assert!(
        domains
            .chain(ranges)
            .flatten()
            .chain(defaults)
            .all(|id| !varies[id.index()])
    );
    for constraint in &model.constraints {
        assert!(!constraint.conditions.is_empty());
        assert!(
            constraint
                .conditions
                .iter()
                .all(|c| c.expr.index() < model.exprs.len())
        );
    }
}

/// Whether the model was accepted.
fn try_reading(bytes: &[u8], language: Language, defines: &[(String, String)]) -> bool {
    let outcome = decode("mutant", bytes).and_then(|text| read("mutant", &text, language, defines));
    match &outcome {
        Ok(model) => check_invariants(model),
        Err(errors) => assert!(errors.render(false).starts_with("error: ")),
    }
    outcome.is_ok()
}

fn fuzz(language: Language) {
    let seconds = std::env::var("CSYMC_FUZZ_SECONDS").map(|seconds| seconds.parse().unwrap());
    let samples = [samples("pass"), samples("pass"), samples("fail")].concat();
    let seeds: Vec<_> = samples
        .iter()
        .filter(|sample| sample.1 == language)
        .map(|sample| tokens(&sample.2))
        .collect();
    let pieces: Vec<_> = PIECES.split(' ').collect();
    let mut random = Random(seconds.clone().unwrap_or(0));
    let (start, mut slowest, mut runs, mut accepted) = (Instant::now(), Duration::ZERO, 0, 0);
    while seconds
        .as_ref()
        .map_or(runs < 300, |&seconds| start.elapsed().as_secs() < seconds)
    {
        let [seed, other] = [(); 2].map(|()| &seeds[random.below(seeds.len())]);
        let bytes = mutate(seed, other, &pieces, &mut random);
        let mut defines = Vec::new();
        if random.below(10) == 0 {
            let name = token(&["n", "k", "w", "", "α"], &mut random).to_owned();
            defines.push((
                name,
                (0..random.below(4))
                    .map(|_| token(&pieces, &mut random))
                    .collect(),
            ));
        }
        let began = Instant::now();
        let outcome = std::panic::catch_unwind(|| try_reading(&bytes, language, &defines));
        let text = String::from_utf8_lossy(&bytes);
        accepted += usize::from(outcome.unwrap_or_else(|_| panic!("with {defines:?} on:\n{text}")));
        slowest = slowest.max(began.elapsed());
        runs += 1;
    }
    println!("{language:?}: {runs} mutants, {accepted} accepted, the slowest in {slowest:?}");
    assert!(0 < accepted && accepted < runs);
}

#[test]
fn csp() {
    fuzz(Language::Csp);
}

#[test]
fn minibex() {
    fuzz(Language::Minibex);
}

#[test]
fn realpaver() {
    fuzz(Language::RealPaver);
}
