//! A timer, since generated code does not depend on an async runtime.

use std::sync::mpsc::{channel, Sender};
use std::sync::{Arc, Mutex, OnceLock, PoisonError, Weak};
use std::task::{Context, Waker};
use std::thread;
use std::time::Instant;

type Sleeper = Mutex<Option<Waker>>;

pub struct Alarm {
    time: Instant,
    sleeper: Arc<Sleeper>,
}

impl Alarm {
    /// Alarms ring in the order in which they are set. If no thread can be started, they ring at once.
    pub fn at(time: Instant) -> Self {
        static CLOCK: OnceLock<Sender<(Instant, Weak<Sleeper>)>> = OnceLock::new();
        let sleeper = Arc::default();
        let is_set = CLOCK
            .get_or_init(start_clock)
            .send((time, Arc::downgrade(&sleeper)))
            .is_ok();
        let time = if is_set { time } else { Instant::now() };
        Self { time, sleeper }
    }

    /// If it has not, the task is woken when it does.
    pub fn has_rung(&self, context: &Context<'_>) -> bool {
        *self.sleeper.lock().unwrap_or_else(PoisonError::into_inner) = Some(context.waker().clone());
        Instant::now() >= self.time
    }
}

fn start_clock() -> Sender<(Instant, Weak<Sleeper>)> {
    let (clock, alarms) = channel::<(Instant, Weak<Sleeper>)>();
    let _ = thread::Builder::new().name("alarm".to_owned()).spawn(move || {
        for (time, sleeper) in alarms {
            thread::sleep(time.saturating_duration_since(Instant::now()));
            if let Some(waker) = sleeper.upgrade().and_then(|sleeper| sleeper.lock().ok()?.take()) {
                waker.wake();
            }
        }
    });
    clock
}
