//! The boxes of a checkpoint. Everything is a 64-bit word, and a list is its length and then
//! its items.

use std::io::{self, Write};

use crate::Interval;
use crate::data::{BoxList, Chart, Findings, Root};
use crate::search::{Strategy, Task};
use crate::storage::{Phase, Stage, State};

pub(super) struct Encoder<W>(pub(super) W);

impl<W: Write> Encoder<W> {
    pub(super) fn body(&mut self, state: &State) -> io::Result<()> {
        let found = &state.found;
        self.findings(found)?;
        if let Phase::Refining { coarse, .. } = &state.phase {
            self.findings(coarse)?;
        }
        self.tasks(&state.tasks)?;
        if state.outward.stage != Stage::Bounded {
            self.boxes(&state.tails)?;
        }
        if state.settings.target.is_some() {
            self.tasks(&state.resting)?;
            self.word(found.floor.to_bits())?;
            self.word(found.bound.to_bits())?;
            self.word(state.stops_in_parts)?;
            self.word(found.witness.iter().count() as u64)?;
            found
                .witness
                .iter()
                .try_for_each(|sides| self.sides(sides))?;
        }
        if state.settings.charting.is_some() {
            self.charts(&found.charts)?;
            if let Phase::Refining { coarse, .. } = &state.phase {
                self.charts(&coarse.charts)?;
            }
        }
        Ok(())
    }

    fn charts(&mut self, charts: &[Chart]) -> io::Result<()> {
        self.word(charts.len() as u64)?;
        charts.iter().try_for_each(|chart| {
            self.sides(&chart.sides)?;
            self.word(chart.free.len() as u64)?;
            (chart.free.iter()).try_for_each(|&at| self.word(at as u64))?;
            self.word((chart.ends.len() / (2 * chart.sides.len())) as u64)?;
            self.sides(&chart.ends)?;
            self.word(chart.flats.len() as u64)?;
            chart.flats.iter().try_for_each(|flat| self.sides(flat))
        })
    }

    fn tasks(&mut self, tasks: &[Task]) -> io::Result<()> {
        self.word(tasks.len() as u64)?;
        tasks.iter().try_for_each(|task| {
            self.boxes(&task.boxes)?;
            (task.shares.iter()).try_for_each(|share| self.word(share.to_bits()))?;
            self.word(task.work)?;
            let strategy = task.strategy.to_words();
            self.word(strategy.len() as u64)?;
            strategy.into_iter().try_for_each(|word| self.word(word))
        })
    }

    fn findings(&mut self, found: &Findings) -> io::Result<()> {
        self.word(found.boxes_processed)?;
        self.word(found.settled.to_bits())?;
        self.word(found.roots.len() as u64)?;
        for root in &found.roots {
            self.sides(&root.enclosure)?;
            self.sides(&root.region)?;
        }
        self.boxes(&found.inner)?;
        self.boxes(&found.undecided)
    }

    fn boxes(&mut self, boxes: &BoxList) -> io::Result<()> {
        self.word(boxes.len() as u64)?;
        boxes.iter().try_for_each(|(sides, period)| {
            self.sides(sides)?;
            self.word(period.into())
        })
    }

    fn sides(&mut self, sides: &[Interval]) -> io::Result<()> {
        sides.iter().try_for_each(|side| {
            self.word(side.low.to_bits())?;
            self.word(side.high.to_bits())
        })
    }

    fn word(&mut self, word: u64) -> io::Result<()> {
        self.0.write_all(&word.to_le_bytes())
    }
}

pub(super) struct Decoder<'a> {
    pub(super) bytes: &'a [u8],
    pub(super) dimension: usize,
    pub(super) version: u32,
}

impl Decoder<'_> {
    pub(super) fn tasks(&mut self) -> Option<Vec<Task>> {
        self.list(Self::task)
    }

    fn task(&mut self) -> Option<Task> {
        let boxes = self.boxes()?;
        let shares = (0..boxes.len()).map(|_| self.number());
        Some(Task {
            shares: shares.collect::<Option<_>>()?,
            boxes,
            work: self.word()?,
            strategy: match self.version {
                1 => Strategy::from_words_of_format_1(&self.list(Self::word)?),
                _ => Strategy::from_words(&self.list(Self::word)?),
            },
        })
    }

    pub(super) fn findings(&mut self) -> Option<Findings> {
        Some(Findings {
            boxes_processed: self.word()?,
            settled: self.number()?,
            roots: self.list(|decoder| {
                Some(Root {
                    enclosure: decoder.sides()?,
                    region: decoder.sides()?,
                })
            })?,
            inner: self.boxes()?,
            undecided: self.boxes()?,
            ..Findings::new(self.dimension)
        })
    }

    /// What only a search for an optimum stores. Returns its resting tasks and stops in parts.
    pub(super) fn optimum(&mut self, found: &mut Findings) -> Option<(Vec<Task>, u64)> {
        let resting = self.tasks().filter(|_| self.dimension > 1)?;
        (found.floor, found.bound) = (self.number()?, self.number()?);
        let stops_in_parts = self.word()?;
        found.witness = self.list(Self::sides)?.pop();
        Some((resting, stops_in_parts))
    }

    /// What only a search for curves stores.
    pub(super) fn charts(&mut self, equations: usize) -> Option<Vec<Chart>> {
        self.list(|decoder| {
            let chart = Chart {
                sides: decoder.sides()?,
                free: decoder.list(|decoder| decoder.word()?.try_into().ok())?,
                ends: (decoder
                    .list(|decoder| Some([decoder.sides()?, decoder.sides()?].concat()))?)
                .concat(),
                flats: decoder.list(Self::sides)?,
            };
            let fits = *chart.free.last()? < decoder.dimension
                && chart.free.is_sorted_by(|a, b| a < b)
                && decoder.dimension.checked_sub(equations) == Some(chart.free.len())
                && chart.ends.len()
                    == if chart.free.len() == 1 {
                        4 * decoder.dimension
                    } else {
                        0
                    };
            fits.then_some(chart)
        })
    }

    pub(super) fn boxes(&mut self) -> Option<BoxList> {
        let mut boxes = BoxList::new(self.dimension);
        for _ in 0..self.word()? {
            boxes.push(&self.sides()?, self.word()?.try_into().ok()?);
        }
        Some(boxes)
    }

    fn sides(&mut self) -> Option<Vec<Interval>> {
        (0..self.dimension)
            .map(|_| Some(Interval::new(self.number()?, self.number()?)))
            .collect()
    }

    fn list<T>(&mut self, item: impl Fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        (0..self.word()?).map(|_| item(self)).collect()
    }

    fn number(&mut self) -> Option<f64> {
        self.word().map(f64::from_bits)
    }

    fn word(&mut self) -> Option<u64> {
        let (word, rest) = self.bytes.split_first_chunk()?;
        self.bytes = rest;
        Some(u64::from_le_bytes(*word))
    }
}
