//! The options of a call with `-AMPL`: those in `csymc_options`, and then those after the flag.

use std::ffi::OsString;
use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;

use csymc_dsl::nl::Aim;
use csymc_runtime::{Options, SymmetryMode};

const VARIABLE: &str = "csymc_options";

/// The caller takes one solution, and an integer model can have too many to list.
const DEFAULT_MAX_SOLUTIONS: u64 = 1000;

const DESCRIPTIONS: &[(&str, &str)] = &[
    ("timeout", "stop after this many seconds"),
    ("max_boxes", "stop after processing this many boxes"),
    (
        "max_memory",
        "stop once the boxes found fill this many megabytes",
    ),
    (
        "max_solutions",
        "with no objective, stop once this many solutions are proved [default: 1000]",
    ),
    (
        "gap",
        "with an objective, stop when the bounds differ by this times the smaller [default: 1e-6]",
    ),
    ("abs_gap", "or when they differ by this [default: 1e-7]"),
    ("eps", "split undecided boxes down to this width"),
    ("symmetry", "auto, none, cycle or group"),
    ("threads", "workers [default: all cores]"),
    ("objno", "which objective, from 1; 0 for none [default: 1]"),
    ("outlev", "1 prints the table of the result [default: 0]"),
    ("json", "also write the whole result to this file"),
];

/// A caller keeps its options from one model to the next, so those that suit only some searches
/// are held apart, and the others ignore them.
pub(super) struct Settings {
    pub options: Options,
    pub timeout: Option<Duration>,
    pub max_boxes: Option<u64>,
    pub max_solutions: u64,
    pub gap: Option<f64>,
    pub abs_gap: Option<f64>,
    pub symmetry: SymmetryMode,
    pub aim: Aim,
    pub shows_table: bool,
    pub json: Option<PathBuf>,
}

pub(super) fn help() -> String {
    let line = |(name, what): &(&str, &str)| format!("{name:<15}{what}\n");
    DESCRIPTIONS.iter().map(line).collect()
}

impl Settings {
    pub fn read(arguments: &[OsString]) -> Result<Self, String> {
        let mut settings = Self {
            options: Options::new(),
            timeout: None,
            max_boxes: None,
            max_solutions: DEFAULT_MAX_SOLUTIONS,
            gap: None,
            abs_gap: None,
            symmetry: SymmetryMode::Auto,
            aim: Aim::First,
            shows_table: false,
            json: None,
        };
        let text = |word: &OsString| {
            let text = word.to_str().map(str::to_owned);
            text.ok_or_else(|| format!("the option {word:?} is not UTF-8"))
        };
        let inherited = words(&text(&std::env::var_os(VARIABLE).unwrap_or_default())?)?;
        let given = arguments.iter().map(text).collect::<Result<_, _>>()?;
        let given = pairs(given)
            .into_iter()
            .map(|(key, value)| (key, unquoted(value)));
        for (key, value) in pairs(inherited).into_iter().chain(given) {
            settings = settings.with(&key, &value)?;
        }
        Ok(settings)
    }

