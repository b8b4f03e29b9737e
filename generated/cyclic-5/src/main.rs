//! Solves the model from the command line.
fn main() -> std::process::ExitCode {
    let solver = cyclic_solver::solver();
    csymc_runtime::internal::main(&solver)
}
