//! Solves the model from the command line.
fn main() -> std::process::ExitCode {
    let solver = example_solver::solver();
    csymc_runtime::internal::main(&solver)
}
