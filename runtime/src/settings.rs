//! What a search is a search of. Checkpoints and parts store it, so its fields are a format.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::data::{
    Charting, Cut, Literal, Middle, Mirrored, Shard, SignedPermutation, Symmetry, Target,
};
use crate::symmetry::Plan;
use crate::{Interval, SymmetryMode};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Settings {
    /// Only for messages: the fingerprint identifies the model.
    pub(crate) model: String,
    pub(crate) fingerprint: String,
    pub(crate) variables: Vec<String>,
    pub(crate) equations: usize,
    #[serde(with = "sides")]
    pub(crate) inputs: Vec<Interval>,
    /// One for each input. Format 1 has none.
    #[serde(default)]
    pub(crate) named_inputs: Vec<NamedInput>,
    #[serde(with = "sides")]
    pub(crate) domain: Vec<Interval>,
    /// The resolution asked for, if any.
    pub(crate) eps: Option<f64>,
    pub(crate) shard: Option<Shard>,
    pub(crate) symmetry: UsedSymmetry,
    /// The variables that are in no condition.
    #[serde(default)]
    pub(crate) unused: Vec<usize>,
    /// Each variable's scale, or nothing if all are 1.
    #[serde(default)]
    pub(crate) scales: Vec<f64>,
    /// What the user should know about the search, to be said beside its result.
    #[serde(default)]
    pub(crate) notes: Vec<String>,
    /// Given for a model with an objective. The last variable is then the level.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) target: Option<Target>,
    /// Given for a search for curves.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) charting: Option<Charting>,
}

/// The model's fingerprint covers neither the order of its inputs nor their values.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct NamedInput {
    pub(crate) name: String,
    /// The value, spelt as `default` is; none if only its range is known.
    pub(crate) exact: Option<String>,
    /// The model's default at the time: a fraction, or the hash of an expression.
    pub(crate) default: String,
}

/// The symmetry that a search relies on. A later release may detect or choose another, and
/// `merge` has no model, so it is stored whole.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct UsedSymmetry {
    mode: String,
    split: Option<f64>,
    cycle: Vec<usize>,
    base: Vec<usize>,
    generators: Vec<Vec<(usize, u32)>>,
    cuts: Vec<(u32, u32)>,
    /// Each variable from whose middle the literals are measured, that middle, and its domain.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    middles: Vec<(usize, f64, [f64; 2])>,
}

impl UsedSymmetry {
    pub(crate) fn of(plan: &Plan, symmetry: &Symmetry) -> Self {
        let none = Symmetry::default();
        let used_in = |mode| if plan.mode() == mode { symmetry } else { &none };
        let group = used_in(SymmetryMode::Group);
        let (middles, base, generators) = match &group.mirrored {
            Some(all) if plan.has_mirrors() => (&all.middles[..], &all.base, &all.generators),
            _ => (&[][..], &group.base, &group.generators),
        };
        let middle = |one: &Middle| (one.variable, one.at, [one.domain.low, one.domain.high]);
        let moves = |generator: &SignedPermutation| {
            let moves = generator.moves.iter();
            moves.map(|&(from, to)| (from, to.0)).collect()
        };
        Self {
            mode: plan.mode().to_string(),
            split: plan.split(),
            cycle: used_in(SymmetryMode::Cycle).cycle.clone(),
            base: base.clone(),
            generators: generators.iter().map(moves).collect(),
            cuts: plan.cuts().iter().map(|(a, b)| (a.0, b.0)).collect(),
            middles: middles.iter().map(middle).collect(),
        }
    }

    /// The cuts that the search began with. Any others would mark out another region.
    pub(crate) fn cuts(&self) -> Vec<Cut> {
        let middles = self.middles();
        let middle = |literal: Literal| literal.sign() * Middle::of(&middles, literal.variable());
        let cut = |&(low, high): &(u32, u32)| {
            let (low, high) = (Literal(low), Literal(high));
            // A plan takes only middles whose sums are exact.
            let offset = middle(low) - middle(high) + 0.0;
            Cut { low, high, offset }
        };
        self.cuts.iter().map(cut).collect()
    }

    fn middles(&self) -> Vec<Middle> {
        let middle = |&(variable, at, [low, high]): &(usize, f64, [f64; 2])| Middle {
            variable,
            at,
            domain: Interval::new(low, high),
        };
        self.middles.iter().map(middle).collect()
    }
}

