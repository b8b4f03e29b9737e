//! The range and the ticks of one axis.

use super::layer::Kind;
use super::result::ResultBox;
use csymc_runtime::Interval;

/// A search of an unbounded domain can leave bounds near the largest float. An axis that reached
/// them would show nothing else, so bounds beyond this one count as infinite.
const FAR: f64 = 1e100;

#[derive(Clone, Copy, Debug)]
pub(super) struct Scale {
    low: f64,
    high: f64,
    /// Whether some box goes on beyond the axis.
    pub(super) clips: bool,
}

impl Scale {
    pub(super) fn fitting(boxes: &[ResultBox], variable: usize) -> Self {
        let sides = || boxes.iter().map(|found| found.side(variable));
        let bounds = || sides().flat_map(|side| [side.low, side.high]);
        let near = || bounds().filter(|bound| bound.abs() < FAR);
        let low = near().reduce(f64::min).unwrap_or(0.0);
        let high = near().reduce(f64::max).unwrap_or(0.0);
        let magnitude = high.max(-low);

        // The width of a root's enclosure is rounding error, and not worth an axis.
        let highest_low = sides().map(|side| side.low).fold(f64::MIN, f64::max);
        let is_one_value = boxes.iter().all(|found| found.layer().kind == Kind::Unique)
            && sides().all(|side| side.contains(highest_low));
        let margin = if !is_one_value && high - low > 1e-13 * magnitude.max(1.0 / FAR) {
            0.05 * (high - low)
        } else if low > 1.0 / FAR || high < -1.0 / FAR {
            0.5 * magnitude
        } else {
            1.0
        };
        Self {
            low: low - margin,
            high: high + margin,
            clips: bounds().any(|bound| bound.abs() >= FAR),
        }
    }

    /// `side` as a part of the axis, from 0 to 1.
    pub(super) fn place(self, side: Interval) -> Interval {
        Interval::new(self.fraction(side.low), self.fraction(side.high))
    }

    fn fraction(self, value: f64) -> f64 {
        ((value - self.low) / (self.high - self.low)).clamp(0.0, 1.0)
    }

    /// A few round values, each with its place on the axis and its label.
    pub(super) fn ticks(self) -> impl Iterator<Item = (f64, String)> {
        let least_step = (self.high - self.low) / 7.0;
        let power = least_step.log10().floor() as i32;
        let choices = [(1.0, power), (2.0, power), (5.0, power)].into_iter();
        let mut choices = choices.filter(|&(digit, _)| digit * 10f64.powi(power) >= least_step);
        let (digit, power) = choices.next().unwrap_or((1.0, power + 1));
        let step = digit * 10f64.powi(power);

        let leading = self.high.max(-self.low).log10().floor() as i32;
        let multiples = (self.low / step).ceil() as i64..=(self.high / step).floor() as i64;
        multiples.map(move |multiple| {
            let value = multiple as f64 * step;
            let label = match leading {
                _ if multiple == 0 => "0".into(),
                -4..=5 => format!("{value:.*}", (-power).max(0) as usize),
                _ => format!("{value:.*e}", (leading - power).max(0) as usize),
            };
            (self.fraction(value), label)
        })
    }
}
