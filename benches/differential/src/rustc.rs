//! Compiles many parsers into one test program, and tells which of them each message is about.

use crate::Outcome;
use serde_json::Value;
use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const LIBRARIES: [&str; 3] = ["probe", "lalr_runtime", "lalrpop_util"];

pub struct Compiler {
    /// Cargo's target folder.
    pub target: PathBuf,
    /// Where to find [`LIBRARIES`].
    arguments: Vec<String>,
}

/// What rustc said about one module.
#[derive(Default)]
pub struct Messages {
    pub errors: Vec<String>,
    /// One warning for each lint.
    pub warnings: BTreeMap<String, String>,
}

impl Compiler {
    /// Asks Cargo for the libraries that it built with this program.
    pub fn new() -> Outcome<Compiler> {
        let program = std::env::current_exe()?;
        let profile = program.parent().ok_or("this program is in no folder")?;
        let target = profile.parent().ok_or("this program is not in a target folder")?.to_owned();
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["build", "--lib", "--message-format=json", "--manifest-path", env!("CARGO_MANIFEST_PATH")]);
        cargo.arg("--target-dir").arg(&target);
        if profile.ends_with("release") {
            cargo.arg("--release");
        }
        let output = cargo.output()?;
        if !output.status.success() {
            return Err(format!("{cargo:?} failed: {}", String::from_utf8_lossy(&output.stderr)).into());
        }
        let artifacts = json_lines(&output.stdout);
        let mut arguments = vec![format!("-Ldependency={}", profile.join("deps").display())];
        for library in LIBRARIES {
            let artifact = artifacts.iter().find(|artifact| artifact["target"]["name"] == library);
            let file = artifact.and_then(|artifact| artifact["filenames"][0].as_str());
            arguments.push(format!("--extern={library}={}", file.ok_or(format!("Cargo built no {library}"))?));
        }
        Ok(Compiler { target, arguments })
    }

    /// Builds `folder/program` from the modules in `folder/NAME/mod.rs`, less those that have errors.
    pub fn compile(&self, folder: &Path, modules: &[String]) -> Outcome<BTreeMap<String, Messages>> {
        let mut messages: BTreeMap<_, _> = modules.iter().map(|name| (name.clone(), Messages::default())).collect();
        // One module's error hides others' errors and warnings, so rustc runs until none is left.
        loop {
            let left: Vec<_> = modules.iter().filter(|&name| messages[name].errors.is_empty()).collect();
            fs::write(folder.join("main.rs"), main_text(&left))?;
            let mut rustc = Command::new("rustc");
            rustc.args(["main.rs", "-o", "program", "--edition=2024", "--error-format=json", "-Cstrip=debuginfo"]);
            let output = rustc.args(&self.arguments).current_dir(folder).output()?;
            for diagnostic in json_lines(&output.stderr) {
                let text = diagnostic["rendered"].as_str().unwrap_or_default().to_owned();
                let Some(name) = left.iter().find(|name| text.contains(&format!("{name}/"))) else { continue };
                let module = messages.entry((*name).clone()).or_default();
                if diagnostic["level"] == "error" {
                    module.errors.push(text);
                } else {
                    let lint = diagnostic["code"]["code"].as_str().or(diagnostic["message"].as_str());
                    module.warnings.insert(lint.unwrap_or_default().to_owned(), text);
                }
            }
            if output.status.success() {
                return Ok(messages);
            }
            if left.iter().all(|&name| messages[name].errors.is_empty()) {
                let errors = String::from_utf8_lossy(&output.stderr);
                return Err(format!("rustc failed in {}: {errors}", folder.display()).into());
            }
        }
    }
}

fn main_text(modules: &[&String]) -> String {
    let declarations: String = modules.iter().map(|name| format!("mod {name};\n")).collect();
    let parsers: String = modules.iter().map(|name| format!("({name:?}, {name}::parse), ")).collect();
    format!("#![forbid(unsafe_code)]\n{declarations}fn main() {{ probe::serve(&[{parsers}]) }}\n")
}

fn json_lines(output: &[u8]) -> Vec<Value> {
    String::from_utf8_lossy(output).lines().filter_map(|line| serde_json::from_str(line).ok()).collect()
}
