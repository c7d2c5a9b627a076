//! The `ideal` command. It knows terminals and files, and no mathematics.

mod arguments;
mod check;
mod document;
mod evaluator;
mod exchange;
mod find;
mod format;
mod render;
mod replace;
mod report;
mod update;
mod watch;

use std::io::{self, Write};
use std::process::ExitCode;

use arguments::{Arguments, Command};
use clap::{CommandFactory, Parser};

use crate::algebra::runtime::{STACK_SIZE, lock};

/// How a command ended. The worst of its parts counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Exit {
    #[default]
    Success = 0,
    /// A document has an error.
    Errors = 1,
    /// Wrong usage, a path that cannot be read or written, or no document found.
    Usage = 2,
}

/// Runs the command that the process was started with.
pub fn run() -> ExitCode {
    crate::algebra::runtime::tune_heap();
    run_with(std::env::args_os().collect())
}

/// Runs the command with these arguments, of which the first is its name. It may end the process.
pub fn run_with(arguments: Vec<std::ffi::OsString>) -> ExitCode {
    ExitCode::from(run_for_status(arguments))
}

/// The same, with the exit status as a number.
pub fn run_for_status(arguments: Vec<std::ffi::OsString>) -> u8 {
    let command = Arguments::parse_from(arguments).command;
    quieten_caught_panics();
    let work = std::thread::Builder::new().name("command".into()).stack_size(STACK_SIZE).spawn(|| dispatch(command));
    match work.map(|work| work.join()) {
        Ok(Ok(code)) => code,
        Ok(Err(_)) => 101,
        Err(error) => complain(format_args!("cannot start: {error}")) as u8,
    }
}

fn dispatch(command: Command) -> u8 {
    // Stop at once, but never between writing a file and putting it in place.
    let _ = ctrlc::set_handler(|| {
        let _writing = lock(&replace::WRITING);
        evaluator::clear_progress();
        std::process::exit(130);
    });
    let ended = match command {
        Command::Check { paths, watch: true, options } => watch::watch(&paths, &options),
        Command::Check { paths, options, .. } => check::check(&paths, &options),
        Command::Eval { file, options } => check::eval(&file, &options),
        Command::Update { paths, all, options } => update::update(&paths, all, &options),
        Command::Fmt { check, paths } => format::format(&paths, check),
        Command::Render { file, to, output, hide_results, engine } => {
            render::render(&file, to, output.as_deref(), hide_results, &engine)
        }
        Command::Lsp { .. } => {
            crate::lsp::serve().map(|was_shut_down| if was_shut_down { Exit::Success } else { Exit::Errors })
        }
        Command::Export { file, to, engine } => exchange::export(&file, to, &engine),
        Command::Import { file } => exchange::import(&file),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "ideal", &mut script);
            io::stdout().write_all(&script).map(|()| Exit::Success)
        }
        Command::Reference => io::stdout().write_all(crate::builtins::reference().as_bytes()).map(|()| Exit::Success),
    };
    match ended {
        Ok(exit) => exit as u8,
        // The reader has gone, as `head` does: end as a process that SIGPIPE stopped would.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => 141,
        Err(error) => complain(error) as u8,
    }
}

/// A panic in a statement becomes an `internal` diagnostic, and need not be printed too.
fn quieten_caught_panics() {
    let print = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |info| {
        if matches!(std::thread::current().name(), Some("main" | "command"))
            || std::env::var_os("RUST_BACKTRACE").is_some()
        {
            print(info);
        }
    }));
}

/// Reports a problem that lies outside any document.
fn complain(problem: impl std::fmt::Display) -> Exit {
    let style = annotate_snippets::renderer::DEFAULT_ERROR_STYLE;
    let _ = writeln!(anstream::stderr(), "{style}error{style:#}: {}", report::printable(&problem.to_string()));
    Exit::Usage
}
