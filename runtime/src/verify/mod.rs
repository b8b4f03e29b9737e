//! A second proof of a unique box, against the model as read.
//!
//! It shares no rewriting, arithmetic, function or test with the search, so one fault cannot fool
//! both. The search ran on a form chosen to round well, and the model as read may round far worse.
//! So there are several *attempts*, from cheap to thorough, and each alone is a whole proof.

mod bound;
mod collect;
mod functions;
mod krawczyk;
mod locate;
mod polynomial;
mod range;
mod system;
#[cfg(test)]
mod tests;

use std::cell::OnceCell;
use std::collections::HashMap;
use std::rc::Rc;

use bound::Big;
use locate::Outcome;
use range::Range;
use system::System;

use crate::Interval;
use crate::problem::{Instance, Problem};
use crate::tape::ExactTape;

const OUTSIDE_DOMAIN: &str = "its root is not surely in the domain";

/// The tape that an attempt evaluates. [`collect::Rewritten`] describes the last two.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Form {
    AsRead,
    Trimmed,
    Collected,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Effort {
    /// Slopes in doubles, and residuals to over twice their precision.
    Quick,
    /// Residuals that reach the least double, to place a coordinate that is exactly zero.
    Deep,
    /// Slopes in big floats too, and the parameters' ranges in pieces.
    Thorough,
}

impl Effort {
    fn bits(self) -> usize {
        match self {
            Self::Quick => 128,
            Self::Deep => 1200,
            Self::Thorough => 512,
        }
    }

    fn prove(self, system: &System, sides: &[Range<f64>]) -> Outcome {
        /// Closing in on an extreme of the root takes about 30.
        const MOST_SPLITS: usize = 1000;
        match self {
            Self::Quick | Self::Deep => system.prove_box::<f64>(sides, 0),
            Self::Thorough => system.prove_box::<Big>(sides, MOST_SPLITS),
        }
    }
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
    favourite: (Form, Effort),
}

fn ranges(sides: &[Interval]) -> Vec<Range<f64>> {
    let range = |side: &Interval| Range::new(side.low, side.high);
    sides.iter().map(range).collect()
}

impl Verifier {
    pub(crate) fn new(problem: &Problem, instance: &Instance) -> Self {
        Self {
            as_read: Rc::new(problem.as_read().clone()),
            rewritten: OnceCell::new(),
            inputs: ranges(&instance.inputs),
            searched: ranges(&instance.domain),
            systems: HashMap::new(),
            favourite: (Form::AsRead, Effort::Quick),
        }
    }

    /// Proves that the box holds exactly one root of the equations, that this root lies in the
    /// domain, and that every condition is defined and holds there. An error says which step failed.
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

    fn prove(&mut self, sides: &[Range<f64>]) -> Outcome {
        if sides.iter().all(Range::is_point) {
            let as_read = self.system(Form::AsRead, Effort::Quick).prove_point(sides);
            return as_read.or_else(|_| self.centred(sides).prove_point(sides));
        }
        let mut outcome = self.attempt(self.favourite, sides);
        for effort in [Effort::Quick, Effort::Deep, Effort::Thorough] {
            for form in [Form::AsRead, Form::Trimmed, Form::Collected] {
                outcome = outcome.or_else(|_| self.attempt((form, effort), sides));
            }
        }
        outcome.or_else(|_| Effort::Thorough.prove(&self.centred(sides), sides))
    }

    fn attempt(&mut self, (form, effort): (Form, Effort), sides: &[Range<f64>]) -> Outcome {
        effort.prove(self.system(form, effort), sides)?;
        self.favourite = (form, effort);
        Ok(())
    }

    /// The last resort, since it is made for each box. It has the model's solutions in that box.
    fn centred(&self, sides: &[Range<f64>]) -> System {
        let exact = collect::rewrite(&self.as_read, &self.inputs, Some(sides)).collected;
        System::new(Rc::new(exact), &self.inputs, Effort::Thorough.bits())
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
            System::new(Rc::clone(exact), &self.inputs, effort.bits())
        })
    }
}
