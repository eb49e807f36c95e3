//! `lalr migrate`. The whole move is planned in memory, and only `apply` writes.

mod apply;
mod crates;
mod declarations;
mod doc_tests;
mod eof;
mod grammars;
mod inventory;
mod manifest;
mod origin;
mod outputs;
mod plan;
mod rust;
mod script;
mod survey;
mod tokens;
mod toml;
mod workspace;

use super::console::{Console, Stop};
use super::project::Flags;
use crate::files::paths::resolve;
use crate::messages::Message;
use origin::Origin;
use plan::Plan;
use std::path::{Path, PathBuf};
use survey::Survey;
use workspace::Workspace;

/// Move the package or workspace in the current folder from LALRPOP to lalr
#[derive(clap::Args)]
pub struct Migrate {
    /// Depend on this checkout of lalr by path, and not on this version
    #[arg(long, value_name = "CHECKOUT")]
    path: Option<PathBuf>,

    /// List the changes, and make none
    #[arg(long)]
    dry_run: bool,

    #[command(flatten)]
    flags: Flags,
}

impl Migrate {
    pub fn run(self, console: &Console) -> Result<(), Stop> {
        let plan = self.plan().map_err(|reason| format!("{reason}\nnote: nothing was changed"))?;
        if !self.dry_run {
            apply::apply(plan.steps())?;
        }
        console.print(plan.listing(self.dry_run))?;
        if self.path.is_none() && !plan.steps().is_empty() {
            let version = env!("CARGO_PKG_VERSION");
            let help = "help: if you built this command from a checkout, name that with `--path`";
            console.say(&Message::warning(format!("Cargo will look for lalr {version} in the registry\n{help}")));
        }
        if plan.has_faulty_grammar { Err(Stop::Faulty) } else { Ok(()) }
    }

    fn plan(&self) -> Result<Plan, String> {
        let origin = Origin::new(self.path.as_deref())?;
        let workspace = Workspace::around(&resolve(Path::new(".")))?;
        let mut plan = Plan::default();
        let surveys = workspace.members.iter().filter(|member| member.moves());
        let surveys: Vec<Survey> =
            surveys.map(|member| Survey::of(member, &workspace, &mut plan)).collect::<Result<_, _>>()?;
        survey::refuse_shared_grammars(&surveys, &workspace)?;
        for survey in &surveys {
            survey.plan_move(&surveys, &workspace, &self.flags, &mut plan)?;
        }
        survey::follow_exports(&surveys, &workspace, &mut plan)?;
        // The manifests come last: until they change, a run that was killed can be repeated.
        manifest::plan_all(&workspace, &origin, &mut plan)?;
        Ok(plan)
    }
}
