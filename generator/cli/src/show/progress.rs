//! A progress bar for the search for examples.

use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use lrgen::conflicts::Progress;

/// A search that ends sooner shows nothing, so that nothing flickers.
const DELAY: Duration = Duration::from_millis(200);
const TEMPLATE: &str = "finding examples for conflicts {bar:30} {pos}/{len}";

/// The bar is drawn only if standard error is a terminal, and is gone when `work` ends.
pub fn with_progress<T>(work: impl FnOnce(Progress<'_>) -> T) -> T {
    let style = ProgressStyle::with_template(TEMPLATE).expect("the template is valid");
    let bar = ProgressBar::no_length().with_style(style).with_finish(ProgressFinish::AndClear);
    let started = Instant::now();
    work(&mut |done, total| {
        if started.elapsed() > DELAY {
            bar.set_length(total as u64);
            bar.set_position(done as u64);
        }
    })
}
