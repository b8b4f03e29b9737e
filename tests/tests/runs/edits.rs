//! A model that is edited between a checkpoint and its resume, or between shards, gets the right
//! answer for the edited model or a refusal.

use std::fs;

use csymc_tests::in_repository;
use fastrand::Rng;
use serde_json::Value;

use crate::{Folder, Outcome, assert_same_roots, boxes};

const WAVES: &str = "input a = 1; input b = 2; var x in [0, 10]; a*sin(x) = b*cos(x);";
const SWAPPED: &str = "input b = 2; input a = 1; var x in [0, 10]; a*sin(x) = b*cos(x);";

/// Two inputs and two variables, in two equations.
#[derive(Clone, PartialEq)]
struct Draft {
    /// In the order declared: each name, with its default or its domain.
    inputs: [(&'static str, &'static str); 2],
    variables: [(&'static str, &'static str); 2],
    /// The names in the equations: of the inputs, and then of the variables.
    roles: [&'static str; 4],
    constant: &'static str,
    is_reversed: bool,
}

const DRAFT: Draft = Draft {
    inputs: [("a", "1"), ("b", "2")],
    variables: [("x", "[0, 10]"), ("y", "[0, 10]")],
    roles: ["a", "b", "x", "y"],
    constant: "0.25",
    is_reversed: false,
};

impl Draft {
    fn text(&self) -> String {
        let [a, b, x, y] = self.roles;
        let inputs = self
            .inputs
            .map(|(name, value)| format!("input {name} = {value};"));
        let variables = self
            .variables
            .map(|(name, side)| format!("var {name} in {side};"));
        let mut equations = [
            format!("{a}*sin({x}) = {b}*cos({x});"),
            format!("sin({y} + {x}/{b}) = {};", self.constant),
        ];
        if self.is_reversed {
            equations.reverse();
        }
        [inputs, variables, equations].concat().join("\n")
    }

    fn edit(&mut self, random: &mut Rng) {
        let which = random.usize(..2);
        match random.u8(..12) {
            0..=2 => self.inputs.swap(0, 1),
            3 => (self.inputs[0].0, self.inputs[1].0) = (self.inputs[1].0, self.inputs[0].0),
            4 => self.inputs[which].1 = ["1", "2", "4/2", "3", "pi"][random.usize(..5)],
            5 => self.variables.swap(0, 1),
            6 => self.variables[which].1 = ["[0, 12]", "[1, 10]"][random.usize(..2)],
            7 => self.roles.swap(2 * which, 2 * which + 1),
            8 => self.constant = ["1/4", "0.5"][which],
            9 => self.is_reversed ^= true,
            _ => {
                let (old, new) = (self.roles[0], ["c", "d"][which]);
                let names = self.inputs.iter_mut().map(|input| &mut input.0);
                names
                    .chain(&mut self.roles)
                    .filter(|name| **name == old)
                    .for_each(|name| *name = new);
            }
        }
    }
}

/// Whether the outcome is an answer, which must then be that of a fresh search.
#[track_caller]
fn is_answered(outcome: &Outcome, fresh: &Value) -> bool {
    if outcome.status == Some(1) && outcome.out.is_empty() {
        return false;
    }
    assert_same_roots(&outcome.json(0), fresh, boxes(fresh, "unique").len());
    true
}

#[test]
fn an_edited_model_gets_its_own_answer_or_a_refusal() {
    let (mut resumed, mut merged) = (0, 0);
    for seed in 0..60 {
        let (mut random, mut edited) = (Rng::with_seed(seed), DRAFT);
        (0..random.u8(1..3)).for_each(|_| edited.edit(&mut random));
        let folder = Folder::with(&DRAFT.text());
        let set = ["", "", "--set b=2.5"][random.usize(..3)];
        folder.json(&format!("{set} --checkpoint saved --max-boxes 3"), 3);
        folder
            .solve(&format!("{set} --shard 1/2 -o 1.json"))
            .fails(0, "");

        fs::write(folder.path("model.csp"), edited.text()).unwrap();
        let has_b = edited.inputs.iter().any(|input| input.0 == "b");
        let set = if has_b { set } else { "" };
        let fresh = folder.json(set, 0);
        folder
            .solve(&format!("{set} --shard 2/2 -o 2.json"))
            .fails(0, "");
        let outcome = folder.solve(&format!("{set} --resume saved --format json"));
        resumed += usize::from(is_answered(&outcome, &fresh));
        merged += usize::from(is_answered(&folder.run("merge 1.json 2.json"), &fresh));
    }
    assert!(
        (5..40).contains(&resumed) && (5..40).contains(&merged),
        "{resumed} resumed, {merged} merged"
    );
}

#[test]
fn inputs_are_matched_by_name() {
    let folder = Folder::with(WAVES);
    let fresh = folder.json("", 0);
    folder.json("--checkpoint saved --max-boxes 3", 3);
    folder
        .solve("--resume saved -D a=3")
        .fails(1, "saved with a = 1");
    folder
        .solve("--resume saved --set a=3")
        .fails(1, "another --set a");
    // The two round to the same doubles.
    folder.json("--set a=0.1 --checkpoint tenth --max-boxes 3", 3);
    folder
        .solve("--resume tenth --set a=0.099999999999999999999")
        .fails(1, "another --set a");
    folder
        .solve("--resume tenth -D a=3")
        .fails(1, "saved with a = 0.1");
    assert_same_roots(
        &folder.json("--resume tenth", 0),
        &folder.json("--set a=0.1", 0),
        3,
    );

    fs::write(folder.path("model.csp"), SWAPPED).unwrap();
    assert_same_roots(&folder.json("--resume saved", 0), &fresh, 3);
}

/// The first release wrote these from `WAVES`: with its defaults, `--set a=3` and `--set a=0.3`.
#[test]
fn files_of_format_1_say_what_they_give_each_input() {
    let folder = Folder::with(SWAPPED);
    for entry in fs::read_dir(in_repository("tests/fixtures/format-1-inputs")).unwrap() {
        let entry = entry.unwrap();
        fs::copy(entry.path(), folder.0.path().join(entry.file_name())).unwrap();
    }
    folder
        .solve("--resume defaults.ckpt")
        .fails(1, "it would give b = 1, a = 2");

    folder
        .solve("--resume set.ckpt")
        .fails(1, "it would give b = 3, a = 2");

    fs::write(folder.path("model.csp"), WAVES).unwrap();
    // Format 1 has only the doubles around 0.3, which either way of giving it must still match.
    folder.json("--resume tenths.ckpt --max-boxes 1", 3);
    folder.json("--resume tenths.ckpt --set a=0.3", 0);
    folder.json("--resume tenths.ckpt -D a=0.3", 0);
    for (words, set, said) in [
        ("solve model.csp --resume defaults.ckpt", "", "a = 1, b = 2"),
        (
            "solve model.csp --resume set.ckpt",
            "--set a=3",
            "a = 3, b = 2",
        ),
        ("merge part-1.json part-2.json", "", "the values 1, 2"),
    ] {
        let outcome = folder.run(&format!("{words} --format json"));
        outcome.fails(0, said);
        assert_same_roots(&outcome.json(0), &folder.json(set, 0), 3);
    }
}
