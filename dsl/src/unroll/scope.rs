//! Which names are visible, and what they stand for.

use super::{History, Value};
use crate::ast::{Function, Name};
use crate::source::Span;
use hashbrown::HashMap;
use std::ops::Range;

#[derive(Clone)]
pub(super) enum Binding<'a> {
    Value(Value, History),
    /// With the number of names declared before it, which are all that it sees.
    Function(&'a Function<'a>, usize),
    /// Its declaration had an error.
    Faulty,
}

struct Entry<'a> {
    name: Name<'a>,
    binding: Binding<'a>,
    /// The earlier entry of the same name.
    shadowed: Option<usize>,
}

#[derive(Default)]
pub(super) struct Scope<'a> {
    entries: Vec<Entry<'a>>,
    latest: HashMap<&'a str, usize>,
    frame: Frame,
}

#[derive(Clone, Default)]
pub(super) struct Frame {
    /// The first entry of the innermost block.
    start: usize,
    /// The entries between the running function's declaration and its call.
    hidden: Range<usize>,
}

impl<'a> Scope<'a> {
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn push(&mut self, name: Name<'a>, binding: Binding<'a>) {
        let shadowed = self.latest.insert(name.text, self.entries.len());
        self.entries.push(Entry {
            name,
            binding,
            shadowed,
        });
    }

    /// The binding, and how many hidden ones were passed over to find it.
    pub fn find(&self, name: &str) -> (Option<&Binding<'a>>, usize) {
        let (mut position, mut passed) = (self.latest.get(name).copied(), 0);
        while let Some(hidden) = position.filter(|position| self.frame.hidden.contains(position)) {
            position = self.entries[hidden].shadowed;
            passed += 1;
        }
        (
            position.map(|position| &self.entries[position].binding),
            passed,
        )
    }

    pub fn declared_here(&self, name: &str) -> Option<Span> {
        let position = *self.latest.get(name)?;
        (position >= self.frame.start).then(|| self.entries[position].name.span)
    }

    /// The visible names, innermost first.
    pub fn names(&self) -> impl Iterator<Item = &'a str> {
        let (before, after) = (
            &self.entries[..self.frame.hidden.start],
            &self.entries[self.frame.hidden.end..],
        );
        before
            .iter()
            .chain(after)
            .rev()
            .map(|entry| entry.name.text)
    }

    /// Opens a block, and returns what [`Self::leave`] needs.
    pub fn enter(&mut self) -> Frame {
        let outer = self.frame.clone();
        self.frame.start = self.entries.len();
        outer
    }

    /// Opens a block that sees only the first `visible` names.
    pub fn enter_function(&mut self, visible: usize) -> Frame {
        let outer = self.enter();
        self.frame.hidden = visible..self.entries.len();
        outer
    }

    pub fn leave(&mut self, outer: Frame) {
        for entry in self.entries.drain(self.frame.start..).rev() {
            match entry.shadowed {
                Some(earlier) => self.latest.insert(entry.name.text, earlier),
                None => self.latest.remove(entry.name.text),
            };
        }
        self.frame = outer;
    }
}
