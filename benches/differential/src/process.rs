//! Runs a program that may crash or hang.

use crate::Outcome;
use std::fs::{self, File};
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

const TIME_LIMIT: Duration = Duration::from_secs(60);

pub struct Finished {
    pub succeeded: bool,
    /// Standard output and standard error.
    pub output: String,
}

/// The output is also left in the file `log`.
pub fn run(command: &mut Command, log: &Path) -> Outcome<Finished> {
    let file = File::create(log)?;
    let mut child = command.stdout(file.try_clone()?).stderr(file).spawn()?;
    let start = Instant::now();
    while start.elapsed() < TIME_LIMIT {
        if let Some(status) = child.try_wait()? {
            return Ok(Finished { succeeded: status.success(), output: fs::read_to_string(log)? });
        }
        std::thread::sleep(Duration::from_millis(5));
    }
    child.kill()?;
    child.wait()?;
    let output = format!("{}\nstopped after {TIME_LIMIT:?}", fs::read_to_string(log)?);
    Ok(Finished { succeeded: false, output })
}
