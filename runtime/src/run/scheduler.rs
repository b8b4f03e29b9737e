//! Shares tasks among threads.
//!
//! What a task finds depends only on the task. Tasks are seeded in fixed chunks and divided
//! exactly when they are due, so the same tasks arise on any number of threads and across any
//! pauses. Only the order of the findings varies, and results sort them.
//!
//! A *slice* is the work that a task does between two divisions. Limits are checked between slices.

use std::iter::Peekable;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

use rayon_core::{Scope, ThreadPool, ThreadPoolBuilder};

use super::Context;
use super::watch::{Halt, Watch};
use crate::Cancel;
use crate::data::{Findings, Seed};
use crate::search::{Search, Task, Worker};
use crate::storage::{BOXES_PER_TASK, State};

/// As much as a main thread has, so that a model that runs on one thread runs on many.
const STACK_BYTES: usize = 8 << 20;

/// A pool that starts only when there is work to share: many searches end before that.
pub(super) struct Threads {
    count: usize,
    pool: OnceLock<Option<ThreadPool>>,
}

impl Threads {
    pub(super) fn new(asked: Option<usize>, most_unasked: usize) -> Self {
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        Self {
            count: asked.unwrap_or_else(|| cores().min(most_unasked)),
            pool: OnceLock::new(),
        }
    }

    /// One if the system refused more: the answer is the same.
    pub(super) fn count(&self) -> usize {
        match self.pool.get() {
            Some(None) => 1,
            _ => self.count,
        }
    }

    fn pool(&self) -> Option<&ThreadPool> {
        let start = || {
            let builder = ThreadPoolBuilder::new().num_threads(self.count);
            (self.count > 1).then(|| builder.stack_size(STACK_BYTES).build().ok())?
        };
        self.pool.get_or_init(start).as_ref()
    }
}

type Seeds<'a> = Peekable<Box<dyn Iterator<Item = Seed> + Send + 'a>>;

pub(super) struct Scheduler<'a> {
    crew: Crew<'a>,
    threads: &'a Threads,
    seeds: Seeds<'a>,
}

/// A worker for each thread, made on first use.
struct Crew<'a> {
    search: &'a Search<'a>,
    workers: Vec<Mutex<Option<Box<dyn Worker + 'a>>>>,
    pause: &'a Cancel,
    /// Whether a limit on a count is set, which a whole slice of work could pass by far.
    goes_by_steps: bool,
}

/// The search from one halt to the next.
struct Stint<'r, 'a, 'w> {
    crew: &'r Crew<'a>,
    is_halted: AtomicBool,
    shared: Mutex<Shared<'r, 'a, 'w>>,
}

struct Shared<'r, 'a, 'w> {
    state: &'r mut State,
    seeds: &'r mut Seeds<'a>,
    watch: &'r mut Watch<'w>,
    halt: Option<Halt>,
}

impl<'a> Scheduler<'a> {
    pub(super) fn new(
        context: &Context<'a>,
        search: &'a Search<'a>,
        state: &State,
        threads: &'a Threads,
    ) -> Self {
        let request = context.request;
        Self {
            crew: Crew {
                search,
                workers: (0..threads.count).map(|_| Mutex::new(None)).collect(),
                pause: context.pause,
                goes_by_steps: request.max_boxes.or(request.max_solutions).is_some(),
            },
            threads,
            seeds: state.seeds(context.plan).peekable(),
        }
    }

    /// Searches until nothing is left or `watch` halts it. Unfinished tasks return to `state`.
    pub(super) fn run(&mut self, state: &mut State, watch: &mut Watch<'_>) -> Option<Halt> {
        let stint = Stint {
            crew: &self.crew,
            is_halted: AtomicBool::new(false),
            shared: Mutex::new(Shared {
                state,
                seeds: &mut self.seeds,
                watch,
                halt: None,
            }),
        };
        while let Some(mut task) = stint.next_task() {
            let given_away = stint.work(0, &mut task);
            let mut shared = lock(&stint.shared);
            let tasks = &mut shared.state.tasks;
            tasks.extend(given_away);
            tasks.extend((!task.is_done()).then_some(task));
            let can_share = tasks.len() > 1 || shared.state.seeds_taken.is_some();
            drop(shared);
            if can_share && let Some(pool) = self.threads.pool() {
                pool.scope(|scope| stint.share_out(scope));
            }
        }
        lock(&stint.shared).halt
    }
}

impl<'a> Stint<'_, 'a, '_> {
    fn is_halted(&self) -> bool {
        self.is_halted.load(Ordering::Relaxed)
    }

    fn next_task(&self) -> Option<Task> {
        if self.is_halted() {
            return None;
        }
        let newest = lock(&self.shared).state.tasks.pop();
        newest.or_else(|| self.seed_task())
    }

    fn seed_task(&self) -> Option<Task> {
        let Shared { state, seeds, .. } = &mut *lock(&self.shared);
        let taken = state.seeds_taken?;
        let mut task = Task::new(state.dimension());
        for (sides, period, share) in seeds.take(BOXES_PER_TASK) {
            task.push(&sides, period, share);
        }
        state.seeds_taken = seeds.peek().map(|_| taken + BOXES_PER_TASK as u64);
        (!task.is_done()).then_some(task)
    }

    /// Does one slice of a task, and returns the part that it gives away.
    fn work(&self, thread: usize, task: &mut Task) -> Option<Task> {
        let mut found = Findings::new(task.boxes.dimension);
        let mut worker = lock(&self.crew.workers[thread]);
        let worker = worker.get_or_insert_with(|| self.crew.search.worker());
        let mut advance = |task: &mut Task| worker.advance(task, &mut found, self.crew.pause);
        let work_before = task.work;
        match self.crew.goes_by_steps {
            true => task.one_step(advance),
            false => advance(task),
        }

        let shared = &mut *lock(&self.shared);
        shared.state.found.append(&mut found);
        shared.state.outward.work += task.work - work_before;
        shared.state.divisions += u64::from(task.is_due());
        if self.crew.search.goes_by_rounds() && (task.is_due() || task.is_done()) {
            let empty = Task::new(task.boxes.dimension);
            shared.state.resting.push(std::mem::replace(task, empty));
        }
        if !matches!(shared.halt, Some(Halt::Stop(_)))
            && let Some(halt) = shared.watch.check(shared.state)
        {
            shared.halt = Some(halt);
            self.is_halted.store(true, Ordering::Relaxed);
        }
        task.is_due().then(|| task.divide())?
    }

    fn share_out<'s>(&'s self, scope: &Scope<'s>) {
        scope.spawn(|scope| self.sow(scope));
        let tasks = std::mem::take(&mut lock(&self.shared).state.tasks);
        for task in tasks {
            scope.spawn(|scope| self.finish(scope, task));
        }
    }

    /// Only one job waits to take seeds at a time, so they are never all in memory.
    fn sow<'s>(&'s self, scope: &Scope<'s>) {
        if !self.is_halted()
            && let Some(task) = self.seed_task()
        {
            scope.spawn(|scope| self.sow(scope));
            self.finish(scope, task);
        }
    }

    fn finish<'s>(&'s self, scope: &Scope<'s>, mut task: Task) {
        let thread = rayon_core::current_thread_index().unwrap_or(0);
        while !task.is_done() {
            if self.is_halted() {
                return lock(&self.shared).state.tasks.push(task);
            }
            if let Some(given_away) = self.work(thread, &mut task) {
                scope.spawn(|scope| self.finish(scope, given_away));
            }
        }
    }
}

/// The scope passes on a worker's panic, so poisoning has nothing to add.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
