//! What each colour stands for.

/// In the order of painting, so that a proof is never hidden by what is less certain.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Kind {
    Pending,
    Undecided,
    Inner,
    Chart,
    Unique,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Layer {
    pub(super) kind: Kind,
    /// Found by the search, rather than as an image of a box that was.
    pub(super) searched: bool,
}

impl Layer {
    /// Light and warm if searched, as in the paper's Figure 2; dark and cool for an image.
    /// `shade` is a brightness in percent.
    pub(super) fn colour(self, shade: u8) -> String {
        let rgb: u32 = match (self.kind, self.searched) {
            (Kind::Unique, true) => 0xf2711c,
            (Kind::Unique, false) => 0x1b3f8b,
            (Kind::Chart, _) => 0x9cc3e6,
            (Kind::Inner, true) => 0xbfe06a,
            (Kind::Inner, false) => 0x2a9d8f,
            (Kind::Undecided, true) => 0xffc526,
            (Kind::Undecided, false) => 0x4a8bdc,
            (Kind::Pending, true) => 0xe3ded3,
            (Kind::Pending, false) => 0xb3bac4,
        };
        let [_, red, green, blue] = rgb
            .to_be_bytes()
            .map(|c| u32::from(c) * u32::from(shade) / 100);
        format!("#{red:02x}{green:02x}{blue:02x}")
    }

    pub(super) fn caption(self, count: usize) -> String {
        let kind = match self.kind {
            Kind::Chart => return format!("{count} charts, proved"),
            Kind::Unique => "unique",
            Kind::Inner => "inner",
            Kind::Undecided => "undecided",
            Kind::Pending => "pending",
        };
        let origin = match (self.searched, self.kind) {
            (true, Kind::Pending) => "to search",
            (true, _) => "searched",
            (false, _) => "by symmetry",
        };
        format!("{count} {kind}, {origin}")
    }
}
