//! Real Cargo builds of small packages that use lalr. They run offline, and share one target folder.

mod agreement;
mod configuration;
mod faults;
mod fixture;
mod lines;
mod manual;
mod outside;
mod rerun;
#[cfg(unix)]
mod rough_ground;
mod setups;
mod standard;
