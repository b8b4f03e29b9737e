//! The `.col` and `.row` files, which hold a name on each line.

use super::cursor::{Result, quoted};
use super::header::Header;
use crate::Diagnostics;
use hashbrown::HashSet;

const STALE: &str = "write it again with the .nl file, or delete it";

/// The names that came with an `.nl` file, each list with the name of its own file.
#[derive(Default)]
pub struct Names {
    /// Of the variables.
    pub columns: Option<(String, Vec<u8>)>,
    /// Of the constraints, and then of the logical ones.
    pub rows: Option<(String, Vec<u8>)>,
}

impl Names {
    pub(super) fn check(&self, header: &Header) -> Result<()> {
        let constraints = header.echo.constraints + header.logical_constraints;
        for (list, count, what) in [
            (&self.columns, header.variables, "variables"),
            (&self.rows, constraints, "constraints"),
        ] {
            let Some((file, bytes)) = list else { continue };
            let found = lines(bytes).take(count).count();
            if found < count {
                let message = format!("the file names only {found} of the {count} {what}");
                return Err(Diagnostics::about_file(file, &message, STALE));
            }
        }
        let Some((file, bytes)) = &self.columns else {
            return Ok(());
        };
        let mut seen = HashSet::new();
        let mut names = lines(bytes).take(header.variables);
        names
            .find(|name| !seen.insert(name.clone()))
            .map_or(Ok(()), |name| {
                let message = format!("two variables are named `{}`", quoted(name.as_bytes()));
                Err(Diagnostics::about_file(file, &message, STALE))
            })
    }

    /// Endless: `v[0]`, `v[1]` and so on, as the file numbers them, if there is no list.
    pub(super) fn variables(&self) -> impl Iterator<Item = String> {
        let mut listed = self.columns.iter().flat_map(|(_, bytes)| lines(bytes));
        (0_usize..).map(move |index| listed.next().unwrap_or_else(|| format!("v[{index}]")))
    }

    pub(super) fn constraints(&self) -> impl Iterator<Item = String> {
        self.rows.iter().flat_map(|(_, bytes)| lines(bytes))
    }
}

/// A control character could move a terminal's cursor, so none is kept.
fn lines(bytes: &[u8]) -> impl Iterator<Item = String> {
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    let lines = bytes.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii);
    let names = lines.take_while(|line| !line.is_empty());
    names.map(|name| String::from_utf8_lossy(name).replace(char::is_control, "\u{fffd}"))
}
