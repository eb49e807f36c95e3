use super::console::{Console, Stop};
#[derive(clap::Args)]
pub struct Sample {}
impl Sample {
    pub fn run(self, _: &Console) -> Result<(), Stop> {
        todo!()
    }
}
