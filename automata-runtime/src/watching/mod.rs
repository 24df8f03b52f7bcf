//! Waiting for messages on a link, with no buffer.

pub mod entry;
mod watcher;

pub use self::watcher::{Watcher, WatcherEngine, WatcherParts};
