//! The command line.

use std::num::NonZero;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand, ValueEnum};

use crate::algebra::runtime::Limits;
use crate::eval;

/// Polynomial ideals in plain files: write rings, ideals and questions, and keep the answers true.
#[derive(Parser)]
#[command(
    name = "ideal",
    version,
    after_help = "Exit status: 0 all is well; 1 a document has an error; 2 wrong usage, an unreadable path, or no document found."
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Evaluate documents, and report what is wrong in them
    Check {
        #[command(flatten)]
        paths: Paths,
        /// Check again whenever a file changes
        #[arg(long)]
        watch: bool,
        #[command(flatten)]
        options: Options,
    },
    /// Check one document, and print each query with its value
    Eval {
        /// The document, or `-` for standard input
        file: PathBuf,
        #[command(flatten)]
        options: Options,
    },
    /// Rewrite stale recorded results in place
    Update {
        #[command(flatten)]
        paths: Paths,
        /// Also record the queries that have no result yet
        #[arg(long)]
        all: bool,
        #[command(flatten)]
        options: Options,
    },
    /// Format documents in place
    Fmt {
        /// Change nothing: print the diff, and fail if there is one
        #[arg(long)]
        check: bool,
        #[command(flatten)]
        paths: Paths,
    },
    /// Typeset a document, with its prose, values, steps and plots
    Render {
        /// The document, or `-` for standard input
        file: PathBuf,
        /// The kind of page
        #[arg(long, value_enum, default_value_t = Medium::Html)]
        to: Medium,
        /// Where to write it [default: standard output]; Markdown's plots are saved beside it
        #[arg(short, long, value_name = "OUT")]
        output: Option<PathBuf>,
        /// Leave out every value, step, plot and verdict, for an exercise sheet
        #[arg(long)]
        hide_results: bool,
        #[command(flatten)]
        engine: Engine,
    },
    /// Run the language server, on standard input and output
    Lsp {
        /// Accepted for the editors that pass it
        #[arg(long)]
        stdio: bool,
    },
    /// Print a script with which another system checks a document, or msolve's input for its last ideal
    Export {
        /// The document, or `-` for standard input
        file: PathBuf,
        /// The system
        #[arg(long, value_enum, ignore_case = true)]
        to: System,
        #[command(flatten)]
        engine: Engine,
    },
    /// Print a Singular, Macaulay2, Sage, Magma or msolve file as a document
    Import {
        /// The file, or `-` for standard input
        file: PathBuf,
    },
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
    /// Print the reference of the built-in functions, as Markdown
    Reference,
}

#[derive(Args, Clone)]
pub struct Paths {
    /// Files, or folders to search
    #[arg(value_name = "PATH", default_value = ".")]
    pub paths: Vec<PathBuf>,
    /// Take only the K-th of N parts of the files
    #[arg(long, value_name = "K/N", value_parser = shard)]
    pub shard: Option<(usize, usize)>,
    /// Pass over Markdown files that have no `ideal` block, even if no document is left
    #[arg(long)]
    pub allow_empty: bool,
}

#[derive(Args)]
pub struct Options {
    /// How to report
    #[arg(long, value_enum, default_value_t = Format::Human)]
    pub format: Format,
    /// Give exit status 1 for a warning too
    #[arg(long)]
    pub strict: bool,
    /// With `--format json`, give each value as a tree too
    #[arg(long)]
    pub data: bool,
    #[command(flatten)]
    pub engine: Engine,
}

#[derive(Args)]
pub struct Engine {
    /// The time limit for each statement; 0 for none
    #[arg(long, value_name = "SECONDS", default_value = "600", value_parser = seconds)]
    timeout: Duration,
    /// The memory limit [default: half the machine's]
    #[arg(long, value_name = "MIB")]
    memory: Option<NonZero<usize>>,
    /// How many threads to use [default: one for each core]
    #[arg(long, value_name = "N")]
    threads: Option<NonZero<u16>>,
    /// Prove every result, however long that takes
    #[arg(long)]
    pub certify: bool,
    /// Use other random primes and choices, so that a rerun is an independent check
    #[arg(long, value_name = "N", default_value = "0")]
    pub seed: u64,
    /// Keep results in this folder, and reuse those that are there
    #[arg(long, value_name = "DIR")]
    pub cache: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Human,
    Json,
    Github,
    Junit,
    Sarif,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Medium {
    Html,
    #[value(alias = "md")]
    Markdown,
    #[value(alias = "tex")]
    Latex,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum System {
    Singular,
    Macaulay2,
    Msolve,
}

impl Engine {
    pub fn limits(&self) -> Limits {
        Limits {
            time: Some(self.timeout).filter(|time| !time.is_zero()),
            memory: self
                .memory
                .map_or_else(eval::default_memory, |mebibytes| mebibytes.get().min(usize::MAX >> 22) << 20),
            threads: self.threads.map_or_else(eval::default_threads, |threads| threads.get().into()),
            certify: self.certify,
            seed: self.seed,
        }
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    text.parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("expected a number of seconds, 0 or more")
}

fn shard(text: &str) -> Result<(usize, usize), &'static str> {
    let parts = text.split_once('/').and_then(|(part, parts)| part.parse().ok().zip(parts.parse().ok()));
    parts.filter(|(part, parts)| (1..=*parts).contains(part)).ok_or("expected K/N with K from 1 to N, such as 2/4")
}
