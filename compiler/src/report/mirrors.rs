//! The wording of the group with mirrors, which the three formats share.

use csymc_runtime::internal::{Literal, Middle, SignedPermutation};

use super::Report;
use super::group_name::GroupName;
use crate::symmetry::Mirrors;

/// The group with mirrors, ready to be written out.
pub(super) struct MirrorReport<'a> {
    pub mirrors: &'a Mirrors,
    pub name: Option<GroupName>,
    cuts: Vec<(Literal, Literal)>,
    variables: &'a [csymc_dsl::Variable],
}

impl<'a> Report<'a> {
    /// None unless the solver can use mirrors.
    pub(super) fn mirrors(&self) -> Option<MirrorReport<'a>> {
        let (mirrors, variables) = (self.detection.mirrors.as_ref()?, &self.model.variables);
        let mut cuts = mirrors.mirrored().cuts(variables.len())?;
        cuts.sort_unstable();
        Some(MirrorReport {
            mirrors,
            name: GroupName::new(&mirrors.group, variables.len()),
            cuts,
            variables,
        })
    }
}

impl MirrorReport<'_> {
    /// What takes the place of `variable`: `1 - x`, `y + 2` or `-z`.
    pub fn image(&self, variable: usize, image: Literal) -> String {
        let name = &self.variables[image.variable()].name;
        match (self.mirrors.shift(variable, image), image.is_negated()) {
            (0.0, false) => name.clone(),
            (0.0, true) => format!("-{name}"),
            (shift, true) => format!("{shift} - {name}"),
            (shift, false) if shift < 0.0 => format!("{name} - {}", -shift),
            (shift, false) => format!("{name} + {shift}"),
        }
    }

    /// Such as `x -> 1 - x`, for each variable that moves.
    pub fn moves(&self, generator: &SignedPermutation) -> impl ExactSizeIterator<Item = String> {
        generator.moves.iter().map(|&(variable, image)| {
            let name = &self.variables[variable].name;
            format!("{name} -> {}", self.image(variable, image))
        })
    }

    /// Whether a generator is no symmetry about zero.
    pub fn is_mirror(&self, generator: &SignedPermutation) -> bool {
        let mut moves = generator.moves.iter();
        moves.any(|&(variable, image)| self.mirrors.shift(variable, image) != 0.0)
    }

    /// The first of each pair is kept at most the second.
    pub fn cuts(&self) -> impl ExactSizeIterator<Item = [String; 2]> {
        self.cuts.iter().map(|&(low, high)| {
            let (variable, is_negated) = (low.variable(), low.is_negated());
            let name = self.variables[variable].name.clone();
            let bound = match low == high.negated() {
                true => Middle::of(&self.mirrors.middles, variable).to_string(),
                false if is_negated => self.image(variable, high.negated()),
                false => self.image(variable, high),
            };
            if is_negated {
                [bound, name]
            } else {
                [name, bound]
            }
        })
    }
}