    fn with(mut self, key: &str, value: &str) -> Result<Self, String> {
        let wrong = |wanted: &str| format!("the option `{key}` takes {wanted}, not {value:?}");
        let size = || {
            parsed(value, |&size: &f64| size >= 0.0)
                .ok_or_else(|| wrong("a number that is not negative"))
        };
        let count = || {
            parsed(value, |&count: &u64| count > 0).ok_or_else(|| wrong("a whole number above 0"))
        };
        let level = || {
            parsed(value, |_: &usize| true)
                .ok_or_else(|| wrong("a whole number that is not negative"))
        };
        match key.to_ascii_lowercase().replace('-', "_").as_str() {
            "timeout" => {
                self.timeout = Some(Duration::try_from_secs_f64(size()?).unwrap_or(Duration::MAX))
            }
            "max_boxes" => self.max_boxes = Some(count()?),
            "max_memory" => self.options = self.options.max_memory(count()?),
            "max_solutions" => self.max_solutions = count()?,
            "gap" => self.gap = Some(size()?),
            "abs_gap" => self.abs_gap = Some(size()?),
            "eps" => self.options = self.options.eps(size()?),
            "symmetry" => {
                self.symmetry = match value {
                    "auto" => SymmetryMode::Auto,
                    "none" => SymmetryMode::None,
                    "cycle" => SymmetryMode::Cycle,
                    "group" => SymmetryMode::Group,
                    _ => return Err(wrong("auto, none, cycle or group")),
                }
            }
            "threads" => self.options = self.options.threads(level()?),
            "objno" => self.aim = Aim::Numbered(level()?),
            "outlev" => self.shows_table = level()? > 0,
            "json" if value.is_empty() => return Err(wrong("the name of a file")),
            "json" => self.json = Some(value.into()),
            _ => {
                let names = Vec::from_iter(DESCRIPTIONS.iter().map(|&(name, _)| name));
                return Err(format!(
                    "unknown option {key:?}; the options are {}",
                    names.join(", ")
                ));
            }
        }
        Ok(self)
    }
}

fn parsed<T: FromStr>(value: &str, is_allowed: impl Fn(&T) -> bool) -> Option<T> {
    value.trim().parse().ok().filter(is_allowed)
}

/// JuMP puts quotes around a text, and no shell takes them off.
fn unquoted(value: String) -> String {
    let within = |quote| value.strip_prefix(quote)?.strip_suffix(quote);
    (within('"').or(within('\'')).map(str::to_owned)).unwrap_or(value)
}

/// Splits at blanks. A word or a value that starts with a quote runs to the next such quote.
fn words(text: &str) -> Result<Vec<String>, String> {
    let (mut words, mut word, mut quote) = (Vec::new(), String::new(), None);
    for c in text.chars() {
        match (c, quote) {
            ('"' | '\'', None) if word.is_empty() || word.ends_with('=') => quote = Some(c),
            _ if quote == Some(c) => quote = None,
            (_, None) if c.is_whitespace() => words.push(std::mem::take(&mut word)),
            _ => word.push(c),
        }
    }
    words.push(word);
    words.retain(|word| !word.is_empty());
    quote.map_or(Ok(words), |_| {
        Err(format!("a quote in {VARIABLE} is never closed"))
    })
}

/// `key=value`, `key = value` or `key value`, as other solvers take them.
fn pairs(words: Vec<String>) -> Vec<(String, String)> {
    let (mut pairs, mut words) = (Vec::new(), words.into_iter().peekable());
    while let Some(mut word) = words.next() {
        word.extend(words.next_if(|next| next.starts_with('=')));
        let (key, value) = word.split_once('=').unwrap_or((&word, ""));
        let value = match value {
            "" => words.next().unwrap_or_default(),
            _ => value.to_owned(),
        };
        pairs.push((key.trim().to_owned(), value));
    }
    pairs
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_of_a_pair_is_read() {
        let text = "a=1 b 2\tc = 3\nd= 4 e =5 f=\"x y\" g 'it\"s' h=it's i";
        let found = pairs(words(text).unwrap());
        let found = Vec::from_iter(found.iter().map(|(key, value)| format!("{key}:{value}")));
        assert_eq!(
            found,
            [
                "a:1", "b:2", "c:3", "d:4", "e:5", "f:x y", "g:it\"s", "h:it's", "i:"
            ]
        );
        assert!(words("json='open").is_err());
    }

    #[test]
    fn every_listed_option_is_known() {
        for (name, _) in DESCRIPTIONS {
            let value = if *name == "symmetry" { "none" } else { "1" };
            assert!(
                Settings::read(&[format!("{name}={value}").into()]).is_ok(),
                "{name}"
            );
        }
    }
}
