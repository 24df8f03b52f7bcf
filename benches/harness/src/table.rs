//! Markdown tables.

use std::fmt;

/// A titled table whose columns line up in a terminal too. Without rows it prints nothing.
pub struct Table {
    title: String,
    header: Vec<String>,
    rows: Vec<Vec<String>>,
    notes: Vec<String>,
}

impl Table {
    pub fn new<'a>(title: &str, header: impl IntoIterator<Item = &'a str>) -> Self {
        Self {
            title: title.to_owned(),
            header: header.into_iter().map(escape).collect(),
            rows: Vec::new(),
            notes: Vec::new(),
        }
    }

    pub fn row(&mut self, cells: impl IntoIterator<Item = String>) {
        self.rows.push(cells.into_iter().map(|cell| escape(&cell)).collect());
    }

    pub fn note(&mut self, note: &str) {
        self.notes.push(escape(note));
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    fn width(&self, column: usize) -> usize {
        let cells = self.rows.iter().chain([&self.header]).map(|row| &row[column]);
        cells.map(|cell| cell.chars().count()).fold(3, usize::max)
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_empty() {
            return Ok(());
        }
        let widths: Vec<_> = (0..self.header.len()).map(|column| self.width(column)).collect();
        let mut rule: Vec<_> = widths.iter().map(|width| "-".repeat(width - 1) + ":").collect();
        rule[0] = "-".repeat(widths[0]);

        writeln!(f, "### {}\n", self.title)?;
        for row in [&self.header, &rule].into_iter().chain(&self.rows) {
            write!(f, "| {:<1$} |", row[0], widths[0])?;
            for (cell, &width) in row.iter().zip(&widths).skip(1) {
                write!(f, " {cell:>width$} |")?;
            }
            writeln!(f)?;
        }
        if !self.notes.is_empty() {
            writeln!(f)?;
        }
        for note in &self.notes {
            writeln!(f, "- {note}")?;
        }
        writeln!(f)
    }
}

fn escape(text: &str) -> String {
    text.replace('|', r"\|")
}
