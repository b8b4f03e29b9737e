//! Each module of the runtime uses only those that docs/architecture.md allows it, and those all
//! lie beneath it. In the compiler and the readers, no sibling modules use each other in a circle.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::fs;
use std::path::Path;

use csymc_tests::in_repository;

/// The rows of the runtime's table, from the top down: a module, and those it may use.
fn plan() -> Vec<(String, Vec<String>)> {
    let page = fs::read_to_string(in_repository("docs/architecture.md")).unwrap();
    let table = page.split("| module | job | may use |\n").nth(1).unwrap();
    let names = |cell: &str| Vec::from_iter(cell.split('`').skip(1).step_by(2).map(String::from));
    let rows = table.lines().skip(1).take_while(|row| row.starts_with('|'));
    let rows = rows.map(|row| row.split('|').collect::<Vec<_>>());
    rows.map(|cells| (names(cells[1]).remove(0), names(cells[3])))
        .collect()
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_')
        .filter(|word| !word.is_empty())
}

/// The code in a file or a folder, without its comments.
fn code(path: &Path) -> String {
    if path.is_dir() {
        let entries = fs::read_dir(path).unwrap();
        return entries.map(|entry| code(&entry.unwrap().path())).collect();
    }
    let text = fs::read_to_string(path).unwrap_or_default();
    let lines = text.lines().map(|line| line.split("//").next().unwrap());
    lines.flat_map(|line| [line, "\n"]).collect()
}

/// The words that follow each `prefix`, such as `crate::`: one, or all those between braces.
fn named_after<'a>(prefix: &str, code: &'a str) -> Vec<&'a str> {
    let paths = code.split(prefix).skip(1);
    let named = paths.flat_map(|path| match path.strip_prefix('{') {
        Some(list) => words(list.split('}').next().unwrap()).collect(),
        None => Vec::from_iter(words(path).next()),
    });
    // Macros that generated code calls must name what they need by its public path.
    named.filter(|&name| name != "internal").collect()
}

#[test]
fn modules_use_only_those_beneath_them() {
    let (plan, source) = (plan(), in_repository("runtime/src"));
    let root = code(&source.join("lib.rs"));
    let (mut home, mut modules) = (HashMap::new(), BTreeSet::new());
    for statement in root.split("pub mod internal").next().unwrap().split(';') {
        match words(statement).collect::<Vec<_>>()[..] {
            [.., "mod", module] => modules.extend([module]),
            ["pub", "use", module, ref items @ ..] => {
                home.extend(items.iter().map(|&item| (item, module)));
            }
            _ => {}
        }
    }
    assert_eq!(modules, plan.iter().map(|row| row.0.as_str()).collect());

    for (row, (module, allowed)) in plan.iter().enumerate() {
        let code = code(&source.join(module)) + &code(&source.join(format!("{module}.rs")));
        let used = named_after("crate::", &code).into_iter();
        for other in used.map(|name| *home.get(name).unwrap_or(&name)) {
            let is_allowed = allowed.iter().any(|name| name == other);
            assert!(other == module || is_allowed, "`{module}` uses `{other}`");
        }
        for other in allowed {
            let is_beneath = plan[row + 1..].iter().any(|lower| lower.0 == *other);
            assert!(is_beneath, "`{other}` is not beneath `{module}`");
        }
    }
}

/// A module's own code, without its tests, and the modules that it declares.
fn module(path: &Path) -> (String, Vec<String>) {
    let files = [
        path.join("lib.rs"),
        path.join("mod.rs"),
        path.with_extension("rs"),
    ];
    let mut code = String::from_iter(files.map(|file| code(&file)));
    code.truncate(code.find("mod tests {").unwrap_or(code.len()));
    let children = code
        .lines()
        .filter_map(|line| match Vec::from_iter(words(line))[..] {
            [.., "mod", child] if line.ends_with(';') && child != "tests" => Some(child.to_owned()),
            _ => None,
        });
    let children = children.collect();
    (code, children)
}

/// What a module and those inside it take from its parent, which it calls `absolute` or `relative`.
fn taken(path: &Path, absolute: &str, relative: &str) -> Vec<String> {
    let (code, children) = module(path);
    let own = [absolute, relative].map(|prefix| named_after(prefix, &code));
    let deeper = format!("super::{relative}");
    let inner = (children.iter()).flat_map(|child| taken(&path.join(child), absolute, &deeper));
    own.concat()
        .into_iter()
        .map(String::from)
        .chain(inner)
        .collect()
}

fn assert_no_circle(path: &Path, absolute: &str) {
    let (code, children) = module(path);
    // An item that the parent imports from a child counts as that child.
    let mut home = HashMap::new();
    for import in code.split("use ").skip(1) {
        let import = Vec::from_iter(words(import.split(';').next().unwrap()));
        home.extend(import.iter().skip(1).map(|&item| (item, import[0])));
    }
    home.extend(children.iter().map(|child| (&**child, &**child)));

    let mut uses = BTreeMap::new();
    for child in &children {
        let names = taken(&path.join(child), absolute, "super::");
        let used = names.iter().filter_map(|name| home.get(&**name).copied());
        uses.insert(
            &**child,
            BTreeSet::from_iter(used.filter(|used| used != child)),
        );
        assert_no_circle(&path.join(child), &format!("{absolute}{child}::"));
    }
    // Take away those that use none of the rest. Only a circle and its users can remain.
    for _ in &children {
        let rest = BTreeSet::from_iter(uses.keys().copied());
        uses.retain(|_, used| !used.is_disjoint(&rest));
    }
    assert!(uses.is_empty(), "a circle in {}: {uses:?}", path.display());
}

#[test]
fn the_compiler_and_the_readers_have_no_circle() {
    for source in ["compiler/src", "dsl/src"] {
        assert!(!module(&in_repository(source)).1.is_empty());
        assert_no_circle(&in_repository(source), "crate::");
    }
}
