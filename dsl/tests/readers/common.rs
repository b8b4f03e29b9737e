//! What the readers' tests share.

use csymc_dsl::{Expr, ExprId, Language, Model, Relation};
use std::fmt::Write;
use std::path::{Path, PathBuf};

/// The models in `tests/<folder>`, in order of name.
pub fn samples(folder: &str) -> Vec<(PathBuf, Language, String)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests")
        .join(folder);
    let mut paths: Vec<_> = folder
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    paths.sort();
    let sample = |path: PathBuf| {
        let language = Language::from_path(&path)?;
        let text = std::fs::read_to_string(&path).unwrap();
        Some((path, language, text))
    };
    let samples: Vec<_> = paths.into_iter().filter_map(sample).collect();
    assert!(!samples.is_empty());
    samples
}

/// All that a model means, with every operation in parentheses.
pub fn show(model: &Model) -> String {
    let bounds = |low: Option<ExprId>, high: Option<ExprId>| {
        let low = low.map_or("-inf".to_owned(), |id| expr(model, id));
        format!(
            "[{low}, {}]",
            high.map_or("inf".to_owned(), |id| expr(model, id))
        )
    };
    let mut text = String::new();
    for variable in &model.variables {
        writeln!(
            text,
            "var {} in {}",
            variable.name,
            bounds(variable.low, variable.high)
        )
        .unwrap();
    }
    for input in &model.inputs {
        writeln!(
            text,
            "input {} = {}",
            input.name,
            expr(model, input.default)
        )
        .unwrap();
    }
    for (number, constant) in model.uncertain.iter().enumerate() {
        writeln!(
            text,
            "?{number} is {} in {}",
            constant.name,
            bounds(constant.low, constant.high)
        )
        .unwrap();
    }
    for constraint in &model.constraints {
        let conditions = constraint.conditions.iter().map(|condition| {
            let relation = match condition.relation {
                Relation::Equal => "= 0",
                Relation::AtMost | Relation::Implied => "<= 0",
                Relation::Below => "< 0",
                Relation::Defined => "is defined",
            };
            format!("{} {relation}", expr(model, condition.expr))
        });
        writeln!(
            text,
            "line {}: {}",
            constraint.line,
            conditions.collect::<Vec<_>>().join(" and ")
        )
        .unwrap();
    }
    text
}

pub fn expr(model: &Model, id: ExprId) -> String {
    let operands: Vec<_> = model[id].operands().map(|id| expr(model, id)).collect();
    match &model[id] {
        Expr::Number(value) => value.to_string(),
        Expr::Pi => "pi".to_owned(),
        Expr::Variable(which) => model.variables[*which].name.clone(),
        Expr::Input(which) => model.inputs[*which].name.clone(),
        Expr::Uncertain(which) => format!("?{which}"),
        Expr::Neg(_) => format!("(-{})", operands[0]),
        Expr::Sum(_) => format!("({})", operands.join(" + ")),
        Expr::Product(_) => format!("({})", operands.join(" * ")),
        Expr::Power(_, exponent) => format!("({}^{exponent})", operands[0]),
        Expr::Unary(function, _) => format!("{function:?}({})", operands[0]),
        Expr::Binary(function, ..) => format!("{function:?}({})", operands.join(", ")),
    }
}

/// A seeded generator: SplitMix64.
pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        (mixed ^ (mixed >> 31)) as usize % bound
    }
}
