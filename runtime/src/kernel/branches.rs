//! Projecting a block that holds gates, such as an `if`, one branch at a time.
//!
//! A gate's test is made of *switches*: signs, each -1, 0 or 1. While one is undecided on a box, a
//! projection sees both branches at once, and so little of either. But every solution gives the
//! switch one of its three values. So the block is projected with each value assumed, and the box
//! shrinks to the hull of what is left. That refutes a jump across zero.

use super::Arguments;
use super::interpreter::Interpreter;
use crate::arithmetic::{Binary, Intervals, Lanes, Unary};
use crate::tape::{Shape, Step};

/// Each costs up to three projections. The others get their turn as these are decided.
const MOST_SWITCHES: usize = 8;

pub(super) fn has_branches(shape: &Shape) -> bool {
    (shape.steps.iter()).any(|step| matches!(step, Step::Binary(Binary::Gate, ..)))
}

/// Scratch memory.
pub(super) struct Branches<L> {
    /// For each step, the lanes in which a condition depends on it.
    wanted: Vec<u8>,
    /// Undecided switches, each with the lanes in which it may be -1, 0 and 1.
    switches: Vec<(usize, [u8; 3])>,
    /// For each of the block's variables, its side before a switch is tried, and the hull so far.
    sides: Vec<[Intervals<L>; 2]>,
}

const VALUES: [f64; 3] = [-1.0, 0.0, 1.0];

impl<L: Lanes> Branches<L> {
    pub(super) fn new() -> Self {
        Self {
            wanted: Vec::new(),
            switches: Vec::new(),
            sides: Vec::new(),
        }
    }

    /// Returns the lanes that hold no solution, and the number of projections. Only the lanes that
    /// are `alive` have a say in what is tried.
    pub(super) fn project(
        &mut self,
        interpreter: &mut Interpreter<L>,
        shape: &Shape,
        block: Arguments<'_>,
        sides: &mut [Intervals<L>],
        mut alive: u8,
    ) -> (u8, u64) {
        alive &= !interpreter.project(shape, block, sides, alive, None);
        outlined!({
            alive &= inhabited(block, sides);
            self.find_switches(shape, interpreter.ranges(), alive);
        });
        let mut projections = 1;
        let variables = || block.variables.iter().map(|&variable| variable as usize);
        for &(slot, possible) in &self.switches {
            self.sides.clear();
            (self.sides).extend(variables().map(|at| [sides[at], Intervals::empty()]));
            let mut left = 0;
            for (value, lanes) in VALUES.into_iter().zip(possible) {
                if lanes & alive == 0 {
                    continue;
                }
                projections += 1;
                let refuted = interpreter.project(shape, block, sides, alive, Some((slot, value)));
                outlined!({
                    let kept = lanes & alive & !refuted & inhabited(block, sides);
                    for (at, [before, hull]) in variables().zip(&mut self.sides) {
                        *hull = Intervals::select(L::mask(kept), hull.hull(sides[at]), *hull);
                        sides[at] = *before;
                    }
                    left |= kept;
                });
            }
            alive = left;
            outlined!({
                for (at, &[before, hull]) in variables().zip(&self.sides) {
                    sides[at] = Intervals::select(L::mask(alive), hull, before);
                }
            });
        }
        (!alive, projections)
    }

    /// The outermost first. `ranges` hold each step's value at every solution.
    #[inline(always)]
    fn find_switches(&mut self, shape: &Shape, ranges: &[Intervals<L>], alive: u8) {
        self.switches.clear();
        self.wanted.clear();
        self.wanted.resize(shape.steps.len(), 0);
        for &(slot, _) in &shape.conditions {
            self.wanted[slot as usize] = alive;
        }
        for (slot, &step) in shape.steps.iter().enumerate().rev() {
            let (lanes, range) = (self.wanted[slot], ranges[slot]);
            if lanes == 0 {
                continue;
            }
            if let Step::Binary(Binary::Gate, truth, value) = step {
                let range = ranges[truth as usize];
                let may_open = lanes & L::bits(L::zero().lt(range.high));
                self.wanted[truth as usize] |= may_open & L::bits(L::zero().le(range.neg_low));
                self.wanted[value as usize] |= may_open;
                continue;
            }
            for (operand, _) in step.operands() {
                self.wanted[operand as usize] |= lanes;
            }
            if let Step::Unary(Unary::Sign, _) = step {
                let mut possible = [0; 3];
                for (possible, value) in possible.iter_mut().zip(VALUES) {
                    let value = L::splat(value);
                    *possible = L::bits(range.low().le(value) & value.le(range.high));
                }
                let [below, zero, above] = possible;
                if lanes & zero & (below | above) != 0 {
                    self.switches.push((slot, possible));
                }
                if self.switches.len() == MOST_SWITCHES {
                    return;
                }
            }
        }
    }
}

/// The lanes in which no side of the block is empty.
#[inline(always)]
fn inhabited<L: Lanes>(block: Arguments<'_>, sides: &[Intervals<L>]) -> u8 {
    let mut lanes = u8::MAX;
    for &variable in block.variables {
        lanes &= super::project::inhabited(sides[variable as usize]);
    }
    lanes
}
