//! A package on disk, and Cargo run in it.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::SystemTime;

/// A grammar whose parser answers `value` to the input `x`.
pub fn answering(value: u32) -> String {
    format!("grammar;\npub S: u32 = \"x\" => {value};\n")
}

/// A program that prints the answer of `module`.
pub fn printing(module: &str) -> String {
    format!(
        "lalr_runtime::lalr_mod!({module});\n\
         fn main() {{ println!(\"{{}}\", {module}::SParser::new().parse(\"x\").unwrap()) }}\n"
    )
}

/// The path of one of the workspace's crates, as a TOML string.
pub fn path_of(name: &str) -> String {
    format!("{:?}", checkout().join(name))
}

pub fn checkout() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// The manifest of a package that uses lalr. Its last table is `[dependencies]`.
pub fn manifest(name: &str) -> String {
    format!(
        "[package]\nname = \"{name}\"\nversion = \"0.1.0\"\nedition = \"2024\"\n\
         [build-dependencies]\nlalr-build = {{ path = {} }}\n\
         [dependencies]\nlalr-runtime = {{ path = {} }}\n",
        path_of("lalr-build"),
        path_of("lalr-runtime"),
    )
}

/// Every file under `folder`, with its contents.
pub fn files_under(folder: &Path) -> BTreeMap<String, Vec<u8>> {
    let entries = walkdir::WalkDir::new(folder).into_iter().map(Result::unwrap);
    let read = |entry: walkdir::DirEntry| {
        let name = entry.path().strip_prefix(folder).unwrap().to_str().unwrap().replace('\\', "/");
        (name, fs::read(entry.path()).unwrap())
    };
    entries.filter(|entry| entry.file_type().is_file()).map(read).collect()
}

pub fn modified(path: &Path) -> SystemTime {
    path.metadata().unwrap().modified().unwrap()
}

pub struct Package {
    pub name: String,
    pub root: PathBuf,
    pub target: PathBuf,
}

impl Package {
    /// A package whose `src/calc.grammar` answers 1, and whose program prints that.
    pub fn new(name: &str) -> Package {
        let scratch = Path::new(env!("CARGO_TARGET_TMPDIR")).join("cargo");
        let package = Package { name: name.to_owned(), root: scratch.join(name), target: scratch.join("target") };
        for old in package.build_folders().into_iter().chain([package.root.clone()]) {
            _ = fs::remove_dir_all(old);
        }
        package.write("Cargo.toml", format!("[workspace]\n{}", manifest(name)));
        // The versions that the workspace has downloaded.
        package.write("Cargo.lock", fs::read(checkout().join("Cargo.lock")).unwrap());
        package.script("lalr_build::process_root().unwrap();");
        package.write("src/calc.grammar", answering(1));
        package.write("src/main.rs", printing("calc"));
        package
    }

    pub fn write(&self, path: &str, contents: impl AsRef<[u8]>) {
        let path = self.root.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    pub fn read(&self, path: &str) -> String {
        fs::read_to_string(self.root.join(path)).unwrap()
    }

    pub fn append(&self, path: &str, text: &str) {
        self.write(path, self.read(path) + text);
    }

    pub fn replace(&self, path: &str, old: &str, new: &str) {
        let text = self.read(path);
        assert!(text.contains(old), "{path} has no {old}");
        self.write(path, text.replace(old, new));
    }

    pub fn remove(&self, path: &str) {
        fs::remove_file(self.root.join(path)).unwrap();
    }

    /// Sets the body of the build script.
    pub fn script(&self, body: &str) {
        self.write("build.rs", format!("//! Generates the parsers.\nfn main() {{\n{body}\n}}\n"));
    }

    /// Runs Cargo with `arguments`. It shows what build scripts print.
    pub fn cargo(&self, arguments: &str) -> Outcome {
        let mut command = Command::new(env!("CARGO"));
        command.args(["--offline", "-vv"]).args(arguments.split(' ')).current_dir(&self.root);
        command.env("CARGO_TARGET_DIR", &self.target).env("CARGO_TERM_COLOR", "never").env_remove("OUT_DIR");
        command.env("CARGO_PROFILE_DEV_DEBUG", "false").env("CARGO_INCREMENTAL", "0");
        Outcome::of(&mut command)
    }

    /// What the program prints.
    #[track_caller]
    pub fn answer(&self) -> String {
        self.cargo("run").succeeds().answer()
    }

    /// The `OUT_DIR` of the latest build.
    pub fn out_dir(&self) -> PathBuf {
        let out_dirs = self.build_folders().into_iter().map(|folder| folder.join("out"));
        out_dirs.filter(|folder| folder.exists()).max_by_key(|folder| modified(folder)).unwrap()
    }

    /// The names of the modules in `OUT_DIR`.
    pub fn modules(&self) -> Vec<String> {
        let names = files_under(&self.out_dir()).into_keys();
        names.filter(|name| name.ends_with(".rs") && !name.contains(".grammar.")).collect()
    }

    /// The compiled build script.
    #[cfg(unix)]
    pub fn script_executable(&self) -> PathBuf {
        let mut executables = self.build_folders().into_iter().map(|folder| folder.join("build-script-build"));
        executables.find(|executable| executable.exists()).unwrap()
    }

    fn build_folders(&self) -> Vec<PathBuf> {
        let is_own = |path: &PathBuf| {
            path.file_name().unwrap().to_str().unwrap().rsplit_once('-').is_some_and(|(name, _)| name == self.name)
        };
        let entries = fs::read_dir(self.target.join("debug/build")).into_iter().flatten();
        entries.map(|entry| entry.unwrap().path()).filter(is_own).collect()
    }
}

/// How a command ended, and what it printed.
pub struct Outcome {
    success: bool,
    stdout: String,
    stderr: String,
}

impl Outcome {
    pub fn of(command: &mut Command) -> Outcome {
        let output = command.output().unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Outcome { success: output.status.success(), stdout: text(&output.stdout), stderr: text(&output.stderr) }
    }

    #[track_caller]
    pub fn succeeds(self) -> Self {
        assert!(self.success, "the command failed:\n{}", self.log());
        self
    }

    #[track_caller]
    pub fn fails(self) -> Self {
        assert!(!self.success, "the command succeeded:\n{}", self.log());
        self
    }

    #[track_caller]
    pub fn says(self, text: &str) -> Self {
        assert!(self.log().contains(text), "{text:?} is not in:\n{}", self.log());
        self
    }

    #[track_caller]
    pub fn never_says(self, text: &str) -> Self {
        assert!(!self.log().contains(text), "{text:?} is in:\n{}", self.log());
        self
    }

    /// Asserts that Cargo neither compiled nor ran anything.
    #[track_caller]
    pub fn does_nothing(self) -> Self {
        self.succeeds().says("Fresh").never_says("Running")
    }

    /// The lines that the program printed. Cargo marks those of build scripts with `[package version]`.
    pub fn answers(&self) -> Vec<String> {
        self.stdout.lines().filter(|line| !line.starts_with('[')).map(str::to_owned).collect()
    }

    pub fn answer(&self) -> String {
        self.answers().concat()
    }

    /// Both streams, without the long command lines.
    pub fn log(&self) -> String {
        let lines = self.stdout.lines().chain(self.stderr.lines());
        lines
            .map(|line| if line.trim_start().starts_with("Running `") { "Running" } else { line })
            .collect::<Vec<_>>()
            .join("\n")
    }
}
