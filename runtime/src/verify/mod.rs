//! A second proof of a unique box, against the model as read.
//!
//! It shares no rewriting, arithmetic, function or test with the search, so one fault cannot fool
//! both. The search ran on a form chosen to round well, and the model as read may round far worse.
//! So there are several *attempts*, from cheap to thorough, and each alone is a whole proof.

mod bound;
mod chart;
mod collect;
mod eliminate;
mod exact;
mod functions;
mod identities;
mod inputs;
mod krawczyk;
mod locate;
mod polynomial;
mod range;
mod special;
mod system;
#[cfg(test)]
mod tests;

use std::cell::OnceCell;
use std::collections::HashMap;
use std::rc::Rc;

use bound::Big;
use locate::{NO_ROOT, Outcome};
use range::Range;
use system::{Method, System};

use crate::Interval;
use crate::problem::Instance;
use crate::tape::ExactTape;

const OUTSIDE_DOMAIN: &str = "its root is not surely in the domain";

const TOO_LARGE: &str =
    "sparse elimination did not place its root, and it is too large for the other methods";

/// Past this many variables, sparse elimination is tried first.
const SPARSE_FROM: usize = 200;
/// Past this many, no attempt uses long slopes or an exact witness.
const LARGE_FROM: usize = 1000;
/// Past this many, no attempt uses an inverse, whose time is at least their square.
const HUGE_FROM: usize = 40_000;
/// A longer tape is only taken as read, since its polynomials would take a gigabyte.
const MOST_NODES_REWRITTEN: usize = 500_000;

/// The tape that an attempt evaluates. [`collect::Rewritten`] describes the last two.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Form {
    AsRead,
    Trimmed,
    Collected,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Effort {
    /// As the next, but by sparse elimination.
    Sparse,
    /// Slopes in doubles, and residuals to over twice their precision.
    Quick,
    /// Residuals that reach the least double, to place a coordinate that is exactly zero.
    Deep,
    /// Slopes in big floats too, and the parameters' ranges in pieces.
    Thorough,
    /// Elimination in big floats, for slopes that no inverse in doubles can undo.
    IllConditioned,
}

impl Effort {
    fn system(self, exact: Rc<ExactTape>, inputs: &[Range<f64>]) -> System {
        let (bits, method) = match self {
            Self::Sparse => (128, Method::Elimination),
            Self::Quick => (128, Method::Inverse),
            Self::Deep => (1200, Method::Inverse),
            Self::Thorough => (512, Method::Inverse),
            Self::IllConditioned => (1200, Method::Elimination),
        };
        System::new(exact, inputs, bits, method)
    }

    fn suits(self, variables: usize) -> bool {
        match self {
            Self::Sparse => variables > SPARSE_FROM,
            Self::Quick | Self::Deep => variables <= HUGE_FROM,
            Self::Thorough => variables <= LARGE_FROM,
            Self::IllConditioned => (2..=SPARSE_FROM).contains(&variables),
        }
    }

