//! The `csymc` command's own arguments and exit statuses.

mod ampl;

use std::io::Write;
use std::process::Stdio;

use csymc_tests::{csymc, succeed};

fn run(arguments: &[&str], input: &str) -> (Option<i32>, String) {
    let pipe = Stdio::piped;
    let mut child = csymc()
        .args(arguments)
        .stdin(pipe())
        .stdout(pipe())
        .stderr(pipe())
        .spawn()
        .unwrap();
    child
        .stdin
        .take()
        .unwrap()
        .write_all(input.as_bytes())
        .unwrap();
    let output = child.wait_with_output().unwrap();
    (
        output.status.code(),
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap(),
    )
}

#[test]
fn each_outcome_has_its_status_and_message() {
    let cases: [(&[&str], &str, i32, &str); 7] = [
        (&["solve", "-"], "var x; x^2 = 2;", 0, "2 solutions"),
        (
            &["check", "-", "--language", "minibex"],
            "variables x; constraints x^2 = 2; end",
            0,
            "order 2",
        ),
        (&["solve", "-"], "var x; x = sinn(1);", 1, "stdin:1:12"),
        (&["solve", "missing.csp"], "", 1, "cannot read missing.csp"),
        (&["solv", "model.csp"], "", 2, "`solv` is not a command"),
        (&["model.csp"], "", 2, "csymc solve MODEL"),
        (&["check", "model.csp", "-D", "n"], "", 2, "NAME=VALUE"),
    ];
    for (arguments, input, status, message) in cases {
        let (code, text) = run(arguments, input);
        assert!(
            code == Some(status) && text.contains(message),
            "{arguments:?} gave {code:?}: {text}"
        );
    }
}

#[test]
fn completions_know_the_solver_flags() {
    assert!(succeed(csymc().args(["completions", "bash"])).contains("--checkpoint"));
}
