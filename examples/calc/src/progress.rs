//! Shows how far a long operation has come.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// A bar of `steps` steps on standard error, or a spinner if their number is unknown. It is drawn
/// only on a terminal, and is wiped when dropped.
pub(crate) fn bar(steps: Option<u64>) -> ProgressBar {
    let (bar, template) = match steps {
        Some(steps) => (ProgressBar::new(steps), "{msg} {wide_bar} {pos}/{len}, {eta} left"),
        None => (ProgressBar::new_spinner(), "{spinner} {elapsed} {wide_msg}"),
    };
    let style = ProgressStyle::with_template(template).expect("the templates are well formed");
    bar.with_style(style).with_finish(ProgressFinish::AndClear)
}

/// A spinner with the time so far, which turns by itself.
pub(crate) fn spinner(message: &'static str) -> ProgressBar {
    let bar = bar(None);
    if !bar.is_hidden() {
        bar.set_message(message);
        bar.enable_steady_tick(Duration::from_millis(100));
    }
    bar
}
