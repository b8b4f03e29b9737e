//! What the compiler found in a model: a summary for the terminal, JSON, and one HTML page.

mod group_name;
mod html;
mod json;
mod mirrors;
mod phrases;
mod ring;
#[cfg(test)]
mod tests;
mod text;

use csymc_dsl::Model;
use csymc_runtime::classes::Classes;
use csymc_runtime::internal::Literal;
use num_bigint::BigUint;

use crate::symmetry::Detection;
use group_name::GroupName;

/// A model's symmetry, ready to be written out. The same model always gives the same bytes.
pub(crate) struct Report<'a> {
    name: &'a str,
    source: &'a str,
    model: &'a Model,
    detection: &'a Detection,
    order: BigUint,
    group_name: Option<GroupName>,
    /// The first literal of each is kept at most the second.
    cuts: Vec<(Literal, Literal)>,
}

impl<'a> Report<'a> {
    /// `source` is the text that `model` was read from, and `name` is what to call it.
    pub fn new(name: &'a str, source: &'a str, model: &'a Model, detection: &'a Detection) -> Self {
        let variables = model.variables.len();
        let mut cuts = detection.symmetry().cuts(variables);
        cuts.sort_unstable();
        Self {
            name,
            source,
            model,
            detection,
            order: detection.group.order(),
            group_name: GroupName::new(&detection.group, variables),
            cuts,
        }
    }

    /// The box classes of the cycle, if there is one.
    fn classes(&self) -> Option<Classes> {
        let length = self.detection.cycle.len();
        (length > 0).then(|| Classes::new(length))
    }

    fn variable(&self, position: usize) -> &'a str {
        &self.model.variables[position].name
    }
}

/// At most `width` characters of `text`, safe between HTML tags and in a quoted attribute.
fn escaped(text: &str, width: usize) -> String {
    let text = phrases::clipped(text, width).replace('&', "&amp;");
    text.replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
        .replace('\'', "&#39;")
}
