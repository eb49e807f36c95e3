//! The JSON example's grammar in a crate of its own, on either generator.

use crate::Outcome;
use crate::tools::{self, LALRPOP_VERSION, cargo, seconds};
use std::fs;
use tempfile::TempDir;

#[derive(Clone, Copy, PartialEq)]
pub enum Generator {
    Lalr,
    LalrWithoutMetadata,
    Lalrpop,
}

const MAIN: &str = r#"
mod value;
mod json { include!(concat!(env!("OUT_DIR"), "/json.rs")); }
fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    println!("{}", PARSE);
}
"#;
const PARSE: &str = "json::JsonParser::new().parse(&text).is_ok()";

fn write(generator: Generator) -> Outcome<TempDir> {
    let (folder, project) = (tempfile::tempdir()?, tools::project());
    let (dependencies, module, extension) = match generator {
        Generator::Lalrpop => {
            let runtime =
                format!("lalrpop-util = {{ version = \"={LALRPOP_VERSION}\", features = [\"lexer\", \"unicode\"] }}");
            ([runtime, format!("lalrpop = \"={LALRPOP_VERSION}\"")], "lalrpop", "lalrpop")
        }
        _ => {
            let runtime = format!("lalr-runtime = {{ path = {:?} }}", project.join("lalr-runtime"));
            let metadata = generator == Generator::Lalr;
            let build =
                format!("lalr-build = {{ path = {:?}, default-features = {metadata} }}", project.join("lalr-build"));
            ([runtime, build], "lalr_build", "grammar")
        }
    };
    let [runtime, build] = dependencies;
    let example = |name: &str| fs::read_to_string(project.join("examples/json/src").join(name));
    let files = [
        (
            "Cargo.toml",
            format!(
                "[package]\nname = \"user\"\nedition = \"2024\"\n[dependencies]\n{runtime}\n[build-dependencies]\n{build}\n"
            ),
        ),
        ("build.rs", format!("fn main() {{ {module}::process_root().unwrap() }}")),
        ("src/main.rs", MAIN.replace("PARSE", PARSE)),
        ("src/value.rs", example("value.rs")?),
        (&format!("src/json.{extension}"), example("json.grammar")?),
    ];
    fs::create_dir(folder.path().join("src"))?;
    for (name, text) in files {
        fs::write(folder.path().join(name), text)?;
    }
    tools::run(&mut cargo(folder.path(), "fetch"))?;
    Ok(folder)
}

/// A build from nothing. Cargo compiles a crate from a registry without
/// incremental data, and ours come by path, so that is off.
pub fn cold_build(generator: Generator) -> Outcome<f64> {
    seconds(cargo(write(generator)?.path(), "build --offline").env("CARGO_INCREMENTAL", "0"))
}

/// How much larger the stripped release binary is with the call to the parser than without it.
pub fn added_bytes(generator: Generator) -> Outcome<f64> {
    let folder = write(generator)?;
    let size = |call: &str| -> Outcome<f64> {
        fs::write(folder.path().join("src/main.rs"), MAIN.replace("PARSE", call))?;
        tools::run(&mut cargo(folder.path(), "build --release --config profile.release.strip=true"))?;
        Ok(fs::metadata(folder.path().join("target/release/user"))?.len() as f64)
    };
    Ok(size(PARSE)? - size("text.is_empty()")?)
}
