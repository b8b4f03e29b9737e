//! The summary for a terminal: at most 24 lines of 80 columns, whatever the model.

use num_bigint::BigUint;

use super::Report;
use super::mirrors::MirrorReport;
use super::phrases::{clipped, counted, short_number};

const HEADING_WIDTH: usize = 8;
const WIDTH: usize = 80 - HEADING_WIDTH;
const GENERATORS_SHOWN: usize = 3;
const MIRRORS_SHOWN: usize = 2;

impl Report<'_> {
    /// The summary, ending with a newline.
    pub fn text(&self) -> String {
        let mut sections = Vec::new();
        let mirrors = self.mirrors();
        if let Some(found) = &mirrors {
            if !self.detection.group.generators.is_empty() {
                sections.extend([("Cycle", self.cycle_lines()), ("Group", self.group_lines())]);
            }
            let cuts = found.cuts().map(|cut| cut.join(" <= "));
            sections.extend([
                ("Mirrors", mirror_lines(found)),
                ("Cuts", vec![list(cuts, ", ", WIDTH)]),
                ("Saving", self.saving_lines(&found.mirrors.group.order())),
            ]);
        } else if self.detection.group.generators.is_empty() {
            sections.push((
                "Group",
                vec!["no symmetry found; the whole domain is searched".to_owned()],
            ));
        } else {
            let cuts = self.cuts.iter().map(|&cut| self.cut(cut));
            sections.extend([
                ("Cycle", self.cycle_lines()),
                ("Group", self.group_lines()),
                ("Cuts", vec![list(cuts, ", ", WIDTH)]),
                ("Saving", self.saving_lines(&self.order)),
            ]);
        }
        sections.extend(
            self.detection
                .near_misses
                .iter()
                // The mirrors take the lines of a second.
                .take(if mirrors.is_some() { 1 } else { usize::MAX })
                .map(|miss| ("Almost", wrapped(&self.near_miss(miss), 3))),
        );
        sections.extend(
            self.caveats()
                .into_iter()
                .map(|caveat| ("Note", wrapped(&caveat, 2))),
        );

        let sizes = self.sizes();
        let mut text = format!("{}: {sizes}\n", clipped(self.name, 78 - sizes.len()));
        for (heading, lines) in sections {
            for (number, line) in lines.iter().enumerate() {
                let heading = if number == 0 { heading } else { "" };
                text += &format!("{heading:HEADING_WIDTH$}{}\n", clipped(line, WIDTH));
            }
        }
        text
    }

    fn cycle_lines(&self) -> Vec<String> {
        let Some(classes) = self.classes() else {
            return vec!["none".to_owned()];
        };
        let cycle = &self.detection.cycle;
        let length = format!("length {}: ", cycle.len());
        let names = cycle
            .iter()
            .map(|&variable| self.variable(variable).to_owned());
        let sigma = (0..self.model.numbered().len())
            .map(|number| (self.detection.cycle_sigma.image(number) + 1).to_string());
        vec![
            format!("{length}{}", list(names, " -> ", WIDTH - length.len())),
            format!("sigma: {}", list(sigma, " ", WIDTH - "sigma: ".len())),
            format!(
                "{} classes of boxes, IFDP {:.2}",
                short_number(&classes.count()),
                classes.ifdp()
            ),
        ]
    }

    fn group_lines(&self) -> Vec<String> {
        let generators = &self.detection.group.generators;
        let name = self
            .group_in_words()
            .map(|name| format!(", {name}"))
            .unwrap_or_default();
        let mut lines = vec![format!(
            "order {}{name}, from {}:",
            short_number(&self.order),
            counted(generators.len(), "generator")
        )];
        lines.extend(
            generators
                .iter()
                .take(GENERATORS_SHOWN)
                .map(|generator| self.cycle_notation(generator)),
        );
        if generators.len() > GENERATORS_SHOWN {
            lines.push(format!("and {} more", generators.len() - GENERATORS_SHOWN));
        }
        lines
    }

    fn saving_lines(&self, order: &BigUint) -> Vec<String> {
        let share = |mode: &str, parts: String| {
            format!("--symmetry {mode} searches 1/{parts} of the domain")
        };
        let cycle = self
            .classes()
            .map(|classes| share("cycle", format!("{:.2}", classes.ifdp())));
        [share("group", short_number(order))]
            .into_iter()
            .chain(cycle)
            .collect()
    }
}

fn mirror_lines(found: &MirrorReport) -> Vec<String> {
    let group = &found.mirrors.group;
    let name = (found.name.as_ref()).map_or(String::new(), |name| format!(", {name}"));
    let order = short_number(&group.order());
    let mirrors = group.generators.iter().filter(|one| found.is_mirror(one));
    let shown = (mirrors.take(MIRRORS_SHOWN)).map(|one| list(found.moves(one), ", ", WIDTH));
    let heading = format!("order {order}{name} in all, with maps such as:");
    [heading].into_iter().chain(shown).collect()
}

/// As many of `items` as fit in `width`, and the number left out.
fn list(items: impl ExactSizeIterator<Item = String>, separator: &str, width: usize) -> String {
    let count = items.len();
    let mut shown: Vec<_> = items
        .take(width)
        .map(|item| clipped(&item, width / 2))
        .collect();
    loop {
        let rest =
            (shown.len() < count).then(|| format!("{separator}... ({} more)", count - shown.len()));
        let line = shown.join(separator) + &rest.unwrap_or_default();
        if line.chars().count() <= width || shown.len() == 1 {
            return line;
        }
        shown.pop();
    }
}

/// `sentence` broken between words. The last of `most` lines takes all that is left.
fn wrapped(sentence: &str, most: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in sentence.split(' ') {
        let is_last = lines.len() == most;
        match lines.last_mut() {
            Some(line) if is_last || line.chars().count() + 1 + word.chars().count() <= WIDTH => {
                line.extend([" ", word])
            }
            _ => lines.push(word.to_owned()),
        }
    }
    lines
}
