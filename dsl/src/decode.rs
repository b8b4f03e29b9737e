//! From the bytes that an editor saved to text.

use crate::{Diagnostics, MAX_FILE_BYTES};

/// Decodes UTF-8, UTF-16 or UTF-32. Bytes that are not UTF-8 are taken as Windows-1252, which
/// includes Latin-1, except in names.
///
/// # Errors
///
/// The file is too large, is cut off inside a character, or is not text.
pub fn decode(name: &str, bytes: &[u8]) -> Result<String, Diagnostics> {
    check_size(name, bytes.len())?;
    decode_with(name, bytes, utf8)
}

/// Decodes a list of names. They only label, so a guess at their code page changes no meaning.
pub(crate) fn decode_names(name: &str, bytes: &[u8]) -> Result<String, Diagnostics> {
    decode_with(name, bytes, |bytes| match str::from_utf8(bytes) {
        Ok(text) => text.to_owned(),
        Err(_) => bytes.iter().copied().map(windows_1252).collect(),
    })
}

/// `narrow` decodes what is neither UTF-16 nor UTF-32.
fn decode_with(
    name: &str,
    bytes: &[u8],
    narrow: fn(&[u8]) -> String,
) -> Result<String, Diagnostics> {
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, rest @ ..] => utf32(rest, u32::from_be_bytes),
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, rest @ ..] => Some(narrow(rest)),
        // A model is mostly ASCII, so in UTF-16 most of every other byte is zero.
        _ if mostly_zero(bytes, 1) => utf16(bytes, u16::from_le_bytes),
        _ if mostly_zero(bytes, 0) => utf16(bytes, u16::from_be_bytes),
        _ => Some(narrow(bytes)),
    };
    text.filter(|text| !text.contains('\0')).ok_or_else(|| {
        let message = "the file is not text, or is damaged";
        Diagnostics::about_file(name, message, "save it as plain text, in UTF-8")
    })
}

pub(crate) fn check_size(name: &str, bytes: usize) -> Result<(), Diagnostics> {
    if bytes <= MAX_FILE_BYTES {
        return Ok(());
    }
    let message = format!("the file is over the limit of {} MiB", MAX_FILE_BYTES >> 20);
    let help = "loops, sums and functions make a model short";
    Err(Diagnostics::about_file(name, &message, help))
}

fn mostly_zero(bytes: &[u8], parity: usize) -> bool {
    let zeros = bytes.iter().skip(parity).step_by(2).filter(|&&b| b == 0);
    zeros.count() > bytes.len() / 4
}

/// Nothing says which code page other bytes are in, and `α` in one is `á` in another. So outside
/// comments a letter becomes U+FFFD, which the parser refuses by cause.
fn utf8(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    let mut in_comment = false;
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        if chunk.invalid().is_empty() {
            break;
        }
        let line = chunk
            .valid()
            .rsplit(['\n', '\r'])
            .next()
            .unwrap_or_default();
        in_comment &= line.len() == chunk.valid().len();
        in_comment |= ["#", "//", "/*"].iter().any(|marker| line.contains(marker));
        let guesses = chunk.invalid().iter().copied().map(windows_1252);
        text.extend(guesses.map(|c| {
            if c.is_alphabetic() && !in_comment {
                char::REPLACEMENT_CHARACTER
            } else {
                c
            }
        }));
    }
    text
}

fn windows_1252(byte: u8) -> char {
    const FROM_0X80: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";
    let special = byte.checked_sub(0x80).filter(|&n| n < 32);
    special
        .and_then(|n| FROM_0X80.chars().nth(n.into()))
        .unwrap_or(byte.into())
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<String> {
    let (units, []) = bytes.as_chunks() else {
        return None;
    };
    char::decode_utf16(units.iter().copied().map(unit))
        .map(Result::ok)
        .collect()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Option<String> {
    let (units, []) = bytes.as_chunks() else {
        return None;
    };
    units.iter().map(|&u| char::from_u32(unit(u))).collect()
}
