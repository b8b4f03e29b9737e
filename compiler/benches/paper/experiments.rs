//! Section 5: the cyclic n-roots problem and cycloheptane, through the `csymc` command.

use crate::Result;
use csymc_runtime::classes::Classes;
use serde::Deserialize;
use std::path::{Path, PathBuf};
use std::process::Command;

/// What the paper prints: the boxes processed, and the seconds, without and with CSym1.
struct Published {
    boxes: [f64; 2],
    seconds: [f64; 2],
}

/// Table 1, from n = 4, each with the half-width of its domain and our resolution.
#[rustfmt::skip]
const CYCLIC: [(u32, &str, Published); 5] = [
    (10, "0.01", Published { boxes: [1855.0, 500.0], seconds: [12.0, 3.0] }),
    (10, "1e-6", Published { boxes: [399.0, 66.0], seconds: [16.86, 2.08] }),
    (10, "1e-6", Published { boxes: [3343.0, 510.0], seconds: [642.0, 95.8] }),
    (10, "1e-6", Published { boxes: [38991.0, 5070.0], seconds: [20442.0, 2689.7] }),
    (5, "0.05", Published { boxes: [108647.0, 13304.0], seconds: [227355.2, 27296.5] }),
];

const CYCLOHEPTANE: Published = Published {
    boxes: [1269.0, 196.0],
    seconds: [31.6 * 60.0, 4.64 * 60.0],
};

#[derive(Deserialize)]
struct Run {
    boxes: Vec<Found>,
    stats: Stats,
}

#[derive(Deserialize)]
struct Found {
    kind: String,
}

#[derive(Deserialize)]
struct Stats {
    boxes_processed: u64,
    seconds: f64,
    backend: String,
    split: Option<f64>,
}

struct Column {
    title: String,
    length: usize,
    eps: &'static str,
    published: &'static Published,
    none: Run,
    cycle: Run,
    group: Run,
}

pub fn cyclic(models: &Path, largest: usize) -> Result<String> {
    let mut columns = Vec::new();
    for (length, (radius, eps, published)) in (4..=largest).zip(&CYCLIC) {
        let flags = [format!("-Dn={length}"), format!("-Dr={radius}")];
        let title = format!("n = {length}");
        columns.push(measure(
            title,
            &models.join("cyclic.csp"),
            &flags,
            length,
            eps,
            published,
        )?);
    }
    Ok(table(&columns))
}

/// Also draws Figure 2, and names the back end that ran.
pub fn cycloheptane(models: &Path, figures: &Path) -> Result<(String, String)> {
    let model = models.join("cycloheptane.csp");
    let column = measure("cycloheptane".into(), &model, &[], 7, "0.05", &CYCLOHEPTANE)?;
    let mut plot = csymc("plot", &result_path("cycle"));
    plot.args(["--axes", "d[1],d[2],d[3]", "-o"]);
    succeed(plot.arg(figures.join("cycloheptane.svg")))?;
    let backend = column.cycle.stats.backend.clone();
    Ok((table(&[column]), backend))
}

fn measure(
    title: String,
    model: &Path,
    flags: &[String],
    length: usize,
    eps: &'static str,
    published: &'static Published,
) -> Result<Column> {
    let best_run = |mode: &str| -> Result<Run> {
        eprintln!("{title}, --symmetry {mode}");
        let mut command = csymc("solve", model);
        command
            .args(flags)
            .args(["--eps", eps, "--symmetry", mode, "--threads", "1"]);
        command
            .args(["--format", "json", "-o"])
            .arg(result_path(mode));
        let mut run = || -> Result<Run> {
            succeed(&mut command)?;
            Ok(serde_json::from_slice(&std::fs::read(result_path(mode))?)?)
        };
        let mut best = run()?;
        for _ in 0..if best.stats.seconds < 1.0 { 4 } else { 0 } {
            best.stats.seconds = best.stats.seconds.min(run()?.stats.seconds);
        }
        Ok(best)
    };
    let (none, cycle, group) = (best_run("none")?, best_run("cycle")?, best_run("group")?);
    // At a coarse resolution, a root may be proved in one mode and left undecided in another.
    let misses =
        |a: &Run, b: &Run| a.count("undecided") == 0 && a.count("unique") < b.count("unique");
    if [&cycle, &group]
        .iter()
        .any(|run| misses(run, &none) || misses(&none, run))
    {
        return Err(format!("{title}: the modes prove different numbers of roots").into());
    }
    Ok(Column {
        title,
        length,
        eps,
        published,
        none,
        cycle,
        group,
    })
}

fn table(columns: &[Column]) -> String {
    let row = |title: &str, cell: &dyn Fn(&Column) -> String| {
        let cells: Vec<String> = columns.iter().map(cell).collect();
        format!("| {title} | {} |\n", cells.join(" | "))
    };
    let boxes = |run: &Run| run.stats.boxes_processed as f64;
    let counts = |ours: f64, theirs: f64| format!("{ours} ({theirs})");
    let times = |run: &Run, theirs: f64| format!("{} ({theirs:.1})", run.seconds());
    let ratios =
        |ours: f64, [alone, with]: [f64; 2]| format!("**{ours:.1}** ({:.1})", alone / with);
    [
        row("csymc (paper)", &|c| c.title.clone()),
        format!("|---|{}\n", "--:|".repeat(columns.len())),
        row("eps", &|c| c.eps.into()),
        row("unique boxes found", &|c| {
            c.cycle.count("unique").to_string()
        }),
        row("undecided boxes found", &|c| {
            c.cycle.count("undecided").to_string()
        }),
        row("split point", &|c| {
            c.cycle
                .stats
                .split
                .map_or("none".into(), |at| format!("{at:.3}"))
        }),
        row("IFDP", &|c| {
            format!("**{:.1}**", Classes::new(c.length).ifdp())
        }),
        row("boxes processed, solver alone", &|c| {
            counts(boxes(&c.none), c.published.boxes[0])
        }),
        row("boxes processed, CSym1", &|c| {
            counts(boxes(&c.cycle), c.published.boxes[1])
        }),
        row("ratio of boxes", &|c| {
            ratios(boxes(&c.none) / boxes(&c.cycle), c.published.boxes)
        }),
        row("seconds, solver alone", &|c| {
            times(&c.none, c.published.seconds[0])
        }),
        row("seconds, CSym1", &|c| {
            times(&c.cycle, c.published.seconds[1])
        }),
        row("ratio of times", &|c| {
            ratios(
                c.none.stats.seconds / c.cycle.stats.seconds,
                c.published.seconds,
            )
        }),
        row("ratio of boxes, whole group", &|c| {
            format!("{:.1}", boxes(&c.none) / boxes(&c.group))
        }),
        row("seconds, whole group", &|c| c.group.seconds()),
    ]
    .concat()
}

impl Run {
    fn count(&self, kind: &str) -> usize {
        self.boxes.iter().filter(|found| found.kind == kind).count()
    }

    /// To about two significant digits.
    fn seconds(&self) -> String {
        let decimals = (1.0 - self.stats.seconds.log10().floor()).clamp(0.0, 6.0);
        format!("{:.*}", decimals as usize, self.stats.seconds)
    }
}

fn result_path(mode: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("paper-{mode}.json"))
}

fn csymc(subcommand: &str, file: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_csymc"));
    command.arg(subcommand).arg(file);
    command
}

fn succeed(command: &mut Command) -> Result<()> {
    let output = command.output()?;
    if !output.status.success() {
        eprint!("{}", String::from_utf8_lossy(&output.stderr));
        return Err(format!("{command:?} ended with {}", output.status).into());
    }
    Ok(())
}
