//! The equations at a point, to about twice the precision of a double.
//!
//! The box to check is as tight as the search's rounding allows. To land inside it, this proof
//! must round less.

use inari::Interval;

use super::functions::by_squaring;
use super::ranges::apply;
use super::{System, point};
use crate::arithmetic::{Binary, Unary};
use crate::tape::Node;

/// A number in `head + tail`. If the head overflows, the tail is empty.
#[derive(Clone, Copy)]
struct Split {
    head: f64,
    tail: Interval,
}

impl Split {
    fn of(range: Interval) -> Self {
        let head = if range.is_common_interval() {
            range.mid()
        } else {
            0.0
        };
        let tail = range - point(head);
        Self { head, tail }
    }

    fn range(self) -> Interval {
        point(self.head) + self.tail
    }

    fn negated(self) -> Self {
        Self {
            head: -self.head,
            tail: -self.tail,
        }
    }

    /// In this order, the error of the heads' sum comes out exactly.
    fn plus(self, other: Self) -> Self {
        let (large, small) = if self.head.abs() < other.head.abs() {
            (other, self)
        } else {
            (self, other)
        };
        let head = large.head + small.head;
        let tail = point(large.head) - point(head) + point(small.head) + (large.tail + small.tail);
        Self { head, tail }
    }

    fn times(self, other: Self) -> Self {
        let head = self.head * other.head;
        let error = point(self.head).mul_add(point(other.head), -point(head));
        let tail = error + point(self.head) * other.tail + self.tail * other.range();
        Self { head, tail }
    }

    /// `a / b` is `q + (a - q b) / b` for any q.
    fn over(self, other: Self) -> Self {
        let head = self.head / other.head;
        let remainder = self.plus(other.times(Self::of(point(-head))));
        let tail = remainder.range() / other.range();
        Self { head, tail }
    }

    /// `sqrt a` is `r + (a - r^2) / (r + sqrt a)` for any r above zero.
    fn sqrt(self) -> Option<Self> {
        let head = Some(self.head.sqrt()).filter(|&root| root > 0.0)?;
        let guess = Self::of(point(head));
        let remainder = self.plus(guess.times(guess).negated());
        let tail = remainder.range() / (point(head) + self.range().sqrt());
        Some(Self { head, tail })
    }
}

/// The mean-value form about the operands' heads.
fn about_heads(node: Node, splits: &[Split]) -> Option<Split> {
    let head = |at: u32| point(splits[at as usize].head);
    let slopes = apply(node, |at| head(at).convex_hull(splits[at as usize].range()))?.slopes?;
    let mut result = Split::of(apply(node, head)?.value);
    for (at, slope) in node.operands().zip(slopes) {
        result.tail += slope * splits[at as usize].tail;
    }
    Some(result)
}

impl System<'_> {
    /// The equations must be defined at `centre`.
    pub(super) fn residuals(&self, centre: &[f64]) -> Vec<Interval> {
        let ranges = self.ranges(&centre.iter().copied().map(point).collect::<Vec<_>>());
        let mut splits: Vec<Split> = Vec::with_capacity(ranges.len());
        for (&node, range) in self.tape.nodes.iter().zip(&ranges) {
            let of = |at: u32| splits[at as usize];
            let precise = match node {
                Node::Variable(_) | Node::Input(_) | Node::Literal(..) | Node::Between(..) => None,
                Node::Neg(a) => Some(of(a).negated()),
                Node::Add(a, b) => Some(of(a).plus(of(b))),
                Node::Sub(a, b) => Some(of(a).plus(of(b).negated())),
                Node::Mul(a, b) => Some(of(a).times(of(b))),
                Node::Square(a) => Some(of(a).times(of(a))),
                Node::Binary(Binary::Div, a, b) => Some(of(a).over(of(b))),
                Node::Unary(Unary::Sqrt, a) => of(a).sqrt(),
                Node::Unary(Unary::Power(n), a) => {
                    let base = if n < 0 {
                        Split::of(point(1.0)).over(of(a))
                    } else {
                        of(a)
                    };
                    Some(by_squaring(base, n.unsigned_abs().into(), Split::times))
                }
                Node::Unary(..) | Node::Binary(..) => about_heads(node, &splits),
            };
            // With a wide constant, the plain range may be the tighter.
            let narrowed = precise.map(|Split { head, tail }| Split {
                head,
                tail: tail.intersection(range.value - point(head)),
            });
            let usable = narrowed.filter(|split| !split.tail.is_empty());
            splits.push(usable.unwrap_or_else(|| Split::of(range.value)));
        }
        self.equations
            .iter()
            .map(|&node| splits[node].range())
            .collect()
    }
}