    fn prove(self, system: &System, sides: &[Range<f64>]) -> Outcome {
        /// Closing in on an extreme of the root takes about 30.
        const MOST_SPLITS: usize = 1000;
        match self {
            Self::Sparse | Self::Quick | Self::Deep => system.prove_box::<f64>(sides, 0),
            Self::Thorough => system.prove_box::<Big>(sides, MOST_SPLITS),
            Self::IllConditioned => system.prove_box::<Big>(sides, 0),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Attempt {
    Enclosing(Form, Effort),
    /// On the model expanded about the box. That is made for each box, so it is the last resort.
    Centred,
    Exact,
}

/// Checks the boxes of one model, with given inputs.
pub(crate) struct Verifier {
    as_read: Rc<ExactTape>,
    rewritten: OnceCell<[Rc<ExactTape>; 2]>,
    inputs: Vec<Range<f64>>,
    /// The run may have narrowed the model's domain to this.
    searched: Vec<Range<f64>>,
    systems: HashMap<(Form, Effort), System>,
    /// The attempt that proved the last box, and so is likely to prove the next.
    favourite: Option<Attempt>,
}

fn ranges(sides: &[Interval]) -> Vec<Range<f64>> {
    let range = |side: &Interval| Range::new(side.low, side.high);
    sides.iter().map(range).collect()
}

impl Verifier {
    pub(crate) fn new(as_read: ExactTape, instance: &Instance) -> Self {
        Self {
            as_read: Rc::new(match instance.inputs.is_empty() {
                true => as_read,
                false => inputs::substitute(&as_read, &instance.exact_inputs),
            }),
            rewritten: OnceCell::new(),
            inputs: ranges(&instance.inputs),
            searched: ranges(&instance.domain),
            systems: HashMap::new(),
            favourite: None,
        }
    }

    /// Proves that the box holds exactly one solution: a point of the domain at which every
    /// condition is defined and holds. An error says which step failed.
    pub(crate) fn prove_unique(&mut self, sides: &[Interval]) -> Outcome {
        let sides = ranges(sides);
        let is_proper = |side: &Range<f64>| side.is_bounded() && side.low <= side.high;
        if sides.len() != self.searched.len() || !sides.iter().all(is_proper) {
            return Err("it is not a bounded box in the model's variables");
        }
        // Where the box reaches past what was searched, the root must be in the rest of it too.
        let searched = (sides.iter().zip(&self.searched))
            .map(|(side, searched)| side.intersection(searched))
            .collect::<Option<Vec<_>>>()
            .ok_or(OUTSIDE_DOMAIN)?;
        if searched != sides {
            self.prove(&searched).map_err(|_| OUTSIDE_DOMAIN)?;
        }
        self.prove(&sides)
    }

    /// Proves that the box holds exactly one solution for each value of the `free` variables.
    pub(crate) fn prove_chart(&mut self, sides: &[Interval], free: &[usize]) -> Outcome {
        let sides = ranges(sides);
        let is_searched =
            |(side, searched): (&Range<f64>, _)| side.is_bounded() && side.is_within(searched);
        if sides.len() != self.searched.len() || !sides.iter().zip(&self.searched).all(is_searched)
        {
            return Err("it is not a bounded box in the domain");
        }
        let mut forms = [Form::AsRead, Form::Trimmed, Form::Collected];
        let attempt = |form| Some(Attempt::Enclosing(form, Effort::Quick));
        forms.sort_by_key(|&form| attempt(form) != self.favourite);
        let mut first_cause = None;
        for form in forms {
            match self.system(form, Effort::Quick).prove_chart(&sides, free) {
                Ok(()) => {
                    self.favourite = attempt(form);
                    return Ok(());
                }
                Err(cause) => _ = first_cause.get_or_insert(cause),
            }
        }
        let centred = Effort::Quick.system(self.centred(&sides), &self.inputs);
        (centred.prove_chart(&sides, free)).map_err(|cause| first_cause.unwrap_or(cause))
    }

    fn prove(&mut self, sides: &[Range<f64>]) -> Outcome {
        let is_large = sides.len() > LARGE_FROM;
        if sides.iter().all(Range::is_point) {
            let as_read = self.system(Form::AsRead, Effort::Quick).prove_point(sides);
            return as_read.or_else(|_| self.prove_point_exactly(sides));
        }
        let mut attempts = self.attempts(sides.len());
        attempts.sort_by_key(|&attempt| Some(attempt) != self.favourite);
        let mut cause = TOO_LARGE;
        for attempt in attempts {
            match self.attempt(attempt, sides) {
                Ok(()) => {
                    self.favourite = Some(attempt);
                    return Ok(());
                }
                Err(NO_ROOT) => return Err(NO_ROOT),
                Err(_) if attempt == Attempt::Exact => {}
                Err(locate::NOT_ISOLATED) if is_large => {}
                Err(failure) => cause = failure,
            }
            if is_large {
                self.systems.clear();
            }
        }
        Err(cause)
    }

    fn prove_point_exactly(&mut self, point: &[Range<f64>]) -> Outcome {
        let system = Effort::Thorough.system(self.centred(point), &self.inputs);
        system
            .prove_point(point)
            .or_else(|cause| match point.len() > LARGE_FROM {
                true => Err(cause),
                false => self.attempt(Attempt::Exact, point).map_err(|_| cause),
            })
    }

    /// Those that the model's size allows, from the cheapest.
    fn attempts(&self, variables: usize) -> Vec<Attempt> {
        let forms = match self.as_read.tape.nodes.len() {
            ..=MOST_NODES_REWRITTEN => &[Form::AsRead, Form::Trimmed, Form::Collected][..],
            _ => &[Form::AsRead],
        };
        let with = |efforts: &'static [Effort]| {
            (efforts.iter().filter(move |effort| effort.suits(variables))).flat_map(
                move |&effort| {
                    forms
                        .iter()
                        .map(move |&form| Attempt::Enclosing(form, effort))
                },
            )
        };
        let if_small = |attempt| (variables <= LARGE_FROM).then_some(attempt);
        with(&[Effort::Sparse, Effort::Quick])
            .chain(if_small(Attempt::Exact))
            .chain(with(&[
                Effort::Deep,
                Effort::Thorough,
                Effort::IllConditioned,
            ]))
            .chain(if_small(Attempt::Centred))
            .collect()
    }

    fn attempt(&mut self, attempt: Attempt, sides: &[Range<f64>]) -> Outcome {
        match attempt {
            Attempt::Enclosing(form, effort) => effort.prove(self.system(form, effort), sides),
            Attempt::Exact => (exact::prove(&self.as_read, &self.inputs, sides).then_some(()))
                .ok_or("no exact argument shows one solution in it"),
            Attempt::Centred => {
                let centred = self.centred(sides);
                let prove = |effort: Effort| {
                    effort.prove(&effort.system(Rc::clone(&centred), &self.inputs), sides)
                };
                prove(Effort::Thorough).or_else(|cause| {
                    match Effort::IllConditioned.suits(sides.len()) {
                        true => prove(Effort::IllConditioned).map_err(|_| cause),
                        false => Err(cause),
                    }
                })
            }
        }
    }

    /// It has the model's solutions in that box.
    fn centred(&self, sides: &[Range<f64>]) -> Rc<ExactTape> {
        Rc::new(collect::rewrite(&self.as_read, &self.inputs, Some(sides)).collected)
    }

    fn system(&mut self, form: Form, effort: Effort) -> &System {
        let rewritten = || {
            self.rewritten.get_or_init(|| {
                let rewritten = collect::rewrite(&self.as_read, &self.inputs, None);
                [rewritten.trimmed, rewritten.collected].map(Rc::new)
            })
        };
        self.systems.entry((form, effort)).or_insert_with(|| {
            let exact = match form {
                Form::AsRead => &self.as_read,
                Form::Trimmed => &rewritten()[0],
                Form::Collected => &rewritten()[1],
            };
            effort.system(Rc::clone(exact), &self.inputs)
        })
    }
}
