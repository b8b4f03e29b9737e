//! The `.col` and `.row` files, which hold a name on each line.

use super::cursor::{Result, quoted};
use super::header::Header;
use crate::Diagnostics;
use crate::decode::decode_names;
use hashbrown::HashSet;

const STALE: &str = "write it again with the .nl file, or delete it";

/// The names that came with an `.nl` file, each list with the name of its own file.
#[derive(Debug, Default)]
pub struct Names {
    /// Of the variables, and then perhaps of the defined ones.
    pub columns: Option<(String, Vec<u8>)>,
    /// Of the constraints, of the logical ones, and then perhaps of the objectives.
    pub rows: Option<(String, Vec<u8>)>,
}

impl Names {
    /// `v[0]`, `v[1]` and so on, as the file numbers them, if there is no list.
    pub(super) fn variables(&self, header: &Header) -> Result<Vec<String>> {
        let count = header.variables;
        let Some(list) = &self.columns else {
            return Ok((0..count).map(|index| format!("v[{index}]")).collect());
        };
        let names = listed(list, count, header.defined_variables, "variables")?;
        let mut seen = HashSet::new();
        if let Some(name) = names.iter().find(|&name| !seen.insert(name)) {
            let message = format!("two variables are named `{}`", quoted(name.as_bytes()));
            return Err(Diagnostics::about_file(&list.0, &message, STALE));
        }
        drop(seen);
        Ok(names)
    }

    /// Empty if there is no list.
    pub(super) fn constraints(&self, header: &Header) -> Result<Vec<String>> {
        let count = header.echo.constraints + header.logical_constraints;
        let read = |list| listed(list, count, header.echo.objectives, "constraints");
        self.rows.as_ref().map_or(Ok(Vec::new()), read)
    }
}

/// The first `count` names of a list, after which `more` may follow.
fn listed(
    (file, bytes): &(String, Vec<u8>),
    count: usize,
    more: usize,
    what: &str,
) -> Result<Vec<String>> {
    let text = decode_names(file, bytes)?;
    let lines = text.split(['\n', '\r']).map(str::trim_ascii);
    let names = lines.filter(|line| !line.is_empty());
    let message = match names.clone().count() {
        found if found < count => format!("the file names only {found} of the {count} {what}"),
        found if found > count + more => {
            format!("the file has {found} names, too many for the {count} {what}")
        }
        _ => {
            // A control character could move a terminal's cursor, so none is kept.
            let shown = |name: &str| name.replace(char::is_control, "\u{fffd}");
            return Ok(names.take(count).map(shown).collect());
        }
    };
    Err(Diagnostics::about_file(file, &message, STALE))
}
