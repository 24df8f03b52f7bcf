//! Best-of-N timing that shares a noisy machine fairly between engines.

use std::{
    hint::black_box,
    time::{Duration, Instant},
};

use crate::Job;

/// Long enough for the clock's own cost to vanish, short enough to fit between interruptions.
const SAMPLE_TIME: Duration = Duration::from_millis(1);
const ROW_TIME: Duration = Duration::from_millis(400);
const LEAST_ROUNDS: usize = 15;
/// A job that has run this long is left out of later rounds: noise matters little to it.
const JOB_TIME: Duration = Duration::from_millis(500);

/// The seconds that each job takes at best. The jobs take turns, so a slow spell hits them all.
pub fn best_times<'a, 'job: 'a>(jobs: impl IntoIterator<Item = &'a mut Job<'job>>) -> Vec<f64> {
    let mut timers: Vec<_> = jobs.into_iter().map(Timer::calibrated).collect();
    let start = Instant::now();
    for round in 0.. {
        if round >= LEAST_ROUNDS && start.elapsed() >= ROW_TIME {
            break;
        }
        for timer in timers.iter_mut().filter(|timer| timer.spent < JOB_TIME) {
            timer.sample();
        }
    }
    timers.iter().map(|timer| timer.best).collect()
}

struct Timer<'a, 'job> {
    job: &'a mut Job<'job>,
    repeats: u32,
    best: f64,
    spent: Duration,
}

impl<'a, 'job> Timer<'a, 'job> {
    fn calibrated(job: &'a mut Job<'job>) -> Self {
        let mut timer = Self { job, repeats: 1, best: f64::INFINITY, spent: Duration::ZERO };
        while timer.sample() < SAMPLE_TIME {
            timer.repeats *= 2;
            timer.best = f64::INFINITY;
        }
        timer
    }

    fn sample(&mut self) -> Duration {
        let start = Instant::now();
        for _ in 0..self.repeats {
            black_box((self.job)());
        }
        let elapsed = start.elapsed();
        self.best = self.best.min(elapsed.as_secs_f64() / f64::from(self.repeats));
        self.spent += elapsed;
        elapsed
    }
}
