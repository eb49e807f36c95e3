//! Checks grammars on other threads, and drops the work that an edit has overtaken.

use super::diagnostics::{self, Finding};
use super::project::Project;
use super::server::{Event, catching};
use super::settings::{Manifest, Settings};
use lalr_core::editor;
use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Arc, Mutex};

/// A stage cannot be stopped, so a second worker takes the new text while the first finishes one.
const WORKERS: usize = 2;

/// A check of one version of a grammar.
pub struct Job {
    pub project: Project,
    manifest: Manifest,
    is_stale: AtomicBool,
}

impl Job {
    pub fn is_stale(&self) -> bool {
        self.is_stale.load(Ordering::Relaxed)
    }

    fn run(&self, settings: &Settings) -> Option<Vec<Finding>> {
        let (options, faults) = settings.options(&self.manifest);
        let review = editor::review(self.project.input(), &mut self.project.clone(), &options, &|| self.is_stale())?;
        let mut findings = diagnostics::findings(&self.project, &review);
        findings.extend(faults.into_iter().map(|fault| Finding::unplaced(self.project.root(), fault)));
        Some(findings)
    }
}

pub struct Checker {
    settings: Arc<Settings>,
    queue: Sender<Arc<Job>>,
    /// The last job for each grammar, by its path.
    latest: BTreeMap<PathBuf, Arc<Job>>,
}

impl Checker {
    pub fn start(settings: &Arc<Settings>, events: &Sender<Event>) -> Self {
        let (queue, jobs) = channel();
        let jobs = Arc::new(Mutex::new(jobs));
        for _ in 0..WORKERS {
            let (jobs, settings, events) = (jobs.clone(), settings.clone(), events.clone());
            std::thread::spawn(move || work(&jobs, &settings, &events));
        }
        Self { settings: settings.clone(), queue, latest: BTreeMap::new() }
    }

    /// Has those of `projects` checked that have changed, and forgets all others.
    pub fn keep_up_with(&mut self, projects: impl Iterator<Item = Project>) {
        let mut earlier = std::mem::take(&mut self.latest);
        let by_root: BTreeMap<_, _> = projects.map(|project| (project.root().path.clone(), project)).collect();
        let mut new = Vec::new();
        for (root, project) in by_root {
            let manifest = self.settings.manifest_of(&root);
            if earlier.get(&root).is_some_and(|job| job.project.is_same(&project) && job.manifest == manifest) {
                self.latest.extend(earlier.remove_entry(&root));
            } else {
                let job = Arc::new(Job { project, manifest, is_stale: AtomicBool::new(false) });
                self.latest.insert(root, job.clone());
                new.push(job);
            }
        }
        earlier.values().for_each(|job| job.is_stale.store(true, Ordering::Relaxed));
        new.into_iter().for_each(|job| _ = self.queue.send(job));
    }

    pub fn jobs(&self) -> impl Iterator<Item = &Arc<Job>> {
        self.latest.values()
    }

    pub fn follows(&self, root: &PathBuf) -> bool {
        self.latest.contains_key(root)
    }
}

fn work(jobs: &Mutex<Receiver<Arc<Job>>>, settings: &Settings, events: &Sender<Event>) {
    let next = || jobs.lock().ok()?.recv().ok();
    while let Some(job) = next() {
        if job.is_stale() {
            continue;
        }
        let bug = |reason| Some(vec![Finding::unplaced(job.project.root(), reason)]);
        if let Some(findings) = catching(|| job.run(settings)).unwrap_or_else(bug) {
            _ = events.send(Event::Checked(job, findings));
        }
    }
}