impl Settings {
    /// The plan that the search was begun with.
    pub(crate) fn plan(&self) -> Result<Plan, String> {
        let used = &self.symmetry;
        let modes = [SymmetryMode::None, SymmetryMode::Cycle, SymmetryMode::Group];
        let mode = modes.into_iter().find(|mode| mode.to_string() == used.mode);
        let mode = mode.ok_or_else(|| format!("`{}` is no symmetry mode", used.mode))?;
        let permutation = |moves: &Vec<(usize, u32)>| SignedPermutation {
            moves: moves.iter().map(|&(at, to)| (at, Literal(to))).collect(),
        };
        let mut symmetry = Symmetry {
            cycle: used.cycle.clone(),
            base: used.base.clone(),
            generators: used.generators.iter().map(permutation).collect(),
            mirrored: None,
        };
        let moves = symmetry.generators.iter().flat_map(|g| &g.moves);
        let mut named = (moves.flat_map(|&(from, to)| [from, to.variable()]))
            .chain(
                used.cuts()
                    .into_iter()
                    .flat_map(|cut| [cut.low.variable(), cut.high.variable()]),
            )
            .chain(used.cycle.iter().chain(&used.base).copied());
        let dimension = self.variables.len();
        if self.domain.len() != dimension || named.any(|variable| variable >= dimension) {
            return Err("its domain or symmetry does not fit its variables".into());
        }
        symmetry.mirrored = (!used.middles.is_empty()).then(|| Mirrored {
            middles: used.middles(),
            base: std::mem::take(&mut symmetry.base),
            generators: std::mem::take(&mut symmetry.generators),
        });
        let plan = Plan::new(&symmetry, &self.domain, mode, used.split)?;
        match plan.has_mirrors() == symmetry.mirrored.is_some() {
            true => Ok(plan),
            false => Err("its mirrors do not fit its domain".into()),
        }
    }

    /// Forgets the level, which no result shows.
    pub(crate) fn drop_level(&mut self) {
        self.variables.pop();
        self.domain.pop();
        self.scales.pop();
        self.equations = self.equations.saturating_sub(1);
    }

    /// Whether the last variable is a swept input.
    pub(crate) fn sweeps(&self) -> bool {
        self.charting.is_some_and(|charting| charting.sweeps)
    }

    /// The variables that are in some condition.
    pub(crate) fn unknowns(&self) -> usize {
        self.variables.len().saturating_sub(self.unused.len())
    }

    /// Whether the inputs' values are stored without their names.
    pub(crate) fn has_nameless_inputs(&self) -> bool {
        self.named_inputs.len() != self.inputs.len()
    }

    /// A search that knew only the range of an input holds for any exact value in it.
    fn has_the_inputs_of(&self, other: &Self) -> bool {
        if self.has_nameless_inputs() || other.has_nameless_inputs() {
            return self.inputs == other.inputs;
        }
        let named = other.named_inputs.iter().zip(&other.inputs);
        let theirs: BTreeMap<_, _> = named.map(|input| (&input.0.name, input)).collect();
        let agrees = |(input, range): (&NamedInput, &Interval)| {
            theirs.get(&input.name).is_some_and(|&(same, their_range)| {
                match input.exact.as_ref().zip(same.exact.as_ref()) {
                    Some((own, their)) => own == their,
                    None => range == their_range,
                }
            })
        };
        self.inputs.len() == theirs.len() && self.named_inputs.iter().zip(&self.inputs).all(agrees)
    }

    /// Takes the exact values that an agreeing search knew and this one did not.
    pub(crate) fn learn_inputs_from(&mut self, other: &Self) {
        for input in self
            .named_inputs
            .iter_mut()
            .filter(|input| input.exact.is_none())
        {
            let same = other
                .named_inputs
                .iter()
                .find(|same| same.name == input.name);
            input.exact = same.and_then(|same| same.exact.clone());
        }
    }

    /// The first setting, the shard's number aside, in which two searches differ.
    pub(crate) fn difference(&self, other: &Self) -> Option<&'static str> {
        let shards = |settings: &Self| settings.shard.map(|shard| shard.count);
        let same_model = self.fingerprint == other.fingerprint && self.variables == other.variables;
        [
            (
                self.charting == other.charting,
                "use of --curves or --sweep",
            ),
            (same_model, "model"),
            (self.has_the_inputs_of(other), "value of an input"),
            (self.domain == other.domain, "domain"),
            (self.eps == other.eps, "eps"),
            (self.target == other.target, "--gap, --abs-gap or --all"),
            (self.symmetry == other.symmetry, "use of symmetry"),
            (shards(self) == shards(other), "number of shards"),
        ]
        .into_iter()
        .find_map(|(same, what)| (!same).then_some(what))
    }
}

/// Bounds as strings, since JSON has no infinity.
mod sides {
    use serde::de::Error;
    use serde::{Deserialize, Deserializer, Serializer};

    use crate::Interval;

    pub(super) fn serialize<S: Serializer>(sides: &[Interval], to: S) -> Result<S::Ok, S::Error> {
        let text = |side: &Interval| [side.low, side.high].map(|bound| format!("{bound:?}"));
        to.collect_seq(sides.iter().map(text))
    }

    pub(super) fn deserialize<'a, D: Deserializer<'a>>(from: D) -> Result<Vec<Interval>, D::Error> {
        let number = |text: &str| text.parse().map_err(D::Error::custom);
        Vec::<[String; 2]>::deserialize(from)?
            .iter()
            .map(|[low, high]| Ok(Interval::new(number(low)?, number(high)?)))
            .collect()
    }
}
