//! The `csymc` command.

fn main() -> std::process::ExitCode {
    csymc::command_line()
}
