use super::console::{Console, Stop};
#[derive(clap::Args)]
pub struct Migrate {}
impl Migrate {
    pub fn run(self, _: &Console) -> Result<(), Stop> {
        todo!()
    }
}
