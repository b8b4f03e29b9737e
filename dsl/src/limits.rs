//! What bounds the time and memory of reading. docs/language.md lists these.

/// The size of the largest model file.
// pest holds up to 160 bytes for each byte of the statement that it is parsing.
pub const MAX_FILE_BYTES: usize = 4 << 20;
/// The size of the largest `.nl` file, which has no loops to keep it short.
pub const MAX_NL_BYTES: usize = 64 << 20;

/// Brackets within brackets, and loops within loops.
pub(crate) const NESTING: usize = 256;
/// Powers, or indices, in a row.
pub(crate) const CHAIN: usize = 32;
/// Operations within operations, through function calls.
pub(crate) const DEPTH: usize = 2_000;
pub(crate) const NAME_CHARS: usize = 128;
/// The digits of a literal, and its power of ten.
pub(crate) const DIGITS: usize = 2_000;
/// Larger results stay expressions.
pub(crate) const FOLDED_BITS: u64 = 16_384;
pub(crate) const EXPONENT: i64 = 1_000_000;
pub(crate) const DETERMINANT_ROWS: usize = 16;
/// Derivatives of derivatives, also through names.
pub(crate) const ORDER: usize = 12;
/// The `or`s in one constraint, or in the condition of one `if`.
pub(crate) const ORS: usize = 1_000;
/// The order of a Bessel or polygamma function. Each derivative adds 1, and the sum fits a byte.
pub(crate) const FUNCTION_ORDER: u8 = 100;
pub(crate) const VARIABLES: usize = 100_000;
pub(crate) const CONSTRAINTS: usize = 1_000_000;
pub(crate) const EXPRESSIONS: usize = 2_000_000;
/// A step is about one operation unrolled.
pub(crate) const STEPS: usize = 20_000_000;
pub(crate) const ERRORS: usize = 20;

/// Enough for [`NESTING`] and [`DEPTH`] in a debug build. Only the pages used are ever mapped in.
pub(crate) const STACK_BYTES: usize = 64 << 20;
