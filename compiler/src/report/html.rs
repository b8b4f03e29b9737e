//! The report as one HTML page that loads nothing and runs nothing.
//! Whatever comes from the user goes through [`escaped`].

use std::fmt::{self, Write};

use csymc_runtime::classes::Classes;
use num_bigint::BigUint;

use super::mirrors::MirrorReport;
use super::phrases::short_number;
use super::{Report, escaped, ring};

/// What is shown of a large model.
const GENERATORS: usize = 40;
const SIGMAS: usize = 5;
const CUTS: usize = 100;
const CONSTRAINTS: usize = 1000;
const SOURCE_LINES: usize = 3000;
const LINE_WIDTH: usize = 600;

impl Report<'_> {
    /// The whole page.
    pub fn html(&self) -> String {
        let mut page = String::new();
        self.write_page(&mut page)
            .expect("writing to a string cannot fail");
        page
    }

    fn write_page(&self, out: &mut String) -> fmt::Result {
        let (name, sizes, style) = (
            escaped(self.name, 200),
            self.sizes(),
            include_str!("style.css"),
        );
        writeln!(
            out,
            r#"<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Symmetry of {name}</title>
<style>
{style}</style>
<h1>Symmetry of {name}</h1>
<p class="faint">{sizes}</p>"#
        )?;
        let mirrors = self.mirrors();
        self.write_summary(out, mirrors.as_ref())?;
        if let Some(classes) = self.classes() {
            self.write_cycle(out, classes)?;
        }
        if !self.detection.group.generators.is_empty() {
            self.write_group(out)?;
        }
        match &mirrors {
            Some(found) => {
                write_mirrors(out, found)?;
                let cuts = found.cuts().map(|cut| cut.join(" <= "));
                write_cuts(out, &found.mirrors.group.order(), cuts)?;
            }
            None if self.cuts.is_empty() => {}
            None => write_cuts(out, &self.order, self.cuts.iter().map(|&cut| self.cut(cut)))?,
        }
        let source = self.source.replace("\r\n", "\n");
        let lines: Vec<_> = source.trim_end().split(['\n', '\r']).collect();
        self.write_constraints(out, lines.len().min(SOURCE_LINES))?;
        writeln!(out, "<h2>Model</h2>\n<ol class=\"source\">")?;
        for (line, number) in lines.iter().zip(1..=SOURCE_LINES) {
            writeln!(
                out,
                r#"<li id="line-{number}">{}</li>"#,
                escaped(&line.replace('\t', "    "), LINE_WIDTH)
            )?;
        }
        writeln!(out, "</ol>")?;
        write_omitted(out, lines.len(), SOURCE_LINES, "lines")?;
        writeln!(out, "</html>")
    }

    fn write_summary(&self, out: &mut String, mirrors: Option<&MirrorReport>) -> fmt::Result {
        if self.detection.group.generators.is_empty() && mirrors.is_none() {
            writeln!(
                out,
                "<p>No symmetry was found, so the whole domain is searched.</p>"
            )?;
        } else {
            let mut figures = vec![("Order of the group", short_number(&self.order))];
            figures.extend(
                self.group_name
                    .as_ref()
                    .map(|name| ("Group", name.to_string())),
            );
            let with_mirrors = mirrors.map(|found| short_number(&found.mirrors.group.order()));
            figures.extend(with_mirrors.map(|order| ("Order with mirrors", order)));
            match self.classes() {
                None => figures.push(("Longest cycle", "none".to_owned())),
                Some(classes) => figures.extend([
                    ("Longest cycle", self.detection.cycle.len().to_string()),
                    ("Classes of boxes", short_number(&classes.count())),
                    ("IFDP", format!("{:.2}", classes.ifdp())),
                ]),
            }
            writeln!(out, r#"<dl class="figures">"#)?;
            for (term, figure) in figures {
                writeln!(
                    out,
                    "<div><dt>{term}</dt><dd>{}</dd></div>",
                    escaped(&figure, 40)
                )?;
            }
            writeln!(out, "</dl>")?;
        }
        for miss in &self.detection.near_misses {
            writeln!(
                out,
                r#"<p class="notice"><b>Almost a symmetry:</b> {}.</p>"#,
                escaped(&self.near_miss(miss), LINE_WIDTH)
            )?;
        }
        self.caveats().iter().try_for_each(|caveat| {
            writeln!(
                out,
                r#"<p class="notice">{}</p>"#,
                escaped(caveat, LINE_WIDTH)
            )
        })
    }

    fn write_cycle(&self, out: &mut String, classes: Classes) -> fmt::Result {
        let names: Vec<_> = self
            .detection
            .cycle
            .iter()
            .map(|&variable| self.variable(variable))
            .collect();
        writeln!(out, "<h2>Cycle</h2>\n<div class=\"beside\">")?;
        ring::draw(out, &names)?;
        writeln!(
            out,
            "<div><p>Putting each variable's successor in its place leaves the model as it is. \
             <code>--symmetry cycle</code> cuts each of their domains at one point, and searches one box \
             from each class of rotated boxes. That is 1/{:.2} of the domain; the divisor is the IFDP.</p>",
            classes.ifdp()
        )?;
        writeln!(out, "<table><tr><th>Period<th>Classes<th>Boxes")?;
        for (period, count) in classes.count_by_period() {
            writeln!(
                out,
                "<tr><td>{period}<td>{}<td>{}",
                short_number(&count),
                short_number(&(&count * period))
            )?;
        }
        writeln!(
            out,
            "<tr><th>All<td>{}<td>2<sup>{}</sup></table></div></div>",
            short_number(&classes.count()),
            names.len()
        )
    }

    fn write_group(&self, out: &mut String) -> fmt::Result {
        let generators = &self.detection.group.generators;
        let name = self
            .group_in_words()
            .map(|name| format!(" {},", escaped(&name, 200)))
            .unwrap_or_default();
        let order = short_number(&self.order);
        writeln!(
            out,
            "<h2>Group</h2>\n<p>These substitutions generate the group{name} of order {order}. Within brackets, \
             each name is replaced by the next, and the last by the first.</p>\n<table>"
        )?;
        for (generator, number) in generators.iter().zip(1..=GENERATORS) {
            writeln!(
                out,
                r#"<tr><th class="number">g{number}<td><code>{}</code>"#,
                escaped(&self.cycle_notation(generator), 300)
            )?;
        }
        writeln!(out, "</table>")?;
        write_omitted(out, generators.len(), GENERATORS, "generators")
    }

    fn write_constraints(&self, out: &mut String, lines_shown: usize) -> fmt::Result {
        let cycle = self
            .classes()
            .map(|_| ("σ of the cycle".to_owned(), &self.detection.cycle_sigma));
        let generators = self
            .detection
            .sigmas
            .iter()
            .zip(1..=SIGMAS)
            .map(|(sigma, number)| (format!("σ of g{number}"), sigma));
        let sigmas: Vec<_> = cycle.into_iter().chain(generators).collect();
        writeln!(out, "<h2>Constraints</h2>")?;
        if !sigmas.is_empty() {
            writeln!(
                out,
                "<p>σ is the number of the constraint that each one turns into.</p>"
            )?;
        }
        write!(
            out,
            r#"<div class="scroll"><table><tr><th class="number">No.<th class="number">Line<th>As written"#
        )?;
        sigmas
            .iter()
            .try_for_each(|(heading, _)| write!(out, r#"<th class="number">{heading}"#))?;
        for (number, constraint) in self.model.numbered().iter().enumerate().take(CONSTRAINTS) {
            write!(
                out,
                "\n<tr><td class=\"number\">{}<td class=\"number\">",
                number + 1
            )?;
            match constraint.line {
                line if line <= lines_shown => {
                    write!(out, r##"<a href="#line-{line}">{line}</a>"##)?
                }
                line => write!(out, "{line}")?,
            }
            let words: Vec<_> = constraint
                .text
                .split_whitespace()
                .take(LINE_WIDTH)
                .collect();
            write!(out, r#"<td class="constraint">"#)?;
            if let Some(label) = &constraint.label {
                write!(out, "<b>{}</b> ", escaped(label, 60))?;
            }
            write!(
                out,
                r#"<code>{}</code> <span class="faint indices">{}</span>"#,
                escaped(&words.join(" "), 240),
                escaped(&constraint.indices, 60)
            )?;
            for (_, sigma) in &sigmas {
                let image = sigma.image(number);
                let class = if image == number {
                    "number faint"
                } else {
                    "number"
                };
                write!(out, r#"<td class="{class}">{}"#, image + 1)?;
            }
        }
        writeln!(out, "\n</table></div>")?;
        write_omitted(out, self.model.numbered().len(), CONSTRAINTS, "constraints")
    }
}

fn write_mirrors(out: &mut String, found: &MirrorReport) -> fmt::Result {
    let group = &found.mirrors.group;
    let name = (found.name.as_ref()).map(|name| format!(" {},", escaped(&name.to_string(), 200)));
    writeln!(
        out,
        "<h2>Mirrors</h2>\n<p>With mirrors about the middles of the domains, these substitutions generate the \
         larger group{} of order {}.</p>\n<table>",
        name.unwrap_or_default(),
        short_number(&group.order())
    )?;
    for (generator, number) in group.generators.iter().zip(1..=GENERATORS) {
        let moves = Vec::from_iter(found.moves(generator)).join(", ");
        writeln!(
            out,
            r#"<tr><th class="number">m{number}<td><code>{}</code>"#,
            escaped(&moves, 300)
        )?;
    }
    writeln!(out, "</table>")?;
    write_omitted(out, group.generators.len(), GENERATORS, "generators")
}

fn write_cuts(
    out: &mut String,
    order: &BigUint,
    cuts: impl ExactSizeIterator<Item = String>,
) -> fmt::Result {
    let (order, count) = (short_number(order), cuts.len());
    writeln!(
        out,
        "<p><code>--symmetry group</code> searches only where these cuts hold, which is 1/{order} of the domain. \
         The work falls by less than that where solutions lie on or near a cut.</p>\n<p class=\"cuts\">"
    )?;
    for cut in cuts.take(CUTS) {
        writeln!(out, "<code>{}</code>", escaped(&cut, 100))?;
    }
    writeln!(out, "</p>")?;
    write_omitted(out, count, CUTS, "cuts")
}

fn write_omitted(out: &mut String, count: usize, shown: usize, things: &str) -> fmt::Result {
    if count > shown {
        writeln!(
            out,
            r#"<p class="faint">The first {shown} of {count} {things} are shown.</p>"#
        )?;
    }
    Ok(())
}
