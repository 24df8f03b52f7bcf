//! Draws every ratio as a bar on one logarithmic axis.

use crate::{Comparison, comparison::times};

const WIDTH: f64 = 1000.0;
const PLOT_LEFT: f64 = 390.0;
const PLOT_RIGHT: f64 = 820.0;
const PLOT_TOP: f64 = 84.0;
const LINE: f64 = 16.0;

/// Bars stop here, so that one outlier cannot flatten the rest. The label has the true figure.
const AXIS_LIMIT: f64 = 128.0;

const STYLE: &str = "text{font:12px sans-serif;fill:#222}\
    .title{font-size:16px;font-weight:bold}.bold{font-weight:bold}\
    .end{text-anchor:end}.middle{text-anchor:middle}\
    .win{fill:#2b7bba}.loss{fill:#d1495b}.grid{stroke:#ddd}.even{stroke:#222}\
    circle{fill:#fff;stroke:#222}";

struct Bar {
    name: String,
    is_mean: bool,
    /// The peer's name, empty for a mean, and the ratio. `None` where automata has no time.
    fastest: Option<(&'static str, f64)>,
    against_regex: Option<f64>,
}

/// An SVG document.
pub fn draw(comparisons: &[Comparison]) -> String {
    let sections = comparisons.iter().filter(|comparison| !comparison.rows.is_empty());
    let sections: Vec<_> = sections.map(|section| (&section.title, bars(section))).collect();
    let mut canvas = Canvas::fitting(sections.iter().flat_map(|(_, bars)| bars));
    let lines: usize = sections.iter().map(|(_, bars)| bars.len() + 2).sum();
    let bottom = PLOT_TOP + lines as f64 * LINE;

    canvas.text(12.0, 20.0, "title", "How many times faster automata is");
    let legend = "Bar: against the fastest peer in that row; a red bar to the left is a loss. \
                  Circle: against regex. Logarithmic scale.";
    canvas.text(12.0, 42.0, "", legend);
    canvas.grid(bottom);
    let mut y = PLOT_TOP;
    for (title, bars) in &sections {
        canvas.text(12.0, y + LINE / 2.0, "bold", title);
        y += 1.5 * LINE;
        for bar in bars {
            canvas.bar(y, bar);
            y += LINE;
        }
        y += LINE / 2.0;
    }
    canvas.finish(bottom + 2.0 * LINE)
}

fn bars(comparison: &Comparison) -> Vec<Bar> {
    let rows = comparison.rows.iter().map(|row| Bar {
        name: row.name.clone(),
        is_mean: false,
        fastest: row.against_fastest(),
        against_regex: row.against("regex"),
    });
    let mean = comparison.mean(|row| Some(row.against_fastest()?.1));
    let mean = mean.map(|(ratio, _)| Bar {
        name: "geometric mean".to_owned(),
        is_mean: true,
        fastest: Some(("", ratio)),
        against_regex: comparison.mean(|row| row.against("regex")).map(|(ratio, _)| ratio),
    });
    rows.chain(mean).collect()
}

struct Canvas {
    elements: Vec<String>,
    /// The ends of the axis, as powers of two.
    least: i32,
    greatest: i32,
}

impl Canvas {
    fn fitting<'a>(bars: impl Iterator<Item = &'a Bar>) -> Self {
        let ratios = bars.flat_map(|bar| [bar.fastest.map(|(_, ratio)| ratio), bar.against_regex]);
        let powers = ratios.flatten().map(power_of_two);
        let (least, greatest) = powers.fold((-1, 1), |(least, greatest), power| {
            (least.min(power.floor() as i32), greatest.max(power.ceil() as i32))
        });
        Self { elements: Vec::new(), least, greatest }
    }

    fn x(&self, ratio: f64) -> f64 {
        let share =
            (power_of_two(ratio) - f64::from(self.least)) / f64::from(self.greatest - self.least);
        PLOT_LEFT + share * (PLOT_RIGHT - PLOT_LEFT)
    }

    fn grid(&mut self, bottom: f64) {
        for power in self.least..=self.greatest {
            let x = self.x(2f64.powi(power));
            let class = if power == 0 { "even" } else { "grid" };
            self.elements
                .push(format!(r#"<path class="{class}" d="M{x:.1} {PLOT_TOP}V{bottom}"/>"#));
            let label = match power {
                // A label on every line would touch its neighbours.
                _ if power % 2 != 0 => continue,
                ..0 => format!("1/{}", 1 << -power),
                _ => format!("{}×", 1 << power),
            };
            self.text(x, PLOT_TOP - LINE / 2.0, "middle", &label);
            self.text(x, bottom + LINE / 2.0, "middle", &label);
        }
    }

    fn bar(&mut self, y: f64, bar: &Bar) {
        let weight = if bar.is_mean { "bold" } else { "" };
        self.text(PLOT_LEFT - 10.0, y, &format!("end {weight}"), &bar.name);
        let Some((peer, ratio)) = bar.fastest else {
            return self.text(PLOT_RIGHT + 62.0, y, "end loss", "no time");
        };
        let (even, end) = (self.x(1.0), self.x(ratio));
        let (left, top, width) = (even.min(end), y - 5.0, (end - even).abs());
        let class = if ratio < 1.0 { "loss" } else { "win" };
        self.elements.push(format!(
            r#"<rect class="{class}" x="{left:.1}" y="{top}" width="{width:.1}" height="10"/>"#
        ));
        if let Some(x) = bar.against_regex.map(|ratio| self.x(ratio)) {
            self.elements.push(format!(r#"<circle cx="{x:.1}" cy="{y}" r="3"/>"#));
        }
        self.text(PLOT_RIGHT + 62.0, y, &format!("end {class} {weight}"), &times(ratio));
        self.text(PLOT_RIGHT + 68.0, y, "", peer);
    }

    /// Writes text centred on `y`.
    fn text(&mut self, x: f64, y: f64, class: &str, text: &str) {
        let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
        let (class, baseline) = (class.trim(), y + 4.0);
        self.elements
            .push(format!(r#"<text class="{class}" x="{x:.1}" y="{baseline}">{text}</text>"#));
    }

    fn finish(self, height: f64) -> String {
        format!(
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}">
<style>{STYLE}</style>
<rect width="100%" height="100%" fill="#fff"/>
{}
</svg>
"##,
            self.elements.join("\n")
        )
    }
}

fn power_of_two(ratio: f64) -> f64 {
    ratio.clamp(1.0 / AXIS_LIMIT, AXIS_LIMIT).log2()
}
