//! The `lalr` command.

fn main() -> std::process::ExitCode {
    lalr_build::cli::main()
}
