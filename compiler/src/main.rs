//! The `csymc` command.

fn main() -> std::process::ExitCode {
    csymc::command_line(&Vec::from_iter(std::env::args_os()))
}
