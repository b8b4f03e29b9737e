//! A generated crate's `slurm.sh`, against a mock of Slurm. `tests/slurm.sh` tries the real one.
#![cfg(unix)]

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::PathBuf;
use std::process::Command;

use csymc::runtime::internal::slurm_script;
use csymc_tests::{csymc, succeed};
use serde_json::Value;
use tempfile::{TempDir, tempdir};

const SEVEN_ROOTS: &str = "var x in [-10, 11]; sin(x) = 0;";
const SCONTROL: &str = r#"#!/bin/sh
echo "$*" >>"$MOCK/scontrol.log"
echo "MaxArraySize            = 4"
echo "SchedulerParameters     = ${PARAMETERS:-(null)}"
"#;
/// Having finished the shard `$WARN_AFTER`, it warns its task of the time limit as Slurm would,
/// and waits to be stopped.
const SOLVER: &str = r#"#!/bin/sh
"$CSYMC" solve "$MOCK/model.csp" "$@" || exit
case "$*" in *"--shard $WARN_AFTER --checkpoint"*)
    trap 'exit 0' TERM
    kill -USR1 $PPID
    for _ in $(seq 1000); do sleep 0.01; done
    exit 1
esac
"#;

/// A folder with the mocks, the script and a model. Runs go to `run` inside it.
struct Cluster(TempDir);

impl Cluster {
    fn with(model: &str) -> Self {
        let cluster = Self(tempdir().unwrap());
        for (name, text) in [
            ("model.csp", model),
            ("slurm.sh", &slurm_script("model-solver")),
            ("sbatch", include_str!("sbatch.sh")),
            ("scontrol", SCONTROL),
            ("solver", SOLVER),
        ] {
            // A file that this process has open for writing could not be run by another thread's
            // child, so a copy is run.
            let (draft, path) = (cluster.path("draft"), cluster.path(name));
            fs::write(&draft, text).unwrap();
            succeed(Command::new("cp").arg(draft).arg(&path));
            fs::set_permissions(path, fs::Permissions::from_mode(0o755)).unwrap();
        }
        cluster
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_else(|error| {
            let log = fs::read_to_string(self.path("log")).unwrap_or_default();
            panic!("{name}: {error}\n{log}")
        })
    }

    fn script(&self, words: &str) -> Command {
        let mut command = Command::new("bash");
        let path = std::env::var("PATH").unwrap();
        command.arg("slurm.sh").args(words.split_whitespace());
        command.current_dir(&self.0).env_clear();
        command.env("PATH", format!("{}:{path}", self.0.path().display()));
        command.env("MOCK", self.0.path()).env("SOLVER", "solver");
        command.env("CSYMC", csymc().get_program());
        command
    }

    #[track_caller]
    fn refuses(&self, words: &str, cause: &str) {
        let output = self.script(words).output().unwrap();
        let errors = String::from_utf8_lossy(&output.stderr);
        assert!(!output.status.success(), "{words}");
        assert!(errors.contains(cause), "no {cause:?} in {errors}");
    }

    /// The flags and variables of a job, with a space on each side of each.
    fn job(&self, number: u32) -> String {
        format!("\n{}", self.read(&format!("job-{number}"))).replace('\n', " ")
    }

    fn json(&self, name: &str) -> Value {
        serde_json::from_str(&self.read(&format!("run/{name}.json"))).unwrap()
    }

    fn boxes(&self) -> usize {
        self.json("result")["boxes"].as_array().unwrap().len()
    }
}

#[test]
fn the_merge_gets_only_the_flags_that_say_who_and_where() {
    let for_shards = [
        "--mem=64G",
        "--exclusive",
        "--mem-per-cpu 1G",
        "-c 8",
        "-N2",
        "--time-min=5",
        "--dependency afterok:7",
        "--gres=gpu:1",
        "-H",
    ];
    let for_both = [
        "-A lab",
        "-pshort",
        "--qos high",
        "--reserv=monday",
        "--time=9",
        "--comment --mem",
    ];
    for array in ["--array=1-3%2", "--arr 1-3%2", "-a%2", "-va 1-3%2"] {
        let cluster = Cluster::with(SEVEN_ROOTS);
        let flags = [for_shards.join(" "), for_both.join(" ")].join(" ");
        let mut script = cluster.script(&format!("3 run {array} {flags} -QW"));
        script.envs([("SBATCH_EXCLUSIVE", ""), ("SBATCH_WCKEY", "key")]);
        script.envs([("MERGE_FLAGS", "--mem=2G -t 5"), ("CHOSEN_CLUSTER", "east")]);
        succeed(&mut script);
        let jobs = [cluster.job(1), cluster.job(2)];
        let expect = |flags: &[&str], expected: [bool; 2]| {
            for flag in flags {
                let found = (jobs.each_ref()).map(|job| job.contains(&format!(" {flag} ")));
                assert_eq!(found, expected, "{flag} in {jobs:#?}");
            }
        };
        expect(&for_shards, [true, false]);
        expect(&["--array=1-3%2", "SBATCH_EXCLUSIVE"], [true, false]);
        expect(&for_both, [true, true]);
        expect(&["SBATCH_WCKEY"], [true, true]);
        expect(&["--mem=2G -t 5", "-W", "--clusters=east"], [false, true]);
        expect(&["--dependency=afterany:1"], [false, true]);
        expect(&["-Q"], [false, false]);
        assert_eq!(cluster.boxes(), 7);
    }
}

