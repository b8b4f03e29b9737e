//! The script that runs a generated solver on a Slurm cluster.

const TEMPLATE: &str = include_str!("slurm.sh");

/// The text of `slurm.sh` for a crate whose program is `binary_name`.
pub fn slurm_script(binary_name: &str) -> String {
    let quoted = format!("'{}'", binary_name.replace('\'', r"'\''"));
    TEMPLATE.replacen("'@PROGRAM@'", &quoted, 1)
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_name_stays_one_word() {
        let script = super::slurm_script("it's $(odd)");
        assert!(script.contains("\nprogram='it'\\''s $(odd)'\n"));
    }
}
