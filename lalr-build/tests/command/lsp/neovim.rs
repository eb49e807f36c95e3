//! A real client, set up with the lines in the manual.

use crate::folder::Folder;
use crate::manual::{blocks, page};
use std::path::Path;
use std::process::Command;

const MAIN: &str = "grammar;\nimport \"the atoms.grammar\";\npub E: () = { \"😀\" Atom, E \"+\" E };\n";

#[test]
#[ignore = "needs Neovim"]
fn neovim_shows_mends_and_renames() {
    let folder = Folder::with(&[
        ("init.lua", blocks(&page("editors.md"), "lua").next().unwrap()),
        ("steps.lua", include_str!("neovim.lua")),
        ("my parser/main.grammar", MAIN),
        ("my parser/the atoms.grammar", "/// The least.\nAtom = \"n\" \"m\";\n"),
    ]);
    let own = Path::new(env!("CARGO_BIN_EXE_lalr")).parent().unwrap().to_owned();
    let path = std::env::join_paths([own].into_iter().chain(std::env::split_paths(&std::env::var_os("PATH").unwrap())));
    let mut neovim = Command::new("nvim");
    neovim.args([
        "--headless",
        "-n",
        "-i",
        "NONE",
        "-u",
        "init.lua",
        "my parser/main.grammar",
        "-c",
        "luafile steps.lua",
    ]);
    for variable in ["XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_CACHE_HOME", "XDG_STATE_HOME"] {
        neovim.env(variable, folder.path("home"));
    }
    let output = neovim.env("PATH", path.unwrap()).current_dir(folder.path("")).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let mended = MAIN.replace("Atom", "Unit").replace("\npub", "\n\nprecedence {\n    left \"+\";\n}\npub");
    assert_eq!(folder.read("my parser/main.grammar"), mended);
    assert_eq!(folder.read("my parser/the atoms.grammar"), "/// The least.\nUnit = \"n\" \"m\";\n");
}