#[test]
fn a_shard_uses_the_cpus_that_it_was_given() {
    for (flag, threads) in [("--exclusive", 3), ("--cpus-per-task=2", 2)] {
        let cluster = Cluster::with(SEVEN_ROOTS);
        let mut script = cluster.script(&format!("1 run {flag}"));
        // As when it is submitted from inside another job.
        succeed(script.env("SLURM_CPUS_PER_TASK", "1"));
        assert_eq!(cluster.json("part-1")["stats"]["threads"], threads);
    }
}

#[test]
fn more_shards_than_an_array_holds_share_its_tasks() {
    for (flag, variable, value, array) in [
        ("", "TASKS", "50", "1-3"),
        ("--array=1-8%2", "TASKS", "", "1-3%2"),
        ("", "TASKS", "1", "1-1"),
        ("", "PARAMETERS", "bf_continue,max_array_tasks=2", "1-2"),
    ] {
        let cluster = Cluster::with(SEVEN_ROOTS);
        succeed((cluster.script(&format!("8 run {flag}"))).env(variable, value));
        assert!(cluster.job(1).contains(&format!(" --array={array} ")));
        assert_eq!(cluster.boxes(), 7);
    }
}

#[test]
fn an_array_can_pick_shards() {
    let cluster = Cluster::with(SEVEN_ROOTS);
    succeed(&mut cluster.script("5 run --array=2-3"));
    assert!(cluster.read("log").contains("parts 1/5, 4/5, 5/5 of its"));
}

#[test]
fn a_task_that_is_warned_between_shards_is_requeued() {
    for (shard, is_requeued) in [("2/6", true), ("5/6", false)] {
        let cluster = Cluster::with(SEVEN_ROOTS);
        succeed(cluster.script("6 run").env("WARN_AFTER", shard));
        let calls = cluster.read("scontrol.log");
        assert_eq!(calls.contains("requeue 1_2"), is_requeued);
        assert_eq!(cluster.path("run/part-5.json").exists(), !is_requeued);
    }
}

#[test]
fn a_refusal_or_a_trial_leaves_the_folder_free() {
    let cluster = Cluster::with(SEVEN_ROOTS);
    for (flags, cause) in [
        ("--partition=absent", "nothing was submitted"),
        ("--array=0-2", "numbered from 1 to 3"),
        ("--array=1,2-4%2", "names '2-4'"),
        ("-D /tmp", "leave out -D"),
        ("--signal=INT", "leave out --signal"),
        ("--account", "--account needs a value"),
        ("-- --eps=-1", "the solver refuses its flags"),
    ] {
        cluster.refuses(&format!("3 run {flags}"), cause);
    }
    succeed(&mut cluster.script("3 run --test-only"));
    assert!(!cluster.path("job-1").exists());
    succeed(&mut cluster.script("2 run -- --eps 0.001"));
    assert_eq!(cluster.boxes(), 7);

    // A folder that holds a run is left as it is.
    cluster.refuses("2 run --partition=absent -- --eps 0.001", "Slurm refuses");
    assert!(cluster.path("run/settings").exists() && cluster.path("run/solver").exists());
}

#[test]
fn a_refused_merge_says_how_to_merge_by_hand() {
    let cluster = Cluster::with(SEVEN_ROOTS);
    let mut script = cluster.script("2 run");
    let output = script.env("MERGE_FLAGS", "--partition=absent").output();
    let output = output.unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("csymc merge part-*.json"));
    assert_eq!(cluster.json("part-2")["status"], "complete");
}

#[test]
fn a_run_stopped_by_its_memory_limit_goes_on_with_more() {
    let cluster = Cluster::with("var x, y in [-2, 2]; x^2 + y^2 = 1;");
    let run = "1 run -- --symmetry none --eps 1e-4";
    succeed(&mut cluster.script(&format!("{run} --max-memory 1")));
    assert_eq!(cluster.json("part-1")["reason"], "memory limit");
    assert!(!cluster.path("run/result.json").exists());

    cluster.refuses("1 run -- --symmetry none --eps 0.1", "other shards or");
    cluster.refuses("2 run -- --symmetry none --eps 1e-4", "other shards or");
    succeed(&mut cluster.script(&format!("{run} --max-memory=100")));
    assert_eq!(cluster.json("result")["status"], "complete");
}
