//! Prints Markdown tables, a row at a time, since each row takes a while.

use std::fmt::Display;

pub fn heading<T: Display>(title: &str, columns: impl IntoIterator<Item = T>) {
    let columns: Vec<T> = columns.into_iter().collect();
    println!("\n{title}\n");
    row(&columns);
    println!("|---|{}", "--:|".repeat(columns.len() - 1));
}

pub fn row<T: Display>(cells: impl IntoIterator<Item = T>) {
    let cells: Vec<String> = cells.into_iter().map(|cell| cell.to_string()).collect();
    println!("| {} |", cells.join(" | "));
}

pub fn with_commas(number: u64) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", with_commas(number / 1000), number % 1000),
    }
}

/// A cell with those of the two that were measured.
pub fn flash_and_instructions(flash: Option<u64>, instructions: Option<f64>) -> String {
    let figures = [flash.map(with_commas), instructions.map(|count| format!("{count:.1}"))];
    Vec::from_iter(figures.into_iter().flatten()).join("; ")
}
